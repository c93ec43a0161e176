//! The lines of words above and below the number, and the label before it.

use super::fault::{Fault, ReadError};
use super::written::{Kind, Written};
use super::{b_file, reader::Reader, rivals::Rival, words};
use crate::input::text::Position;
use std::io::Read;

/// Text with more lines of words than these on one side of a number is some other kind of file.
const MOST_LINES: usize = 40;

/// A line that was passed over, kept in case no number follows.
struct Passed {
    start: Position,
    line: String,
    /// If the line ends in a number, that number's place among the rivals.
    rival: Option<usize>,
}

impl<R: Read> Reader<R> {
    pub(super) fn go_to_the_number(&mut self) -> Result<(), ReadError> {
        let mut passed = Vec::new();
        while let Some((start, line)) = self.next_line()? {
            let rival = match words::split_label(&line) {
                Some((label, number))
                    if label.is_empty() || !words::is_short(&line) || self.runs_on(number)? =>
                {
                    let is_cut = !label.is_empty() && words::is_short(&line);
                    self.number.beside_the_label = is_cut.then(|| words::digit_count(number));
                    return self.pass_label(label);
                }
                _ if passed.len() == MOST_LINES => return Ok(()),
                Some((label, number)) => {
                    let touches = words::starts_with_digit(self.text.line_below()?.trim_start());
                    Some(self.add_rival(start, label, number, touches))
                }
                None if words::is_words(&line) => None,
                None => return Ok(()),
            };
            self.pass_line()?;
            passed.push(Passed { start, line, rival });
        }
        self.go_back(&passed)
    }

    /// Goes back to the line that holds the number, when the file has ended among lines of words.
    fn go_back(&mut self, passed: &[Passed]) -> Result<(), ReadError> {
        let rivals = &self.rivals;
        let ending_in_one = |point_is_known| {
            let fits = |rival: usize| rivals[rival].is_of(self.kind, point_is_known);
            passed.iter().find(|passed| passed.rival.is_some_and(fits))
        };
        let with_digits = passed.iter().filter(|p| words::digit_count(&p.line) > 0);
        let Passed { start, line, rival } = ending_in_one(true)
            .or(ending_in_one(false))
            .or(with_digits.min_by_key(|passed| passed.rival.is_none()))
            .ok_or(ReadError::NoDigits)?;
        self.number
            .lines_of_words
            .retain(|&other| other != start.line);
        if let Some(rival) = *rival {
            self.rivals.remove(rival);
        }
        self.text.put_back(line, *start);
        self.pass_label(words::split_label(line).map_or("", |(label, _)| label))
    }

    /// Whether the short number that ends this line may go on in the next.
    fn runs_on(&mut self, number: &str) -> Result<bool, ReadError> {
        let width = self.text.position().after(self.text.line()?).column - 1;
        let is_b_file = b_file::first_indices(self.text.below()?).is_some();
        let lacks_places = !self.kind.is_exact() && number.contains('.');
        // A title may end in `(1000)`, in a full stop or in `0.5`, as no piece of a term does.
        if number.trim_end().ends_with(words::CLOSERS)
            || self.kind == Kind::Term && number.contains('.')
        {
            return Ok(false);
        }
        let below = self.text.line_below()?;
        let is_piece = words::starts_with_digit(below.trim_start())
            && !(is_b_file || below.contains('.') || words::is_words(below));
        let is_marked = number.trim_end().ends_with([',', '\\']);
        Ok(is_piece && (is_marked || lacks_places || below.chars().count() as u64 <= width))
    }

    fn pass_label(&mut self, label: &str) -> Result<(), ReadError> {
        for number in words::numbers_in(label) {
            self.add_rival(self.text.position(), "", number, false);
        }
        self.label = without_digits(label);
        Ok(self.text.skip(label.len())?)
    }

    /// Reads the rest of the file, in which nothing but words may follow the number.
    pub(super) fn go_to_the_end(&mut self) -> Result<(), ReadError> {
        if !self.text.is_at_line_start() {
            self.end_the_line()?;
        }
        for count in 0.. {
            let Some((start, line)) = self.next_line()? else {
                break;
            };
            match words::split_label(&line) {
                Some((label, number)) if !label.is_empty() && words::is_short(&line) => {
                    self.add_rival(start, label, number, false);
                }
                Some((label, _)) => return Err(Fault::SecondNumber.at(start.after(label))),
                None if words::is_words(&line) || line.trim().chars().count() == 1 => {}
                None if words::starts_with_digit(&line) => {
                    return Err(Fault::SecondNumber.at(start));
                }
                None => return Err(self.unexpected()?),
            }
            // This line may be the last piece of a wrapped integer, with words after it.
            let may_be_piece = count == 0 && self.ends_flush && words::starts_with_digit(&line);
            if may_be_piece && self.kind.is_exact() {
                self.doubt(0, start, Fault::Rival)?;
            } else if count == MOST_LINES {
                return Err(self.unexpected()?);
            }
            self.pass_line()?;
        }
        Ok(())
    }

    fn end_the_line(&mut self) -> Result<(), ReadError> {
        let is_punctuation = |c| matches!(c, ';' | ',' | '}');
        self.text
            .skip_while(|c| is_punctuation(c) || c.is_whitespace() && c != '\n')?;
        let (position, rest) = (self.text.position(), self.text.line()?);
        if rest.is_empty() || rest.starts_with('#') || rest.trim_end() == "." {
            Ok(self.text.skip_while(|c| c != '\n')?)
        } else if matches!(words::split_label(rest), Some(("", _))) && !rest.starts_with('.') {
            Err(Fault::SecondNumber.at(position))
        } else {
            Err(self.unexpected()?)
        }
    }

    /// The number, unless one of its rivals may be meant instead.
    pub(super) fn finish(mut self) -> Result<Written, ReadError> {
        let (digits, has_point) = (self.number.digits.len(), self.number.point.is_some());
        let (kind, rivals) = (self.kind, std::mem::take(&mut self.rivals));
        for rival in rivals.iter().filter(|rival| rival.is_of(kind, has_point)) {
            if !rival.yields_to(&self.label, digits) {
                return Err(Fault::Rival.at(rival.position));
            } else if rival.touches && self.ends_flush {
                self.doubt(0, rival.position, Fault::Rival)?;
            }
        }
        Ok(self.number)
    }

    /// Goes to the next line that is neither blank nor a comment, and gives what is in sight of it.
    fn next_line(&mut self) -> Result<Option<(Position, String)>, ReadError> {
        Ok(match self.text.skip_space()? {
            Some(_) => Some((self.text.position(), self.text.line()?.into())),
            None => None,
        })
    }

    fn pass_line(&mut self) -> Result<(), ReadError> {
        self.number.lines_of_words.push(self.text.position().line);
        Ok(self.text.skip_while(|c| c != '\n')?)
    }

    fn add_rival(&mut self, start: Position, label: &str, text: &str, touches: bool) -> usize {
        let rivals = &mut self.rivals;
        rivals.push(Rival {
            position: start.after(label),
            label: without_digits(label),
            text: text.into(),
            touches,
        });
        rivals.len() - 1
    }
}

fn without_digits(label: &str) -> String {
    label.replace(|c: char| c.is_ascii_digit() || c.is_whitespace(), "")
}
