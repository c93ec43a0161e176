//! A number as a file has it, before it is given a meaning.

use super::{
    fault::{Fault, ReadError},
    packed::PackedDigits,
    words::MOST_DIGITS,
};
use crate::input::text::Position;
use binet::DecimalInt;

/// What the file is expected to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// A number that is taken as it stands, so nothing about it may be in doubt.
    Exact,
    /// An integer that is to be recognised as a Fibonacci number, which settles any doubt.
    Term,
    /// A constant or a sum. If only some places are wanted, a fault after them is ignored.
    Constant { wanted: Option<u64> },
}

impl Kind {
    pub(super) fn is_exact(self) -> bool {
        !matches!(self, Self::Constant { .. })
    }

    /// The bytes for reading so many digits, at two to a byte. The last join of an exact number holds
    /// them four times: the digits, its two halves, one of them shifted, and their sum.
    pub(crate) fn memory(self, digits: u64) -> u128 {
        u128::from(digits / 2) * if self.is_exact() { 4 } else { 1 }
    }
}

/// A number as its file has it.
#[derive(Debug, Default)]
pub(crate) struct Written {
    pub(crate) start: Position,
    pub(super) negative: bool,
    pub(super) digits: PackedDigits,
    /// The count of digits before the point.
    pub(crate) point: Option<u64>,
    pub(super) exponent: Option<i64>,
    pub(super) precision: Option<Precision>,
    pub(super) radius: Option<Radius>,
    /// The number of groups and lines that were joined.
    pub(crate) pieces: u64,
    pub(super) doubt: Option<Doubt>,
    /// The count of digits on the label's line, if they are few and more follow below.
    pub(super) beside_the_label: Option<u64>,
    /// The numbers of the lines of words that were passed over, not counting `#` comments.
    pub(crate) lines_of_words: Vec<u64>,
}

impl Written {
    /// The reason to refuse the number, unless its value confirms the reading.
    pub(crate) fn take_doubt(&mut self) -> Option<ReadError> {
        self.doubt
            .take()
            .map(|doubt| doubt.fault.at(doubt.position))
    }

    /// The count of an integer's last digits that may be the whole number, with a title above them.
    pub(crate) fn digits_below_the_label(&self) -> Option<u64> {
        let below = self.digits.len().checked_sub(self.beside_the_label?)?;
        (below > MOST_DIGITS && self.point.is_none() && self.exponent.is_none()).then_some(below)
    }
}

/// The first place where the digits may not be one number. The file is refused there, unless they
/// turn out to be a Fibonacci number or to agree with the constant.
#[derive(Clone, Copy, Debug)]
pub(super) struct Doubt {
    /// The count of the digits before the doubtful ones.
    pub(super) after: u64,
    pub(super) position: Position,
    pub(super) fault: Fault,
}

/// Mathematica prints more digits than it vouches for, and marks how many those are.
#[derive(Clone, Copy, Debug)]
pub(super) enum Precision {
    Significant(u64),
    Places(u64),
}

/// The radius of a ball: `digits` × 10^`exponent`.
#[derive(Debug)]
pub(crate) struct Radius {
    pub(crate) digits: DecimalInt,
    pub(crate) exponent: i64,
}
