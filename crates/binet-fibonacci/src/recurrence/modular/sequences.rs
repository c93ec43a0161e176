//! The Fibonacci numbers F(n) and the Lucas numbers L(n) under a modulus, for machine integers and
//! for integers of any size.

use crate::recurrence::{Recurrence, methods::doubling};
use crate::{Error, Sequence};
use binet_arith::Job;
use binet_arith::internal::{LooseWords, RingScratch, Run, Words};
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint};

/// Returns the Fibonacci number F(`n`) modulo `modulus`, in 0..`modulus`. It takes O(log |`n`|)
/// word operations and allocates nothing. For an index and a modulus of any size, use
/// [`Sequence::modulo`].
///
/// # Errors
///
/// [`Error::ZeroModulus`] if `modulus` is 0.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::fibonacci_mod_u64;
///
/// assert_eq!(fibonacci_mod_u64(10i128.pow(18), u64::MAX), Ok(10_068_635_698_145_506_875));
/// assert_eq!(fibonacci_mod_u64(-4, 10), Ok(7));
/// ```
pub fn fibonacci_mod_u64(n: i128, modulus: u64) -> Result<u64, Error> {
    word_residue([0, 1], n, modulus)
}

/// Returns the Lucas number L(`n`) modulo `modulus`, in 0..`modulus`. It takes O(log |`n`|) word
/// operations and allocates nothing.
///
/// # Errors
///
/// [`Error::ZeroModulus`] if `modulus` is 0.
///
/// ```
/// # use binet_fibonacci as binet;
/// assert_eq!(binet::lucas_mod_u64(15, 1000), Ok(364));
/// ```
pub fn lucas_mod_u64(n: i128, modulus: u64) -> Result<u64, Error> {
    word_residue([2, 1], n, modulus)
}

/// Returns u(`n`) modulo `modulus`, where u(k) = u(k − 1) + u(k − 2) and `start` is `[u(0), u(1)]`.
///
/// `Term::verify` checks whole terms against this function. So it and its callers must use nothing
/// that the computation of a whole term uses, not even `Sequence::start`.
fn word_residue(start: [u8; 2], n: i128, modulus: u64) -> Result<u64, Error> {
    let ring = Words::new(NonZeroU64::new(modulus).ok_or(Error::ZeroModulus)?);
    let scratch = &mut RingScratch::new(Run::UNLIMITED);
    if let Some(ring) = LooseWords::new(&ring) {
        // `LooseWords` does not reduce after adding, and limits how large a factor may be. In
        // `doubling::term` a factor is a signed sum of at most five reduced squares, of which at
        // most three have the same sign. That is within the limit.
        let term = doubling::term(&ring, start.map(i64::from), &n, scratch)?;
        return Ok(ring.residue(term));
    }
    let term = doubling::term(&ring.of_divisor(), start.map(u64::from), &n, scratch)?;
    Ok(ring.reduce(term))
}

impl Sequence {
    /// Returns the Fibonacci or Lucas number at index `n` modulo `modulus`, in 0..`modulus`. `n`
    /// and `modulus` may have any size. Each bit of `n` costs two modular squarings.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`], or [`Error::Job`] if the work cannot fit the job's memory or is
    /// cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::*}; }
    /// use binet::{BigInt, BigUint, Job, Sequence};
    /// let (n, modulus) = (BigInt::from(10).pow(18), BigUint::from(2u8).pow(64));
    /// let residue = Sequence::Fibonacci.modulo(&n, &modulus, &Job::new())?;
    /// assert_eq!(residue.to_string(), "13142498416641831483");
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn modulo(self, n: &BigInt, modulus: &BigUint, job: &Job<'_>) -> Result<BigUint, Error> {
        Recurrence::from(self).modulo(n, modulus, job)
    }
}
