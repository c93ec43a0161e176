//! Linear recurrences with integer coefficients.

pub(crate) mod arithmetic;
mod exact;
mod fiduccia;
mod forward;
mod generating;
mod graeffe;
mod growth;
pub(crate) mod jump;
mod modulus;
mod planner;
mod polynomial;
mod power;
mod radius;
mod residue;
mod residues;
mod series;
mod shorten;
mod terms;

pub use power::ring_power;
pub use residues::RecurrenceResidues;
pub use terms::RecurrenceTerms;

use crate::{Error, Sequence};
use alloc::vec::Vec;
use binet_arith::platform::Run;
use binet_arith::{BinaryInt, Job, JobError, Number};
use exact::Quotients;
use num_bigint::{BigInt, BigUint};
use planner::Planner;

/// The sequence with u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k) and given u(0), …, u(k − 1), for any order
/// k ≥ 1. Any integers will do, Cₖ = 0 and repeated roots included.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Job, Recurrence};
///
/// let pell = Recurrence::new([2, 1], [0, 1]);
/// assert_eq!(pell.term(10, &Job::new()), Ok(BigInt::from(2378)));
/// assert_eq!(pell.term(-2, &Job::new()), Ok(BigInt::from(-2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Recurrence {
    coefficients: Vec<BinaryInt>,
    /// As many, and at least one.
    start: Vec<BinaryInt>,
}

impl Recurrence {
    /// The recurrence u(n) = A·u(n − 1) + B·u(n − 2), from `[A, B]` and `[u(0), u(1)]`.
    /// [`try_new`](Self::try_new) takes any order.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::new([1, 1], [2, 1]), Sequence::Lucas.into());
    /// ```
    pub fn new(coefficients: [impl Into<BigInt>; 2], start: [impl Into<BigInt>; 2]) -> Self {
        Self {
            coefficients: list(coefficients),
            start: list(start),
        }
    }

    /// The recurrence with coefficients C₁, …, Cₖ that starts u(0), …, u(k − 1).
    ///
    /// # Errors
    ///
    /// [`Error::UnequalLists`] if the lists differ in length or are empty.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Recurrence};
    /// let tribonacci = Recurrence::try_new([1, 1, 1], [0, 0, 1])?;
    /// assert_eq!(tribonacci.term(10, &Job::new()), Ok(BigInt::from(81)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn try_new(
        coefficients: impl IntoIterator<Item: Into<BigInt>>,
        start: impl IntoIterator<Item: Into<BigInt>>,
    ) -> Result<Self, Error> {
        let (coefficients, start) = (list(coefficients), list(start));
        if coefficients.is_empty() || coefficients.len() != start.len() {
            return Err(Error::UnequalLists {
                coefficients: coefficients.len(),
                start: start.len(),
            });
        }
        Ok(Self {
            coefficients,
            start,
        })
    }

    /// The Lucas sequence U(P, Q): A = P and B = −Q, from 0 and 1.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::lucas_u(1, -1), Sequence::Fibonacci.into());
    /// ```
    pub fn lucas_u(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Self {
        Self::new([p.into(), -q.into()], [0, 1])
    }

    /// The Lucas sequence V(P, Q): A = P and B = −Q, from 2 and P.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::lucas_v(1, -1), Sequence::Lucas.into());
    /// ```
    pub fn lucas_v(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Self {
        let p = p.into();
        Self::new([p.clone(), -q.into()], [2.into(), p])
    }

    /// k, the number of coefficients.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::Recurrence;
    /// assert_eq!(Recurrence::lucas_u(3, 2).order(), 2);
    /// ```
    #[must_use]
    pub fn order(&self) -> usize {
        self.coefficients.len()
    }

    /// u(n), in time quasilinear in its length, times at most k. The job is sized by the sequence's real
    /// growth, so a polynomial or periodic sequence reaches any index.
    ///
    /// # Errors
    ///
    /// At a negative index, [`Error::NotReversible`] if Cₖ = 0 and [`Error::NotAnInteger`] if the
    /// term is a fraction. [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Error, Job, Recurrence};
    /// let mersenne = Recurrence::lucas_u(3, 2);
    /// assert_eq!(mersenne.term(7, &Job::new()), Ok(DecimalInt::from(127)));
    /// assert_eq!(mersenne.term::<DecimalInt>(-1, &Job::new()), Err(Error::NotAnInteger));
    /// ```
    pub fn term<T: Number>(&self, n: i64, job: &Job<'_>) -> Result<T, Error> {
        let mut planner = Planner::new(job);
        let term = Quotients::one(self, n, &mut planner)?;
        let need = term.need::<T::Radix>().max(planner.need);
        Ok(T::try_from_int(term.value(Run::admit(job, need)?)?)?)
    }

    /// An upper bound on the bytes that [`term`](Self::term) holds at once under this job, the
    /// result included.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Job, Recurrence};
    /// let peak = |a, b| {
    ///     Recurrence::new([a, b], [0, 1]).peak_memory::<DecimalInt>(1 << 50, &Job::new())
    /// };
    /// assert!(peak(2, 1) > 1 << 47);
    /// assert!(peak(2, -1) < 1 << 14);
    /// ```
    #[must_use]
    pub fn peak_memory<T: Number>(&self, n: i64, job: &Job<'_>) -> u128 {
        let mut planner = Planner::new(&job.cancel_when(&|| false));
        match Quotients::one(self, n, &mut planner) {
            Ok(term) => term.need::<T::Radix>().max(planner.need).under(job),
            Err(Error::Job(JobError::TooLarge { needed, .. })) => needed,
            Err(_) => planner.need.under(job),
        }
    }

    /// u(n) modulo m, in 0..m, for an index and a modulus of any size. Each bit of n costs a few
    /// products of k times the size of m.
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
    pub fn modulo(&self, n: &BigInt, modulus: &BigUint, job: &Job<'_>) -> Result<BigUint, Error> {
        residue::residue(self, n, modulus, job)
    }

    fn last_coefficient(&self) -> &BinaryInt {
        &self.coefficients[self.order() - 1]
    }
}

fn list(values: impl IntoIterator<Item: Into<BigInt>>) -> Vec<BinaryInt> {
    values
        .into_iter()
        .map(|value| BinaryInt::from(value.into()))
        .collect()
}

impl From<Sequence> for Recurrence {
    fn from(sequence: Sequence) -> Self {
        Self::new([1, 1], sequence.start())
    }
}
