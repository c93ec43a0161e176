//! A number as a file has it, before it is given a meaning.

use super::{fault::Fault, packed::PackedDigits, text::Position};
use binet::DecimalInt;

/// What the file is expected to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// A number that is taken as it stands, so nothing about it may be in doubt.
    Exact,
    /// A number below 10. If only some places are wanted, a fault after them is ignored.
    Constant { wanted: Option<u64> },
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
    /// The numbers of the lines of words that were passed over, not counting `#` comments.
    pub(crate) lines_of_words: Vec<u64>,
}

/// The last digits of a constant's file, where they may be something else, such as a counter. If
/// they agree with the constant they count as its digits, and otherwise the file is refused.
#[derive(Clone, Copy, Debug)]
pub(super) struct Doubt {
    /// The count of the digits before the doubtful ones.
    pub(super) after: u64,
    /// Where and why the file is refused.
    pub(super) error: (Position, Fault),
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
