//! Reads lists of integers, such as `1, 2^10, @terms.txt`, from arguments and files.
//! `docs/lists.md` states the rules.
//!
//! The `items` module splits a text into items, and `cells` helps it by splitting single lines.
//! This module loads the files, checks that the lists fit the command's memory limit, and evaluates
//! each item as an expression.

mod cells;
mod fault;
mod items;
#[cfg(test)]
mod tests;

use super::stream::{Extent, Stream, cannot_read, name};
use super::{files, text::Position};
use crate::args::Source;
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Context, Error, Result, anyhow};
use binet::{BigInt, Expression, ExpressionError};
use items::{Items, Origin};
use std::path::Path;

/// The memory in bytes that is budgeted for each integer of a list, in addition to its digits. It
/// covers the integer's smallest heap allocation, and its element in a `Vec` that has spare
/// capacity.
const VALUE_BYTES: u64 = 96;

/// The temporary memory in bytes that is budgeted for each item while the text of a list is split.
/// It covers two `&str`s, for the item and for its line, in `Vec`s that have spare capacity.
const ITEM_BYTES: u64 = 64;

/// The temporary memory in bytes that is budgeted for evaluating one short item of a list. Items
/// are evaluated one at a time, so it is counted only once.
const WORKING_BYTES: u64 = 4 << 10;

/// The argument of an option that takes a list, such as `--start`, with the text of the files that
/// it names. Its items are not yet evaluated.
struct List<'a> {
    option: &'static str,
    argument: &'a str,
    /// The contents of this list argument, in order: items that were typed directly, and files that
    /// were named by `@FILE`.
    parts: Vec<Part<'a>>,
    /// A memory estimate, in bytes, for the text of this list of integers and for splitting it into
    /// items. This memory is freed once the items are evaluated.
    temporary_bytes: u64,
    /// A memory estimate, in bytes, for the integers in this list once they are evaluated.
    value_bytes: u64,
}

