//! Euclid's algorithm in quasilinear time, and what it yields: the gcd, Bézout's coefficients and
//! the terms of a continued fraction.
//!
//! Every step is one of Euclid's own, (a, b) → (b, a mod b), however many are taken at once.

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
    /// The gcd of numbers of these lengths, with its result and without its operands.
    pub fn gcd(longer_limbs: u128, shorter_limbs: u128) -> Self {
        /// While a matrix is applied, it, its results and the pair's reduced top take this many
        /// times the shorter length.
        const APPLYING_LENGTHS: u128 = 4;
        /// In blocks, all the numbers take at most this many times the longer length.
        const LOW_MEMORY_FACTOR: u128 = 8;
        if shorter_limbs <= 1 {
            return Self::limbs(longer_limbs) + Self::BOOKKEEPING;
        }
        let limbs = shorter_limbs.saturating_add(GUARD_LIMBS);
        // The longest products apply a matrix to the pair's lower halves, and are three quarters
        // long. A product of two matrices is shorter, but has more factors.
        let scratch = Self::transforms(Priority::Speed, limbs - limbs / 4, 6, 2)
            .max(Self::transforms(Priority::Speed, limbs / 3, 8, 4));
        let applying = Self::limbs(limbs) * APPLYING_LENGTHS + scratch;
        let step = applying.max(Self::division_alone(longer_limbs));
        // The short products before them leave their buffers with the thread.
        let pooled = Self::pooled_by_threads(scratch.peak() / 2, 1);
        let pair = Self::limbs(limbs) * 2;
        (pair + step + pooled + Self::BOOKKEEPING)
            .with_low_memory_mode(Self::limbs(longer_limbs) * LOW_MEMORY_FACTOR)
    }
}

impl Context<'_> {
    /// The greatest common divisor, which is not negative.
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

    /// The least common multiple, which is not negative.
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

    /// The gcd g, and the x and y of a·x + b·y = g at which Euclid's algorithm arrives.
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
        // From the last and shortest stage to the first, the products stay balanced.
        let mut row = [Value::limb(1), Value::ZERO];
        for stage in stages.into_iter().rev() {
            row = stage.after_row(euclid.context, &row)?;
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

    /// Gives `listener` the first terms of the continued fraction of a/b, for as long as they are
    /// certain to be those of every fraction whose two parts are within 2^32 of `a` and `b`. That
    /// is until about half the limbs are used up. Neither may be negative.
    pub(crate) fn certain_quotients(
        self,
        mut pair: Pair,
        listener: Listener,
    ) -> Result<(), JobError> {
        assert!(!pair.iter().any(Value::is_negative));
        let len = pair[0].len().max(pair[1].len());
        let floor = half_floor(len);
        let mut euclid = Euclid::new(self, len / 2, Some(listener));
        // The first quotient may be zero, which no later one is.
        if euclid.divide(&mut pair, None, Some(floor))? {
            euclid.reduce(&mut pair, None, floor)?;
        }
        Ok(())
    }

    /// The gcd of numbers of up to two limbs.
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

/// The magnitudes, the larger first.
fn descending(a: &Value, b: &Value) -> Pair {
    match a.cmp_magnitude(b).is_lt() {
        true => [b, a].map(magnitude),
        false => [a, b].map(magnitude),
    }
}
