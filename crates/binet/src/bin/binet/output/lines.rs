//! Results as lines of text, through one buffer.

use super::blocks::Blocks;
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

pub(crate) struct Lines<'a>(BufWriter<Metered<'a>>);

impl<'a> Lines<'a> {
    /// If the whole length is known, the bar follows the bytes.
    pub(super) fn new(out: &'a mut dyn Write, bar: Option<Progress>, length: Option<u64>) -> Self {
        let metered = Metered {
            out,
            bar,
            written: 0,
            length,
        };
        Self(BufWriter::with_capacity(BUFFER, metered))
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
        self.0.flush()
    }
}

struct Metered<'a> {
    out: &'a mut dyn Write,
    bar: Option<Progress>,
    written: u64,
    length: Option<u64>,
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
        let count = self.out.write(bytes)?;
        self.written += count as u64;
        if let Some(length) = self.length {
            self.show(self.written as f64 / length.max(self.written) as f64);
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
