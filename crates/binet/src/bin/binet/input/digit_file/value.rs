//! Interprets a number that was read from a file, either as an exact number ([`Decimal`]) or as the
//! digits of a constant that are to be checked ([`Expansion`]).

use super::fault::{Fault, ReadError};
use super::packed::PackedDigits;
use super::written::{Ambiguity, Precision, Radius, Written};
use crate::input::text::Position;
use binet::DecimalInt;
use std::iter;

/// The most zeros that a negative exponent, as in `2.5e-9`, may put after the decimal point of a
/// file's number, beyond the zeros that the true sum has there. A file with more is refused, since
/// the sum would have to be computed to that many places only to find the file wrong.
const MOST_PADDING: i64 = 1000;

/// An exact decimal number from a file, whose digits are not yet converted to an integer. In terms
/// of its fields, the absolute value is `digits` × 10^(`zeros` − `places`).
#[derive(Debug)]
pub(crate) struct Decimal {
    negative: bool,
    digits: PackedDigits,
    /// The number of zeros that this number's exponent appends to its written digits: 2 for
    /// `1.5e3`, which is 1500.
    pub(crate) zeros: u64,
    /// How many digits this number has after its decimal point, once its exponent is applied: 3 for
    /// `1.25e-1`. It is 0 if all those digits are zeros, as in `55.00`.
    pub(crate) places: u64,
}

impl Decimal {
    pub(crate) fn new(mut number: Written) -> Self {
        let len = number.digits.len();
        let whole = number.point.unwrap_or(len) as i64 + number.exponent.unwrap_or(0);
        let kept = whole.max(0).unsigned_abs();
        let is_whole = (kept..len).all(|at| number.digits.get(at) == 0);
        if is_whole {
            number.digits.truncate(kept);
        }
        let places = (!is_whole).then(|| whole.abs_diff(len as i64));
        Self {
            negative: number.negative,
            digits: number.digits,
            zeros: kept.saturating_sub(len),
            places: places.unwrap_or(0),
        }
    }

    /// Interprets `number` as an integer. Fails if it has a fraction, or if its point may be a
    /// thousands separator.
    pub(crate) fn integer(number: Written) -> Result<Self, ReadError> {
        let (start, len) = (number.start, number.digits.len());
        // In much of Europe, `55.000` is 55000.
        let may_be_thousands =
            number.exponent.is_none() && number.point.is_some_and(|at| at <= 3 && at + 3 == len);
        match Self::new(number) {
            decimal if decimal.places > 0 => Err(Fault::NotWhole.at(start)),
            _ if may_be_thousands => Err(Fault::ThousandsPoint.at(start)),
            decimal => Ok(decimal),
        }
    }

    /// The number of digits in this number when it is written with no exponent and its point is
    /// removed: 3 for `1.25`, and 4 for `1.5e3`. Leading zeros count only if the file has them.
    pub(crate) fn len(&self) -> u64 {
        self.digits.len() + self.zeros
    }

    /// Returns this number without its decimal point, as an integer: −125 for `-1.25`. That is the
    /// number times 10^`self.places`.
    pub(crate) fn into_scaled(self) -> DecimalInt {
        let magnitude = match self.zeros {
            0 => self.digits.into_integer(),
            zeros => self.digits.into_integer().shl_digits(zeros),
        };
        if self.negative { -magnitude } else { magnitude }
    }
}

impl Written {
    /// Returns the number's digits as a string, including leading zeros. Fails if the number has a
    /// minus sign, a decimal point or an exponent.
    pub(crate) fn into_bare_digits(self) -> Result<String, ReadError> {
        if self.negative || self.point.is_some() || self.exponent.is_some() {
            return Err(Fault::NotBare.at(self.start));
        }
        let mut digits = String::with_capacity(self.len() as usize);
        digits.extend(self.digits.into_blocks().flatten().map(char::from));
        Ok(digits)
    }

    pub(crate) fn len(&self) -> u64 {
        self.digits.len()
    }
}

/// The sign and the count of digits that the number in a file may have before its decimal point.
/// These depend on the true value of the sum that the file is checked against.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outline {
    /// The sum that a file is checked against is between 0.1 and 10. So the file's number has
    /// one digit before its point, and no minus sign.
    BelowTen,
    /// The sum that a file is checked against may be negative, and the field is the number of
    /// digits before its point. The file's number may have one digit more, since rounding can turn
    /// 9.99 into 10.0.
    Signed(u64),
}

impl Outline {
    /// Returns two counts of digits before the decimal point, for checking a file against a sum:
    /// first how many the sum has, and then the most that the file's number may have.
    pub(crate) fn whole_digits(self) -> [u64; 2] {
        match self {
            Self::BelowTen => [1, 1],
            Self::Signed(digits) => [digits, digits + 1],
        }
    }
}

/// The decimal expansion of a constant or a sum as a file gives it, ready to be compared with the
/// true digits.
#[derive(Debug)]
pub(crate) struct Expansion {
    start: Position,
    pub(crate) negative: bool,
    digits: PackedDigits,
    /// How many of the digits from the file stand before the decimal point, including leading
    /// zeros. It is negative if an exponent puts zeros between the point and the digits: −1 for
    /// `2.5e-2`.
    whole: i64,
    /// How many digits before the decimal point are compared when a file's digits are checked
    /// against a constant. The file's digits are padded with leading zeros, or stripped of them, to
    /// reach this width.
    width: i64,
    /// Whether the file gives a constant's digits with no decimal point, exponent or error radius,
    /// like `335988` for 3.35988. The point is then assumed to be where the constant has it.
    pub(crate) lacks_point: bool,
    pub(crate) radius: Option<Radius>,
    precision: Option<Precision>,
    ambiguity: Option<Ambiguity>,
}

