//! Euclid's algorithm in quasilinear time. It gives the gcd, Bézout's coefficients and the terms of
//! a continued fraction.
//!
//! A *step* replaces a pair (a, b) by (b, a mod b). The fast methods take many steps at once, but
//! always the same steps as the plain algorithm. [`half`] is the recursive method for long numbers,
//! and [`lehmer`] is its base case. Both record their steps in a [`Matrix`].
//! `docs/mathematics/gcd.md` has an overview.

mod half;
mod lehmer;
mod matrix;
mod remainder;
#[cfg(test)]
mod tests;

use super::divide::GUARD_LIMBS;
use crate::limbs::Value;
use crate::mul::Context;
use crate::platform::job::JobError;
use crate::platform::{MemoryEstimate, Priority};
use alloc::{vec, vec::Vec};
use half::{Euclid, half_floor};
use lehmer::Listener;
use matrix::{Matrix, Pair};
use num_integer::Integer;
use remainder::remainder;

impl MemoryEstimate {
    /// Estimates the memory to compute the gcd of two numbers of `longer_limbs` and `shorter_limbs`
    /// limbs. The estimate includes the result, but not the operands.
    pub fn gcd(longer_limbs: u128, shorter_limbs: u128) -> Self {
        /// The memory that the half-gcd holds while it multiplies two remainders by a 2×2 matrix of
        /// Euclid's steps, as a multiple of the shorter operand's length. It covers the matrix, the
        /// two results, and the copies of the remainders' top limbs from which the matrix was
        /// found.
        const APPLYING_LENGTHS: u128 = 4;
        /// An upper bound on the total length of the numbers that a gcd holds at once, as a
        /// multiple of the longer operand's length. It applies in low-memory mode, in which long
        /// factors are multiplied block by block.
        const LOW_MEMORY_FACTOR: u128 = 8;
        if shorter_limbs <= 1 {
            return Self::limbs(longer_limbs) + Self::BOOKKEEPING;
        }
        let limbs = shorter_limbs.saturating_add(GUARD_LIMBS);
        // The longest products multiply a matrix by the lower halves of the two remainders, and
        // have three quarters of `limbs` limbs. A product of two matrices is shorter, but has more
        // factors.
        let scratch = Self::transforms(Priority::Speed, limbs - limbs / 4, 6, 2)
            .max(Self::transforms(Priority::Speed, limbs / 3, 8, 4));
        let applying = Self::limbs(limbs) * APPLYING_LENGTHS + scratch;
        let step = applying.max(Self::division_alone(longer_limbs));
        // The short products that come earlier leave their buffers in the thread's buffer pool.
        let pooled = Self::pooled_by_threads(scratch.peak() / 2, 1);
        let pair = Self::limbs(limbs) * 2;
        (pair + step + pooled + Self::BOOKKEEPING)
            .with_low_memory_mode(Self::limbs(longer_limbs) * LOW_MEMORY_FACTOR)
    }
}

