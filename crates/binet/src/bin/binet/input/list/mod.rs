//! Reads lists of integers, such as `1, 2^10, @terms.txt`, from arguments and files.
//! `docs/lists.md` states the rules.
//!
//! This module loads the files, checks that the lists fit the command's memory limit, and evaluates
//! each item as an expression. The `items` module splits a text into items, with the help of these:
//!
//! | module | handles |
//! |---|---|
//! | `frame` | the titles, label, brackets and ellipsis around the items |
//! | `cells` | the separators within one line, and the forms of one item |
//! | `split_numbers` | commas and blanks that may lie within a number |
//! | `table` | a first column that holds indices |

mod cells;
mod fault;
mod frame;
mod items;
mod split_numbers;
mod table;
#[cfg(test)]
mod tests;

use super::digit_file::text_lines::starts_with_ellipsis;
use super::stream::{Extent, Stream, cannot_read, name};
use super::{
    files,
    text::{Position, Text},
};
use crate::args::Source;
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Context, Error, Result, anyhow, bail};
use binet::{BigInt, Expression, ExpressionError};
use fault::Fault;
use items::{Items, Origin};
use std::{borrow::Cow, path::Path};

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

/// What the integers of a list are for. This decides whether the list may be a table of indices and
/// terms, or end in an ellipsis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// The list holds the coefficients of a recurrence.
    Coefficients,
    /// The list holds the first terms of a sequence. `offset` is the index of the first term, if
    /// `--offset` gave one. If the list is written as lines of an index and a term, its first index
    /// must equal `offset`.
    Terms { offset: Option<i64> },
    /// The list is a file that holds only some of the terms, as in `5, @more.txt`.
    SomeTerms,
}

/// A list that has been read and evaluated.
#[derive(Default)]
pub(crate) struct Integers {
    pub(crate) values: Vec<BigInt>,
    /// The index of the first value, if the list was written as a table of indices and terms.
    pub(crate) first_index: Option<i64>,
    /// The notes that tell the user how the list was read. They are printed only if every list of
    /// the command can be read.
    notes: Vec<String>,
}

/// The argument of an option that takes a list, such as `--start`, with the text of the files that
/// it names. Its items are not yet evaluated.
struct List<'a> {
    option: &'static str,
    argument: &'a str,
    role: Role,
    /// The integers of this list that have been evaluated so far.
    integers: Integers,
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

