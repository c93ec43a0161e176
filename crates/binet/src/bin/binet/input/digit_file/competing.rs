//! Handles a file that mentions other numbers besides its main one, such as the 209 of a line
//! `Digits: 209`. Such a *competing number* might be the one that the user wants binet to read.

use super::{text_lines, written::Kind};
use crate::input::text::Position;

/// A short number that a file mentions besides its main number, such as the 209 of a line
/// `Digits: 209`. The user might want binet to read this number instead, so the file is refused
/// unless this one can clearly be ignored.
pub(super) struct CompetingNumber {
    pub(super) position: Position,
    /// The text before this number on its line, without digits or white space: `F()=` for
    /// `F(10) = 55`. So the rows `F(10) = …` and `F(11) = …` of a table have equal labels.
    pub(super) label: String,
    /// The characters of this number, as they appear in the file: `209` for the line `Digits: 209`.
    pub(super) text: String,
    /// Whether the line below this number starts with a digit. If so, this number may really be the
    /// start of a long number that is wrapped over several lines.
    pub(super) is_above_digits: bool,
}

impl CompetingNumber {
    /// Whether this number has the form of the `kind` of number that the file should hold. If an
    /// integer is expected, it must have an exponent or no non-zero digit after a point. If a
    /// constant is expected, any number will do, but with `needs_point` it must have a point
    /// followed by a digit.
    pub(super) fn is_of_kind(&self, kind: Kind, needs_point: bool) -> bool {
        let fraction = self.text.split_once('.').map(|(_, fraction)| fraction);
        match kind {
            Kind::Exact | Kind::Term => fraction.is_none_or(|fraction| {
                fraction.contains(['e', 'E']) || !fraction.contains(|c| matches!(c, '1'..='9'))
            }),
            Kind::Constant { .. } => {
                !needs_point || fraction.is_some_and(text_lines::starts_with_digit)
            }
        }
    }

    /// Whether this number, such as the 209 of `Digits: 209`, is clearly not the one to read from
    /// the file. The file's main number has `digits` digits, and `label` is the text before it. The
    /// main number must have a different label, more than 15 (`MOST_DIGITS`) digits, and more than
    /// twice as many digits as this one.
    pub(super) fn can_be_ignored(&self, label: &str, digits: u64) -> bool {
        let is_outweighed =
            digits > text_lines::MOST_DIGITS.max(2 * text_lines::digit_count(&self.text));
        is_outweighed && self.label != label
    }
}
