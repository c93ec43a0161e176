//! Reading elements from text.
//!
//! ```text
//! element = "(" sum ")" [denominator] | term denominator | sum
//! sum     = term [term]        one rational and one not; the second has a sign
//! term    = [sign] (digits | [digits ["*"]] root)
//! ```

use core::str::FromStr;

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{field, ring, square_and_multiply};
use crate::overflow::{Narrow, exactly};
use crate::wide::Wide;
use crate::{HalfPair, ParseError, Surd};

/// Reads the [notation](crate#text), in the time of a few multiplications and two divisions.
impl<T: Coefficient> FromStr for HalfPair<T> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let fraction = Fraction::read(text)?;
        let pair = match fraction.values::<T>() {
            Some(parts) => exactly!(ring::from_fraction, parts.each_ref()),
            None => fraction
                .values::<Wide>()
                .and_then(|parts| ring::from_fraction(parts.each_ref())?.narrow()),
        };
        pair.ok_or(ParseError::Overflow)?
            .map(Self::from_parts)
            .ok_or(ParseError::NotInRing)
    }
}

/// Reads the [notation](crate#text). The reduction to lowest terms is quadratic in the length of
/// the denominator, so limit the length of untrusted text that is read into big integers.
impl<T: Coefficient> FromStr for Surd<T> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let fraction = Fraction::read(text)?;
        let triple = match fraction.values::<T>() {
            Some(parts) => exactly!(field::lowest_terms, parts.each_ref()),
            None => fraction
                .values::<Wide>()
                .and_then(|parts| field::lowest_terms(parts.each_ref())?.narrow()),
        };
        triple.map(Self::from_parts).ok_or(ParseError::Overflow)
    }
}

/// An integer as it was written.
#[derive(Clone, Copy)]
struct Literal<'a> {
    sign: i8,
    digits: &'a str,
}

/// The a, b and d of (a + b√5)/d as they were written, with d > 0.
struct Fraction<'a>([Literal<'a>; 3]);

impl<'a> Fraction<'a> {
    fn read(text: &'a str) -> Result<Self, ParseError> {
        let mut reader = Reader {
            text,
            rest: text.trim_start(),
        };
        let parenthesised = reader.take(&["("]);
        let sign = reader.sign().unwrap_or(1);
        let (first, first_is_root) = reader.term(sign)?;
        let second = reader.second_term(first_is_root)?;
        if parenthesised && !reader.take(&[")"]) {
            return Err(reader.expected("a closing parenthesis"));
        }
        let divisible = parenthesised || second.is_none();
        let digits = if divisible && reader.take(&["/"]) {
            reader
                .digits()
                .ok_or_else(|| reader.expected("a denominator"))?
        } else {
            "1"
        };
        if !divisible && reader.rest.starts_with('/') {
            return Err(reader.expected("parentheses around the sum that ends"));
        }
        if !reader.rest.is_empty() {
            return Err(reader.expected("the end of the text"));
        }
        if digits.bytes().all(|digit| digit == b'0') {
            return Err(ParseError::ZeroDenominator);
        }
        let second = second.unwrap_or(Literal {
            sign: 1,
            digits: "0",
        });
        let (a, b) = if first_is_root {
            (second, first)
        } else {
            (first, second)
        };
        Ok(Self([a, b, Literal { sign: 1, digits }]))
    }

    fn values<I: Arithmetic>(&self) -> Option<[I; 3]> {
        let [a, b, d] = self
            .0
            .map(|literal| decimal::<I>(literal.digits)?.scaled(literal.sign));
        Some([a?, b?, d?])
    }
}

/// The value of ASCII digits, by halves: num-bigint's own parser takes quadratic time.
fn decimal<I: Arithmetic>(digits: &str) -> Option<I> {
    let digits = digits.trim_start_matches('0');
    if digits.len() <= i128::MAX.ilog10() as usize {
        let value = digits
            .bytes()
            .fold(0, |value, digit| 10 * value + i128::from(digit - b'0'));
        return I::from_machine(value);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let places = low.len().try_into().ok()?;
    let scale = square_and_multiply(I::small(10), places, I::squared, |x| x.scaled(10))?;
    scale.times(&decimal(high)?)?.plus(&decimal(low)?)
}

/// `rest` is the unread end of `text`, and never starts with white space.
struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn expected(&self, expected: &'static str) -> ParseError {
        ParseError::Syntax {
            position: self.text.len() - self.rest.len(),
            expected,
        }
    }

    fn take(&mut self, spellings: &[&str]) -> bool {
        let after = spellings
            .iter()
            .find_map(|spelling| self.rest.strip_prefix(spelling));
        self.rest = after.unwrap_or(self.rest).trim_start();
        after.is_some()
    }

    fn sign(&mut self) -> Option<i8> {
        if self.take(&["-", "−"]) {
            Some(-1)
        } else {
            self.take(&["+"]).then_some(1)
        }
    }

    fn digits(&mut self) -> Option<&'a str> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, after) = self.rest.split_at(length);
        self.rest = after.trim_start();
        (length > 0).then_some(digits)
    }

    /// A term's integer, and whether that multiplies √5.
    fn term(&mut self, sign: i8) -> Result<(Literal<'a>, bool), ParseError> {
        let digits = self.digits();
        let multiplied = digits.is_some() && self.take(&["*", "·"]);
        match (digits, self.take(&["√5", "sqrt5", "sqrt(5)"])) {
            (None, false) => Err(self.expected("a number or √5")),
            (_, false) if multiplied => Err(self.expected("√5")),
            (_, is_root) => Ok((
                Literal {
                    sign,
                    digits: digits.unwrap_or("1"),
                },
                is_root,
            )),
        }
    }

    fn second_term(&mut self, first_is_root: bool) -> Result<Option<Literal<'a>>, ParseError> {
        let Some(sign) = self.sign() else {
            return Ok(None);
        };
        let repeated = self.expected(if first_is_root {
            "a term without √5"
        } else {
            "a term with √5"
        });
        let (literal, is_root) = self.term(sign)?;
        if is_root == first_is_root {
            Err(repeated)
        } else {
            Ok(Some(literal))
        }
    }
}
