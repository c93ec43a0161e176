//! Defines [`Written`], the parts of a number as they were read from a file, and [`Kind`], the sort
//! of number that the caller expects.

use super::{
    fault::{Fault, ReadError},
    packed::PackedDigits,
    text_lines::MOST_DIGITS,
};
use crate::input::text::Position;
use binet::DecimalInt;

/// The kind of number that a file is expected to hold. It decides which notations are allowed, and
/// what happens if the file can be read in more than one way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// An exact number that may have any value, such as an `@FILE` argument. The value cannot show
    /// whether the file was read as intended, so a file that can be read in more than one way is
    /// refused.
    Exact,
    /// An integer that is expected to be a Fibonacci number. If it is one, that confirms the
    /// reading of a file whose digit groups might also have been separate numbers.
    Term,
    /// The digits of a constant or a sum, to be checked against the true value. If `wanted` is
    /// given, only that number of decimal places is checked, and a fault after them is ignored.
    Constant { wanted: Option<u64> },
}

impl Kind {
    /// Whether the number is an exact value (`Kind::Exact` or `Kind::Term`), and not the first
    /// digits of a constant.
    pub(super) fn is_exact(self) -> bool {
        !matches!(self, Self::Constant { .. })
    }

    /// Returns a memory estimate, in bytes, for reading a number of `digits` digits. The digits are
    /// stored two to a byte.
    ///
    /// An exact number takes four times as much, because it is also converted to an integer. The
    /// last step of that holds the digits, the integer's two halves, a shifted copy of one half,
    /// and the sum.
    pub(crate) fn memory(self, digits: u64) -> u128 {
        u128::from(digits / 2) * if self.is_exact() { 4 } else { 1 }
    }
}

/// The parts of a number as they were read from a file, before they are interpreted as an integer
/// or a constant.
#[derive(Debug, Default)]
pub(crate) struct Written {
    pub(crate) start: Position,
    pub(super) negative: bool,
    pub(super) digits: PackedDigits,
    /// The number of digits before the decimal point, or `None` if the file has no point.
    pub(crate) point: Option<u64>,
    pub(super) exponent: Option<i64>,
    pub(super) precision: Option<Precision>,
    pub(super) radius: Option<Radius>,
    /// The number of digit groups that were joined, on both sides of the point: 2 for `832,040`.
    pub(crate) groups: u64,
    pub(super) ambiguity: Option<Ambiguity>,
    /// If the number starts with a few digits after a label and continues on the next line, the
    /// number of digits on the label's line. They may really be the end of a title, as in
    /// `Fibonacci number 1000`.
    pub(super) digits_on_label_line: Option<u64>,
    /// The line numbers of the lines of text that were skipped above and below the number. Blank
    /// lines and `#` comments are not included.
    pub(crate) skipped_lines: Vec<u64>,
}

impl Written {
    /// If the file can be read in more than one way, removes the record of that and returns it as
    /// an error. The caller reports the error unless the value shows that the reading was right,
    /// for example by being a Fibonacci number.
    pub(crate) fn take_ambiguity(&mut self) -> Option<ReadError> {
        self.ambiguity
            .take()
            .map(|ambiguity| ambiguity.fault.at(ambiguity.position))
    }

    /// Returns how many digits are left if the number's first line is really a title that ends in
    /// digits, such as `Fibonacci number 1000`. Returns `None` if that line cannot be a title, if
    /// at most `MOST_DIGITS` digits would be left, or if the number has a point or an exponent.
    pub(crate) fn digits_below_the_label(&self) -> Option<u64> {
        let below = self.digits.len().checked_sub(self.digits_on_label_line?)?;
        (below > MOST_DIGITS && self.point.is_none() && self.exponent.is_none()).then_some(below)
    }
}

/// The first indication that the digits in a file may not all belong to one number. The file is
/// refused with `fault`, unless the joined digits turn out to be a Fibonacci number or to agree
/// with the constant that is being checked.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ambiguity {
    /// How many digits of the number come before the first one that may not belong to it.
    pub(super) after: u64,
    pub(super) position: Position,
    pub(super) fault: Fault,
}

/// How many of a number's digits are reliable, according to the file. Mathematica prints more
/// digits than are reliable, and states this count after a backtick.
#[derive(Clone, Copy, Debug)]
pub(super) enum Precision {
    /// The number of reliable significant digits, which Mathematica writes after one backtick.
    Significant(u64),
    /// The number of reliable decimal places, which Mathematica writes after two backticks.
    Places(u64),
}

/// The error radius of a number, such as the `4.4e-11` of `3.3598856662 +/- 4.4e-11`. Its value is
/// `digits` × 10^`exponent`.
#[derive(Debug)]
pub(crate) struct Radius {
    pub(crate) digits: DecimalInt,
    pub(crate) exponent: i64,
}
