//! Reads a file that holds one number: as an integer, a string of digits, an expression, or the
//! digits of a constant.
//!
//! The `digit_file` module does the parsing. This module checks each step against the command's
//! memory limit, counts the result against that limit, and tells the user which lines were skipped.

pub(crate) use super::stream::cannot_read;

use super::digit_file::{Decimal, Expansion, Kind, Outline, ReadError, Written};
use super::stream::{Stream, name};
use super::text::Position;
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Context, Result};
use binet::{DecimalInt, Expression};
use num_traits::Signed;
use std::path::Path;

/// The bytes of memory that are budgeted for each byte of a file that is held as text, such as one
/// with the expression `1/3`. The factor covers the file's raw bytes, its decoded text, and the
/// copies that parsing makes.
const EXACT_BYTES_PER_BYTE: u64 = 8;

/// Reads the one integer in the file at `path`. Fails if the file is ambiguous, for example if it
/// could also be a list such as `144 233 377`.
pub(super) fn read_integer(path: &Path, session: &Session) -> Result<DecimalInt> {
    let number = read(path, Kind::Exact, session)?;
    let mut notes = Notes::of(&number);
    let value = integer(number, &mut notes, path, session)?;
    notes.say(path, session);
    Ok(value)
}

/// Reads the one number in the file at `path` as a string of digits, including leading zeros. If
/// they are all 0 or 1, they may also be spaced as in `1 0 0 1`. Only one bit for each digit stays
/// counted against the memory limit of `session`, because the caller packs them and drops the
/// string.
pub(crate) fn read_bits(path: &Path, session: &Session) -> Result<String> {
    let digits = match read_and_keep(path, session)? {
        (Ok(number), stream) => {
            drop(stream);
            let notes = Notes::of(&number);
            session.admit(Kind::Exact.memory(number.len())).at_least()?;
            let digits = number.into_bare_digits().map_err(Into::into);
            digits.inspect(|_| notes.say(path, session))
        }
        (Err(fault), stream) if fault.may_be_due_to_spacing() => {
            read_again(stream, session).and_then(|text| Ok(join_bits(text).ok_or(fault)?))
        }
        (Err(error), stream) => refuse(error, stream, Kind::Exact, session),
    };
    let digits = digits.with_context(|| cannot_read(path))?;
    session.hold(digits.len() as u64 / 8);
    Ok(digits)
}

/// Removes the white space from `text`, if the rest is only 0s and 1s. Returns `None` otherwise,
/// and also for several lines with words of several digits, which may be a list of numbers.
fn join_bits(mut text: String) -> Option<String> {
    let is_one_line = !text.trim().contains(['\n', '\r']);
    let is_bits = |word: &str| {
        (is_one_line || word.len() == 1) && word.bytes().all(|byte| matches!(byte, b'0' | b'1'))
    };
    text.split_whitespace().all(is_bits).then(|| {
        text.retain(|c| !c.is_whitespace());
        text
    })
}

/// The result of [`search`], which reads an integer from a file and looks it up, for example among
/// the Fibonacci numbers.
pub(crate) enum Search<T> {
    Found(T),
    /// The integer in a file was not among the numbers searched, such as the Fibonacci numbers. The
    /// fields are that integer, and how many groups of digits were joined to make it (2 for
    /// `832,040`).
    NotFound(DecimalInt, u64),
}

/// Reads the integer in the file at `path`, and looks it up with `find`, which returns `None` for
/// an integer that it does not recognise.
///
/// If the file's groups of digits could also be separate numbers, a match confirms that they are
/// one, and no match is an error. So `find` must recognise only a tiny fraction of long integers,
/// as a test for Fibonacci numbers does.
pub(crate) fn search<T>(
    path: &Path,
    session: &Session,
    find: impl Fn(&DecimalInt) -> Result<Option<T>>,
) -> Result<Search<T>> {
    let mut number = read(path, Kind::Term, session)?;
    let mut notes = Notes::of(&number);
    let groups = number.groups.saturating_sub(number.point.is_some().into());
    let (ambiguity, below_the_label) = (number.take_ambiguity(), number.digits_below_the_label());
    let value = integer(number, &mut notes, path, session)?;
    let mut found = find(&value)?;
    if let (None, Some(digits)) = (&found, below_the_label) {
        // Try again without the first line's digits, which may be the end of a title such as
        // `Fibonacci number 1000`.
        let copies = 2 * u128::from(value.digit_bytes());
        session.admit(copies).at_least()?;
        let rest = (value.shr_digits(digits).shl_digits(digits) - &value).abs();
        session.hold(rest.digit_bytes());
        found = find(&rest)?;
        notes.above.extend(found.as_ref().map(|_| notes.first_line));
    }
    if let (None, Some(ambiguity)) = (&found, ambiguity) {
        return Err(ambiguity).context(cannot_read(path));
    }
    notes.say(path, session);
    Ok(found.map_or(Search::NotFound(value, groups), Search::Found))
}

