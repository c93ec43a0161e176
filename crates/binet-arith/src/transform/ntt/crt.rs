//! From three residues of each coefficient to limbs: Garner's form of the Chinese remainder
//! theorem, then the carries.
//!
//! With B the base and p, q and r the primes, a coefficient is u + v·p + w·p·q. Let p·q = low + high·B.
//! Its *carry* is w·high plus an estimate of the *column* u + v·p + w·low + w′·high over B, where w′
//! belongs to the coefficient before. The estimate is off by less than 0.7. So a coefficient less B
//! times its carry, plus the carry before, is below B in size. That *rest* is exact in wrapping
//! words, and no step waits for the step before.

use super::butterfly::Modular;
use super::field::PRIMES;
use super::lanes::{Lanes, RATIO_BITS};
use crate::limbs::Base;

/// The coefficients that go through each stage before the next stage takes them.
const BATCH: usize = 128;

/// How many products of two limbs a coefficient may add up.
///
/// The top mixed-radix digit comes out below 0.501 of its prime. It is the true one if that is
/// below 0.49 of the prime, as no two such values are congruent.
pub(in crate::transform) const fn capacity(base: Base) -> usize {
    let [p, q, r] = PRIMES;
    let limb = base.value() as u128;
    (p as u128 * q as u128 / limb * r as u128 / limb * 49 / 100) as usize
}

/// What a run of coefficients leaves to the next.
#[derive(Clone, Copy)]
pub(super) struct Carry {
    /// The estimate for the last column, less what was borrowed from it.
    quotient: i64,
    /// The top digit w of the last coefficient.
    top: i64,
}

impl Carry {
    pub(super) const NONE: Self = Self {
        quotient: 0,
        top: 0,
    };
}

/// The constants of a base.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    base: i64,
    high: i64,
    /// p, `low` and `high` over the base, for [`Lanes::nearest_sum`].
    ratios: [i64; 3],
}

impl Weights {
    pub(super) fn of(base: Base) -> Self {
        match base {
            Base::Binary => const { Self::new(Base::Binary) },
            Base::Decimal => const { Self::new(Base::Decimal) },
        }
    }

    const fn new(base: Base) -> Self {
        const fn ratio(weight: u128, base: u128) -> i64 {
            ((weight << RATIO_BITS) / base) as i64
        }
        let (p, q, base) = (PRIMES[0] as u128, PRIMES[1] as u128, base.value() as u128);
        let (low, high) = (p * q % base, p * q / base);
        Self {
            base: base as i64,
            high: high as i64,
            ratios: [ratio(p, base), ratio(low, base), ratio(high, base)],
        }
    }

    /// What is still to be added to the limbs above.
    pub(super) fn spill(self, carry: Carry) -> i128 {
        i128::from(carry.quotient) + i128::from(carry.top) * i128::from(self.high)
    }
}

/// Turns residues into limbs, a batch at a time.
pub(super) struct Garner {
    weights: Weights,
    offset: usize,
    digits: [[i64; BATCH]; 3],
    quotients: [i64; BATCH],
    /// These two begin with an item for the coefficient before.
    carries: [i64; BATCH + 1],
    rests: [i64; BATCH + 1],
    limbs: [u64; BATCH],
}

impl Garner {
    /// Each limb will be written `offset` words below its last residue.
    pub(super) fn new(weights: Weights, offset: usize) -> Self {
        Self {
            weights,
            offset,
            digits: [[0; _]; 3],
            quotients: [0; _],
            carries: [0; _],
            rests: [0; _],
            limbs: [0; _],
        }
    }

    /// Writes one limb for each coefficient over `last`, its residues modulo the last prime, and
    /// the lowest over the end of `before`.
    pub(super) fn write_limbs<const W: usize, L: Lanes<W>>(
        &mut self,
        lanes: L,
        [first, second]: [&[u64]; 2],
        [mut before, last]: [&mut [u64]; 2],
        carry: &mut Carry,
    ) {
        let batches = first.chunks(BATCH).zip(second.chunks(BATCH));
        for ((x, y), z) in batches.zip(last.chunks_mut(BATCH)) {
            *carry = lanes.enter(
                #[inline(always)]
                || {
                    self.find_digits(lanes, [x, y, z], carry.top);
                    self.carry(*carry, z.len())
                },
            );
            let (head, rest) = self.limbs[..z.len()].split_at(self.offset);
            let end = before.len() - head.len();
            before[end..].copy_from_slice(head);
            z[..rest.len()].copy_from_slice(rest);
            before = z;
        }
    }

