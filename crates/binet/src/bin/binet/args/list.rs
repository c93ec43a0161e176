//! Lists of integers as arguments: `3,-1,2^64`, or `@FILE`.

use super::number::{Number, OrFile};
use std::{path::PathBuf, str::FromStr};

pub(crate) const THOUSANDS_IN_A_LIST: &str =
    "it is ambiguous: here a comma parts numbers, so write a thousand as 1_000";

pub(crate) type List = OrFile<Vec<Item>>;

#[derive(Clone, Debug)]
pub(crate) enum Item {
    Number(Number),
    /// A file, which may hold any number of integers.
    File(PathBuf),
}

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::new(text, items(text))
    }
}

fn items(text: &str) -> Result<Vec<Item>, String> {
    let parts = split(text);
    let has_thousands = parts[1..]
        .iter()
        .any(|(_, part)| is_group_of_thousands(part));
    // `1,000` alone is the pair 1 and 0.
    if has_thousands && parts.len() > 2 {
        return Err(THOUSANDS_IN_A_LIST.to_owned());
    }
    let item = |&(at, part): &(usize, &str)| match part.trim().strip_prefix('@') {
        Some(name) if !name.is_empty() && !name.contains(char::is_whitespace) => {
            Ok(Item::File(name.into()))
        }
        _ => Number::after(&text[..at], part).map(Item::Number),
    };
    parts.iter().map(item).collect()
}

/// The parts between commas that are outside parentheses, each with its offset in the text.
fn split(text: &str) -> Vec<(usize, &str)> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        depth += i64::from(c == '(') - i64::from(c == ')');
        if depth <= 0 && c == ',' {
            parts.push((start, &text[start..at]));
            start = at + 1;
        }
    }
    parts.push((start, &text[start..]));
    parts
}

/// Whether the part is like the `000` of `1,000`, which nobody writes for a number.
fn is_group_of_thousands(part: &str) -> bool {
    part.len() == 3 && part.starts_with('0') && part.bytes().all(|c| c.is_ascii_digit())
}
