//! Reads digits that are split into groups and lines, such as `35988 56662 43177`.
//!
//! A row may end in a *row counter*, which is the number of digits so far, as in
//! `35988 56662 : 10`. Counters are checked and skipped.

use super::{
    fault::{Fault, ReadError},
    layout::{DigitGroup, Gap, Layout},
    notation::may_follow_digits,
    reader::Reader,
    text_lines::{self, starts_with_digit},
};
use std::io::Read;

/// The least value of a row counter (the count of the digits so far, at the end of a row). A
/// smaller number at the end of a row is never skipped as a counter.
const LEAST_COUNTER: u64 = 10;

/// The most bytes that a row counter such as `: 1,000` may take, up to and including the first byte
/// of its line end. The search for a counter looks no further.
const COUNTER_BYTES: usize = 32;

impl<R: Read> Reader<R> {
    /// Reads the digits on one side of a number's decimal point, which may be split into groups as
    /// in `35988 56662`, and appends them to the digits read so far. Returns a summary of the
    /// groups' lengths and separators.
    pub(super) fn read_groups(&mut self) -> Result<Layout, ReadError> {
        let (mut layout, mut has_counters) = (Layout::default(), false);
        let mut gap = match self.number.point {
            Some(_) => self.read_gap()?,
            None => Gap::default(),
        };
        while self.is_at_group(gap)? {
            let group = self.read_group()?;
            self.number.groups += 1;
            let flaw = layout.push(group, gap);
            if flaw.is_none() {
                self.certain_digits = layout.certain_digits();
            }
            // A stray character makes its group too short, as in `35988 56x62`. Report the
            // character, which is the cause, and not the irregular length.
            if self.text.peek()?.is_some_and(|c| !may_follow_digits(c)) {
                return Err(self.unexpected()?);
            } else if let Some((position, fault)) = flaw {
                self.note_ambiguity(self.certain_digits, position, fault)?;
            }
            gap = self.read_gap()?;
            if gap.line_ends == 0 && self.skip_counter(&layout, gap, has_counters)? {
                (gap, has_counters) = (self.read_gap()?, true);
            }
        }
        if self.kind.is_exact() && gap.commas > 0 && layout.has_comma_lines() {
            self.note_ambiguity(self.certain_digits, self.text.position(), Fault::CutShort)?;
        }
        let is_integer_part = self.kind.is_exact() && self.number.point.is_none();
        if !is_integer_part && layout.may_end_in_another_number() {
            self.note_ambiguity(self.certain_digits, layout.last_start(), Fault::MayBeList)?;
        }
        self.ends_with_full_line = layout.ends_with_full_line();
        Ok(layout)
    }

    /// Whether another group of the number's digits comes next. `gap` counts the separators that
    /// were just read. A new line that starts with a digit but is prose, such as `12 ms elapsed`,
    /// is not a group.
    fn is_at_group(&mut self, gap: Gap) -> Result<bool, ReadError> {
        let is_digit = self.text.peek()?.is_some_and(|c| c.is_ascii_digit());
        Ok(is_digit && !(gap.line_ends > 0 && self.is_at_text_line()?))
    }

    fn is_at_text_line(&mut self) -> Result<bool, ReadError> {
        let start = self.text.lookahead()?.bytes();
        let mut digits = start.take_while(u8::is_ascii_digit);
        let is_long = digits.nth(text_lines::MOST_DIGITS as usize).is_some();
        Ok(!is_long && text_lines::is_text(self.text.line()?))
    }

    /// Reads one group of a number's digits, such as the `832` of `832,040`, and appends it to the
    /// digits read so far. A group continues after an underscore, as in `832_040`, and after a
    /// backslash that ends a line.
    fn read_group(&mut self) -> Result<DigitGroup, ReadError> {
        let (start, before) = (self.text.position(), self.number.digits.len());
        loop {
            self.take_digits()?;
            let end = self.text.position();
            let ahead = self.text.lookahead()?;
            if ahead.strip_prefix('_').is_some_and(starts_with_digit) {
                self.text.next()?;
            } else if !self.skip_continuation()? {
                return Ok(DigitGroup::new(&self.number.digits, before, start, end));
            }
        }
    }

    pub(super) fn take_digits(&mut self) -> Result<(), ReadError> {
        while let digits @ [_, ..] = self.text.digits()? {
            self.number.digits.extend(digits, self.max_memory)?;
        }
        Ok(())
    }

