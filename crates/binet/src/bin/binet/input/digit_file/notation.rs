//! Parses the notation around a number's digits. The parts come in this order, and all but the
//! digits are optional:
//!
//! 1. wrappers, which are quotes, brackets or type names such as `mpf('`;
//! 2. a sign;
//! 3. the digits, with a decimal point and an ending such as `…`;
//! 4. Mathematica's precision mark, which starts with a backtick;
//! 5. an exponent, such as `e+20`;
//! 6. an error radius, such as `+/- 4.4e-11`;
//! 7. the characters that close the wrappers.

use super::text_lines::{CLOSERS, SIGNS, opener, starts_with_digit, starts_with_ellipsis};
use super::written::{Precision, Radius};
use super::{fault::Fault, fault::ReadError, reader::Reader};
use std::io::Read;

/// The most quotes and brackets that may be nested around a number. `mpz('55')` has two.
const MOST_WRAPPERS: usize = 4;

/// The strings that start an exponent, as C, Fortran, Mathematica and people write it. Blanks are
/// ignored when they are matched, so `× 10^20` matches `×10^`.
const EXPONENT_MARKS: [&str; 7] = ["e", "E", "D", "*^", "*10^", "×10^", "x10^"];

/// The number of significant digits that Mathematica's precision mark (a backtick after the digits)
/// stands for if no number follows the mark. It is the precision of an `f64`.
const MACHINE_PRECISION: u64 = 15;

/// Whether `c` may come directly after a digit of a number, because it starts a separator, a point,
/// an exponent, a closing bracket or some other valid suffix.
pub(super) fn may_follow_digits(c: char) -> bool {
    let starts_exponent = EXPONENT_MARKS.iter().any(|mark| mark.starts_with(c));
    c.is_whitespace() || CLOSERS.contains(&c) || starts_exponent || ",.…\\`;:([+±nL#".contains(c)
}

impl<R: Read> Reader<R> {
    /// Reads all of a number such as `mpf('-3.3598e+00')` into `self.number`, from its first
    /// opening quote or bracket to its last closing one.
    pub(super) fn read_notation(&mut self) -> Result<(), ReadError> {
        let mut closers = Vec::new();
        while let Some((bytes, closer)) = opener(self.text.lookahead()?)
            && closers.len() < MOST_WRAPPERS
        {
            self.text.skip(bytes)?;
            closers.push(closer);
        }
        self.read_sign()?;
        self.read_mantissa(closers.iter().any(|closer| ")]}".contains(*closer)))?;
        self.read_precision()?;
        self.number.exponent = self.read_exponent()?;
        self.read_radius()?;
        for closer in closers.into_iter().rev() {
            self.text.skip_while(char::is_whitespace)?;
            self.skip_bits_of_precision()?;
            if !self.text.take(closer.encode_utf8(&mut [0; 4]))? {
                return Err(self.unexpected()?);
            }
        }
        Ok(())
    }

    fn read_sign(&mut self) -> Result<(), ReadError> {
        match self.text.peek()? {
            Some('-' | '−') => self.number.negative = true,
            Some('+') => {}
            _ => return Ok(()),
        }
        self.text.next()?;
        // A sign may stand alone on the line above its digits.
        if self.text.line()?.trim_end_matches('\\').is_empty() {
            self.text.skip_while(|c| c.is_whitespace() || c == '\\')?;
        }
        Ok(())
    }

    /// Reads a number's digits before and after its decimal point. In a file that should hold a
    /// constant, the point may be a comma, as in `3,3598`. That does not apply if the number is
    /// `in_brackets`, where a comma separates the items of a list.
    fn read_mantissa(&mut self, in_brackets: bool) -> Result<(), ReadError> {
        let has_decimal_comma = !self.kind.is_exact()
            && !in_brackets
            && match self.text.lookahead()?.as_bytes() {
                // A constant in the OEIS's style, `3,3,5,9`, has a comma after each digit.
                [_, b',', _, b',', ..] => false,
                [b'0'..=b'9', b',', b'0'..=b'9', ..] => true,
                _ => false,
            };
        if has_decimal_comma {
            self.take_digits()?;
        } else {
            let mut whole = self.read_groups()?;
            whole.in_brackets = in_brackets;
            let ahead = self.text.lookahead()?;
            let at_point = ahead.starts_with('.') && !ahead.starts_with("..");
            if self.kind.is_exact() {
                if let Some((position, fault)) = whole.flaw_as_integer() {
                    self.note_ambiguity(0, position, fault)?;
                }
            } else if at_point && self.number.groups > 1 {
                self.certain_digits = 0;
                return Err(Fault::SecondNumber.at(whole.last_start()));
            }
            if !at_point {
                return self.end_the_digits();
            }
        }
        self.text.next()?;
        self.number.point = Some(self.number.digits.len());
        let before = self.number.groups;
        let places = self.read_groups()?;
        let ahead = self.text.lookahead()?;
        if self.number.groups > before + 1 && ahead.strip_prefix('.').is_some_and(starts_with_digit)
        {
            return Err(Fault::SecondNumber.at(places.last_start()));
        } else if self.number.groups == before && !self.kind.is_exact() {
            return Err(self.unexpected()?);
        }
        self.end_the_digits()
    }

