//! What the subcommands share that print an integer.

use crate::{args::Radix, number::Number, output::Layout, session::Session};
use anyhow::{Context, Result};
use binet::{BigInt, BigUint, BinaryInt, DecimalInt, Recurrence, arith::Decimal};
use binet_arith::engine::{conversion_memory, limbs_for_bits};
use std::time::Duration;

/// Roughly what a product of long numbers takes for each bit of an operand.
const SECONDS_PER_BIT: f64 = 1e-9;

/// The products in a step under a modulus, those of the reductions included.
const PRODUCTS_PER_MODULAR_STEP: u128 = 10;

#[derive(Clone, Copy)]
pub(super) struct Printer<'a> {
    session: &'a Session,
    layout: Layout,
}

impl<'a> Printer<'a> {
    pub(super) fn new(session: &'a Session, blocks: bool) -> Self {
        Self {
            session,
            layout: if blocks {
                Layout::IntegerBlocks
            } else {
                Layout::Line
            },
        }
    }

    pub(super) fn decimal(self, value: &DecimalInt) -> Result<()> {
        self.session
            .output
            .write(value, value.digit_count(), self.layout)
    }

    pub(super) fn hex(self, value: &BinaryInt) -> Result<()> {
        let digits = value.digit_count().div_ceil(4);
        self.session
            .output
            .write(format_args!("{value:x}"), digits, self.layout)
    }

    pub(super) fn digits(self, digits: &str) -> Result<()> {
        self.session
            .output
            .write(digits, digits.len() as u64, self.layout)
    }

    pub(super) fn convert(self, value: BigUint, radix: Radix) -> Result<()> {
        match radix {
            Radix::Decimal => self.decimal(&value.into()),
            Radix::Hex => self.hex(&value.into()),
        }
    }
}

/// The index of a term that is to be computed whole.
pub(super) fn whole_index(n: &Number, alternatives: &str) -> Result<i64> {
    n.to_i128().and_then(|n| n.try_into().ok()).with_context(|| {
        format!("the index {n} is too large: a whole term needs one below 2^63 in size; {alternatives}")
    })
}

/// The value of an index of any size, each of whose bits will cost products of `step_bits` in all.
pub(super) fn long_index(n: &Number, step_bits: u128, session: &Session) -> Result<BigInt> {
    session.admit_number::<binet::arith::Binary>(n)?;
    // Otherwise the work is quasilinear, or about to be refused.
    if n.to_i128().is_none() && step_bits / 8 < session.spare_memory().into() {
        let seconds = n.bits() as f64 * step_bits as f64 * SECONDS_PER_BIT;
        let time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        session.announce(
            time,
            &format!("the index has {} bits, and each is a step", n.bits()),
        );
    }
    session.bigint(n)
}

/// The recurrence's term at n, under a modulus.
pub(super) fn residue(
    recurrence: &Recurrence,
    n: &Number,
    modulus: &Number,
    session: &Session,
) -> Result<BigUint> {
    // The residue is printed through a change of radix, which must not fail after the work.
    let limbs = limbs_for_bits::<Decimal>(modulus.bits());
    if modulus.to_i128().is_none() {
        let needed = conversion_memory(limbs).saturating_add(3 * limbs * 8);
        session
            .admit(needed)
            .with_context(|| format!("the modulus {modulus}"))?;
    }
    let n = long_index(n, modulus.bits() * PRODUCTS_PER_MODULAR_STEP, session)?;
    let modulus = session.bigint(modulus)?;
    session.compute(|job| recurrence.modulo(&n, modulus.magnitude(), job))
}
