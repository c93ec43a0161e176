//! A constant in decimal.

use binet_arith::DecimalInt;
use core::fmt::{self, Write};

/// What becomes of the digits after the last place.
///
/// ```
/// use binet_arith::Job;
/// use binet_constant::{Constant, Rounding};
///
/// let text = |rounding| Constant::default().digits(3, rounding, &Job::new()).unwrap().to_string();
/// assert_eq!(text(Rounding::Truncate), "3.359");
/// assert_eq!(text(Rounding::Nearest), "3.360");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// They are cut off, so every digit is a digit of the constant.
    #[default]
    Truncate,
    /// The result is the nearest number with that many places.
    Nearest,
}

/// A constant to a number of decimal places, every one of them certain.
///
/// `Display` writes it in linear time and in pieces, so `write!` needs no memory for the text. It
/// writes all the places, whatever width or precision the format asks for.
///
/// ```
/// use binet_constant::reciprocal_fibonacci;
///
/// assert_eq!(reciprocal_fibonacci(5).to_string(), "3.35988");
/// assert_eq!(reciprocal_fibonacci(0).to_string(), "3");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Digits {
    pub(crate) scaled: DecimalInt,
    pub(crate) places: u64,
}

impl Digits {
    /// The number of digits after the point.
    ///
    /// ```
    /// assert_eq!(binet_constant::reciprocal_fibonacci(5).places(), 5);
    /// ```
    #[must_use]
    pub const fn places(&self) -> u64 {
        self.places
    }

    /// The digits as an integer: the value times 10^[`places`](Self::places).
    ///
    /// ```
    /// assert_eq!(binet_constant::reciprocal_fibonacci(5).scaled(), &335_988.into());
    /// ```
    #[must_use]
    pub const fn scaled(&self) -> &DecimalInt {
        &self.scaled
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Pointed {
            out: f,
            point_due: self.places > 0,
        };
        // Every constant is below 10, so there is one digit before the point.
        for _ in self.scaled.digit_count().max(1)..=self.places {
            out.write_char('0')?;
        }
        write!(out, "{}", self.scaled)
    }
}

/// Passes digits on, with a point after the first.
struct Pointed<W> {
    out: W,
    point_due: bool,
}

impl<W: Write> Write for Pointed<W> {
    fn write_str(&mut self, digits: &str) -> fmt::Result {
        match digits.split_at_checked(1) {
            Some((first, rest)) if self.point_due => {
                self.point_due = false;
                write!(self.out, "{first}.{rest}")
            }
            _ => self.out.write_str(digits),
        }
    }
}
