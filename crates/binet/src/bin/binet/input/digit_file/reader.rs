//! Defines [`Reader`], the state of the parser for a file that holds one number. The sibling
//! modules add the methods that parse each part of the file.

use super::competing::CompetingNumber;
use super::fault::{Fault, ReadError};
use super::written::{Ambiguity, Kind, Written};
use crate::input::text::{Position, Text};
use std::io::Read;

/// The parser for a file that holds one number.
pub(super) struct Reader<R> {
    pub(super) text: Text<R>,
    pub(super) kind: Kind,
    /// The most bytes that the stored digits may take.
    pub(super) max_memory: u64,
    /// What has been read of the number so far.
    pub(super) number: Written,
    /// The other numbers that were found in labels and in lines of text.
    pub(super) competitors: Vec<CompetingNumber>,
    /// The label before the number, without digits or white space: `F()=` for `F(100) = `.
    pub(super) label: String,
    /// How many of the digits read so far belong to the number for certain, whatever follows them.
    pub(super) certain_digits: u64,
    /// Whether the digits look like a wrapped number whose last line is full. If so, digits in the
    /// line of text just above or below them might be part of the number too.
    pub(super) ends_with_full_line: bool,
}

impl<R: Read> Reader<R> {
    pub(super) fn new(source: R, kind: Kind, max_memory: u64) -> Result<Self, ReadError> {
        Ok(Self {
            text: Text::new(source)?,
            kind,
            max_memory,
            number: Written::default(),
            competitors: Vec::new(),
            label: String::new(),
            certain_digits: 0,
            ends_with_full_line: false,
        })
    }

    /// Records that the digits after the first `after` may not belong to the number, because of
    /// `fault` at `position`. Only the first ambiguity in a file is kept.
    ///
    /// For `Kind::Exact` this returns the fault as an error, because no later check of the value
    /// can confirm the reading.
    pub(super) fn note_ambiguity(
        &mut self,
        after: u64,
        position: Position,
        fault: Fault,
    ) -> Result<(), ReadError> {
        if self.kind == Kind::Exact {
            return Err(fault.at(position));
        }
        self.number.ambiguity.get_or_insert(Ambiguity {
            after,
            position,
            fault,
        });
        Ok(())
    }

    /// Returns, in `Ok`, the error to report when the next character, or the end of the file, is
    /// not allowed at this point. `Err` means that reading the file failed.
    pub(super) fn unexpected(&mut self) -> Result<ReadError, ReadError> {
        let position = self.text.position();
        Ok(match self.text.peek()? {
            None if self.number.digits.len() == 0 => ReadError::NoDigits,
            None => Fault::CutShort.at(position),
            Some(c) => Fault::Stray(c).at(position),
        })
    }
}