    /// Skips a `\` or `_` that ends its line, and the white space after it. Returns whether there
    /// was such a line continuation.
    fn skip_continuation(&mut self) -> Result<bool, ReadError> {
        let Some(rest) = self.text.lookahead()?.strip_prefix(['\\', '_']) else {
            return Ok(false);
        };
        let rest = rest.trim_start_matches([' ', '\t']);
        if !(rest.is_empty() || rest.starts_with(['\n', '\r'])) {
            return Ok(false);
        }
        self.text.next()?;
        self.text.skip_while(char::is_whitespace)?;
        match self.text.peek()? {
            // A truncated constant can still be checked, but a truncated integer has a wrong value.
            None if self.kind.is_exact() => Err(self.unexpected()?),
            _ => Ok(true),
        }
    }

    fn read_gap(&mut self) -> Result<Gap, ReadError> {
        let mut gap = Gap::default();
        loop {
            match self.text.peek()? {
                Some(',') => gap.commas += 1,
                Some('\n') => gap.line_ends += 1,
                Some('\t') => gap.blanks += 2,
                Some('\\') if self.skip_continuation()? => continue,
                Some(c) if c.is_whitespace() => gap.blanks += 1,
                Some('%') if gap.line_ends > 0 && self.skip_next_label()? => continue,
                _ => return Ok(gap),
            }
            self.text.next()?;
        }
    }

    /// Skips the label, such as `%T A079586 `, with which the OEIS continues a constant's digits on
    /// a new line. Returns whether that label came next.
    fn skip_next_label(&mut self) -> Result<bool, ReadError> {
        match &self.next_label {
            Some(label) if self.text.take(label)? => {
                self.next_label = text_lines::next_oeis_label(label);
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Skips a row counter if one comes next, and returns whether it did. A row counter ends a line
    /// and equals the number of digits so far, like the `: 10` of `35988 56662 : 10`.
    ///
    /// `layout` describes the groups of digits so far, `gap` is the separators after the last
    /// group, and `has_counters` says that an earlier line had a counter. If none had, the counter
    /// must differ from a group by a colon, by brackets, by a wider gap, or, if more lines follow,
    /// by its length. If it is unclear whether a number is a counter, or a counter has the wrong
    /// value, the file is marked as ambiguous.
    fn skip_counter(
        &mut self,
        layout: &Layout,
        gap: Gap,
        has_counters: bool,
    ) -> Result<bool, ReadError> {
        let position = self.text.position();
        let Some(counter) = Counter::at_start_of(self.text.lookahead()?) else {
            return Ok(false);
        };
        let all = self.number.digits.len();
        let count = all - self.number.point.unwrap_or(0);
        let is_right = [count, all].contains(&counter.value) && counter.value >= LEAST_COUNTER;
        let is_set_off = counter.is_marked || layout.is_wider_than_its_gaps(gap);
        let has_other_length = counter.bytes as u64 != layout.last_len();
        if is_set_off && !is_right && (counter.is_marked || has_other_length) {
            self.note_ambiguity(all, position, Fault::Counter(count))?;
        }
        if !is_right || gap.commas > 0 {
            return Ok(false);
        }
        let rows_follow = starts_with_digit(self.text.below()?.trim_start());
        if is_set_off || has_counters || gap.blanks > 1 || has_other_length && rows_follow {
            self.text.skip(counter.bytes)?;
            return Ok(true);
        }
        if has_other_length {
            self.note_ambiguity(all, position, Fault::MayBeCounter)?;
        }
        Ok(false)
    }
}

/// A number at the end of a line that may be the count of the digits so far. It is written as `20`,
/// `: 1,000`, `(20)` or `[20]`.
struct Counter {
    value: u64,
    /// Whether this count of digits, at the end of a line, is set off by a colon or by brackets, as
    /// in `: 20` or `(20)`.
    is_marked: bool,
    /// The length in bytes of this count of digits as it is written at the end of its line,
    /// including any colon or brackets: 4 for `(20)`.
    bytes: usize,
}

impl Counter {
    fn at_start_of(text: &str) -> Option<Self> {
        let mut start = text.bytes().chain([b'\n']).take(COUNTER_BYTES);
        let line = text[..start.position(|byte| matches!(byte, b'\n' | b'\r'))?].trim_end();
        let within = |open, close| line.strip_prefix(open)?.strip_suffix(close);
        let marked = (line.strip_prefix(':').or(within('(', ')'))).or(within('[', ']'));
        let figure = marked.map_or(line, str::trim);
        let mut digits = figure.chars().filter(|&c| c != ',' || marked.is_none());
        let value = digits.try_fold(0u64, |value, c| {
            value.checked_mul(10)?.checked_add(c.to_digit(10)?.into())
        })?;
        starts_with_digit(figure).then_some(Self {
            value,
            is_marked: marked.is_some(),
            bytes: line.len(),
        })
    }
}
