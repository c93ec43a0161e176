//! Why a file is refused.

use crate::input::text::Position;
use std::{fmt, io};

#[derive(Debug)]
pub(crate) enum ReadError {
    Io(io::Error),
    At(Position, Fault),
    NoDigits,
    OutOfMemory,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Stray(char),
    /// The file ends where more must follow.
    CutShort,
    SecondNumber,
    /// A number among the words may be the one that is meant.
    Rival,
    /// A piece has `digits` digits, and one before it `others`.
    Irregular {
        digits: u64,
        others: u64,
    },
    /// The pieces are regular, but they could also be the items of a list.
    MayBeList,
    MayBeCounter,
    DecimalComma,
    ThousandsPoint,
    /// A row's counter is not this count of the digits so far.
    Counter(u64),
    NotWhole,
    /// Digits alone are needed.
    NotBare,
    Ball,
    /// The number is too large or too small for the sum.
    Magnitude,
    /// A line of a b-file is not this index and one digit.
    Entry(i64),
    /// A constant's b-file starts at this index.
    Offset(i64),
    Descending,
}

impl Fault {
    pub(super) fn at(self, position: Position) -> ReadError {
        ReadError::At(position, self)
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl std::error::Error for ReadError {}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::At(position, fault) => write!(f, "{position}: {fault}"),
            Self::NoDigits => f.write_str("it holds no digits"),
            Self::OutOfMemory => f.write_str("its digits do not fit in memory"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Stray(char::REPLACEMENT_CHARACTER) => {
                f.write_str("stray byte, which is not text in UTF-8 or UTF-16")
            }
            Self::Stray(c) => write!(f, "stray character {c:?}"),
            Self::CutShort => f.write_str("the file ends before the number does"),
            Self::SecondNumber => f.write_str("the file holds more than one number"),
            Self::Rival => f.write_str(
                "the file holds more than one number; if this one is not meant, \
                 remove it or start its line with #",
            ),
            Self::Irregular { digits, others } => write!(
                f,
                "a piece of length {digits} follows one of length {others}, \
                 so digits are missing or the file holds more than one number"
            ),
            Self::MayBeList => f.write_str(
                "the file seems to hold more than one number; if it is one, join its pieces",
            ),
            Self::MayBeCounter => {
                f.write_str("this may be more digits, or the count of those before it")
            }
            Self::DecimalComma => f.write_str(
                "this may be a decimal comma, or part more than one number; \
                 if the number is whole, remove it",
            ),
            Self::ThousandsPoint => f.write_str(
                "the point may mark a fraction or the thousands; write the number without it",
            ),
            Self::Counter(count) => write!(
                f,
                "this seems to count the digits before it, but there are {count}"
            ),
            Self::NotWhole => f.write_str("the number has a fraction, and an integer is needed"),
            Self::NotBare => f.write_str("the digits must have no sign, point or exponent"),
            Self::Ball => f.write_str("the number has a radius, and an exact one is needed"),
            Self::Magnitude => f.write_str("the number is not of the size of the sum"),
            Self::Entry(index) => write!(
                f,
                "this line of the b-file should be the index {index} and one digit"
            ),
            Self::Offset(index) => write!(
                f,
                "the b-file of a constant starts at index 0 or 1, not {index}"
            ),
            Self::Descending => {
                f.write_str("the indices are in descending order, and a b-file's must ascend")
            }
        }
    }
}
