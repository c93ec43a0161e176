//! Lists of integers as arguments: `3,-1,2^64`, or `@FILE`.

use crate::{
    digit_file,
    number::{self, Number},
    session::Session,
};
use anyhow::{Result, ensure};
use binet::{BigInt, Expression};
use std::{
    path::{Path, PathBuf},
    str::FromStr,
};

/// An integer in a list, with its least allocation and the list's room to grow.
const BYTES_PER_ITEM: u64 = 96;

const AMBIGUOUS: &str = "it is ambiguous: here a comma parts numbers, so write a thousand as 1_000";

#[derive(Clone, Debug)]
pub(crate) struct List(Vec<Item>);

#[derive(Clone, Debug)]
enum Item {
    Number(Number),
    /// It may hold any number of them.
    File(PathBuf),
}

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(path) = number::existing_file(text) {
            return Ok(Self(vec![Item::File(path.to_owned())]));
        }
        let parts = split(text);
        // `1,000` alone is the pair 1 and 0.
        if parts.len() > 2
            && parts[1..]
                .iter()
                .any(|(_, part)| is_group_of_thousands(part))
        {
            return Err(AMBIGUOUS.to_owned());
        }
        let item = |&(at, part): &(usize, &str)| match part.trim().strip_prefix('@') {
            Some(name) if !name.is_empty() && !name.contains(char::is_whitespace) => {
                Ok(Item::File(name.into()))
            }
            _ => Number::after(&text[..at], part).map(Item::Number),
        };
        let items: Result<_, _> = parts.iter().map(item).collect();
        items.map(Self).map_err(|error| error.to_string())
    }
}

impl List {
    /// The integers, which count as held from now on. `role` names one of them in an error.
    pub(crate) fn values(&self, role: &str, session: &Session) -> Result<Vec<BigInt>> {
        let mut values = Vec::new();
        for item in &self.0 {
            match item {
                Item::Number(number) => values.push(number.value(role, session)?),
                Item::File(path) => read(path, &mut values, session)?,
            }
        }
        Ok(values)
    }
}

fn read(path: &Path, values: &mut Vec<BigInt>, session: &Session) -> Result<()> {
    let before = values.len();
    digit_file::read_list(path, session, |word| {
        ensure!(word != "000" || values.len() == before, AMBIGUOUS);
        let value = Expression::parse_integer(word)?.integer::<BigInt>(&session.job());
        let value = value.map_err(|error| session.for_the_whole_process(error.into()))?;
        session.hold(BYTES_PER_ITEM + value.bits() / 8);
        values.push(value);
        Ok(())
    })
}

/// The parts between commas that are outside parentheses, each with its place.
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

/// Such as the `000` of `1,000`, which nobody writes for a number.
fn is_group_of_thousands(part: &str) -> bool {
    part.len() == 3 && part.starts_with('0') && part.bytes().all(|c| c.is_ascii_digit())
}
