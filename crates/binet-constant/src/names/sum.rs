//! The constants that have a name: the public [`Sum`] with its conversion to and from text, and
//! [`Target`], which adds the Lambert series.

use alloc::vec::Vec;
use core::fmt;
use core::num::NonZeroU64;
use core::str::FromStr;

/// A sum of reciprocals of Fibonacci or Lucas numbers, over n ≥ 1.
///
/// ```
/// # mod binet { pub use binet_constant as constant; }
/// use binet::constant::Sum;
///
/// assert_eq!("odd".parse(), Ok(Sum::Odd));
/// assert_eq!(Sum::default().to_string(), "fibonacci");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sum {
    /// Σ 1/F(n) = 3.3598856662…, the reciprocal Fibonacci constant.
    #[default]
    Fibonacci,
    /// The sum of the reciprocals of the Lucas numbers: Σ 1/L(n) = 1.9628581732…
    Lucas,
    /// The sum over the Fibonacci numbers of even index: Σ 1/F(2n) = 1.5353705088…
    Even,
    /// The sum over the Fibonacci numbers of odd index: Σ 1/F(2n − 1) = 1.8245151574…
    Odd,
    /// The sum over the Fibonacci numbers with alternating signs: Σ (−1)ⁿ⁺¹/F(n) = 0.2891446485…
    Alternating,
}

impl Sum {
    /// Every sum, the default first.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// use binet::constant::Sum;
    /// assert!(Sum::ALL.contains(&Sum::Alternating));
    /// ```
    pub const ALL: &[Self] = &[
        Self::Fibonacci,
        Self::Lucas,
        Self::Even,
        Self::Odd,
        Self::Alternating,
    ];

    /// The name that `Display` writes and `FromStr` reads.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// assert_eq!(binet::constant::Sum::Lucas.name(), "lucas");
    /// ```
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Fibonacci => "fibonacci",
            Self::Lucas => "lucas",
            Self::Even => "even",
            Self::Odd => "odd",
            Self::Alternating => "alternating",
        }
    }

    /// Returns the factors by which this sum multiplies 1/F(n) or 1/L(n), as
    /// `[for even n, for odd n]`. Each is 1, −1, or 0 if the sum omits those terms.
    pub(crate) fn signs(self) -> [i8; 2] {
        #[cfg(test)]
        if crate::verify::faults::has(crate::verify::faults::Bug::Signs) {
            return [0, 1];
        }
        match self {
            Self::Fibonacci | Self::Lucas => [1, 1],
            Self::Even => [1, 0],
            Self::Odd => [0, 1],
            Self::Alternating => [-1, 1],
        }
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Sum {
    type Err = ParseSumError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::ALL
            .iter()
            .copied()
            .find(|sum| sum.name() == name)
            .ok_or(ParseSumError)
    }
}

/// The error from parsing text that is not the name of a [`Sum`]. Its message lists the valid
/// names.
///
/// ```
/// # mod binet { pub use binet_constant as constant; }
/// let error = "all".parse::<binet::constant::Sum>().unwrap_err();
/// assert!(error.to_string().contains("alternating"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseSumError;

impl fmt::Display for ParseSumError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Vec::from_iter(Sum::ALL.iter().map(|sum| sum.name()));
        write!(f, "unknown sum; expected one of: {}", names.join(", "))
    }
}

impl core::error::Error for ParseSumError {}

/// The number that a [`Constant`](crate::Constant) computes. Every such number lies between 0 and
/// 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Target {
    Sum(Sum),
    /// The Lambert series Λ(φ^−k) = Σ 1/(φ^(kn) − 1) over n ≥ 1. The field is k.
    Lambert(NonZeroU64),
}
