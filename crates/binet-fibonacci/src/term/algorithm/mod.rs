//! The algorithms that compute F(n) and L(n), and the public [`Algorithm`] that names them.
//!
//! [`dispatch`] maps each name to its code. [`auto`] is the tuned default, [`binet_formula`] rounds
//! φⁿ/√5, and [`textbook`] has all the rest. The other modules are parts of `auto`, except that
//! `textbook` uses [`steps`] too. See `docs/mathematics/sequences.md` for the methods.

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
    /// The default algorithm. It is the fastest, and the one that can work in the least memory.
    #[default]
    Auto,
    /// Computes φⁿ = (L(n) + F(n)·√5)/2 exactly, by squaring and multiplying from the highest bit
    /// of the index n down (van de Graaf).
    SquareMultiply,
    /// Computes φⁿ = (L(n) + F(n)·√5)/2 exactly, by squaring and multiplying. Unlike
    /// [`SquareMultiply`](Self::SquareMultiply), it squares by Houston's formula, which takes only
    /// two integer products.
    Houston,
    /// Doubles the index k at each step, by F(2k) = F(k)·(2F(k + 1) − F(k)) and
    /// F(2k + 1) = F(k + 1)² + F(k)².
    Doubling,
    /// Doubles the index k at each step, by F(2k) = F(k)·(F(k) + 2F(k − 1)) and
    /// F(2k − 1) = F(k)² + F(k − 1)² (Dijkstra).
    Dijkstra,
    /// Doubles the index k at each step, by F(2k) = F(k)·L(k) and L(2k) = L(k)² − 2(−1)^k (Knuth).
    Lucas,
    /// Reads F(n) from the n-th power of the matrix with rows (1, 1) and (1, 0).
    Matrix,
    /// Evaluates Binet's formula in integers: it finds x and y with (1 + √5)ⁿ = x + y√5, and then
    /// F(n) = y/2ⁿ⁻¹.
    IntegerPairs,
    /// Rounds φⁿ/√5 to the nearest integer for F(n), or φⁿ for L(n). The precision is proven to
    /// suffice.
    Rounding,
    /// Computes every Fibonacci or Lucas number up to the wanted one, by one addition each. It
    /// takes quadratic time.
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

    /// Returns the algorithm's name, as `Display` writes it and `FromStr` reads it.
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

/// The error from parsing a text that is not the name of an [`Algorithm`]. Its message lists the
/// valid names.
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
