//! Finds the number in a file, by skipping the lines of text above and below it and the label (such
//! as `F(100) = `) before it.
//!
//! A line of text may itself end in a short number, as `Digits: 209` does. Such a number is
//! recorded as a [`CompetingNumber`]. If the file has nothing but lines of text, one of these
//! numbers becomes the main number. At the end, [`Reader::finish`] checks that the others can be
//! ignored.

use super::fault::{Fault, ReadError};
use super::written::{Kind, Written};
use super::{b_file, competing::CompetingNumber, reader::Reader, text_lines};
use crate::input::text::Position;
use std::io::Read;

/// The most lines of text, such as titles, that are skipped above the number in a file, and also
/// the most below it. A file with more is refused, since it is probably not a file of digits.
const MOST_LINES: usize = 40;

/// A line of text that was skipped in the search for the number in a file. It is kept because a
/// line such as `Result: 55` supplies the number if no later line does.
struct SkippedLine {
    start: Position,
    line: String,
    /// If this skipped line of text ends in a number, as `Result: 55` does, the index of that
    /// number in the parser's list of such numbers, `Reader::competitors`.
    competitor: Option<usize>,
}

impl<R: Read> Reader<R> {
    /// Advances to the start of the file's number, by skipping the lines of text above it and any
    /// label such as `F(10) = `. It also stops, without an error, at a line that is neither text
    /// nor a number. Parsing the number then reports that line.
    pub(super) fn go_to_the_number(&mut self) -> Result<(), ReadError> {
        let mut skipped = Vec::new();
        while let Some((start, line)) = self.next_line()? {
            // The OEIS lists a constant's digits as terms. An integer there is a list of numbers.
            if let Some(label) = text_lines::oeis_label(&line)
                && !self.kind.is_exact()
                && !text_lines::has_word(&line)
            {
                self.next_label = text_lines::next_oeis_label(label);
                return self.skip_label(label);
            }
            let competitor = match text_lines::split_label(&line) {
                Some((label, number))
                    if label.is_empty()
                        || !text_lines::is_short(&line)
                        || self.may_continue_below(number)? =>
                {
                    let is_cut = !label.is_empty() && text_lines::is_short(&line);
                    self.number.digits_on_label_line =
                        is_cut.then(|| text_lines::digit_count(number));
                    return self.skip_label(label);
                }
                _ if skipped.len() == MOST_LINES => return Ok(()),
                Some((label, number)) => {
                    let is_above_digits =
                        text_lines::starts_with_digit(self.text.line_below()?.trim_start());
                    Some(self.add_competitor(start, label, number, is_above_digits))
                }
                None if text_lines::is_text(&line) => None,
                None => return Ok(()),
            };
            self.skip_line()?;
            skipped.push(SkippedLine {
                start,
                line,
                competitor,
            });
        }
        self.go_back(&skipped)
    }

    /// Moves the parser back to the one of the `skipped` lines of text that most likely holds the
    /// file's number, such as `Result: 55`. This is for a file that has ended with no better
    /// candidate.
    ///
    /// It chooses the first line that ends in a number of the expected form, preferring one with a
    /// point if a constant is expected. Failing that, it chooses a line with any digits.
    fn go_back(&mut self, skipped: &[SkippedLine]) -> Result<(), ReadError> {
        let competitors = &self.competitors;
        let ending_in_one = |needs_point| {
            let fits =
                |competitor: usize| competitors[competitor].is_of_kind(self.kind, needs_point);
            skipped
                .iter()
                .find(|skipped| skipped.competitor.is_some_and(fits))
        };
        let with_digits = skipped
            .iter()
            .filter(|p| text_lines::digit_count(&p.line) > 0);
        let SkippedLine {
            start,
            line,
            competitor,
        } = ending_in_one(true)
            .or(ending_in_one(false))
            .or(with_digits.min_by_key(|skipped| skipped.competitor.is_none()))
            .ok_or(ReadError::NoDigits)?;
        self.number
            .skipped_lines
            .retain(|&other| other != start.line);
        if let Some(competitor) = *competitor {
            self.competitors.remove(competitor);
        }
        self.text.put_back(line, *start);
        self.skip_label(text_lines::split_label(line).map_or("", |(label, _)| label))
    }

    /// Whether `number`, the few digits that end the current line, may be the start of a longer
    /// number that continues on the next line. For example, the line `Result: 3542248481` may be
    /// followed by `7926191507`.
    fn may_continue_below(&mut self, number: &str) -> Result<bool, ReadError> {
        let width = self.text.position().after(self.text.line()?).column - 1;
        let is_b_file = b_file::first_indices(self.text.below()?).is_some();
        let lacks_places = !self.kind.is_exact() && number.contains('.');
        // A title may end in `(1000)`, in a full stop or in `0.5`. A digit group of a Fibonacci
        // number never does.
        if number.trim_end().ends_with(text_lines::CLOSERS)
            || self.kind == Kind::Term && number.contains('.')
        {
            return Ok(false);
        }
        let below = self.text.line_below()?;
        let is_group = text_lines::starts_with_digit(below.trim_start())
            && !(is_b_file || below.contains('.') || text_lines::is_text(below));
        let is_marked = number.trim_end().ends_with([',', '\\']);
        Ok(is_group && (is_marked || lacks_places || below.chars().count() as u64 <= width))
    }

