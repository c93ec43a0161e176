//! Binary splitting of Σ a(n)/(b(n)·q(first)···q(n)), in the form of Haible and Papanikolaou.

use crate::schedule;
use binet_arith::engine::{Sum, limbs_for_bits};
use binet_arith::platform::Run;
use binet_arith::{Binary, JobError};
use core::ops::Range;

/// Subtrees of fewer limbs are over too soon to report progress.
const REPORTED_LIMBS: u128 = 1 << 10;

/// Consecutive terms that sum to `numerator / denominator`, and scale the later ones by
/// `cofactor / denominator`. For one term the three are a, b·q and b.
pub(crate) struct Split<T> {
    pub(crate) numerator: T,
    pub(crate) denominator: T,
    pub(crate) cofactor: T,
}

/// The ring that a series is summed in.
pub(crate) trait Products: Sync {
    type Value: Send;

    /// Three sums of products, which have factors in common.
    fn sums(&self, sums: [Sum<Self::Value>; 3], run: Run<'_>)
    -> Result<[Self::Value; 3], JobError>;
}

pub(crate) struct Series<'a, K, F> {
    pub(crate) ring: &'a K,
    /// The n-th term.
    pub(crate) term: F,
    /// Roughly the bits of the denominators of all the terms before n.
    pub(crate) bits_before: &'a (dyn Fn(u64) -> u128 + Sync),
}

/// The terms of a range that is not empty, exactly.
pub(crate) fn sum<K: Products>(
    series: &Series<K, impl Fn(u64, Run<'_>) -> Result<Split<K::Value>, JobError> + Sync>,
    Range { start, end }: Range<u64>,
    run: Run<'_>,
) -> Result<Split<K::Value>, JobError> {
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
    // The halves are of equal size, not of equal count.
    let is_in_first_half = |&n: &u64| (series.bits_before)(n + 1) <= before.midpoint(through);
    let middle = (start + 1..end - 1).find(|n| !is_in_first_half(n));
    let middle = middle.unwrap_or(end - 1);
    let levels = f64::from((end - start).ilog2());
    let merge_from = levels / (levels + 1.0);
    let [left, right] = schedule::halves(run.part(0.0, merge_from), limbs, &|half, run| {
        sum(series, [start..middle, middle..end][half].clone(), run)
    })?;
    let [numerator, denominator, cofactor] = series.ring.sums(
        [
            &[
                (&left.numerator, &right.denominator),
                (&left.cofactor, &right.numerator),
            ],
            &[(&left.denominator, &right.denominator)],
            &[(&left.cofactor, &right.cofactor)],
        ],
        run.part(merge_from, 1.0),
    )?;
    run.report(1.0)?;
    Ok(Split {
        numerator,
        denominator,
        cofactor,
    })
}
