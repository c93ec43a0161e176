//! [`Term::through`], which iterates over the Fibonacci or Lucas numbers in a range of indices.

use super::{algorithm::auto, size};
use crate::{Algorithm, Error, Term};
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Int, Job, Number};
use core::mem;

impl Term {
    /// Returns an iterator over the terms from this one up to and including the index `last`. It is
    /// empty if `last` is below this term's index.
    ///
    /// The chosen algorithm computes the two terms to start from. Each further term costs one
    /// addition.
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the longest terms cannot fit the job's memory limit, which is checked
    /// before any work, or if the job is cancelled while the two starting terms are computed.
    /// [`Error::Negative`] if `T` is `BigUint` and any of the terms is negative.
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
        /// The memory that the iterator holds, in multiples of the longest Fibonacci or Lucas
        /// number in the range. It stores two numbers, whose buffers may have doubled as they grew.
        /// The number that it yields, and that number's copy in the caller's type, add two more.
        const HELD_TERMS: u128 = 6;
        let bytes =
            |n: i64| MemoryEstimate::limbs(size::limbs::<T::Radix>(n.unsigned_abs()) + 1).peak();
        // The memory estimate for computing the starting terms, and the bytes that are held in
        // addition. An algorithm other than `Auto` holds the first term while it computes the
        // second.
        let (jumping, held) = match self.algorithm {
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
        job.check_memory(stepping.max(jumping.least() + held))?;
        let (mut this, mut previous): (Int<T::Radix>, _) = match self.algorithm {
            Algorithm::Auto => sequence.pair(n, job)?,
            algorithm => {
                let run = Run::admit_with_held(job, held, jumping)?;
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
