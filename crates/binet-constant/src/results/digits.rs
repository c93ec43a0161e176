//! [`Digits`], a constant that is rounded to a number of decimal places.

use crate::results::certify::Rounded;
use alloc::format;
use binet_arith::internal::PointNumber;
use binet_arith::{Decimal, DecimalInt};
use core::fmt::{self, Write};
use core::hash::{Hash, Hasher};

/// The number of decimal places that [`Digits::to_f64`] looks at first. They almost always decide
/// which `f64` is nearest, and only otherwise are all places read.
const DECISIVE_PLACES: u64 = 40;

/// A constant to a number of decimal places, all of which are proven correct.
///
/// `Display` takes linear time and writes a little at a time, so `write!` does not hold the whole
/// text in memory. It honours a width and `+` as a float does. `{:.N}` rounds to the nearest number
/// with N places, but never prints more places than were computed.
///
/// ```
/// # mod binet { pub use binet_constant as constant; }
/// use binet::constant::reciprocal_fibonacci;
///
/// assert_eq!(reciprocal_fibonacci(5).to_string(), "3.35988");
/// assert_eq!(format!("{:+9.5}", reciprocal_fibonacci(20)), " +3.35989");
/// assert_eq!(format!("{:.5}", reciprocal_fibonacci(0)), "3");
/// ```
#[derive(Clone, Debug)]
pub struct Digits {
    number: PointNumber<Decimal>,
    /// Whether the last digit was rounded up. Formatting with fewer places (`{:.N}`) undoes that
    /// first, so that it does not round twice. Equality ignores this flag.
    is_rounded_up: bool,
    verified_residue: Option<u64>,
}

impl PartialEq for Digits {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for Digits {}

impl Hash for Digits {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.number.hash(state);
    }
}

impl Digits {
    pub(crate) fn new(rounded: Rounded<Decimal>, places: u64) -> Self {
        Self {
            number: PointNumber {
                scaled: rounded.scaled,
                places,
            },
            is_rounded_up: rounded.is_up,
            verified_residue: rounded.verified_residue,
        }
    }

    /// The number of digits after the point.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// assert_eq!(binet::constant::reciprocal_fibonacci(5).places(), 5);
    /// ```
    #[must_use]
    pub const fn places(&self) -> u64 {
        self.number.places
    }

    /// The digits as an integer: the value times 10^[`places`](Self::places).
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// assert_eq!(binet::constant::reciprocal_fibonacci(5).scaled(), &335_988.into());
    /// ```
    #[must_use]
    pub const fn scaled(&self) -> &DecimalInt {
        &self.number.scaled
    }

    /// For a [verified](crate::Constant::verified) constant, returns the digits [as an
    /// integer](Self::scaled) modulo the prime
    /// [`VERIFICATION_PRIME`](binet_fibonacci::VERIFICATION_PRIME), as the verification computed
    /// that residue. Otherwise returns `None`. With the residue, a program can check any later copy
    /// of the digits, such as its own output.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::{Constant, Rounding}};
    ///
    /// let digits = Constant::default().verified().digits(5, Rounding::Truncate, &Job::new())?;
    /// assert_eq!(digits.verified_residue(), Some(335_988));
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[must_use]
    pub const fn verified_residue(&self) -> Option<u64> {
        self.verified_residue
    }

    /// Returns the `f64` nearest to these digits. With about 20 significant digits or more, that is
    /// almost always also the `f64` nearest to the constant itself.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// assert_eq!(binet::constant::reciprocal_fibonacci(3).to_f64(), 3.359);
    /// assert_eq!(binet::constant::reciprocal_fibonacci(100).to_f64(), 3.3598856662431777);
    /// ```
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        let nearest = |scaled: &DecimalInt, places: u64| -> f64 {
            let text = format!("{scaled}e-{places}");
            text.parse().expect("digits and an exponent are a float")
        };
        let places = self.places().min(DECISIVE_PLACES);
        let head = self.scaled().shr_digits(self.places() - places);
        let below = nearest(&head, places);
        if below == nearest(&(head + DecimalInt::from(1)), places) {
            below
        } else {
            nearest(self.scaled(), self.places())
        }
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = match f.precision().map(|places| places as u64) {
            Some(places) if places < self.places() => {
                // The constant is greater than its truncated digits, so an apparent tie rounds up.
                let mut truncated = self.number.clone();
                truncated.scaled -= DecimalInt::from(u64::from(self.is_rounded_up));
                &truncated.rounded_to(places)
            }
            _ => &self.number,
        };
        if f.width().is_some_and(|width| width as u64 > number.places) {
            return f.pad_integral(true, "", &format!("{number}"));
        } else if f.sign_plus() {
            f.write_char('+')?;
        }
        number.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn digits(text: &str) -> Digits {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let rounded = Rounded {
            scaled: [whole, fraction].concat().parse().unwrap(),
            is_up: false,
            verified_residue: None,
        };
        Digits::new(rounded, fraction.len() as u64)
    }

    #[test]
    fn a_format_means_what_it_does_for_a_float() {
        macro_rules! every_format {
            ($x:expr, $width:expr, $places:expr) => {
                format!(
                    "{0:1$}|{0:+}|{0:1$.2$}|{0:<+1$.2$}|{0:*^1$.2$}|{0:+01$.2$}|{0:.2$}",
                    $x, $width, $places
                )
            };
        }
        for text in ["3.359885666", "0.000999961", "1.999999996"] {
            let float: f64 = text.parse().unwrap();
            for (width, places) in (0..14).flat_map(|width| (0..10).map(move |p| (width, p))) {
                let expected = every_format!(float, width, places);
                assert_eq!(every_format!(digits(text), width, places), expected);
            }
        }
    }

    #[test]
    fn no_place_is_made_up() {
        assert_eq!(
            format!("{:.9}|{:5.2}", digits("3.359"), digits("0")),
            "3.359|    0"
        );
    }

    #[test]
    fn a_last_five_of_truncated_digits_rounds_up() {
        assert_eq!(format!("{:.5}", digits("3.359885")), "3.35989");
    }

    #[test]
    fn the_nearest_float_may_depend_on_the_last_place() {
        // 1 + 2^−53, halfway between two floats.
        let tie = "1.00000000000000011102230246251565404236316680908203125";
        let zeros = "0".repeat(100_000);
        assert_eq!(digits(&format!("{tie}{zeros}")).to_f64(), 1.0);
        assert_eq!(
            digits(&format!("{tie}{zeros}1")).to_f64(),
            1.0 + f64::EPSILON
        );
        assert_eq!(
            ["0", "3", "0.012"].map(|text| digits(text).to_f64()),
            [0.0, 3.0, 0.012]
        );
    }
}