/// Reads the one number in the file at `path`. It may be a decimal such as `-1.25`, or an exact
/// value as `binet eval` prints one, such as `1/3` or `(1 + sqrt(5))/2`.
pub(crate) fn read_real(path: &Path, session: &Session) -> Result<Expression> {
    let (number, stream) = read_and_keep(path, session)?;
    let exact = match number {
        Ok(number) => {
            drop(stream);
            let (notes, decimal) = (Notes::of(&number), Decimal::new(number));
            let places = decimal.places;
            let scaled = join(decimal, path, session)?;
            notes.say(path, session);
            return Ok(Expression::decimal(scaled, places));
        }
        Err(fault @ (ReadError::At(Position { line: 1, .. }, _) | ReadError::NoDigits)) => {
            read_exact(stream, session).and_then(|exact| Ok(exact.ok_or(fault)?))
        }
        Err(error) => refuse(error, stream, Kind::Exact, session),
    };
    exact.with_context(|| cannot_read(path))
}

/// Reads `stream` again from its start, as one line with a fraction such as `1/3`, or with an
/// expression that has a square root or φ, such as `(1 + sqrt(5))/2`. Returns `None` for anything
/// else, because text such as `2024-01-31` or `1 -1` may be a date or a list.
fn read_exact(stream: Stream, session: &Session) -> Result<Option<Expression>> {
    let text = read_again(stream, session)?;
    let text = text.trim();
    let is_integer = |part: &str| part.trim().bytes().all(|byte| byte.is_ascii_digit());
    let is_fraction = (text.trim_start_matches(['-', '−']).split_once('/'))
        .is_some_and(|(above, below)| is_integer(above) && is_integer(below));
    let is_surd = ["sqrt", "√", "phi", "φ", "ϕ", "goldenratio"]
        .iter()
        .any(|name| {
            let mut parts = text.as_bytes().windows(name.len());
            parts.any(|part| part.eq_ignore_ascii_case(name.as_bytes()))
        });
    if text.contains('\n') || !(is_fraction || is_surd) {
        return Ok(None);
    }
    let parsing = Expression::parsing_memory(text);
    session.admit(parsing + 2 * text.len() as u128).at_least()?;
    // The estimate includes three copies of the text that parsing frees. Only the rest stays in
    // use.
    session.hold((parsing - 3 * text.len() as u128) as u64);
    Ok(text.parse().ok())
}

/// Reads the digits of a constant from the file at `path`, so that they can be checked. `wanted` is
/// the number of decimal places to check, or `None` for all. `outline` says whether the file's
/// number may be negative, and how many digits it may have before its point.
pub(crate) fn read_expansion(
    path: &Path,
    wanted: Option<u64>,
    outline: Outline,
    session: &Session,
) -> Result<Expansion> {
    let number = read(path, Kind::Constant { wanted }, session)?;
    let notes = Notes::of(&number);
    let expansion = Expansion::new(number, outline).with_context(|| cannot_read(path))?;
    notes.say(path, session);
    session.hold(expansion.memory());
    Ok(expansion)
}

fn read(path: &Path, kind: Kind, session: &Session) -> Result<Written> {
    let mut stream = Stream::open(path, 0).with_context(|| cannot_read(path))?;
    let number = Written::read(&mut stream, kind, session.spare_memory());
    (number.or_else(|error| refuse(error, stream, kind, session)))
        .with_context(|| cannot_read(path))
}

