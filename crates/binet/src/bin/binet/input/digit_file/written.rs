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
    /// The file may hold any number, such as an input that is given as `@FILE`, so its value cannot
    /// show whether it was read rightly. A file that could be either one number or a list, like
    /// `144 233 377`, is therefore refused.
    Exact,
    /// The file should hold a Fibonacci number. If its groups of digits could also be separate
    /// numbers, they are accepted as one provided that, joined, they are a Fibonacci number.
    Term,
    /// The file holds digits of a constant, which will be checked against the true value. If
    /// `wanted` is given, only that many decimal places are checked, and a syntax error after them
    /// is ignored.
    Constant { wanted: Option<u64> },
}

impl Kind {
    /// Whether the file is expected to hold an exact number, such as an integer, and not the first
    /// digits of a constant.
    pub(super) fn is_exact(self) -> bool {
        !matches!(self, Self::Constant { .. })
    }

    /// Returns a memory estimate, in bytes, for reading a number of this kind with `digits` digits.
    ///
    /// A constant's digits are only stored, two to a byte. An exact number takes four times as
    /// much, because its digits are also converted to an integer. At its peak, that conversion
    /// holds the digits, the integer's two halves, a shifted copy of one half, and the result.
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
    /// How many of the number's digits come before its decimal point, or `None` if it is written
    /// without a point.
    pub(crate) point: Option<u64>,
    pub(super) exponent: Option<i64>,
    pub(super) precision: Option<Precision>,
    pub(super) radius: Option<Radius>,
    /// The number of groups into which the file splits the number's digits, on both sides of the
    /// point: 2 for `832,040`.
    pub(crate) groups: u64,
    pub(super) ambiguity: Option<Ambiguity>,
    /// How many of the number's digits are on its first line, if that line has text and then a few
    /// digits, and the number continues below. Otherwise it is `None`. Those digits may really be
    /// the end of a title, as in `Fibonacci number 1000`.
    pub(super) digits_on_label_line: Option<u64>,
    /// The line numbers of the lines of prose, such as titles, that were skipped above and below
    /// the number in its file. Blank lines and `#` comments are not included.
    pub(crate) skipped_lines: Vec<u64>,
}

impl Written {
    /// If the file's digits may not all belong to one number, as with `144 233 377`, returns the
    /// reason as an error and clears it from `self`. The caller reports the error unless the joined
    /// digits prove right, for example by being a Fibonacci number.
    pub(crate) fn take_ambiguity(&mut self) -> Option<ReadError> {
        self.ambiguity
            .take()
            .map(|ambiguity| ambiguity.fault.at(ambiguity.position))
    }

    /// Returns how many digits this number has below its first line, if that line may really be a
    /// title that ends in digits, such as `Fibonacci number 1000`. Returns `None` if the line
    /// cannot be a title, if at most 15 (`MOST_DIGITS`) digits are below it, or if the number has a
    /// point or an exponent.
    pub(crate) fn digits_below_the_label(&self) -> Option<u64> {
        let below = self.digits.len().checked_sub(self.digits_on_label_line?)?;
        (below > MOST_DIGITS && self.point.is_none() && self.exponent.is_none()).then_some(below)
    }
}

/// The first indication that the digits in a file may not all belong to one number, with its
/// position and reason. The file is refused for that reason, unless the joined digits turn out to
/// be a Fibonacci number or to agree with the constant that is being checked.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ambiguity {
    /// How many digits of the file's number come before the first digit that may not belong to it:
    /// 11 for `3.3598856662 7`.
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
