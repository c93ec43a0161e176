//! Splits the text of a list into its items, and refuses a text that could be split in two ways.
//! `docs/lists.md` states the rules.
//!
//! A *row* is a line that is not blank, without its comment. Commas and semicolons split a row into
//! *cells*, and blanks split a cell into *words*. Most words are one item each. [`Items::of`]
//! removes the titles, label and brackets, splits the rows, looks for numbers such as `1,050` that
//! it may have split by mistake, and drops the indices of a table.

use super::cells::{self, first_of_thousands, is_plain, offset};
use super::fault::{Fault, Refusal};
use super::frame::{Frame, is_wrapped};
use super::{split_numbers, table::Shape};
use crate::input::digit_file::text_lines::{BLOCK, digit_count};
use std::borrow::Cow;

/// Where the text of a list came from. A few rules differ between arguments and files.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    /// The list was typed as a command-line argument, where expressions are common and scripts put
    /// parentheses around items. So `(2)` means 2, and `2^6 -1` is not assumed to be two items.
    Argument,
    /// The list was read from a file, which may come from a spreadsheet. An item such as `(2)` is
    /// refused, because a spreadsheet may write −2 in that way.
    File,
}

pub(super) struct Items<'a> {
    pub(super) frame: Frame<'a>,
    /// The index of the first item, if the list's text is a table of indices and terms.
    pub(super) first_index: Option<i64>,
    /// The items of the list. Each is a slice of the list's text, still to be parsed as an
    /// expression. An item spans several lines only if it is a number in the layout of `--blocks`.
    pub(super) items: Vec<&'a str>,
}

