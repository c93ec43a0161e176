//! Consecutive terms under a modulus: one jump, then blocks of terms.

use super::arithmetic::Barrett;
use super::modulus::{Modular, Sizes, exactly};
use super::polynomial::{Ring, Words};
use super::{Recurrence, fiduccia, series};
use crate::Error;
use crate::error::or_panic;
use alloc::vec::Vec;
use binet_arith::platform::{Need, Run};
use binet_arith::{BinaryInt, Job, JobError};
use core::iter::FusedIterator;
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

/// At a low order, a block of words is this long, so that its products are worth setting up.
const SHORTEST_BLOCK_OF_WORDS: usize = 32;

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
        let (order, sizes) = (self.order(), Sizes::new(modulus)?);
        let word = modulus.to_u64().and_then(NonZeroU64::new);
        let block = order.max(word.map_or(0, |_| SHORTEST_BLOCK_OF_WORDS));
        // The longest product is of k coefficients by 2k.
        let slots = sizes.slots(3 * block as u128 + 1);
        let need =
            sizes.list(10 * block as u128) + Need::limbs(slots) + Need::products(slots, 2, 1);
        let run = Run::admit(job, need + sizes.reversal(order, n))?;
        let start = Start {
            recurrence: self,
            n,
            modulus,
            job,
            run,
        };
        let blocks = match word {
            Some(word) => AnyBlocks::Words(start.blocks(Words::new(word), block)?),
            None => AnyBlocks::Long(start.blocks(Barrett::new(modulus.into(), run)?, block)?),
        };
        run.report(1.0)?;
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
    Long(Blocks<Barrett>),
}

#[derive(Clone, Debug)]
struct Blocks<K: Ring> {
    ring: K,
    denominator: Vec<K::Value>,
    /// As many terms of 1/Q as a block has.
    reciprocal: Vec<K::Value>,
    /// At least as many as the order.
    terms: Vec<K::Value>,
    seen: usize,
    /// What the job allowed a product.
    scratch: u128,
}

impl<K: Modular> Blocks<K> {
    fn next(&mut self) -> Result<BigUint, Error> {
        if self.seen == self.terms.len() {
            let (order, run) = (
                self.denominator.len() - 1,
                Run::UNLIMITED.with_scratch(self.scratch),
            );
            let last = &self.terms[self.seen - order..];
            let numerator =
                series::numerator_after(&self.ring, last, &self.denominator, order, run)?;
            self.terms =
                self.ring
                    .product(&numerator, &self.reciprocal, 0..self.reciprocal.len(), run)?;
            self.seen = 0;
        }
        self.seen += 1;
        Ok(self.ring.least(&self.terms[self.seen - 1]))
    }
}

/// The admitted jump to the first block.
struct Start<'a> {
    recurrence: &'a Recurrence,
    n: &'a BigInt,
    modulus: &'a BigUint,
    job: &'a Job<'a>,
    run: Run<'a>,
}

impl Start<'_> {
    fn blocks<K: Modular>(&self, ring: K, block: usize) -> Result<Blocks<K>, Error> {
        let terms = self.terms(&ring)?;
        let denominator = ring.denominator(self.recurrence);
        let reciprocal = series::reciprocal(&ring, &denominator, block, self.run)?;
        Ok(Blocks {
            ring,
            denominator,
            reciprocal,
            terms,
            seen: 0,
            scratch: self.run.scratch(),
        })
    }

    /// u(n), …, u(n + k − 1)
    fn terms<K: Modular>(&self, ring: &K) -> Result<Vec<K::Value>, Error> {
        let Self {
            recurrence,
            n,
            modulus,
            job,
            run,
        } = *self;
        let forwards = |recurrence| -> Result<_, JobError> {
            fiduccia::terms(
                ring,
                &ring.series(recurrence, run)?,
                n.magnitude(),
                fiduccia::EVEN,
                run,
            )
        };
        if !n.is_negative() {
            return Ok(forwards(recurrence)?);
        }
        if let Some(reversed) = recurrence.reversed(modulus)? {
            return Ok(forwards(&reversed)?.into_iter().rev().collect());
        }
        let exact = exactly(n, |n| recurrence.iter_from::<BinaryInt>(n, job))?;
        Ok(exact
            .take(recurrence.order())
            .map(|term| ring.residue_of(&term))
            .collect())
    }
}
