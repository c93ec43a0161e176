//! Numbers among the words, which compete with the number that is read.

use super::{words, written::Kind};
use crate::input::text::Position;

/// A short number in a line of words, such as the 209 of `Digits: 209`. It might be the number that
/// the file is about, so the file is refused unless the rival plainly is not.
pub(super) struct Rival {
    pub(super) position: Position,
    /// Its label without the digits, so that all the rows of a table have the same label.
    pub(super) label: String,
    pub(super) text: String,
    /// Whether its line is just above a line of digits, so that it may be their first piece.
    pub(super) touches: bool,
}

impl Rival {
    /// Whether the rival is the kind of number that is looked for. A constant may lack its point.
    pub(super) fn is_of(&self, kind: Kind, point_is_known: bool) -> bool {
        let fraction = self.text.split_once('.').map(|(_, fraction)| fraction);
        match kind {
            Kind::Exact | Kind::Term => fraction.is_none_or(|fraction| {
                fraction.contains(['e', 'E']) || !fraction.contains(|c| matches!(c, '1'..='9'))
            }),
            Kind::Constant { .. } => {
                !point_is_known || fraction.is_some_and(words::starts_with_digit)
            }
        }
    }

    /// Whether the rival can be ignored beside a number with this label and so many digits.
    pub(super) fn yields_to(&self, label: &str, digits: u64) -> bool {
        let is_outweighed = digits > words::MOST_DIGITS.max(2 * words::digit_count(&self.text));
        is_outweighed && self.label != label
    }
}
