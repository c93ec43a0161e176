//! Iterates over the terms of a recurrence under a modulus. If it has k coefficients and more than
//! k start values, all but the last k of those are returned as they stand. The next k terms are
//! computed directly, by a [`Jump`]. [`Blocks`] then computes the later ones in blocks of
//! consecutive terms, with two polynomial products for each.

use super::jump::{Jump, on_one_thread};
use crate::error::{Error, or_panic};
use crate::recurrence::{Recurrence, estimate::list_memory, methods::series};
use alloc::vec::Vec;
use binet_arith::internal::{
    Coefficients, Integers, MemoryEstimate, ResidueShape, Ring, Run, Words,
};
use binet_arith::{Binary, Job, JobError};
use core::cmp::min_by_key;
use core::iter::FusedIterator;
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

/// The least number of terms of a recurrence that an iterator computes at a time, if the modulus
/// fits a word. Fewer terms would not repay the cost of setting up the polynomial products that
/// compute them.
const SHORTEST_BLOCK_OF_WORDS: usize = 128;

/// An upper bound on the number of residues that an iterator over a recurrence holds at one time,
/// as a multiple of the number of terms that it computes at once (a block). It covers both creating
/// and advancing the iterator.
const HELD_BLOCKS: u128 = 10;

impl Recurrence {
    /// Returns an endless iterator over the terms from index `n` on modulo `modulus`, each in
    /// 0..`modulus`.
    ///
    /// Creating the iterator costs a few times as much as [`modulo`](Self::modulo). `job` applies
    /// only to that work, but the memory that is checked against its limit is also enough for
    /// iterating. For a recurrence with k [`coefficients`](Self::coefficients), every k terms cost
    /// two products of numbers that are k times as long as `modulus`.
    ///
    /// # Errors
    ///
    /// The errors of [`modulo`](Self::modulo), for any of the terms from `n` on.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::*}; }
    /// use binet::{BigInt, BigUint, Job, Recurrence};
    /// let tribonacci = Recurrence::try_new([1, 1, 1], [0, 0, 1])?;
    /// let (n, modulus) = (BigInt::from(10).pow(18), BigUint::from(1_000_000_007u32));
    /// let mut residues = tribonacci.iter_modulo_from(&n, &modulus, &Job::new())?;
    /// assert_eq!(residues.next(), Some(913_728_402u32.into()));
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn iter_modulo_from(
        &self,
        n: &BigInt,
        modulus: &BigUint,
        job: &Job<'_>,
    ) -> Result<RecurrenceResidues, Error> {
        Ok(RecurrenceResidues(match modulus.to_u64() {
            Some(word) => AnyBlocks::Words(self.blocks_of_words(n, word, job)?),
            None => {
                let ring = |run: Run<'_>| Integers::modulo(modulus.into(), run);
                let len = self.coefficients.len();
                AnyBlocks::Long(Blocks::new(self, n, modulus, len, ring, job)?)
            }
        }))
    }

    /// Returns an endless iterator over the terms from index `n` on modulo `modulus`, each in
    /// 0..`modulus`. It is [`iter_modulo_from`](Self::iter_modulo_from) for machine integers. For a
    /// recurrence of low order, each term takes a few nanoseconds.
    ///
    /// # Errors
    ///
    /// The errors of [`modulo`](Self::modulo), for any of the terms from `n` on.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence};
    /// let pell = Recurrence::new([2, 1], [0, 1]);
    /// let last_digits = pell.iter_modulo_u64_from(0, 10, &Job::new())?;
    /// assert!(last_digits.take(7).eq([0, 1, 2, 5, 2, 9, 0]));
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn iter_modulo_u64_from(
        &self,
        n: i128,
        modulus: u64,
        job: &Job<'_>,
    ) -> Result<RecurrenceResiduesU64, Error> {
        self.blocks_of_words(&n.into(), modulus, job)
            .map(RecurrenceResiduesU64)
    }

    #[inline]
    fn blocks_of_words(
        &self,
        n: &BigInt,
        modulus: u64,
        job: &Job<'_>,
    ) -> Result<Blocks<Words>, Error> {
        let ring = Words::new(NonZeroU64::new(modulus).ok_or(Error::ZeroModulus)?);
        let len = self.coefficients.len().max(SHORTEST_BLOCK_OF_WORDS);
        Blocks::new(self, n, &modulus.into(), len, |_| Ok(ring), job)
    }
}

/// An endless iterator over the terms of a recurrence under a modulus, returned by
/// [`Recurrence::iter_modulo_from`].
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
/// use binet::{Job, Recurrence, RecurrenceResidues, Sequence};
/// let fibonacci = Recurrence::from(Sequence::Fibonacci);
/// let digits: RecurrenceResidues = fibonacci.iter_modulo_from(&5.into(), &10u8.into(), &Job::new())?;
/// assert!(digits.take(4).eq([5u8, 8, 3, 1].map(Into::into)));
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct RecurrenceResidues(AnyBlocks);

impl Iterator for RecurrenceResidues {
    type Item = BigUint;

