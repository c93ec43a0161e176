//! The first step of a gcd of very unequal lengths, whose long quotient is not wanted.

use crate::limbs::Value;
use crate::mul::Context;
use crate::platform::job::JobError;
use alloc::vec;

/// From this many times the divisor's length, folding beats a division.
const FOLDED_RATIO: usize = 32;

/// The remainder of a/b, with the sign of `a`.
///
/// A long `a` is folded in half again and again, as high·(B^k mod b) + low, so that every product
/// has one short factor.
pub(super) fn remainder(context: Context, a: &Value, b: &Value) -> Result<Value, JobError> {
    let reduce = |x: &Value| context.div_rem(x, b).map(|(_, remainder)| remainder);
    if a.len() / FOLDED_RATIO < b.len() {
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
