//! The crate's [`Error`] type and its messages.

use crate::{Method, Sum};
use binet_arith::JobError;
use binet_fibonacci::VERIFICATION_PRIME;
use core::fmt;

pub(crate) const TOO_PRECISE: &str = "too many digits: the limit is 5e10 places, or 1.6e11 bits";

/// The reason why a constant or a sum of reciprocals could not be computed.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
/// use binet::{Job, constant::{Constant, Method, Sum}};
///
/// let constant = Constant::new(Sum::Lucas).method(Method::Gosper);
/// assert_eq!(
///     constant.enclosure(64, &Job::new()).unwrap_err().to_string(),
///     "the gosper method does not apply to the lucas sum; use one of: series, direct",
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The job does not fit in memory, or was cancelled.
    Job(JobError),
    /// The method does not [apply to](Method::applies_to) the sum.
    WrongMethod {
        /// The method that was asked for.
        method: Method,
        /// The sum that was asked for.
        sum: Sum,
    },
    /// The method does not apply to [`Constant::lambert_series`](crate::Constant::lambert_series).
    WrongMethodForLambertSeries {
        /// The method that was asked for.
        method: Method,
    },
    /// The job fits in memory, but asks for more than 5·10¹⁰ decimal places or 1.6·10¹¹ bits. The
    /// error bounds are proven only up to that precision.
    TooPrecise,
    /// A [verified](crate::Constant::verified) constant failed its check, so the computation went
    /// wrong.
    Mismatch,
    /// The method [offers no verification](Method::is_verifiable).
    NotVerifiable {
        /// The method that was asked for.
        method: Method,
    },
    /// A [verified](crate::Constant::verified) constant was asked for its continued fraction, whose
    /// terms cannot be verified.
    ContinuedFractionNotVerifiable,
    /// The recurrence's terms at the index where a [`ReciprocalSum`](crate::ReciprocalSum) starts
    /// are not integers, or do not exist.
    Term(binet_fibonacci::Error),
    /// A term of the sequence is 0, and so has no reciprocal.
    #[non_exhaustive]
    ZeroTerm {
        /// The index in the sequence of the first term of the sum that is 0.
        index: i128,
    },
    /// The recurrence's order is above 2, and its terms obey no recurrence of order 1 or 2. Only
    /// the reciprocals of such a recurrence can be summed.
    #[non_exhaustive]
    OrderTooHigh {
        /// The recurrence's order: the number of its coefficients, up to the last that is not 0.
        order: usize,
    },
    /// The roots of the recurrence's characteristic polynomial are not real.
    ComplexRoots,
    /// The two roots of the recurrence's characteristic polynomial have the same absolute value:
    /// they are equal or opposite.
    RootsOfEqualSize,
    /// The terms of the sequence do not grow, so the sum of their reciprocals diverges.
    Divergent,
    /// The last digit, or the last term of a continued fraction, was still uncertain with thousands
    /// of extra digits of precision. The sum may be rational, and lie exactly on a rounding
    /// boundary.
    Undecided,
}

impl From<JobError> for Error {
    fn from(error: JobError) -> Self {
        Self::Job(error)
    }
}

impl Error {
    /// Converts an error from computing a recurrence's terms into this crate's error. It is not a
    /// `From` impl, because a second one for this type could break type inference in a user's code.
    pub(crate) fn of_terms(error: binet_fibonacci::Error) -> Self {
        match error {
            binet_fibonacci::Error::Job(error) => Self::Job(error),
            other => Self::Term(other),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Job(error) => error.fmt(f),
            Self::WrongMethod { method, sum } => write!(
                f,
                "the {method} method does not apply to the {sum} sum; use one of: {}",
                Method::names(|other| other.applies_to(sum))
            ),
            Self::WrongMethodForLambertSeries { method } => write!(
                f,
                "the {method} method does not apply to a Lambert series; use one of: series, lambert"
            ),
            Self::TooPrecise => f.write_str(TOO_PRECISE),
            Self::Mismatch => write!(
                f,
                "verification failed: the digits are wrong modulo {VERIFICATION_PRIME}"
            ),
            Self::NotVerifiable { method } => write!(
                f,
                "the {method} method has no verification; use the series method"
            ),
            Self::ContinuedFractionNotVerifiable => {
                f.write_str("a continued fraction has no verification")
            }
            Self::Term(binet_fibonacci::Error::NotReversible) => f.write_str(
                "the sum cannot start at this index: no term comes before the start terms if there \
                 are extra ones, or if the last coefficient is 0",
            ),
            Self::Term(ref error) => write!(f, "the sum cannot start at this index: {error}"),
            Self::ZeroTerm { index } => {
                write!(f, "the term u({index}) is 0, and has no reciprocal")
            }
            Self::OrderTooHigh { order } => {
                write!(
                    f,
                    "the recurrence has order {order}, but a sum needs terms that obey one of \
                     order 1 or 2"
                )
            }
            Self::ComplexRoots => {
                f.write_str("the recurrence has complex roots, but a sum needs real roots")
            }
            Self::RootsOfEqualSize => f.write_str(
                "the recurrence has repeated or opposite roots, \
                 but their absolute values must differ",
            ),
            Self::Divergent => {
                f.write_str("the sum diverges, since the recurrence's terms do not grow")
            }
            Self::Undecided => f.write_str(
                "the result is still uncertain with thousands of extra digits; \
                 the sum may be rational",
            ),
        }
    }
}

impl core::error::Error for Error {}
