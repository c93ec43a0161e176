//! Calls the code, or the memory estimate, of the method that a [`Method`] names.
//!
//! The functions that reach the methods are generic or `#[inline]`, so a program compiles only the
//! ones that it calls, in the radix that it needs. The methods with much code are never inlined
//! here. That keeps these functions short enough for the linker to drop the methods that a program
//! does not choose.

use crate::methods::precision::Precision;
use crate::methods::series::{self, Plan};
use crate::methods::{direct, gosper, lambert};
use crate::names::sum::Target;
use crate::{Error, Method};
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Int, Job, Radix};

impl Method {
    /// Returns an error if this method cannot compute `target`.
    pub(crate) fn check(self, target: Target) -> Result<(), Error> {
        match (self, target) {
            (method, Target::Sum(sum)) if !method.applies_to(sum) => {
                Err(Error::WrongMethod { method, sum })
            }
            (Self::Gosper | Self::Direct, Target::Lambert(_)) => {
                Err(Error::WrongMethodForLambertSeries { method: self })
            }
            _ => Ok(()),
        }
    }

    /// Returns the memory estimate for computing `target` to `limbs` limbs after the point.
    pub(crate) fn memory(self, target: Target, limbs: u128, job: &Job<'_>) -> MemoryEstimate {
        match self {
            Self::Series => series::memory(limbs, job),
            Self::Gosper => gosper::memory(limbs),
            Self::Lambert => lambert::memory(target, limbs),
            Self::Direct => direct::memory(limbs),
        }
    }

    /// Computes the constant `target` by this method, in fixed point with `limbs` limbs after the
    /// point. The error is less than [`ERROR`](crate::results::certify::ERROR) units in the last
    /// place. It first checks the memory estimate against the limit of `job`. The progress that it
    /// reports rises from 0 to `progress_end`.
    pub(crate) fn approximate<R: Radix>(
        self,
        target: Target,
        limbs: u128,
        job: &Job<'_>,
        progress_end: f64,
    ) -> Result<Int<R>, Error> {
        self.check(target)?;
        let memory = self.memory(target, limbs, job);
        let run = Run::admit(job, memory)?.part(0.0, progress_end);
        let precision = Precision::new(limbs)?;
        let value = match (self, target) {
            (Self::Series, _) => series::sum(target, Plan::within(precision, memory), None, run),
            (Self::Gosper, _) => gosper::approximate(precision, run),
            (Self::Lambert, _) => lambert::approximate(target, precision, run),
            (Self::Direct, Target::Sum(sum)) => direct::approximate(sum, precision, run),
            (Self::Direct, Target::Lambert(_)) => unreachable!("`check` refuses this"),
        }?;
        run.report(1.0)?;
        Ok(value)
    }
}
