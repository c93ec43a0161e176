//! Reads digits that come in groups and lines, with counters at the ends of the rows.

use super::{
    fault::{Fault, ReadError},
    layout::{Gap, Layout, Piece},
    notation::may_follow_digits,
    reader::Reader,
    words::{self, starts_with_digit},
};
use std::io::Read;

/// A smaller figure at the end of a row is taken for digits.
const LEAST_COUNTER: u64 = 10;

/// A counter and the rest of its line take at most this many bytes.
const COUNTER_BYTES: usize = 32;

impl<R: Read> Reader<R> {
    /// Reads the pieces on one side of the point, up to the first thing that is not a piece.
    pub(super) fn read_pieces(&mut self) -> Result<Layout, ReadError> {
        let (mut layout, mut has_counters) = (Layout::default(), false);
        let mut gap = match self.number.point {
            Some(_) => self.read_gap()?,
            None => Gap::default(),
        };
        while self.is_at_piece(gap)? {
            let piece = self.read_piece()?;
            self.number.pieces += 1;
            let flaw = layout.push(piece, gap);
            if flaw.is_none() {
                self.settled = layout.settled();
            }
            // A stray character cuts its piece short, so it is reported before the irregular length.
            if self.text.peek()?.is_some_and(|c| !may_follow_digits(c)) {
                return Err(self.unexpected()?);
            } else if let Some((position, fault)) = flaw {
                self.doubt(self.settled, position, fault)?;
            }
            gap = self.read_gap()?;
            if gap.line_ends == 0 && self.skip_counter(&layout, gap, has_counters)? {
                (gap, has_counters) = (self.read_gap()?, true);
            }
        }
        if self.kind.is_exact() && gap.commas > 0 && layout.has_comma_lines() {
            self.doubt(self.settled, self.text.position(), Fault::CutShort)?;
        }
        let is_integer_part = self.kind.is_exact() && self.number.point.is_none();
        if !is_integer_part && layout.has_loose_end() {
            self.doubt(self.settled, layout.last_start(), Fault::MayBeList)?;
        }
        self.ends_flush = layout.ends_flush();
        Ok(layout)
    }

    fn is_at_piece(&mut self, gap: Gap) -> Result<bool, ReadError> {
        let is_digit = self.text.peek()?.is_some_and(|c| c.is_ascii_digit());
        Ok(is_digit && !(gap.line_ends > 0 && self.is_at_words()?))
    }

    fn is_at_words(&mut self) -> Result<bool, ReadError> {
        let start = self.text.window()?.bytes();
        let mut digits = start.take_while(u8::is_ascii_digit);
        let is_long = digits.nth(words::MOST_DIGITS as usize).is_some();
        Ok(!is_long && words::is_words(self.text.line()?))
    }

    /// Reads one piece, which goes on after an underscore or after a backslash that ends a line.
    fn read_piece(&mut self) -> Result<Piece, ReadError> {
        let (start, before) = (self.text.position(), self.number.digits.len());
        loop {
            self.take_digits()?;
            let end = self.text.position();
            let ahead = self.text.window()?;
            if ahead.strip_prefix('_').is_some_and(starts_with_digit) {
                self.text.next()?;
            } else if !self.skip_continuation()? {
                return Ok(Piece::new(&self.number.digits, before, start, end));
            }
        }
    }

    pub(super) fn take_digits(&mut self) -> Result<(), ReadError> {
        while let digits @ [_, ..] = self.text.digits()? {
            self.number.digits.extend(digits, self.max_memory)?;
        }
        Ok(())
    }

    fn skip_continuation(&mut self) -> Result<bool, ReadError> {
        let Some(rest) = self.text.window()?.strip_prefix(['\\', '_']) else {
            return Ok(false);
        };
        let rest = rest.trim_start_matches([' ', '\t']);
        if !(rest.is_empty() || rest.starts_with(['\n', '\r'])) {
            return Ok(false);
        }
        self.text.next()?;
        self.text.skip_while(char::is_whitespace)?;
        match self.text.peek()? {
            // A constant that is cut short can still be checked, but such an integer is another number.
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
                _ => return Ok(gap),
            }
            self.text.next()?;
        }
    }

    /// A counter ends its row, says how many digits there are so far, and is told from a group by
    /// a colon, by brackets, by a wider gap, or by its length where more rows follow.
    fn skip_counter(
        &mut self,
        layout: &Layout,
        gap: Gap,
        has_counters: bool,
    ) -> Result<bool, ReadError> {
        let position = self.text.position();
        let Some(counter) = Counter::at_start_of(self.text.window()?) else {
            return Ok(false);
        };
        let all = self.number.digits.len();
        let count = all - self.number.point.unwrap_or(0);
        let is_right = [count, all].contains(&counter.value) && counter.value >= LEAST_COUNTER;
        let is_set_off = counter.is_marked || layout.is_wider_than_its_gaps(gap);
        let is_odd = counter.bytes as u64 != layout.last_len();
        if is_set_off && !is_right && (counter.is_marked || is_odd) {
            self.doubt(all, position, Fault::Counter(count))?;
        }
        if !is_right || gap.commas > 0 {
            return Ok(false);
        }
        let rows_follow = starts_with_digit(self.text.below()?.trim_start());
        if is_set_off || has_counters || gap.blanks > 1 || is_odd && rows_follow {
            self.text.skip(counter.bytes)?;
            return Ok(true);
        }
        if is_odd {
            self.doubt(all, position, Fault::MayBeCounter)?;
        }
        Ok(false)
    }
}

/// A figure that ends its line: `20`, `: 1,000`, `(20)` or `[20]`.
struct Counter {
    value: u64,
    is_marked: bool,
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
