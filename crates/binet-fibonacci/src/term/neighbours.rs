//! Pairs of consecutive Fibonacci or Lucas numbers, and endless iterators that start from a pair.

use super::algorithm::auto;
use crate::error::or_panic;
use crate::{Error, Sequence};
use binet_arith::{Int, Job, Number};
use binet_ring::{Coefficient, HalfPair};
use core::iter::FusedIterator;
use core::mem;
use core::ops::Add;
use num_bigint::BigInt;

/// Returns (F(n), F(n − 1)), at less than twice the cost of [`fibonacci`](crate::fibonacci).
///
/// # Panics
///
/// If the computation needs more memory than can be allocated. [`Sequence::pair`] returns an error
/// instead.
///
/// ```
/// # use binet_fibonacci as binet;
/// assert_eq!(binet::fibonacci_pair(10), (55.into(), 34.into()));
/// ```
#[must_use]
#[track_caller]
pub fn fibonacci_pair(n: i64) -> (BigInt, BigInt) {
    or_panic(Sequence::Fibonacci.pair(n, &Job::new()))
}

/// Returns (L(n), L(n − 1)), at the same cost as [`fibonacci_pair`].
///
/// # Panics
///
/// If the computation needs more memory than can be allocated. [`Sequence::pair`] returns an error
/// instead.
///
/// ```
/// # use binet_fibonacci as binet;
/// assert_eq!(binet::lucas_pair(15), (1364.into(), 843.into()));
/// ```
#[must_use]
#[track_caller]
pub fn lucas_pair(n: i64) -> (BigInt, BigInt) {
    or_panic(Sequence::Lucas.pair(n, &Job::new()))
}

impl Sequence {
    /// Returns this sequence's terms at the indices `n` and `n − 1`, in that order, in quasilinear
    /// time.
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the computation cannot fit the job's memory limit or is cancelled.
    /// [`Error::Negative`] if a term is negative and `T` is `BigUint`.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Job, Sequence};
    /// let (this, previous) = Sequence::Lucas.pair::<DecimalInt>(15, &Job::new())?;
    /// assert_eq!(format!("{this} {previous}"), "1364 843");
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline(always)]
    pub fn pair<T: Number>(self, n: i64, job: &Job<'_>) -> Result<(T, T), Error> {
        // The terms are computed at |n| and get their signs afterwards. For n ≤ 0, the index n − 1
        // is further from 0 than n is, so it corresponds to |n| + 1.
        let [nearer, this, further] = self.forms();
        let forms = [this, if n > 0 { nearer } else { further }];
        let negative = [self.is_negated(&n), self.is_negated(&(i128::from(n) - 1))];
        auto::compute_pair(n.unsigned_abs(), forms, negative, job)
    }

    /// Returns an endless iterator over this sequence's terms from index 0 on. Each term costs one
    /// addition.
    ///
    /// ```
    /// # mod binet { pub use {binet_fibonacci::*, num_bigint::BigUint}; }
    /// use binet::{BigUint, Sequence};
    /// let terms = Sequence::Fibonacci.iter::<BigUint>();
    /// assert!(terms.take(7).eq([0u8, 1, 1, 2, 3, 5, 8].map(BigUint::from)));
    /// ```
    pub fn iter<T: Number>(self) -> Terms<T> {
        let term = |start: u8| T::try_from_word(false, start.into()).expect("it is not negative");
        let [next, after] = self.start().map(term);
        Terms { next, after }
    }

    /// Returns an endless iterator over this sequence's terms from index `n` on.
    ///
    /// This call computes two terms with [`pair`](Self::pair), and `job` applies only to that work.
    /// Each further term costs one addition.
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the two starting terms cannot fit the job's memory limit, or the job is
    /// cancelled. [`Error::Negative`] if `T` is `BigUint` and a term from index `n` on is negative.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Sequence};
    /// let terms = Sequence::Fibonacci.iter_from::<BigInt>(-4, &Job::new())?;
    /// assert!(terms.take(7).eq([-3, 2, -1, 1, 0, 1, 1].map(BigInt::from)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn iter_from<T: Number>(self, n: i64, job: &Job<'_>) -> Result<Terms<T>, Error> {
        let (next, previous) = self.pair::<Int<T::Radix>>(n, job)?;
        // The term before the first is not kept: L(−1) is negative, and T may have no sign.
        Ok(Terms {
            after: T::try_from_int(previous + &next)?,
            next: T::try_from_int(next)?,
        })
    }
}

/// An endless iterator over consecutive Fibonacci or Lucas numbers. [`Sequence::iter`] and
/// [`Sequence::iter_from`] return it.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Job, Sequence, Terms};
/// let mut terms: Terms<BigInt> = Sequence::Lucas.iter_from(0, &Job::new())?;
/// assert_eq!(terms.next(), Some(2.into()));
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Terms<T> {
    next: T,
    after: T,
}

impl<T: Clone + for<'a> Add<&'a T, Output = T>> Iterator for Terms<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let third = self.after.clone() + &self.next;
        let second = mem::replace(&mut self.after, third);
        Some(mem::replace(&mut self.next, second))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<T> FusedIterator for Terms<T> where Self: Iterator {}

/// An endless iterator over consecutive powers φⁿ = (L(n) + F(n)·√5)/2, from any n on.
///
/// Each item holds both L(n) and F(n). The next follows from L(n + 1) = (L(n) + 5F(n))/2 and
/// F(n + 1) = (L(n) + F(n))/2.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Job, PhiPowers};
///
/// let mut powers = PhiPowers::<BigInt>::starting_at(10, &Job::new())?;
/// assert_eq!(powers.next().unwrap().into_parts(), (123.into(), 55.into()));
/// assert_eq!(powers.next().unwrap().into_parts(), (199.into(), 89.into()));
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct PhiPowers<T> {
    next: HalfPair<T>,
}

impl<T: Number + Coefficient> PhiPowers<T> {
    /// Returns the iterator whose first item is φⁿ, in quasilinear time. `job` applies only to this
    /// call. Each later item takes linear time.
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, PhiPowers};
    /// let mut powers = PhiPowers::<BigInt>::starting_at(-1, &Job::new())?;
    /// assert_eq!(powers.next().unwrap().into_parts(), ((-1).into(), 1.into()));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn starting_at(n: i64, job: &Job<'_>) -> Result<Self, Error> {
        let both = [Sequence::Lucas, Sequence::Fibonacci];
        let forms = both.map(|sequence| sequence.forms()[1]);
        let negative = both.map(|sequence| sequence.is_negated(&n));
        let (l, f) = auto::compute_pair(n.unsigned_abs(), forms, negative, job)?;
        let next = HalfPair::new(l, f);
        Ok(Self {
            next: next.expect("L(n) and F(n) have the same parity"),
        })
    }
}

impl<T: Coefficient> Iterator for PhiPowers<T> {
    type Item = HalfPair<T>;

    fn next(&mut self) -> Option<HalfPair<T>> {
        let after = self.next.mul_phi();
        Some(mem::replace(&mut self.next, after))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<T: Coefficient> FusedIterator for PhiPowers<T> {}
