//! Prints one integer or a sequence of integers, in the format that `--radix` and `--blocks` ask
//! for.

use super::{Checksum, Destination, Layout, Output};
use crate::args::{Format, Radix};
use anyhow::{Context, Result};
use binet::{BigUint, BinaryInt, DecimalInt};
use std::{
    fmt::{self, Display},
    iter,
};

/// A value that is printed as a string of digits. Its type decides the radix: decimal for
/// `DecimalInt`, and hexadecimal for `BinaryInt`.
pub(crate) trait Numeral {
    /// Returns the number of digits in the printed value.
    fn length(&self) -> u64;
    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// Returns the checksum that this value's printed digits must match under `--verify`, or `None`
    /// if they are not to be checked.
    fn checksum(&self) -> Option<Checksum> {
        None
    }
}

/// A value to print, and the checksum that its printed text must match. The checksum is `None`
/// unless `--verify` was given.
pub(crate) struct Verified<T>(pub(crate) T, pub(crate) Option<Checksum>);

impl<T: Numeral> Numeral for Verified<T> {
    fn length(&self) -> u64 {
        self.0.length()
    }

    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(f)
    }

    fn checksum(&self) -> Option<Checksum> {
        self.1
    }
}

impl Numeral for DecimalInt {
    fn length(&self) -> u64 {
        self.digit_count()
    }

    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Numeral for BinaryInt {
    fn length(&self) -> u64 {
        self.digit_count().div_ceil(4)
    }

    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(self, f)
    }
}

impl Numeral for String {
    fn length(&self) -> u64 {
        self.len() as u64
    }

    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

struct Text<'a, T>(&'a T);

impl<T: Numeral> Display for Text<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(f)
    }
}

/// Prints integers to an `Output`, in the format that `--radix` and `--blocks` ask for.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    output: &'a Output,
    radix: Radix,
    layout: Layout,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(Format { radix, blocks }: Format, output: &'a Output) -> Self {
        let layout = match blocks {
            true => Layout::IntegerBlocks,
            false => Layout::Line,
        };
        Self {
            output,
            radix,
            layout,
        }
    }

    /// Returns whether the output is a regular file, whose disk may be too small for a result.
    pub(crate) fn is_to_file(self) -> bool {
        matches!(self.output.destination, Destination::File(_))
    }

    /// Fails if the output is a regular file whose disk has no room for `count` lines that have, on
    /// average, at least `digits` digits.
    pub(crate) fn expect(self, count: u64, digits: u64) -> Result<()> {
        self.output
            .expect_at_least(count.saturating_mul(digits.saturating_add(1)))
    }

    pub(crate) fn one(self, value: &impl Numeral) -> Result<()> {
        self.output
            .write_checked(Text(value), value.length(), self.layout, value.checksum())
    }

    /// Prints the first `count` items of `values`, each on a new line, as they are produced. Stops
    /// at the first error. It is an error if `values` has fewer than `count` items, so that a range
    /// that ends early is never taken for a whole one.
    pub(crate) fn each(
        self,
        count: u64,
        mut values: impl Iterator<Item = Result<impl Numeral>>,
    ) -> Result<()> {
        if count > 1 {
            self.expect(count, 1)?;
        }
        let mut values = (1..=count).map(|done| {
            let value = values.next().with_context(|| {
                format!(
                    "result {done} of {count} was not computed, so the output is incomplete; \
                     do not use it, and report this as a bug in binet"
                )
            });
            (done, value.flatten())
        });
        // The first value may take long to compute. Get it before `write_each`, which delays
        // Ctrl-C.
        let first = match values.next() {
            Some((_, value)) if count == 1 => return self.one(&value?),
            Some((done, value)) => (done, Ok(value?)),
            None => return Ok(()),
        };
        self.output.write_each(|lines| {
            for (done, value) in iter::once(first).chain(values) {
                let value = value?;
                lines.expect(value.checksum());
                lines.write(Text(&value), value.length(), self.layout)?;
                lines.progress(done as f64 / count as f64);
            }
            Ok(())
        })
    }

    /// Converts the first `count` integers of `values` to the radix that `--radix` chose, and
    /// prints them, each on a new line, as they are produced.
    pub(crate) fn convert(
        self,
        count: u64,
        values: impl Iterator<Item = Result<BigUint>>,
    ) -> Result<()> {
        match self.radix {
            Radix::Decimal => self.each(count, values.map(|x| x.map(DecimalInt::from))),
            Radix::Hex => self.each(count, values.map(|x| x.map(BinaryInt::from))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Console;
    use std::fs;

    #[test]
    fn a_range_that_ends_early_fails_and_leaves_the_old_file() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("terms");
        let print = |count, computed| {
            fs::write(&path, "old").unwrap();
            let console = Console {
                quiet: true,
                shows_progress: false,
            };
            let output = Output::open(Some(&path), console).unwrap();
            let (radix, blocks) = (Radix::Decimal, false);
            let values = (0..computed).map(|n: u64| Ok(DecimalInt::from(n)));
            let outcome = Printer::new(Format { radix, blocks }, &output).each(count, values);
            (outcome.is_ok(), fs::read_to_string(&path).unwrap())
        };
        assert_eq!(print(4, 4), (true, "0\n1\n2\n3\n".into()));
        for (count, computed) in [(4, 3), (4, 1), (4, 0), (1, 0)] {
            assert_eq!(print(count, computed), (false, "old".into()));
        }
    }
}
