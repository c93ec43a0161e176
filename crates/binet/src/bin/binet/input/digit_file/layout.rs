//! Whether pieces of digits make one number. They must be regular, and an integer's must also be
//! cut as people and programs cut a number, since a list can be regular too.

use super::fault::Fault;
use super::{packed::PackedDigits, words::MOST_DIGITS};
use crate::input::text::Position;

/// The widths at which a single break is taken for wrapping.
const USUAL_WIDTHS: [u64; 15] = [
    40, 50, 60, 64, 70, 72, 75, 76, 78, 79, 80, 100, 120, 132, 1000,
];

/// From this width on, any width that repeats is taken for wrapping.
const WIDE: u64 = USUAL_WIDTHS[0];

/// The digits in a line of `--blocks`.
const BLOCK: u64 = 100;

/// Where and why some pieces may not be one number.
pub(super) type Flaw = (Position, Fault);

/// What stands between two pieces. A tab counts as two blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    pub(super) commas: u64,
    pub(super) blanks: u64,
    pub(super) line_ends: u64,
}

/// A run of digits.
#[derive(Clone, Copy, Default)]
pub(super) struct Piece {
    /// The count of the number's digits before it.
    before: u64,
    len: u64,
    /// Its first digits as a fraction below 1.
    lead: f64,
    start: Position,
    /// The column of its last digit.
    margin: u64,
}

impl Piece {
    /// The piece that ends `digits`.
    pub(super) fn new(digits: &PackedDigits, before: u64, start: Position, end: Position) -> Self {
        let first = (before..digits.len().min(before + MOST_DIGITS)).rev();
        Self {
            before,
            len: digits.len() - before,
            lead: first.fold(0.0, |lead, at| (lead + f64::from(digits.get(at))) * 0.1),
            start,
            margin: end.column - 1,
        }
    }

    fn starts_with_zero(self) -> bool {
        self.lead < 0.1
    }

    /// Whether this piece is within 1 of φ times the other, as consecutive Fibonacci or Lucas numbers
    /// are.
    fn is_the_term_after(self, other: Self) -> bool {
        const PHI: f64 = 1.618_033_988_749_895;
        let size = other.lead * 10f64.powf(other.len as f64);
        let ratio = self.lead / other.lead * 10f64.powf(self.len as f64 - other.len as f64);
        (ratio - PHI).abs() < size.recip().max(1e-12)
    }
}

/// What has been seen of the pieces so far.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) in_brackets: bool,
    count: u64,
    first: Piece,
    second: Piece,
    last: Piece,
    /// The most blanks between two pieces of one line, if there are such pieces.
    widest_gap: Option<u64>,
    has_commas: bool,
    /// A gap is that of a list or a table: `1, 2`, or several blanks.
    has_list_gap: bool,
    /// A line has ended without a comma.
    has_bare_line_end: bool,
    has_leading_zero: bool,
    /// Some piece is not the term after the one before it.
    breaks_the_sequence: bool,
}

impl Layout {
    /// Adds a piece. All but the first and the last must be equally long, and those two no longer.
    pub(super) fn push(&mut self, piece: Piece, gap: Gap) -> Option<Flaw> {
        let (inner, mut flaw) = (self.second.len, None);
        match self.count {
            0 => self.first = piece,
            1 => self.second = piece,
            _ if self.first.len > inner => flaw = irregular(self.second, self.first.len),
            _ if self.last.len != inner => flaw = irregular(self.last, inner),
            _ if piece.len > inner => flaw = irregular(piece, inner),
            _ => {}
        }
        if self.count > 0 {
            if gap.line_ends == 0 {
                self.widest_gap = self.widest_gap.max(Some(gap.blanks));
                self.has_list_gap |= gap.commas + gap.blanks > 1;
            }
            self.has_commas |= gap.commas > 0;
            self.has_bare_line_end |= gap.line_ends > 0 && gap.commas == 0;
            self.has_leading_zero |= piece.len > 2 && piece.starts_with_zero();
            self.breaks_the_sequence =
                self.breaks_the_sequence || !piece.is_the_term_after(self.last);
        }
        (self.last, self.count) = (piece, self.count + 1);
        flaw
    }

    pub(super) fn flaw_as_integer(&self) -> Option<Flaw> {
        let (first, second, last, size) = (self.first, self.second, self.last, self.size());
        if self.count < 2 {
            return None;
        }
        // The cuts are counted from the left, or from the right.
        let is_from_the_left = first.len == size || self.fills_its_first_line();
        if !is_from_the_left && last.len < size {
            return irregular(last, size);
        }
        let is_grouped = self.widest_gap.is_some();
        let is_thousands = is_grouped && size == 3 && last.len == 3 && !self.has_list_gap;
        if self.count == 2 && is_grouped && self.has_commas && !is_thousands && !self.has_list_gap {
            let column = second.start.column - 1;
            let line = second.start.line;
            return Some((Position { line, column }, Fault::DecimalComma));
        }
        let is_blocks = self.has_comma_lines() && size == BLOCK && last.len == BLOCK;
        let is_wrapped = !is_grouped && is_from_the_left && self.has_usual_width();
        // After a label, a short first line may as well be the end of a title.
        let is_repeated = self.count > 2
            && (is_from_the_left || is_grouped || first.start.column <= 2)
            && !(self.has_commas && self.has_list_gap)
            && (size == 5 || size % 10 == 0 || size >= WIDE);
        let is_customary = is_thousands || is_wrapped || is_repeated;
        let is_list = !self.breaks_the_sequence || self.in_brackets && self.has_commas;
        let is_one = is_blocks || !is_list && (is_customary || self.has_leading_zero);
        (!is_one).then_some((second.start, Fault::MayBeList))
    }

    /// Whether the places are two unequal pieces, so that the second might be another number.
    pub(super) fn has_loose_end(&self) -> bool {
        self.count == 2 && self.first.len != self.last.len && !self.has_usual_width()
    }

    /// The count of digits that belong to the number even if the last piece does not.
    pub(super) fn settled(&self) -> u64 {
        self.last.before.max(self.first.before + self.first.len)
    }

    /// Whether the last piece is as long as a piece can be.
    pub(super) fn ends_flush(&self) -> bool {
        match self.count {
            0 | 1 => self.has_usual_width(),
            _ => self.widest_gap.is_none() && self.last.len == self.size(),
        }
    }

    /// Whether the number is cut into lines that end in commas, as `--blocks` cuts it.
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

    fn size(&self) -> u64 {
        self.first.len.max(self.second.len)
    }

    /// Whether a label or a sign takes the room of the digits that the first line lacks.
    fn fills_its_first_line(&self) -> bool {
        let (first, second) = (self.first, self.second);
        self.widest_gap.is_none()
            && first.start.column > second.start.column
            && (first.margin == second.margin || self.count == 2 && first.margin > second.margin)
    }

    fn has_usual_width(&self) -> bool {
        let is_usual = |width| USUAL_WIDTHS.contains(&width);
        let is_long = self.first.len > MOST_DIGITS;
        is_long && (is_usual(self.first.len) || is_usual(self.first.margin))
    }
}

fn irregular(piece: Piece, others: u64) -> Option<Flaw> {
    let digits = piece.len;
    Some((piece.start, Fault::Irregular { digits, others }))
}
