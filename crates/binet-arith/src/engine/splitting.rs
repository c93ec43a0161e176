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

/// A range of terms reports progress only if its denominator has at least this number of limbs.
/// Shorter ranges finish too quickly for a report to be useful.
const REPORTED_LIMBS: u128 = 1 << 10;

/// The sum of some consecutive terms of a series, as an exact fraction. Its `cofactor` says how
/// these terms scale all later ones, so that neighbouring partial sums can be merged.
///
/// For a single term, the three fields are the a, d and c of the formula in the [module's
/// documentation](self).
pub struct PartialSum<T> {
    /// The terms add up to `numerator / denominator`.
    pub numerator: T,
    /// The product of the terms' denominators.
    pub denominator: T,
    /// Every later term of the series is multiplied by `cofactor / denominator`.
    pub cofactor: T,
}

impl<T> PartialSum<T> {
    /// Applies `f` to a reference to each of the three numbers.
    pub fn map_ref<'a, U>(&'a self, f: impl Fn(&'a T) -> U) -> PartialSum<U> {
        PartialSum {
            numerator: f(&self.numerator),
            denominator: f(&self.denominator),
            cofactor: f(&self.cofactor),
        }
    }

    /// Merges this partial sum with `right`, whose terms come directly after its own.
    ///
    /// `multiply` evaluates three sums of products. It gets all three in one call, so that it can
    /// transform their common factors only once.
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

/// Merges two neighbouring partial sums of integers. Use it as [`Series::merge`].
pub fn merge_integers<R: Radix>(
    left: &PartialSum<Int<R>>,
    right: &PartialSum<Int<R>>,
    run: Run<'_>,
) -> Result<PartialSum<Int<R>>, JobError> {
    (left.map_ref(Factor::new)).merge_with(&right.map_ref(Factor::new), |sums| run.sums(sums))
}

/// The description of a series for [`sum`]. Its numbers have the type `T`.
pub struct Series<'a, T> {
    /// Given an index, returns the term of the series at that index, as a partial sum of one term.
    pub term: &'a Term<'a, T>,
    /// Merges two neighbouring partial sums, usually through [`PartialSum::merge_with`].
    pub merge: &'a Merge<'a, T>,
    /// Given an index n, estimates the total bits of the denominators of all terms before term n.
    /// The estimate must not decrease as n grows. [`sum`] uses it to split a range into halves of
    /// equal cost.
    pub bits_before: &'a (dyn Fn(u64) -> u128 + Sync),
    /// The two halves of a range of terms run in parallel if the range's denominator has at least
    /// this number of limbs. With `None` they never do. The caller's memory estimate must allow for
    /// the choice.
    pub parallel_limbs: Option<u128>,
}

type Term<'a, T> = dyn Fn(u64, Run<'_>) -> Result<PartialSum<T>, JobError> + Sync + 'a;

type Merge<'a, T> =
    dyn Fn(&PartialSum<T>, &PartialSum<T>, Run<'_>) -> Result<PartialSum<T>, JobError> + Sync + 'a;

/// Returns the exact sum of the terms of `series` with an index in `range`, which is not empty.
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

/// Returns the index of the first term of `range` whose denominator takes the running total of bits
/// past `bits`. `bits_before(n)` is that total for the terms before index n. The result is moved
/// inward if necessary, so that splitting `range` there leaves a term on each side.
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
