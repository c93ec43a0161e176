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
mod encoding;
mod fault;
mod layout;
mod list;
mod notation;
mod packed;
mod pieces;
mod reader;
mod rivals;
mod surroundings;
#[cfg(test)]
mod tests;
mod text;
mod value;
mod words;
mod written;

pub(super) use fault::ReadError;
pub(super) use list::List;
pub(super) use value::Decimal;
pub(crate) use value::Expansion;
pub(crate) use written::Radius;
pub(super) use written::{Kind, Written};

use reader::Reader;
use std::io::Read;
use written::Doubt;

impl Written {
    /// Reads to the end, holding no more digits than fit in `max_memory` bytes.
    pub(super) fn read(source: impl Read, kind: Kind, max_memory: u64) -> Result<Self, ReadError> {
        let mut reader = Reader::new(source, kind, max_memory)?;
        reader.go_to_the_number()?;
        match reader.read_number() {
            Err(ReadError::At(position, fault)) if reader.has_the_wanted_places() => {
                let error = (position, fault);
                reader.number.doubt = Some(Doubt {
                    after: reader.settled,
                    error,
                });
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
        self.go_to_the_end()
    }

    fn has_the_wanted_places(&self) -> bool {
        let before_the_places = self.number.point.unwrap_or(1);
        let places = self.number.digits.len().checked_sub(before_the_places);
        matches!(self.kind, Kind::Constant { wanted: Some(wanted) } if places >= Some(wanted))
    }
}
