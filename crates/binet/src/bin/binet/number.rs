//! Numbers as people type them: `1_000_000`, `1,000,000`, `2.5e6`, `10^6`, `-7`.

use binet::{BigInt, BigUint};
use num_traits::{Pow, Signed, ToPrimitive, Zero};
use std::{fmt, str::FromStr};

/// The integer `coefficient · base^exponent`. It stays in this form until its size has been
/// approved, since a dozen characters can name a number that fills the memory.
#[derive(Clone, Debug)]
pub(crate) struct Number {
    pub(crate) coefficient: BigInt,
    pub(crate) base: BigUint,
    pub(crate) exponent: u64,
    typed: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NumberError {
    MissingDigits,
    Stray(char),
    Grouping,
    Underscore,
    Point,
    Fraction,
    ScientificBase,
    HugeExponent,
}

impl fmt::Display for NumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MissingDigits => write!(f, "digits are missing"),
            Self::Stray(c) => {
                write!(
                    f,
                    "{c:?} is out of place; write a number as 1000000, 1_000_000, 1e6 or 10^6"
                )
            }
            Self::Grouping => write!(
                f,
                "it is ambiguous: a comma or space may only part thousands, as in 1,000,000"
            ),
            Self::Underscore => write!(f, "an underscore belongs between two digits"),
            Self::Point => write!(
                f,
                "a whole number is needed; a point may only come with an exponent, as in 2.5e6"
            ),
            Self::Fraction => write!(f, "it is a fraction, and a whole number is needed"),
            Self::ScientificBase => write!(f, "it is ambiguous: write the base of a power in full"),
            Self::HugeExponent => write!(f, "it is too large: an exponent must be below 2^64"),
        }
    }
}

impl std::error::Error for NumberError {}

impl Number {
    fn is_negative(&self) -> bool {
        self.coefficient.is_negative()
    }

    /// An upper bound on the bits of the magnitude, exceeding them by a few percent at most.
    pub(crate) fn bits(&self) -> u128 {
        if self.coefficient.is_zero() {
            return 0;
        }
        let base_bits = match self.base.to_u64() {
            Some(base) => (base.max(1) as f64).log2(),
            None => self.base.bits() as f64,
        };
        let power_bits = (base_bits * self.exponent as f64 * (1.0 + 1e-9)).ceil();
        u128::from(self.coefficient.bits()) + power_bits as u128
    }

    /// The value, if it is below 2^127 in magnitude.
    pub(crate) fn to_i128(&self) -> Option<i128> {
        match self.bits() {
            0 => Some(0),
            1..256 => {
                (&self.coefficient * BigInt::from(Pow::pow(&self.base, self.exponent))).to_i128()
            }
            _ => None,
        }
    }

    fn power(coefficient: BigUint, base: BigUint, exponent: u64) -> Self {
        Self {
            coefficient: coefficient.into(),
            base,
            exponent,
            typed: String::new(),
        }
    }

    fn to_exponent(&self) -> Result<u64, NumberError> {
        self.to_i128()
            .and_then(|n| n.try_into().ok())
            .ok_or(NumberError::HugeExponent)
    }
}

/// As it was typed, with the middle of a long one left out.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&abridged(&self.typed))
    }
}

/// Text that is short enough to quote in a message of one line.
pub(crate) fn abridged(text: &str) -> String {
    const END: usize = 20;
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= 3 * END {
        return text.to_owned();
    }
    chars[..END]
        .iter()
        .chain(&['…'])
        .chain(&chars[chars.len() - END..])
        .collect()
}

