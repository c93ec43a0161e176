//! Results as lines of text, through one buffer.

use super::blocks::Blocks;
use super::proofreader::{Fingerprint, Proofreader};
use crate::session::Progress;
use std::{
    fmt::Display,
    io::{self, BufWriter, Write},
};

/// The buffer is small enough to stay in the cache between formatting and the system's copy.
pub(super) const BUFFER: usize = 256 << 10;

#[derive(Clone, Copy)]
pub(crate) enum Layout {
    Line,
    IntegerBlocks,
    PointBlocks { integer_digits: u64 },
}

impl Layout {
    /// The layout of so many digits, of which the last `places` stand after a point.
    pub(crate) fn with_point(blocks: bool, digits: u64, places: u64) -> Self {
        let integer_digits = digits.saturating_sub(places).max(1);
        match blocks {
            true => Self::PointBlocks { integer_digits },
            false => Self::Line,
        }
    }
}

pub(crate) struct Lines<'a>(BufWriter<Metered<'a>>);

impl<'a> Lines<'a> {
    /// If the whole length is known, the bar follows the bytes.
    pub(super) fn new(out: &'a mut dyn Write, bar: Option<Progress>, length: Option<u64>) -> Self {
        let metered = Metered {
            out,
            bar,
            written: 0,
            length,
            proofreader: None,
        };
        Self(BufWriter::with_capacity(BUFFER, metered))
    }

    /// Has the next result checked, before its last bytes go out. Either all are checked or none.
    pub(crate) fn expect(&mut self, fingerprint: Option<Fingerprint>) {
        if let Some(fingerprint) = fingerprint {
            self.0
                .get_mut()
                .proofreader
                .get_or_insert_default()
                .expect(fingerprint);
        }
    }

    /// Writes a result of this many digits, and a newline.
    pub(crate) fn write(
        &mut self,
        result: impl Display,
        digits: u64,
        layout: Layout,
    ) -> io::Result<()> {
        let out = &mut self.0;
        let integer_digits = match layout {
            Layout::Line => return writeln!(out, "{result}"),
            Layout::IntegerBlocks => digits,
            Layout::PointBlocks { integer_digits } => integer_digits,
        };
        write!(Blocks::new(&mut *out, integer_digits), "{result}")?;
        writeln!(out)
    }

    /// Shows that this share of the results is written.
    pub(crate) fn progress(&self, done: f64) {
        self.0.get_ref().show(done);
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.0.flush()?;
        self.0
            .get_mut()
            .proofreader
            .as_mut()
            .map_or(Ok(()), Proofreader::finish)
    }
}

struct Metered<'a> {
    out: &'a mut dyn Write,
    bar: Option<Progress>,
    written: u64,
    length: Option<u64>,
    proofreader: Option<Proofreader>,
}

impl Metered<'_> {
    fn show(&self, done: f64) {
        if let Some(bar) = &self.bar {
            bar.set(done);
        }
    }
}

impl Write for Metered<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(proofreader) = &mut self.proofreader {
            proofreader.read(bytes)?;
        }
        self.out.write_all(bytes)?;
        self.written += bytes.len() as u64;
        if let Some(length) = self.length {
            self.show(self.written as f64 / length.max(self.written) as f64);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_that_are_swapped_in_the_writing_do_not_go_out() {
        let written = |text: &str| {
            let mut out = Vec::new();
            let mut lines = Lines::new(&mut out, None, None);
            lines.expect(Some(Fingerprint {
                radix: 10,
                residue: 6765,
                places: 0,
            }));
            let outcome = lines
                .write(text, 4, Layout::IntegerBlocks)
                .and(lines.finish());
            (outcome.is_ok(), String::from_utf8(out).unwrap())
        };
        assert_eq!(written("6765"), (true, "6765\n".into()));
        assert_eq!(written("6756"), (false, String::new()));
    }
}
