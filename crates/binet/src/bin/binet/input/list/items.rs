//! Cuts the text of a list into its items, and refuses one that could be cut in two ways.
//! docs/lists.md states the rules.

use super::cells::{self, first_of_thousands, is_plain, offset, unquoted};
use super::fault::{Fault, Refusal};
use binet::Expression;

/// A longer first line is no header, and is not parsed to find out.
const LONGEST_HEADER_CELL: usize = 1024;

/// What programs write for a value that is missing, and so is no header.
const NO_VALUES: [&str; 9] = [
    "na", "n/a", "nan", "inf", "null", "none", "true", "false", "err",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    /// People type expressions into an argument, and scripts put parentheses around its items.
    Argument,
    File,
}

pub(super) struct Items<'a> {
    pub(super) header: Option<&'a str>,
    /// Each item is a part of the text, to be read as an expression.
    pub(super) items: Vec<&'a str>,
}

impl<'a> Items<'a> {
    pub(super) fn of(text: &'a str, origin: Origin) -> Result<Self, Refusal<'a>> {
        let mut rows = Vec::new();
        for line in text.lines() {
            let row = cells::without_comment(line)?.trim();
            rows.extend(Some(row).filter(|row| !row.is_empty()));
        }
        let header = (rows.len() > 1 && is_header(rows[0])).then(|| rows.remove(0));
        take_brackets_off(&mut rows)?;

        let mut cutter = Cutter {
            origin,
            items: Vec::new(),
            marks: 0,
            longest_row: 0,
            full_rows: 0,
        };
        rows.iter().try_for_each(|row| cutter.row(row))?;
        let Cutter {
            items,
            longest_row,
            full_rows,
            ..
        } = cutter;
        let split_number = comma_in_a_number(text, &items)
            .or_else(|| thousands_by_commas(&rows))
            .or_else(|| thousands_by_spaces(&rows));
        let above_a_table = header.filter(|_| longest_row > 1 && full_rows > 1);
        (split_number.map(|place| (place, Fault::MayBeOneNumber)))
            .or_else(|| in_parentheses(&items, origin))
            .or(above_a_table.map(|header| (header, Fault::Table)))
            .map_or(Ok(Self { header, items }), Err)
    }
}

/// A header's cells start with letters, and are no numbers.
fn is_header(row: &str) -> bool {
    let is_title = |cell: &str| {
        let name = cell.split(':').next().unwrap_or(cell);
        let is_number = |word| Expression::parse_integer(word).is_ok();
        cell.starts_with(char::is_alphabetic)
            && cell.len() <= LONGEST_HEADER_CELL
            && !NO_VALUES.iter().any(|word| word.eq_ignore_ascii_case(name))
            && !cells::words(cell).next().is_some_and(is_number)
    };
    let cells = cells::cells(row)
        .flat_map(|cell| cell.split('\t'))
        .map(|cell| unquoted(cell.trim()));
    let mut cells = cells.filter(|cell| !cell.is_empty()).peekable();
    cells.peek().is_some() && cells.all(is_title)
}

/// Removes one pair of brackets that encloses the whole list.
fn take_brackets_off<'a>(rows: &mut [&'a str]) -> Result<(), Refusal<'a>> {
    let Some(&first) = rows.first() else {
        return Ok(());
    };
    let closer = match first.as_bytes()[0] {
        b'[' => ']',
        b'{' => '}',
        b'(' if is_one_parenthesis(rows) => ')',
        _ => return Ok(()),
    };
    rows[0] = first[1..].trim_start();
    let last = &mut rows[rows.len() - 1];
    *last = last
        .strip_suffix(closer)
        .ok_or((first, Fault::Unclosed))?
        .trim_end();
    Ok(())
}

/// Whether the parenthesis that starts the rows is not closed before their end, as it is in `(1+2)*3`.
fn is_one_parenthesis(rows: &[&str]) -> bool {
    let (mut bytes, mut depth) = (rows.iter().flat_map(|row| row.bytes()), 0i64);
    bytes.find(|&byte| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth == 0
    });
    bytes.next().is_none()
}

struct Cutter<'a> {
    origin: Origin,
    items: Vec<&'a str>,
    /// The commas and semicolons since the last item.
    marks: usize,
    /// The most items in a row.
    longest_row: usize,
    /// The rows that have items.
    full_rows: usize,
}

