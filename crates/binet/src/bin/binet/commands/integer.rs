//! What the subcommands share that print integers.

use crate::{
    args::{Format, Radix},
    number::{Indices, Number},
    output::Layout,
    session::Session,
};
use anyhow::{Context, Result};
use binet::{BigUint, BinaryInt, DecimalInt, Recurrence};
use std::{
    fmt::{self, Display},
    iter,
};

/// The products in a step under a modulus, those of the reductions included.
const PRODUCTS_PER_MODULAR_STEP: u128 = 10;

/// What is printed as digits in its own radix.
pub(super) trait Numeral {
    fn length(&self) -> u64;
    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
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
pub(super) struct Printer<'a> {
    session: &'a Session,
    radix: Radix,
    layout: Layout,
}

impl<'a> Printer<'a> {
    pub(super) fn new(Format { radix, blocks }: Format, session: &'a Session) -> Self {
        let layout = match blocks {
            true => Layout::IntegerBlocks,
            false => Layout::Line,
        };
        Self {
            session,
            radix,
            layout,
        }
    }

    pub(super) fn one(self, value: &impl Numeral) -> Result<()> {
        let output = &self.session.output;
        output.write(Text(value), value.length(), self.layout)
    }

    /// Streams the first `count` of the values.
    pub(super) fn each(
        self,
        count: u64,
        values: impl Iterator<Item = Result<impl Numeral>>,
    ) -> Result<()> {
        let mut values = (1..=count).zip(values);
        // The first may take a long jump, which should not hold the output open.
        let first = match values.next() {
            Some((_, value)) if count == 1 => return self.one(&value?),
            Some((done, value)) => (done, Ok(value?)),
            None => return Ok(()),
        };
        self.session.output.write_each(|lines| {
            for (done, value) in iter::once(first).chain(values) {
                let value = value?;
                lines.write(Text(&value), value.length(), self.layout)?;
                lines.progress(done as f64 / count as f64);
            }
            Ok(())
        })
    }

    /// The same for values that are not yet in the radix.
    pub(super) fn convert(
        self,
        count: u64,
        values: impl Iterator<Item = Result<BigUint>>,
    ) -> Result<()> {
        match self.radix {
            Radix::Decimal => self.each(count, values.map(|x| x.map(DecimalInt::from))),
            Radix::Hex => self.each(count, values.map(|x| x.map(BinaryInt::from))),
        }
    }

    /// The recurrence's terms under a modulus.
    pub(super) fn residues(
        self,
        recurrence: &Recurrence,
        indices: &Indices,
        typed_modulus: &Number,
    ) -> Result<()> {
        let session = self.session;
        let modulus = typed_modulus.modulus(session)?;
        let bits = u128::from(modulus.bits());
        if bits > 127 {
            // A residue is printed through a change of radix, which must not fail after the work.
            let admitted = session.admit(DecimalInt::conversion_memory(modulus.bits()));
            admitted.with_context(|| format!("the modulus {typed_modulus}"))?;
        }
        let span = indices.span(session)?;
        let step_bits = bits * PRODUCTS_PER_MODULAR_STEP * recurrence.order() as u128 / 2;
        span.announce(step_bits, session);
        let n = &span.first;
        if span.count == 1 {
            let residue = session.compute(|job| recurrence.modulo(n, &modulus, job));
            return self.convert(1, iter::once(residue));
        }
        let residues = session.compute(|job| recurrence.iter_modulo_from(n, &modulus, job))?;
        self.convert(span.count, residues.map(Ok))
    }
}
