//! Removes what surrounds the items of a list. The rules for labels, wrappers and ellipses are
//! those of a digit file, in `text_lines`.
//!
//! ```text
//! Fibonacci numbers            a title
//! a = array([0, 1, 1,          a label, and a wrapper that opens
//!            2, 3, ...]);      an ellipsis, and the wrapper that closes
//! ```
//!
//! A *row* is a line that is not blank, without its comment.

use super::cells::{self, is_number, unquoted};
use super::fault::{Fault, Refusal};
use crate::input::digit_file::text_lines::{self, LABEL_SIGNS, SIGNS};

/// The names, separated by spaces, that may stand before the parenthesis around a list, as in R's
/// `c(1, 2)`.
const TYPES: &str = "c array np.array list List vector Vec Vecsmall";

/// The prompts of PARI/GP, Python and Mathematica. A line that starts with one holds a command.
const PROMPTS: [&str; 4] = ["? ", ">>> ", "In[", "In ["];

/// The fewest items after a label that show it to start a list which goes on in the next line. A
/// line with fewer, such as `Count: 10`, may be a title.
const FEWEST_AFTER_LABEL: usize = 3;

/// The text that was removed from around the items of a list.
#[derive(Default)]
pub(super) struct Frame<'a> {
    /// The lines above the list that were skipped, such as `Pell numbers` or `n,a(n)`.
    pub(super) titles: Vec<&'a str>,
    /// The cell that names a spreadsheet's row of items: the `Pell` of `Pell,0,1,2`.
    pub(super) heading: Option<&'a str>,
    pub(super) has_brackets: bool,
    /// The `...` or `…` that ends the list, if there is one.
    pub(super) ellipsis: Option<&'a str>,
}

