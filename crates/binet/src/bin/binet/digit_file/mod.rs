//! The one reader of digit files. It reads its source once, so a pipe will do, and keeps only the
//! digits. docs/command.md lists the forms that it takes.

mod b_file;
mod packed;
mod plain;
#[cfg(test)]
mod tests;
mod text;
mod title;

pub(crate) use packed::PackedDigits;

use binet_arith::engine::Bytes;
use std::{
    fmt,
    io::{self, Read},
};
use text::{Position, Text};

/// The bytes by which a title or the start of a b-file is recognised.
const LOOKAHEAD: usize = 4096;

/// Text with more lines than these above its first digit is some other kind of file.
const MOST_TITLES: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Integer,
    /// One digit, a point, and at least one place.
    Constant,
}

#[derive(Debug, Default)]
pub(crate) struct DigitFile {
    pub(crate) negative: bool,
    /// For a constant, the digit before the point and then the places.
    pub(crate) digits: PackedDigits,
    /// The last line above the number that was passed over although it is no `#` comment.
    pub(crate) last_title: Option<u64>,
}

#[derive(Debug)]
pub(crate) enum ReadError {
    Io(io::Error),
    At(Position, Fault),
    NoDigits(Kind),
    OutOfMemory { available: u64 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Stray(char),
    NoPoint,
    DecimalComma,
    /// A line of a b-file is not this index and one digit.
    Entry(i64),
    /// A constant's b-file starts at this index.
    Offset(i64),
}

impl Fault {
    fn at(self, position: Position) -> ReadError {
        ReadError::At(position, self)
    }
}

impl DigitFile {
    /// Reads to the end, holding no more digits than fit in `max_memory` bytes.
    pub(crate) fn read(source: impl Read, kind: Kind, max_memory: u64) -> Result<Self, ReadError> {
        let mut reader = Reader {
            text: Text::new(source)?,
            kind,
            max_memory,
            file: Self::default(),
        };
        let first_fault = reader.skip_titles()?;
        match b_file::first_index(reader.lookahead()?) {
            Some(first_index) => reader.read_b_file(first_index)?,
            None => reader.read_plain()?,
        }
        match (kind, reader.file.digits.len()) {
            // With no number below it, what looked like a title was meant as the number.
            (_, 0) => Err(first_fault.unwrap_or(ReadError::NoDigits(kind))),
            (Kind::Constant, 1) => Err(ReadError::NoDigits(kind)),
            _ => Ok(reader.file),
        }
    }

    fn push(&mut self, ascii: &[u8], max_memory: u64) -> Result<(), ReadError> {
        self.digits.extend(ascii);
        if self.digits.memory() > max_memory {
            return Err(ReadError::OutOfMemory {
                available: max_memory,
            });
        }
        Ok(())
    }
}

struct Reader<R> {
    text: Text<R>,
    kind: Kind,
    max_memory: u64,
    file: DigitFile,
}

impl<R: Read> Reader<R> {
    /// Goes to the start of the number. Returns what is wrong with the first title that has a
    /// digit, if that is read as a number.
    fn skip_titles(&mut self) -> io::Result<Option<ReadError>> {
        let (mut first_fault, mut titles) = (None, 0);
        loop {
            self.text.skip_while(char::is_whitespace)?;
            let start = self.text.position();
            let line = self
                .lookahead()?
                .split(['\n', '\r'])
                .next()
                .unwrap_or_default();
            if !line.starts_with('#') {
                if titles == MOST_TITLES || !title::is_title(line) {
                    return Ok(first_fault);
                }
                titles += 1;
                first_fault = first_fault.or(fault_as_number(line, start));
                self.file.last_title = Some(start.line);
            }
            self.text.skip_while(|c| c != '\n')?;
        }
    }

    fn lookahead(&mut self) -> io::Result<&str> {
        let ahead = self.text.ahead(LOOKAHEAD)?;
        Ok(&ahead[..ahead.floor_char_boundary(LOOKAHEAD)])
    }

    fn skip_blanks(&mut self) -> io::Result<()> {
        self.text.skip_while(|c| c.is_whitespace() && c != '\n')
    }

    fn push_digit(&mut self, digit: char) -> Result<(), ReadError> {
        self.file.push(&[digit as u8], self.max_memory)
    }
}

fn fault_as_number(line: &str, start: Position) -> Option<ReadError> {
    line.find(|c: char| c.is_ascii_digit())?;
    let belongs = |c: char| c.is_ascii_digit() || plain::is_separator(c) || c == '.';
    let (stray, column) = line
        .chars()
        .zip(start.column..)
        .find(|&(c, _)| !belongs(c))?;
    Some(Fault::Stray(stray).at(Position { column, ..start }))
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
            Self::NoDigits(Kind::Integer) => write!(f, "it holds no digits"),
            Self::NoDigits(Kind::Constant) => write!(f, "it holds no digits after a point"),
            Self::OutOfMemory { available } => {
                let available = Bytes((*available).into());
                write!(
                    f,
                    "its digits need more than the {available} of memory available"
                )
            }
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stray(char::REPLACEMENT_CHARACTER) => {
                write!(f, "stray byte, which is not text in UTF-8 or UTF-16")
            }
            Self::Stray(c) => write!(f, "stray character {c:?}"),
            Self::NoPoint => write!(f, "a decimal point must follow the first digit"),
            Self::DecimalComma => {
                write!(
                    f,
                    "this may be a decimal comma; if the number is whole, remove it"
                )
            }
            Self::Entry(index) => {
                write!(
                    f,
                    "this line of the b-file should be the index {index} and one digit"
                )
            }
            Self::Offset(index) => {
                write!(
                    f,
                    "the b-file of a constant starts at index 0 or 1, not {index}"
                )
            }
        }
    }
}
