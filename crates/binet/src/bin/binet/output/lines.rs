//! Writes results as lines of text through one buffer. As the bytes leave the buffer, they advance
//! the progress bar and, under `--verify`, are checked.

use super::blocks::Blocks;
use super::verifier::{Checksum, Verifier};
use crate::session::Progress;
use std::{
    fmt::Display,
    io::{self, BufWriter, Write},
};

/// The size of the output buffer, in bytes. It is small enough that the text stays in the CPU's
/// cache from when it is formatted until the operating system copies it.
pub(super) const BUFFER: usize = 256 << 10;

/// How the text of a result is split into lines.
#[derive(Clone, Copy)]
pub(crate) enum Layout {
    /// The whole result on one line.
    Line,
    /// An integer in lines of 100 digits, for `--blocks`.
    IntegerBlocks,
    /// A number with `integer_digits` digits before its point, in lines of 100 digits, for
    /// `--blocks`.
    PointBlocks { integer_digits: u64 },
}

impl Layout {
    /// Returns how to split into lines a number of `digits` digits, of which the last `places` come
    /// after the point. It gets lines of 100 digits if `blocks` (the option `--blocks`) is true,
    /// and otherwise one line.
    pub(crate) fn with_point(blocks: bool, digits: u64, places: u64) -> Self {
        let integer_digits = digits.saturating_sub(places).max(1);
        match blocks {
            true => Self::PointBlocks { integer_digits },
            false => Self::Line,
        }
    }
}

/// A buffered writer of results, each of which ends in a newline.
pub(crate) struct Lines<'a>(BufWriter<MonitoredWriter<'a>>);

impl<'a> Lines<'a> {
    /// Returns a buffered writer to `out`. If `length`, the approximate number of bytes to come, is
    /// given, the progress bar `bar` advances as bytes are written. Otherwise the caller advances
    /// it with [`progress`](Self::progress).
    pub(super) fn new(out: &'a mut dyn Write, bar: Option<Progress>, length: Option<u64>) -> Self {
        let monitored = MonitoredWriter {
            out,
            bar,
            written: 0,
            length,
            verifier: None,
        };
        Self(BufWriter::with_capacity(BUFFER, monitored))
    }

    /// Sets the `checksum` that the text of the next result must match, or does nothing for `None`.
    /// A mismatch is found before the result's last bytes are output. Either every result or no
    /// result must be given a checksum.
    pub(crate) fn expect(&mut self, checksum: Option<Checksum>) {
        if let Some(checksum) = checksum {
            self.0
                .get_mut()
                .verifier
                .get_or_insert_default()
                .expect(checksum);
        }
    }

    /// Writes `result`, split into lines as `layout` says, and a final newline. `digits` is the
    /// number of digits in `result`, and is needed only to split an integer into lines of 100
    /// digits.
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

    /// Moves the progress bar to `done`, the fraction of the results that has been written, from 0
    /// to 1.
    pub(crate) fn progress(&self, done: f64) {
        self.0.get_ref().show(done);
    }

    /// Flushes the buffered output. Under `--verify`, fails if the text of any result is incomplete
    /// or does not match its checksum.
    pub(super) fn finish(mut self) -> io::Result<()> {
        self.0.flush()?;
        self.0
            .get_mut()
            .verifier
            .as_mut()
            .map_or(Ok(()), Verifier::finish)
    }
}

/// A writer that passes the command's output on to another writer, and advances the progress bar.
/// Under `--verify`, it first checks the bytes against the results' checksums.
struct MonitoredWriter<'a> {
    out: &'a mut dyn Write,
    bar: Option<Progress>,
    written: u64,
    length: Option<u64>,
    verifier: Option<Verifier>,
}

impl MonitoredWriter<'_> {
    fn show(&self, done: f64) {
        if let Some(bar) = &self.bar {
            bar.set(done);
        }
    }
}

impl Write for MonitoredWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(verifier) = &mut self.verifier {
            verifier.read(bytes)?;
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
            lines.expect(Some(Checksum {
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
