//! Computes the terms of a recurrence at a given index under a modulus, without the terms before
//! them. It chooses the algorithm, and reverses the recurrence if the index is negative.

use crate::Error;
use crate::recurrence::methods::series::{self, Series};
use crate::recurrence::methods::{doubling, fiduccia, graeffe, index::SignedIndex, order_two};
use crate::recurrence::{Core, Recurrence, Split};
use alloc::{borrow::Cow, vec, vec::Vec};
use binet_arith::internal::{
    Coefficients, Limbs, MemoryEstimate, ResidueShape, RingScratch, Run, threads,
};
use binet_arith::{BinaryInt, Job, JobError};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

/// A prepared computation of a recurrence's terms at a given index under a modulus, without the
/// terms before them. It has passed the check against the job's memory limit and is ready to run.
pub(super) struct Jump<'a> {
    recurrence: &'a Recurrence,
    pub(super) split: Split<'a>,
    n: &'a BigInt,
    modulus: &'a BigUint,
    job: Job<'a>,
    pub(super) run: Run<'a>,
}

impl<'a> Jump<'a> {
    /// Prepares to compute terms of `recurrence` at index `n` modulo `modulus`, after checking that
    /// `modulus` is not 0 and that the work fits the memory limit of `job`.
    ///
    /// `memory` estimates the work's memory from the bit length of the modulus, and from the extra
    /// start values (those on which no later term depends) at index `n` or later. If `n` is
    /// negative, the memory of the recurrence that runs backwards is added to that estimate.
    pub(super) fn admit(
        recurrence: &'a Recurrence,
        n: &'a BigInt,
        modulus: &'a BigUint,
        &job: &Job<'a>,
        memory: impl FnOnce(ResidueShape, &[BinaryInt]) -> MemoryEstimate,
    ) -> Result<Self, Error> {
        if modulus.is_zero() {
            return Err(Error::ZeroModulus);
        }
        let farthest = if n.is_negative() { i64::MIN } else { i64::MAX };
        let split = recurrence.split(n.to_i64().unwrap_or(farthest))?;
        let (shape, order) = (ResidueShape(modulus.bits()), split.core.order() as u128);
        let limbs = (order + split.extra.len() as u128) * shape.limbs();
        let run = Run::admit_lazily(&job, limbs, || {
            let reversed = n.is_negative().then(|| shape.integers_memory(2 * order));
            let index =
                (split.skipped > 0).then(|| MemoryEstimate::bytes(n.bits().div_ceil(8).into()));
            memory(shape, split.extra) + reversed.or(index).unwrap_or_default()
        })?;
        Ok(Self {
            recurrence,
            split,
            n,
            modulus,
            job,
            run,
        })
    }

    /// Returns the term of `self.recurrence` at index `self.n`, as a residue in `ring`.
    pub(super) fn term<K: Coefficients>(&self, ring: &K) -> Result<K::Value, Error> {
        match self.split.extra.first() {
            Some(term) => Ok(ring.element(term, self.run)?),
            None => Ok(self.terms(ring, 1)?.swap_remove(0)),
        }
    }

    /// Returns `count` consecutive terms of `self.recurrence` as residues in `ring`. They start at
    /// index `self.n`, or after the extra start values if that is later. `count` must be either 1
    /// or the number of coefficients.
    pub(super) fn terms<K: Coefficients>(
        &self,
        ring: &K,
        count: usize,
    ) -> Result<Vec<K::Value>, Error> {
        let n = match self.split.skipped {
            0 => Cow::Borrowed(self.n),
            skipped => Cow::Owned(self.n - skipped),
        };
        let (core, steps, run) = (&self.split.core, n.magnitude(), self.run);
        let is_one = |c: &BinaryInt| c.is_positive() && c.limbs() == [1];
        if let ([u0, u1], 1) = (core.start, count)
            && core.coefficients.iter().all(is_one)
        {
            let start = [ring.element(u0, run)?, ring.element(u1, run)?];
            let (n, scratch) = (SignedIndex::from(&*n), &mut RingScratch::new(run));
            return Ok(vec![doubling::term(ring, start, &n, scratch)?]);
        } else if !self.n.is_negative() {
            return Ok(forwards(core, ring, steps, count, run)?);
        } else if let Some(reversed) = reversed(core, self.modulus) {
            let first = steps + (core.order() - count);
            let (coefficients, start) = (reversed.coefficients.into(), &reversed.start[..]);
            let reversed = Core {
                coefficients,
                start,
            };
            return Ok(forwards(&reversed, ring, &first, count, run)?
                .into_iter()
                .rev()
                .collect());
        }
        // The last coefficient has no inverse, so only exact terms that are integers have residues.
        let exact = |n| match count {
            1 => self.recurrence.term(n, &self.job).map(|term| vec![term]),
            _ => self.recurrence.list_from(n, count, &self.job),
        };
        match i64::try_from(self.n).map(exact) {
            Err(_) | Ok(Err(Error::NotAnInteger)) => Err(Error::NotInvertible),
            Ok(terms) => Ok(ring.elements(&terms?, run)?),
        }
    }
}

