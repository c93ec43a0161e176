//! The option `--mod` of `fib`, `lucas` and `recurrence`: prints terms modulo a given number.

use crate::args::{Indices, Number};
use crate::input::Span;
use crate::output::Printer;
use crate::session::{MemoryErrorExt, Session};
use anyhow::Result;
use binet::{BigInt, BigUint, BinaryInt, DecimalInt, Job, Recurrence, RecurrenceTerms};
use num_integer::Integer;
use std::iter;

/// The number of big-integer multiplications for each bit of n, when term n of a recurrence of
/// order 2 is computed modulo a number. It includes the multiplications in the modular reductions,
/// and is used only to estimate the running time.
const PRODUCTS_PER_STEP: u128 = 10;

/// Prints the terms of `recurrence` at `indices`, modulo `modulus`. The user numbers the
/// recurrence's first term as `offset`, the value of `--offset`.
pub(super) fn run(
    recurrence: &Recurrence,
    (indices, offset): (&Indices, i64),
    modulus: &Number,
    session: &Session,
    print: Printer,
) -> Result<()> {
    let modulus = modulus.modulus(session)?;
    let span = indices.span(session)?.counted_from(offset);
    let order = recurrence.coefficients().len() as u128;
    // Polynomials are multiplied by packing their coefficients into one integer. Each coefficient
    // there needs room for a sum of `order` products, hence the extra bits.
    let bits = u128::from(modulus.bits()) + u128::from(order.ilog2());
    span.announce(bits * PRODUCTS_PER_STEP * order / 2, session);
    // Residues are binary, and converting a long one to decimal takes memory of its own.
    let printing = |residue: &BigUint| match residue.bits() {
        ..128 => 0,
        bits => DecimalInt::conversion_memory(bits),
    };
    let printable = |residue: BigUint| session.admit(printing(&residue)).map(|()| residue);
    let n = &span.first;
    if span.count == 1 {
        let residue = session.compute(|job| recurrence.modulo(n, &modulus, job));
        let residue = residue.in_all(|_| Some(printing(&modulus)));
        return print.convert(1, iter::once(residue.and_then(printable)));
    } else if let Some(terms) = short_terms(recurrence, &span, &modulus, session) {
        let modulus = BinaryInt::from(modulus);
        let residues = terms.map(|term| BigInt::from(term.mod_floor(&modulus)).into_parts().1);
        return print.convert(span.count, residues.map(printable));
    }
    let jump = |job: &Job| recurrence.iter_modulo_from(n, &modulus, job);
    let admitted = session.admit(printing(&modulus));
    admitted.in_all(|_| Some(session.least_memory_for(jump)))?;
    print.convert(span.count, session.compute(jump)?.map(Ok))
}

/// Returns an iterator over the exact terms of `recurrence` from the first index in `span`, for the
/// caller to reduce modulo `modulus`. If `modulus` is much longer than the terms, this takes less
/// memory than computing with residues.
///
/// Returns `None` if the modulus has at most 127 bits, if an index does not fit an `i64`, if the
/// exact terms would take more memory than residues, or if they cannot be computed, as when they
/// are not integers.
fn short_terms(
    recurrence: &Recurrence,
    span: &Span,
    modulus: &BigUint,
    session: &Session,
) -> Option<RecurrenceTerms<BinaryInt>> {
    let (first, last) = span.short().filter(|_| modulus.bits() > 127)?.into_inner();
    let residue_bytes = u128::from(modulus.bits() / 8) * recurrence.order() as u128;
    let is_short = |n| recurrence.peak_memory::<BinaryInt>(n, &session.job()) <= residue_bytes;
    (is_short(first) && is_short(last)).then_some(())?;
    session.compute(|job| recurrence.iter_from(first, job)).ok()
}
