//! What can go wrong.

mod expression;

pub use expression::ExpressionError;
pub(crate) use expression::Fault;

use binet_arith::JobError;
use binet_arith::internal::Negative;
use core::fmt;

/// Why a term, or a fact about one, was not computed.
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
    /// The job does not fit in memory, or was cancelled.
    Job(JobError),
    /// The modulus is 0.
    ZeroModulus,
    /// The index is negative and the recurrence's term there is a fraction.
    NotAnInteger,
    /// The index is negative and the last coefficient is 0, so that nothing fixes earlier terms.
    NotReversible,
    /// The index is negative and the last coefficient has no inverse modulo the modulus.
    NotInvertible,
    /// The value is negative, and a `BigUint` or Zeckendorf's form was asked for.
    Negative,
    /// A recurrence was given no coefficients, or not as many start values as coefficients.
    UnequalLists {
        /// The number of coefficients.
        coefficients: usize,
        /// The number of start values.
        start: usize,
    },
    /// An expression has no value, or not one of the kind that is needed.
    Expression(ExpressionError),
    /// The index is beyond `i64`, and the terms grow exponentially toward it.
    IndexTooLarge,
    /// The terms confirm no recurrence.
    #[non_exhaustive]
    TooFewTerms {
        /// Any recurrence that gives them has at least this many start terms.
        order: usize,
        /// It would take at least this many more terms to confirm one.
        more: usize,
    },
    /// The modulus must be prime, and is not.
    NotPrime,
    /// A period depends on the factors of `prime`^`degree` − 1, and those are beyond reach.
    #[non_exhaustive]
    CannotFactor {
        /// A prime that divides the modulus.
        prime: u64,
        /// The degree of an irreducible factor of the recurrence's polynomial modulo that prime.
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
            Self::Negative => "the value is negative, and what was asked for has no sign",
            Self::NotPrime => "the modulus must be prime",
            Self::TooFewTerms { order, more } => {
                return write!(
                    f,
                    "too few terms: a recurrence that gives them has order {order} or higher, \
                     and it would take at least {more} more to confirm one"
                );
            }
            Self::CannotFactor { prime, degree } => {
                return write!(
                    f,
                    "the period depends on the factors of {prime}^{degree} − 1, which are beyond reach"
                );
            }
            Self::NotAnInteger => "the term at this negative index is not an integer",
            Self::IndexTooLarge => {
                "the index is too large: terms that grow exponentially need one below 2^63 in size"
            }
            Self::NotReversible => {
                "a recurrence whose last coefficient is 0 has no terms at negative indices"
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
                    "a recurrence needs as many start values as coefficients, \
                     not {start} for {coefficients}"
                );
            }
        })
    }
}

impl core::error::Error for Error {}

/// The result of a function that takes no `Job`, and so can fail only by its size.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
