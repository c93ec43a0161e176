//! The layout for `--blocks`: a number is split into lines of 100 digits. A line that is continued
//! ends in a comma, or in the number's point.

use std::io::{self, Write};

const LINE: usize = 100;

/// A writer that splits the text of one number into lines of 100 digits, and passes it on to `out`.
pub(super) struct Blocks<W> {
    out: W,
    /// The number of digits that still fit on the current output line, which holds at most 100.
    room: usize,
}

impl<W: Write> Blocks<W> {
    /// Returns a writer that splits one number into lines of 100 digits, and writes them to `out`.
    /// `integer_digits` is the number of digits before the point, or of all digits if there is no
    /// point.
    ///
    /// The point ends a line. The short lines are the first one before the point, which also holds
    /// any sign, and the last one after the point.
    pub(super) fn new(out: W, integer_digits: u64) -> Self {
        Self {
            out,
            room: (integer_digits.saturating_sub(1) % LINE as u64) as usize + 1,
        }
    }
}

impl<W: Write> Write for Blocks<W> {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        match text {
            [] => Ok(0),
            [b'-', ..] => self.out.write_all(b"-").map(|()| 1),
            [b'.', ..] => {
                self.room = LINE;
                self.out.write_all(b".\n").map(|()| 1)
            }
            _ => {
                if self.room == 0 {
                    self.out.write_all(b",\n")?;
                    self.room = LINE;
                }
                let line = &text[..self.room.min(text.len())];
                let digits = line.iter().position(|&c| c == b'.').unwrap_or(line.len());
                self.out.write_all(&line[..digits])?;
                self.room -= digits;
                Ok(digits)
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns `text` as `Blocks` lays it out, and asserts that the layout does not depend on how
    /// the text is split into writes.
    fn laid_out(text: &str, integer_digits: u64) -> String {
        let layouts = [1, 7, 100, 1000].map(|chunk| {
            let mut blocks = Blocks::new(Vec::new(), integer_digits);
            text.as_bytes()
                .chunks(chunk)
                .for_each(|chunk| blocks.write_all(chunk).unwrap());
            String::from_utf8(blocks.out).unwrap()
        });
        assert!(layouts.iter().all(|layout| *layout == layouts[0]));
        layouts[0].clone()
    }

    #[test]
    fn an_integer_has_its_short_line_first() {
        let line = "1234567890".repeat(10);
        let integer = |text: String, digits| laid_out(&text, digits);
        assert_eq!(integer("0".into(), 1), "0");
        assert_eq!(integer(line.clone(), 100), line);
        assert_eq!(integer(format!("-{line}"), 100), format!("-{line}"));
        assert_eq!(integer(format!("7{line}"), 101), format!("7,\n{line}"));
        assert_eq!(
            integer(format!("-7{line}{line}"), 201),
            format!("-7,\n{line},\n{line}")
        );
    }

    #[test]
    fn a_fraction_has_its_short_line_last() {
        let line = "1234567890".repeat(10);
        let fraction = |text: String| laid_out(&text, 1);
        assert_eq!(fraction("3".into()), "3");
        assert_eq!(fraction(format!("3.{line}")), format!("3.\n{line}"));
        assert_eq!(fraction(format!("3.{line}7")), format!("3.\n{line},\n7"));
        assert_eq!(
            laid_out(&format!("-7{line}.{line}7"), 101),
            format!("-7,\n{line}.\n{line},\n7")
        );
    }
}
