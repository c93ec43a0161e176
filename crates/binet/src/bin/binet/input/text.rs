//! Reads a stream of bytes as characters, in any supported encoding, and tracks their line and
//! column.
//!
//! [`Text`] decodes the stream a chunk at a time, so a file of any length takes little memory. A
//! parser can examine the next few thousand bytes, the *lookahead buffer*, before it consumes them.

use super::encoding::{COLOUR_BYTES, Encoding, remove_colours};
use std::{
    fmt,
    io::{self, Read},
    iter, mem,
};

/// The number of bytes of an input file that are read and decoded into characters at a time.
const CHUNK: u64 = 64 << 10;

/// The length in bytes of the lookahead buffer, which is the upcoming text that a parser can
/// examine without consuming it.
const LOOKAHEAD_BYTES: usize = 4096;

/// A position in a text. Lines and columns count from 1, and columns count characters, not bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Position {
    pub(crate) line: u64,
    pub(crate) column: u64,
}

impl Position {
    /// Returns the position just after `text`, if `text` starts at `self` and has no line end.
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

/// A reader of characters from a stream of bytes, with a lookahead buffer. It drops a leading
/// byte-order mark and any terminal colour codes.
pub(super) struct Text<R> {
    source: R,
    encoding: Option<Encoding>,
    /// Bytes that have been read from the input but not yet decoded, because they may be the start
    /// of a character whose other bytes are still to come.
    undecoded: Vec<u8>,
    /// Whether the underlying stream of bytes has been read to its end. Some decoded text may still
    /// be waiting to be consumed.
    ended: bool,
    decoded: String,
    /// How many bytes at the start of `decoded`, the buffer of decoded text, the parser has already
    /// consumed.
    taken: usize,
    position: Position,
    previous: char,
    /// Whether the parser has consumed nothing but white space on the current line of the input.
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

    /// Returns the line and column of the next character to be read.
    pub(super) fn position(&self) -> Position {
        self.position
    }

    pub(super) fn is_at_line_start(&self) -> bool {
        self.is_at_line_start
    }

    pub(super) fn follows_a_digit(&self) -> bool {
        self.previous.is_ascii_digit()
    }

    /// Returns the upcoming text without consuming it: the next 4096 (`LOOKAHEAD_BYTES`) bytes,
    /// rounded up to a whole character, or fewer at the end of the file.
    pub(super) fn lookahead(&mut self) -> io::Result<&str> {
        let ahead = self.ahead(LOOKAHEAD_BYTES)?;
        let end = (LOOKAHEAD_BYTES..ahead.len()).find(|&end| ahead.is_char_boundary(end));
        Ok(&ahead[..end.unwrap_or(ahead.len())])
    }

    /// Returns the rest of the current line, without its line end and without consuming it. A long
    /// line is cut off after about 4096 (`LOOKAHEAD_BYTES`) bytes.
    pub(super) fn line(&mut self) -> io::Result<&str> {
        self.lookahead().map(first_line)
    }

    /// Returns the text that follows the current line, without consuming anything. It looks only
    /// about 4096 (`LOOKAHEAD_BYTES`) bytes past the current position, so the result is empty if
    /// the current line is longer than that.
    pub(super) fn below(&mut self) -> io::Result<&str> {
        let lookahead = self.lookahead()?;
        let rest = &lookahead[first_line(lookahead).len()..];
        Ok(rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or(""))
    }

    pub(super) fn line_below(&mut self) -> io::Result<&str> {
        self.below().map(first_line)
    }

    /// Decodes more of the input until at least `bytes` bytes of text are waiting to be consumed,
    /// or the input ends. Returns all the waiting text, without consuming it.
    fn ahead(&mut self, bytes: usize) -> io::Result<&str> {
        // The margin lets a colour code that spans two chunks be removed before it is reached.
        while self.decoded.len() - self.taken < bytes + COLOUR_BYTES && !self.ended {
            self.refill()?;
        }
        Ok(&self.decoded[self.taken..])
    }

