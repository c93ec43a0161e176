//! What a written number means.

use super::fault::{Fault, ReadError};
use super::packed::PackedDigits;
use super::written::{Doubt, Precision, Radius, Written};
use binet::DecimalInt;
use std::iter;

/// A constant with more zeros than these before its digits is none of the sums, and would cost time.
const MOST_PADDING: i64 = 1000;

/// An exact number whose digits are not joined yet.
#[derive(Debug)]
pub(crate) struct Decimal {
    negative: bool,
    digits: PackedDigits,
    /// The zeros that its exponent appends.
    pub(crate) zeros: u64,
    /// The digits that stand after the point. They are not all 0.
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

    /// The digits of [`into_scaled`](Self::into_scaled).
    pub(crate) fn len(&self) -> u64 {
        self.digits.len() + self.zeros
    }

    /// The value times 10^`places`.
    pub(crate) fn into_scaled(self) -> DecimalInt {
        let magnitude = match self.zeros {
            0 => self.digits.into_integer(),
            zeros => self.digits.into_integer().shl_digits(zeros),
        };
        if self.negative { -magnitude } else { magnitude }
    }
}

impl Written {
    /// The digits as they stand, leading zeros included, if nothing else belongs to the number.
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

/// What stands before the point of the sum that a file is compared with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outline {
    /// One digit, and no sign.
    BelowTen,
    /// So many digits, or one more after rounding, and perhaps a sign.
    Signed(u64),
}

impl Outline {
    /// The digits of the sum before its point, and the most that a file may have there.
    pub(crate) fn whole_digits(self) -> [u64; 2] {
        match self {
            Self::BelowTen => [1, 1],
            Self::Signed(digits) => [digits, digits + 1],
        }
    }
}

/// A constant or a sum: a few digits before the point, and its places.
#[derive(Debug)]
pub(crate) struct Expansion {
    pub(crate) negative: bool,
    digits: PackedDigits,
    /// How many of the `digits` stand before the point, leading zeros included.
    whole: i64,
    /// The digits before the point that are compared.
    width: i64,
    /// The file does not say where the point is.
    pub(crate) lacks_point: bool,
    pub(crate) radius: Option<Radius>,
    precision: Option<Precision>,
    doubt: Option<Doubt>,
}

impl Expansion {
    pub(crate) fn new(number: Written, outline: Outline) -> Result<Self, ReadError> {
        let (len, [usual, width]) = (
            number.digits.len(),
            outline.whole_digits().map(u64::cast_signed),
        );
        let lacks_point = number.point.is_none() && number.exponent.is_none();
        let whole = match lacks_point {
            true => usual,
            false => number.point.unwrap_or(len) as i64 + number.exponent.unwrap_or(0),
        };
        if number.negative && outline == Outline::BelowTen {
            return Err(Fault::Stray('-').at(number.start));
        } else if !(-MOST_PADDING..=len as i64).contains(&whole)
            || (0..whole - width).any(|at| number.digits.get(at as u64) != 0)
        {
            return Err(Fault::Magnitude.at(number.start));
        }
        Ok(Self {
            negative: number.negative,
            digits: number.digits,
            whole,
            width,
            lacks_point,
            radius: number.radius,
            precision: number.precision,
            doubt: number.doubt,
        })
    }

    /// Says that the constant is below 1, so that digits without a point may leave out its 0.
    pub(crate) fn expect_below_one(&mut self) {
        if self.lacks_point && self.digits.get(0) != 0 {
            self.whole = 0;
        }
    }

    pub(crate) fn places(&self) -> u64 {
        self.digits.len().saturating_add_signed(-self.whole)
    }

    /// The places that the file claims to be right, if it says.
    pub(crate) fn stated_places(&self) -> Option<u64> {
        Some(match self.precision? {
            Precision::Places(places) => places,
            Precision::Significant(digits) => {
                let zeros = (0..self.digits.len()).take_while(|&at| self.digits.get(at) == 0);
                (digits + zeros.count() as u64).saturating_add_signed(-self.whole)
            }
        })
    }

    /// The first place whose digit may not belong to the number, and the error if it does not.
    pub(crate) fn doubt(&self) -> Option<(u64, ReadError)> {
        let doubt = self.doubt?;
        let place = (doubt.after + 1).saturating_add_signed(-self.whole);
        Some((place, doubt.fault.at(doubt.position)))
    }

    pub(crate) fn memory(&self) -> u64 {
        self.digits.memory()
    }

    /// The digits before the point and then the places, in ASCII.
    pub(crate) fn into_digits(self) -> impl Iterator<Item = u8> {
        let [added, left_out] =
            [self.width - self.whole, self.whole - self.width].map(|n| n.max(0) as usize);
        iter::repeat_n(b'0', added).chain(self.digits.into_blocks().flatten().skip(left_out))
    }

    /// The value times 10^[`places`](Self::places).
    pub(crate) fn into_scaled(self) -> DecimalInt {
        let magnitude = self.digits.into_integer();
        if self.negative { -magnitude } else { magnitude }
    }
}
