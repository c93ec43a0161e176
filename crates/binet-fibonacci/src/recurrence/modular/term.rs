//! Computes one term of a recurrence under a modulus. Normally all the arithmetic is on residues
//! (see [`Jump`]). If the modulus is very long and the exact term is shorter, the exact term is
//! computed instead.

use super::jump::{Jump, on_one_thread};
use crate::Error;
use crate::recurrence::{Recurrence, estimate::ALWAYS_ALLOWED_BYTES, methods::graeffe};
use binet_arith::internal::{Integers, MemoryEstimate, ResidueShape, Ring, Words};
use binet_arith::{Binary, Job, Radix};
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

impl Recurrence {
    /// Returns the term at index `n` modulo `modulus`, in 0..`modulus`. Both arguments may have any
    /// size.
    ///
    /// For a recurrence with k [`coefficients`](Self::coefficients), each bit of `n` costs a few
    /// products of numbers that are k times as long as `modulus`. If `modulus` is long and the
    /// exact term is shorter, the cost is only that of the exact term.
    ///
    /// At a negative index, the recurrence is run backwards with the modular inverse of its last
    /// coefficient. If there is no such inverse, the exact term is computed and reduced, provided
    /// that it is an integer.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`] if `modulus` is 0. At a negative index, [`Error::NotReversible`] if
    /// the last coefficient is 0, and [`Error::NotInvertible`] if it has no inverse and the exact
    /// term is a fraction or `n` does not fit an `i64`. [`Error::Job`] if the work cannot fit the
    /// job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Recurrence};
    /// // The Lucas–Lehmer test shows that 2^127 − 1 is prime.
    /// let (n, mersenne) = (BigInt::from(2).pow(125), (u128::MAX >> 1).into());
    /// assert_eq!(Recurrence::lucas_v(4, 1).modulo(&n, &mersenne, &Job::new()), Ok(0u8.into()));
    /// ```
    #[inline]
    pub fn modulo(&self, n: &BigInt, modulus: &BigUint, job: &Job<'_>) -> Result<BigUint, Error> {
        let limbs = u128::from(modulus.bits() / u64::from(Binary::DIGITS));
        let order = self.coefficients.len();
        // Estimating the exact term's length may take `ALWAYS_ALLOWED_BYTES` under any limit. So it
        // is tried only if the work on residues would take more memory than that.
        if let (2.., Some(n)) = (limbs, n.to_i64())
            && memory(order, ResidueShape(modulus.bits())).least() > ALWAYS_ALLOWED_BYTES.into()
            && let Some(term) = self.term_below(n, limbs, MemoryEstimate::limbs(limbs + 1), job)?
        {
            return Ok(match BigInt::from(term).into_parts() {
                (Sign::Minus, magnitude) => modulus - magnitude,
                (_, magnitude) => magnitude,
            });
        }
        let jump = Jump::admit(self, n, modulus, job, |shape, _| memory(order, shape))?;
        let residue = on_one_thread(modulus, order, || {
            Ok::<_, Error>(match modulus.to_u64().and_then(NonZeroU64::new) {
                Some(word) => jump.term(&Words::new(word))?.into(),
                None => {
                    let ring = Integers::<Binary>::modulo(modulus.into(), jump.run)?;
                    ring.integer(&jump.term(&ring)?).into_parts().1
                }
            })
        })?;
        jump.run.report(1.0)?;
        Ok(residue)
    }

    /// Returns the term at index `n` modulo `modulus`, in 0..`modulus`. It is
    /// [`modulo`](Self::modulo) for machine integers.
    ///
    /// # Errors
    ///
    /// The errors of [`modulo`](Self::modulo).
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence};
    /// let tribonacci = Recurrence::try_new([1, 1, 1], [0, 0, 1])?;
    /// assert_eq!(tribonacci.modulo_u64(10i128.pow(18), 1_000_000_007, &Job::new())?, 913_728_402);
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn modulo_u64(&self, n: i128, modulus: u64, job: &Job<'_>) -> Result<u64, Error> {
        let residue = self.modulo(&n.into(), &modulus.into(), job)?;
        Ok(residue.to_u64().expect("a residue is below its modulus"))
    }
}

/// Estimates the memory for computing one term of a recurrence of this `order` under a modulus.
/// `shape` is the bit length of the modulus.
pub(super) fn memory(order: usize, shape: ResidueShape) -> MemoryEstimate {
    /// The memory for computing one term of a recurrence of order 1 or 2 under a modulus, as a
    /// multiple of the length of one residue. At most ten numbers are held at once, each as long as
    /// a product of two residues.
    const MEMORY_FACTOR: u128 = 20;
    if order <= 2 {
        return MemoryEstimate::limbs(MEMORY_FACTOR * shape.limbs())
            + MemoryEstimate::products(2 * shape.limbs(), 4, 1);
    }
    // Building the generating function P/Q multiplies the start values by Q. After that, only P and
    // Q are held.
    let (len, slots) = (order as u128 + 1, shape.slot_limbs(order as u128 + 2));
    let starting = shape.list_memory(3 * len)
        + MemoryEstimate::limbs(2 * slots)
        + MemoryEstimate::products(2 * slots, 2, 1);
    let halving = shape.list_memory(2 * len) + graeffe::step_memory(slots);
    // If the polynomials are multiplied coefficient by coefficient, a step holds two copies each of
    // P and Q, and also Q(−x).
    let halving_directly = shape.is_direct(order).then(|| shape.list_memory(5 * len));
    starting
        .max(halving)
        .max(halving_directly.unwrap_or_default())
}
