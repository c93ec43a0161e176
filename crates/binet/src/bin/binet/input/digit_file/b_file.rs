//! An OEIS b-file: lines of an index and a digit, with `#` comments.

use super::fault::{Fault, ReadError};
use super::{reader::Reader, words};
use std::io::Read;

/// For a constant, the OEIS makes the first index the count of digits before the point.
const UNITS_INDEX: i64 = 1;

/// A table of the Fibonacci numbers themselves has single digits for this many rows, and so far
/// looks like a b-file.
const LONGEST_TABLE: u64 = 7;

/// The first two indices, if the text starts with two lines of an index and a digit.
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
    pub(super) fn read_b_file(&mut self, [first, second]: [i64; 2]) -> Result<(), ReadError> {
        let start = self.text.position();
        if second < first {
            return Err(Fault::Descending.at(start));
        } else if !self.kind.is_exact() {
            self.number.point = Some(match first {
                0 => 0,
                UNITS_INDEX => 1,
                _ => return Err(Fault::Offset(first).at(start)),
            });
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
            && !words::is_words(self.text.line()?)
        {
            self.read_entry(index)?;
            self.settled += 1;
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

    /// Takes the next character, which must fit. A wrong digit or a line end is this fault, and any
    /// other character is a stray one.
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