enum Part<'a> {
    /// Consecutive items of a list that were typed on the command line, and not read from a file:
    /// the `1, 2` of `1, 2, @more.txt`.
    Typed(Vec<&'a str>),
    /// The path and the text of a file whose items are included in a list by `@FILE`. The text is
    /// empty if it did not fit in memory.
    File(&'a Path, String),
}

/// Reads a list of integers for each `(option name, argument)` pair in `options`, and counts the
/// integers against the memory limit of `session`. The lists are checked against that limit
/// together, so that an error states the memory for all of them.
pub(crate) fn read<const N: usize>(
    options: [(&'static str, &str); N],
    session: &Session,
) -> Result<[Vec<BigInt>; N]> {
    let (mut lists, mut needed) = (Vec::new(), WORKING_BYTES);
    for (option, argument) in options {
        let list = List::load(
            option,
            argument,
            session.spare_memory().saturating_sub(needed),
            session,
        )?;
        needed += list.temporary_bytes + list.value_bytes;
        lists.push(list);
    }
    session.admit(needed.into()).at_least()?;
    let temporary_bytes = lists.iter().map(|list| list.temporary_bytes).sum();
    session.hold(temporary_bytes);
    let mut values = [const { Vec::new() }; N];
    for (list, values) in lists.into_iter().zip(&mut values) {
        *values = list.values(session)?;
    }
    session.release(temporary_bytes);
    Ok(values)
}

impl<'a> List<'a> {
    /// Splits `argument`, the list that was given to the command-line `option`, into items, and
    /// loads the files that it names by `@FILE`. The list may take `spare` bytes of memory. A file
    /// that does not fit is measured but not kept, so that the list's memory estimate still
    /// includes it.
    fn load(
        option: &'static str,
        argument: &'a str,
        spare: u64,
        session: &Session,
    ) -> Result<Self> {
        let mut list = Self {
            option,
            argument,
            parts: Vec::new(),
            temporary_bytes: 0,
            value_bytes: 0,
        };
        list.count(Extent::of(argument));
        // If the whole argument names a file that exists, do not split it: the name may contain
        // commas or blanks.
        let items = match argument.strip_prefix('@') {
            Some(name) if Path::new(name).exists() => {
                return list.load_file(name, spare).map(|()| list);
            }
            _ => Document::of_argument(option, argument).items(session)?,
        };
        for item in items {
            match (item.strip_prefix('@'), list.parts.last_mut()) {
                (Some(name), _) if !name.is_empty() && !name.contains(char::is_whitespace) => {
                    list.load_file(name, spare)?;
                }
                (_, Some(Part::Typed(items))) => items.push(item),
                _ => list.parts.push(Part::Typed(vec![item])),
            }
        }
        Ok(list)
    }

    fn load_file(&mut self, name: &'a str, spare: u64) -> Result<()> {
        let path = Path::new(name);
        let most_bytes = spare.saturating_sub(self.temporary_bytes + self.value_bytes) / 2;
        let read = Stream::open(path, 0).and_then(|stream| stream.text(most_bytes));
        let (extent, text) = read.with_context(|| cannot_read(path))?;
        self.count(extent);
        self.parts.push(Part::File(path, text.unwrap_or_default()));
        Ok(())
    }

    /// Adds a text of `bytes` bytes and `words` words to this list's memory estimates, both for
    /// splitting the text and for the integers in it.
    fn count(&mut self, Extent { bytes, words, .. }: Extent) {
        // The text counts twice, because a `String` may have as much spare capacity as content.
        self.temporary_bytes += 2 * bytes + ITEM_BYTES * words;
        self.value_bytes += bytes / 2 + VALUE_BYTES * words;
    }

    fn values(self, session: &Session) -> Result<Vec<BigInt>> {
        let mut values = Vec::new();
        for part in self.parts {
            let (document, items) = match &part {
                Part::Typed(items) => (
                    Document::of_argument(self.option, self.argument),
                    items.clone(),
                ),
                Part::File(path, text) => {
                    let document = Document::of_file(path, text);
                    let items = document.items(session)?;
                    (document, items)
                }
            };
            for item in items {
                values.push(document.value(item, session)?);
            }
        }
        Ok(values)
    }
}

/// The text of a list, from one argument or one file, with what is needed to say where an error is.
struct Document<'a> {
    text: &'a str,
    origin: Origin,
    /// The name of the command-line option or the file that this list's text came from, for error
    /// messages.
    name: String,
}

impl<'a> Document<'a> {
    fn of_argument(option: &str, text: &'a str) -> Self {
        Self {
            text,
            origin: Origin::Argument,
            name: option.into(),
        }
    }

    fn of_file(path: &Path, text: &'a str) -> Self {
        Self {
            text,
            origin: Origin::File,
            name: name(path),
        }
    }

    fn items(&self, session: &Session) -> Result<Vec<&'a str>> {
        let Items { header, items } = Items::of(self.text, self.origin)
            .map_err(|(place, fault)| self.refusal(place, anyhow!("{fault}")))?;
        if let Some(header) = header {
            let (line, name) = (self.position(header).line, &self.name);
            session
                .console
                .note(format_args!("line {line} of {name} is skipped as a header"));
        }
        Ok(items)
    }

    fn value(&self, item: &str, session: &Session) -> Result<BigInt> {
        let refusal = |error: Error| self.refusal(item, error);
        let parsing = Source::memory_for(item);
        session.admit(parsing).at_least().map_err(refusal)?;
        let mut expression =
            Expression::parse_integer(item).map_err(|error| self.fault(item, error))?;
        if self.origin == Origin::Argument {
            let read =
                |name: &str| files::read_integer(name.as_ref(), session).map(Expression::from);
            expression = expression.bind(read)?;
        }
        session.hold(parsing as u64);
        let value = match expression.integer::<BigInt>(&session.job()) {
            Ok(value) => value,
            Err(binet::Error::Expression(error)) => return Err(self.fault(item, error)),
            Err(error) => {
                return Err(session.restate_memory_error(error.into()))
                    .at_least()
                    .map_err(refusal);
            }
        };
        session.release(parsing as u64);
        session.hold(VALUE_BYTES + value.bits() / 8);
        Ok(value)
    }

    /// Converts `error`, from parsing or evaluating `item` of this list, to an error that names the
    /// list's option or file and the position in it. A column within the item becomes a column
    /// within the item's line.
    fn fault(&self, item: &str, error: ExpressionError) -> Error {
        if error.column().is_none() {
            return self.refusal(item, error.into());
        }
        let Position { line, column } = self.position(item);
        let error = error.offset_by(column as usize - 1);
        anyhow!("cannot read {}: {}{error}", self.name, self.line(line))
    }

    /// Returns the error `cause`, prefixed with the name of the list's option or file and with the
    /// position of `place`. `place` must be a slice of the list's text.
    fn refusal(&self, place: &str, cause: Error) -> Error {
        let Position { line, column } = self.position(place);
        cause.context(format!(
            "cannot read {}: {}column {column}",
            self.name,
            self.line(line)
        ))
    }

    /// Formats the line number `line` for an error message about this list, as in `line 3, `. The
    /// result is empty if the list is a command-line argument of only one line.
    fn line(&self, line: u64) -> String {
        match self.origin == Origin::File || self.text.contains('\n') {
            true => format!("line {line}, "),
            false => String::new(),
        }
    }

    /// Returns the line and column at which `part` starts in this list's text, of which it must be
    /// a slice.
    fn position(&self, part: &str) -> Position {
        let before = &self.text[..cells::offset(self.text, part)];
        let line = before.matches('\n').count() as u64 + 1;
        Position { line, column: 1 }.after(before.rsplit('\n').next().unwrap_or_default())
    }
}
