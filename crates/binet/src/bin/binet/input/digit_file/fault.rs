//! The errors from reading a file that should hold one number, and their messages.

use crate::input::text::Position;
use std::{fmt, io};

/// The reason why the number in a file could not be read.
#[derive(Debug)]
pub(crate) enum ReadError {
    Io(io::Error),
    At(Position, Fault),
    NoDigits,
    OutOfMemory,
}

/// What is wrong, or ambiguous, at one position in a file that should hold one number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Stray(char),
    /// The file ends in the middle of the number, as in `mpz(8320`.
    CutShort,
    SecondNumber,
    /// The file mentions a second number, such as the 55 of a line `Result: 55`, which may be the
    /// number that the user wants read, or a part of it.
    CompetingNumber,
    /// A number is split into groups of digits with irregular lengths: one group has `digits`
    /// digits, where an earlier one has `others` digits.
    Irregular {
        digits: u64,
        others: u64,
    },
    /// The digit groups could also be the items of a list, as in `144 233 377`.
    MayBeList,
    /// The last group of digits on a line is ambiguous. It may continue the number, or count the
    /// digits so far, like the `10` of `35988 56662 10`.
    MayBeCounter,
    /// The comma in an integer such as `1,3` may be a decimal point, or may separate two numbers.
    DecimalComma,
    /// The point in an integer such as `55.000` may be a thousands separator.
    ThousandsPoint,
    /// A line seems to end in a count of the number's digits so far, like `35988 56662 : 12`, but
    /// that count is wrong. The field is the true count.
    Counter(u64),
    NotWhole,
    /// The number has a minus sign, a decimal point or an exponent, where only digits are allowed.
    NotBare,
    /// The number has an error radius, as in `55 +/- 1`, where an exact number is needed.
    Ball,
    /// The number is too large or too small to be the constant or sum that it is checked against.
    Magnitude,
    /// In an OEIS b-file, which lists an index and one digit on each line, a line has the wrong
    /// form or index. The field is the expected index.
    Entry(i64),
    /// In an OEIS b-file, which lists an index and one digit on each line, the second index is less
    /// than the first.
    Descending,
}

impl Fault {
    pub(super) fn at(self, position: Position) -> ReadError {
        ReadError::At(position, self)
    }
}

impl ReadError {
    /// Whether this error may be due only to the blanks and line ends between a file's digits, as
    /// it is for `1 0 0 1`.
    pub(crate) fn may_be_due_to_spacing(&self) -> bool {
        matches!(self, Self::At(_, fault) if !matches!(fault, Fault::Stray(_)))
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
            Self::NoDigits => f.write_str("no number was found in it"),
            Self::OutOfMemory => f.write_str("its digits do not fit in memory"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Stray(char::REPLACEMENT_CHARACTER) => {
                f.write_str("unexpected byte; the file must be text in UTF-8 or UTF-16")
            }
            Self::Stray(c) => write!(f, "unexpected character {c:?}"),
            Self::CutShort => f.write_str("the file ends in the middle of the number"),
            Self::SecondNumber => {
                f.write_str("the file holds more than one number; remove all but one")
            }
            Self::CompetingNumber => f.write_str(
                "the file holds more than one number; \
                 if you do not want this one, remove it or start its line with #",
            ),
            Self::Irregular { digits, others } => write!(
                f,
                "a digit group of length {digits} follows one of length {others}, \
                 so digits are missing or the file holds more than one number"
            ),
            Self::MayBeList => f.write_str(
                "the file seems to hold more than one number; \
                 if it is one number, remove the separators between its digit groups",
            ),
            Self::MayBeCounter => f.write_str(
                "this digit group may continue the number, or count the digits before it; \
                     join it to the number, or remove it",
            ),
            Self::DecimalComma => f.write_str(
                "this may be a decimal comma, or the file may hold more than one number; \
                 write one integer, without the comma",
            ),
            Self::ThousandsPoint => f.write_str(
                "the point may be a decimal point or a thousands separator; \
                 write 55 or 55000, not 55.000",
            ),
            Self::Counter(count) => write!(
                f,
                "this number seems to count the digits before it, but there are {count}; \
                 check for missing or extra digits"
            ),
            Self::NotWhole => {
                f.write_str("the number has a fractional part, but an integer is needed")
            }
            Self::NotBare => f.write_str("the digits must have no sign, point or exponent"),
            Self::Ball => {
                f.write_str("the number has an error bound (+/-), but an exact number is needed")
            }
            Self::Magnitude => f.write_str(
                "the number is too large or too small to be this sum; \
                 check its decimal point and exponent, or the first index of an OEIS b-file",
            ),
            Self::Entry(index) => write!(
                f,
                "this line of the OEIS b-file must have the index {index} and one digit"
            ),
            Self::Descending => f.write_str(
                "the indices decrease, but in an OEIS b-file they must increase; \
                     reverse the order of the lines",
            ),
        }
    }
}
