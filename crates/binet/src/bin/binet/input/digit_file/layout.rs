//! Decides whether several groups of digits form one number, like `832 040`, or a list of numbers,
//! like `144 233 377`.
//!
//! The groups must be *regular*: equally long, except that the first and the last may be shorter. A
//! list can be regular too, so an integer must also be split in a customary way, such as into
//! thousands or into lines of 80 digits. `docs/digit-files.md` lists those ways.

use super::fault::Fault;
use super::{packed::PackedDigits, text_lines::MOST_DIGITS};
use crate::input::text::Position;

/// The line widths, in characters, at which text is commonly wrapped. If a number's first line has
/// one of these widths, the digits on the next line are taken to continue the number.
const USUAL_WIDTHS: [u64; 15] = [
    40, 50, 60, 64, 70, 72, 75, 76, 78, 79, 80, 100, 120, 132, 1000,
];

/// A length in digits. If there are three or more digit groups and the full ones have at least this
/// length, they are taken for the lines of one wrapped number, even if the length is not one of the
/// `USUAL_WIDTHS`.
const WIDE: u64 = USUAL_WIDTHS[0];

/// The number of digits in each full line that binet prints with `--blocks`.
const BLOCK: u64 = 100;

/// A reason to suspect that some digit groups do not form one number, with its position in the
/// file.
pub(super) type Flaw = (Position, Fault);

/// Counts of the separators between two groups of digits. A tab counts as two blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    pub(super) commas: u64,
    pub(super) blanks: u64,
    pub(super) line_ends: u64,
}

/// A sequence of digits between separators, such as the `832` or the `040` of `832,040`. The digits
/// themselves are stored elsewhere.
#[derive(Clone, Copy, Default)]
pub(super) struct DigitGroup {
    /// How many digits of the number come before this group.
    before: u64,
    len: u64,
    /// The group's first digits (at most `MOST_DIGITS`) as a fraction below 1: 0.832 for `832`.
    leading_fraction: f64,
    start: Position,
    /// The column in the file of the group's last digit.
    last_column: u64,
}

impl DigitGroup {
    /// Describes the group that was just read, which is all of `digits` but the first `before`.
    /// `start` is the position in the file of its first digit, and `end` is just after its last.
    pub(super) fn new(digits: &PackedDigits, before: u64, start: Position, end: Position) -> Self {
        let first = (before..digits.len().min(before + MOST_DIGITS)).rev();
        Self {
            before,
            len: digits.len() - before,
            leading_fraction: first.fold(0.0, |leading_fraction, at| {
                (leading_fraction + f64::from(digits.get(at))) * 0.1
            }),
            start,
            last_column: end.column - 1,
        }
    }

    fn starts_with_zero(self) -> bool {
        self.leading_fraction < 0.1
    }

    /// Whether this group, read as an integer, is within 1 of φ times `other`, as consecutive
    /// Fibonacci or Lucas numbers are. Long groups need only agree to about 12 digits.
    fn is_the_term_after(self, other: Self) -> bool {
        const PHI: f64 = 1.618_033_988_749_895;
        let value = other.leading_fraction * 10f64.powf(other.len as f64);
        let ratio = self.leading_fraction / other.leading_fraction
            * 10f64.powf(self.len as f64 - other.len as f64);
        (ratio - PHI).abs() < value.recip().max(1e-12)
    }
}

/// A summary of the digit groups that have been read so far, and of the separators between them. It
/// has what is needed to decide whether the groups form one number or a list.
#[derive(Default)]
pub(super) struct Layout {
    /// Whether the groups stand inside `(…)`, `[…]` or `{…}`, where commas suggest a list.
    pub(super) in_brackets: bool,
    count: u64,
    first: DigitGroup,
    second: DigitGroup,
    last: DigitGroup,
    /// The most blanks between two digit groups on one line, or `None` if no line has two groups.
    widest_gap: Option<u64>,
    has_commas: bool,
    /// Whether two digit groups on one line are separated as in a list or a table: by more than one
    /// comma or blank in all, as in `1, 2`.
    has_list_gap: bool,
    /// Whether two digit groups are separated by a line end with no comma.
    has_bare_line_end: bool,
    /// Whether a digit group other than the first has at least three digits and starts with 0, like
    /// the `040` of `832 040`. No item of a list is written in that way.
    has_leading_zero: bool,
    /// Whether some digit group is not about φ times the group before it. If so, the groups are not
    /// a list of consecutive Fibonacci or Lucas numbers.
    breaks_the_sequence: bool,
}

impl Layout {
    /// Adds `group`, which follows the separators `gap`. Returns a flaw if it shows that the
    /// lengths are irregular: all groups but the first and the last must be equally long, and those
    /// two must be no longer.
    pub(super) fn push(&mut self, group: DigitGroup, gap: Gap) -> Option<Flaw> {
        let (inner, mut flaw) = (self.second.len, None);
        match self.count {
            0 => self.first = group,
            1 => self.second = group,
            _ if self.first.len > inner => flaw = irregular(self.second, self.first.len),
            _ if self.last.len != inner => flaw = irregular(self.last, inner),
            _ if group.len > inner => flaw = irregular(group, inner),
            _ => {}
        }
        if self.count > 0 {
            if gap.line_ends == 0 {
                self.widest_gap = self.widest_gap.max(Some(gap.blanks));
                self.has_list_gap |= gap.commas + gap.blanks > 1;
            }
            self.has_commas |= gap.commas > 0;
            self.has_bare_line_end |= gap.line_ends > 0 && gap.commas == 0;
            self.has_leading_zero |= group.len > 2 && group.starts_with_zero();
            self.breaks_the_sequence =
                self.breaks_the_sequence || !group.is_the_term_after(self.last);
        }
        (self.last, self.count) = (group, self.count + 1);
        flaw
    }