impl<'a> Frame<'a> {
    /// Removes everything but the items and their separators from `rows`, the lines of a list, and
    /// returns what it removed. Titles are looked for only if `may_have_titles`.
    pub(super) fn remove(
        rows: &mut Vec<&'a str>,
        may_have_titles: bool,
    ) -> Result<Self, Refusal<'a>> {
        let mut frame = Self::default();
        rows.retain(|row| !text_lines::is_oeis_remark(row));
        rows.pop_if(|last| PROMPTS.iter().any(|prompt| prompt.trim_end() == *last));
        trim_last(rows, without_ending);
        if may_have_titles {
            frame.titles = rows.drain(..count_titles(rows)).collect();
        }
        frame.remove_label(rows)?;
        frame.remove_brackets(rows)?;
        // Below a header, a line such as `about 0` may be the first cell of the column.
        if let [_, .., last] = frame.titles[..]
            && !frame.has_brackets
            && (cells::all_words(last).last()).is_some_and(|word| is_number(word) && !is_date(word))
        {
            return Err((last, Fault::MayBeTitle));
        }
        trim_last(rows, |last| {
            let (items, dots) = last.split_at(last.trim_end_matches(['.', '…']).len());
            // Directly after a long number, the dots may stand for more of its digits.
            let digits = items.bytes().rev().take_while(u8::is_ascii_digit).count();
            if !text_lines::starts_with_ellipsis(dots) || digits as u64 > text_lines::MOST_DIGITS {
                return last;
            }
            frame.ellipsis = Some(dots);
            without_comma(items)
        });
        Ok(frame)
    }

    /// Whether the list has a line such as Excel's `sep=;`, which says that its separator is not
    /// the comma.
    pub(super) fn rules_out_commas(&self) -> bool {
        let mut titles = self.titles.iter().map(|title| unquoted(title));
        titles.any(|title| title.starts_with("sep=") && title != "sep=,")
    }

    /// Removes the label or heading before the first item of `rows`, the lines of a list, and the
    /// OEIS's labels on the later lines. Fails if the first line may be a title instead.
    fn remove_label(&mut self, rows: &mut [&'a str]) -> Result<(), Refusal<'a>> {
        let Some(&first) = rows.first() else {
            return Ok(());
        };
        let Some(label) = label(first).or_else(|| {
            self.heading = heading(first);
            first.get(..self.heading?.len() + 1)
        }) else {
            return Ok(());
        };
        rows[0] = first[label.len()..].trim_start();
        let mut label = label.to_owned();
        for row in &mut rows[1..] {
            let Some(next) = text_lines::next_oeis_label(&label) else {
                break;
            };
            (*row, label) = (row.strip_prefix(&next).unwrap_or(row), next);
        }
        let goes_on = rows.len() == 1
            || bracket(rows[0], &rows[1..]).is_some()
            || is_wrapped(rows)
            || cells::all_words(rows[0]).count() >= FEWEST_AFTER_LABEL;
        goes_on.then_some(()).ok_or((first, Fault::MayBeTitle))
    }

    /// Removes the brackets around `rows`, the lines of a list, as in `[1, 2]` or `array([1, 2])`.
    /// Fails if a bracket starts the list and is not closed at its end.
    fn remove_brackets(&mut self, rows: &mut Vec<&'a str>) -> Result<(), Refusal<'a>> {
        while let [first, ref below @ ..] = rows[..]
            && let Some((opening, closer)) = bracket(first, below)
            // Within a list, a parenthesis belongs to an item.
            && !(self.has_brackets && closer == ')')
        {
            if !below.last().unwrap_or(&first).ends_with(closer) {
                return Err((first, Fault::Unclosed));
            }
            rows[0] = first[opening..].trim_start();
            trim_last(rows, |last| &last[..last.len() - 1]);
            rows.retain(|row| !row.is_empty());
            self.has_brackets = true;
            if closer != ')' {
                break;
            }
            // NumPy may end an array with its type, as in `array([1, 2], dtype=object)`.
            if let Some((items, name)) = rows.last().and_then(|last| last.rsplit_once("dtype="))
                && name.chars().all(char::is_alphanumeric)
            {
                trim_last(rows, |_| items);
                trim_last(rows, without_comma);
            }
        }
        Ok(())
    }
}

/// Whether `rows`, the lines of a list, are one comma-separated list that was broken into lines:
/// every line ends in a comma, except the last.
pub(super) fn is_wrapped(rows: &[&str]) -> bool {
    rows.split_last().is_some_and(|(last, above)| {
        !last.ends_with(',') && above.iter().all(|row| row.ends_with(','))
    })
}

/// Replaces the last of `rows` by the part of it that `keep` returns, or removes it if that part is
/// blank.
fn trim_last<'a>(rows: &mut Vec<&'a str>, keep: impl FnOnce(&'a str) -> &'a str) {
    let last = rows.pop().map(|last| keep(last).trim_end());
    rows.extend(last.filter(|last| !last.is_empty()));
}

fn without_comma(text: &str) -> &str {
    let text = text.trim_end();
    text.strip_suffix(',').unwrap_or(text)
}

/// Returns `last`, the last line of a list, without the links `(list; graph; …)` that follow the
/// terms on a page of the OEIS, and without a `;` or PARI/GP's `~` after a closing bracket.
fn without_ending(last: &str) -> &str {
    let last = match last.rsplit_once("(list;") {
        Some((terms, links)) if text_lines::digit_count(links) == 0 => terms,
        _ => last,
    };
    let closed = last.trim_end_matches([';', '~', ' ']);
    match closed.ends_with([')', ']', '}']) {
        true => closed,
        false => last,
    }
}

/// Looks for a bracket that starts `first`, a line of a list, and encloses the whole list, whose
/// other lines are `below`. Returns the number of bytes before the content, and the closing
/// bracket. The `(` of `(1+2)*3` does not count, since it is closed before the end.
fn bracket(first: &str, below: &[&str]) -> Option<(usize, char)> {
    let is_one_parenthesis = || {
        let bytes = first.bytes().skip_while(|&byte| byte != b'(');
        let (mut bytes, mut depth) = (bytes.chain(below.iter().flat_map(|row| row.bytes())), 0i64);
        bytes.find(|&byte| {
            depth += i64::from(byte == b'(') - i64::from(byte == b')');
            depth == 0
        });
        bytes.next().is_none()
    };
    text_lines::opener_among(TYPES, first)
        .filter(|&(_, closer)| matches!(closer, ']' | '}') || closer == ')' && is_one_parenthesis())
}

/// Returns how many of `rows`, the lines of a list, are titles above its items. A spreadsheet's
/// empty rows count too, if a title follows them.
fn count_titles(rows: &[&str]) -> usize {
    let mut count = 0;
    for (at, row) in rows.iter().enumerate() {
        if is_title(row, &rows[at + 1..]) {
            count = at + 1;
        } else if cells::all_words(row).next().is_some() {
            break;
        }
    }
    count
}

/// Whether `row`, a line that has the lines `below` after it, is a title and holds none of a list's
/// items. It may be prose, column titles such as `c1,c2`, a label alone, or a command after a
/// prompt.
fn is_title(row: &str, below: &[&str]) -> bool {
    if PROMPTS.iter().any(|prompt| row.starts_with(prompt))
        && (text_lines::is_text(row) || below.first().is_some_and(|row| label(row).is_some()))
    {
        return true;
    }
    let label = label(row);
    let rest = row[label.map_or(0, str::len)..].trim_start();
    let mut words = cells::all_words(rest);
    match (words.next(), words.next()) {
        (None, _) => label.is_some(),
        _ if bracket(rest, below).is_some() => false,
        // Above a column, a line such as `n = 10` may hold the first item.
        (Some(word), None) if label.is_some() && is_number(word) && !is_date(word) => {
            below.split_first().is_some_and(|(next, later)| {
                let is_row = self::label(next).is_none() && cells::all_words(next).nth(1).is_some();
                is_row || bracket(next, later).is_some()
            })
        }
        _ => cells::columns(row).all(is_prose),
    }
}

/// Whether `word` is a date such as `2024-01-31` or `31/1/2024`, which would also parse as an
/// expression.
fn is_date(word: &str) -> bool {
    let mut parts = word.split(['-', '/']);
    parts.clone().count() == 3 && parts.all(|part| part.parse::<u16>().is_ok())
}

/// Whether `cell`, a part of a line between separators, is text such as `Column 1`. It must start
/// with a letter, and must not start with an expression such as `F(1)` or a missing value such as
/// `NaN`, nor have two numbers in a row.
fn is_prose(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic)
        && text_lines::is_short(cell)
        && !cells::is_no_value(cell)
        && !cells::words(cell).next().is_some_and(is_number)
        && !has_two_numbers_in_a_row(cell)
}

fn has_two_numbers_in_a_row(text: &str) -> bool {
    let numbers = || cells::all_words(text).map(is_number);
    numbers().zip(numbers().skip(1)).any(|(a, b)| a && b)
}

/// Returns the label that starts `row`, a line of a list, such as `a = `, `Out[1]= `, `Terms: ` or
/// the OEIS's `%S A000045 `. Items or a bracket must follow it, or else nothing.
fn label(row: &str) -> Option<&str> {
    let ends = row.match_indices(LABEL_SIGNS).map(|(at, s)| at + s.len());
    let is_label = |label: &&str| {
        text_lines::is_label(label)
            && text_lines::is_name(label)
            && !label.contains('@')
            && !cells::is_no_value(label)
            && !cells::columns(label).any(is_number)
            && !has_two_numbers_in_a_row(label)
    };
    let labels = ends
        .take_while(|&end| end < text_lines::MOST_BYTES)
        .map(|end| &row[..row.len() - row[end..].trim_start().len()])
        .filter(is_label);
    let mut labels = text_lines::oeis_label(row).into_iter().chain(labels);
    labels.find(|label| starts_with_items(&row[label.len()..]))
}

/// Whether `text`, after any opening brackets and quotes, is empty or starts with a number.
fn starts_with_items(mut text: &str) -> bool {
    while let Some((opening, _)) = text_lines::opener_among(TYPES, text) {
        text = &text[opening..];
    }
    let first_cell = cells::cells(text).next().unwrap_or_default();
    text.is_empty()
        || text_lines::starts_with_digit(text.trim_start_matches(SIGNS))
        || cells::words(first_cell).next().is_some_and(is_number)
}

/// Returns the first cell of `row` if it names the items after it, like the `Pell` of `Pell,0,1,2`.
/// It must be words, or a name such as `a(n)`, so that a mistyped item is not skipped.
fn heading(row: &str) -> Option<&str> {
    let (cell, rest) = row.split_once([',', ';', '\t'])?;
    let name = unquoted(cell.trim());
    let words = name.strip_suffix("(n)").unwrap_or(name);
    let is_name = words
        .chars()
        .all(|c| c.is_alphabetic() || " _:'".contains(c))
        && (words != name || text_lines::has_word(name));
    let is_before_item = cells::all_words(rest).next().is_some_and(is_number);
    (is_name && is_prose(name) && is_before_item).then_some(cell)
}
