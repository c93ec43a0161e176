//! Computes Fibonacci and Lucas numbers in full, with all of their digits.
//!
//! This file has the entry points: [`fibonacci`], [`lucas`] and [`Term`]. The arithmetic is in
//! [`algorithm`], and [`size`] bounds the length of a term in advance. The other modules build
//! pairs, iterators, ranges and checks on top of those two.

pub(crate) mod algorithm;
pub(crate) mod neighbours;
mod range;
pub(crate) mod recognition;
pub(crate) mod size;
pub(crate) mod unsigned;
pub(crate) mod verify;

use crate::Sequence;
use crate::error::{Error, or_panic};
use algorithm::{Algorithm, auto};
use binet_arith::internal::Run;
use binet_arith::{Job, Number};
use core::time::Duration;
use num_bigint::BigInt;

/// Returns the Fibonacci number F(n), in quasilinear time. It has about 0.694·|n| bits.
///
/// Printing a long `BigInt` costs far more than computing it. For text, ask [`Term`] for a
/// [`DecimalInt`](binet_arith::DecimalInt).
///
/// # Panics
///
/// If the computation needs more memory than can be allocated. [`Term::compute`] returns an error
/// instead, and takes a limit on memory.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::fibonacci;
///
/// assert_eq!(fibonacci(100).to_string(), "354224848179261915075");
/// assert_eq!(fibonacci(-4), (-3).into());
/// ```
#[must_use]
#[track_caller]
pub fn fibonacci(n: i64) -> BigInt {
    or_panic(auto::compute(Sequence::Fibonacci, n, &Job::new()))
}

/// Returns the Lucas number L(n). It costs no more than [`fibonacci`] at the same `n`.
///
/// # Panics
///
/// If the computation needs more memory than can be allocated.
///
/// ```
/// # use binet_fibonacci as binet;
/// assert_eq!(binet::lucas(15), 1364.into());
/// ```
#[must_use]
#[track_caller]
pub fn lucas(n: i64) -> BigInt {
    or_panic(auto::compute(Sequence::Lucas, n, &Job::new()))
}

/// Describes a Fibonacci or Lucas number to be computed: its sequence, its index and the algorithm
/// to use. [`compute`](Self::compute) does the work.
///
/// The type of the result decides whether the whole computation is done in binary or in decimal. A
/// [`DecimalInt`](binet_arith::DecimalInt) is computed in decimal, so it prints in linear time.
///
/// ```
/// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
/// use binet::{DecimalInt, Job, Term};
///
/// let job = Job::new().max_memory(1 << 30);
/// let value: DecimalInt = Term::fibonacci(1_000_000).compute(&job)?;
/// assert_eq!(value.to_string().len(), 208_988);
/// assert!(Term::fibonacci(i64::MAX).compute::<DecimalInt>(&job).is_err());
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Term {
    sequence: Sequence,
    n: i64,
    algorithm: Algorithm,
}

impl Term {
    /// Describes the term of `sequence` at index `n`, with the default algorithm.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Sequence, Term};
    /// assert_eq!(Term::new(Sequence::Lucas, 7), Term::lucas(7));
    /// ```
    pub const fn new(sequence: Sequence, n: i64) -> Self {
        Self {
            sequence,
            n,
            algorithm: Algorithm::Auto,
        }
    }

    /// Describes the Fibonacci number F(n), without computing it yet.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Term};
    /// assert_eq!(Term::fibonacci(10).compute(&Job::new()), Ok(BigInt::from(55)));
    /// ```
    pub const fn fibonacci(n: i64) -> Self {
        Self::new(Sequence::Fibonacci, n)
    }

    /// Describes the Lucas number L(n), without computing it yet.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Term};
    /// assert_eq!(Term::lucas(10).compute(&Job::new()), Ok(BigInt::from(123)));
    /// ```
    pub const fn lucas(n: i64) -> Self {
        Self::new(Sequence::Lucas, n)
    }

    /// Chooses the algorithm that computes this term. All algorithms give the same value, and the
    /// default is the fastest.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{Algorithm, BigInt, Job, Term};
    /// let term = Term::fibonacci(10).algorithm(Algorithm::Matrix);
    /// assert_eq!(term.compute(&Job::new()), Ok(BigInt::from(55)));
    /// ```
    pub const fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Computes the term, in quasilinear time by every algorithm but [`Algorithm::Iterate`].
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the computation cannot fit the memory limit of `job`, which is checked
    /// before any work, or if it is cancelled. [`Error::Negative`] if the term is negative and `T`
    /// is `BigUint`.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{BinaryInt, Job, Term};
    /// let value: BinaryInt = Term::fibonacci(100).compute(&Job::new())?;
    /// assert_eq!(format!("{value:x}"), "1333db76a7c594bfc3");
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline(always)]
    pub fn compute<T: Number>(self, job: &Job<'_>) -> Result<T, Error> {
        // This function is inlined, so a caller that visibly uses the default algorithm does not
        // link the others.
        match self.algorithm {
            Algorithm::Auto => auto::compute(self.sequence, self.n, job),
            _ => self.compute_by_choice(job),
        }
    }

    fn compute_by_choice<T: Number>(self, job: &Job<'_>) -> Result<T, Error> {
        let (sequence, n) = (self.sequence, self.n.unsigned_abs());
        let run = Run::admit(job, self.algorithm.memory::<T::Radix>(sequence, n))?;
        let value = self.algorithm.run(sequence, n, run)?;
        run.report(1.0)?;
        Ok(T::try_from_int(sequence.with_sign(&self.n, value))?)
    }

    /// Returns an upper bound on the bytes that [`compute`](Self::compute) holds at one time under
    /// `job`, including the result. It does not compute the term, and takes almost no time.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Job, Term};
    /// let peak = Term::fibonacci(100_000_000).peak_memory::<DecimalInt>(&Job::new());
    /// assert!(peak < 100 << 20);
    /// ```
    #[must_use]
    pub fn peak_memory<T: Number>(self, job: &Job<'_>) -> u128 {
        self.algorithm
            .memory::<T::Radix>(self.sequence, self.n.unsigned_abs())
            .bytes_under(job)
    }

    /// Estimates how long a desktop computer would take to compute the term, if the chosen
    /// algorithm takes quadratic time. Returns `None` for a quasilinear algorithm. The estimate is
    /// meant for a warning, and may be wrong by a small factor.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Algorithm, Term};
    /// let term = Term::fibonacci(100_000_000);
    /// assert_eq!(term.quadratic_time(), None);
    /// assert!(term.algorithm(Algorithm::Iterate).quadratic_time().unwrap().as_secs() > 3600);
    /// ```
    #[must_use]
    pub fn quadratic_time(self) -> Option<Duration> {
        self.algorithm.quadratic_time(self.n.unsigned_abs())
    }
}
