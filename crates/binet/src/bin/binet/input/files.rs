//! Reads files, or standard input for `-`, within a session's memory and with its notes. A number
//! that has been read counts as held by the session.

use super::digit_file::{Decimal, Expansion, Kind, List, ReadError, Written};
use crate::session::Session;
use anyhow::{Context, Result};
use binet::{DecimalInt, Expression};
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// The one integer in a file, and the number of pieces that it was joined from.
pub(crate) fn read_integer(path: &Path, session: &Session) -> Result<(DecimalInt, u64)> {
    let (decimal, pieces, has_point) = read_number(path, Kind::Exact, session, |number| {
        let has_point = number.point.is_some();
        let pieces = number.pieces.saturating_sub(has_point.into());
        Ok((Decimal::integer(number)?, pieces, has_point))
    })?;
    let zeros = decimal.zeros;
    let value = join(decimal, path, session)?;
    if has_point && zeros > 0 {
        session.console.note(format_args!(
            "the exponent in {} makes the last {zeros} of the digits 0; was the number rounded?",
            name(path),
        ));
    }
    Ok((value, pieces))
}

/// The one number in a file, which may have a point.
pub(crate) fn read_decimal(path: &Path, session: &Session) -> Result<Expression> {
    let decimal = read_number(path, Kind::Exact, session, Decimal::new)?;
    let places = decimal.places;
    Ok(Expression::decimal(join(decimal, path, session)?, places))
}

fn join(decimal: Decimal, path: &Path, session: &Session) -> Result<DecimalInt> {
    let admitted = session.admit(decimal.joining_memory());
    admitted.with_context(|| format!("the number in {}", name(path)))?;
    session.hold(decimal.memory());
    Ok(decimal.into_scaled())
}

/// The constant in a file, of which only some places may be wanted.
pub(crate) fn read_expansion(
    path: &Path,
    wanted: Option<u64>,
    session: &Session,
) -> Result<Expansion> {
    let expansion = read_number(path, Kind::Constant { wanted }, session, Expansion::new)?;
    session.hold(expansion.memory());
    Ok(expansion)
}

/// Hands over each item of the list in a file. Commas or white space part them.
pub(crate) fn read_list(
    path: &Path,
    session: &Session,
    mut take: impl FnMut(&str) -> Result<()>,
) -> Result<()> {
    read(path, |source| {
        let mut list = List::new(source, session.spare_memory())?;
        while let Some((position, item)) = list.next_item()? {
            take(&item).context(position)?;
        }
        Ok(())
    })
}

/// Reads a number, and if `value` accepts it, notes which lines of words were passed over.
fn read_number<T>(
    path: &Path,
    kind: Kind,
    session: &Session,
    value: impl FnOnce(Written) -> Result<T, ReadError>,
) -> Result<T> {
    read(path, |source| {
        let number = Written::read(source, kind, session.spare_memory())?;
        let lines = number.lines_of_words.iter();
        let (above, below): (Vec<u64>, _) = lines.partition(|&&line| line < number.start.line);
        let value = value(number)?;
        for (lines, role) in [(above, "a title"), (below, "a remark")] {
            let (name, console) = (name(path), session.console);
            match lines[..] {
                [] => {}
                [line] => console.note(format_args!("line {line} of {name} is taken as {role}")),
                [first, .., last] => console.note(format_args!(
                    "lines {first} to {last} of {name} are taken as {role}"
                )),
            }
        }
        Ok(value)
    })
}

fn read<T>(path: &Path, read: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
    let outcome = if path == Path::new("-") {
        read(&mut io::stdin().lock())
    } else {
        let file = File::open(path).map_err(Into::into);
        file.and_then(|mut file| read(&mut file))
    };
    outcome.with_context(|| format!("cannot read {}", name(path)))
}

pub(crate) fn name(path: &Path) -> String {
    match path == Path::new("-") {
        true => "standard input".into(),
        false => path.display().to_string(),
    }
}