    /// Consumes and records `label`, the text such as `F(12) = ` that comes next and precedes the
    /// file's number. Any separate numbers in it, like the 89 of `F(11) = 89, F(12) = `, are
    /// recorded too, since the user may mean one of those.
    fn skip_label(&mut self, label: &str) -> Result<(), ReadError> {
        for number in text_lines::numbers_in(label) {
            self.add_competitor(self.text.position(), "", number, false);
        }
        self.label = without_digits(label);
        Ok(self.text.skip(label.len())?)
    }

    /// Reads the rest of the file after its number. Fails unless that is only punctuation such as
    /// `;`, `#` comments, and lines of prose such as `took 0.4 s`.
    pub(super) fn go_to_the_end(&mut self) -> Result<(), ReadError> {
        if !self.text.is_at_line_start() {
            self.end_the_line()?;
        }
        for count in 0.. {
            let Some((start, line)) = self.next_line()? else {
                break;
            };
            match text_lines::split_label(&line) {
                Some((label, number)) if !label.is_empty() && text_lines::is_short(&line) => {
                    self.add_competitor(start, label, number, false);
                }
                Some((label, _)) => return Err(Fault::SecondNumber.at(start.after(label))),
                None if text_lines::is_text(&line) || line.trim().chars().count() == 1 => {}
                None if text_lines::starts_with_digit(&line) => {
                    return Err(Fault::SecondNumber.at(start));
                }
                None => return Err(self.unexpected()?),
            }
            // A line such as `12345 (165 digits)` may be the last line of a wrapped integer.
            let may_be_group =
                count == 0 && self.ends_with_full_line && text_lines::starts_with_digit(&line);
            if may_be_group && self.kind.is_exact() {
                self.note_ambiguity(0, start, Fault::CompetingNumber)?;
            } else if count == MOST_LINES {
                return Err(self.unexpected()?);
            }
            self.skip_line()?;
        }
        Ok(())
    }

    /// Skips the rest of the line on which the file's number ends. Fails unless that is only
    /// punctuation such as `;`, and a `#` comment.
    fn end_the_line(&mut self) -> Result<(), ReadError> {
        let is_punctuation = |c| matches!(c, ';' | ',' | '}');
        self.text
            .skip_while(|c| is_punctuation(c) || c.is_whitespace() && c != '\n')?;
        let (position, rest) = (self.text.position(), self.text.line()?);
        if rest.is_empty() || rest.starts_with('#') || rest.trim_end() == "." {
            Ok(self.text.skip_while(|c| c != '\n')?)
        } else if matches!(text_lines::split_label(rest), Some(("", _))) && !rest.starts_with('.') {
            Err(Fault::SecondNumber.at(position))
        } else {
            Err(self.unexpected()?)
        }
    }

    /// Ends the parsing of a file, and returns its number. Fails if the file mentions another
    /// number, such as the 55 of a line `Result: 55`, that may be the one that the user wants read.
    pub(super) fn finish(mut self) -> Result<Written, ReadError> {
        let (digits, has_point) = (self.number.digits.len(), self.number.point.is_some());
        let (kind, competitors) = (self.kind, std::mem::take(&mut self.competitors));
        for competitor in competitors
            .iter()
            .filter(|competitor| competitor.is_of_kind(kind, has_point))
        {
            if !competitor.can_be_ignored(&self.label, digits) {
                return Err(Fault::CompetingNumber.at(competitor.position));
            } else if competitor.is_above_digits && self.ends_with_full_line {
                self.note_ambiguity(0, competitor.position, Fault::CompetingNumber)?;
            }
        }
        Ok(self.number)
    }

    /// Skips blank lines, `#` comments and an OEIS entry's remarks, and returns the position and a
    /// copy of the next line without consuming it. A long line is cut off at the end of the
    /// lookahead buffer. Returns `None` at the end of the file.
    fn next_line(&mut self) -> Result<Option<(Position, String)>, ReadError> {
        while self.text.skip_space()? == Some('%') && text_lines::is_oeis_remark(self.text.line()?)
        {
            self.text.skip_while(|c| c != '\n')?;
        }
        Ok(match self.text.peek()? {
            Some(_) => Some((self.text.position(), self.text.line()?.into())),
            None => None,
        })
    }

    fn skip_line(&mut self) -> Result<(), ReadError> {
        self.number.skipped_lines.push(self.text.position().line);
        Ok(self.text.skip_while(|c| c != '\n')?)
    }

    /// Records `text`, a number that the file mentions besides its main number, and returns its
    /// index in `self.competitors`. For `Digits: 209`, `label` is `Digits: `, `start` is the
    /// label's position, and `text` is `209`. `is_above_digits` says that the next line starts with
    /// a digit.
    fn add_competitor(
        &mut self,
        start: Position,
        label: &str,
        text: &str,
        is_above_digits: bool,
    ) -> usize {
        let competitors = &mut self.competitors;
        competitors.push(CompetingNumber {
            position: start.after(label),
            label: without_digits(label),
            text: text.into(),
            is_above_digits,
        });
        competitors.len() - 1
    }
}

fn without_digits(label: &str) -> String {
    label.replace(|c: char| c.is_ascii_digit() || c.is_whitespace(), "")
}
