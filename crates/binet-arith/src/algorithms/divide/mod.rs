//! Division by Newton's iteration, with Karp and Markstein's last step. The divisor's reciprocal is
//! computed to only half the length of the quotient. It gives the high half of the quotient, and
//! then, from what remains of the dividend, the low half.
//!
//! The divisor is not normalised (scaled to make its top limb large). Instead, extra guard limbs
//! make up for the precision that a small top limb loses.

mod reciprocal;

pub(crate) use reciprocal::Reciprocal;

use crate::algorithms::rebase::{small_from_biguint, small_to_biguint};
use crate::limbs::Value;
use crate::mul::Context;
use crate::platform::job::JobError;
use crate::platform::{MemoryEstimate, Priority};
use num_integer::Integer;

/// If a dividend, or the operand of a square root, has at most this many limbs, num-bigint computes
/// the result. The limit is below the lengths at which num-bigint 0.4.7 and 0.5.0 can panic.
pub(super) const SMALL_DIVISION_LIMBS: usize = 24;

/// The number of limbs that the memory estimates for division and gcd add to each number, to cover
/// its guard limbs (extra limbs of precision).
pub(crate) const GUARD_LIMBS: u128 = 8;

impl MemoryEstimate {
    /// Estimates the memory of a division whose quotient and divisor have at most `limbs` limbs
    /// each, or of a square root whose result has that length. The estimate includes the results,
    /// but not the operands.
    pub fn division(limbs: u128) -> Self {
        /// The amount of scratch memory that a division's early, shorter Newton steps free, but
        /// which may stay allocated in the pool of reusable buffers. It is given as a multiple of
        /// the length of the quotient or divisor, whichever is longer.
        const FREED_LENGTHS: u128 = 3;
        Self::division_alone(limbs) + Self::pooled(Self::limbs(limbs).peak() * FREED_LENGTHS, 1)
    }

    /// Estimates the memory of a division whose quotient and divisor have at most `limbs` limbs
    /// each. Unlike [`division`](Self::division), it leaves out the scratch memory that has been
    /// freed but stays allocated in the pool of reusable buffers.
    pub(super) fn division_alone(limbs: u128) -> Self {
        /// The total length of the numbers that a division holds while it does its longest
        /// multiplication, as a multiple of the length of the quotient or divisor, whichever is
        /// longer.
        const MEMORY_FACTOR: u128 = 4;
        /// The total length of the numbers that a division holds in low-memory mode, as a multiple
        /// of the length of the quotient or divisor, whichever is longer. That mode multiplies long
        /// factors block by block, so it also holds the double-length product while computing it.
        const LOW_MEMORY_FACTOR: u128 = MEMORY_FACTOR + 2;
        let guarded = limbs.saturating_add(GUARD_LIMBS);
        let product = Self::transforms(Priority::Speed, guarded.saturating_mul(2), 2, 1);
        (Self::limbs(guarded) * MEMORY_FACTOR + product)
            .with_low_memory_mode(Self::limbs(limbs) * LOW_MEMORY_FACTOR)
    }
}

impl Context<'_> {
    /// Returns the quotient a/b, rounded toward zero, and the remainder, which has the sign of `a`.
    /// Panics if `b` is zero.
    pub(crate) fn div_rem(self, a: &Value, b: &Value) -> Result<(Value, Value), JobError> {
        assert!(!b.is_zero(), "attempt to divide by zero");
        if let Some(small) = self.small_div_rem(a, b) {
            return Ok(small);
        }
        let mut quotient = self.part(0.0, 0.7).approximate_quotient(a, b, 0)?;
        let mut remainder = self
            .part(0.7, 1.0)
            .residual(a, 0, [&quotient, b], b.len() + 1)?;
        loop {
            let too_far = !remainder.is_zero() && remainder.is_negative() != a.is_negative();
            if !too_far && remainder.cmp_magnitude(b).is_lt() {
                return Ok((quotient, remainder));
            }
            let (negative, opposed) = (
                remainder.is_negative(),
                remainder.is_negative() != b.is_negative(),
            );
            quotient.add_shifted(self.base, opposed, &[1], 0);
            remainder.add_shifted(self.base, !negative, b.limbs(), 0);
        }
    }

    /// Returns the quotient and remainder of a/b in the cases that need no Newton iteration: |a| <
    /// |b|, a divisor of one limb, or a short dividend. Otherwise returns `None`.
    fn small_div_rem(self, a: &Value, b: &Value) -> Option<(Value, Value)> {
        if a.cmp_magnitude(b).is_lt() {
            Some((Value::ZERO, a.clone()))
        } else if let [divisor] = *b.limbs() {
            let mut quotient = a.clone();
            let remainder = Value::limb(quotient.div_rem_limb(self.base, divisor));
            Some((
                quotient.negated_if(b.is_negative()),
                remainder.negated_if(a.is_negative()),
            ))
        } else {
            (a.len() <= SMALL_DIVISION_LIMBS).then(|| self.short_div_rem(a, b))
        }
    }

    /// Returns the quotient a/b, rounded toward zero, and the remainder, both computed by
    /// num-bigint. `a` must have at most [`SMALL_DIVISION_LIMBS`] limbs.
    fn short_div_rem(self, a: &Value, b: &Value) -> (Value, Value) {
        let (quotient, remainder) =
            small_to_biguint(self.base, a).div_rem(&small_to_biguint(self.base, b));
        (
            small_from_biguint(self.base, &quotient).negated_if(a.is_negative() != b.is_negative()),
            small_from_biguint(self.base, &remainder).negated_if(a.is_negative()),
        )
    }

    /// Returns `a`·BASE^`shift`/`b`, where BASE is the base of a limb, with an absolute error of
    /// less than 2. Panics if `b` is zero.
    pub(crate) fn approximate_quotient(
        self,
        a: &Value,
        b: &Value,
        shift: usize,
    ) -> Result<Value, JobError> {
        assert!(!b.is_zero(), "attempt to divide by zero");
        // The absolute value of the quotient is below BASE^len.
        let Some(len @ 1..) = (a.len() + shift + 1).checked_sub(b.len()) else {
            return Ok(Value::ZERO);
        };
        // Only the top len + 2 limbs of the divisor matter. The rest change the quotient by less
        // than 1/BASE.
        if let Some(excess @ 1..) = b.len().checked_sub(len + 2) {
            let dropped = excess.saturating_sub(shift);
            return self.approximate_quotient(
                &a.shr(dropped),
                &b.shr(excess),
                shift + dropped - excess,
            );
        }
        let high_len = len / 2 + 1;
        let low_len = len - high_len;
        let reciprocal = Reciprocal::new(self.part(0.0, 0.35), b, high_len)?;
        let high = reciprocal.quotient(self.part(0.35, 0.55), a, shift, low_len)?;

        // Subtract high·b·BASE^low_len from the dividend. What remains is rest·BASE^common.
        let common = shift.min(low_len);
        let residual = self.part(0.55, 0.8);
        let rest = if common == low_len {
            residual.residual(a, shift - low_len, [&high, b], b.len() + 1)?
        } else {
            let split = low_len - common;
            let mut rest = residual
                .residual(&a.shr(split), 0, [&high, b], b.len() + 1)?
                .shl(split);
            rest.add(self.base, &a.slice(0, split));
            rest
        };
        let low = reciprocal.quotient(self.part(0.8, 1.0), &rest, common, 0)?;
        let mut quotient = high.shl(low_len);
        quotient.add(self.base, &low);
        Ok(quotient)
    }
}
