//! Splits the text of a list into its items, and refuses a text that could be split in two ways.
//! `docs/lists.md` states the rules.
//!
//! A *row* is a line that is not blank, without its comment. Commas and semicolons split a row into
//! *cells*, and blanks split a cell into *words*. Most words are one item each. [`Items::of`]
//! removes any header and enclosing brackets, splits the rows, and then looks for numbers such as
//! `1,050` that it may have split by mistake.

use super::cells::{self, first_of_thousands, is_plain, offset, unquoted};
use super::fault::{Fault, Refusal};
use binet::Expression;

/// The most bytes in one cell (column title) of a list's header line. A line with a longer cell is
/// not a header, and that cell is not parsed to find out whether it is a number.
const LONGEST_HEADER_CELL: usize = 1024;

/// Words that programs write in place of a missing number. If the first line of a list has one of
/// them as an item, that line is faulty data, and must not be skipped as a line of column titles.
const NO_VALUES: [&str; 9] = [
    "na", "n/a", "nan", "inf", "null", "none", "true", "false", "err",
];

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
    /// The first line of the list's text, if it was skipped because it holds column titles such as
    /// `c1,c2`.
    pub(super) header: Option<&'a str>,
    /// The items of the list. Each is a slice of the list's text, still to be parsed as an
    /// expression.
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

        let mut splitter = Splitter {
            origin,
            items: Vec::new(),
            separators: 0,
            longest_row: 0,
            full_rows: 0,
        };
        rows.iter().try_for_each(|row| splitter.row(row))?;
        let Splitter {
            items,
            longest_row,
            full_rows,
            ..
        } = splitter;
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

/// Whether `row`, a line of a list, holds column titles such as `c1,c2`. Each title must start with
/// a letter, and must not be an expression such as `F(1)` or a missing value such as `NaN`. Empty
/// titles are ignored.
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

/// Removes the pair of brackets around a whole list, as in `[1, 2]`, if there is one. `rows` are
/// the list's non-empty lines, and are changed in place. Fails if a `[` or `{` starts the list and
/// is not closed at its end.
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

/// Whether the `(` that starts a list stays open at least until the list's last character. `rows`
/// are the list's lines. This is true of `(1, 2)` and false of `(1+2)*3`.
fn is_one_parenthesis(rows: &[&str]) -> bool {
    let (mut bytes, mut depth) = (rows.iter().flat_map(|row| row.bytes()), 0i64);
    bytes.find(|&byte| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth == 0
    });
    bytes.next().is_none()
}

/// Collects the items of a list, one row (line) at a time.
struct Splitter<'a> {
    origin: Origin,
    items: Vec<&'a str>,
    /// The number of commas and semicolons since the last item of the list that is being split,
    /// including those on earlier lines. It serves to detect a missing item, as in `1,,2`.
    separators: usize,
    /// The most items that have been found on any one line of the list that is being split.
    longest_row: usize,
    /// The number of lines of the list that have been split so far and had at least one item.
    full_rows: usize,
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
        let count = self.items.len() - before;
        self.longest_row = self.longest_row.max(count);
        self.full_rows += usize::from(count > 0);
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
                let is_item = self.origin == Origin::File || is_plain(previous);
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

/// Looks for a number that was wrongly split at a comma when the list `text` was split into
/// `items`, and returns the item before the first such comma.
///
/// A comma directly between two numbers is suspect if the second has a leading zero, as in `1,050`,
/// or if the list also uses semicolons or tabs as separators, as in `1;2;1,5`.
fn comma_in_a_number<'a>(text: &'a str, items: &[&'a str]) -> Option<&'a str> {
    let gap = |pair: &[&str]| &text[offset(text, pair[0]) + pair[0].len()..offset(text, pair[1])];
    let has_other_separators = items.windows(2).any(|pair| {
        let gap = gap(pair);
        gap.contains(';') || gap.contains('\t') && !gap.contains([',', '\n'])
    });
    let is_ambiguous = |pair: &&[&str]| {
        let has_leading_zero = matches!(pair[1].as_bytes(), [b'0', b'0'..=b'9', ..]);
        gap(pair) == ","
            && pair.iter().all(|item| is_plain(item))
            && !cells::has_sign(pair[1])
            && (has_leading_zero || has_other_separators)
    };
    items.windows(2).find(is_ambiguous).map(|pair| pair[0])
}

/// Returns the first word such as `1,500` in `rows`, the lines of a list, if the list's commas may
/// be thousands separators.
///
/// For that, every comma inside a word must be placed like a thousands separator. The list must
/// also have several words, as a column does, or its only word must have a point. The result is
/// `None` if a line before the last ends in a comma.
fn thousands_by_commas<'a>(rows: &[&'a str]) -> Option<&'a str> {
    let is_wrapped = rows.iter().rev().skip(1).any(|row| row.ends_with(','));
    let words = || {
        rows.iter()
            .flat_map(|row| row.split_ascii_whitespace())
            .map(|word| word.trim_end_matches([',', ';']))
    };
    let with_commas = || words().filter(|word| word.contains(','));
    let first = with_commas().next()?;
    // A list that is only `1,500` is read as the two items 1 and 500.
    let is_pair = words().nth(1).is_none() && !first.contains('.');
    let is_grouped = with_commas().all(|word| first_of_thousands(word, ',').is_some());
    (is_grouped && !is_pair && !is_wrapped).then_some(first)
}

/// Returns the first of `rows`, the lines of a list, that may be one number with spaces as
/// thousands separators, such as `1 500` in a column of numbers.
///
/// A line such as `100 200`, whose parts all have three digits, is returned only if some line
/// before the last has a single item. `1 050` is never returned, because it is always read as one
/// item.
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
    let is_ambiguous = |row: &&str| {
        first_of_thousands(row, ' ').is_some_and(|first| first.len() < 3 || has_lone_item)
            && !row.contains(" 0")
    };
    spaced().find(is_ambiguous).filter(|_| is_column)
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