/// Runs `work`, which computes residues modulo `modulus` for a recurrence of this `order`.
/// If its products are long enough to use threads, all of `work` runs on one thread of the pool.
///
/// Otherwise each product could start on another thread, and leave freed buffers there that the
/// memory estimate does not count.
#[inline]
pub(super) fn on_one_thread<T: Send>(
    modulus: &BigUint,
    order: usize,
    work: impl FnOnce() -> T + Send,
) -> T {
    let residues = if order <= 2 { 1 } else { 2 * order as u128 };
    let limbs = ResidueShape(modulus.bits()).slot_limbs(residues);
    threads::enter(limbs.try_into().unwrap_or(usize::MAX), work)
}

/// Returns `count` consecutive terms of `recurrence` from the non-negative index `n` on, as
/// elements of `ring`. `count` must be either 1 or the order of the recurrence.
fn forwards<K: Coefficients>(
    recurrence: &Core<'_>,
    ring: &K,
    n: &BigUint,
    count: usize,
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    let mut coefficients = ring.elements(&recurrence.coefficients, run)?;
    let mut start = ring.elements(recurrence.start, run)?;
    let scratch = &mut RingScratch::new(run);
    if let ([c], [u]) = (&coefficients[..], &start[..]) {
        // Order 1 is order 2 with a last coefficient of 0.
        start.push(ring.dot([(c, u)], scratch)?);
        coefficients.push(K::Value::default());
    }
    if let ([a, b], [u0, u1], 1) = (&mut coefficients[..], &mut start[..], count) {
        let [coefficients, start] = [[a, b], [u0, u1]].map(|pair| pair.map(core::mem::take));
        let term = order_two::term(ring, &coefficients, start, n, scratch)?;
        return Ok(vec![term]);
    }
    let series = Series::starting_with(ring, &start, series::denominator(ring, coefficients), run)?;
    drop(start);
    match count {
        1 => Ok(vec![graeffe::term(ring, series, n, run)?]),
        _ => fiduccia::terms(ring, &series, n, run),
    }
}

/// Returns the recurrence that runs backwards modulo `modulus`, or `None` if the last coefficient
/// has no inverse.
///
/// If `recurrence` has the terms u(n) and the coefficients C₁, …, Cₖ, the result has the terms
/// u(k − 1), u(k − 2), …, by u(n − k) = (u(n) − C₁·u(n − 1) − … − Cₖ₋₁·u(n − k + 1))/Cₖ.
fn reversed(recurrence: &Core<'_>, modulus: &BigUint) -> Option<Recurrence> {
    let signed = BinaryInt::from(modulus);
    let last = BigInt::from(recurrence.last_coefficient() % &signed);
    last.magnitude().modinv(modulus).map(|inverse| {
        let inverse = BinaryInt::from(BigInt::from_biguint(last.sign(), inverse));
        let others = recurrence.coefficients.iter().rev().skip(1);
        let coefficients = others.map(|c| -(c % &signed) * &inverse % &signed);
        Recurrence {
            coefficients: coefficients.chain([inverse.clone()]).collect(),
            start: recurrence.start.iter().rev().map(|u| u % &signed).collect(),
        }
    })
}
