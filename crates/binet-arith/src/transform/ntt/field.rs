//! The three primes, and their constants, worked out by the compiler.
//!
//! A transform walks a binary tree. Node j holds a polynomial modulo x^n − w(j)², and its children
//! 2j and 2j + 1 hold that polynomial modulo x^(n/2) ∓ w(j). With w(2^k) a primitive 2^(k+2)-th
//! root of unity, and w(i + j) = w(i)·w(j) when i and j share no bit, one table serves every length.

use crate::platform::simd::{Line, MAX_LANES};

pub(super) const PRIME_BITS: u32 = 49;
/// The three largest primes below 2^49 that are 1 modulo 2^32.
pub(super) const PRIMES: [u64; 3] = [0x1_fffe_0000_0001, 0x1_fffc_0000_0001, 0x1_ffe7_0000_0001];
/// No transform has more than 2^30 coefficients.
pub(super) const MAX_LOG_LEN: u32 = DIGIT_BITS * DIGITS as u32;

/// A node number is looked up in digits of this many bits.
pub(super) const DIGIT_BITS: u32 = 5;
const DIGITS: usize = 6;

/// How a back end stores a constant.
#[derive(Clone, Copy)]
pub(super) enum Encoding {
    #[allow(dead_code, reason = "targets with no vector back end")]
    Double,
    Montgomery,
}

/// The twiddles w(j), w(2j) and w(2j + 1) of eight consecutive nodes j.
pub(super) type Group = [Line<MAX_LANES>; 3];

/// The roots w(j), or their inverses.
pub(super) struct Roots<Groups: ?Sized = [Group]> {
    /// `digits[k][d]` is w(d·32^k).
    pub(super) digits: [[u64; 1 << DIGIT_BITS]; DIGITS],
    /// The twiddles of the first nodes.
    pub(super) groups: Groups,
}

/// One prime p and its constants, in a back end's encoding.
pub(super) struct Field {
    pub(super) prime: u64,
    pub(super) inverse: u64,
    pub(super) forward: &'static Roots,
    pub(super) backward: &'static Roots,
    /// 2^−k
    pub(super) halvings: [u64; MAX_LOG_LEN as usize + 1],
    /// With q(i) the product of the first i primes, and this the k-th: 1/q(k), which Garner's
    /// method wants on the residue. The pointwise product puts it there.
    pub(super) scale: u64,
    /// q(i)/q(k) for each i < k.
    pub(super) garner: [u64; 2],
}

/// The root tables of all three primes, with `GROUPS` groups of twiddles in each.
pub(super) struct Tables<const GROUPS: usize> {
    encoding: Encoding,
    roots: [[Roots<[Group; GROUPS]>; 2]; 3],
}

impl<const GROUPS: usize> Tables<GROUPS> {
    pub(super) const fn new(encoding: Encoding) -> Self {
        let [p, q, r] = PRIMES;
        let roots = [
            Self::both(p, encoding),
            Self::both(q, encoding),
            Self::both(r, encoding),
        ];
        Self { encoding, roots }
    }

    pub(super) const fn fields(&'static self) -> [Field; 3] {
        [self.field(0), self.field(1), self.field(2)]
    }

    const fn both(p: u64, encoding: Encoding) -> [Roots<[Group; GROUPS]>; 2] {
        let mut nonresidue = 2;
        while pow(nonresidue, (p - 1) / 2, p) == 1 {
            nonresidue += 1;
        }
        [
            Self::roots(nonresidue, p, encoding),
            Self::roots(invert(nonresidue, p), p, encoding),
        ]
    }

    const fn roots(nonresidue: u64, p: u64, encoding: Encoding) -> Roots<[Group; GROUPS]> {
        let mut by_bit = [0; MAX_LOG_LEN as usize];
        let mut k = 0;
        while k < by_bit.len() {
            by_bit[k] = pow(nonresidue, (p - 1) >> (k + 2), p);
            k += 1;
        }
        let mut roots = Roots {
            digits: [[0; 1 << DIGIT_BITS]; DIGITS],
            groups: [[[0; MAX_LANES]; 3]; GROUPS],
        };
        let mut i = 0;
        while i < DIGITS << DIGIT_BITS {
            let (place, digit) = (i >> DIGIT_BITS, i % (1 << DIGIT_BITS));
            let node = digit << (DIGIT_BITS as usize * place);
            roots.digits[place][digit] = encoding.encode(root(node, &by_bit, p), p);
            i += 1;
        }
        let mut j = 0;
        while j < MAX_LANES * GROUPS {
            let group = &mut roots.groups[j / MAX_LANES];
            let left = root(2 * j, &by_bit, p);
            group[0][j % MAX_LANES] = encoding.encode(mul(left, left, p), p);
            group[1][j % MAX_LANES] = encoding.encode(left, p);
            group[2][j % MAX_LANES] = encoding.encode(mul(left, by_bit[0], p), p);
            j += 1;
        }
        roots
    }

    const fn field(&'static self, k: usize) -> Field {
        let (p, encoding) = (PRIMES[k], self.encoding);
        let mut halvings = [0; MAX_LOG_LEN as usize + 1];
        let mut i = 0;
        while i < halvings.len() {
            halvings[i] = encoding.encode(p - ((p - 1) >> i), p);
            i += 1;
        }
        let earlier = [1, PRIMES[0] % p, mul(PRIMES[0], PRIMES[1], p)];
        let scale = invert(earlier[k], p);
        let mut garner = [0; 2];
        let mut i = 0;
        while i < k {
            garner[i] = encoding.encode(mul(scale, earlier[i], p), p);
            i += 1;
        }
        let (prime, inverse) = encoding.modulus(p);
        let [forward, backward] = &self.roots[k];
        // The pointwise product, having no constant among its factors, loses a unit.
        let scale = encoding.encode(mul(scale, encoding.unit(p), p), p);
        Field {
            prime,
            inverse,
            forward,
            backward,
            halvings,
            scale,
            garner,
        }
    }
}

impl Encoding {
    /// What the back end's product divides by.
    const fn unit(self, p: u64) -> u64 {
        match self {
            Self::Double => 1,
            Self::Montgomery => ((1 << 64) % p as u128) as u64,
        }
    }

    const fn encode(self, x: u64, p: u64) -> u64 {
        let x = mul(x, self.unit(p), p);
        let balanced = if x > p / 2 {
            x as i64 - p as i64
        } else {
            x as i64
        };
        match self {
            Self::Double => (balanced as f64).to_bits(),
            Self::Montgomery => balanced as u64,
        }
    }

    const fn modulus(self, p: u64) -> (u64, u64) {
        match self {
            Self::Double => ((p as f64).to_bits(), (1.0 / p as f64).to_bits()),
            // (p − 1)² is a multiple of 2^64, so p·(2 − p) is 1 modulo 2^64.
            Self::Montgomery => (p, 2u64.wrapping_sub(p)),
        }
    }
}

const fn root(mut node: usize, by_bit: &[u64], p: u64) -> u64 {
    let mut product = 1;
    while node != 0 {
        product = mul(product, by_bit[node.trailing_zeros() as usize], p);
        node &= node - 1;
    }
    product
}

const fn mul(x: u64, y: u64, p: u64) -> u64 {
    (x as u128 * y as u128 % p as u128) as u64
}

const fn pow(mut x: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent != 0 {
        if exponent % 2 == 1 {
            power = mul(power, x, p);
        }
        x = mul(x, x, p);
        exponent /= 2;
    }
    power
}

const fn invert(x: u64, p: u64) -> u64 {
    pow(x, p - 2, p)
}
