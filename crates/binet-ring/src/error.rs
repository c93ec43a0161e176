//! The errors that are returned when a `HalfPair` or a `Surd` is constructed or parsed.

use core::{error::Error, fmt};

/// The error that [`HalfPair::new`](crate::HalfPair::new) returns if one of its two arguments is
/// odd and the other is even.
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

/// The error that [`Surd::new`](crate::Surd::new) returns if it cannot make the number (a + b√5)/d
/// from its arguments a, b and d.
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
    /// The denominator is negative. After the fraction is reduced and its signs are changed to make
    /// the denominator positive, one of its integers does not fit the coefficient type.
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

/// The error that is returned if a string cannot be parsed as a [`HalfPair`](crate::HalfPair) or a
/// [`Surd`](crate::Surd).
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
        /// The byte offset in the text at which the syntax error was found.
        position: usize,
        /// A description of what the parser expected at `position`, such as "a denominator".
        expected: &'static str,
    },
    /// The denominator is zero.
    ZeroDenominator,
    /// The text was parsed as a [`HalfPair`](crate::HalfPair), but its value is not in the ring
    /// Z\[φ\]. An example is `1/2`.
    NotInRing,
    /// One of the integers that represent the value does not fit the coefficient type.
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
