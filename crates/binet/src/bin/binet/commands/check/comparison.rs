//! Compares a file's digits with the true digits of a number, and words the report. The true digits
//! are compared while they are formatted, so their text is never stored.

use binet::constant::Rounding;
use std::fmt::{self, Display, Write};

/// The outcome of checking a file of digits: `true` if the file is right, and a sentence that
/// reports the outcome to the user.
pub(super) type Verdict = (bool, String);

/// A digit of the checked file that differs from the true digit.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Difference {
    /// The decimal place, counted from 1, at which the checked file has a wrong digit. It is 0 for
    /// any digit before the point.
    place: u64,
    /// The wrong digit that the checked file has, in ASCII.
    given: u8,
    /// The correct digit, in ASCII, at the place where the checked file has a wrong one.
    truth: u8,
}

/// The result of comparing a file's digits with the true digits of a number.
#[derive(Debug, PartialEq)]
pub(super) struct Comparison {
    /// The number of decimal places in which a file's digits were compared with a constant's true
    /// digits.
    places: u64,
    /// The first digit at which the checked file differs from the constant's true digits
    /// (truncated, not rounded), or `None` if all the compared digits agree.
    first_difference: Option<Difference>,
    /// Whether the checked file's number exceeds the constant's truncated value by exactly 1 in the
    /// last compared place, as it does after rounding up.
    is_one_more: bool,
    /// Whether the constant's first digit after those that were compared with the file is 5 or
    /// more, so that rounding to the nearest would round up.
    rounds_up: bool,
}

impl Comparison {
    /// Compares a file's ASCII digits, `given`, with the text of the true value, `truth`, up to
    /// `places` places after the point. Both must have equally many digits before the point.
    /// `given` has no sign or point, and `truth` must have one extra place, which decides the
    /// rounding.
    pub(super) fn new(given: impl Iterator<Item = u8>, truth: impl Display, places: u64) -> Self {
        let result = Self {
            places,
            first_difference: None,
            is_one_more: false,
            rounds_up: false,
        };
        let mut comparer = Comparer {
            given,
            place: 0,
            result,
        };
        write!(comparer, "{truth}").expect("a comparer takes any text");
        comparer.result
    }

    pub(super) fn is_equal(&self) -> bool {
        self.first_difference.is_none()
    }

    /// Returns the decimal place of the checked file's first wrong digit, where 0 means before the
    /// point. Returns `None` if the file has the constant's true value, either truncated or rounded
    /// to the nearest.
    pub(super) fn first_wrong_place(&self) -> Option<u64> {
        let is_rounded = self.is_one_more && self.rounds_up;
        Some(self.first_difference.filter(|_| !is_rounded)?.place)
    }

    /// Returns whether the checked file has the right digits, and a sentence that tells the user
    /// so. `rounding` says whether the file's last place should be rounded or truncated. It is
    /// `None` if the file has more places than were compared. `question` ends the sentence if a
    /// digit before the point differs, and asks whether the right sum was chosen.
    pub(super) fn verdict(&self, rounding: Option<Rounding>, question: &str) -> Verdict {
        let (places, nearest) = (self.places, rounding == Some(Rounding::Nearest));
        let is_rounded = rounding.is_some() && self.is_one_more && self.rounds_up;
        let only_the_last = |first: u64, how: &str| {
            let carry = if first < places {
                format!(", with a carry into {}", name(first))
            } else {
                String::new()
            };
            let agreeing = agree(first.saturating_sub(1));
            format!(
                "{agreeing}; only the last, place {places}, differs, because it was {how}{carry}"
            )
        };
        match self.first_difference {
            None if nearest && self.rounds_up => (
                false,
                only_the_last(places, "truncated; check it without --round"),
            ),
            None => (true, agree(places)),
            Some(_) if is_rounded && nearest => (true, agree(places)),
            Some(Difference { place, .. }) if is_rounded => (
                false,
                only_the_last(place, "rounded") + "; check it with --round",
            ),
            Some(Difference {
                place,
                given,
                truth,
            }) => {
                let (given, truth) = (char::from(given), char::from(truth));
                let context = match place {
                    0 => question.to_owned(),
                    _ => agree(place - 1) + " before it",
                };
                let place = name(place);
                (
                    false,
                    format!(
                        "{place} differs: the file has {given} where {truth} is right; {context}"
                    ),
                )
            }
        }
    }
}

pub(super) fn agree(places: u64) -> String {
    match places {
        1 => "1 place agrees".to_owned(),
        _ => format!("{places} places agree"),
    }
}

fn name(place: u64) -> String {
    match place {
        0 => "the digit before the point".to_owned(),
        _ => format!("place {place}"),
    }
}

/// A writer that checks a file's digits. A constant's true value is formatted into it, and it
/// compares each digit with the file's next digit, from the iterator `I`.
struct Comparer<I> {
    given: I,
    place: u64,
    result: Comparison,
}

impl<I: Iterator<Item = u8>> Write for Comparer<I> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let result = &mut self.result;
        for truth in text.bytes().filter(|&byte| byte != b'-') {
            if truth == b'.' {
                self.place = 1;
                continue;
            } else if self.place > result.places {
                result.rounds_up = truth >= b'5';
                break;
            }
            let given = self.given.next().unwrap_or(b'?');
            if result.first_difference.is_some() {
                result.is_one_more &= (given, truth) == (b'0', b'9');
            } else if given != truth {
                result.first_difference = Some(Difference {
                    place: self.place,
                    given,
                    truth,
                });
                result.is_one_more = given == truth + 1;
            }
            self.place += u64::from(self.place > 0);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Rounding::{Nearest, Truncate};

    #[track_caller]
    fn assert_verdict(given: &str, truth: &str, rounding: Rounding, agrees: bool, words: &str) {
        let digits = given.bytes().filter(u8::is_ascii_digit);
        let verdict =
            Comparison::new(digits, truth, given.len() as u64 - 2).verdict(Some(rounding), "");
        assert!(
            verdict.0 == agrees && verdict.1.contains(words),
            "{verdict:?}"
        );
    }

    #[test]
    fn agreement() {
        assert_verdict("3.3598", "3.35988", Truncate, true, "4 places agree");
        assert_verdict("3.3599", "3.35988", Nearest, true, "4 places agree");
        assert_verdict("3.3598", "3.35984", Nearest, true, "4 places agree");
        assert_verdict("2.0", "1.96", Nearest, true, "1 place agrees");
    }

    #[test]
    fn the_other_rounding_is_recognised() {
        assert_verdict(
            "3.3599",
            "3.35985",
            Truncate,
            false,
            "place 4, differs, because it was rounded;",
        );
        assert_verdict(
            "3.360",
            "3.3598",
            Truncate,
            false,
            "rounded, with a carry into place 2",
        );
        assert_verdict(
            "3.3598",
            "3.35988",
            Nearest,
            false,
            "because it was truncated",
        );
    }

    #[test]
    fn a_wrong_digit_is_not_taken_for_rounding() {
        for rounding in [Truncate, Nearest] {
            assert_verdict(
                "3.3599",
                "3.35984",
                rounding,
                false,
                "place 4 differs: the file has 9 where 8",
            );
            assert_verdict("3.3597", "3.35988", rounding, false, "place 4 differs");
            assert_verdict("3.361", "3.3598", rounding, false, "place 2 differs");
            assert_verdict("3.3600", "3.35988", rounding, false, "place 2 differs");
            assert_verdict(
                "1.35",
                "3.359",
                rounding,
                false,
                "the digit before the point differs",
            );
        }
    }
}
