//! Numbers and ranges as they are typed. `input` works them out later, within a session's limits.

use binet::{BigInt, Expression, ExpressionError, Job};
use num_traits::{Signed, ToPrimitive};
use std::{fmt, path::PathBuf, str::FromStr};

/// The limits for a number that is needed before there is a session.
pub(super) const EARLY_JOB: Job = Job::new().max_memory(1 << 20);

/// A number of more bits than this is refused as a count or an index without being worked out.
const SHORT_BITS: u128 = 1024;

/// An argument that may be `@FILE` as a whole. Such a name can have any characters, so only the file
/// system can tell, and until it is asked both readings are kept.
#[derive(Clone, Debug)]
pub(crate) struct OrFile<T> {
    /// What follows the `@`, if the argument starts with one.
    pub(crate) path: Option<PathBuf>,
    /// What the argument means if there is no such file.
    pub(crate) syntax: Result<T, String>,
    typed: String,
}

impl<T> OrFile<T> {
    /// Fails if the text has neither reading.
    fn new(text: &str, syntax: Result<T, impl ToString>) -> Result<Self, String> {
        match Self::unchecked(text, syntax) {
            Self {
                path: None,
                syntax: Err(error),
                ..
            } => Err(error),
            argument => Ok(argument),
        }
    }

    fn unchecked(text: &str, syntax: Result<T, impl ToString>) -> Self {
        Self {
            path: text.strip_prefix('@').map(PathBuf::from),
            syntax: syntax.map_err(|error| error.to_string()),
            typed: abridged(text.trim()),
        }
    }
}

/// The argument as it was typed, with the middle of a long one left out.
impl<T> fmt::Display for OrFile<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.typed)
    }
}

/// The text of an expression. Parsed, a long one takes much memory, so that waits for the session.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    text: String,
    parser: fn(&str) -> Result<Expression, ExpressionError>,
    /// The characters before the text in its argument.
    offset: usize,
}

impl Source {
    /// Parsing a text of up to so many bytes takes no memory worth counting.
    const SHORT_BYTES: usize = 1024;

    /// Fails at once if the text is short and at fault.
    fn new(
        text: &str,
        parser: fn(&str) -> Result<Expression, ExpressionError>,
        offset: usize,
    ) -> Result<Self, ExpressionError> {
        let source = Self {
            text: text.into(),
            parser,
            offset,
        };
        if text.len() <= Self::SHORT_BYTES {
            drop(source.parse()?);
        }
        Ok(source)
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The memory that a session counts for parsing a text.
    pub(crate) fn memory_for(text: &str) -> u128 {
        match text.len() {
            ..=Self::SHORT_BYTES => 0,
            _ => Expression::parsing_memory(text),
        }
    }

    /// An error names its column in the whole argument.
    pub(crate) fn parse(&self) -> Result<Expression, ExpressionError> {
        (self.parser)(&self.text).map_err(|error| error.offset_by(self.offset))
    }
}

/// An expression, or `@FILE`. Unless it comes from [`real`](Self::real), it is meant to be an integer.
pub(crate) type Number = OrFile<Source>;

impl Number {
    /// Any element of the field.
    pub(super) fn real(text: &str) -> Result<Self, String> {
        Self::new(text, Source::new(text, str::parse, 0))
    }

    /// The part of an argument that follows `before`.
    fn after(before: &str, part: &str) -> Result<Self, String> {
        Self::new(
            part,
            Source::new(part, Expression::parse_integer, before.chars().count()),
        )
    }
}

impl FromStr for Number {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::after("", text)
    }
}

/// `N`, or `A..B` with both its ends.
#[derive(Clone, Debug)]
pub(crate) struct Indices {
    /// The argument as one number. That is meant unless it reads as a range.
    pub(crate) lone: Number,
    pub(crate) range: Option<OrFile<[Number; 2]>>,
}

impl FromStr for Indices {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_in_path = |at: usize| text[at + 2..].starts_with(['/', '\\']);
        let mut marks = text.match_indices("..").map(|(at, _)| at);
        let Some(mark) = marks.find(|&at| !is_in_path(at)) else {
            let (lone, range) = (text.parse()?, None);
            return Ok(Self { lone, range });
        };
        let (before, last) = text.split_at(mark + 2 + usize::from(text[mark..].starts_with("..=")));
        let ends =
            (text[..mark].parse()).and_then(|first| Ok([first, Number::after(before, last)?]));
        Ok(Self {
            lone: Number::unchecked(text, Source::new(text, Expression::parse_integer, 0)),
            range: Some(OrFile::new(text, ends)?),
        })
    }
}

/// Text that is short enough to quote in a message of one line.
pub(super) fn abridged(text: &str) -> String {
    const END: usize = 20;
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= 3 * END {
        return text.to_owned();
    }
    String::from_iter([&chars[..END], &['…'], &chars[chars.len() - END..]].concat())
}

/// A count of at least 1 that the session itself depends on, such as that of the threads.
pub(crate) fn count(text: &str) -> Result<u64, String> {
    let expression = without_files(Expression::parse_integer(text))?;
    let value = if_short(&expression, || expression.integer(&EARLY_JOB));
    within_range(value.map_err(|error| error.to_string())?, 1)
}

pub(super) fn without_files(
    parsed: Result<Expression, ExpressionError>,
) -> Result<Expression, String> {
    let expression = parsed.map_err(|error| error.to_string())?;
    expression.bind(|_| Err("this option cannot be read from a file".into()))
}

/// The value that `work_out` gives, or `None` if the expression is plainly beyond any machine integer.
pub(crate) fn if_short<E>(
    expression: &Expression,
    work_out: impl FnOnce() -> Result<BigInt, E>,
) -> Result<Option<BigInt>, E> {
    (expression.least_bits() <= SHORT_BITS)
        .then(work_out)
        .transpose()
}

/// The result of [`if_short`] as a count, if it is at least `least`.
pub(crate) fn within_range(value: Option<BigInt>, least: u64) -> Result<u64, String> {
    match value.map(|value| (value.to_u64(), value.is_negative())) {
        Some((Some(count), _)) if count >= least => Ok(count),
        None | Some((None, false)) => Err("it is too large: it must be below 2^64".to_owned()),
        _ => Err(format!("it must be at least {least}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts() {
        assert_eq!(within_range(Some(0.into()), 0), Ok(0));
        assert_eq!(count("2^64 - 1"), Ok(u64::MAX));
        for text in ["2^64", "9^9^9^9"] {
            assert!(count(text).unwrap_err().contains("too large"));
        }
        for text in ["0", "-1", "-1e99"] {
            assert!(count(text).unwrap_err().contains("at least 1"));
        }
    }
}
