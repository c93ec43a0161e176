//! Parses a `HalfPair` or a `Surd` from text.
//!
//! [`Reader`] is a recursive-descent parser that evaluates the text as it reads it. If a value
//! overflows the caller's integer type, the text is read again in the wider integer [`Wide`]. In
//! the grammar below, `[…]` is optional, `{…}` is repeated, `root` stands for √5, and `phi` for the
//! golden ratio.
//!
//! ```text
//! sum    = [sign] term {sign term}
//! term   = factor {"*" factor | "/" digits}
//! factor = digits | [digits] (root | phi | "(" sum ")")      parentheses do not nest
//! ```

use core::str::FromStr;

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{field, ring, square_and_multiply};
use crate::overflow::{Narrow, exactly};
use crate::wide::Wide;
use crate::{HalfPair, ParseError, Surd};

/// Parses a `HalfPair` from [text](crate#text) such as `(1 + √5)/2`. Once its digits are converted
/// to integers, text that `Display` wrote takes a few multiplications and two divisions. A sum of
/// fractions is reduced to lowest terms, as a [`Surd`] is, which takes time quadratic in the length
/// of the denominator.
///
/// The notation has no powers, decimals or functions other than √5. To read text such as `phi^2`,
/// parse it as a `binet::Expression` and call its `value` method, which returns a [`Surd`].
impl<T: Coefficient> FromStr for HalfPair<T> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let pair = match evaluate::<T>(text)? {
            Some(parts) => exactly!(ring::from_fraction, parts.each_ref()),
            None => evaluate::<Wide>(text)?
                .and_then(|parts| ring::from_fraction(parts.each_ref())?.narrow()),
        };
        pair.ok_or(ParseError::Overflow)?
            .map(Self::from_parts)
            .ok_or(ParseError::NotInRing)
    }
}

/// Parses a `Surd` from [text](crate#text) such as `(2 - 3√5)/7`. The reduction to lowest terms
/// takes time quadratic in the length of the denominator, so limit the length of untrusted text
/// that is read into big integers.
///
/// The notation has no powers, decimals or functions other than √5. To read text such as `phi^2`,
/// parse it as a `binet::Expression` and call its `value` method.
impl<T: Coefficient> FromStr for Surd<T> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let triple = match evaluate::<T>(text)? {
            Some(parts) => exactly!(field::lowest_terms, parts.each_ref()),
            None => evaluate::<Wide>(text)?
                .and_then(|parts| field::lowest_terms(parts.each_ref())?.narrow()),
        };
        triple.map(Self::from_parts).ok_or(ParseError::Overflow)
    }
}

/// The value of some parsed text: `[a, b, d]` stands for (a + b√5)/d, with d > 0. `None` means that
/// the value overflowed the integer type `I`. Parsing continues after an overflow, so that an error
/// later in the text is reported instead of the overflow.
type Fraction<I> = Option<[I; 3]>;

fn evaluate<I: Arithmetic>(text: &str) -> Result<Fraction<I>, ParseError> {
    let mut reader = Reader {
        text,
        rest: text.trim_start(),
        in_parentheses: false,
    };
    let value = reader.sum()?;
    if reader.rest.is_empty() {
        Ok(value)
    } else {
        Err(reader.expected("the end of the text"))
    }
}

fn integer<I: Arithmetic>(digits: &str) -> Fraction<I> {
    Some([decimal(digits)?, I::small(0), I::small(1)])
}

fn signed<I: Arithmetic>(x: Fraction<I>, sign: i8) -> Fraction<I> {
    let [a, b, d] = x?;
    Some([a.scaled(sign)?, b.scaled(sign)?, d])
}

fn add<I: Arithmetic>(x: Fraction<I>, y: Fraction<I>, sign: i8) -> Fraction<I> {
    let ([a, b, d], [e, f, g]) = (x?, y?);
    field::sum([&a, &b, &d, &e, &f, &g], sign)
}

