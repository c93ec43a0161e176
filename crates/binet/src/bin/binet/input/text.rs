//! A stream of bytes as characters with their positions, whatever its encoding.

use super::encoding::{COLOUR_BYTES, Encoding, remove_colours};
use std::{
    fmt,
    io::{self, Read},
    iter, mem,
};

const CHUNK: u64 = 64 << 10;

/// So many bytes ahead are *in sight*: the reader may look at them without taking them.
const WINDOW: usize = 4096;

/// A place in the text. Lines and columns count from 1, and a column is a character.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Position {
    pub(crate) line: u64,
    pub(crate) column: u64,
}

impl Position {
    /// The position after this text, on the same line.
    pub(super) fn after(self, text: &str) -> Self {
        let column = self.column + text.chars().count() as u64;
        Self { column, ..self }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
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
    previous: char,
    /// Whether only blanks have been read of this line.
    is_at_line_start: bool,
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
            previous: '\n',
            is_at_line_start: true,
        };
        let start = text.ahead(1)?;
        text.taken = start.len() - start.trim_start_matches('\u{feff}').len();
        Ok(text)
    }

    /// The position of the next character.
    pub(super) fn position(&self) -> Position {
        self.position
    }

    pub(super) fn is_at_line_start(&self) -> bool {
        self.is_at_line_start
    }

    pub(super) fn follows_a_digit(&self) -> bool {
        self.previous.is_ascii_digit()
    }

    /// The text that is in sight.
    pub(super) fn window(&mut self) -> io::Result<&str> {
        let ahead = self.ahead(WINDOW)?;
        let end = (WINDOW..ahead.len()).find(|&end| ahead.is_char_boundary(end));
        Ok(&ahead[..end.unwrap_or(ahead.len())])
    }

    /// What is in sight of this line.
    pub(super) fn line(&mut self) -> io::Result<&str> {
        self.window().map(first_line)
    }

    /// What is in sight below this line.
    pub(super) fn below(&mut self) -> io::Result<&str> {
        let window = self.window()?;
        let rest = &window[first_line(window).len()..];
        Ok(rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or(""))
    }

    pub(super) fn line_below(&mut self) -> io::Result<&str> {
        self.below().map(first_line)
    }

    /// What comes next: at least this many bytes of it, unless the text ends sooner.
    fn ahead(&mut self, bytes: usize) -> io::Result<&str> {
        while self.decoded.len() - self.taken < bytes + COLOUR_BYTES && !self.ended {
            self.refill()?;
        }
        Ok(&self.decoded[self.taken..])
    }

    pub(super) fn peek(&mut self) -> io::Result<Option<char>> {
        let next = self.ahead(1)?.chars().next();
        Ok(next.map(|c| if c == '\r' { '\n' } else { c }))
    }

    /// Takes the next character. Every kind of line end is one `\n`.
    pub(super) fn next(&mut self) -> io::Result<Option<char>> {
        let Some(c) = self.peek()? else {
            return Ok(None);
        };
        let is_pair = self.ahead(2)?.starts_with("\r\n");
        self.taken += if is_pair { 2 } else { c.len_utf8() };
        let Position { line, column } = &mut self.position;
        (*line, *column) = if c == '\n' {
            (*line + 1, 1)
        } else {
            (*line, *column + 1)
        };
        self.is_at_line_start = c == '\n' || self.is_at_line_start && c.is_whitespace();
        self.previous = c;
        Ok(Some(c))
    }

    /// Takes some of the digits that come next, and none only if there are none.
    pub(super) fn digits(&mut self) -> io::Result<&[u8]> {
        let ahead = self.ahead(1)?.bytes();
        let count = ahead.take_while(u8::is_ascii_digit).count();
        self.taken += count;
        self.position.column += count as u64;
        if count > 0 {
            (self.previous, self.is_at_line_start) = ('0', false);
        }
        Ok(&self.decoded.as_bytes()[self.taken - count..self.taken])
    }

    pub(super) fn skip_while(&mut self, skipped: impl Fn(char) -> bool) -> io::Result<()> {
        while self.peek()?.is_some_and(&skipped) {
            self.next()?;
        }
        Ok(())
    }

    /// Skips white space and `#` comments, and returns the next character without taking it.
    pub(super) fn skip_space(&mut self) -> io::Result<Option<char>> {
        self.skip_while(char::is_whitespace)?;
        while self.peek()? == Some('#') {
            self.skip_while(|c| c != '\n')?;
            self.skip_while(char::is_whitespace)?;
        }
        self.peek()
    }

    pub(super) fn skip_blanks(&mut self) -> io::Result<()> {
        self.skip_while(|c| c.is_whitespace() && c != '\n')
    }

    /// Skips whole characters of this line that are in sight.
    pub(super) fn skip(&mut self, mut bytes: usize) -> io::Result<()> {
        while bytes > 0 {
            bytes -= self.next()?.map_or(bytes, char::len_utf8);
        }
        Ok(())
    }

    /// Skips this text if it comes next.
    pub(super) fn take(&mut self, text: &str) -> io::Result<bool> {
        let is_next = self.window()?.starts_with(text);
        self.skip(if is_next { text.len() } else { 0 })?;
        Ok(is_next)
    }

    /// At the end of the text, lets an earlier line be read again.
    pub(super) fn put_back(&mut self, line: &str, start: Position) {
        (self.decoded, self.taken, self.position) = (line.into(), 0, start);
    }

    /// All the text, or `None` if it has more than so many bytes. A line that ends in a backslash is
    /// joined to the next, and an empty line after them keeps the later lines' numbers.
    pub(super) fn into_string(mut self, most_bytes: u64) -> io::Result<Option<String>> {
        let (mut all, mut joined) = (String::new(), 0);
        while all.len() as u64 <= most_bytes {
            all += &String::from_utf8_lossy(self.digits()?);
            match self.next()? {
                None => return Ok(Some(all)),
                // A device or a binary file may be endless, and is no text.
                Some('\0') => {
                    let line = self.position.line;
                    return Err(io::Error::other(format!(
                        "line {line}: stray character '\\0'"
                    )));
                }
                Some('\\') if self.peek()? == Some('\n') => {
                    self.next()?;
                    joined += 1;
                }
                Some('\n') => all.extend(iter::repeat_n('\n', 1 + mem::take(&mut joined))),
                Some(c) => all.push(c),
            }
        }
        Ok(None)
    }

    fn refill(&mut self) -> io::Result<()> {
        self.decoded.drain(..mem::take(&mut self.taken));
        let read = (&mut self.source)
            .take(CHUNK)
            .read_to_end(&mut self.undecoded)?;
        self.ended = (read as u64) < CHUNK;
        let encoding = (self.encoding).get_or_insert_with(|| Encoding::detect(&self.undecoded));
        let used = encoding.decode(&self.undecoded, self.ended, &mut self.decoded);
        self.undecoded.drain(..used);
        remove_colours(&mut self.decoded);
        Ok(())
    }
}

fn first_line(text: &str) -> &str {
    let end = text.bytes().position(|byte| matches!(byte, b'\n' | b'\r'));
    &text[..end.unwrap_or(text.len())]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        let mut text = Text::new(bytes).unwrap();
        iter::from_fn(|| text.next().unwrap()).collect()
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
    fn colours_are_dropped_even_at_the_border_of_a_chunk() {
        for short in 0..12 {
            let digits = "7".repeat(CHUNK as usize - short);
            let text = format!("{digits}\x1b[0;35m8\x1b[m\x1b[2J");
            assert!(decoded(text.as_bytes()) == digits + "8\x1b[2J");
        }
    }

    #[test]
    fn broken_characters_are_not_dropped() {
        assert_eq!(decoded(b"5\xe2\x80"), "5\u{fffd}\u{fffd}");
        assert_eq!(decoded(b"\xff\xfe5\x005"), "5\u{fffd}");
        assert_eq!(decoded(b"\xff\xfe5\x00\x00\xd8"), "5\u{fffd}");
    }
}
