//! `--mod`, for `fib`, `lucas` and `recurrence`.

use crate::args::{Indices, Number};
use crate::{output::Printer, session::Session};
use anyhow::{Context, Result};
use binet::{DecimalInt, Recurrence};
use std::iter;

/// The products in a step at order 2, those of the reductions included.
const PRODUCTS_PER_STEP: u128 = 10;

pub(super) fn run(
    recurrence: &Recurrence,
    indices: &Indices,
    typed_modulus: &Number,
    session: &Session,
    print: Printer,
) -> Result<()> {
    let modulus = typed_modulus.modulus(session)?;
    let bits = u128::from(modulus.bits());
    if bits > 127 {
        // A residue is printed through a change of radix, which must not fail after the work.
        let admitted = session.admit(DecimalInt::conversion_memory(modulus.bits()));
        admitted.with_context(|| format!("the modulus {typed_modulus}"))?;
    }
    let span = indices.span(session)?;
    let step_bits = bits * PRODUCTS_PER_STEP * recurrence.order() as u128 / 2;
    span.announce(step_bits, session);
    let n = &span.first;
    if span.count == 1 {
        let residue = session.compute(|job| recurrence.modulo(n, &modulus, job));
        return print.convert(1, iter::once(residue));
    }
    let residues = session.compute(|job| recurrence.iter_modulo_from(n, &modulus, job))?;
    print.convert(span.count, residues.map(Ok))
}