impl FromStr for Number {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let text = text.trim();
        let (negative, magnitude) = split_sign(text);
        let mut number = tower(magnitude)?;
        if negative {
            number.coefficient = -number.coefficient;
        }
        number.typed = text.to_owned();
        Ok(number)
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// `a^b^c`, which is a^(b^c).
fn tower(text: &str) -> Result<Number, NumberError> {
    if text.contains("^-") {
        return Err(NumberError::Fraction);
    }
    let mut levels = text.rsplit('^');
    let top = scientific(levels.next().unwrap_or_default())?;
    levels.try_fold(top, |exponent, base| {
        let base = whole(base).map_err(|error| match scientific(base) {
            Ok(_) => NumberError::ScientificBase,
            Err(_) => error,
        })?;
        Ok(Number::power(1u8.into(), base, exponent.to_exponent()?))
    })
}

/// `2.5e6`, or a number with no exponent.
fn scientific(text: &str) -> Result<Number, NumberError> {
    let Some((mantissa, exponent)) = text.split_once(['e', 'E']) else {
        return Ok(Number::power(whole(text)?, 10u8.into(), 0));
    };
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let places = if fraction.is_empty() {
        String::new()
    } else {
        digits(fraction)?
    };
    let mantissa = digits(integer)? + &places;
    let (negative, exponent) = split_sign(exponent);
    let exponent = i128::from(whole(exponent)?.to_u64().ok_or(NumberError::HugeExponent)?);

    let significant = mantissa.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(Number::power(BigUint::ZERO, 10u8.into(), 0));
    }
    let zeros = (mantissa.len() - significant.len()) as i128;
    let shift = if negative { -exponent } else { exponent } + zeros - places.len() as i128;
    if shift < 0 {
        return Err(NumberError::Fraction);
    }
    let shift = shift.try_into().map_err(|_| NumberError::HugeExponent)?;
    Ok(Number::power(whole(significant)?, 10u8.into(), shift))
}

/// Digits, perhaps with underscores, or in thousands.
fn whole(text: &str) -> Result<BigUint, NumberError> {
    let groups: Vec<&str> = text.split(is_thousands_mark).collect();
    let is_group = |group: &&str| group.len() == 3 && !group.contains('_');
    let digits = match groups.as_slice() {
        [first, rest @ ..] if !rest.is_empty() => {
            let digits = digits(&groups.concat())?;
            let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
            if !leads || first.contains('_') || !rest.iter().all(is_group) {
                return Err(NumberError::Grouping);
            }
            digits
        }
        _ => digits(text)?,
    };
    // The system keeps an argument too short for this parser's quadratic time to matter.
    digits.parse().map_err(|_| NumberError::MissingDigits)
}

fn is_thousands_mark(c: char) -> bool {
    matches!(c, ',' | ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}')
}

/// The digits without their underscores.
fn digits(text: &str) -> Result<String, NumberError> {
    match text.chars().find(|&c| !c.is_ascii_digit() && c != '_') {
        Some('.') => Err(NumberError::Point),
        Some(c) if is_thousands_mark(c) => Err(NumberError::Grouping),
        Some(c) => Err(NumberError::Stray(c)),
        None if text.is_empty() => Err(NumberError::MissingDigits),
        None if text.split('_').any(str::is_empty) => Err(NumberError::Underscore),
        None => Ok(text.replace('_', "")),
    }
}

/// A count, such as of digits or threads, that is at least `LEAST`.
pub(crate) fn count<const LEAST: u64>(text: &str) -> Result<u64, String> {
    let number: Number = text
        .parse()
        .map_err(|error: NumberError| error.to_string())?;
    match number.to_i128().and_then(|n| u64::try_from(n).ok()) {
        Some(count) if count >= LEAST => Ok(count),
        None if !number.is_negative() => Err("it is too large: it must be below 2^64".to_owned()),
        _ => Err(format!("it must be at least {LEAST}")),
    }
}

/// A number of any size that is at least 1.
pub(crate) fn positive(text: &str) -> Result<Number, String> {
    let number: Number = text
        .parse()
        .map_err(|error: NumberError| error.to_string())?;
    if number.is_negative() || number.to_i128() == Some(0) {
        return Err("it must be at least 1".to_owned());
    }
    Ok(number)
}

