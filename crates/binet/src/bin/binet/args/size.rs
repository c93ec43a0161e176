//! Parses the amount of memory that is given to `--max-memory`, such as `500MB` or `4GiB`.

use super::number::{EARLY_JOB, count, within_range, without_files};
use binet::{DecimalInt, Expression, ring::Surd};
use num_traits::{One, Zero};
use std::str::FromStr;

const PREFIXES: [&str; 6] = ["k", "M", "G", "T", "P", "E"];

/// An amount of memory, in bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size(pub(crate) u128);

impl FromStr for Size {
    type Err = String;

    /// Parses a number with an optional unit. `6GB` uses powers of 1000, while `6GiB` and `6G` use
    /// powers of 1024, as they do for the `sort` and `dd` commands.
    fn from_str(text: &str) -> Result<Self, String> {
        // Try a number without a unit first, or the `B` of `0x10B` would be taken for a unit.
        if let Ok(bytes) = count(text) {
            return Ok(Self(bytes.into()));
        }
        let text = text.trim();
        let amount = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let suffix = &text[amount.len()..];
        let unit = unit(suffix).ok_or_else(|| {
            format!("{suffix:?} is not a unit of memory; write a size such as 500MB, 1.5GB or 4GiB")
        })?;
        Ok(Self(match amount.trim() {
            amount if unit > 1 && amount.contains('.') => {
                u128::from(thousandths(amount)?) * unit / 1000
            }
            amount => u128::from(count(amount)?) * unit,
        }))
    }
}

/// Evaluates `amount`, such as the `1.5` of `1.5GB`, and returns 1000 times its value. Fails unless
/// the result is an integer from 1 to 2^64 − 1.
fn thousandths(amount: &str) -> Result<u64, String> {
    // `parse_integer` refuses `1.500`, which may mean 1500. Before a unit it can only mean 1.5, so
    // a plain decimal goes to the general parser.
    let is_plain = amount
        .chars()
        .all(|c| c.is_ascii_digit() || "._".contains(c));
    let parse = if is_plain {
        str::parse
    } else {
        Expression::parse_integer
    };
    let value = without_files(amount, parse)?.value(&EARLY_JOB);
    let value: Surd<DecimalInt> = value.map_err(|error| error.to_string())?;
    match (value * 1000).parts() {
        (a, b, d) if b.is_zero() && d.is_one() => within_range(Some(a.into()), 1),
        _ => Err("a size may have at most three decimal places".into()),
    }
}

/// Returns the number of bytes in the unit `suffix`, such as `MB` or `GiB`, or `None` if there is
/// no such unit. An empty suffix means bytes.
fn unit(suffix: &str) -> Option<u128> {
    let suffix = suffix.to_ascii_lowercase();
    if suffix.is_empty() || suffix == "b" {
        return Some(1);
    }
    let (prefix, rest) = suffix.split_at(1);
    let (_, power) = PREFIXES
        .iter()
        .zip(1..)
        .find(|(p, _)| p.eq_ignore_ascii_case(prefix))?;
    match rest {
        "b" => Some(1000u128.pow(power)),
        "" | "ib" => Some(1024u128.pow(power)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings() {
        let cases = [
            ("1e9", 1_000_000_000),
            ("1GB", 1_000_000_000),
            ("1 gb", 1_000_000_000),
            ("1G", 1 << 30),
            ("1.5GiB", 3 << 29),
            ("1,500MB", 1_500_000_000),
            ("0.25kB", 250),
            ("2^20B", 1 << 20),
            ("1+0.5GB", 1_500_000_000),
            ("1.500kB", 1500),
            ("0x10B", 0x10B),
            ("18446744073709551615E", u128::from(u64::MAX) << 60),
        ];
        for (text, bytes) in cases {
            assert_eq!(text.parse(), Ok(Size(bytes)), "{text}");
        }
        for text in ["", "G", "0", "-1G", "1,5G", "1.5", "1.0005G", "1X", "1Gigs"] {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
    }
}
