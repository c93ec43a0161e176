//! [`FixedPoint`], the public type of a result with decimal places.

use binet_arith::internal::PointNumber;
use binet_arith::{Decimal, DecimalInt};
use core::fmt;

/// A decimal number with a fixed number of digits after the point.
///
/// `Display` takes linear time and writes the text in small parts, so `write!` needs no memory for
/// the whole text. It writes all the places, whatever width or precision the format asks for. Zero
/// is written with no sign.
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
    /// Wraps the internal representation of a number with a point. This function is public only so
    /// that `binet-constant` can call it.
    #[doc(hidden)]
    pub const fn from_point_number(number: PointNumber<Decimal>) -> Self {
        Self(number)
    }

    /// The number of digits after the point.
    #[must_use]
    pub const fn places(&self) -> u64 {
        self.0.places
    }

    /// Returns all the digits as one integer, which is the value times 10^[`places`](Self::places).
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
