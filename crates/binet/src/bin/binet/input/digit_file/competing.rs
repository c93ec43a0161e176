//! Numbers in a file's labels and lines of text, such as the 209 of `Digits: 209`. Each might be
//! the number that the user means, in place of the main number that the reader has chosen.

use super::{text_lines, written::Kind};
use crate::input::text::Position;

/// A short number in a label or a line of text, such as the 209 of `Digits: 209`. The user might
/// mean this number and not the file's main number, so the file is refused unless this one can
/// clearly be ignored.
pub(super) struct CompetingNumber {
    pub(super) position: Position,
    /// The label before this number, without digits or white space. So the rows `F(10) = …` and
    /// `F(11) = …` of a table have equal labels.
    pub(super) label: String,
    /// The number as the file has it.
    pub(super) text: String,
    /// Whether the next line starts with a digit, so that this number may really be the first digit
    /// group of the file's main number.
    pub(super) is_above_digits: bool,
}

impl CompetingNumber {
    /// Whether this number could be of the expected `kind`. For an integer, it must have an
    /// exponent or no non-zero digit after a point. For a constant, any number will do unless
    /// `needs_point` is set, which requires a point followed by a digit.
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

    /// Whether this number can be ignored in favour of the file's main number, which has the given
    /// `label` and `digits` digits. The main number must have another label, more than
    /// `MOST_DIGITS` digits, and more than twice as many digits as this one.
    pub(super) fn can_be_ignored(&self, label: &str, digits: u64) -> bool {
        let is_outweighed =
            digits > text_lines::MOST_DIGITS.max(2 * text_lines::digit_count(&self.text));
        is_outweighed && self.label != label
    }
}
