//! Expands an exact fraction into a continued fraction, in quasilinear time.
//!
//! Each round lets the half-gcd find the terms that the leading limbs of the numerator and the
//! denominator make certain. The product of these terms' matrices then gives the exact pair that
//! Euclid's algorithm reaches after them, and one division gives the term that was uncertain.

use super::sizes::{euclid_memory, result_bytes, usual_limbs};
use super::terms::ContinuedFraction;
use binet_arith::internal::{Factor, Limbs, MemoryEstimate, Run};
use binet_arith::{BinaryInt, JobError};
use num_traits::{One, Signed, Zero};

/// Returns an upper bound on the number of terms that [`expand`] returns, if it is asked for
/// `terms` terms of a fraction of `limbs` limbs. Euclid's algorithm takes at most 87 steps for each
/// limb.
fn most_terms(terms: u64, limbs: u128) -> u64 {
    u128::from(terms).min(87 * limbs + 2) as u64
}

/// Returns the memory estimate for expanding a fraction into up to `terms` terms, if its numerator
/// and its denominator have at most `limbs` limbs each. It includes these two, and the result.
pub(crate) fn memory(terms: u64, limbs: u128) -> MemoryEstimate {
    let terms = most_terms(terms, limbs);
    let leading = limbs.min(usual_limbs(terms));
    // The result, and the terms of one round.
    let lists =
        MemoryEstimate::bytes(result_bytes(terms, 2 * limbs) + result_bytes(terms, leading));
    let held = lists + MemoryEstimate::limbs(5 * limbs + 6 * leading) + MemoryEstimate::BOOKKEEPING;
    let products = MemoryEstimate::products(limbs + leading, 4, 1);
    held + (euclid_memory(leading).max(products)).max(MemoryEstimate::division(limbs))
}

/// Returns the first `terms` terms of the continued fraction of `pair[0]`/`pair[1]`, or all of them
/// if there are fewer. The numerator must not be negative, and the denominator must be positive.
#[inline]
pub(crate) fn expand(
    mut pair: [BinaryInt; 2],
    terms: u64,
    run: Run<'_>,
) -> Result<ContinuedFraction, JobError> {
    let (limbs, silent) = (pair[1].limb_count(), run.silent());
    // The count fits a `usize`, since the memory for the terms was granted.
    let terms = most_terms(terms, limbs as u128) as usize;
    let mut fraction = ContinuedFraction::with_capacity(terms);
    while fraction.len() < terms && !pair[1].is_zero() {
        let (term, remainder) = silent.div_rem(&pair[0], &pair[1])?;
        fraction.push(term.limbs());
        pair = [core::mem::take(&mut pair[1]), remainder];

        let wanted = terms - fraction.len();
        let dropped = (pair[0].limb_count()).saturating_sub(usual_limbs(wanted as u64) as usize);
        let [a, b] = pair.each_ref().map(|x| x.shr_limbs(dropped));
        let mut certain = ContinuedFraction::with_capacity(wanted.min(87 * a.limb_count()));
        silent.certain_quotients(a, b, |term| {
            if certain.len() < wanted {
                certain.push(term);
            }
        })?;
        fraction.append(&certain);
        let [[p, r], [q, s]] = matrix(&mut certain.integers(), certain.len(), silent)?;
        // The matrix has the determinant ±1, and maps the new pair to the old one.
        let [a, b] = &pair;
        pair = [
            dot([&s, &-r], [a, b], silent)?,
            dot([&-q, &p], [a, b], silent)?,
        ]
        .map(|x| x.abs());
        let left = (pair[1].limb_count() as f64 / limbs as f64).min(wanted as f64 / terms as f64);
        run.report(1.0 - left)?;
    }
    Ok(fraction)
}

/// Takes `count` terms t of a continued fraction from `terms`, and returns the product of their
/// matrices `[[t, 1], [1, 0]]`, by a balanced tree.
#[inline]
fn matrix(
    terms: &mut dyn Iterator<Item = BinaryInt>,
    count: usize,
    run: Run<'_>,
) -> Result<[[BinaryInt; 2]; 2], JobError> {
    /// The most terms of a continued fraction whose matrices are multiplied one by one.
    const LEAF_TERMS: usize = 32;
    if count > LEAF_TERMS {
        let rows = matrix(terms, count / 2, run)?;
        let [[p, r], [q, s]] = &matrix(terms, count - count / 2, run)?;
        let row = |[x, y]: &[_; 2]| Ok([dot([x, y], [p, q], run)?, dot([x, y], [r, s], run)?]);
        return Ok([row(&rows[0])?, row(&rows[1])?]);
    }
    run.check()?;
    let mut rows = [[One::one(), Zero::zero()], [Zero::zero(), One::one()]];
    for term in terms.take(count) {
        for row in &mut rows {
            row[1] += run.mul(&term, &row[0])?;
            row.reverse();
        }
    }
    Ok(rows)
}

/// Returns the dot product of the vectors `x` and `y`.
#[inline]
fn dot(x: [&BinaryInt; 2], y: [&BinaryInt; 2], run: Run<'_>) -> Result<BinaryInt, JobError> {
    let [[a, b], [c, d]] = [x, y].map(|vector| vector.map(Factor::new));
    run.sums([&[(&a, &c), (&b, &d)]]).map(|[sum]| sum)
}
