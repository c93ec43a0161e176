//! A stream of bytes as characters with their positions, whatever its encoding.

use std::{
    fmt,
    io::{self, Read},
};

const CHUNK: u64 = 64 << 10;

/// Both count from 1, and a column is a character.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position {
    pub(crate) line: u64,
    pub(crate) column: u64,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// By the byte-order mark or, in UTF-16 without one, by the zero half of an ASCII character.
    fn detect(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => Self::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => Self::Utf16(u16::from_be_bytes),
            _ => Self::Utf8,
        }
    }

    /// Decodes the bytes but for a character that may be cut short, and tells how many it took.
    fn decode(self, bytes: &[u8], is_last: bool, text: &mut String) -> usize {
        match self {
            Self::Utf8 => {
                let is_lead = |byte: &u8| *byte >= 0xc0;
                let lead = bytes
                    .iter()
                    .rev()
                    .take(3)
                    .position(is_lead)
                    .filter(|_| !is_last);
                let whole = bytes.len() - lead.map_or(0, |back| back + 1);
                decode_utf8(&bytes[..whole], text);
                whole
            }
            Self::Utf16(unit) => {
                let (mut pairs, odd) = bytes.as_chunks();
                if !is_last
                    && let [before @ .., last] = pairs
                    && (0xd800..0xdc00).contains(&unit(*last))
                {
                    pairs = before;
                }
                let chars = char::decode_utf16(pairs.iter().copied().map(unit));
                text.extend(chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
                if is_last && !odd.is_empty() {
                    text.push(char::REPLACEMENT_CHARACTER);
                }
                2 * pairs.len()
            }
        }
    }
}

/// A byte that is not UTF-8 is taken as Windows-1252 where that can be part of a number.
fn decode_utf8(bytes: &[u8], text: &mut String) {
    if let Ok(valid) = str::from_utf8(bytes) {
        return text.push_str(valid);
    }
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| match byte {
            0x85 => '…',
            0xa0 => '\u{a0}',
            _ => char::REPLACEMENT_CHARACTER,
        }));
    }
}

pub(super) struct Text<R> {
    source: R,
    encoding: Option<Encoding>,
    undecoded: Vec<u8>,
    ended: bool,
    decoded: String,
    /// The bytes of `decoded` that have been read.
    taken: usize,
    position: Position,
}

impl<R: Read> Text<R> {
    pub(super) fn new(source: R) -> io::Result<Self> {
        let mut text = Self {
            source,
            encoding: None,
            undecoded: Vec::new(),
            ended: false,
            decoded: String::new(),
            taken: 0,
            position: Position { line: 1, column: 1 },
        };
        let start = text.ahead(1)?;
        text.taken = start.len() - start.trim_start_matches('\u{feff}').len();
        Ok(text)
    }

    /// Of the next character.
    pub(super) fn position(&self) -> Position {
        self.position
    }

    /// What comes next: at least this many bytes of it, unless the text ends sooner.
    pub(super) fn ahead(&mut self, bytes: usize) -> io::Result<&str> {
        while self.decoded.len() - self.taken < bytes && !self.ended {
            self.refill()?;
        }
        Ok(&self.decoded[self.taken..])
    }

    pub(super) fn peek(&mut self) -> io::Result<Option<char>> {
        let next = self.ahead(1)?.chars().next();
        Ok(next.map(|c| if c == '\r' { '\n' } else { c }))
    }

    /// Every kind of line end is one `\n`.
    pub(super) fn next(&mut self) -> io::Result<Option<char>> {
        let Some(c) = self.peek()? else {
            return Ok(None);
        };
        self.taken += if self.ahead(2)?.starts_with("\r\n") {
            2
        } else {
            c.len_utf8()
        };
        self.position = match c {
            '\n' => Position {
                line: self.position.line + 1,
                column: 1,
            },
            _ => Position {
                column: self.position.column + 1,
                ..self.position
            },
        };
        Ok(Some(c))
    }

    /// Takes some of the digits that come next, and none only if there are none.
    pub(super) fn digits(&mut self) -> io::Result<&[u8]> {
        let count = self
            .ahead(1)?
            .bytes()
            .take_while(u8::is_ascii_digit)
            .count();
        self.taken += count;
        self.position.column += count as u64;
        Ok(&self.decoded.as_bytes()[self.taken - count..self.taken])
    }

    pub(super) fn skip_while(&mut self, skipped: impl Fn(char) -> bool) -> io::Result<()> {
        while self.peek()?.is_some_and(&skipped) {
            self.next()?;
        }
        Ok(())
    }

    fn refill(&mut self) -> io::Result<()> {
        self.decoded.drain(..std::mem::take(&mut self.taken));
        let read = self
            .source
            .by_ref()
            .take(CHUNK)
            .read_to_end(&mut self.undecoded)?;
        self.ended = (read as u64) < CHUNK;
        let encoding = self
            .encoding
            .get_or_insert_with(|| Encoding::detect(&self.undecoded));
        let used = encoding.decode(&self.undecoded, self.ended, &mut self.decoded);
        self.undecoded.drain(..used);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        let mut text = Text::new(bytes).unwrap();
        std::iter::from_fn(|| text.next().unwrap()).collect()
    }

    #[test]
    fn characters_and_line_ends_survive_the_border_of_a_chunk() {
        let chunk = CHUNK as usize;
        for short in 0..12 {
            let text = "7".repeat(chunk - short) + "…𝜓\r\n\r8";
            assert_eq!(decoded(text.as_bytes()), text.replace("\r\n\r", "\n\n"));

            let text = "7".repeat(chunk / 2 - short) + "…𝜓\r\n8";
            let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            assert_eq!(decoded(&bytes), text.replace('\r', ""));
        }
    }

    #[test]
    fn broken_characters_are_not_dropped() {
        assert_eq!(decoded(b"5\xe2\x80"), "5\u{fffd}\u{fffd}");
        assert_eq!(decoded(b"\xff\xfe5\x005"), "5\u{fffd}");
        assert_eq!(decoded(b"\xff\xfe5\x00\x00\xd8"), "5\u{fffd}");
    }
}