impl Expansion {
    /// Interprets `number`, which was read from a file, as the digits of a constant. `outline` says
    /// whether it may be negative, and how many digits it may have before its point. Fails if
    /// `number` does not fit `outline`.
    pub(crate) fn new(number: Written, outline: Outline) -> Result<Self, ReadError> {
        let (len, [usual, width]) = (
            number.digits.len(),
            outline.whole_digits().map(u64::cast_signed),
        );
        let lacks_point =
            number.point.is_none() && number.exponent.is_none() && number.radius.is_none();
        let whole = match lacks_point {
            true => usual,
            false => number.point.unwrap_or(len) as i64 + number.exponent.unwrap_or(0),
        };
        if number.negative && outline == Outline::BelowTen {
            return Err(Fault::Stray('-').at(number.start));
        } else if whole > len as i64
            || whole < -MOST_PADDING && outline == Outline::BelowTen
            || (0..whole - width).any(|at| number.digits.get(at as u64) != 0)
        {
            return Err(Fault::Magnitude.at(number.start));
        }
        Ok(Self {
            start: number.start,
            negative: number.negative,
            digits: number.digits,
            whole,
            width,
            lacks_point,
            radius: number.radius,
            precision: number.precision,
            ambiguity: number.ambiguity,
        })
    }

    /// Adjusts these digits from a file for a check against a constant whose absolute value is
    /// below 1. A file with no decimal point may then leave out the leading 0, so `289` is read as
    /// 0.289.
    pub(crate) fn expect_below_one(&mut self) {
        if self.lacks_point && self.digits.get(0) != 0 {
            self.whole = 0;
        }
    }

    /// Returns how many zeros the file's digits start with, ignoring any point: 2 for `0.0985` and
    /// for `00985`. Returns `None` if all the digits are zeros.
    pub(crate) fn leading_zeros(&self) -> Option<u64> {
        (0..self.digits.len()).find(|&at| self.digits.get(at) != 0)
    }

    /// Places the decimal point in a file that has none, for a check against a sum below 1 whose
    /// first non-zero digit is `digit`, at the decimal place `place` (counted from 1).
    ///
    /// The file may start at the units, at the first place, or at `digit`: 0.0985 may be `00985`,
    /// `0985` or `985`. A file that starts in any other way is left unchanged.
    pub(crate) fn align(&mut self, place: i64, digit: u8) {
        let Some(zeros) = self.leading_zeros() else {
            return;
        };
        let is_last_non_zero = || (zeros + 1..self.digits.len()).all(|at| self.digits.get(at) == 0);
        let place = match self.digits.get(zeros) {
            first if first == digit => place,
            // Rounding may carry into the place before, as from 0.0996 to 0.100.
            1 if digit >= 5 && is_last_non_zero() => place - 1,
            _ => return,
        };
        let whole = zeros as i64 + 1 - place;
        if zeros == 0 || matches!(whole, 0 | 1) {
            self.whole = whole;
        }
    }

    /// If the file's number has a very negative exponent, as in `6.9e-1254`, returns how many
    /// decimal places of the true sum must be 0 for the file to be worth checking. It also returns
    /// the error to report if they are not.
    pub(crate) fn required_zeros(&self) -> Option<(u64, ReadError)> {
        let zeros = -self.whole - MOST_PADDING;
        (zeros > 0).then(|| (zeros.unsigned_abs(), Fault::Magnitude.at(self.start)))
    }

    pub(crate) fn places(&self) -> u64 {
        self.digits.len().saturating_add_signed(-self.whole)
    }

    /// Returns how many decimal places the file claims to be right, by a precision mark in
    /// Mathematica's style. Returns `None` if it has no such mark (a backtick and a count after the
    /// digits).
    pub(crate) fn stated_places(&self) -> Option<u64> {
        Some(match self.precision? {
            Precision::Places(places) => places,
            Precision::Significant(digits) => {
                let zeros = self.leading_zeros().unwrap_or(self.digits.len());
                (digits + zeros).saturating_add_signed(-self.whole)
            }
        })
    }

    /// If some of the file's digits may not belong to its number, like the `7` of `3.3598856662 7`,
    /// returns the decimal place of the first such digit (counted from 1) and an error that says
    /// why. If the file differs from the true constant there or later, the caller reports that
    /// error and not a wrong digit.
    pub(crate) fn ambiguity(&self) -> Option<(u64, ReadError)> {
        let ambiguity = self.ambiguity?;
        let place = (ambiguity.after + 1).saturating_add_signed(-self.whole);
        Some((place, ambiguity.fault.at(ambiguity.position)))
    }

    pub(crate) fn memory(&self) -> u64 {
        self.digits.memory()
    }

    /// Returns this number's digits in ASCII, with no sign or point, for comparison with a
    /// constant. Leading zeros are added or removed so that exactly `self.width` digits come from
    /// before the point.
    pub(crate) fn into_digits(self) -> impl Iterator<Item = u8> {
        let [added, left_out] =
            [self.width - self.whole, self.whole - self.width].map(|n| n.max(0) as usize);
        iter::repeat_n(b'0', added).chain(self.digits.into_blocks().flatten().skip(left_out))
    }

    /// Returns this number without its decimal point, as an integer: 3359 for `3.359`. That is the
    /// number times 10^[`places`](Self::places).
    pub(crate) fn into_scaled(self) -> DecimalInt {
        let magnitude = self.digits.into_integer();
        if self.negative { -magnitude } else { magnitude }
    }
}