impl Context<'_> {
    /// Returns the greatest common divisor of `a` and `b`, which is never negative.
    pub(crate) fn gcd(self, a: &Value, b: &Value) -> Result<Value, JobError> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        match *b.limbs() {
            _ if a.len() <= 2 => return Ok(self.short_gcd(a, b)),
            [] => return Ok(magnitude(a)),
            [limb] => return Ok(Value::limb(limb.gcd(&a.rem_limb(self.base, limb)))),
            _ => {}
        }
        let mut euclid = Euclid::new(self, b.len(), None);
        let mut pair = if a.len() > b.len() + 1 {
            [magnitude(b), magnitude(&remainder(euclid.context, a, b)?)]
        } else {
            descending(a, b)
        };
        loop {
            euclid.reduce(&mut pair, None, 1)?;
            if pair[0].len() <= 2 || pair[1].len() <= 1 {
                return self.gcd(&pair[0], &pair[1]);
            }
            euclid.divide(&mut pair, None, None)?;
        }
    }

    /// Returns the least common multiple of `a` and `b`, which is never negative.
    pub(crate) fn lcm(self, a: &Value, b: &Value) -> Result<Value, JobError> {
        if a.is_zero() || b.is_zero() {
            return Ok(Value::ZERO);
        }
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let gcd = self.part(0.0, 0.9).gcd(a, b)?;
        let (factor, _) = self.part(0.9, 0.95).div_rem(b, &gcd)?;
        let multiple = self.part(0.95, 1.0).mul(a, &factor)?;
        Ok(multiple.negated_if(a.is_negative() != b.is_negative()))
    }

    /// Returns `[g, x, y]`, where g is the gcd of `a` and `b`, and a·x + b·y = g. The coefficients
    /// x and y are those that the plain extended Euclidean algorithm finds.
    pub(crate) fn extended_gcd(self, a: &Value, b: &Value) -> Result<[Value; 3], JobError> {
        let mut pair = descending(a, b);
        let mut euclid = Euclid::new(self, pair[0].len(), None);
        let mut stages = Vec::new();
        while !pair[1].is_zero() {
            let mut stage = Matrix::identity();
            let floor = half_floor(pair[0].len());
            euclid.reduce(&mut pair, Some(&mut stage), floor)?;
            euclid.divide(&mut pair, Some(&mut stage), None)?;
            stages.push(stage);
        }
        // x and y are the first row of the product of all the stages' matrices. Starting with the
        // last stage, which is the shortest, keeps the factors of each product similar in length.
        let mut row = [Value::limb(1), Value::ZERO];
        for stage in stages.into_iter().rev() {
            row = stage.left_multiplied_by_row(euclid.context, &row)?;
        }
        if a.cmp_magnitude(b).is_lt() {
            row.reverse();
        }
        let ([gcd, _], [x, y]) = (pair, row);
        Ok([
            gcd,
            x.negated_if(a.is_negative()),
            y.negated_if(b.is_negative()),
        ])
    }

    /// Calls `listener` with the limbs of each leading term of the continued fraction of
    /// `pair[0]`/`pair[1]`. Panics if either number is negative.
    ///
    /// It gives only terms that are certain to stay the same if the numerator and denominator each
    /// change by up to 2^32. Such terms run out when the remainders in Euclid's algorithm are about
    /// half as long as the numbers in `pair`.
    pub(crate) fn certain_quotients(
        self,
        mut pair: Pair,
        listener: Listener,
    ) -> Result<(), JobError> {
        assert!(!pair.iter().any(Value::is_negative));
        let len = pair[0].len().max(pair[1].len());
        let floor = half_floor(len);
        let mut euclid = Euclid::new(self, len / 2, Some(listener));
        // `reduce` needs the larger number first, so a division finds the first quotient, which is
        // the only one that can be zero.
        if euclid.divide(&mut pair, None, Some(floor))? {
            euclid.reduce(&mut pair, None, floor)?;
        }
        Ok(())
    }

    /// Returns the gcd of `a` and `b`, which have at most two limbs each.
    fn short_gcd(self, a: &Value, b: &Value) -> Value {
        let base = u128::from(self.base.value());
        let [a, b] = [a, b].map(|x| {
            let limbs = x.limbs().iter().rev();
            limbs.fold(0, |high, &limb| high * base + u128::from(limb))
        });
        let gcd = a.gcd(&b);
        Value::new(false, vec![(gcd % base) as u64, (gcd / base) as u64])
    }
}

fn magnitude(x: &Value) -> Value {
    x.clone().negated_if(x.is_negative())
}

/// Returns the absolute values of `a` and `b`, the larger one first.
fn descending(a: &Value, b: &Value) -> Pair {
    match a.cmp_magnitude(b).is_lt() {
        true => [b, a].map(magnitude),
        false => [a, b].map(magnitude),
    }
}
