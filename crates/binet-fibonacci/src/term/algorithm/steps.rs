//! Iterates over the bits of an index n from the highest down, and reports progress on the way. It
//! is the main loop of the algorithms that reach F(n) or L(n) by doubling the index at each step.

use binet_arith::JobError;
use binet_arith::internal::Run;

/// One step of an algorithm that doubles the index: the current index k becomes 2k + 1 if `odd` is
/// set, and otherwise 2k.
pub(super) struct Step<'a> {
    pub(super) odd: bool,
    /// The [`Run`] (progress, cancellation and memory limit) for the arithmetic of this one
    /// doubling of the index. It covers this step's fraction of the total progress.
    pub(super) run: Run<'a>,
}

/// Returns the steps that take an index from 0 to `n`, one for each bit of `n` from the highest
/// down. Each step doubles the index and adds that bit.
pub(super) fn steps(n: u64, run: Run<'_>) -> impl Iterator<Item = Result<Step<'_>, JobError>> {
    last_steps(n, u64::BITS - n.leading_zeros(), run)
}

/// Returns the `count` steps that take an index from `n >> count` to `n`. Each step doubles the
/// index and adds the next bit of `n`.
///
/// Progress is reported before each step, on the basis that a step costs as much as all earlier
/// steps together. An item is an error if the job has been cancelled.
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