    /// Returns a reason why the digit groups may not be one integer. Returns `None` if there are
    /// fewer than two, or if they are split in a customary way and do not look like a list.
    pub(super) fn flaw_as_integer(&self) -> Option<Flaw> {
        let (first, second, last, full_len) = (self.first, self.second, self.last, self.full_len());
        if self.count < 2 {
            return None;
        }
        // Digits are grouped from the left (`35422 48481 7`) or from the right (`3 54224 84817`),
        // so the groups at the two ends cannot both be short.
        let is_from_the_left = first.len == full_len || self.fills_its_first_line();
        if !is_from_the_left && last.len < full_len {
            return irregular(last, full_len);
        }
        let is_grouped = self.widest_gap.is_some();
        let is_thousands = is_grouped && full_len == 3 && last.len == 3 && !self.has_list_gap;
        if self.count == 2 && is_grouped && self.has_commas && !is_thousands && !self.has_list_gap {
            let column = second.start.column - 1;
            let line = second.start.line;
            return Some((Position { line, column }, Fault::DecimalComma));
        }
        let is_blocks = self.has_comma_lines() && full_len == BLOCK && last.len == BLOCK;
        let is_wrapped = !is_grouped && is_from_the_left && self.has_usual_width();
        // Digits after a label that do not fill their line may be the end of a title, as in
        // `Fibonacci number 1000`. A start in column 1 or 2 means that there is no label.
        let is_repeated = self.count > 2
            && (is_from_the_left || is_grouped || first.start.column <= 2)
            && !(self.has_commas && self.has_list_gap)
            && (full_len == 5 || full_len % 10 == 0 || full_len >= WIDE);
        let is_customary = is_thousands || is_wrapped || is_repeated;
        let is_list = !self.breaks_the_sequence || self.in_brackets && self.has_commas;
        let is_one = is_blocks || !is_list && (is_customary || self.has_leading_zero);
        (!is_one).then_some((second.start, Fault::MayBeList))
    }

    /// Whether there are just two digit groups, of different lengths, and the first is not a line
    /// of a usual width. The second may then be another number, like the `7` of `3.3598856662 7`.
    pub(super) fn may_end_in_another_number(&self) -> bool {
        self.count == 2 && self.first.len != self.last.len && !self.has_usual_width()
    }

    /// Returns how many digits belong to the number even if the last digit group turns out to be
    /// something else. The first group always belongs to the number.
    pub(super) fn certain_digits(&self) -> u64 {
        self.last.before.max(self.first.before + self.first.len)
    }

    /// Whether the digits look like a wrapped number whose last line is full. Either each line has
    /// one digit group and the last has the full length, or the only group has a usual line width.
    pub(super) fn ends_with_full_line(&self) -> bool {
        match self.count {
            0 | 1 => self.has_usual_width(),
            _ => self.widest_gap.is_none() && self.last.len == self.full_len(),
        }
    }

    /// Whether the number has several lines, each with one digit group, and a comma follows each
    /// line before the last. This is the format of `--blocks`.
    pub(super) fn has_comma_lines(&self) -> bool {
        self.count > 1 && self.widest_gap.is_none() && !self.has_bare_line_end
    }

    pub(super) fn is_wider_than_its_gaps(&self, gap: Gap) -> bool {
        self.widest_gap.is_some_and(|widest| gap.blanks > widest)
    }

    pub(super) fn last_start(&self) -> Position {
        self.last.start
    }

    pub(super) fn last_len(&self) -> u64 {
        self.last.len
    }

    /// The number of digits in a full group. Only the first and the last group may be shorter.
    fn full_len(&self) -> u64 {
        self.first.len.max(self.second.len)
    }

    /// Whether the first line of a wrapped number is as wide as the second, if the label or sign
    /// before its digits is counted. If there are only two lines, the first may also be wider.
    fn fills_its_first_line(&self) -> bool {
        let (first, second) = (self.first, self.second);
        self.widest_gap.is_none()
            && first.start.column > second.start.column
            && (first.last_column == second.last_column
                || self.count == 2 && first.last_column > second.last_column)
    }

    /// Whether the first digit group has more than `MOST_DIGITS` digits, and either its length or
    /// the column of its last digit is in `USUAL_WIDTHS`.
    fn has_usual_width(&self) -> bool {
        let is_usual = |width| USUAL_WIDTHS.contains(&width);
        let is_long = self.first.len > MOST_DIGITS;
        is_long && (is_usual(self.first.len) || is_usual(self.first.last_column))
    }
}

/// Returns the flaw that the length of `group` does not fit an earlier group of `others` digits.
fn irregular(group: DigitGroup, others: u64) -> Option<Flaw> {
    let digits = group.len;
    Some((group.start, Fault::Irregular { digits, others }))
}
