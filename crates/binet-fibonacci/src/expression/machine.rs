//! The stack machine that sizes each operation, and carries it out under the job's limit.

use super::element::Element;
use super::size::{SHORT_BITS, Size};
use crate::error::{Error, Fault};
use alloc::vec::Vec;
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Job, Radix};

/// An operation on short values holds at most this many times the memory of its result.
const SHORT_RESULTS: u128 = 8;

/// A value on the stack. Only a rehearsal, which skips long work, has values that are not known.
#[derive(Clone)]
pub(super) enum Value<R: Radix> {
    Known(Element<R>),
    /// The value has at least half this size, and is too long to be an index or an exponent.
    Long(Size),
    /// Long numbers may have cancelled, so nothing is known of the value.
    Unforeseen,
}

impl<R: Radix> Value<R> {
    pub(super) fn known(&self) -> Option<&Element<R>> {
        match self {
            Self::Known(x) => Some(x),
            _ => None,
        }
    }

    pub(super) fn size(&self) -> Option<Size> {
        match self {
            Self::Known(x) => Some(x.size()),
            Self::Long(size) => Some(*size),
            Self::Unforeseen => None,
        }
    }

    pub(super) fn bytes(&self) -> u128 {
        self.size().map_or(0, |size| size.memory::<R>().peak())
    }

    /// Applies an operation that keeps the size, and needs no memory.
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

pub(super) struct Machine<'a, R: Radix> {
    /// A rehearsal has no job.
    job: Option<Job<'a>>,
    stack: Vec<Value<R>>,
    stack_bytes: u128,
    /// The column of the current step, for errors.
    pub(super) column: usize,
    /// The least limit that the steps so far allow.
    pub(super) least_memory: u128,
    /// Work is measured by its scratch, which is good enough for a progress bar.
    pub(super) work: f64,
    heaviest_step: f64,
    pub(super) foreseen_work: f64,
    /// Whether a rehearsal takes each value to be as long as it can be, as if nothing cancelled.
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
            foreseen_work: 1.0,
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

    /// Sizes an operation, and carries it out unless it is long and this is the rehearsal. `memory`
    /// gets the sizes of the operands and of the result, and counts the result but not the operands.
    pub(super) fn apply<const N: usize>(
        &mut self,
        operands: [Value<R>; N],
        size: impl Fn([Size; N]) -> Size,
        memory: impl Fn([Size; N], Size) -> MemoryEstimate,
        operation: impl Fn([Element<R>; N], Run<'_>) -> Result<Element<R>, Error>,
    ) -> Outcome<R> {
        self.apply_any(operands, &size, &memory, &operation)
    }

    /// The body of [`apply`](Self::apply), compiled once for all operations.
    fn apply_any<const N: usize>(
        &mut self,
        operands: [Value<R>; N],
        size: &dyn Fn([Size; N]) -> Size,
        memory: &dyn Fn([Size; N], Size) -> MemoryEstimate,
        operation: &Operation<'_, R, N>,
    ) -> Outcome<R> {
        let sizes = operands.each_ref().map(Value::size);
        if sizes.iter().any(Option::is_none) {
            self.work += self.heaviest_step;
            return Ok(Value::Unforeseen);
        }
        let sizes = sizes.map(Option::unwrap_or_default);
        let result = size(sizes);
        let memory = match result.longest() {
            ..=SHORT_BITS => result.memory::<R>() * SHORT_RESULTS,
            _ => memory(sizes, result),
        };
        let held = self.stack_bytes + operands.iter().map(Value::bytes).sum::<u128>();
        let from = self.fraction_done();
        self.foresee(held, memory);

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

    /// The result of an operation that a rehearsal leaves out.
    fn skipped(&self, size: Size) -> Value<R> {
        if self.assumes_the_longest || 2 * size.least >= size.longest().max(SHORT_BITS) {
            Value::Long(size)
        } else {
            Value::Unforeseen
        }
    }

    pub(super) fn foresee(&mut self, held: u128, memory: MemoryEstimate) {
        self.least_memory = self.least_memory.max(held + memory.least());
        // Scratch stands for products, and so counts four times as much as the numbers.
        let work = (memory.peak() - memory.numbers() / 4 * 3) as f64;
        self.work += work;
        self.heaviest_step = self.heaviest_step.max(work);
    }

    pub(super) fn fraction_done(&self) -> f64 {
        self.work / self.foreseen_work
    }
}