impl<'a> Items<'a> {
    pub(super) fn of(text: &'a str, origin: Origin) -> Result<Self, Refusal<'a>> {
        let mut rows = Vec::new();
        for line in text.lines() {
            let row = cells::without_comment(line)?.trim();
            rows.extend(Some(row).filter(|row| !row.is_empty()));
        }
        let may_have_titles = origin == Origin::File || rows.len() > 1;
        let frame = Frame::remove(&mut rows, may_have_titles)?;
        let (items, first_index) = match numbers_in_blocks(text, &rows) {
            Some(numbers) if !frame.has_brackets => (numbers, None),
            _ => split(text, &rows, &frame, origin)?,
        };
        match frame.titles.last() {
            Some(title) if items.is_empty() && !frame.has_brackets => Err((title, Fault::NoItems)),
            _ => Ok(Self {
                frame,
                first_index,
                items,
            }),
        }
    }
}

/// Returns the numbers in `rows`, the lines of the list `text`, if they are in the layout of
/// `--blocks`. Each line then has at most 100 digits, and a line that ends in a comma is continued
/// by a line of exactly 100. Returns `None` for any other layout, or if no line is continued.
fn numbers_in_blocks<'a>(text: &'a str, rows: &[&'a str]) -> Option<Vec<&'a str>> {
    let is_digits = |line: &str, least| {
        let digits = line.strip_suffix(',').unwrap_or(line);
        (least..=BLOCK).contains(&(digits.len() as u64))
            && digit_count(digits) == digits.len() as u64
    };
    let number = |lines: &[&'a str]| {
        let (first, last) = (lines[0], lines[lines.len() - 1]);
        let unsigned = first.strip_prefix('-').unwrap_or(first);
        let is_number = is_digits(unsigned, 1)
            && (unsigned == "0" || !unsigned.starts_with('0'))
            && lines[1..].iter().all(|line| is_digits(line, BLOCK))
            && !last.ends_with(',');
        is_number.then(|| &text[offset(text, first)..offset(text, last) + last.len()])
    };
    rows.iter().find(|row| row.ends_with(','))?;
    (rows.split_inclusive(|row| !row.ends_with(',')).map(number)).collect()
}

/// Returns `item` of a list as the text to parse. If it is a number in the layout of `--blocks`,
/// its lines are joined, without their commas and comments.
pub(super) fn on_one_line(item: &str) -> Cow<'_, str> {
    if !item.contains('\n') {
        return item.into();
    }
    let lines = item.lines().flat_map(|line| line.split([',', '#']).next());
    lines.map(str::trim).collect()
}

/// Splits `rows`, the lines of the list `text` without its `frame`, into items. If they are a table
/// of indices and terms, returns only the terms, and the first index.
fn split<'a>(
    text: &'a str,
    rows: &[&'a str],
    frame: &Frame<'a>,
    origin: Origin,
) -> Result<(Vec<&'a str>, Option<i64>), Refusal<'a>> {
    let mut splitter = Splitter {
        origin,
        items: Vec::new(),
        separators: 0,
        shape: Shape::default(),
    };
    rows.iter().try_for_each(|row| splitter.row(row))?;
    let Splitter {
        mut items, shape, ..
    } = splitter;

    // Lines that are joined by commas are one sequence, even if their first items count up. But a
    // spreadsheet with an empty last column ends every line in a comma, as in `0,0,`.
    let is_continued =
        |row: &&str| row.ends_with(',') && (frame.has_brackets || row.contains(", "));
    let is_wrapped = is_wrapped(rows) || rows.iter().all(is_continued);
    let first_index = if is_wrapped {
        Ok(None)
    } else {
        shape.first_index()
    };
    let (title, is_table) = (frame.titles.last(), matches!(first_index, Ok(Some(_))));
    // Under a header such as `n,a(n)`, the line `12,144` is an index and a term.
    let has_header = is_table && title.is_some_and(|title| cells::columns(title).count() == 2);
    let thousands = split_numbers::thousands_by_commas(rows)
        .or_else(|| split_numbers::thousands_by_spaces(rows));
    let split_number = split_numbers::comma_in_a_number(text, &items, frame.rules_out_commas())
        .or(thousands.filter(|_| !has_header))
        .or_else(|| split_numbers::decimal_commas(rows));
    let above_columns = title.filter(|title| {
        !is_table && !frame.has_brackets && shape.has_columns_under(title, is_wrapped)
    });
    (split_number.map(|place| (place, Fault::MayBeOneNumber)))
        .or_else(|| in_parentheses(&items, origin))
        .or_else(|| missing_value(rows, &items))
        .or(first_index.err())
        .or(above_columns.map(|&title| (title, Fault::Table)))
        .map_or(Ok(()), Err)?;
    if is_table {
        items = items.into_iter().skip(1).step_by(2).collect();
    }
    Ok((items, first_index?))
}

/// Returns the first mark of a missing value in a list that has the lines `rows` and these `items`.
/// That is an item such as `NaN`, or a line `""` above an item, which is how CSV writers save an
/// empty cell of a single column.
fn missing_value<'a>(rows: &[&'a str], items: &[&'a str]) -> Option<Refusal<'a>> {
    let last = items.last()?;
    let is_gap = |row: &&&str| **row == "\"\"" && row.as_ptr() < last.as_ptr();
    let marked = items.iter().find(|item| cells::is_no_value(item));
    (marked.or(rows.iter().find(is_gap))).map(|&mark| (mark, Fault::NoValue))
}

/// Collects the items of a list, one row (line) at a time.
struct Splitter<'a> {
    origin: Origin,
    items: Vec<&'a str>,
    /// The number of commas and semicolons since the last item of the list that is being split,
    /// including those on earlier lines. It serves to detect a missing item, as in `1,,2`.
    separators: usize,
    shape: Shape<'a>,
}

impl<'a> Splitter<'a> {
    /// Splits `row`, one line of a list, and appends its items to `self.items`. The line may end in
    /// extra commas, as `1,2,,` does, but a missing item before another, as in `1,,2`, is an error.
    fn row(&mut self, row: &'a str) -> Result<(), Refusal<'a>> {
        let before = self.items.len();
        let has_other_cells = cells::cells(row)
            .filter(|cell| !cells::is_empty(cell))
            .nth(1)
            .is_some();
        let mut empty = None;
        for (place, cell) in cells::cells(row).enumerate() {
            self.separators += usize::from(place > 0);
            if cells::is_empty(cell) {
                empty.get_or_insert(cell);
                continue;
            }
            // A row may start with a comma, if no comma or semicolon follows the item before it.
            if let Some(empty) = empty
                .take()
                .filter(|_| self.separators > 1 || self.items.is_empty())
            {
                return Err((empty, Fault::Missing));
            }
            self.cell(cell, has_other_cells)?;
            self.separators = 0;
        }
        self.shape.push(&self.items[before..]);
        Ok(())
    }

    /// Splits `cell`, the part of a list between two commas or semicolons, at its blanks, and
    /// appends its items to `self.items`.
    ///
    /// `has_other_cells` says that commas or semicolons separate other items on the same line.
    /// Blanks are then less likely to separate items: `1 500` alone is two items, but in `1 500; 2`
    /// it is one.
    fn cell(&mut self, cell: &'a str, has_other_cells: bool) -> Result<(), Refusal<'a>> {
        // `1 050` is one number even when alone, because a separate item would not start with 0.
        if first_of_thousands(cell, ' ').is_some() && (has_other_cells || cell.contains(" 0")) {
            self.items.push(cell);
            return Ok(());
        }
        let first = self.items.len();
        for word in cells::words(cell) {
            if let Some(previous) = self.items[first..].last_mut() {
                let end = offset(cell, previous) + previous.len();
                let gap = &cell[end..offset(cell, word)];
                let is_item =
                    self.origin == Origin::File || is_plain(previous.trim_end_matches(':'));
                // A sign after a blank starts a new item in `6 -1`, continues a sum in the argument
                // `2^6 -1, 3`, and is ambiguous in `6 -1, 2` and in the argument `2^6 -1`.
                match (
                    cells::has_sign(word) && !gap.contains('\t'),
                    is_item,
                    has_other_cells,
                ) {
                    (false, ..) | (_, true, false) => {}
                    (_, false, true) => {
                        *previous = &cell[offset(cell, previous)..offset(cell, word) + word.len()];
                        continue;
                    }
                    _ => return Err((word, Fault::MayBeSum)),
                }
            }
            // Quotes enclose one item, so `"6 -1"` is ambiguous: it may be a sum or a list.
            let item = cells::bare(word);
            if item.len() < word.len()
                && let Some(signed) = cells::words(item)
                    .skip(1)
                    .find(|word| cells::has_sign(word))
            {
                return Err((signed, Fault::MayBeSum));
            }
            self.items.push(item);
        }
        Ok(())
    }
}

/// Returns the first of a list's `items` that is an ambiguous number in parentheses, with the
/// reason. `(1,100)` may be a pair or one number. If `origin` says that the list is from a file,
/// `(2)` is ambiguous too, since accountants write −2 in that way.
fn in_parentheses<'a>(items: &[&'a str], origin: Origin) -> Option<Refusal<'a>> {
    items.iter().find_map(|&item| {
        let inside = item
            .strip_prefix('(')?
            .strip_suffix(')')
            .filter(|inside| is_plain(inside))?;
        if origin == Origin::File && !cells::has_sign(inside) {
            return Some((item, Fault::MayBeNegative));
        }
        inside
            .contains(',')
            .then_some((item, Fault::MayBeOneNumber))
    })
}
