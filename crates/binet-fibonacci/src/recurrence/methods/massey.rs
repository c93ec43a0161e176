//! Berlekamp and Massey's algorithm, which finds the shortest linear recurrence that a list of
//! residues obeys modulo a prime. It reads the terms one by one, and corrects the recurrence
//! whenever that predicts a term wrongly.

use alloc::{vec, vec::Vec};
use binet_arith::JobError;
use binet_arith::internal::{Coefficients, Ring, RingScratch, Run, Words};

/// Returns the shortest recurrence that `terms` obey in `field`, as the denominator of its
/// generating function. A recurrence with L start terms gives L + 1 coefficients, of which the last
/// may be 0. Each term costs two passes over those coefficients.
#[inline]
pub(crate) fn shortest(field: &Words, terms: &[u64], run: Run<'_>) -> Result<Vec<u64>, JobError> {
    let scratch = &mut RingScratch::new(run);
    let mut current = vec![1];
    // The *discrepancy* of a term is the term minus its prediction. `earlier` is the recurrence
    // from before the order last grew, `after_its_miss` is 1 more than the index of the term that
    // it predicted wrongly, and `inverse` is the inverse of that term's discrepancy.
    let (mut earlier, mut after_its_miss, mut inverse) = (vec![1], 0, 1);
    let mut done = 0.0;
    for n in 0..terms.len() {
        run.report(done)?;
        // A term costs time in proportion to the order. While the order is near n/2, assume that it
        // keeps growing, so that the time is quadratic in n. Otherwise assume that it stays.
        let (left, is_growing) = ((terms.len() - n) as f64, n < 3 * current.len());
        let weight = (2 * n + 1) as f64 / (terms.len() + n) as f64;
        done += (1.0 - done) * if is_growing { weight } else { 1.0 } / left;
        let mut discrepancy = 0;
        field.set_coefficient(&mut discrepancy, [&current, terms], n, scratch)?;
        if discrepancy == 0 {
            continue;
        }
        let order = current.len() - 1;
        let outgrown = (2 * order <= n).then(|| current.clone());
        if outgrown.is_some() {
            current.resize(n + 2 - order, 0);
        }
        let mut factor = field.mul_add(discrepancy, inverse, 0);
        field.negate(&mut factor);
        field.add_multiple(&mut current[n + 1 - after_its_miss..], &earlier, factor);
        if let Some(outgrown) = outgrown {
            (earlier, after_its_miss, inverse) = (outgrown, n + 1, field.inverse(discrepancy));
        }
    }
    Ok(current)
}
