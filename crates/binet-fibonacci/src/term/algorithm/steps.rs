//! The walk over an index's bits that the fast algorithms share.

use binet_arith::JobError;
use binet_arith::internal::Run;

/// One doubling of the index: k becomes 2k, or 2k + 1 if `odd`.
pub(super) struct Step<'a> {
    pub(super) odd: bool,
    /// This step's share of the progress.
    pub(super) run: Run<'a>,
}

/// The steps from 0 to n.
pub(super) fn steps(n: u64, run: Run<'_>) -> impl Iterator<Item = Result<Step<'_>, JobError>> {
    last_steps(n, u64::BITS - n.leading_zeros(), run)
}

/// The steps from `n >> count` to n. Each costs as much as all before it, and starts by reporting
/// progress, which notices a cancellation.
pub(super) fn last_steps(
    n: u64,
    count: u32,
    run: Run<'_>,
) -> impl Iterator<Item = Result<Step<'_>, JobError>> {
    (0..count).rev().map(move |bit| {
        let end = 1.0 / (1u64 << bit) as f64;
        run.report(end / 2.0)?;
        Ok(Step {
            odd: (n >> bit) & 1 == 1,
            run: run.part(end / 2.0, end),
        })
    })
}
