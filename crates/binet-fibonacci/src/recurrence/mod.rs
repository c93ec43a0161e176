//! Second-order recurrences with integer coefficients.

pub(crate) mod arithmetic;
mod exact;
mod growth;
pub(crate) mod jump;
mod power;
mod residue;

pub use power::ring_power;

use crate::{Error, Sequence};
use binet_arith::{Job, Number};
use num_bigint::{BigInt, BigUint};

/// The sequence with u(n) = A·u(n − 1) + B·u(n − 2) and given u(0) and u(1). Any integers will do,
/// B = 0 and a repeated root included.
///
/// ```
/// use binet_arith::Job;
/// use binet_fibonacci::Recurrence;
/// use num_bigint::BigInt;
///
/// let pell = Recurrence::new([2, 1], [0, 1]);
/// assert_eq!(pell.term(10, &Job::new()), Ok(BigInt::from(2378)));
/// assert_eq!(pell.term(-2, &Job::new()), Ok(BigInt::from(-2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Recurrence {
    coefficients: [BigInt; 2],
    start: [BigInt; 2],
}

impl Recurrence {
    /// The recurrence with coefficients `[A, B]` that starts `[u(0), u(1)]`.
    ///
    /// ```
    /// # use binet_fibonacci::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::new([1, 1], [2, 1]), Sequence::Lucas.into());
    /// ```
    pub fn new(coefficients: [impl Into<BigInt>; 2], start: [impl Into<BigInt>; 2]) -> Self {
        Self {
            coefficients: coefficients.map(Into::into),
            start: start.map(Into::into),
        }
    }

    /// The Lucas sequence U(P, Q): A = P and B = −Q, from 0 and 1.
    ///
    /// ```
    /// # use binet_fibonacci::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::lucas_u(1, -1), Sequence::Fibonacci.into());
    /// ```
    pub fn lucas_u(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Self {
        Self::new([p.into(), -q.into()], [0, 1])
    }

    /// The Lucas sequence V(P, Q): A = P and B = −Q, from 2 and P.
    ///
    /// ```
    /// # use binet_fibonacci::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::lucas_v(1, -1), Sequence::Lucas.into());
    /// ```
    pub fn lucas_v(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Self {
        let p = p.into();
        Self::new([p.clone(), -q.into()], [2.into(), p])
    }

    /// u(n), in time quasilinear in its length.
    ///
    /// # Errors
    ///
    /// At a negative index, [`Error::NotReversible`] if B = 0 and [`Error::NotAnInteger`] if the
    /// term is a fraction. [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # use {binet_arith::{DecimalInt, Job}, binet_fibonacci::{Error, Recurrence}};
    /// let mersenne = Recurrence::lucas_u(3, 2);
    /// assert_eq!(mersenne.term(7, &Job::new()), Ok(DecimalInt::from(127)));
    /// assert_eq!(mersenne.term::<DecimalInt>(-1, &Job::new()), Err(Error::NotAnInteger));
    /// ```
    pub fn term<T: Number>(&self, n: i64, job: &Job<'_>) -> Result<T, Error> {
        exact::Quotient::new(self, n)?.compute(job).map(T::from_int)
    }

    /// An upper bound on the bytes that [`term`](Self::term) holds at once under this job, the
    /// result included.
    ///
    /// ```
    /// # use {binet_arith::{DecimalInt, Job}, binet_fibonacci::Recurrence};
    /// let peak = |a, b| {
    ///     Recurrence::new([a, b], [0, 1]).peak_memory::<DecimalInt>(1 << 50, &Job::new())
    /// };
    /// assert!(peak(2, 1) > 1 << 47);
    /// assert!(peak(2, -1) < 1 << 14);
    /// ```
    #[must_use]
    pub fn peak_memory<T: Number>(&self, n: i64, job: &Job<'_>) -> u128 {
        exact::Quotient::new(self, n).map_or(0, |quotient| quotient.demand::<T::Radix>().peak(job))
    }

    /// u(n) modulo m, in 0..m, for an index and a modulus of any size. Each bit of n costs a few
    /// products of the size of m.
    ///
    /// At a negative index it divides by B modulo m. Where B has no inverse, it reduces the exact
    /// term, if that is an integer.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`]. At a negative index, [`Error::NotReversible`] if B = 0 and
    /// [`Error::NotInvertible`] if neither way applies. [`Error::Job`] if the work cannot fit the
    /// job's memory or is cancelled.
    ///
    /// ```
    /// # use {binet_arith::Job, binet_fibonacci::Recurrence, num_bigint::BigInt};
    /// // The Lucas–Lehmer test shows that 2^127 − 1 is prime.
    /// let (n, mersenne) = (BigInt::from(2).pow(125), (u128::MAX >> 1).into());
    /// assert_eq!(Recurrence::lucas_v(4, 1).modulo(&n, &mersenne, &Job::new()), Ok(0u8.into()));
    /// ```
    pub fn modulo(&self, n: &BigInt, modulus: &BigUint, job: &Job<'_>) -> Result<BigUint, Error> {
        residue::residue(self, n, modulus, job)
    }
}

impl From<Sequence> for Recurrence {
    fn from(sequence: Sequence) -> Self {
        Self::new([1, 1], sequence.start())
    }
}
