//! The ways to F(n) and L(n), and their names.

mod anchors;
pub(crate) mod auto;
pub(crate) mod binet_formula;
mod dispatch;
mod forms;
mod pair;
mod short;
mod stack_pair;
mod steps;
mod textbook;

use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

/// A way to compute a [`Term`](crate::Term). All give the same value, and all but
/// [`Iterate`](Self::Iterate) take quasilinear time. Only [`Auto`](Self::Auto) is tuned; the
/// others are there to be read and compared.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::Algorithm;
///
/// assert_eq!("square-multiply".parse(), Ok(Algorithm::SquareMultiply));
/// assert_eq!(Algorithm::default().to_string(), "auto");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest, and the leanest in memory.
    #[default]
    Auto,
    /// φⁿ in the ring of half-integer pairs, left to right over the bits of n (van de Graaf).
    SquareMultiply,
    /// The same with a square of two products (Houston).
    Houston,
    /// F(2k) = F(k)·(2F(k + 1) − F(k)) and F(2k + 1) = F(k + 1)² + F(k)².
    Doubling,
    /// F(2k) = F(k)·(F(k) + 2F(k − 1)) and F(2k − 1) = F(k)² + F(k − 1)² (Dijkstra).
    Dijkstra,
    /// F(2k) = F(k)·L(k) and L(2k) = L(k)² − 2(−1)^k (Knuth).
    Lucas,
    /// The n-th power of the matrix with rows (1, 1) and (1, 0).
    Matrix,
    /// Binet's formula on integers: if (1 + √5)ⁿ = x + y√5, then F(n) = y/2ⁿ⁻¹.
    IntegerPairs,
    /// The integer nearest φⁿ/√5, at a precision that is proven to suffice.
    Rounding,
    /// n additions, in quadratic time.
    Iterate,
}

impl Algorithm {
    /// Every algorithm, the default first.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::Algorithm;
    /// assert!(Algorithm::ALL.contains(&Algorithm::Matrix));
    /// ```
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::SquareMultiply,
        Self::Houston,
        Self::Doubling,
        Self::Dijkstra,
        Self::Lucas,
        Self::Matrix,
        Self::IntegerPairs,
        Self::Rounding,
        Self::Iterate,
    ];

    /// The name that `Display` writes and `FromStr` reads.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::Algorithm;
    /// assert_eq!(Algorithm::IntegerPairs.name(), "integer-pairs");
    /// ```
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::SquareMultiply => "square-multiply",
            Self::Houston => "houston",
            Self::Doubling => "doubling",
            Self::Dijkstra => "dijkstra",
            Self::Lucas => "lucas",
            Self::Matrix => "matrix",
            Self::IntegerPairs => "integer-pairs",
            Self::Rounding => "rounding",
            Self::Iterate => "iterate",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = ParseAlgorithmError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().find(|algorithm| algorithm.name() == name);
        found.copied().ok_or(ParseAlgorithmError)
    }
}

/// The text is not the name of an [`Algorithm`]. Its message lists the names.
///
/// ```
/// # use binet_fibonacci as binet;
/// let error = "guess".parse::<binet::Algorithm>().unwrap_err();
/// assert!(error.to_string().contains("doubling"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseAlgorithmError;

impl fmt::Display for ParseAlgorithmError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Vec::from_iter(Algorithm::ALL.iter().map(|algorithm| algorithm.name()));
        write!(
            f,
            "unknown algorithm; expected one of: {}",
            names.join(", ")
        )
    }
}

impl core::error::Error for ParseAlgorithmError {}
