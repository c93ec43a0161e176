//! Decides whether several groups of digits form one number, like `832 040`, or a list of numbers,
//! like `144 233 377`.
//!
//! The groups must be *regular*: equally long, except that the first and the last may be shorter. A
//! list can be regular too, so an integer must also be split in a customary way, such as into
//! thousands or into lines of 80 digits. `docs/digit-files.md` lists those ways.

use super::fault::Fault;
use super::packed::PackedDigits;
use super::text_lines::{BLOCK, MOST_DIGITS};
use crate::input::text::Position;

/// The line widths, in characters, at which text is commonly wrapped. If a number's first line has
/// one of these widths, that is evidence that the digits on the next line continue the number.
const USUAL_WIDTHS: [u64; 15] = [
    40, 50, 60, 64, 70, 72, 75, 76, 78, 79, 80, 100, 120, 132, 1000,
];

/// The least length, in digits, at which groups of digits look like the lines of one wrapped number
/// whatever their exact length. This applies only if there are three groups or more. Two lines must
/// have one of the common widths in `USUAL_WIDTHS`.
const WIDE: u64 = USUAL_WIDTHS[0];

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
    /// How many digits of the whole number come before this group of digits: 3 for the `040` of
    /// `832,040`.
    before: u64,
    len: u64,
    /// The first digits of this group, up to 15 (`MOST_DIGITS`) of them, read as a fraction below
    /// 1: 0.832 for the group `832`.
    leading_fraction: f64,
    start: Position,
    /// The column in the file, counted from 1, of the last digit in this group of digits.
    last_column: u64,
}

impl DigitGroup {
    /// Returns the description of the group of digits that was just read. `digits` holds all the
    /// number's digits so far, and the group is what follows the first `before` of them. `start` is
    /// the position in the file of the group's first digit, and `end` is just after its last.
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

    /// Whether this group of digits, read as an integer, could follow the group `other` in a list
    /// of Fibonacci or Lucas numbers. It must be within 1 of φ times `other`, or, if the groups are
    /// long, agree with that to about 12 digits.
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
    /// Whether the number's groups of digits stand inside `(…)`, `[…]` or `{…}`. Commas there
    /// suggest a list, as in `[101,103]`, and not thousands separators.
    pub(super) in_brackets: bool,
    count: u64,
    first: DigitGroup,
    second: DigitGroup,
    last: DigitGroup,
    /// The most blanks between two adjacent groups of a number's digits on one line: 1 for
    /// `832 040`. It is `None` if no line has two groups.
    widest_gap: Option<u64>,
    has_commas: bool,
    /// Whether some two groups of digits on one line have more than one comma or blank between them
    /// in all, as in `1, 2`. That suggests a list or a table, and not one number.
    has_list_gap: bool,
    /// Whether the number's digits continue somewhere on a new line, with no comma at the line
    /// break.
    has_bare_line_end: bool,
    /// Whether a digit group other than the first has at least three digits and starts with 0, like
    /// the `040` of `832 040`. No item of a list is written in that way.
    has_leading_zero: bool,
    /// Whether the groups of digits cannot be a list of consecutive Fibonacci or Lucas numbers,
    /// like `144 233 377`, because some group is not about φ times the one before it.
    breaks_the_sequence: bool,
}

impl Layout {
    /// Records `group`, the next group of a number's digits, which follows the separators `gap`.
    /// Returns a fault and its position if the groups' lengths are now irregular: all groups but
    /// the first and the last must be equally long, and those two must be no longer.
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

    /// Returns a reason why the groups of digits that were read may not be one integer. Returns
    /// `None` if there are fewer than two groups, or if they are split in a customary way, such as
    /// into thousands, and do not look like a list.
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

    /// Whether the last group of digits may be a separate number, like the `7` of `3.3598856662 7`.
    /// That is so if there are just two groups, of different lengths, and the first does not fill a
    /// line of a common width such as 80.
    pub(super) fn may_end_in_another_number(&self) -> bool {
        self.count == 2 && self.first.len != self.last.len && !self.has_usual_width()
    }

    /// Returns how many of the digits read so far certainly belong to the number. The last group of
    /// digits, like the `7` of `3.3598856662 7`, may be something else, so it is not counted unless
    /// it is the only group.
    pub(super) fn certain_digits(&self) -> u64 {
        self.last.before.max(self.first.before + self.first.len)
    }

    /// Whether the digits look like a number that is wrapped over lines, of which the last is full.
    /// With several lines, none may have a separator inside it, and the last must have as many
    /// digits as a full line. A single line must have a common width, such as 80.
    pub(super) fn ends_with_full_line(&self) -> bool {
        match self.count {
            0 | 1 => self.has_usual_width(),
            _ => self.widest_gap.is_none() && self.last.len == self.full_len(),
        }
    }

    /// Whether the number's digits are written as `--blocks` prints them: on several lines, with no
    /// separator inside a line, and with a comma at each line break.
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

    /// The length in digits of the full groups into which a number is split: 3 for `6,765,000`.
    /// Only the first and the last group may be shorter.
    fn full_len(&self) -> u64 {
        self.first.len.max(self.second.len)
    }

    /// Whether the first line of a wrapped number starts with other text, such as `F(100) = ` or a
    /// sign, and its digits end in the same column as those of the second line. If there are only
    /// two lines, the first may also end further right.
    fn fills_its_first_line(&self) -> bool {
        let (first, second) = (self.first, self.second);
        self.widest_gap.is_none()
            && first.start.column > second.start.column
            && (first.last_column == second.last_column
                || self.count == 2 && first.last_column > second.last_column)
    }

    /// Whether the number's first group of digits fills a line of a common width, such as 80. The
    /// group must have more than 15 (`MOST_DIGITS`) digits, and either its length or the column of
    /// its last digit must be in the list `USUAL_WIDTHS`.
    fn has_usual_width(&self) -> bool {
        let is_usual = |width| USUAL_WIDTHS.contains(&width);
        let is_long = self.first.len > MOST_DIGITS;
        is_long && (is_usual(self.first.len) || is_usual(self.first.last_column))
    }
}

/// Returns the fault, with its position, for a `group` of digits whose length does not match an
/// earlier group of `others` digits. The result is always `Some`.
fn irregular(group: DigitGroup, others: u64) -> Option<Flaw> {
    let digits = group.len;
    Some((group.start, Fault::Irregular { digits, others }))
}
