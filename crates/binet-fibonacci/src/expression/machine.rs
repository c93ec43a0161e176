//! Runs the steps twice. A rehearsal works out the short values and only sizes the long ones, so
//! that a fault or a want of memory is found before any long work.

use super::Step;
use super::element::Element;
use super::error::Fault;
use super::size::{SHORT_BITS, Size};
use crate::Error;
use alloc::vec::Vec;
use binet_arith::platform::{Need, Run};
use binet_arith::{Decimal, Job, Radix};

/// An operation on short values holds at most this many times the memory of its result.
const SHORT_RESULTS: u128 = 8;

/// The value, and the run for what is to be done with it, whose need `sequel` gives.
pub(super) fn evaluate<'a, R: Radix>(
    steps: &[Step],
    job: &Job<'a>,
    sequel: impl Fn(Size) -> Need,
) -> Result<(Element<R>, Run<'a>), Error> {
    let mut rehearsal = Machine::new(None);
    let mut value = rehearsal.run(steps)?;
    rehearsal.foresee(value.bytes(), sequel(value.size().unwrap_or_default()));
    Run::admit(job, Need::bytes(rehearsal.least_memory))?;

    let mut machine = Machine::new(Some(*job));
    machine.foreseen_work = rehearsal.work.max(1.0);
    if !matches!(value, Value::Known(_)) {
        value = machine.run(steps)?;
    }
    let Value::Known(x) = value else {
        unreachable!("under a job every value is worked out");
    };
    let size = x.size();
    let run = Run::admit_beside(job, size.need::<R>().peak(), sequel(size))?;
    Ok((x, run.part(machine.share_done(), 1.0)))
}

/// The size of the value, if a rehearsal tells it.
pub(super) fn foreseen_size(steps: &[Step]) -> Option<Size> {
    Machine::<Decimal>::new(None).run(steps).ok()?.size()
}

/// Only a rehearsal has values that are not known.
#[derive(Clone)]
pub(super) enum Value<R: Radix> {
    Known(Element<R>),
    /// It has at least half this size, and is too long to be an index or an exponent.
    Long(Size),
    Unforeseen,
}

impl<R: Radix> Value<R> {
    fn of_size(size: Size) -> Self {
        if 2 * size.least >= size.longest().max(SHORT_BITS) {
            Self::Long(size)
        } else {
            Self::Unforeseen
        }
    }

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

    fn bytes(&self) -> u128 {
        self.size().map_or(0, |size| size.need::<R>().peak())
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

pub(super) struct Machine<'a, R: Radix> {
    /// There is none in a rehearsal.
    job: Option<Job<'a>>,
    stack: Vec<Value<R>>,
    stack_bytes: u128,
    column: usize,
    least_memory: u128,
    /// Work is measured by its scratch, which is good enough for a progress bar.
    work: f64,
    heaviest_step: f64,
    foreseen_work: f64,
}

impl<'a, R: Radix> Machine<'a, R> {
    fn new(job: Option<Job<'a>>) -> Self {
        Self {
            job,
            stack: Vec::new(),
            stack_bytes: 0,
            column: 1,
            least_memory: 0,
            work: 0.0,
            heaviest_step: 0.0,
            foreseen_work: 1.0,
        }
    }

    fn run(&mut self, steps: &[Step]) -> Outcome<R> {
        for step in steps {
            self.column = step.column;
            let value = self.perform(&step.action)?;
            self.push(value);
        }
        Ok(self.pop())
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

    /// Sizes an operation, and carries it out unless it is long and this is the rehearsal. `need`
    /// gets the sizes of the operands and of the result, and counts the result but not the operands.
    pub(super) fn apply<const N: usize>(
        &mut self,
        operands: [Value<R>; N],
        size: impl FnOnce([Size; N]) -> Size,
        need: impl FnOnce([Size; N], Size) -> Need,
        operation: impl FnOnce([Element<R>; N], Run<'_>) -> Result<Element<R>, Error>,
    ) -> Outcome<R> {
        let sizes = operands.each_ref().map(Value::size);
        if sizes.iter().any(Option::is_none) {
            self.work += self.heaviest_step;
            return Ok(Value::Unforeseen);
        }
        let sizes = sizes.map(Option::unwrap_or_default);
        let result = size(sizes);
        let need = match result.longest() {
            ..=SHORT_BITS => result.need::<R>() * SHORT_RESULTS,
            _ => need(sizes, result),
        };
        let held = self.stack_bytes + operands.iter().map(Value::bytes).sum::<u128>();
        let from = self.share_done();
        self.foresee(held, need);

        let known = operands.into_iter().filter_map(|operand| match operand {
            Value::Known(x) => Some(x),
            _ => None,
        });
        let Ok(known) = known.collect::<Vec<_>>().try_into() else {
            return Ok(Value::of_size(result));
        };
        let run = match &self.job {
            Some(job) => Run::admit_beside(job, held, need)?.part(from, self.share_done()),
            None if result.longest() <= SHORT_BITS => Run::UNLIMITED,
            None => return Ok(Value::of_size(result)),
        };
        operation(known, run).map(Value::Known)
    }

    fn foresee(&mut self, held: u128, need: Need) {
        self.least_memory = self.least_memory.max(held + need.least());
        // Scratch stands for products, and so counts four times as much as the numbers.
        let work = (need.peak() - need.numbers() / 4 * 3) as f64;
        self.work += work;
        self.heaviest_step = self.heaviest_step.max(work);
    }

    fn share_done(&self) -> f64 {
        self.work / self.foreseen_work
    }
}
