//! Consecutive terms under a modulus: one jump, then blocks of terms.

use super::jump::Jump;
use crate::error::{Error, or_panic};
use crate::recurrence::{Recurrence, methods::series};
use alloc::vec::Vec;
use binet_arith::modular::{Integers, Words};
use binet_arith::platform::{Need, Run};
use binet_arith::{Binary, Job, polynomial::Coefficients};
use core::iter::FusedIterator;
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

/// At a low order, a block of words is this long, so that its products are worth setting up.
const SHORTEST_BLOCK_OF_WORDS: usize = 32;

/// The jump and the blocks hold at most this many blocks of residues.
const HELD_BLOCKS: u128 = 10;

impl Recurrence {
    /// The terms from n on modulo m, each in 0..m, without end. The start costs a few times as much
    /// as [`modulo`](Self::modulo). The job governs only that, but its memory is enough for the
    /// steps too. Each k terms cost two products of k times the size of m.
    ///
    /// # Errors
    ///
    /// As [`modulo`](Self::modulo), for any of the terms from n on.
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
    pub fn iter_modulo_from(
        &self,
        n: &BigInt,
        modulus: &BigUint,
        job: &Job<'_>,
    ) -> Result<RecurrenceResidues, Error> {
        let word = modulus.to_u64().and_then(NonZeroU64::new);
        let len = self
            .order()
            .max(word.map_or(0, |_| SHORTEST_BLOCK_OF_WORDS));
        let jump = Jump::admit(self, n, modulus, job, |shape| {
            // The longest product is of k coefficients by 2k.
            let slots = shape.slot_limbs(3 * len as u128 + 1);
            shape.list_need(HELD_BLOCKS * len as u128)
                + Need::limbs(slots)
                + Need::products(slots, 2, 1)
        })?;
        let blocks = match word {
            Some(word) => AnyBlocks::Words(Blocks::new(Words::new(word), self, &jump, len)?),
            None => {
                let ring = Integers::modulo(modulus.into(), jump.run)?;
                AnyBlocks::Long(Blocks::new(ring, self, &jump, len)?)
            }
        };
        jump.run.report(1.0)?;
        Ok(RecurrenceResidues(blocks))
    }
}

/// The endless iterator of [`Recurrence::iter_modulo_from`].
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
        Some(or_panic(match &mut self.0 {
            AnyBlocks::Words(blocks) => blocks.next(),
            AnyBlocks::Long(blocks) => blocks.next(),
        }))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl FusedIterator for RecurrenceResidues {}

#[derive(Clone, Debug)]
enum AnyBlocks {
    Words(Blocks<Words>),
    Long(Blocks<Integers<Binary>>),
}

#[derive(Clone, Debug)]
struct Blocks<K: Coefficients> {
    ring: K,
    denominator: Vec<K::Value>,
    /// The first terms of 1/Q, as many as a block has.
    reciprocal: Vec<K::Value>,
    /// The current block, which has at least as many terms as the order.
    terms: Vec<K::Value>,
    seen: usize,
    /// The scratch that the job allowed a product.
    scratch: u128,
}

impl<K: Coefficients> Blocks<K> {
    /// Makes the jump, and prepares blocks of `len` terms.
    fn new(ring: K, recurrence: &Recurrence, jump: &Jump<'_>, len: usize) -> Result<Self, Error> {
        let (terms, run) = (jump.terms(&ring, recurrence.order())?, jump.run);
        let denominator = series::denominator(&ring, ring.elements(&recurrence.coefficients, run)?);
        Ok(Self {
            reciprocal: series::reciprocal(&ring, &denominator, len, run)?,
            ring,
            denominator,
            terms,
            seen: 0,
            scratch: run.scratch(),
        })
    }

    fn next(&mut self) -> Result<BigUint, Error> {
        let (ring, order) = (&self.ring, self.denominator.len() - 1);
        if self.seen == self.terms.len() {
            let run = Run::UNLIMITED.with_scratch(self.scratch);
            let last = &self.terms[self.seen - order..];
            let numerator = series::numerator_after(ring, last, &self.denominator, order, run)?;
            self.terms =
                ring.product(&numerator, &self.reciprocal, 0..self.reciprocal.len(), run)?;
            self.seen = 0;
        }
        self.seen += 1;
        Ok(ring.integer(&self.terms[self.seen - 1]).into_parts().1)
    }
}
