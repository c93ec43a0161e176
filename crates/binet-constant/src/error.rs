//! What can go wrong.

use crate::{Method, Sum};
use binet_arith::JobError;
use binet_fibonacci::VERIFICATION_PRIME;
use core::fmt;

pub(crate) const TOO_PRECISE: &str = "the limit is 5e10 places, or 1.6e11 bits";

/// Why a constant was not computed.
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
    /// The job fits in memory, but asks for more than the 5·10¹⁰ places, or 1.6·10¹¹ bits, up to
    /// which the bounds are proven.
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
    /// terms have no check.
    ContinuedFractionNotVerifiable,
}

impl From<JobError> for Error {
    fn from(error: JobError) -> Self {
        Self::Job(error)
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
                "verification failed: the digits are not the constant's modulo {VERIFICATION_PRIME}"
            ),
            Self::NotVerifiable { method } => write!(
                f,
                "verification is not offered for the {method} method; use series"
            ),
            Self::ContinuedFractionNotVerifiable => {
                f.write_str("verification is not offered for a continued fraction")
            }
        }
    }
}

impl core::error::Error for Error {}
