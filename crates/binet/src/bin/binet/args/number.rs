//! Numbers and ranges as they are typed on the command line.
//!
//! These types hold the text of an argument, and check its syntax if the text is short. `input`
//! evaluates them later, when the memory limit is known.

use binet::{BigInt, Expression, ExpressionError, Job};
use num_traits::{Signed, ToPrimitive};
use std::{fmt, path::PathBuf, str::FromStr};

/// The limits for evaluating `--threads` and `--max-memory`, whose values are needed before the
/// command's real memory limit is known.
pub(super) const EARLY_JOB: Job = Job::new().max_memory(1 << 20);

/// The most bits of a value that [`if_short`] evaluates as a count or an index. An expression that
/// is known to have more, such as `9^9^9^9`, can be refused at once without computing it.
const SHORT_BITS: u128 = 1024;

/// A command-line argument that is either `@FILE`, the name of a file to read, or text that parses
/// as a `T`. A file's name can contain any characters, so `@n+1` may name the file `n+1`, or add 1
/// to the number in the file `n`. Both interpretations are stored until the `input` module checks
/// which file exists.
#[derive(Clone, Debug)]
pub(crate) struct OrFile<T> {
    /// The rest of the argument after a leading `@`, or `None` if it does not start with `@`.
    pub(crate) path: Option<PathBuf>,
    /// This command-line argument parsed as a `T`, or the message of the syntax error. It is
    /// ignored if the whole argument is `@` followed by the name of an existing file.
    pub(crate) syntax: Result<T, String>,
    /// The argument's text for error messages, shortened if it is long.
    typed: String,
}

impl<T> OrFile<T> {
    /// Builds a command-line argument from its `text` and from `syntax`, the result of parsing that
    /// text. A syntax error is returned, unless `text` starts with `@` and so may be the name of a
    /// file.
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

    /// Builds a command-line argument from its `text` and from `syntax`, the result of parsing that
    /// text. A syntax error is stored, not returned.
    fn unchecked(text: &str, syntax: Result<T, impl ToString>) -> Self {
        Self {
            path: text.strip_prefix('@').map(PathBuf::from),
            syntax: syntax.map_err(|error| error.to_string()),
            typed: abridged(text.trim()),
        }
    }
}

/// Writes the argument as it was typed, leaving out the middle if it is long.
impl<T> fmt::Display for OrFile<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.typed)
    }
}

/// The text of an expression, with the function that parses it. The parsed form of a long
/// expression takes much memory, so parsing is put off until the memory limit is known.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    text: String,
    parser: fn(&str) -> Result<Expression, ExpressionError>,
    /// The number of characters that come before this expression in its command-line argument: 3
    /// for the `9` of `1..9`. It is added to the column in a syntax error.
    offset: usize,
}

impl Source {
    /// The length in bytes up to which an expression's text counts as short. A short text is parsed
    /// at once to check its syntax, and the memory for parsing it is not counted against the memory
    /// limit.
    const SHORT_BYTES: usize = 1024;

    /// Stores the expression `text`, for `parser` to parse later. `offset` is the number of
    /// characters before `text` in its command-line argument. A text of at most 1024
    /// (`SHORT_BYTES`) bytes has its syntax checked now, and any error is returned.
    fn new(
        text: &str,
        parser: fn(&str) -> Result<Expression, ExpressionError>,
        offset: usize,
    ) -> Result<Self, String> {
        let source = Self {
            text: text.into(),
            parser,
            offset,
        };
        if text.len() <= Self::SHORT_BYTES {
            drop(source.parse().map_err(|error| match offset {
                0 => syntax_message(text, error),
                // The text is the end of a range, so the argument does allow a range.
                _ => error.to_string(),
            })?);
        }
        Ok(source)
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Returns the bytes to count against the memory limit for parsing `text` as an expression.
    /// This is 0 for a text of at most 1024 (`SHORT_BYTES`) bytes.
    pub(crate) fn memory_for(text: &str) -> u128 {
        match text.len() {
            ..=Self::SHORT_BYTES => 0,
            _ => Expression::parsing_memory(text),
        }
    }

    /// Parses this expression's text. The column in an error is counted from the start of the whole
    /// command-line argument, of which the text may be only a part.
    pub(crate) fn parse(&self) -> Result<Expression, ExpressionError> {
        (self.parser)(&self.text).map_err(|error| error.offset_by(self.offset))
    }
}

/// A numeric command-line argument: an expression, or `@FILE` for the number in a file. It is
/// parsed as an integer expression unless it was built by [`real`](Self::real).
pub(crate) type Number = OrFile<Source>;

impl Number {
    /// Reads `text` as an expression whose value need not be an integer: it may be any a + b√5 with
    /// rational a and b.
    pub(super) fn real(text: &str) -> Result<Self, String> {
        Self::new(text, Source::new(text, str::parse, 0))
    }

