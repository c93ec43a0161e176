//! Computes the terms of a recurrence at a given index under a modulus, without the terms before
//! them. It chooses the algorithm, and reverses the recurrence if the index is negative.

use crate::Error;
use crate::recurrence::Recurrence;
use crate::recurrence::methods::series::{self, Series};
use crate::recurrence::methods::{doubling, fiduccia, graeffe, index::SignedIndex, order_two};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{Coefficients, Limbs, MemoryEstimate, ResidueShape, RingScratch, Run};
use binet_arith::{BinaryInt, Job, JobError};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

/// A prepared computation of a recurrence's terms at a given index under a modulus, without the
/// terms before them. It has passed the check against the job's memory limit and is ready to run.
pub(super) struct Jump<'a> {
    recurrence: &'a Recurrence,
    n: &'a BigInt,
    modulus: &'a BigUint,
    job: Job<'a>,
    pub(super) run: Run<'a>,
}

impl<'a> Jump<'a> {
    /// Prepares to compute terms of `recurrence` at index `n` modulo `modulus`, after checking that
    /// `modulus` is not 0 and that the work fits the memory limit of `job`.
    ///
    /// `memory` estimates the work's memory from the bit length of the modulus. If `n` is negative,
    /// the memory of the recurrence that runs backwards is added to that estimate.
    pub(super) fn admit(
        recurrence: &'a Recurrence,
        n: &'a BigInt,
        modulus: &'a BigUint,
        &job: &Job<'a>,
        memory: impl FnOnce(ResidueShape) -> MemoryEstimate,
    ) -> Result<Self, Error> {
        if modulus.is_zero() {
            return Err(Error::ZeroModulus);
        }
        let (shape, order) = (ResidueShape(modulus.bits()), recurrence.order() as u128);
        let run = Run::admit_lazily(&job, order * shape.limbs(), || {
            let reversed = n.is_negative().then(|| shape.integers_memory(2 * order));
            memory(shape) + reversed.unwrap_or_default()
        })?;
        Ok(Self {
            recurrence,
            n,
            modulus,
            job,
            run,
        })
    }

    /// Returns `count` consecutive terms of `self.recurrence` from index `self.n` on, as residues
    /// in `ring`. `count` must be either 1 or the order of the recurrence.
    pub(super) fn terms<K: Coefficients>(
        &self,
        ring: &K,
        count: usize,
    ) -> Result<Vec<K::Value>, Error> {
        let (recurrence, steps, run) = (self.recurrence, self.n.magnitude(), self.run);
        let is_one = |c: &BinaryInt| c.is_positive() && c.limbs() == [1];
        if let ([u0, u1], 1) = (&recurrence.start[..], count)
            && recurrence.coefficients.iter().all(is_one)
        {
            let start = [ring.element(u0, run)?, ring.element(u1, run)?];
            let (n, scratch) = (SignedIndex::from(self.n), &mut RingScratch::new(run));
            return Ok(vec![doubling::term(ring, start, &n, scratch)?]);
        } else if !self.n.is_negative() {
            return Ok(forwards(recurrence, ring, steps, count, run)?);
        } else if let Some(reversed) = reversed(recurrence, self.modulus)? {
            let first = steps + (recurrence.order() - count);
            return Ok(forwards(&reversed, ring, &first, count, run)?
                .into_iter()
                .rev()
                .collect());
        }
        // The last coefficient has no inverse, so only exact terms that are integers have residues.
        let exact = |n| match count {
            1 => recurrence.term(n, &self.job).map(|term| vec![term]),
            _ => Ok(recurrence.iter_from(n, &self.job)?.take(count).collect()),
        };
        match i64::try_from(self.n).map(exact) {
            Err(_) | Ok(Err(Error::NotAnInteger)) => Err(Error::NotInvertible),
            Ok(terms) => Ok(ring.elements(&terms?, run)?),
        }
    }
}

/// Returns `count` consecutive terms of `recurrence` from the non-negative index `n` on, as
/// elements of `ring`. `count` must be either 1 or the order of the recurrence.
fn forwards<K: Coefficients>(
    recurrence: &Recurrence,
    ring: &K,
    n: &BigUint,
    count: usize,
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    let mut coefficients = ring.elements(&recurrence.coefficients, run)?;
    let mut start = ring.elements(&recurrence.start, run)?;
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
/// has no inverse. Fails with [`Error::NotReversible`] if the last coefficient is 0.
///
/// If `recurrence` has the terms u(n) and the coefficients C₁, …, Cₖ, the result has the terms
/// u(k − 1), u(k − 2), …, by u(n − k) = (u(n) − C₁·u(n − 1) − … − Cₖ₋₁·u(n − k + 1))/Cₖ.
fn reversed(recurrence: &Recurrence, modulus: &BigUint) -> Result<Option<Recurrence>, Error> {
    if recurrence.last_coefficient().is_zero() {
        return Err(Error::NotReversible);
    }
    let signed = BinaryInt::from(modulus);
    let last = BigInt::from(recurrence.last_coefficient() % &signed);
    Ok(last.magnitude().modinv(modulus).map(|inverse| {
        let inverse = BinaryInt::from(BigInt::from_biguint(last.sign(), inverse));
        let others = recurrence.coefficients.iter().rev().skip(1);
        let coefficients = others.map(|c| -(c % &signed) * &inverse % &signed);
        Recurrence {
            coefficients: coefficients.chain([inverse.clone()]).collect(),
            start: recurrence.start.iter().rev().map(|u| u % &signed).collect(),
        }
    }))
}
