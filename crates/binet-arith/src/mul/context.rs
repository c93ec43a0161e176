//! What every long operation is done with.

use crate::limbs::Base;
use crate::platform::{Run, simd::Kernel};

/// Arithmetic in one base, within the memory and under the control of one run.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) base: Base,
    pub(crate) kernel: Kernel,
    pub(crate) run: Run<'a>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(base: Base, run: Run<'a>) -> Self {
        Self {
            base,
            kernel: Kernel::best().with_priority(run.priority),
            run,
        }
    }

    pub(crate) fn part(self, from: f64, to: f64) -> Self {
        Self {
            run: self.run.part(from, to),
            ..self
        }
    }
}
