//! A number with a decimal point.

use binet_arith::DecimalInt;
use core::fmt::{self, Write};
use num_traits::{Signed, Zero};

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
        const ZEROS: &str = "0000000000000000000000000000000000000000000000000000000000000000";
        if self.scaled.is_negative() {
            f.write_char('-')?;
        }
        let digits = self.scaled.digit_count();
        let whole_digits = digits.saturating_sub(self.places).max(1);
        let mut out = Pointed {
            out: f,
            before_point: Some(whole_digits),
        };
        let zeros = whole_digits + self.places - digits;
        for written in (0..zeros).step_by(ZEROS.len()) {
            out.write_str(&ZEROS[..(zeros - written).min(ZEROS.len() as u64) as usize])?;
        }
        if self.scaled.is_zero() {
            return Ok(());
        }
        write!(out, "{}", self.scaled)
    }
}

/// Passes digits on without their sign, and with a point before any after the first few.
struct Pointed<W> {
    out: W,
    before_point: Option<u64>,
}

impl<W: Write> Write for Pointed<W> {
    fn write_str(&mut self, digits: &str) -> fmt::Result {
        let digits = digits.trim_start_matches('-');
        let Some(due) = self.before_point else {
            return self.out.write_str(digits);
        };
        self.before_point = due.checked_sub(digits.len() as u64);
        if self.before_point.is_some() {
            return self.out.write_str(digits);
        }
        let (whole, places) = digits.split_at(due as usize);
        write!(self.out, "{whole}.{places}")
    }
}
