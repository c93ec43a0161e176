//! Reads a number from a *b-file*, the format in which the OEIS (the On-Line Encyclopedia of
//! Integer Sequences) lists terms. Each line has an index and one digit, and `#` starts a comment.
//! So the lines `1 3`, `2 3` and `3 5` are the constant 3.35.
//!
//! The first index of a constant places its point: the constant is 0.DIGITS × 10^(first index). So
//! the b-file of 12.75 starts at 2, and that of 0.0985 starts at −1, with the digit 9.

use super::fault::{Fault, ReadError};
use super::{reader::Reader, text_lines};
use std::io::Read;

/// The most lines in a table of n and F(n) whose values all have one digit, namely n = 0 to 6.
///
/// Such a table looks like an OEIS b-file, which has an index and one digit of a number on each
/// line. So a file with no more lines than this is read as an integer's digits only if it has at
/// least 4 lines, and its first index equals its number of lines.
const LONGEST_TABLE: u64 = 7;

/// Returns the first two indices if `text` starts like an OEIS b-file, with two lines that each
/// have an index and one digit. Blank lines and `#` comments are ignored.
pub(super) fn first_indices(text: &str) -> Option<[i64; 2]> {
    let lines = text.split(['\n', '\r']).map(str::trim);
    let mut indices = lines
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(|line| {
            let (index, term) = line.split_once(char::is_whitespace)?;
            let is_digit = matches!(term.trim().as_bytes(), [b'0'..=b'9']);
            let index = index.parse::<i32>().ok().filter(|_| is_digit)?;
            Some(i64::from(index))
        });
    Some([indices.next()??, indices.next()??])
}

impl<R: Read> Reader<R> {
    /// Reads a number in the OEIS's b-file format, which has an index and one digit on each line.
    /// `first` and `second` are the indices on the first two lines.
    pub(super) fn read_b_file(&mut self, [first, second]: [i64; 2]) -> Result<(), ReadError> {
        let start = self.text.position();
        if second < first {
            return Err(Fault::Descending.at(start));
        } else if !self.kind.is_exact() {
            self.number.point = Some(first.max(0).unsigned_abs());
            self.number.exponent = Some(first.min(0));
            return self.read_entries(first);
        }
        self.read_entries(first).map_err(|error| match error {
            ReadError::At(position, Fault::Entry(_)) => Fault::SecondNumber.at(position),
            error => error,
        })?;
        let rows = self.number.digits.len();
        let is_expansion = rows > LONGEST_TABLE || rows > 3 && first == rows as i64;
        if first < 0 || self.number.digits.get(0) == 0 || !is_expansion {
            return Err(Fault::SecondNumber.at(start));
        }
        Ok(())
    }

    fn read_entries(&mut self, mut index: i64) -> Result<(), ReadError> {
        while let Some('0'..='9' | '-' | '+') = self.text.skip_space()?
            && !text_lines::is_text(self.text.line()?)
        {
            self.read_entry(index)?;
            self.certain_digits += 1;
            index += 1;
        }
        Ok(())
    }

    fn read_entry(&mut self, index: i64) -> Result<(), ReadError> {
        let fault = Fault::Entry(index);
        for expected in index.to_string().chars() {
            self.expect(fault, |c| c == Some(expected))?;
        }
        self.expect(fault, |c| c.is_some_and(|c| c.is_whitespace() && c != '\n'))?;
        self.text.skip_blanks()?;
        let digit = self.expect(fault, |c| matches!(c, Some('0'..='9')))?;
        self.text.skip_blanks()?;
        self.expect(fault, |c| matches!(c, None | Some('\n')))?;
        let digit = digit.map(|digit| digit as u8);
        self.number.digits.extend(digit.as_slice(), self.max_memory)
    }

    /// Consumes and returns the next character (`None` at the end of the file), and fails unless
    /// `fits` accepts it. The error is `fault` for a digit, a line end or the end of the file. Any
    /// other character is reported as a stray character.
    fn expect(
        &mut self,
        fault: Fault,
        fits: impl Fn(Option<char>) -> bool,
    ) -> Result<Option<char>, ReadError> {
        let position = self.text.position();
        match self.text.next()? {
            next if fits(next) => Ok(next),
            Some(c) if !c.is_ascii_digit() && c != '\n' => Err(Fault::Stray(c).at(position)),
            _ => Err(fault.at(position)),
        }
    }
}
