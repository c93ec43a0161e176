//! Lists of integers, in arguments and in files. `items` cuts a text up, and this works the items out.

mod cells;
mod fault;
mod items;
#[cfg(test)]
mod tests;

use super::stream::{Extent, Stream, cannot_read, name};
use super::{files, text::Position};
use crate::args::Source;
use crate::session::{Outlook, Session};
use anyhow::{Context, Error, Result, anyhow};
use binet::{BigInt, Expression, ExpressionError};
use items::{Items, Origin};
use std::path::Path;

/// An integer in a list takes its least allocation, and a place in a list that has room to grow.
const VALUE_BYTES: u64 = 96;

/// Until its value is known, an item takes a place among the items and one among the rows.
const ITEM_BYTES: u64 = 64;

/// Working out a short item takes this much beside the rest.
const WORKING_BYTES: u64 = 4 << 10;

/// The text of an option that takes a list, with that of its files.
struct List<'a> {
    option: &'static str,
    argument: &'a str,
    /// What the argument has, in order.
    parts: Vec<Part<'a>>,
    /// The bytes of the texts and of their items, which are freed once the values are known.
    passing_bytes: u64,
    value_bytes: u64,
}

enum Part<'a> {
    Typed(Vec<&'a str>),
    /// A file and its text, which is empty if it did not fit in memory.
    File(&'a Path, String),
}

/// Reads the lists that these options were given. The session holds their values, and a refusal's
/// figure is for all of them.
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
        needed += list.passing_bytes + list.value_bytes;
        lists.push(list);
    }
    session.admit(needed.into()).at_least()?;
    let passing_bytes = lists.iter().map(|list| list.passing_bytes).sum();
    session.hold(passing_bytes);
    let mut values = [const { Vec::new() }; N];
    for (list, values) in lists.into_iter().zip(&mut values) {
        *values = list.values(session)?;
    }
    session.release(passing_bytes);
    Ok(values)
}

impl<'a> List<'a> {
    /// Loads the argument's files as far as `spare` bytes go, and measures them all.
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
            passing_bytes: 0,
            value_bytes: 0,
        };
        list.count(Extent::of(argument));
        // The name of a file that is the whole argument may have any characters.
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
        let most_bytes = spare.saturating_sub(self.passing_bytes + self.value_bytes) / 2;
        let read = Stream::open(path, 0).and_then(|stream| stream.text(most_bytes));
        let (extent, text) = read.with_context(|| cannot_read(path))?;
        self.count(extent);
        self.parts.push(Part::File(path, text.unwrap_or_default()));
        Ok(())
    }

    fn count(&mut self, Extent { bytes, words, .. }: Extent) {
        // A text has room to grow.
        self.passing_bytes += 2 * bytes + ITEM_BYTES * words;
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

/// A text that holds a list.
struct Document<'a> {
    text: &'a str,
    origin: Origin,
    /// The option or the file, for messages.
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
                .note(format_args!("line {line} of {name} is taken as a header"));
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
                return Err(session.for_the_whole_process(error.into()))
                    .at_least()
                    .map_err(refusal);
            }
        };
        session.release(parsing as u64);
        session.hold(VALUE_BYTES + value.bits() / 8);
        Ok(value)
    }

    /// The refusal of an item, with the column in its line of the character at fault.
    fn fault(&self, item: &str, error: ExpressionError) -> Error {
        if error.column().is_none() {
            return self.refusal(item, error.into());
        }
        let Position { line, column } = self.position(item);
        let error = error.offset_by(column as usize - 1);
        anyhow!("cannot read {}: {}{error}", self.name, self.line(line))
    }

    fn refusal(&self, place: &str, cause: Error) -> Error {
        let Position { line, column } = self.position(place);
        cause.context(format!(
            "cannot read {}: {}column {column}",
            self.name,
            self.line(line)
        ))
    }

    /// The start of a position. An argument of one line needs none.
    fn line(&self, line: u64) -> String {
        match self.origin == Origin::File || self.text.contains('\n') {
            true => format!("line {line}, "),
            false => String::new(),
        }
    }

    /// Where a part of the text starts.
    fn position(&self, part: &str) -> Position {
        let before = &self.text[..cells::offset(self.text, part)];
        let line = before.matches('\n').count() as u64 + 1;
        Position { line, column: 1 }.after(before.rsplit('\n').next().unwrap_or_default())
    }
}
