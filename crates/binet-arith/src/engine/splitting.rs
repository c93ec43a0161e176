//! Binary splitting: the exact sum of a series of fractions, in quasilinear time.
//!
//! The series is Σ (a(n)/d(n))·Π c(i)/d(i), where the product runs over the indices i before n.
//! This is the form of Haible and Papanikolaou. a, d and c are the numerator, denominator and
//! cofactor of a term. [`sum`] halves the range of terms recursively, and merges the two partial
//! sums with four products.

use super::products::{Factor, Sum};
use crate::int::{Binary, Int, Radix, limbs_for_bits};
use crate::platform::Run;
use crate::platform::job::JobError;
use core::ops::Range;

/// The least length, in limbs, of the denominator of a partial sum whose computation reports
/// progress. Shorter partial sums of a series finish too quickly for a report to be useful.
const REPORTED_LIMBS: u128 = 1 << 10;

/// The sum of some consecutive terms of a series, as an exact fraction for binary splitting.
///
/// Term n of the series is a(n)/d(n), times the product of c(i)/d(i) over all i before n, for
/// integer sequences a, d and c. The partial sum of term n alone has the `numerator` a(n), the
/// `denominator` d(n) and the `cofactor` c(n). The cofactor says how these terms scale all later
/// ones, so that neighbouring partial sums can be merged.
pub struct PartialSum<T> {
    /// The numerator of this partial sum of a series: its terms add up to
    /// `numerator / denominator`.
    pub numerator: T,
    /// The denominator of this partial sum of a series, which is the product of the denominators of
    /// its terms.
    pub denominator: T,
    /// The numerator of the factor by which this part of a series scales the rest: every later term
    /// is multiplied by `cofactor / denominator`.
    pub cofactor: T,
}

impl<T> PartialSum<T> {
    /// Returns the partial sum whose numerator, denominator and cofactor are `f` applied to those
    /// of `self`.
    pub fn map_ref<'a, U>(&'a self, f: impl Fn(&'a T) -> U) -> PartialSum<U> {
        PartialSum {
            numerator: f(&self.numerator),
            denominator: f(&self.denominator),
            cofactor: f(&self.cofactor),
        }
    }

    /// Returns the partial sum of a series that covers the terms of `self` and those of `right`,
    /// which come directly after them.
    ///
    /// Each of the result's three fields is a sum of products of the inputs' fields. `multiply`
    /// evaluates all three in one call, so that it can compute the FFT or NTT of a common factor
    /// only once.
    pub fn merge_with<U>(
        &self,
        right: &Self,
        multiply: impl FnOnce([Sum<T>; 3]) -> Result<[U; 3], JobError>,
    ) -> Result<PartialSum<U>, JobError> {
        let [numerator, denominator, cofactor] = multiply([
            &[
                (&self.numerator, &right.denominator),
                (&self.cofactor, &right.numerator),
            ],
            &[(&self.denominator, &right.denominator)],
            &[(&self.cofactor, &right.cofactor)],
        ])?;
        Ok(PartialSum {
            numerator,
            denominator,
            cofactor,
        })
    }
}

/// Combines `left` and `right`, the partial sums of two adjacent ranges of a series' terms, into
/// the partial sum of both ranges. Use it as [`Series::merge`] when the numbers are plain integers.
pub fn merge_integers<R: Radix>(
    left: &PartialSum<Int<R>>,
    right: &PartialSum<Int<R>>,
    run: Run<'_>,
) -> Result<PartialSum<Int<R>>, JobError> {
    (left.map_ref(Factor::new)).merge_with(&right.map_ref(Factor::new), |sums| run.sums(sums))
}

/// A series to be summed by binary splitting ([`sum`]): how to compute its terms, merge their
/// partial sums and divide the work. Numerators and denominators have the type `T`.
pub struct Series<'a, T> {
    /// Given an index, returns the term of the series at that index, as a partial sum of one term.
    pub term: &'a Term<'a, T>,
    /// Combines the partial sums of two adjacent ranges of the series' terms into the partial sum
    /// of both ranges, usually through [`PartialSum::merge_with`].
    pub merge: &'a Merge<'a, T>,
    /// Given an index n, estimates the total bits of the denominators of the series' terms before
    /// term n. The estimate must not decrease as n grows. Binary splitting uses it to divide a
    /// range of terms into halves of equal cost.
    pub bits_before: &'a (dyn Fn(u64) -> u128 + Sync),
    /// The least estimated length, in binary limbs, of a partial sum's denominator for which the
    /// two halves of that sum may be computed in parallel, by [`Run::halves`]. With `None` they
    /// never are. The caller's memory estimate must allow for the choice.
    pub parallel_limbs: Option<u128>,
}

