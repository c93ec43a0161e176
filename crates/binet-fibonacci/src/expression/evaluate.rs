//! Evaluates an expression in two passes over its steps.
//!
//! The first pass is a dry run. It computes the short values, and only bounds the lengths of the
//! long ones. So an invalid step or a lack of memory is usually found before any long work. The
//! second pass computes everything, and is skipped if the dry run already found the value.

use super::bounds::LengthBounds;
use super::element::Element;
use super::machine::{Machine, Value};
use super::steps::Step;
use crate::Error;
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Decimal, Job, Radix};

/// Evaluates the instructions `steps` under the limits of `job`. Returns the value, and a [`Run`]
/// (progress, cancellation and memory limit) for what the caller does with the value next, such as
/// computing its decimal places.
///
/// `follow_up_memory` returns the memory estimate for that next work, given bounds on the length of
/// the value. It is checked against the job's limit too.
pub(super) fn evaluate<'a, R: Radix>(
    steps: &[Step],
    job: &Job<'a>,
    follow_up_memory: impl Fn(LengthBounds) -> MemoryEstimate,
) -> Result<(Element<R>, Run<'a>), Error> {
    let mut dry_run = Machine::new(None);
    let mut value = dry_run.run(steps)?;
    dry_run.count_step(
        value.bytes(),
        follow_up_memory(value.bounds().unwrap_or_default()),
    );
    Run::admit(job, MemoryEstimate::bytes(dry_run.least_memory))?;

    let mut machine = Machine::new(Some(*job));
    machine.predicted_work = dry_run.work.max(1.0);
    if !matches!(value, Value::Known(_)) {
        value = machine.run(steps)?;
    }
    let Value::Known(x) = value else {
        unreachable!("under a job every value is worked out");
    };
    let bounds = x.bounds();
    let run = Run::admit_with_held(job, bounds.memory::<R>().peak(), follow_up_memory(bounds))?;
    Ok((x, run.part(machine.fraction_done(), 1.0)))
}

/// Returns bounds on the length of the value of the expression whose instructions are `steps`,
/// without doing any long computation. Returns `None` if a step is invalid, or if the length cannot
/// be known without such a computation.
pub(super) fn predicted_bounds<R: Radix>(steps: &[Step]) -> Option<LengthBounds> {
    Machine::<R>::new(None).run(steps).ok()?.bounds()
}

/// Returns a memory limit, in bytes, that is enough to evaluate the instructions `steps` in
/// decimal. It assumes that every intermediate value is as long as it can be, although a
/// subtraction may make one shorter. Returns `None` if a step is invalid, or if the length of a
/// value cannot be bounded.
///
/// The limit also covers what the caller does with the value next. `follow_up_memory` returns the
/// memory estimate for that work, given bounds on the length of the value.
pub(super) fn sufficient_memory(
    steps: &[Step],
    follow_up_memory: impl Fn(LengthBounds) -> MemoryEstimate,
) -> Option<u128> {
    let mut dry_run = Machine::<Decimal>::new(None);
    dry_run.assumes_the_longest = true;
    let value = dry_run.run(steps).ok()?;
    dry_run.count_step(value.bytes(), follow_up_memory(value.bounds()?));
    Some(dry_run.least_memory)
}
