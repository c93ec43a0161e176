//! A number with a decimal point.

use binet_arith::DecimalInt;
use binet_arith::engine::write_pointed;
use core::fmt::{self, Write};
use num_traits::Signed;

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
pub struct FixedPoint {
    pub(super) scaled: DecimalInt,
    pub(super) places: u64,
}

impl FixedPoint {
    /// The number of digits after the point.
    #[must_use]
    pub const fn places(&self) -> u64 {
        self.places
    }

    /// The digits as an integer: the value times 10^[`places`](Self::places).
    #[must_use]
    pub const fn scaled(&self) -> &DecimalInt {
        &self.scaled
    }

    /// Rounded to one place fewer, a half away from zero.
    pub(super) fn without_last_place(self) -> Self {
        let half = self.scaled.signum() * DecimalInt::from(5);
        Self {
            scaled: (self.scaled + half).shr_digits(1),
            places: self.places - 1,
        }
    }
}

impl fmt::Display for FixedPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { scaled, places } = self;
        if scaled.is_negative() {
            f.write_char('-')?;
        }
        write_pointed(f, *places, scaled.digit_count(), format_args!("{scaled}"))
    }
}
