//! Why a value could not be made.

use core::{error::Error, fmt};

/// The parts given to [`HalfPair::new`](crate::HalfPair::new) were one odd and one even.
///
/// ```
/// # mod binet { pub use binet_ring as ring; }
/// let error = binet::ring::HalfPair::new(1, 2).unwrap_err();
/// assert_eq!(error.to_string(), "the parts of (a + b√5)/2 must be both even or both odd");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParityError;

impl fmt::Display for ParityError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the parts of (a + b√5)/2 must be both even or both odd")
    }
}

impl Error for ParityError {}

/// Why parts do not make a [`Surd`](crate::Surd).
///
/// ```
/// # mod binet { pub use binet_ring as ring; }
/// use binet::ring::{Surd, SurdError};
///
/// assert_eq!(Surd::new(1, 1, 0), Err(SurdError::ZeroDenominator));
/// assert_eq!(Surd::new(i8::MIN, 0, -1), Err(SurdError::Overflow));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SurdError {
    /// The denominator is zero.
    ZeroDenominator,
    /// With the denominator made positive, a part does not fit the coefficient type.
    Overflow,
}

impl fmt::Display for SurdError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ZeroDenominator => "the denominator is zero",
            Self::Overflow => "a part does not fit the coefficient type",
        })
    }
}

impl Error for SurdError {}

/// Why a text is not a [`HalfPair`](crate::HalfPair) or a [`Surd`](crate::Surd).
///
/// ```
/// # mod binet { pub use binet_ring as ring; }
/// use binet::ring::{HalfPair, ParseError};
///
/// let parse = str::parse::<HalfPair<i32>>;
/// assert_eq!(parse("√5/2"), Err(ParseError::NotInRing));
/// assert_eq!(parse("1 + x").unwrap_err().to_string(), "expected a number or √5 at byte 4");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// The text does not follow the [notation](crate#text).
    #[non_exhaustive]
    Syntax {
        /// The byte offset of the first thing that does not belong.
        position: usize,
        /// What could have stood there, in words.
        expected: &'static str,
    },
    /// The denominator is zero.
    ZeroDenominator,
    /// The value is in the field, but is not a half pair.
    NotInRing,
    /// A part does not fit the coefficient type.
    Overflow,
    /// [`Num::from_str_radix`](num_traits::Num::from_str_radix) got a radix other than 10.
    UnsupportedRadix,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { position, expected } => {
                write!(f, "expected {expected} at byte {position}")
            }
            Self::ZeroDenominator => SurdError::ZeroDenominator.fmt(f),
            Self::NotInRing => write!(f, "not an integer of Q(√5): {ParityError}"),
            Self::Overflow => SurdError::Overflow.fmt(f),
            Self::UnsupportedRadix => f.write_str("only radix 10 is supported"),
        }
    }
}

impl Error for ParseError {}
