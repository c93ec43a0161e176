//! The crate's error types: [`Error`] for computations, and [`ExpressionError`] for the errors that
//! are particular to expressions.

mod expression;

pub use expression::ExpressionError;
pub(crate) use expression::Fault;

use binet_arith::JobError;
use binet_arith::internal::Negative;
use core::fmt;

/// The reason why a computation of this crate failed or was refused.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::{Error, fibonacci_mod_u64};
///
/// assert_eq!(fibonacci_mod_u64(10, 0), Err(Error::ZeroModulus));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The computation does not fit in memory, was cancelled or ran out of time.
    Job(JobError),
    /// The modulus is 0.
    ZeroModulus,
    /// A recurrence's term at a negative index, or a negative power in
    /// [`ring_power`](crate::ring_power), was asked for and is a fraction.
    NotAnInteger,
    /// A term at a negative index was asked for, but the recurrence's last coefficient is 0 or it
    /// has more start values than coefficients, so the terms before those are not determined. It is
    /// also the error for a negative power of zero in [`ring_power`](crate::ring_power).
    NotReversible,
    /// A term at a negative index was asked for under a modulus, but the recurrence cannot run
    /// backwards because its last coefficient has no modular inverse.
    NotInvertible,
    /// A number is negative, but it was asked for as a `BigUint` or as a
    /// [`Zeckendorf`](crate::Zeckendorf) form, and neither has a sign.
    Negative,
    /// A recurrence was given no coefficients, or a number of start values that does not match the
    /// number of coefficients.
    UnequalLists {
        /// The number of coefficients that were given for the recurrence.
        coefficients: usize,
        /// The number of start values (first terms) that were given for the recurrence.
        start: usize,
    },
    /// An expression cannot be evaluated, or its value is of the wrong kind, such as a fraction
    /// where an integer is needed.
    Expression(ExpressionError),
    /// The index does not fit an `i64`. Only a recurrence whose terms are periodic or grow like a
    /// polynomial can be computed exactly at such an index.
    IndexTooLarge,
    /// Too few terms were given to [`Recurrence::guess`](crate::Recurrence::guess) or
    /// [`guess_modulo`](crate::Recurrence::guess_modulo) to determine a recurrence and confirm it.
    #[non_exhaustive]
    TooFewTerms {
        /// A lower bound on the order (the number of start terms) of any recurrence with integer
        /// coefficients that produces the terms given to
        /// [`Recurrence::guess`](crate::Recurrence::guess) or its modular form.
        order: usize,
        /// A lower bound on the number of further terms that must be given before a recurrence can
        /// be guessed from them and confirmed.
        more: usize,
        /// Whether the terms do confirm a recurrence, but one whose coefficients are not all
        /// integers. Further terms of that same recurrence will not help.
        fractional: bool,
    },
    /// The modulus given to [`Recurrence::guess_modulo`](crate::Recurrence::guess_modulo) is not
    /// prime.
    NotPrime,
    /// Finding a recurrence's period needs the prime factors of `prime`^`degree` − 1, and that
    /// number is too hard to factor.
    #[non_exhaustive]
    CannotFactor {
        /// A prime factor of the modulus under which a recurrence's period was asked for. It is the
        /// p in the number p^d − 1 that could not be factored.
        prime: u64,
        /// The exponent d in the number p^d − 1 that could not be factored. It is the degree of an
        /// irreducible factor of the recurrence's characteristic polynomial modulo the prime p.
        degree: usize,
    },
}

impl From<JobError> for Error {
    fn from(error: JobError) -> Self {
        Self::Job(error)
    }
}

impl From<ExpressionError> for Error {
    fn from(error: ExpressionError) -> Self {
        Self::Expression(error)
    }
}

impl From<Negative> for Error {
    fn from(Negative: Negative) -> Self {
        Self::Negative
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Job(error) => return error.fmt(f),
            Self::Expression(error) => return error.fmt(f),
            Self::ZeroModulus => "the modulus must be at least 1",
            Self::Negative => "the value is negative, but the result type is unsigned",
            Self::NotPrime => "the modulus must be prime",
            Self::TooFewTerms {
                fractional: true, ..
            } => "the terms obey a recurrence, but its coefficients would not be integers",
            // Order 1 needs four terms, so four more means that there were none.
            Self::TooFewTerms {
                order: 1, more: 4, ..
            } => "there are no terms: give at least 4",
            Self::TooFewTerms { order, more, .. } => {
                return write!(
                    f,
                    "too few terms: a recurrence that gives them has order {order} or higher, \
                     so give at least {more} more to confirm one"
                );
            }
            Self::CannotFactor { prime, degree } => {
                return write!(
                    f,
                    "the period needs the factors of {prime}^{degree} − 1, \
                     which is too hard to factor"
                );
            }
            Self::NotAnInteger => "the term at this negative index is not an integer",
            Self::IndexTooLarge => {
                "the index is too large: for this recurrence, its absolute value must be below 2^63"
            }
            Self::NotReversible => {
                "no term has a negative index if the last coefficient is 0 or there are extra \
                 start terms"
            }
            Self::NotInvertible => {
                "the recurrence cannot run backwards: its last coefficient and the modulus have a \
                 common factor"
            }
            Self::UnequalLists {
                coefficients: 0, ..
            } => "a recurrence needs at least one coefficient",
            Self::UnequalLists {
                coefficients,
                start,
            } => {
                return write!(
                    f,
                    "a recurrence needs as many start terms as coefficients: \
                     {coefficients}, not {start}"
                );
            }
        })
    }
}

impl core::error::Error for Error {}

/// Returns the value in `result`, or panics with the error's message. It is for functions that take
/// no `Job`, which can fail only if their numbers are too large for memory.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
