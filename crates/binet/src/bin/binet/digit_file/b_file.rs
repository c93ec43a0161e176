//! An OEIS b-file: lines of an index and a digit, with `#` comments.

use super::{Fault, Kind, ReadError, Reader};
use std::io::Read;

/// For a constant, the OEIS makes the first index the count of digits before the point.
const UNITS_INDEX: i64 = 1;

/// The first index, if the text starts with two entries in sequence.
pub(super) fn first_index(text: &str) -> Option<i64> {
    let lines = text.split(['\n', '\r']).map(str::trim);
    let mut indices = lines
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(|line| {
            let (index, term) = line.split_once(char::is_whitespace)?;
            let is_digit = matches!(term.trim().as_bytes(), [b'0'..=b'9']);
            index
                .parse::<i32>()
                .ok()
                .filter(|_| is_digit)
                .map(i64::from)
        });
    let (first, second) = (indices.next()??, indices.next()??);
    (second == first + 1).then_some(first)
}

impl<R: Read> Reader<R> {
    pub(super) fn read_b_file(&mut self, first_index: i64) -> Result<(), ReadError> {
        if self.kind == Kind::Constant {
            match first_index {
                UNITS_INDEX => {}
                0 => self.push_digit('0')?,
                _ => return Err(Fault::Offset(first_index).at(self.text.position())),
            }
        }
        let mut index = first_index;
        loop {
            self.text.skip_while(char::is_whitespace)?;
            match self.text.peek()? {
                None => return Ok(()),
                Some('#') => self.text.skip_while(|c| c != '\n')?,
                Some(_) => {
                    self.read_entry(index)?;
                    index += 1;
                }
            }
        }
    }

    fn read_entry(&mut self, index: i64) -> Result<(), ReadError> {
        for expected in index.to_string().chars() {
            self.expect(Fault::Entry(index), |c| c == Some(expected))?;
        }
        self.expect(Fault::Entry(index), |c| {
            c.is_some_and(|c| c.is_whitespace() && c != '\n')
        })?;
        self.skip_blanks()?;
        let digit = self.expect(Fault::Entry(index), |c| {
            c.is_some_and(|c| c.is_ascii_digit())
        })?;
        self.skip_blanks()?;
        self.expect(Fault::Entry(index), |c| matches!(c, None | Some('\n')))?;
        digit.map_or(Ok(()), |digit| self.push_digit(digit))
    }

    /// Takes the next character. If it is unfit, it is stray or else makes this fault.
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