/// Reads a list of integers for each `(option name, argument, role)` in `options`, and counts the
/// integers against the memory limit of `session`. The lists are checked against that limit
/// together, so that an error states the memory for all of them.
pub(crate) fn read<const N: usize>(
    options: [(&'static str, &str, Role); N],
    session: &Session,
) -> Result<[Integers; N]> {
    let arguments = options.iter().map(|&(option, argument, _)| {
        join_lines(argument).with_context(|| format!("cannot read {option}"))
    });
    let arguments = arguments.collect::<Result<Vec<_>>>()?;
    let (mut lists, mut needed) = (Vec::new(), WORKING_BYTES);
    for ((option, _, role), argument) in options.into_iter().zip(&arguments) {
        let spare = session.spare_memory().saturating_sub(needed);
        let list = List::load(option, argument, role, spare)?;
        needed += list.temporary_bytes + list.value_bytes;
        lists.push(list);
    }
    session.admit(needed.into()).at_least()?;
    let temporary_bytes = lists.iter().map(|list| list.temporary_bytes).sum();
    session.hold(temporary_bytes);
    let mut all = options.map(|_| Integers::default());
    for (list, integers) in lists.into_iter().zip(&mut all) {
        *integers = list.evaluate(session)?;
    }
    session.release(temporary_bytes);
    for note in all.iter().flat_map(|integers| &integers.notes) {
        session.console.note(note);
    }
    Ok(all)
}

/// Returns `argument` with each line that ends in a backslash joined to the next, as in a file.
fn join_lines(argument: &str) -> Result<Cow<'_, str>> {
    if !(argument.contains('\\') && argument.contains('\n')) {
        return Ok(argument.into());
    }
    let joined = Text::new(argument.as_bytes())?.into_string(u64::MAX)?;
    Ok(joined.unwrap_or_default().into())
}

impl<'a> List<'a> {
    /// Splits `argument`, the list that was given to the command-line `option`, into items, and
    /// loads the files that it names by `@FILE`. The list may take `spare` bytes of memory. An
    /// argument or a file that does not fit is only measured, so that the list's memory estimate
    /// still includes it.
    fn load(option: &'static str, argument: &'a str, role: Role, spare: u64) -> Result<Self> {
        let mut list = Self {
            option,
            argument,
            role,
            integers: Integers::default(),
            parts: Vec::new(),
            temporary_bytes: 0,
            value_bytes: 0,
        };
        list.count(Extent::of(argument));
        if list.temporary_bytes + list.value_bytes > spare && !argument.contains('@') {
            return Ok(list);
        }
        // If the whole argument names a file that exists, do not split it: the name may contain
        // commas or blanks.
        let items = match argument.strip_prefix('@') {
            Some(name) if Path::new(name).exists() => {
                return list.load_file(name, spare).map(|()| list);
            }
            _ => Document::of_argument(option, argument).items(role, &mut list.integers)?,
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

    fn evaluate(mut self, session: &Session) -> Result<Integers> {
        let is_whole = self.parts.len() == 1 && self.integers.first_index.is_none();
        let role = match self.role {
            Role::Terms { .. } if !is_whole => Role::SomeTerms,
            role => role,
        };
        for part in self.parts {
            let (document, items) = match &part {
                Part::Typed(items) => (
                    Document::of_argument(self.option, self.argument),
                    items.clone(),
                ),
                Part::File(path, text) => {
                    let document = Document::of_file(path, text);
                    let items = document.items(role, &mut self.integers)?;
                    (document, items)
                }
            };
            for item in items {
                self.integers.values.push(document.value(item, session)?);
            }
        }
        Ok(self.integers)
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

    /// Splits this text into the items of a list that has the given `role`. Stores the first index
    /// of a table, and any notes for the user, in `integers`.
    fn items(&self, role: Role, integers: &mut Integers) -> Result<Vec<&'a str>> {
        let refusal = |(place, fault): (&str, Fault)| self.refusal(place, anyhow!("{fault}"));
        let list = Items::of(self.text, self.origin).map_err(refusal)?;
        let name = &self.name;
        match (role, list.first_index, list.frame.ellipsis) {
            (
                Role::Terms {
                    offset: Some(offset),
                },
                Some(first),
                _,
            ) if first != offset => bail!(
                "the table in {name} starts at index {first}, but --offset is {offset}; \
                 remove --offset"
            ),
            (Role::Terms { .. }, ..) | (_, None, None) => {}
            (_, Some(_), _) => bail!(
                "cannot read {name}: it is a table of indices and values, which can only be a \
                 whole list of terms; remove the indices, or put the items on one line"
            ),
            (_, _, Some(dots)) => return Err(refusal((dots, Fault::Ellipsis))),
        }
        integers.first_index = integers.first_index.or(list.first_index);
        self.add_notes(&list, &mut integers.notes);
        Ok(list.items)
    }

    /// Appends to `notes` what the user should know about how this text was read as `list`: what
    /// was skipped or joined, and whether a number may have been rounded.
    fn add_notes(&self, list: &Items, notes: &mut Vec<String>) {
        let (name, line) = (&self.name, |part: &str| self.position(part).line);
        match list.frame.titles[..] {
            [] => {}
            [only] => notes.push(format!(
                "line {} of {name} is skipped as a header",
                line(only)
            )),
            [first, .., last] => notes.push(format!(
                "lines {} to {} of {name} are skipped as a header",
                line(first),
                line(last)
            )),
        }
        if let Some(heading) = list.frame.heading {
            notes.push(format!("'{heading}' in {name} is skipped as a label"));
        }
        if let Some(first) = list.first_index {
            notes.push(format!(
                "the first column of {name} is read as indices, which start at {first}"
            ));
        }
        if let Some(number) = list.items.iter().find(|item| item.contains('\n')) {
            notes.push(format!(
                "from line {} of {name}, lines of 100 digits are joined, as --blocks writes them; \
                 if they are separate items, put brackets around the list",
                line(number)
            ));
        }
        if self.origin == Origin::File
            && let Some(number) = list.items.iter().find(|item| cells::may_be_rounded(item))
        {
            notes.push(format!(
                "line {} of {name} has a number in scientific notation; \
                 check that the numbers were not rounded",
                line(number)
            ));
        }
    }

    fn value(&self, item: &str, session: &Session) -> Result<BigInt> {
        let refusal = |error: Error| self.refusal(item, error);
        let parsing = Source::memory_for(item);
        session.admit(parsing).at_least().map_err(refusal)?;
        let mut expression = Expression::parse_integer(&items::on_one_line(item))
            .map_err(|error| self.syntax_error(item, error))?;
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

    /// Returns the error for `item` of this list, which did not parse because of `error`. It names
    /// a more likely cause if there is one, such as a file's name without its `@`.
    fn syntax_error(&self, item: &str, error: ExpressionError) -> Error {
        let is_file = |name: &&str| self.origin == Origin::Argument && Path::new(name).is_file();
        if let Some(file) = [self.text, item].into_iter().find(is_file) {
            let name = &self.name;
            return anyhow!("cannot read {name}: '{file}' is a file; to read it, write @{file}");
        }
        let fault = match item {
            _ if cells::is_no_value(item) => Fault::NoValue,
            _ if starts_with_ellipsis(item) => Fault::Ellipsis,
            _ if item.chars().all(char::is_alphabetic) => Fault::Word,
            _ => return self.fault(item, error),
        };
        self.refusal(item, anyhow!("{fault}"))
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
