//! [`Enclosure`], a constant that is given by a lower and an upper bound in binary.

use num_bigint::BigInt;

/// The two consecutive multiples of 2^−bits between which a constant lies:
/// lower/2^bits ≤ constant < upper/2^bits.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
/// use binet::{Job, constant::Constant};
///
/// // 860/256 = 3.3594 and 861/256 = 3.3633
/// let enclosure = Constant::default().enclosure(8, &Job::new())?;
/// assert_eq!(enclosure.lower(), &860.into());
/// assert_eq!(enclosure.upper(), 861.into());
/// assert_eq!(enclosure.bits(), 8);
/// # Ok::<(), binet::constant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure {
    pub(crate) lower: BigInt,
    pub(crate) bits: u64,
}

impl Enclosure {
    /// The numerator of the lower bound: ⌊constant·2^[`bits`](Self::bits)⌋. [`Enclosure`] has an
    /// example.
    #[must_use]
    pub const fn lower(&self) -> &BigInt {
        &self.lower
    }

    /// The numerator of the upper bound, which is one more than [`lower`](Self::lower). Each call
    /// allocates a new number.
    #[must_use]
    pub fn upper(&self) -> BigInt {
        &self.lower + 1u32
    }

    /// The number of bits after the point.
    #[must_use]
    pub const fn bits(&self) -> u64 {
        self.bits
    }
}
