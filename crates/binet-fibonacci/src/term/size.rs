//! Upper bounds on the length of F(n) and L(n), for use before they are computed.

use binet_arith::Radix;
use binet_arith::internal::limbs_for_bits;

/// The constant log₂φ = 0.694241913630617301738…, multiplied by 2⁶⁴ and rounded up.
const LOG2_PHI: u128 = 12_806_502_905_986_368_094;

/// Returns an upper bound on the number of bits in F(n) and in L(n). It is at most 5 too high.
#[inline]
fn bits(n: u64) -> u128 {
    ((u128::from(n) * LOG2_PHI) >> 64) + 2
}

/// Returns an upper bound on the number of limbs in F(n) and in L(n), in the radix `R`.
pub(crate) fn limbs<R: Radix>(n: u64) -> u128 {
    limbs_for_bits::<R>(bits(n))
}