/// Parses the file at `path` as one exact number, and returns the outcome with the file's stream.
/// The stream keeps the bytes that were read, if they fit in memory, for [`read_again`].
fn read_and_keep(path: &Path, session: &Session) -> Result<(Result<Written, ReadError>, Stream)> {
    let spare = session.spare_memory();
    let most_bytes = spare / EXACT_BYTES_PER_BYTE;
    let mut stream = Stream::open(path, most_bytes).with_context(|| cannot_read(path))?;
    let number = Written::read(&mut stream, Kind::Exact, spare - most_bytes);
    Ok((number, stream))
}

/// Returns the whole text of `stream`, which comes from [`read_and_keep`]. Fails if the text does
/// not fit the memory limit of `session`.
fn read_again(stream: Stream, session: &Session) -> Result<String> {
    let (extent, text) = stream.text(session.spare_memory() / EXACT_BYTES_PER_BYTE)?;
    let needed = u128::from(extent.bytes) * u128::from(EXACT_BYTES_PER_BYTE);
    // The extra 64 KiB are for the few operations of an expression that is parsed from the text.
    text.ok_or_else(|| session.shortfall(needed + (64 << 10)))
        .at_least()
}

/// Returns `error`, from parsing a number of the given `kind` in `stream`, as an `Err` for the
/// user. If the digits did not fit in memory, it first measures the rest of `stream`, so that the
/// message can say how much memory is needed.
fn refuse<T>(error: ReadError, stream: Stream, kind: Kind, session: &Session) -> Result<T> {
    match error {
        ReadError::OutOfMemory => Err(session.shortfall(kind.memory(stream.length()?))).at_least(),
        _ => Err(error.into()),
    }
}

fn integer(
    number: Written,
    notes: &mut Notes,
    path: &Path,
    session: &Session,
) -> Result<DecimalInt> {
    let has_point = number.point.is_some();
    let decimal = Decimal::integer(number).with_context(|| cannot_read(path))?;
    notes.appended_zeros = if has_point { decimal.zeros } else { 0 };
    join(decimal, path, session)
}

/// Converts `decimal`, read from the file at `path`, to an integer by ignoring its point: 125 for
/// `1.25`. The conversion is first checked against the memory limit of `session`, and the result
/// stays counted against that limit.
fn join(decimal: Decimal, path: &Path, session: &Session) -> Result<DecimalInt> {
    let admitted = session.admit(Kind::Exact.memory(decimal.len())).at_least();
    admitted.with_context(|| format!("the number in {}", name(path)))?;
    let value = decimal.into_scaled();
    session.hold(value.digit_bytes());
    Ok(value)
}

/// The notes to print on standard error after a number has been read from a file: which lines of
/// the file were skipped, and whether the number may have been rounded.
struct Notes {
    /// The line of the input file, counted from 1, on which its number starts.
    first_line: u64,
    /// The line numbers of the input file's lines of prose, such as a title, that were skipped
    /// above its number.
    above: Vec<u64>,
    /// The line numbers of the input file's lines of prose, such as `took 0.4 s`, that were skipped
    /// below its number.
    below: Vec<u64>,
    /// How many zeros an exponent appended to an integer that a file wrote with a decimal point: 2
    /// for `1.5e3`. Such zeros suggest that the number was rounded, so the user is told of them.
    appended_zeros: u64,
}

impl Notes {
    fn of(number: &Written) -> Self {
        let first_line = number.start.line;
        let (above, below) = (number.skipped_lines.iter()).partition(|&&line| line < first_line);
        Self {
            first_line,
            above,
            below,
            appended_zeros: 0,
        }
    }

    fn say(self, path: &Path, session: &Session) {
        let (name, console) = (name(path), session.console);
        for (lines, role) in [(self.above, "a title"), (self.below, "a comment")] {
            match lines[..] {
                [] => {}
                [line] => console.note(format_args!("line {line} of {name} is skipped as {role}")),
                [first, .., last] => console.note(format_args!(
                    "lines {first} to {last} of {name} are skipped as {role}"
                )),
            }
        }
        if let zeros @ 1.. = self.appended_zeros {
            console.note(format_args!(
                "the exponent in {name} fills the last {zeros} of the digits with 0; \
                 check that the number was not rounded",
            ));
        }
    }
}
