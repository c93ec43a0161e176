//! The one reader of digit files. It reads its source once, so a pipe will do, and keeps only the
//! digits. docs/digit-files.md states its model, whose parts are, from the outside in:
//!
//! | module | reads or judges |
//! |---|---|
//! | `surroundings`, `rivals`, `words` | the lines of words around the number, and its label |
//! | `notation` | its wrapper, sign, point, exponent and radius |
//! | `pieces`, `layout` | its groups and lines, and whether they belong together |
//! | `value` | what all that means as an integer or as a constant |

mod b_file;
mod fault;
mod layout;
mod notation;
mod packed;
mod pieces;
mod reader;
mod rivals;
mod surroundings;
#[cfg(test)]
mod tests;
mod value;
mod words;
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
    /// Reads to the end, holding no more digits than fit in `max_memory` bytes.
    pub(super) fn read(source: impl Read, kind: Kind, max_memory: u64) -> Result<Self, ReadError> {
        let mut reader = Reader::new(source, kind, max_memory)?;
        reader.go_to_the_number()?;
        match reader.read_number() {
            Err(ReadError::At(position, fault)) if reader.has_the_wanted_places() => {
                let settled = reader.settled;
                reader
                    .number
                    .doubt
                    .take_if(|earlier| earlier.after > settled);
                reader.doubt(settled, position, fault)?;
            }
            // Where pieces did not fit together, what follows them is not the first fault.
            Err(later @ ReadError::At(..)) => {
                return Err(reader.number.take_doubt().unwrap_or(later));
            }
            outcome => outcome?,
        }
        reader.finish()
    }
}

impl<R: Read> Reader<R> {
    fn read_number(&mut self) -> Result<(), ReadError> {
        self.number.start = self.text.position();
        match b_file::first_indices(self.text.window()?) {
            Some(indices) => self.read_b_file(indices)?,
            None => self.read_notation()?,
        }
        self.go_to_the_end()?;
        // Few digits confirm nothing, unless the doubt is only about how a constant ends.
        match self.number.doubt {
            Some(doubt) if self.number.digits.len() <= words::MOST_DIGITS => match doubt.fault {
                Fault::MayBeList | Fault::MayBeCounter if !self.kind.is_exact() => Ok(()),
                fault => Err(fault.at(doubt.position)),
            },
            _ => Ok(()),
        }
    }

    fn has_the_wanted_places(&self) -> bool {
        let before_the_places = self.number.point.unwrap_or(1);
        let places = self.number.digits.len().checked_sub(before_the_places);
        matches!(self.kind, Kind::Constant { wanted: Some(wanted) } if places >= Some(wanted))
    }
}
