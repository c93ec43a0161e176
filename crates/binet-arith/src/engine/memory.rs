//! Upper bounds on memory, in bytes, for sizes that need not fit anything.

pub use crate::platform::buffer::{kept_by_process, kept_by_threads, release_scratch};

use crate::int::Radix;
use crate::limbs::Base;
use crate::mul;
use crate::platform::simd::Aim;

/// Short numbers, spare limbs and lists of factors.
pub const BOOKKEEPING: u128 = 1 << 10;

/// The bytes of this many limbs.
pub fn bytes(limbs: u128) -> u128 {
    limbs.saturating_mul(size_of::<u64>() as u128)
}

/// At least as many limbs as a number of this many bits has.
pub fn limbs_for_bits<R: Radix>(bits: u128) -> u128 {
    match R::LIMB {
        Base::Binary => bits / 60 + 1,
        // A decimal limb holds 59.7947 bits.
        Base::Decimal => (bits / 299)
            .saturating_mul(5)
            .saturating_add(bits / 600_000 + 6),
    }
}

/// The scratch of one call of `Run::sums` whose longest product has `limbs` limbs.
///
/// The results are not counted. They are allocated after the transforms of the factors beyond the
/// first `sums` are freed, so a lone product of two factors peaks at this figure with its result.
/// Beyond the longest exact transform this is the scratch of a block, which comes on top of the
/// result.
pub fn product_scratch(limbs: u128, fresh_factors: usize, sums: usize) -> u128 {
    Aim::Speed.product_scratch(limbs, fresh_factors, sums)
}

impl Aim {
    /// [`product_scratch`] in a run that is [planned for](super::Run::planned_for) this aim.
    pub fn product_scratch(self, limbs: u128, fresh_factors: usize, sums: usize) -> u128 {
        mul::scratch(self, limbs, fresh_factors, sums)
    }
}

/// The numbers and the scratch that a quotient of `limbs` limbs needs, itself included and its
/// operands not, if the divisor is no longer. The same serves a remainder if `limbs` is the longer
/// of quotient and divisor, and a root of `limbs` limbs.
///
/// With less scratch it works in blocks; the numbers alone take at most `48 * limbs` bytes.
pub fn division_memory(limbs: u128) -> u128 {
    let limbs = limbs.saturating_add(8);
    bytes(limbs.saturating_mul(4)).saturating_add(product_scratch(limbs.saturating_mul(2), 2, 1))
}

/// What changing the radix of `limbs` limbs needs, the result included and the operand not.
pub fn conversion_memory(limbs: u128) -> u128 {
    let limbs = limbs.saturating_add(limbs / 128 + 8);
    bytes(limbs.saturating_mul(3)).saturating_add(product_scratch(limbs, 2, 1))
}
