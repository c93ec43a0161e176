//! The shortest recurrence that some residues obey, modulo a prime (Berlekamp and Massey).

use alloc::{vec, vec::Vec};
use binet_arith::JobError;
use binet_arith::internal::{Coefficients, Ring, RingScratch, Run, Words};

/// The recurrence's Q, which has one coefficient more than it has start terms. So the last may be 0.
/// Each term costs two passes over Q.
#[inline]
pub(crate) fn shortest(field: &Words, terms: &[u64], run: Run<'_>) -> Result<Vec<u64>, JobError> {
    let scratch = &mut RingScratch::new(run);
    let mut current = vec![1];
    // This is the recurrence before the last lengthening, the term that it missed, and 1 over the miss.
    let (mut earlier, mut after_its_miss, mut inverse) = (vec![1], 0, 1);
    for n in 0..terms.len() {
        run.report(n as f64 / terms.len() as f64)?;
        let mut miss = 0;
        field.set_coefficient(&mut miss, [&current, terms], n, scratch)?;
        if miss == 0 {
            continue;
        }
        let order = current.len() - 1;
        let outgrown = (2 * order <= n).then(|| current.clone());
        if outgrown.is_some() {
            current.resize(n + 2 - order, 0);
        }
        let mut factor = field.mul_add(miss, inverse, 0);
        field.negate(&mut factor);
        field.add_multiple(&mut current[n + 1 - after_its_miss..], &earlier, factor);
        if let Some(outgrown) = outgrown {
            (earlier, after_its_miss, inverse) = (outgrown, n + 1, field.inverse(miss));
        }
    }
    Ok(current)
}