/// Two numbers with a comma between them.
pub(crate) fn pair(text: &str) -> Result<[Number; 2], String> {
    let parse = |part: &str| {
        part.parse()
            .map_err(|error| format!("in {part:?}, {error}"))
    };
    match text.split(',').collect::<Vec<_>>().as_slice() {
        [first, second] => Ok([parse(first)?, parse(second)?]),
        _ => Err("two numbers with one comma are needed, as in 3,-1_000".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::{NumberError::*, *};

    fn value(text: &str) -> Result<Option<i128>, NumberError> {
        text.parse::<Number>().map(|number| number.to_i128())
    }

    #[test]
    fn every_spelling_of_a_million() {
        let spellings = [
            "1000000",
            "1_000_000",
            "1,000,000",
            "1 000 000",
            "1e6",
            "1E+6",
            "10^6",
            "1,000^2",
            "0.1e7",
            "1.000e6",
            "10000000e-1",
            "+1000000",
            " 1000000\r",
            "001000000",
            "10^6e0",
        ];
        for text in spellings {
            assert_eq!(value(text), Ok(Some(1_000_000)), "{text}");
        }
    }

    #[test]
    fn signs_powers_and_towers() {
        let cases = [
            ("2.5e6", 2_500_000),
            ("2^32", 1 << 32),
            ("-7", -7),
            ("−7", -7),
            ("-2^2", -4),
            ("2^3^2", 512),
            ("-0", 0),
            ("0e99999999999", 0),
            ("0.0e-5", 0),
            ("0^99999999999", 0),
            ("1^18446744073709551615", 1),
            ("7^0", 1),
            ("2^126", 1 << 126),
        ];
        for (text, expected) in cases {
            assert_eq!(value(text), Ok(Some(expected)), "{text}");
        }
    }

    #[test]
    fn refusals_have_their_reason() {
        let cases = [
            ("1,5", Grouping),
            ("1,0000", Grouping),
            ("1000,000", Grouping),
            ("0,001", Grouping),
            (",100", Grouping),
            ("1,500e3", Grouping),
            ("1,0_0", Grouping),
            ("1.5", Point),
            ("1.000", Point),
            ("1.000.000", Point),
            ("2.55e1", Fraction),
            ("1e-3", Fraction),
            ("2^-1", Fraction),
            ("1e3^2", ScientificBase),
            ("9^9^9^9", HugeExponent),
            ("1e18446744073709551616", HugeExponent),
            ("10e18446744073709551615", HugeExponent),
            ("_1", Underscore),
            ("1__0", Underscore),
            ("", MissingDigits),
            ("-", MissingDigits),
            ("e5", MissingDigits),
            ("2^", MissingDigits),
            ("--5", Stray('-')),
            ("2^64-1", Stray('-')),
            ("0x10", Stray('x')),
            ("１", Stray('１')),
        ];
        for (text, reason) in cases {
            assert_eq!(value(text), Err(reason), "{text}");
        }
    }

    #[test]
    fn huge_numbers_are_sized_without_being_computed() {
        // ⌊999999999·log₂10⌋ + 1 and ⌊9^9·log₂9⌋ + 1.
        for (text, bits) in [("1e999999999", 3_321_928_092), ("9^9^9", 1_228_093_895)] {
            let number: Number = text.parse().unwrap();
            assert_eq!(number.to_i128(), None);
            assert!((bits..bits + 10).contains(&number.bits()), "{text}");
        }
    }

    #[test]
    fn counts_and_pairs() {
        assert_eq!(count::<0>("0"), Ok(0));
        assert_eq!(count::<1>("18446744073709551615"), Ok(u64::MAX));
        assert!(count::<1>("2^64").unwrap_err().contains("too large"));
        for text in ["0", "-1", "-1e99"] {
            assert!(count::<1>(text).unwrap_err().contains("at least 1"));
        }
        assert_eq!(
            pair("-3, 1_000").unwrap().map(|n| n.to_i128()),
            [Some(-3), Some(1000)]
        );
        assert!(pair("1,000,2").is_err());
        assert!(pair("1").is_err());
    }
}
