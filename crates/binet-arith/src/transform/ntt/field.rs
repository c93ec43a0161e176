//! The three primes of the number-theoretic transform, with their twiddle factors and other
//! constants. All are computed at compile time.
//!
//! The nodes (sub-transforms) at each depth of the recursion tree are numbered from 0. Node j, of
//! length n, holds a polynomial modulo x^n − w(j)², where w(j) is its twiddle factor. Its children
//! 2j and 2j + 1 hold that polynomial modulo x^(n/2) − w(j) and x^(n/2) + w(j).
//!
//! w(2^k) is a primitive 2^(k+2)-th root of unity, and w(i + j) = w(i)·w(j) whenever i and j have
//! no set bit in common. So w(j) does not depend on the length of the transform, and one table
//! serves every length.

use crate::platform::simd::{Line, MAX_LANES};

pub(super) const PRIME_BITS: u32 = 49;
/// The three largest primes below 2^49 that are 1 modulo 2^32.
pub(super) const PRIMES: [u64; 3] = [0x1_fffe_0000_0001, 0x1_fffc_0000_0001, 0x1_ffe7_0000_0001];
/// The base-2 logarithm of the greatest length of a transform, which is 2^30 coefficients.
pub(super) const MAX_LOG_LEN: u32 = DIGIT_BITS * DIGITS as u32;

/// The number of bits of a twiddle factor's index that one table lookup handles. To compute a
/// twiddle factor, its index is split into digits of `DIGIT_BITS` bits, each digit selects a root
/// of unity from a table, and those roots are multiplied together.
pub(super) const DIGIT_BITS: u32 = 5;
const DIGITS: usize = 6;

/// The form in which a constant modulo a prime is stored in a word: as the bits of a double, or as
/// a signed integer in Montgomery form (multiplied by 2^64).
#[derive(Clone, Copy)]
pub(super) enum Encoding {
    #[allow(dead_code, reason = "targets with no vector back end")]
    Double,
    Montgomery,
}

/// The twiddle factors for the radix-4 butterflies of eight consecutive nodes of the transform's
/// recursion tree. The three arrays hold the factors of the nodes themselves, of their left
/// children and of their right children.
pub(super) type Group = [Line<MAX_LANES>; 3];

/// The tables of twiddle factors modulo one prime, for the forward transform or for the inverse
/// transform.
pub(super) struct Roots<Groups: ?Sized = [Group]> {
    /// A table from which any twiddle factor can be computed. `digits[k][d]` is the twiddle factor
    /// with index d·32^k. The factor with any other index is a product of these entries, one for
    /// each base-32 digit of that index.
    pub(super) digits: [[u64; 1 << DIGIT_BITS]; DIGITS],
    /// The precomputed twiddle factors for the radix-4 butterflies of the lowest-numbered
    /// sub-transforms. Each [`Group`] serves eight consecutive sub-transforms.
    pub(super) groups: Groups,
}

/// One of the transform's three primes, with the constants for arithmetic modulo that prime. Each
/// is stored as a double or as an integer for Montgomery multiplication, according to an
/// [`Encoding`].
pub(super) struct Field {
    pub(super) prime: u64,
    /// The constant for reducing modulo this field's prime p: 1/p as a double, or the inverse of p
    /// modulo 2^64 for Montgomery multiplication.
    pub(super) inverse: u64,
    pub(super) forward_roots: &'static Roots,
    pub(super) inverse_roots: &'static Roots,
    /// The powers of 1/2 in this prime field: `halvings[k]` is 2^−k modulo `prime`.
    pub(super) halvings: [u64; MAX_LOG_LEN as usize + 1],
    /// The inverse, modulo this field's prime, of the product of the transform's earlier primes.
    /// Garner's algorithm for the Chinese remainder theorem needs each residue multiplied by it,
    /// which is done along with the pointwise products.
    ///
    /// In Montgomery form it has an extra factor of 2^64, because those products divide by 2^64.
    pub(super) scale: u64,
    /// The multipliers for Garner's algorithm for the Chinese remainder theorem. Let the
    /// transform's primes be p₀, p₁ and p₂. The field of p₁ has 1/p₀, and the field of p₂ has
    /// 1/(p₀·p₁) and 1/p₁. The other entries are zero.
    pub(super) garner: [u64; 2],
}

/// The forward and inverse tables of twiddle factors for all three primes. Each table has `GROUPS`
/// entries of type [`Group`], which each serve eight radix-4 sub-transforms.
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

    /// Returns the tables of twiddle factors modulo `p` for the forward and the inverse transform,
    /// in that order.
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
        let [forward_roots, inverse_roots] = &self.roots[k];
        // The pointwise product multiplies two values of which neither is an encoded constant, so
        // it comes out divided by `encoding.unit(p)`. An extra factor in `scale` cancels that.
        let scale = encoding.encode(mul(scale, encoding.unit(p), p), p);
        Field {
            prime,
            inverse,
            forward_roots,
            inverse_roots,
            halvings,
            scale,
            garner,
        }
    }
}

impl Encoding {
    /// Returns the constant by which a modular multiplication in this encoding divides its result:
    /// 1 for doubles, and 2^64 modulo `p` for Montgomery multiplication.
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

    /// Returns the prime `p` and the inverse that is used to reduce modulo `p`, each as a word. For
    /// doubles they are the bits of `p` and of 1/`p`. For Montgomery multiplication they are `p`
    /// and its inverse modulo 2^64.
    const fn modulus(self, p: u64) -> (u64, u64) {
        match self {
            Self::Double => ((p as f64).to_bits(), (1.0 / p as f64).to_bits()),
            // (p − 1)² is a multiple of 2^64, so p·(2 − p) is 1 modulo 2^64.
            Self::Montgomery => (p, 2u64.wrapping_sub(p)),
        }
    }
}

/// Returns the twiddle factor with index `node`, modulo `p`. It is the product of `by_bit[k]` over
/// the bits k that are set in `node`, where `by_bit[k]` must be the twiddle factor with index 2^k.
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
