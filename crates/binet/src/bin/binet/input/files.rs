//! Reads the number in a file, within a session's memory and with its notes. A number that has been
//! read counts as held by the session.

pub(crate) use super::stream::cannot_read;

use super::digit_file::{Decimal, Expansion, Kind, Outline, ReadError, Written};
use super::stream::{Stream, name};
use super::text::Position;
use crate::session::{Outlook, Session};
use anyhow::{Context, Result};
use binet::{DecimalInt, Expression};
use num_traits::Signed;
use std::path::Path;

/// An exact value is held as it came, as text, and in the copies that parsing makes.
const EXACT_BYTES_PER_BYTE: u64 = 8;

/// The one integer in a file.
pub(super) fn read_integer(path: &Path, session: &Session) -> Result<DecimalInt> {
    let number = read(path, Kind::Exact, session)?;
    let mut notes = Notes::of(&number);
    let value = integer(number, &mut notes, path, session)?;
    notes.say(path, session);
    Ok(value)
}

/// The one string of digits in a file. The session holds an eighth of it, as bits would take.
pub(crate) fn read_digits(path: &Path, session: &Session) -> Result<String> {
    let number = read(path, Kind::Exact, session)?;
    let (notes, len) = (Notes::of(&number), number.len());
    session.admit(Kind::Exact.memory(len)).at_least()?;
    let digits = number
        .into_bare_digits()
        .with_context(|| cannot_read(path))?;
    notes.say(path, session);
    session.hold(len / 8);
    Ok(digits)
}

/// What became of the search for a file's number.
pub(crate) enum Search<T> {
    Found(T),
    /// The number that was read, and the count of the pieces that it was joined from.
    NotFound(DecimalInt, u64),
}

/// Looks for the integer in a file with `find`. Only one in very many long numbers is ever found, so
/// a success confirms a reading that is in doubt.
pub(crate) fn search<T>(
    path: &Path,
    session: &Session,
    find: impl Fn(&DecimalInt) -> Result<Option<T>>,
) -> Result<Search<T>> {
    let mut number = read(path, Kind::Term, session)?;
    let mut notes = Notes::of(&number);
    let pieces = number.pieces.saturating_sub(number.point.is_some().into());
    let (doubt, below_the_label) = (number.take_doubt(), number.digits_below_the_label());
    let value = integer(number, &mut notes, path, session)?;
    let mut found = find(&value)?;
    if let (None, Some(digits)) = (&found, below_the_label) {
        // The first piece may be no piece, but the end of a title such as `Fibonacci number 1000`.
        let copies = 2 * u128::from(value.digit_bytes());
        session.admit(copies).at_least()?;
        let rest = (value.shr_digits(digits).shl_digits(digits) - &value).abs();
        session.hold(rest.digit_bytes());
        found = find(&rest)?;
        notes.above.extend(found.as_ref().map(|_| notes.first_line));
    }
    if let (None, Some(doubt)) = (&found, doubt) {
        return Err(doubt).context(cannot_read(path));
    }
    notes.say(path, session);
    Ok(found.map_or(Search::NotFound(value, pieces), Search::Found))
}

/// The one number in a file, which may have a point or be an exact value as `eval` writes one.
pub(crate) fn read_real(path: &Path, session: &Session) -> Result<Expression> {
    let spare = session.spare_memory();
    let most_bytes = spare / EXACT_BYTES_PER_BYTE;
    let mut stream = Stream::open(path, most_bytes).with_context(|| cannot_read(path))?;
    let exact = match Written::read(&mut stream, Kind::Exact, spare - most_bytes) {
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

/// Reads `1/3` or `(1 + sqrt(5))/2`. Any other sum may be a list or a date, and gives `None`.
fn read_exact(stream: Stream, session: &Session) -> Result<Option<Expression>> {
    let (extent, text) = stream.text(session.spare_memory() / EXACT_BYTES_PER_BYTE)?;
    let Some(text) = text else {
        let needed = u128::from(extent.bytes) * u128::from(EXACT_BYTES_PER_BYTE);
        // The slack is for the few steps of the expression.
        return Err(session.shortfall(needed + (64 << 10))).at_least();
    };
    let text = text.trim();
    let is_integer = |part: &str| part.trim().bytes().all(|byte| byte.is_ascii_digit());
    let is_fraction = (text.trim_start_matches(['-', '−']).split_once('/'))
        .is_some_and(|(above, below)| is_integer(above) && is_integer(below));
    let is_surd = ["sqrt", "√", "phi", "φ", "ϕ"]
        .iter()
        .any(|name| text.contains(name));
    if text.contains('\n') || !(is_fraction || is_surd) {
        return Ok(None);
    }
    let parsing = Expression::parsing_memory(text);
    session.admit(parsing + 2 * text.len() as u128).at_least()?;
    // The copies of the digits are freed, and the steps stay.
    session.hold((parsing - 3 * text.len() as u128) as u64);
    Ok(text.parse().ok())
}

/// The constant in a file, of which only some places may be wanted.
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

/// Fails with this error. If the digits did not fit, it first finds out how many they are.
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
    notes.made_up_zeros = if has_point { decimal.zeros } else { 0 };
    join(decimal, path, session)
}

fn join(decimal: Decimal, path: &Path, session: &Session) -> Result<DecimalInt> {
    let admitted = session.admit(Kind::Exact.memory(decimal.len())).at_least();
    admitted.with_context(|| format!("the number in {}", name(path)))?;
    let value = decimal.into_scaled();
    session.hold(value.digit_bytes());
    Ok(value)
}

/// What the user is told of a file once its number is accepted.
struct Notes {
    /// The line on which the number starts.
    first_line: u64,
    /// The lines of words that were passed over.
    above: Vec<u64>,
    below: Vec<u64>,
    /// The zeros that an exponent appends to digits with a point.
    made_up_zeros: u64,
}

impl Notes {
    fn of(number: &Written) -> Self {
        let first_line = number.start.line;
        let (above, below) = (number.lines_of_words.iter()).partition(|&&line| line < first_line);
        Self {
            first_line,
            above,
            below,
            made_up_zeros: 0,
        }
    }

    fn say(self, path: &Path, session: &Session) {
        let (name, console) = (name(path), session.console);
        for (lines, role) in [(self.above, "a title"), (self.below, "a remark")] {
            match lines[..] {
                [] => {}
                [line] => console.note(format_args!("line {line} of {name} is taken as {role}")),
                [first, .., last] => console.note(format_args!(
                    "lines {first} to {last} of {name} are taken as {role}"
                )),
            }
        }
        if let zeros @ 1.. = self.made_up_zeros {
            console.note(format_args!(
                "the exponent in {name} makes the last {zeros} of the digits 0; was the number rounded?",
            ));
        }
    }
}
