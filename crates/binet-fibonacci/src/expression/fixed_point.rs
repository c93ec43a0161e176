//! A number with a decimal point.

use binet_arith::internal::PointNumber;
use binet_arith::{Decimal, DecimalInt};
use core::fmt;

/// A number to so many decimal places.
///
/// `Display` writes it in linear time and in pieces, so `write!` needs no memory for the text. It
/// writes all the places, whatever width or precision the format asks for. Zero has no sign.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
/// use binet::{Expression, Job};
///
/// let x = "-1/80".parse::<Expression>()?.truncated(3, &Job::new())?;
/// assert_eq!(x.to_string(), "-0.012");
/// assert_eq!((x.scaled(), x.places()), (&(-12).into(), 3));
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FixedPoint(pub(super) PointNumber<Decimal>);

impl FixedPoint {
    /// This is public only for `binet-constant`.
    #[doc(hidden)]
    pub const fn from_point_number(number: PointNumber<Decimal>) -> Self {
        Self(number)
    }

    /// The number of digits after the point.
    #[must_use]
    pub const fn places(&self) -> u64 {
        self.0.places
    }

    /// The digits as an integer: the value times 10^[`places`](Self::places).
    #[must_use]
    pub const fn scaled(&self) -> &DecimalInt {
        &self.0.scaled
    }
}

impl fmt::Display for FixedPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
