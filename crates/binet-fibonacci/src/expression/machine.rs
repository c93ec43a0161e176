//! The stack machine that evaluates an expression.
//!
//! For each operation it bounds the length of the result, estimates the memory, checks that against
//! the job's limit, and only then computes. A machine with no job does a *dry run*: it computes
//! only short results, and keeps just the bounds for long ones.

use super::bounds::{LengthBounds, SHORT_BITS};
use super::element::Element;
use crate::error::{Error, Fault};
use alloc::vec::Vec;
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Job, Radix};

/// The memory allowed for an operation with a short result (at most [`SHORT_BITS`] bits), in
/// multiples of the memory that holds the result.
const SHORT_MEMORY_FACTOR: u128 = 8;

/// A value on the stack of the machine that evaluates an expression. It is always `Known`, except
/// in a dry run, which skips long computations in order to estimate memory quickly.
#[derive(Clone)]
pub(super) enum Value<R: Radix> {
    Known(Element<R>),
    /// A value that was skipped in the pass that only estimates memory, but whose length is
    /// bounded. It has at least half as many bits as the upper bound, unless that pass was told to
    /// assume that no long numbers cancel. It is treated as too long to be an index or an exponent.
    Long(LengthBounds),
    /// A value that was skipped in the pass that only estimates memory, and whose length is
    /// unknown. That happens where long numbers may have cancelled, as in `F(1e8) - F(1e8)`.
    Unknown,
}

impl<R: Radix> Value<R> {
    pub(super) fn known(&self) -> Option<&Element<R>> {
        match self {
            Self::Known(x) => Some(x),
            _ => None,
        }
    }

    pub(super) fn bounds(&self) -> Option<LengthBounds> {
        match self {
            Self::Known(x) => Some(x.bounds()),
            Self::Long(bounds) => Some(*bounds),
            Self::Unknown => None,
        }
    }

    pub(super) fn bytes(&self) -> u128 {
        self.bounds()
            .map_or(0, |bounds| bounds.memory::<R>().peak())
    }

    /// Applies `operation` to this value if it has been computed, and returns a placeholder for a
    /// skipped value unchanged. `operation` must not change the value's length, and must need no
    /// memory.
    pub(super) fn map(self, operation: fn(Element<R>) -> Element<R>) -> Self {
        match self {
            Self::Known(x) => Self::Known(operation(x)),
            other => other,
        }
    }
}

pub(super) type Outcome<R> = Result<Value<R>, Error>;

type Operation<'a, R, const N: usize> =
    dyn Fn([Element<R>; N], Run<'_>) -> Result<Element<R>, Error> + 'a;

/// The stack machine that evaluates an expression, and adds up the memory and work of its steps.
pub(super) struct Machine<'a, R: Radix> {
    /// The limits and callbacks of the evaluation. `None` makes this a dry run, which computes only
    /// short values and estimates the memory for the rest.
    job: Option<Job<'a>>,
    stack: Vec<Value<R>>,
    stack_bytes: u128,
    /// The position, in the expression's text, of the operation that is being evaluated. It is used
    /// in error messages.
    pub(super) column: usize,
    /// The smallest memory limit, in bytes, under which all the operations evaluated so far can
    /// run.
    pub(super) least_memory: u128,
    /// An estimate of the work in the operations evaluated so far, for reporting progress. It is a
    /// weighted count of the bytes of memory that they use, which is accurate enough for a progress
    /// bar.
    pub(super) work: f64,
    /// The largest estimated work of any one operation evaluated so far. For reporting progress, it
    /// stands in for the work of an operation whose operands have unknown lengths.
    heaviest_step: f64,
    /// The total work of the whole evaluation, as the earlier pass that estimates memory predicted
    /// it. Progress is reported as the work done so far, `self.work`, divided by this total.
    pub(super) predicted_work: f64,
    /// Whether a dry run (the pass that only estimates memory) assumes that each value it skips is
    /// as long as it can be, as if no long numbers cancelled. The memory estimate is then enough in
    /// every case.
    pub(super) assumes_the_longest: bool,
}

impl<'a, R: Radix> Machine<'a, R> {
    pub(super) fn new(job: Option<Job<'a>>) -> Self {
        Self {
            job,
            stack: Vec::new(),
            stack_bytes: 0,
            column: 1,
            least_memory: 0,
            work: 0.0,
            heaviest_step: 0.0,
            predicted_work: 1.0,
            assumes_the_longest: false,
        }
    }