impl<'a> Cutter<'a> {
    /// A row may end in empty cells, and have none before an item.
    fn row(&mut self, row: &'a str) -> Result<(), Refusal<'a>> {
        let before = self.items.len();
        let has_company = cells::cells(row)
            .filter(|cell| !cells::is_empty(cell))
            .nth(1)
            .is_some();
        let mut empty = None;
        for (place, cell) in cells::cells(row).enumerate() {
            self.marks += usize::from(place > 0);
            if cells::is_empty(cell) {
                empty.get_or_insert(cell);
                continue;
            }
            // A row may start with the comma that the row above it lacks.
            if let Some(empty) = empty
                .take()
                .filter(|_| self.marks > 1 || self.items.is_empty())
            {
                return Err((empty, Fault::Missing));
            }
            self.cell(cell, has_company)?;
            self.marks = 0;
        }
        let count = self.items.len() - before;
        self.longest_row = self.longest_row.max(count);
        self.full_rows += usize::from(count > 0);
        Ok(())
    }

    /// `has_company` says that the cell's row has other cells, so that blanks are not what usually
    /// parts its items.
    fn cell(&mut self, cell: &'a str, has_company: bool) -> Result<(), Refusal<'a>> {
        // No item of its own starts with 0, as the second group of `1 050` does.
        if first_of_thousands(cell, ' ').is_some() && (has_company || cell.contains(" 0")) {
            self.items.push(cell);
            return Ok(());
        }
        let first = self.items.len();
        for word in cells::words(cell) {
            if let Some(previous) = self.items[first..].last_mut() {
                let end = offset(cell, previous) + previous.len();
                let gap = &cell[end..offset(cell, word)];
                let is_item = self.origin == Origin::File || is_plain(previous);
                match (
                    cells::has_sign(word) && !gap.contains('\t'),
                    is_item,
                    has_company,
                ) {
                    (false, ..) | (_, true, false) => {}
                    (_, false, true) => {
                        *previous = &cell[offset(cell, previous)..offset(cell, word) + word.len()];
                        continue;
                    }
                    _ => return Err((word, Fault::MayBeSum)),
                }
            }
            // In quotes, as in `"6 -1"`, there is one item or none.
            let item = unquoted(word);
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

/// The first item after a comma that may belong to a number: in `1,050`, or in `1;2;1,5`.
fn comma_in_a_number<'a>(text: &'a str, items: &[&'a str]) -> Option<&'a str> {
    let gap = |pair: &[&str]| &text[offset(text, pair[0]) + pair[0].len()..offset(text, pair[1])];
    let has_other_marks = items.windows(2).any(|pair| {
        let gap = gap(pair);
        gap.contains(';') || gap.contains('\t') && !gap.contains([',', '\n'])
    });
    let is_doubtful = |pair: &&[&str]| {
        let has_leading_zero = matches!(pair[1].as_bytes(), [b'0', b'0'..=b'9', ..]);
        gap(pair) == ","
            && pair.iter().all(|item| is_plain(item))
            && !cells::has_sign(pair[1])
            && (has_leading_zero || has_other_marks)
    };
    items.windows(2).find(is_doubtful).map(|pair| pair[0])
}

/// The first `1,500` in a list that needs no comma between its items, as a column does not.
fn thousands_by_commas<'a>(rows: &[&'a str]) -> Option<&'a str> {
    let is_wrapped = rows.iter().rev().skip(1).any(|row| row.ends_with(','));
    let words = || {
        rows.iter()
            .flat_map(|row| row.split_ascii_whitespace())
            .map(|word| word.trim_end_matches([',', ';']))
    };
    let with_commas = || words().filter(|word| word.contains(','));
    let first = with_commas().next()?;
    // Alone, `1,500` is a pair.
    let is_pair = words().nth(1).is_none() && !first.contains('.');
    let is_grouped = with_commas().all(|word| first_of_thousands(word, ',').is_some());
    (is_grouped && !is_pair && !is_wrapped).then_some(first)
}

/// The first `1 500` in a column. Full rows in which every item has three digits are taken for a
/// wrapped list, and `1 050` is one item wherever it stands.
fn thousands_by_spaces<'a>(rows: &[&'a str]) -> Option<&'a str> {
    let spaced = || {
        rows.iter()
            .map(|row| row.trim_end_matches([',', ';']))
            .filter(|row| row.contains(' '))
    };
    let is_column = rows.len() > 1 && spaced().all(|row| first_of_thousands(row, ' ').is_some());
    let has_lone_item = rows
        .iter()
        .rev()
        .skip(1)
        .any(|row| !row.is_empty() && !row.contains(' '));
    let is_doubtful = |row: &&str| {
        first_of_thousands(row, ' ').is_some_and(|first| first.len() < 3 || has_lone_item)
            && !row.contains(" 0")
    };
    spaced().find(is_doubtful).filter(|_| is_column)
}

/// The first plain number in parentheses that may be no mere number: an accountant's `(2)` in a file,
/// or the pair `(1,100)` among other items.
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
