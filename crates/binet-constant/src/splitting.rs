//! Binary splitting of Σ a(n)/(b(n)·q(first)···q(n)), in the form of Haible and Papanikolaou.

use crate::precision::limbs_holding;
use crate::schedule;
use binet_arith::JobError;
use binet_arith::platform::Run;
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

/// The numbers that a series is summed in.
pub(crate) trait Value: Send + Sized {
    /// Three sums of products, which have factors in common.
    fn sums(sums: [&[(&Self, &Self)]; 3], run: Run<'_>) -> Result<[Self; 3], JobError>;
}

pub(crate) struct Series<F> {
    /// The n-th term.
    pub(crate) term: F,
    /// Its denominator is about φ^(growth·n).
    pub(crate) growth: u64,
}

/// The terms of a range that is not empty, exactly.
pub(crate) fn sum<T: Value>(
    series: &Series<impl Fn(u64) -> Split<T> + Sync>,
    Range { start, end }: Range<u64>,
    run: Run<'_>,
) -> Result<Split<T>, JobError> {
    if end - start == 1 {
        return Ok((series.term)(start));
    }
    let limbs = limbs_holding((series.growth * (end * end - start * start) / 2).into());
    let run = if limbs < REPORTED_LIMBS {
        run.silent()
    } else {
        run
    };
    // Halves of equal size, not of equal count.
    let middle = (start * start)
        .midpoint(end * end)
        .isqrt()
        .clamp(start + 1, end - 1);
    let levels = f64::from((end - start).ilog2());
    let merge_from = levels / (levels + 1.0);
    let [left, right] = schedule::halves(run.part(0.0, merge_from), limbs, &|half, run| {
        sum(
            series,
            if half == 0 {
                start..middle
            } else {
                middle..end
            },
            run,
        )
    })?;
    let [numerator, denominator, cofactor] = T::sums(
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
