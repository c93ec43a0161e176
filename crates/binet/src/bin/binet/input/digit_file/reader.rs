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
    /// The most bytes of memory that this parser may use to store the digits of the file's number.
    pub(super) max_memory: u64,
    /// The parts of the file's number (sign, digits, exponent and so on) that have been parsed so
    /// far.
    pub(super) number: Written,
    /// The numbers that the file mentions besides its main number, such as the 209 of a line
    /// `Digits: 209`.
    pub(super) competitors: Vec<CompetingNumber>,
    /// The text before the file's number on its line, without digits or white space: `F()=` for
    /// `F(10) = 55`.
    pub(super) label: String,
    /// The label, such as `%T A079586 `, after which the digits may go on in a later line. It is
    /// `None` unless the file is in the OEIS's internal format.
    pub(super) next_label: Option<String>,
    /// How many of the digits read so far certainly belong to the file's number. The others, like
    /// the `7` of `3.3598856662 7`, may be a separate number.
    pub(super) certain_digits: u64,
    /// Whether the file's number seems to be wrapped over lines of a fixed width, and its last line
    /// is full. If so, digits in a skipped line of text just above or below might be part of the
    /// number too.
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
            next_label: None,
            certain_digits: 0,
            ends_with_full_line: false,
        })
    }

    /// Records that the file is ambiguous: only the first `after` digits certainly belong to its
    /// number, because of `fault` at `position`. Only the first ambiguity in a file is kept.
    ///
    /// If the file may hold any exact number (`Kind::Exact`), this returns `fault` as an error
    /// instead, because the number's value cannot show later that it was read correctly.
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

    /// Builds the error for a next character, or an end of the file, that the syntax does not allow
    /// here. That error is returned in `Ok`. `Err` is for an I/O error while looking at the
    /// character.
    pub(super) fn unexpected(&mut self) -> Result<ReadError, ReadError> {
        let position = self.text.position();
        Ok(match self.text.peek()? {
            None if self.number.digits.len() == 0 => ReadError::NoDigits,
            None => Fault::CutShort.at(position),
            Some(c) => Fault::Stray(c).at(position),
        })
    }
}