type Term<'a, T> = dyn Fn(u64, Run<'_>) -> Result<PartialSum<T>, JobError> + Sync + 'a;

type Merge<'a, T> =
    dyn Fn(&PartialSum<T>, &PartialSum<T>, Run<'_>) -> Result<PartialSum<T>, JobError> + Sync + 'a;

/// Returns the exact sum of the terms of `series` with an index in `range`, by binary splitting.
/// `range` must not be empty.
pub fn sum<T: Send>(
    series: &Series<T>,
    range: Range<u64>,
    run: Run<'_>,
) -> Result<PartialSum<T>, JobError> {
    let Range { start, end } = range;
    if end - start == 1 {
        return (series.term)(start, run.silent());
    }
    let [before, through] = [start, end].map(series.bits_before);
    let limbs = limbs_for_bits::<Binary>(through - before);
    let run = if limbs < REPORTED_LIMBS {
        run.silent()
    } else {
        run
    };
    let middle = first_past(series.bits_before, before.midpoint(through), range);
    let levels = f64::from((end - start).ilog2());
    let merge_from = levels / (levels + 1.0);
    let in_parallel = series.parallel_limbs.is_some_and(|least| limbs >= least);
    let [left, right] = run.part(0.0, merge_from).halves(
        in_parallel,
        [start..middle, middle..end],
        |range, run| sum(series, range, run),
    )?;
    let merged = (series.merge)(&left, &right, run.part(merge_from, 1.0))?;
    run.report(1.0)?;
    Ok(merged)
}

/// Returns the index at which to split `range`, a range of a series' terms: the first index n for
/// which `bits_before(n + 1)` exceeds `bits`. `bits_before(n)` is the total bits of the
/// denominators of the terms before index n. The result is moved inward if necessary, to leave a
/// term on each side of the split.
fn first_past(bits_before: &dyn Fn(u64) -> u128, bits: u128, range: Range<u64>) -> u64 {
    let (mut low, mut high) = (range.start + 1, range.end - 1);
    while low < high {
        let middle = low.midpoint(high);
        if bits_before(middle + 1) <= bits {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BinaryInt;

    /// Returns term `n` of a test series. Its denominator 2^(n²) + 1 grows fast, so that two halves
    /// of equal cost have unequal numbers of terms.
    fn term(n: u64) -> PartialSum<BinaryInt> {
        PartialSum {
            numerator: (n + 2).into(),
            denominator: BinaryInt::from(1).shl_digits(n * n) + 1u8,
            cofactor: (-3).into(),
        }
    }

    #[test]
    fn a_range_sums_to_the_fraction_of_horners_rule() {
        for (range, parallel_limbs) in [(0..1, None), (3..5, None), (0..90, None), (7..90, Some(9))]
        {
            let series = Series {
                term: &|n, _| Ok(term(n)),
                merge: &merge_integers,
                bits_before: &|n| u128::from(n).pow(3) / 3,
                parallel_limbs,
            };
            let split = sum(&series, range.clone(), Run::UNLIMITED).unwrap();
            let (mut numerator, mut denominator) = (BinaryInt::from(0), BinaryInt::from(1));
            for term in range.clone().rev().map(term) {
                numerator = term.numerator * &denominator + term.cofactor * numerator;
                denominator *= term.denominator;
            }
            assert_eq!(
                (split.numerator, split.denominator),
                (numerator, denominator)
            );
            let count = range.end - range.start;
            assert_eq!(split.cofactor, BinaryInt::from(-3).pow(count));
        }
    }

    #[test]
    fn a_range_is_split_at_half_its_bits_and_never_at_an_end() {
        let squares = |n| u128::from(n * n);
        assert_eq!(first_past(&squares, 5000, 0..100), 70);
        assert_eq!(first_past(&squares, 0, 0..100), 1);
        assert_eq!(first_past(&squares, 10_000, 0..100), 99);
    }
}
