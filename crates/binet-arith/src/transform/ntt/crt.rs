//! Converts the three residues of each coefficient to limbs, by Garner's form of the Chinese
//! remainder theorem, and propagates the carries.
//!
//! Let p, q and r be the primes. Garner's algorithm writes a coefficient as c = u + v·p + w·p·q,
//! where u, v and w are its *mixed-radix digits*. The carries are then found as follows, where a
//! prime mark (′) denotes a value of the previous coefficient, and BASE is the base of a limb:
//!
//! 1. Write p·q = low + high·BASE. The part w·high·BASE of c belongs to the next limb, so the total
//!    for this limb is t = u + v·p + w·low + w′·high.
//! 2. Estimate t/BASE by an integer e, the *quotient*, with an error of less than 0.7.
//! 3. The *carry* out of this limb is e + w·high.
//! 4. The *rest* is c − carry·BASE + carry′, which equals t − e·BASE + e′. It is below BASE in
//!    absolute value, so wrapping 64-bit arithmetic computes it exactly.
//! 5. The rest is the limb, except that a negative rest borrows 1 from the next limb.
//!
//! A carry depends only on the digits of two coefficients, and not on the carry before it. That
//! lets SIMD instructions compute several limbs at once.

use super::butterfly::Modular;
use super::field::PRIMES;
use super::lanes::{Lanes, RATIO_BITS};
use crate::limbs::Base;

/// The number of a product's coefficients that are converted from residues to limbs at a time. Each
/// stage of the conversion handles the whole batch before the next stage starts.
const BATCH: usize = 128;

/// Returns the most limb-by-limb products that may be added into one polynomial coefficient, if it
/// is to be recovered exactly from its residues modulo the transform's three primes, p, q and r.
///
/// The Chinese remainder theorem finds integers u, v and w such that the coefficient is u + v·p +
/// w·p·q. It computes w modulo r, with |w| below 0.501r. The returned limit keeps the true |w|
/// below 0.49r, so the two differ by less than r and must be equal.
pub(in crate::transform) const fn capacity(base: Base) -> usize {
    let [p, q, r] = PRIMES;
    let limb = base.value() as u128;
    (p as u128 * q as u128 / limb * r as u128 / limb * 49 / 100) as usize
}

/// The carry from one range of a product's coefficients into the next, as they are converted to
/// limbs. It may not fit a word, so it is held in two parts, which [`Weights::spill`] combines.
#[derive(Clone, Copy)]
pub(super) struct Carry {
    /// The small part of a carry between limbs: the total at the lower limb's position, divided by
    /// the base of a limb and rounded to a nearby integer. It is 1 less if that limb had to borrow.
    quotient: i64,
    /// The w in c = u + v·p + w·p·q, where c is the polynomial coefficient that this carry comes
    /// from, and p and q are the transform's first two primes. It adds w·⌊p·q/BASE⌋ to the carry,
    /// where BASE is the base of a limb.
    top: i64,
}

impl Carry {
    pub(super) const NONE: Self = Self {
        quotient: 0,
        top: 0,
    };
}

/// The constants for converting a product's coefficients from residues to limbs, for one base of a
/// limb. They come from writing the product of the transform's first two primes as two limbs.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    base: i64,
    high: i64,
    /// The fixed-point ratios p/BASE, low/BASE and high/BASE, which serve to estimate the carry out
    /// of a limb. BASE is the base of a limb, p and q are the transform's first two primes, and p·q
    /// = low + high·BASE.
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

    /// Combines the two parts of `carry` into one integer. It is the amount that a range of a
    /// product's coefficients, once converted to limbs, carries into the limbs above it.
    pub(super) fn spill(self, carry: Carry) -> i128 {
        i128::from(carry.quotient) + i128::from(carry.top) * i128::from(self.high)
    }
}

/// Converts coefficients from their residues modulo three primes to limbs, by Garner's algorithm
/// for the Chinese remainder theorem. It holds the working arrays for one batch of coefficients.
pub(super) struct Garner {
    weights: Weights,
    offset: usize,
    digits: [[i64; BATCH]; 3],
    quotients: [i64; BATCH],
    /// The carry out of each limb, modulo 2^64, in the batch of coefficients that is being
    /// converted to limbs. Entry 0 is the carry into the batch, so limb i has entry i + 1.
    carries: [i64; BATCH + 1],
    /// The signed value of each limb in the batch of coefficients that is being converted to limbs,
    /// before each negative limb borrows from the next. Limb i has entry i + 1, and entry 0 stays
    /// zero.
    rests: [i64; BATCH + 1],
    limbs: [u64; BATCH],
}

impl Garner {
    /// Creates a converter from residues modulo three primes to limbs. The converter overwrites the
    /// array of residues modulo the third prime, and stores each limb `offset` words before the
    /// residue that it replaces.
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

    /// Converts a range of a product's coefficients to one limb each. `first`, `second` and `last`
    /// hold their residues modulo the transform's three primes. `carry` is the carry into the
    /// range, and is replaced with the carry out of it.
    ///
    /// The limbs overwrite `last`, but shifted down by `self.offset` places. The lowest limbs,
    /// which that shifts out of `last`, are written to the end of `before`.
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

    /// Finds u, v and w such that each of a batch of polynomial coefficients is u + v·p + w·p·q,
    /// where p and q are the transform's first two primes. It stores them in `self.digits`. In
    /// `self.quotients` it stores an estimate of each limb's total divided by the base of a limb,
    /// from which the carries follow.
    ///
    /// `x`, `y` and `z` hold the coefficients' residues modulo the three primes, and `top_before`
    /// is the w of the coefficient before the batch. Only w has to be fully reduced: any u and v
    /// with the right residues lead to the same coefficient.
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

    /// Converts a batch of `len` coefficients to limbs in `self.limbs`, propagating the carries.
    /// [`find_digits`](Self::find_digits) must already have recovered the coefficients from their
    /// residues. `before` is the carry into the batch, and the carry out of it is returned.
    ///
    /// The loops are written so that the compiler vectorises them.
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
        // A negative rest borrows 1 from the next limb. If the next rest is zero, that leaves a
        // limb of −1, which `settle_borrows` corrects.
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

/// Corrects each of `limbs` that is −1 in two's complement, by adding `base` to it and borrowing
/// from the limbs above it. Returns −1 if a borrow leaves the top limb, and otherwise 0.
#[cold]
fn settle_borrows(base: i64, limbs: &mut [u64]) -> i64 {
    limbs.iter_mut().fold(0, |borrow, limb| {
        let rest = limb.cast_signed() + borrow;
        *limb = (rest + (base & rest >> 63)) as u64;
        rest >> 63
    })
}

/// Returns `u` + `v`·p + `w`·p·q modulo 2^64, where p and q are the first two of the transform's
/// three primes. Both are 1 modulo 2^32, so 32-bit multiplications suffice.
#[inline(always)]
fn low_word([u, v, w]: [i64; 3]) -> i64 {
    let (p, q) = (PRIMES[0] >> 32, PRIMES[1] >> 32);
    let upper = u64::from(v as u32) * p + u64::from(w as u32) * (p + q);
    (u + v + w).wrapping_add((upper << 32) as i64)
}
