//! Decides whether the lines of a list are a table, with an index before the term on each line, as
//! in an OEIS b-file.

use super::cells;
use super::fault::{Fault, Refusal};
use crate::args;
use crate::input::digit_file::text_lines::{SIGNS, starts_with_digit};
use binet::{Expression, Job};
use num_traits::ToPrimitive;

/// The fewest lines that are read as a table of indices and terms.
const FEWEST_ROWS: usize = 3;

/// The most bytes in the text of an index of a table. NumPy writes 25, in scientific notation.
const LONGEST_INDEX: usize = 32;

/// A summary of how the items of a list are arranged in lines. A *row* is a line that has items.
#[derive(Default)]
pub(super) struct Shape<'a> {
    rows: usize,
    /// The number of items in the first row of the list.
    width: usize,
    /// Whether some row of the list has more or fewer items than the first row.
    is_ragged: bool,
    /// The first item of the list's first row and of its latest row, each as an integer. It is
    /// `None` if the item cannot be an index of a table, or is alone in its row.
    indices: [Option<i64>; 2],
    /// How many rows of the list start with an index that is 1 more than that of the row above.
    steps_up: usize,
    /// How many rows of the list start with an index that is 1 less than that of the row above.
    steps_down: usize,
    /// The first item of the first row that does not continue a table of two columns.
    misfit: Option<&'a str>,
    /// Whether some row of the list has an item that is not within 1 of the row's first. Without
    /// one, wide rows are those of a slowly growing sequence such as ⌊n/10⌋, and not of a table.
    has_spread_row: bool,
}

impl<'a> Shape<'a> {
    /// Records `items`, which are those on the next line of a list.
    pub(super) fn push(&mut self, items: &[&'a str]) {
        let [first, others @ ..] = items else { return };
        // In the line `F(3) 2`, the `F(3)` may be an item or may name the term after it.
        let argument = first
            .strip_suffix(')')
            .and_then(|call| call.split_once('('));
        let index = others.first().and_then(|second| match argument {
            Some((_, argument)) => index(argument).filter(|_| cells::is_plain(second)),
            None => index(first),
        });
        let step = (index.zip(self.indices[1])).and_then(|(index, last)| index.checked_sub(last));
        if self.rows == 0 {
            (self.width, self.indices[0]) = (items.len(), index);
        }
        if items.len() != 2 || argument.is_some() || self.rows > 0 && step != Some(1) {
            self.misfit.get_or_insert(first);
        }
        self.has_spread_row |= !is_flat(first, others);
        self.is_ragged |= items.len() != self.width;
        self.steps_up += usize::from(step == Some(1));
        self.steps_down += usize::from(step == Some(-1));
        (self.rows, self.indices[1]) = (self.rows + 1, index);
    }

    /// Returns the first index if the list is a table: three or more rows of two items, whose first
    /// column counts up by one. Fails if it is almost a table, because it has a gap, a third column
    /// or indices that count down. Returns `None` for any other list.
    pub(super) fn first_index(&self) -> Result<Option<i64>, Refusal<'a>> {
        let steps = self.rows.saturating_sub(1);
        match self.misfit {
            _ if self.rows < FEWEST_ROWS || self.width > 2 && !self.has_spread_row => Ok(None),
            None => Ok(self.indices[0]),
            Some(misfit) if 2 * self.steps_up > steps || self.steps_down == steps => {
                Err((misfit, Fault::BrokenTable))
            }
            Some(_) => Ok(None),
        }
    }

    /// Whether the list seems to be several columns under `title`, the line above it, and not one
    /// sequence that was broken into lines. `is_wrapped` says that its lines are joined by commas.
    pub(super) fn has_columns_under(&self, title: &str, is_wrapped: bool) -> bool {
        let (columns, words) = (cells::columns(title), title.split_whitespace());
        let is_grid = !self.is_ragged && (self.width == 2 || self.width == words.count());
        self.rows > 1
            && (self.width > 1 || self.is_ragged)
            && match columns.count() {
                1 => is_grid && !is_wrapped,
                columns => columns == self.width || !is_wrapped,
            }
    }
}

/// Returns whether `first` and all of `others` are short integers, each within 1 of `first`.
fn is_flat(first: &str, others: &[&str]) -> bool {
    let distance = |item: &str| Some(item.parse::<i64>().ok()?.abs_diff(first.parse().ok()?));
    others
        .iter()
        .all(|item| matches!(distance(item), Some(0 | 1)))
}

/// Returns the value of `item` if it can be an index in a table: a short number such as `12`,
/// `12.`, `12:` or `1.2e+01`.
fn index(item: &str) -> Option<i64> {
    let item = item.strip_suffix(['.', ':']).unwrap_or(item);
    if item.len() > LONGEST_INDEX || !starts_with_digit(item.trim_start_matches(SIGNS)) {
        return None;
    }
    item.parse().ok().or_else(|| {
        let expression = Expression::parse_integer(item).ok()?;
        let value = args::if_short(&expression, || {
            expression.integer(&Job::new().max_memory(4096))
        });
        value.ok()??.to_i64()
    })
}