fn multiply<I: Arithmetic>(x: Fraction<I>, y: Fraction<I>) -> Fraction<I> {
    let ([a, b, d], [e, f, g]) = (x?, y?);
    field::product([&a, &b, &d, &e, &f, &g])
}

/// Divides the value `x` by the integer whose decimal digits are `digits`. The result is not
/// reduced to lowest terms, so that a `HalfPair` such as `(1 + √5)/2` is parsed without a costly
/// gcd.
fn divide<I: Arithmetic>(x: Fraction<I>, digits: &str) -> Fraction<I> {
    let [a, b, d] = x?;
    Some([a, b, d.times(&decimal(digits)?)?])
}

/// Converts the ASCII decimal `digits` to an integer, or returns `None` on overflow. A long string
/// is split into halves that are converted recursively, because num-bigint's own parser takes
/// quadratic time.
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

/// A recursive-descent parser that evaluates an expression such as `(1 + √5)/2` as it reads it.
struct Reader<'a> {
    text: &'a str,
    /// The part of the text being parsed that has not been read yet. It never starts with white
    /// space.
    rest: &'a str,
    in_parentheses: bool,
}

impl<'a> Reader<'a> {
    fn expected(&self, expected: &'static str) -> ParseError {
        ParseError::Syntax {
            position: self.text.len() - self.rest.len(),
            expected,
        }
    }

    /// Skips the first of `spellings` that the unread text starts with, and any white space after
    /// it. Returns `false` if the text starts with none of them.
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

    fn sum<I: Arithmetic>(&mut self) -> Result<Fraction<I>, ParseError> {
        let sign = self.sign().unwrap_or(1);
        let mut sum = signed(self.term()?, sign);
        while let Some(sign) = self.sign() {
            sum = add(sum, self.term()?, sign);
        }
        Ok(sum)
    }

    fn term<I: Arithmetic>(&mut self) -> Result<Fraction<I>, ParseError> {
        let mut term = self.factor()?;
        loop {
            term = if self.take(&["*", "·"]) {
                multiply(term, self.factor()?)
            } else if self.take(&["/"]) {
                divide(term, self.denominator()?)
            } else {
                return Ok(term);
            };
        }
    }

    fn denominator(&mut self) -> Result<&'a str, ParseError> {
        match self.digits() {
            None => Err(self.expected("a denominator")),
            Some(digits) if digits.bytes().all(|digit| digit == b'0') => {
                Err(ParseError::ZeroDenominator)
            }
            Some(digits) => Ok(digits),
        }
    }

    fn factor<I: Arithmetic>(&mut self) -> Result<Fraction<I>, ParseError> {
        match (self.digits().map(integer), self.symbol_or_group()?) {
            (Some(integer), Some(symbol)) => Ok(multiply(integer, symbol)),
            (Some(only), None) | (None, Some(only)) => Ok(only),
            (None, None) => Err(self.expected("a number or √5")),
        }
    }

    /// Reads √5, the golden ratio φ or a sum in parentheses, and returns its value. These are the
    /// factors that may follow an integer with no `*` between them. Returns `Ok(None)` if the
    /// unread text starts with none of them, or with a nested parenthesis.
    fn symbol_or_group<I: Arithmetic>(&mut self) -> Result<Option<Fraction<I>>, ParseError> {
        let constant = |parts: [i8; 3]| Ok(Some(Some(parts.map(I::small))));
        if self.take(&["√5", "sqrt5", "sqrt(5)"]) {
            return constant([0, 1, 1]);
        }
        if self.take(&["φ", "ϕ", "phi"]) {
            return constant([1, 1, 2]);
        }
        if self.in_parentheses || !self.take(&["("]) {
            return Ok(None);
        }
        self.in_parentheses = true;
        let sum = self.sum()?;
        self.in_parentheses = false;
        if self.take(&[")"]) {
            Ok(Some(sum))
        } else {
            Err(self.expected("a closing parenthesis"))
        }
    }
}