    pub(super) fn push(&mut self, value: Value<R>) {
        self.stack_bytes += value.bytes();
        self.stack.push(value);
    }

    pub(super) fn pop(&mut self) -> Value<R> {
        let value = self.stack.pop().expect("operands precede their operation");
        self.stack_bytes -= value.bytes();
        value
    }

    pub(super) fn fault(&self, fault: Fault) -> Error {
        fault.at(self.column).into()
    }

    /// Estimates the memory for one operation on `operands`, checks it against the job's limit, and
    /// calls `operation` to compute the result. A dry run (the pass that only estimates memory)
    /// does not call `operation` if the result may be long or an operand was not computed.
    ///
    /// `bounds` maps the length bounds of the operands to those of the result. `memory` takes both,
    /// and returns an estimate that includes the result but not the operands.
    pub(super) fn apply<const N: usize>(
        &mut self,
        operands: [Value<R>; N],
        bounds: impl Fn([LengthBounds; N]) -> LengthBounds,
        memory: impl Fn([LengthBounds; N], LengthBounds) -> MemoryEstimate,
        operation: impl Fn([Element<R>; N], Run<'_>) -> Result<Element<R>, Error>,
    ) -> Outcome<R> {
        self.apply_any(operands, &bounds, &memory, &operation)
    }

    /// Checks the memory for one operation on `operands` and then computes it, unless this pass
    /// only estimates memory and skips it. [`apply`](Self::apply) forwards its closures here as
    /// trait objects, so that this code is not compiled again for each operation.
    fn apply_any<const N: usize>(
        &mut self,
        operands: [Value<R>; N],
        bounds: &dyn Fn([LengthBounds; N]) -> LengthBounds,
        memory: &dyn Fn([LengthBounds; N], LengthBounds) -> MemoryEstimate,
        operation: &Operation<'_, R, N>,
    ) -> Outcome<R> {
        let operand_bounds = operands.each_ref().map(Value::bounds);
        if operand_bounds.iter().any(Option::is_none) {
            self.work += self.heaviest_step;
            return Ok(Value::Unknown);
        }
        let operand_bounds = operand_bounds.map(Option::unwrap_or_default);
        let result = bounds(operand_bounds);
        let memory = match result.longest() {
            ..=SHORT_BITS => result.memory::<R>() * SHORT_MEMORY_FACTOR,
            _ => memory(operand_bounds, result),
        };
        let held = self.stack_bytes + operands.iter().map(Value::bytes).sum::<u128>();
        let from = self.fraction_done();
        self.count_step(held, memory);

        let known = operands.into_iter().filter_map(|operand| match operand {
            Value::Known(x) => Some(x),
            _ => None,
        });
        let Ok(known) = known.collect::<Vec<_>>().try_into() else {
            return Ok(self.skipped(result));
        };
        let run = match &self.job {
            Some(job) => Run::admit_with_held(job, held, memory)?.part(from, self.fraction_done()),
            None if result.longest() <= SHORT_BITS => Run::UNLIMITED,
            None => return Ok(self.skipped(result)),
        };
        operation(known, run).map(Value::Known)
    }

    /// Returns the placeholder for a result that is skipped in the pass that only estimates memory.
    ///
    /// The placeholder keeps `bounds` if they fix the result's length within a factor of 2 and
    /// prove that it has at least [`SHORT_BITS`]/2 bits, or if the machine assumes that no long
    /// numbers cancel. Otherwise the length counts as unknown.
    fn skipped(&self, bounds: LengthBounds) -> Value<R> {
        if self.assumes_the_longest || 2 * bounds.least >= bounds.longest().max(SHORT_BITS) {
            Value::Long(bounds)
        } else {
            Value::Unknown
        }
    }

    /// Adds one operation to the machine's running estimates of peak memory and total work. The
    /// operation needs `memory` in addition to the `held` bytes that are already in use.
    pub(super) fn count_step(&mut self, held: u128, memory: MemoryEstimate) {
        self.least_memory = self.least_memory.max(held + memory.least());
        // Scratch memory is a sign of products, which are slow. So a byte of it counts four times
        // as much as a byte of the numbers.
        let work = (memory.peak() - memory.numbers() / 4 * 3) as f64;
        self.work += work;
        self.heaviest_step = self.heaviest_step.max(work);
    }

    pub(super) fn fraction_done(&self) -> f64 {
        self.work / self.predicted_work
    }
}