    /// Skips what may end a number's digits: an ellipsis, or the `n` or `L` that marks a big
    /// integer in JavaScript or Python 2. Fails if the number has no digits.
    fn end_the_digits(&mut self) -> Result<(), ReadError> {
        if self.number.digits.len() == 0 {
            return Err(self.unexpected()?);
        }
        let follows_a_digit = self.text.follows_a_digit();
        let line = self.text.line()?;
        let rest = match line.strip_prefix(['n', 'L']) {
            Some(rest) if follows_a_digit && self.kind.is_exact() => rest,
            _ if starts_with_ellipsis(line) => line.trim_start_matches(['…', '.']),
            _ => line,
        };
        if !rest.starts_with(char::is_alphanumeric) || rest.starts_with(['e', 'E']) {
            let bytes = line.len() - rest.len();
            self.text.skip(bytes)?;
        }
        Ok(())
    }

    /// Reads Mathematica's precision mark, if one comes next. One backtick is followed by a count
    /// of significant digits, and two backticks by a count of decimal places.
    fn read_precision(&mut self) -> Result<(), ReadError> {
        if self.text.follows_a_digit() && self.text.take("`")? {
            let counts_places = self.text.take("`")?;
            let figure = self.read_small_integer()?.unwrap_or(MACHINE_PRECISION);
            self.text.skip_while(|c| c == '.' || c.is_ascii_digit())?;
            self.number.precision = Some(match counts_places {
                true => Precision::Places(figure),
                false => Precision::Significant(figure),
            });
        }
        Ok(())
    }

    fn read_exponent(&mut self) -> Result<Option<i64>, ReadError> {
        let line = self.text.line()?;
        let after_mark = |mark: &&str| {
            let mut chars = mark.chars();
            let rest = chars.try_fold(line, |rest, c| rest.trim_start().strip_prefix(c))?;
            let unsigned = rest.strip_prefix(SIGNS).unwrap_or(rest);
            starts_with_digit(unsigned).then_some((unsigned, rest.starts_with(['-', '−'])))
        };
        let Some((figure, negative)) = EXPONENT_MARKS.iter().find_map(after_mark) else {
            return Ok(None);
        };
        let bytes = line.len() - figure.len();
        self.text.skip(bytes)?;
        let size = self.read_small_integer()?.unwrap_or_default() as i64;
        Ok(Some(if negative { -size } else { size }))
    }

    /// Reads an error radius such as the `+/- 0.01` of `3.36 +/- 0.01`, if one comes next. Fails if
    /// there is one and the file should hold an exact number.
    fn read_radius(&mut self) -> Result<(), ReadError> {
        self.text.skip_blanks()?;
        let position = self.text.position();
        if !(self.text.take("+/-")? || self.text.take("±")?) {
            return Ok(());
        } else if self.kind.is_exact() {
            return Err(Fault::Ball.at(position));
        }
        self.text.skip_while(char::is_whitespace)?;
        let line = self.text.line()?;
        let whole = leading_digits(line);
        let places = line[whole.len()..].strip_prefix('.').map(leading_digits);
        let bytes = whole.len() + places.map_or(0, |places| places.len() + 1);
        let places = places.unwrap_or_default();
        let (Ok(digits), places) = ([whole, places].concat().parse(), places.len() as i64) else {
            return Err(self.unexpected()?);
        };
        self.text.skip(bytes)?;
        let exponent = self.read_exponent()?.unwrap_or(0) - places;
        self.number.radius = Some(Radius { digits, exponent });
        Ok(())
    }

    /// Skips a comma and a precision in bits, such as the `,170` of `mpfr('3.35…',170)`, which
    /// Python's gmpy2 prints.
    fn skip_bits_of_precision(&mut self) -> Result<(), ReadError> {
        if !self.kind.is_exact() && self.text.take(",")? {
            self.text.skip_blanks()?;
            self.read_small_integer()?;
        }
        Ok(())
    }

    /// Reads an unsigned integer, such as an exponent or a count of digits, or returns `None` if no
    /// digit comes next. The value is capped at 2^60, so that adding to it cannot overflow. No
    /// memory holds a number with that many digits.
    fn read_small_integer(&mut self) -> Result<Option<u64>, ReadError> {
        let mut figure = None;
        while let Some(digit) = self.text.peek()?.and_then(|c| c.to_digit(10)) {
            figure = Some((figure.unwrap_or(0) * 10 + u64::from(digit)).min(1 << 60));
            self.text.next()?;
        }
        Ok(figure)
    }
}

fn leading_digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}