    fn next(&mut self) -> Option<BigUint> {
        Some(match &mut self.0 {
            AnyBlocks::Words(blocks) => blocks.next().into(),
            AnyBlocks::Long(blocks) => {
                let residue = blocks.next();
                blocks.ring.integer(&residue).into_parts().1
            }
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl FusedIterator for RecurrenceResidues {}

/// An endless iterator over the terms of a recurrence under a `u64` modulus, returned by
/// [`Recurrence::iter_modulo_u64_from`].
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
/// use binet::{Job, Recurrence, RecurrenceResiduesU64, Sequence};
/// let fibonacci = Recurrence::from(Sequence::Fibonacci);
/// let mut digits: RecurrenceResiduesU64 = fibonacci.iter_modulo_u64_from(7, 10, &Job::new())?;
/// assert_eq!(digits.next(), Some(3));
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct RecurrenceResiduesU64(Blocks<Words>);

impl Iterator for RecurrenceResiduesU64 {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        Some(self.0.next())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl FusedIterator for RecurrenceResiduesU64 {}

/// Estimates the memory for creating an iterator over the terms of a recurrence under a modulus,
/// and for then computing those terms `len` at a time. `shape` is the bit length of the modulus.
pub(super) fn blocks_memory(shape: ResidueShape, len: usize) -> MemoryEstimate {
    // At order k ≤ `len`, the longest product multiplies k coefficients by 2k coefficients.
    let slots = shape.slot_limbs(3 * len as u128 + 1);
    shape.list_memory(HELD_BLOCKS * len as u128)
        + MemoryEstimate::limbs(slots)
        + MemoryEstimate::products(slots, 2, 1)
}

#[derive(Clone, Debug)]
enum AnyBlocks {
    Words(Blocks<Words>),
    Long(Blocks<Integers<Binary>>),
}

/// The state of an iterator over the terms of a recurrence under a modulus. It computes a block of
/// consecutive terms at a time, by polynomial products.
#[derive(Clone, Debug)]
struct Blocks<K: Coefficients> {
    ring: K,
    denominator: Vec<K::Value>,
    /// The first coefficients of the power series 1/Q, where Q is the denominator of the
    /// recurrence's generating function. There is one for each term that the iterator computes at a
    /// time.
    reciprocal: Vec<K::Value>,
    /// The consecutive terms of the recurrence that were computed last, and that the iterator is
    /// now returning one by one. Their number is at least that of the coefficients.
    terms: Vec<K::Value>,
    /// The number of terms that the iterator has already returned from its current block of
    /// computed terms, the field `terms`.
    seen: usize,
    /// The bytes of scratch memory that one polynomial product may use when the iterator computes
    /// more terms. It comes from the memory limit of the job that created the iterator.
    scratch: u128,
}

impl<K: Coefficients + Send> Blocks<K> {
    /// Creates an iterator over the terms of `recurrence` modulo `modulus`, from index `n` on. It
    /// computes the first terms now, and will compute the later ones `len` at a time. The closure
    /// `ring` builds the ring of residues, and is called only after the memory limit of `job` has
    /// been checked.
    fn new(
        recurrence: &Recurrence,
        n: &BigInt,
        modulus: &BigUint,
        len: usize,
        ring: impl FnOnce(Run<'_>) -> Result<K, JobError> + Send,
        job: &Job<'_>,
    ) -> Result<Self, Error> {
        let jump = Jump::admit(recurrence, n, modulus, job, |shape, extra| {
            // A residue is no longer than the modulus, and no longer than the number itself.
            let residues = [shape.list_memory(extra.len() as u128), list_memory(extra)];
            blocks_memory(shape, len) + min_by_key(residues[0], residues[1], |all| all.peak()) * 2
        })?;
        on_one_thread(modulus, recurrence.coefficients.len(), || {
            let (ring, run) = (ring(jump.run)?, jump.run);
            let computed = jump.terms(&ring, recurrence.coefficients.len())?;
            let mut terms = ring.elements(jump.split.extra, run)?;
            terms.reserve_exact(computed.len());
            terms.extend(computed);
            let denominator =
                series::denominator(&ring, ring.elements(&recurrence.coefficients, run)?);
            let reciprocal = series::reciprocal(&ring, &denominator, len, run)?;
            run.report(1.0)?;
            Ok(Self {
                ring,
                denominator,
                reciprocal,
                terms,
                seen: 0,
                scratch: run.scratch(),
            })
        })
    }

    #[inline]
    fn next(&mut self) -> K::Value {
        if self.seen == self.terms.len() {
            or_panic(self.advance());
        }
        self.seen += 1;
        self.terms[self.seen - 1].clone()
    }

    /// Computes the next block of consecutive terms of the recurrence, which replaces the current
    /// block in `self.terms`.
    #[inline(never)]
    fn advance(&mut self) -> Result<(), Error> {
        let (ring, order) = (&self.ring, self.denominator.len() - 1);
        let run = Run::UNLIMITED.with_scratch(self.scratch);
        let last = &self.terms[self.terms.len() - order..];
        let numerator = series::numerator_after(ring, last, &self.denominator, order, run)?;
        self.terms = ring.product(&numerator, &self.reciprocal, 0..self.reciprocal.len(), run)?;
        self.seen = 0;
        Ok(())
    }
}