    /// Finds u, v and w, and the estimates. Only w need be reduced: any u and v of the right residue
    /// lead to the same coefficient.
    #[inline(always)]
    fn find_digits<const W: usize, L: Lanes<W>>(
        &mut self,
        lanes: L,
        [x, y, z]: [&[u64]; 3],
        top_before: i64,
    ) {
        let [_, q, r] = lanes.fields();
        let factors = [
            lanes.splat(q.garner[0]),
            lanes.splat(r.garner[0]),
            lanes.splat(r.garner[1]),
        ];
        let (q, r) = (Modular::new(lanes, q), Modular::new(lanes, r));
        let ratios = self.weights.ratios;
        let mut previous = lanes.splat_integer(top_before);
        let (x, y, z) = (x.as_chunks().0, y.as_chunks().0, z.as_chunks().0);
        for (i, ((x, y), z)) in x.iter().zip(y).zip(z).take(BATCH / W).enumerate() {
            let u = lanes.load(x);
            let v = q.sub(lanes.load(y), q.mul(u, factors[0]));
            let w = r.sub(lanes.load(z), r.mul(u, factors[1]));
            let w = r.reduce(r.sub(w, r.mul(v, factors[2])));
            let quotient = lanes.nearest_sum([v, w, lanes.predecessors(previous, w)], ratios);
            self.digits[0].as_chunks_mut().0[i] = lanes.integers(u);
            self.digits[1].as_chunks_mut().0[i] = lanes.integers(v);
            self.digits[2].as_chunks_mut().0[i] = lanes.integers(w);
            self.quotients.as_chunks_mut().0[i] = quotient;
            previous = w;
        }
    }

    /// Finds the first `len` limbs from the digits. The compiler vectorises these loops.
    #[inline(always)]
    fn carry(&mut self, before: Carry, len: usize) -> Carry {
        let Self {
            digits: [u, v, w],
            quotients,
            carries,
            rests,
            limbs,
            ..
        } = self;
        let (Weights { base, high, .. }, len) = (self.weights, len.min(BATCH));
        carries[0] = self.weights.spill(before) as i64;
        for i in 0..len {
            carries[i + 1] = quotients[i].wrapping_add(w[i].wrapping_mul(high));
        }
        for i in 0..len {
            rests[i + 1] = low_word([u[i], v[i], w[i]])
                .wrapping_add(carries[i])
                .wrapping_sub(carries[i + 1].wrapping_mul(base));
        }
        // A negative rest borrows from the next. That leaves a limb of −1 if the next is zero.
        let mut all = 0;
        for i in 0..len {
            let limb = rests[i + 1] + (base & rests[i + 1] >> 63) + (rests[i] >> 63);
            (limbs[i], all) = (limb as u64, all | limb);
        }
        let mut borrow = rests[len] >> 63;
        if all < 0 {
            borrow += settle_borrows(base, &mut limbs[..len]);
        }
        Carry {
            quotient: quotients[len - 1] + borrow,
            top: w[len - 1],
        }
    }
}

/// Makes each limb of −1 borrow from the next, and returns the borrow of the last.
#[cold]
fn settle_borrows(base: i64, limbs: &mut [u64]) -> i64 {
    limbs.iter_mut().fold(0, |borrow, limb| {
        let rest = limb.cast_signed() + borrow;
        *limb = (rest + (base & rest >> 63)) as u64;
        rest >> 63
    })
}

/// u + v·p + w·p·q, wrapping. The primes are 1 modulo 2^32, so that takes only short products.
#[inline(always)]
fn low_word([u, v, w]: [i64; 3]) -> i64 {
    let (p, q) = (PRIMES[0] >> 32, PRIMES[1] >> 32);
    let upper = u64::from(v as u32) * p + u64::from(w as u32) * (p + q);
    (u + v + w).wrapping_add((upper << 32) as i64)
}
