//! How long the terms are, before they are computed.

use binet_arith::Radix;
use binet_arith::internal::limbs_for_bits;

/// log₂φ = 0.694241913630617301738…, in units of 2^−64 and rounded up.
const LOG2_PHI: u128 = 12_806_502_905_986_368_094;

/// At least as many bits as F(n) and L(n) have, and at most 5 more.
#[inline]
fn bits(n: u64) -> u128 {
    ((u128::from(n) * LOG2_PHI) >> 64) + 2
}

/// At least as many limbs as F(n) and L(n) have.
pub(crate) fn limbs<R: Radix>(n: u64) -> u128 {
    limbs_for_bits::<R>(bits(n))
}
