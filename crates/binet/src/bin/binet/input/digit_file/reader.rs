//! The state that the parts of the reader share.

use super::fault::{Fault, ReadError};
use super::rivals::Rival;
use super::written::{Doubt, Kind, Written};
use crate::input::text::{Position, Text};
use std::io::Read;

pub(super) struct Reader<R> {
    pub(super) text: Text<R>,
    pub(super) kind: Kind,
    pub(super) max_memory: u64,
    pub(super) number: Written,
    pub(super) rivals: Vec<Rival>,
    /// The number's own label, without its digits.
    pub(super) label: String,
    /// The count of digits that belong to the number whatever follows.
    pub(super) settled: u64,
    /// Whether the last piece is as long as the others. Then a neighbouring line of digits might be
    /// a piece too.
    pub(super) ends_flush: bool,
}

impl<R: Read> Reader<R> {
    pub(super) fn new(source: R, kind: Kind, max_memory: u64) -> Result<Self, ReadError> {
        Ok(Self {
            text: Text::new(source)?,
            kind,
            max_memory,
            number: Written::default(),
            rivals: Vec::new(),
            label: String::new(),
            settled: 0,
            ends_flush: false,
        })
    }

    /// Notes a fault that the number's value may overrule. Nothing can in a number that is taken as it
    /// stands, so there it is an error.
    pub(super) fn doubt(
        &mut self,
        after: u64,
        position: Position,
        fault: Fault,
    ) -> Result<(), ReadError> {
        if self.kind == Kind::Exact {
            return Err(fault.at(position));
        }
        self.number.doubt.get_or_insert(Doubt {
            after,
            position,
            fault,
        });
        Ok(())
    }

    /// The error for a next character that the number cannot go on with.
    pub(super) fn unexpected(&mut self) -> Result<ReadError, ReadError> {
        let position = self.text.position();
        Ok(match self.text.peek()? {
            None if self.number.digits.len() == 0 => ReadError::NoDigits,
            None => Fault::CutShort.at(position),
            Some(c) => Fault::Stray(c).at(position),
        })
    }
}
