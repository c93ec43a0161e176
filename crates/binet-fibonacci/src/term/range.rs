//! Whole terms over a range of indices.

use super::{algorithm::auto, size};
use crate::{Algorithm, Error, Term};
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Int, Job, Number};
use core::mem;

impl Term {
    /// This term and those after it, up to the index `last`: one jump by the term's algorithm, and
    /// then an addition for each. The range is empty if `last` is below the term's index.
    ///
    /// # Errors
    ///
    /// [`Error::Job`]: at once if the longest terms cannot fit the job's memory, or when the jump
    /// is cancelled. [`Error::Negative`] if a `BigUint` is asked for and any of the terms is negative.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Term};
    ///
    /// let terms = Term::fibonacci(-2).through::<BigInt>(3, &Job::new())?;
    /// assert!(terms.eq([-1, 1, 0, 1, 1, 2].map(BigInt::from)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn through<T: Number>(
        self,
        last: i64,
        job: &Job<'_>,
    ) -> Result<impl Iterator<Item = T> + use<T>, Error> {
        let Self { sequence, n, .. } = self;
        // Below index 0 the signs alternate, so the first two terms show whether any is negative.
        T::try_from_word((n..=last).take(2).any(|n| sequence.is_negated(&n)), 1)?;
        /// Two terms are held with room to double, beside the one given out and its copy as a `T`.
        const HELD_TERMS: u128 = 6;
        let bytes =
            |n: i64| MemoryEstimate::limbs(size::limbs::<T::Radix>(n.unsigned_abs()) + 1).peak();
        let (jumping, beside) = match self.algorithm {
            Algorithm::Auto => (
                auto::pair_memory(size::limbs::<T::Radix>(n.unsigned_abs())),
                0,
            ),
            algorithm => (
                algorithm.memory::<T::Radix>(sequence, n.unsigned_abs() + 1),
                bytes(n),
            ),
        };
        let stepping = HELD_TERMS * bytes(n).max(bytes(last));
        job.check_memory(stepping.max(jumping.least() + beside))?;
        let (mut this, mut previous): (Int<T::Radix>, _) = match self.algorithm {
            Algorithm::Auto => sequence.pair(n, job)?,
            algorithm => {
                let run = Run::admit_with_held(job, beside, jumping)?;
                let at = |n: i64, run| {
                    let magnitude = algorithm.run(sequence, n.unsigned_abs(), run);
                    magnitude.map(|magnitude| sequence.with_sign(&n, magnitude))
                };
                let this = at(n, run.part(0.0, 0.5))?;
                (this, at(n.saturating_sub(1), run.part(0.5, 1.0))?)
            }
        };
        Ok((n..=last).map(move |_| {
            let after = &this + mem::take(&mut previous);
            previous = mem::replace(&mut this, after);
            T::try_from_int(previous.clone()).expect("the signs were checked")
        }))
    }
}
