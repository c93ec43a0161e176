//! Integers as results, one or many, in the format that was asked for.

use super::{Fingerprint, Layout, Output};
use crate::args::{Format, Radix};
use anyhow::Result;
use binet::{BigUint, BinaryInt, DecimalInt};
use std::{
    fmt::{self, Display},
    iter,
};

/// A value that is printed as digits, in its own radix.
pub(crate) trait Numeral {
    fn length(&self) -> u64;
    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// What its text is checked against, if anything.
    fn fingerprint(&self) -> Option<Fingerprint> {
        None
    }
}

/// A value, and under `--verify` what its text must come to.
pub(crate) struct Verified<T>(pub(crate) T, pub(crate) Option<Fingerprint>);

impl<T: Numeral> Numeral for Verified<T> {
    fn length(&self) -> u64 {
        self.0.length()
    }

    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(f)
    }

    fn fingerprint(&self) -> Option<Fingerprint> {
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

    pub(crate) fn one(self, value: &impl Numeral) -> Result<()> {
        self.output.write_checked(
            Text(value),
            value.length(),
            self.layout,
            value.fingerprint(),
        )
    }

    /// Streams the first `count` of the values.
    pub(crate) fn each(
        self,
        count: u64,
        values: impl Iterator<Item = Result<impl Numeral>>,
    ) -> Result<()> {
        let mut values = (1..=count).zip(values);
        // The first value may take a long jump, during which Ctrl-C should not have to wait.
        let first = match values.next() {
            Some((_, value)) if count == 1 => return self.one(&value?),
            Some((done, value)) => (done, Ok(value?)),
            None => return Ok(()),
        };
        self.output.write_each(|lines| {
            for (done, value) in iter::once(first).chain(values) {
                let value = value?;
                lines.expect(value.fingerprint());
                lines.write(Text(&value), value.length(), self.layout)?;
                lines.progress(done as f64 / count as f64);
            }
            Ok(())
        })
    }

    /// Streams values that are not yet in the radix.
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