    pub(super) fn peek(&mut self) -> io::Result<Option<char>> {
        let next = self.ahead(1)?.chars().next();
        Ok(next.map(|c| if c == '\r' { '\n' } else { c }))
    }

    /// Consumes and returns the next character, or `None` at the end of the file. Each line end
    /// (LF, CRLF or CR) is returned as one `\n`.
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

    /// Consumes and returns the ASCII digits that come next, as far as they are already decoded. A
    /// long number takes several calls. The result is empty only if no digit comes next.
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

    /// Skips white space and `#` comments, and returns the next character without consuming it.
    /// Returns `None` at the end of the file.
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

    /// Consumes the next `bytes` bytes of text. They must be whole characters, with no line end
    /// among them.
    pub(super) fn skip(&mut self, mut bytes: usize) -> io::Result<()> {
        while bytes > 0 {
            bytes -= self.next()?.map_or(bytes, char::len_utf8);
        }
        Ok(())
    }

    /// Consumes `text` if the input continues with it, and returns whether it did.
    pub(super) fn take(&mut self, text: &str) -> io::Result<bool> {
        let is_next = self.lookahead()?.starts_with(text);
        self.skip(if is_next { text.len() } else { 0 })?;
        Ok(is_next)
    }

    /// Rewinds this reader to a line that it has already consumed, whose text is `line` and whose
    /// position is `start`. That line becomes the only text left to read. Call this only after the
    /// whole input has been consumed.
    pub(super) fn put_back(&mut self, line: &str, start: Position) {
        (self.decoded, self.taken, self.position) = (line.into(), 0, start);
    }

    /// Returns all the remaining text, or `None` if it is longer than `most_bytes`. Fails at a NUL
    /// character.
    ///
    /// A line that ends in a backslash is joined to the next. An empty line is added after the
    /// joined line for each such join, so that later lines keep their line numbers. Indentation
    /// between two digits is dropped, or is an error if it may separate two numbers.
    pub(super) fn into_string(mut self, most_bytes: u64) -> io::Result<Option<String>> {
        let (mut all, mut joined) = (String::new(), 0);
        while all.len() as u64 <= most_bytes {
            all += &String::from_utf8_lossy(self.digits()?);
            match self.next()? {
                None => return Ok(Some(all)),
                // A NUL suggests a binary file or a device, which may never end, so stop at once.
                Some('\0') => {
                    let line = self.position.line;
                    return Err(io::Error::other(format!(
                        "line {line}: unexpected character '\\0'; the file must be text"
                    )));
                }
                Some('\\') if self.peek()? == Some('\n') => {
                    self.next()?;
                    joined += 1;
                    self.skip_indentation_in_number(&all)?;
                }
                Some('\n') => all.extend(iter::repeat_n('\n', 1 + mem::take(&mut joined))),
                Some(c) => all.push(c),
            }
        }
        Ok(None)
    }

    /// Skips the indentation of a line that continues the text `before` after a backslash, if the
    /// indentation lies between two digits. Fails unless those digits clearly belong to one number,
    /// because it is long or follows a comma or a bracket.
    fn skip_indentation_in_number(&mut self, before: &str) -> io::Result<()> {
        const LONG_DIGITS: usize = 16;
        let last = before.bytes().rev().take(LONG_DIGITS);
        let digits = last.take_while(u8::is_ascii_digit).count();
        if digits == 0 || !matches!(self.peek()?, Some(' ' | '\t')) {
            return Ok(());
        }
        let next = self.line()?.trim_start();
        if !next.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(());
        }
        let lead = before[..before.len() - digits].trim_end_matches([' ', '\n', '-']);
        if digits == LONG_DIGITS || lead.ends_with([',', '[', '{']) {
            return self.skip_blanks();
        }
        Err(io::Error::other(format!(
            "line {}: this line is ambiguous: it may continue the number above or start another; \
             remove its indentation, or put a comma before the backslash",
            self.position.line
        )))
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
