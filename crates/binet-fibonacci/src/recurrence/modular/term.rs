//! One term under a modulus.

use super::jump::Jump;
use crate::Error;
use crate::recurrence::{Recurrence, methods::graeffe, sizing::UNASKED_BYTES};
use binet_arith::internal::{Integers, MemoryEstimate, ResidueShape, Ring, Words};
use binet_arith::{Binary, Job, Radix};
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

impl Recurrence {
    /// u(n) modulo m, in 0..m, for an index and a modulus of any size. Each bit of n costs a few
    /// products of k times the size of m. A term that is shorter than a long modulus costs only what
    /// the exact term does.
    ///
    /// At a negative index it divides by Cₖ modulo m. Where Cₖ has no inverse, it reduces the exact
    /// term, if that is an integer.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`]. At a negative index, [`Error::NotReversible`] if Cₖ = 0 and
    /// [`Error::NotInvertible`] if neither way applies. [`Error::Job`] if the work cannot fit the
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
        // Sizing the exact term is worth its own memory only beside a job that takes more.
        if let (2.., Some(n)) = (limbs, n.to_i64())
            && memory(self.order(), ResidueShape(modulus.bits())).least() > UNASKED_BYTES.into()
            && let Some(term) = self.term_below(n, limbs, MemoryEstimate::limbs(limbs + 1), job)?
        {
            return Ok(match BigInt::from(term).into_parts() {
                (Sign::Minus, magnitude) => modulus - magnitude,
                (_, magnitude) => magnitude,
            });
        }
        let jump = Jump::admit(self, n, modulus, job, |shape| memory(self.order(), shape))?;
        let residue = match modulus.to_u64().and_then(NonZeroU64::new) {
            Some(word) => jump.terms(&Words::new(word), 1)?[0].into(),
            None => {
                let ring = Integers::<Binary>::modulo(modulus.into(), jump.run)?;
                ring.integer(&jump.terms(&ring, 1)?[0]).into_parts().1
            }
        };
        jump.run.report(1.0)?;
        Ok(residue)
    }

    /// [`modulo`](Self::modulo) for an index and a modulus that are machine integers.
    ///
    /// # Errors
    ///
    /// As [`modulo`](Self::modulo).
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

/// The need of one term under a modulus.
pub(super) fn memory(order: usize, shape: ResidueShape) -> MemoryEstimate {
    /// At order 2, the ring and the method hold at most ten numbers of a product's length.
    const MEMORY_FACTOR: u128 = 20;
    if order <= 2 {
        return MemoryEstimate::limbs(MEMORY_FACTOR * shape.limbs())
            + MemoryEstimate::products(2 * shape.limbs(), 4, 1);
    }
    // The series comes from the product of the start values and Q. Then only P and Q are held.
    let (len, slots) = (order as u128 + 1, shape.slot_limbs(order as u128 + 2));
    let starting = shape.list_memory(3 * len)
        + MemoryEstimate::limbs(2 * slots)
        + MemoryEstimate::products(2 * slots, 2, 1);
    let halving = shape.list_memory(2 * len) + graeffe::step_memory(slots);
    // Without slots, a step holds P and Q twice, and Q(−x).
    let halving_directly = shape.is_direct(order).then(|| shape.list_memory(5 * len));
    starting
        .max(halving)
        .max(halving_directly.unwrap_or_default())
}
