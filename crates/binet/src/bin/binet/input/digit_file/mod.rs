//! Reads a *digit file*: a file that holds one number, as a person or a program saved it. The
//! source is read only once, so it may be a pipe, and only the digits stay in memory.
//! `docs/digit-files.md` states the rules.
//!
//! ```text
//! Fibonacci numbers, second run                  a line of text
//! F(100) = mpz('354 224 848 179 261 915 075')    a label, a wrapper and seven digit groups
//! took 0.4 s                                     a line of text
//! ```
//!
//! [`Written::read`] is the entry point. These modules add methods to one [`Reader`], or help it:
//!
//! | module | handles |
//! |---|---|
//! | `surroundings`, `text_lines` | the lines of text above and below the number, and its label |
//! | `competing` | other numbers in those lines, which might be the one that is meant |
//! | `notation` | the number's wrapper, sign, point, exponent and error radius |
//! | `groups`, `layout` | its digit groups, and whether they form one number or a list |
//! | `b_file` | the OEIS's format, with an index and a digit on each line |
//!
//! The result is a [`Written`], which `value` interprets as an exact number or as a constant.
//!
//! Some files can be read in two ways: `3.3598856662 7` may be one number or two. The reader then
//! joins the digits and records an *ambiguity*. The caller accepts such a file only if the value
//! confirms that reading, by being a Fibonacci number or by agreeing with the constant.

mod b_file;
mod competing;
mod fault;
mod groups;
mod layout;
mod notation;
mod packed;
mod reader;
mod surroundings;
#[cfg(test)]
mod tests;
pub(super) mod text_lines;
mod value;
mod written;

pub(super) use fault::ReadError;
pub(super) use value::Decimal;
pub(crate) use value::{Expansion, Outline};
pub(crate) use written::Radius;
pub(super) use written::{Kind, Written};

use fault::Fault;
use reader::Reader;
use std::io::Read;

impl Written {
    /// Parses `source`, a file that should hold one number of the given `kind` (an exact number or
    /// a constant's digits). Fails with `ReadError::OutOfMemory` if storing the digits takes more
    /// than `max_memory` bytes.
    pub(super) fn read(source: impl Read, kind: Kind, max_memory: u64) -> Result<Self, ReadError> {
        let mut reader = Reader::new(source, kind, max_memory)?;
        reader.go_to_the_number()?;
        match reader.read_number() {
            // The caller has all the places that it wants, so the fault is only recorded as an
            // ambiguity. It matters only if a digit that is not certain turns out to be wrong.
            Err(ReadError::At(position, fault)) if reader.has_the_wanted_places() => {
                let certain_digits = reader.certain_digits;
                reader
                    .number
                    .ambiguity
                    .take_if(|earlier| earlier.after > certain_digits);
                reader.note_ambiguity(certain_digits, position, fault)?;
            }
            // An ambiguity that was recorded before the error is the first fault, so report that.
            Err(later @ ReadError::At(..)) => {
                return Err(reader.number.take_ambiguity().unwrap_or(later));
            }
            outcome => outcome?,
        }
        reader.finish()
    }
}

impl<R: Read> Reader<R> {
    /// Reads the number that starts at the current position, and then checks that the rest of the
    /// file has only text that can be skipped.
    fn read_number(&mut self) -> Result<(), ReadError> {
        self.number.start = self.text.position();
        match b_file::first_indices(self.text.lookahead()?) {
            Some(indices) => self.read_b_file(indices)?,
            None => self.read_notation()?,
        }
        self.go_to_the_end()?;
        // A short number may be right by chance, so its value cannot resolve an ambiguity. The
        // exception is a constant whose last digit group may be another number or a row counter.
        match self.number.ambiguity {
            Some(ambiguity) if self.number.digits.len() <= text_lines::MOST_DIGITS => {
                match ambiguity.fault {
                    Fault::MayBeList | Fault::MayBeCounter if !self.kind.is_exact() => Ok(()),
                    fault => Err(fault.at(ambiguity.position)),
                }
            }
            _ => Ok(()),
        }
    }

    /// Whether the file holds a constant of which the caller wants only the first decimal places,
    /// and all those places have been read.
    fn has_the_wanted_places(&self) -> bool {
        let before_the_places = self.number.point.unwrap_or(1);
        let places = self.number.digits.len().checked_sub(before_the_places);
        matches!(self.kind, Kind::Constant { wanted: Some(wanted) } if places >= Some(wanted))
    }
}
