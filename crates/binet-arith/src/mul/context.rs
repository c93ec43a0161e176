//! Defines [`Context`], which holds the settings that every operation on long numbers needs.

use crate::limbs::Base;
use crate::platform::{Run, simd::Kernel};

/// The settings for arithmetic on long numbers: the `base` of their limbs, the `kernel` (the
/// instruction set that transforms use), and the `run`, which limits memory, reports progress and
/// can cancel. Multiplication, division and the other algorithms are methods of this type.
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

    /// Returns the context for one step of the work, which covers the progress from the fraction
    /// `from` to the fraction `to` of this context's range.
    pub(crate) fn part(self, from: f64, to: f64) -> Self {
        Self {
            run: self.run.part(from, to),
            ..self
        }
    }
}
