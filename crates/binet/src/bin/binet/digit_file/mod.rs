//! The one reader of digit files. It reads its source once, so a pipe will do, and keeps only the
//! digits. docs/digit-files.md states its model, whose parts are, from the outside in:
//!
//! | module | reads or judges |
//! |---|---|
//! | `surroundings`, `words` | the lines of words around the number, and its label |
//! | `notation` | its wrapper, sign, point, exponent and radius |
//! | `pieces`, `layout` | its groups and lines, and whether they belong together |
//! | `value` | what all that means as an integer or as a constant |

mod b_file;
mod encoding;
mod fault;
mod input;
mod layout;
mod list;
mod notation;
mod packed;
mod pieces;
mod surroundings;
#[cfg(test)]
mod tests;
mod text;
mod value;
mod words;

pub(crate) use input::{
    name, read_decimal, read_expansion, read_integer, read_integer_as_written, read_list,
};
pub(crate) use value::{Expansion, Radius};

use fault::{Fault, ReadError};
use notation::Precision;
use packed::PackedDigits;
use std::io::Read;
use surroundings::Surroundings;
use text::{Position, Text};

/// What the file is expected to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// A number that is taken as it stands, so nothing about it may be in doubt.
    Exact,
    /// A number below 10. If only some places are wanted, a fault after them is no matter.
    Constant { wanted: Option<u64> },
}

/// A number as its file has it.
#[derive(Debug, Default)]
struct Written {
    start: Position,
    negative: bool,
    digits: PackedDigits,
    /// The count of digits before the point.
    point: Option<u64>,
    exponent: Option<i64>,
    precision: Option<Precision>,
    radius: Option<Radius>,
    /// The groups and lines that were joined.
    pieces: u64,
    doubt: Option<Doubt>,
    /// The lines of words that were passed over, but for `#` comments.
    lines_of_words: Vec<u64>,
}

/// Digits at the end that may be no part of a constant. They are if they are right.
#[derive(Clone, Copy, Debug)]
struct Doubt {
    /// The count of digits before them.
    after: u64,
    position: Position,
    fault: Fault,
}

impl Written {
    /// Reads to the end, holding no more digits than fit in `max_memory` bytes.
    fn read(source: impl Read, kind: Kind, max_memory: u64) -> Result<Self, ReadError> {
        let mut reader = Reader {
            text: Text::new(source)?,
            kind,
            max_memory,
            number: Self::default(),
            surroundings: Surroundings::default(),
            settled: 0,
            ends_flush: false,
        };
        reader.go_to_the_number()?;
        match reader.read_number() {
            Err(ReadError::At(position, fault)) if reader.has_the_wanted_places() => {
                reader.number.doubt = Some(Doubt {
                    after: reader.settled,
                    position,
                    fault,
                });
            }
            outcome => outcome?,
        }
        reader.finish()
    }
}

struct Reader<R> {
    text: Text<R>,
    kind: Kind,
    max_memory: u64,
    number: Written,
    surroundings: Surroundings,
    /// The count of digits that belong to the number whatever follows.
    settled: u64,
    /// The last piece is a full one, so the number might have begun earlier or go on.
    ends_flush: bool,
}

impl<R: Read> Reader<R> {
    fn read_number(&mut self) -> Result<(), ReadError> {
        self.number.start = self.text.position();
        match b_file::first_indices(self.text.window()?) {
            Some(indices) => self.read_b_file(indices)?,
            None => self.read_notation()?,
        }
        self.go_to_the_end()
    }

    fn has_the_wanted_places(&self) -> bool {
        let before_the_places = self.number.point.unwrap_or(1);
        let places = self.number.digits.len().checked_sub(before_the_places);
        matches!(self.kind, Kind::Constant { wanted: Some(wanted) } if places >= Some(wanted))
    }

    /// The fault of the next character, where the number cannot go on with it.
    fn unexpected(&mut self) -> Result<ReadError, ReadError> {
        let position = self.text.position();
        Ok(match self.text.peek()? {
            None if self.number.digits.len() == 0 => ReadError::NoDigits,
            None => Fault::CutShort.at(position),
            Some(c) => Fault::Stray(c).at(position),
        })
    }
}
