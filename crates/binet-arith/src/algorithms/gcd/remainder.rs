//! Computes the first remainder in the gcd of two numbers of very different lengths. The quotient
//! would be long and is not needed, so it is not computed.

use crate::limbs::Value;
use crate::mul::Context;
use crate::platform::job::JobError;
use alloc::vec;

/// If the dividend is at least this many times as long as the divisor, [`remainder`] shortens it by
/// repeated halving before it divides. That is faster than one long division.
const HALVING_RATIO: usize = 32;

/// Returns the remainder of a/b, with the sign of `a`.
///
/// If `a` is much longer than `b`, its length is halved repeatedly: high·BASE^k + low is replaced
/// by high·(BASE^k mod b) + low, where k is about half the length. So every product has one short
/// factor.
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
