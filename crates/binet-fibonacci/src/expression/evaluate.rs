//! Runs the steps twice. A rehearsal works out the short values and only sizes the long ones, so
//! that a fault or a want of memory is found before any long work.

use super::element::Element;
use super::machine::{Machine, Value};
use super::size::Size;
use super::steps::Step;
use crate::Error;
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Decimal, Job, Radix};

/// The value, and an admitted run for the work that follows it. `sequel` gives that work's need
/// from the size of the value.
pub(super) fn evaluate<'a, R: Radix>(
    steps: &[Step],
    job: &Job<'a>,
    sequel: impl Fn(Size) -> MemoryEstimate,
) -> Result<(Element<R>, Run<'a>), Error> {
    let mut rehearsal = Machine::new(None);
    let mut value = rehearsal.run(steps)?;
    rehearsal.foresee(value.bytes(), sequel(value.size().unwrap_or_default()));
    Run::admit(job, MemoryEstimate::bytes(rehearsal.least_memory))?;

    let mut machine = Machine::new(Some(*job));
    machine.foreseen_work = rehearsal.work.max(1.0);
    if !matches!(value, Value::Known(_)) {
        value = machine.run(steps)?;
    }
    let Value::Known(x) = value else {
        unreachable!("under a job every value is worked out");
    };
    let size = x.size();
    let run = Run::admit_with_held(job, size.memory::<R>().peak(), sequel(size))?;
    Ok((x, run.part(machine.fraction_done(), 1.0)))
}

/// The size of the value, if a rehearsal tells it.
pub(super) fn foreseen_size<R: Radix>(steps: &[Step]) -> Option<Size> {
    Machine::<R>::new(None).run(steps).ok()?.size()
}

/// A limit under which [`evaluate`] refuses no step, whatever cancels.
pub(super) fn sufficient_memory(
    steps: &[Step],
    sequel: impl Fn(Size) -> MemoryEstimate,
) -> Option<u128> {
    let mut rehearsal = Machine::<Decimal>::new(None);
    rehearsal.assumes_the_longest = true;
    let value = rehearsal.run(steps).ok()?;
    rehearsal.foresee(value.bytes(), sequel(value.size()?));
    Some(rehearsal.least_memory)
}
