//! A file that holds a list. Its items are words, which the caller reads as numbers.

use super::fault::{Fault, ReadError};
use super::text::{Position, Text};
use std::io::Read;

pub(crate) struct List<R> {
    text: Text<R>,
    /// The bracket that must end the list, if one opened it.
    closer: Option<char>,
    max_memory: u64,
}

impl<R: Read> List<R> {
    pub(crate) fn new(source: R, max_memory: u64) -> Result<Self, ReadError> {
        let mut list = Self {
            text: Text::new(source)?,
            closer: None,
            max_memory,
        };
        list.closer = match list.text.skip_space()? {
            Some('[') => Some(']'),
            Some('{') => Some('}'),
            _ => return Ok(list),
        };
        list.text.next()?;
        Ok(list)
    }

    pub(crate) fn next_item(&mut self) -> Result<Option<(Position, String)>, ReadError> {
        let (next, start) = (self.text.skip_space()?, self.text.position());
        if next == self.closer {
            self.text.next()?;
            return match self.text.skip_space()? {
                None => Ok(None),
                Some(c) => Err(Fault::Stray(c).at(self.text.position())),
            };
        }
        let mut item = String::new();
        while let Some(c) = self.text.peek()?
            && !(c.is_whitespace() || c.is_control() || ",;#]}".contains(c))
        {
            self.text.next()?;
            if c == '\\' && self.text.line()?.is_empty() {
                self.text.next()?;
            } else if 3 * item.len() as u64 > self.max_memory {
                // A string that grows holds its old bytes, and room for twice as many.
                let available = self.max_memory;
                return Err(ReadError::OutOfMemory { available });
            } else {
                item.push(c);
            }
        }
        if item.is_empty() {
            return Err(next.map_or(Fault::CutShort, Fault::Stray).at(start));
        } else if let Some(',' | ';') = self.text.skip_space()? {
            self.text.next()?;
        }
        Ok(Some((start, item)))
    }
}
