//! What a written number means.

use super::{Doubt, Fault, PackedDigits, Precision, ReadError, Written};
use binet::DecimalInt;
use std::iter;

/// A constant with more zeros than these before its digits is none of ours, and would cost time.
const MOST_PADDING: i64 = 1000;

/// An exact number whose digits are not joined yet.
#[derive(Debug)]
pub(super) struct Decimal {
    negative: bool,
    digits: PackedDigits,
    /// The zeros that its exponent appends.
    pub(super) zeros: u64,
    /// The digits that stand after the point. They are not all 0.
    pub(super) places: u64,
}

impl Decimal {
    pub(super) fn new(mut number: Written) -> Result<Self, ReadError> {
        let len = number.digits.len();
        let written_whole = number.point.unwrap_or(len);
        let whole = written_whole as i64 + number.exponent.unwrap_or(0);
        let kept = whole.max(0).unsigned_abs();
        let is_whole = (kept..len).all(|at| number.digits.get(at) == 0);
        if is_whole {
            // In much of Europe, `55.000` is 55000.
            if number.exponent.is_none() && written_whole <= 3 && len - written_whole == 3 {
                return Err(Fault::ThousandsPoint.at(number.start));
            }
            number.digits.truncate(kept);
        }
        Ok(Self {
            negative: number.negative,
            digits: number.digits,
            zeros: kept.saturating_sub(len),
            places: if is_whole {
                0
            } else {
                whole.abs_diff(len as i64)
            },
        })
    }

    pub(super) fn integer(number: Written) -> Result<Self, ReadError> {
        let start = number.start;
        match Self::new(number)? {
            decimal if decimal.places == 0 => Ok(decimal),
            _ => Err(Fault::NotWhole.at(start)),
        }
    }

    /// The bytes of its value.
    pub(super) fn memory(&self) -> u64 {
        self.digits.memory() + self.zeros / 2
    }

    /// The value times 10^`places`.
    pub(super) fn into_scaled(self) -> DecimalInt {
        let magnitude = match self.zeros {
            0 => self.digits.into_integer(),
            zeros => self.digits.into_integer().shl_digits(zeros),
        };
        if self.negative { -magnitude } else { magnitude }
    }
}

/// The radius of a ball: `digits` × 10^`exponent`.
#[derive(Debug)]
pub(crate) struct Radius {
    pub(crate) digits: DecimalInt,
    pub(crate) exponent: i64,
}

/// A constant: one digit before the point, and its places.
#[derive(Debug)]
pub(crate) struct Expansion {
    digits: PackedDigits,
    /// The count of `digits` before the point, which is 1 but for zeros that are left out or added.
    whole: i64,
    /// The file does not say where the point is.
    pub(crate) lacks_point: bool,
    pub(crate) radius: Option<Radius>,
    precision: Option<Precision>,
    doubt: Option<Doubt>,
}

impl Expansion {
    pub(super) fn new(number: Written) -> Result<Self, ReadError> {
        let len = number.digits.len();
        let lacks_point = number.point.is_none() && number.exponent.is_none();
        let whole = match lacks_point {
            true => 1,
            false => number.point.unwrap_or(len) as i64 + number.exponent.unwrap_or(0),
        };
        if !(-MOST_PADDING..=len as i64).contains(&whole)
            || (0..whole - 1).any(|at| number.digits.get(at as u64) != 0)
        {
            return Err(Fault::Magnitude.at(number.start));
        }
        Ok(Self {
            digits: number.digits,
            whole,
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

    /// The first place that may be no part of the number, and the reason.
    pub(crate) fn doubt(&self) -> Option<(u64, ReadError)> {
        let doubt = self.doubt?;
        let place = (doubt.after + 1).saturating_add_signed(-self.whole);
        Some((place, doubt.fault.at(doubt.position)))
    }

    pub(crate) fn memory(&self) -> u64 {
        self.digits.memory()
    }

    /// The digit before the point and then the places, in ASCII.
    pub(crate) fn into_digits(self) -> impl Iterator<Item = u8> {
        let [added, left_out] = [1 - self.whole, self.whole - 1].map(|n| n.max(0) as usize);
        iter::repeat_n(b'0', added).chain(self.digits.into_blocks().flatten().skip(left_out))
    }

    /// The value times 10^[`places`](Self::places).
    pub(crate) fn into_scaled(self) -> DecimalInt {
        self.digits.into_integer()
    }
}
