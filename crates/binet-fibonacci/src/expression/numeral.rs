//! Parses numbers as people type them: `1_000_000`, `1,000,000`, `2.5e6`, `0xff`.

use super::parse::{Dialect, MINUS, Parsed, Parser};
use super::steps::Action;
use crate::error::Fault;
use alloc::string::String;
use binet_arith::DecimalInt;
use num_bigint::BigUint;
use num_traits::Zero;

impl<'a> Parser<'a> {
    pub(super) fn numeral(&mut self) -> Parsed {
        let column = self.column;
        if self.take(&["0x", "0X"]) {
            let digits = self.digits(16)?.replace('_', "");
            let value = BigUint::parse_bytes(digits.as_bytes(), 16);
            let value = value.ok_or_else(|| self.expected("a digit"))?;
            self.emit([Action::Hex(value.into())], column);
            return Ok(());
        }

        let (mut digits, grouping) = self.integer_part()?;
        let (point, is_below_one) = (self.column, digits.bytes().all(|digit| digit == b'0'));
        let places = self.places()?;
        digits += &places;
        let mantissa: DecimalInt = digits.parse().or(Err(Fault::Stray('.').at(point)))?;
        let exponent = self.exponent()?;
        if let (Some(mark), Some(_)) = (grouping, &exponent) {
            return Err(Fault::Grouping.at(mark));
        }
        if self.dialect == Dialect::Integer {
            match exponent {
                None if places.len() == 3 && !is_below_one => return Err(Fault::Point.at(point)),
                Some(_) if self.is_at_power() => return Err(Fault::ScientificBase.at(column)),
                _ => {}
            }
        }

        let shift = exponent.unwrap_or_default() - DecimalInt::from(places.len());
        let is_scaled = !shift.is_zero() && !mantissa.is_zero();
        self.emit([Action::Decimal(mantissa)], column);
        if is_scaled {
            self.emit([10.into(), shift].map(Action::Decimal), column);
            self.emit([Action::Power, Action::Multiply], column);
        }
        Ok(())
    }

    /// Reads a decimal point and the digits after it, and returns those digits without underscores.
    /// Returns an empty string if no point comes next.
    fn places(&mut self) -> Parsed<String> {
        if !self.take(&["."]) {
            return Ok(String::new());
        }
        let places = self.digits(10)?.replace('_', "");
        match self.char_before_digit() {
            Some('.') if !places.is_empty() => Err(Fault::Point.at(self.column)),
            Some(mark) if self.is_thousands_separator(mark) => Err(Fault::Grouping.at(self.column)),
            _ => Ok(places),
        }
    }

    fn exponent(&mut self) -> Parsed<Option<DecimalInt>> {
        // PARI/GP writes a space before its exponent, as in `1.26 E-21`.
        if !self.take(&["e", "E", " E", " e"]) {
            return Ok(None);
        }
        let is_negative = !self.take(&["+"]) && self.take(MINUS);
        let magnitude = self.integer_part()?.0.parse::<DecimalInt>();
        let magnitude = magnitude.map_err(|_| self.expected("a digit"))?;
        Ok(Some(if is_negative { -magnitude } else { magnitude }))
    }

    /// Reads the digits of an integer or of the part before a decimal point, and returns them
    /// without separators. The second result is the column of the first thousands separator (a
    /// comma or a space), or `None` if there is none.
    fn integer_part(&mut self) -> Parsed<(String, Option<usize>)> {
        let first = self.digits(10)?;
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let (mut digits, mut first_mark) = (first.replace('_', ""), None);
        while let Some(mark) = self.char_before_digit()
            && self.is_thousands_separator(mark)
        {
            let column = self.column;
            self.advance(mark.len_utf8());
            let group = self.digits(10)?;
            if !leads || group.len() != 3 || first.contains('_') || group.contains('_') {
                return Err(Fault::Grouping.at(column));
            }
            digits += group;
            first_mark.get_or_insert(column);
        }
        Ok((digits, first_mark))
    }

    /// Reads zero or more digits in `radix`, and returns their text with any underscores. It is an
    /// error if an underscore is not between two digits.
    fn digits(&mut self, radix: u32) -> Parsed<&'a str> {
        let column = self.column;
        let digits = self.take_while(|c| c.is_digit(radix) || c == '_');
        let first = digits.starts_with('_').then_some(0);
        let last = digits.strip_suffix('_').map(str::len);
        match first.or(digits.find("__")).or(last) {
            Some(offset) => Err(Fault::Underscore.at(column + offset)),
            None => Ok(digits),
        }
    }

    /// Returns the next character if a digit directly follows it, and otherwise `None`. It consumes
    /// nothing.
    fn char_before_digit(&self) -> Option<char> {
        let mut ahead = self.rest.chars();
        let mark = ahead.next()?;
        ahead.next()?.is_ascii_digit().then_some(mark)
    }

    fn is_thousands_separator(&self, mark: char) -> bool {
        matches!(mark, ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}')
            || mark == ',' && !self.among_arguments
    }
}
