//! Digits that run on, in any lines and groups.

use super::{Fault, Kind, Position, ReadError, Reader};
use std::io::Read;

pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | '_')
}

fn is_dot(c: char) -> bool {
    matches!(c, '.' | '…')
}

/// The commas of an integer, watched for one that may be a decimal comma.
#[derive(Default)]
struct Commas {
    count: u64,
    /// The last one that had a digit straight after it, and the digits before it.
    inner: Option<(Position, u64)>,
}

impl Commas {
    /// A lone comma groups digits only if three follow it, or if it halves a long number.
    fn check(&self, digits: u64) -> Result<(), ReadError> {
        match self.inner {
            Some((position, before)) if self.count == 1 => match digits - before {
                after if after == 3 || after > 3 && after == before => Ok(()),
                _ => Err(Fault::DecimalComma.at(position)),
            },
            _ => Ok(()),
        }
    }
}

impl<R: Read> Reader<R> {
    pub(super) fn read_plain(&mut self) -> Result<(), ReadError> {
        match self.kind {
            Kind::Integer => self.read_sign()?,
            Kind::Constant => self.read_units()?,
        }
        let mut commas = Commas::default();
        loop {
            while let digits @ [_, ..] = self.text.digits()? {
                self.file.push(digits, self.max_memory)?;
            }
            let position = self.text.position();
            match self.text.next()? {
                None => break,
                Some(',') => {
                    commas.count += 1;
                    if self.text.peek()?.is_some_and(|c| c.is_ascii_digit()) {
                        commas.inner = Some((position, self.file.digits.len()));
                    }
                }
                Some('\\') => self.expect_line_end(position)?,
                Some(c) if is_separator(c) => {}
                Some(c) if is_dot(c) => {
                    self.text.skip_while(|c| is_dot(c) || c.is_whitespace())?;
                    if self.text.peek()?.is_some() {
                        return Err(Fault::Stray(c).at(position));
                    }
                }
                Some(c) => return Err(Fault::Stray(c).at(position)),
            }
        }
        match self.kind {
            Kind::Integer => commas.check(self.file.digits.len()),
            Kind::Constant => Ok(()),
        }
    }

    fn read_sign(&mut self) -> Result<(), ReadError> {
        if let Some(sign @ ('-' | '−' | '+')) = self.text.peek()? {
            self.text.next()?;
            self.file.negative = sign != '+';
        }
        Ok(())
    }

    /// Reads the digit before the point, which bc leaves out if it is 0, and the point.
    fn read_units(&mut self) -> Result<(), ReadError> {
        let units = self.text.peek()?.filter(char::is_ascii_digit);
        if units.is_some() {
            self.text.next()?;
            self.text.skip_while(char::is_whitespace)?;
        }
        let position = self.text.position();
        match self.text.next()? {
            None => Ok(()),
            Some('.' | ',') => self.push_digit(units.unwrap_or('0')),
            Some('0'..='9') => Err(Fault::NoPoint.at(position)),
            Some(c) => Err(Fault::Stray(c).at(position)),
        }
    }

    fn expect_line_end(&mut self, backslash: Position) -> Result<(), ReadError> {
        self.skip_blanks()?;
        match self.text.peek()? {
            None | Some('\n') => Ok(()),
            Some(_) => Err(Fault::Stray('\\').at(backslash)),
        }
    }
}
