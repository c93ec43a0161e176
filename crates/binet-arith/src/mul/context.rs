//! Defines [`Context`], which holds the settings that every operation on long numbers needs.

use crate::limbs::Base;
use crate::platform::{Run, simd::Kernel};

/// The settings for arithmetic on long numbers: the base of their limbs, the instruction set that
/// FFTs and NTTs use, and the job's [`Run`] (progress, cancellation and memory limit).
/// Multiplication, division and the other algorithms are methods of this type.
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

    /// Returns a copy of these arithmetic settings for one step of a computation. As the step's
    /// progress goes from 0 to 1, the progress that is reported for the computation goes from
    /// `from` to `to`.
    pub(crate) fn part(self, from: f64, to: f64) -> Self {
        Self {
            run: self.run.part(from, to),
            ..self
        }
    }
}
