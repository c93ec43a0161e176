//! Computes the first remainder in the gcd of two numbers of different lengths. The quotient is not
//! needed, so if it would be very long, the remainder is found without it.

use crate::limbs::Value;
use crate::mul::Context;
use crate::platform::job::JobError;
use alloc::vec;

/// If the dividend is at least this many times as long as the divisor, [`remainder`] halves the
/// dividend's length repeatedly, keeping its residue, before it divides. That is faster than one
/// long division.
const HALVING_RATIO: usize = 32;

/// Returns the remainder of a/b, with the sign of `a`.
///
/// If `a` is much longer than `b`, its length is halved repeatedly. Write `a` as high·P + low,
/// where P is the power of the limb base that splits it about in half. It is replaced by high·(P
/// mod `b`) + low, so every product has one short factor.
pub(super) fn remainder(context: Context, a: &Value, b: &Value) -> Result<Value, JobError> {
    let reduce = |x: &Value| context.div_rem(x, b).map(|(_, remainder)| remainder);
    if a.len() / HALVING_RATIO < b.len() {
        return reduce(a);
    }
    let mut limbs = 2 * b.len();
    let mut powers = vec![reduce(&Value::limb(1).shl(limbs))?];
    while let Some(last) = powers.last().filter(|_| 2 * limbs < a.len()) {
        powers.push(reduce(&context.mul(last, last)?)?);
        limbs *= 2;
    }
    let mut folded = a.clone();
    for power in powers.into_iter().rev() {
        let high = context.mul(&folded.shr(limbs), &power)?;
        folded = folded.slice(0, limbs);
        folded.add(context.base, &high);
        limbs /= 2;
    }
    reduce(&folded)
}