    /// Reads `part` as an integer expression. `before` is the text that precedes `part` in the same
    /// argument, and serves to give errors the right column.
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

/// The argument that selects terms: one index `N`, or a range `A..B` that includes both ends.
#[derive(Clone, Debug)]
pub(crate) struct Indices {
    /// The whole command-line argument, read as one index. It is used if the argument is not a
    /// range `A..B`, or if it is `@FILE` for an existing file whose name contains `..`.
    pub(crate) single: Number,
    /// The first and last index, if the command-line argument is a range `A..B`. It is `None` if
    /// the argument has no `..`, other than in a path such as `@../n.txt`.
    pub(crate) range: Option<OrFile<[Number; 2]>>,
}

impl FromStr for Indices {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let Some((first, last)) = split_range(text) else {
            let (single, range) = (text.parse()?, None);
            return Ok(Self { single, range });
        };
        let before = &text[..text.len() - last.len()];
        let ends = (first.parse()).and_then(|first| Ok([first, Number::after(before, last)?]));
        Ok(Self {
            single: Number::unchecked(text, Source::new(text, Expression::parse_integer, 0)),
            range: Some(OrFile::new(text, ends)?),
        })
    }
}

/// Splits `text`, a range `A..B` or `A..=B`, into `A` and `B`. Returns `None` if `text` has no
/// `..`, other than in a path such as `@../n.txt`.
fn split_range(text: &str) -> Option<(&str, &str)> {
    let mut splits = (text.match_indices("..")).map(|(at, _)| (&text[..at], &text[at + 2..]));
    let (first, last) = splits.find(|(_, last)| !last.starts_with(['/', '\\']))?;
    Some((first, last.strip_prefix('=').unwrap_or(last)))
}

/// Returns the message for `error`, which came from parsing `text` as one number. If `text` is a
/// range such as `1..20`, the message says that no range is allowed.
fn syntax_message(text: &str, error: ExpressionError) -> String {
    let is_number = |end: &str| end.parse::<Expression>().is_ok();
    match split_range(text) {
        Some((first, last)) if is_number(first) && is_number(last) => {
            "this takes one number, not a range; \
             only the index of fib, lucas or recurrence may be a range"
                .into()
        }
        _ => error.to_string(),
    }
}

/// Returns `text` for quoting in a one-line message. If it has more than 60 characters, its middle
/// is replaced by `…`.
pub(super) fn abridged(text: &str) -> String {
    const END: usize = 20;
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= 3 * END {
        return text.to_owned();
    }
    String::from_iter([&chars[..END], &['…'], &chars[chars.len() - END..]].concat())
}

/// Parses and evaluates `text` as an integer from 1 to 2^64 − 1, without reading any file. This is
/// for options that are needed before the command's limits are known, such as `--threads`.
pub(crate) fn count(text: &str) -> Result<u64, String> {
    let expression = without_files(text, Expression::parse_integer)?;
    let value = if_short(&expression, || expression.integer(&EARLY_JOB));
    within_range(value.map_err(|error| error.to_string())?, 1)
}

/// Parses the expression `text` with `parser`. Returns an error message if parsing fails or the
/// expression refers to an `@FILE`.
pub(super) fn without_files(
    text: &str,
    parser: fn(&str) -> Result<Expression, ExpressionError>,
) -> Result<Expression, String> {
    let expression = parser(text).map_err(|error| syntax_message(text, error))?;
    expression.bind(|_| Err("this option cannot be read from a file; type its value".into()))
}

/// Calls `work_out` to evaluate `expression`, and returns the value. Returns `None` without calling
/// it if the value is known to have more than 1024 (`SHORT_BITS`) bits, far too many for a machine
/// integer.
pub(crate) fn if_short<E>(
    expression: &Expression,
    work_out: impl FnOnce() -> Result<BigInt, E>,
) -> Result<Option<BigInt>, E> {
    (expression.least_bits() <= SHORT_BITS)
        .then(work_out)
        .transpose()
}

/// Converts `value` to a `u64`, or returns an error message if it is below `least` or above
/// `u64::MAX`. A `value` of `None`, as [`if_short`] returns, stands for a number too long to
/// evaluate.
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
