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
    /// The denominator given to [`Surd::new`](crate::Surd::new) is zero.
    ZeroDenominator,
    /// One of the integers a, b and d of the [`Surd`](crate::Surd) (a + b√5)/d does not fit its
    /// integer type. This happens only for a negative denominator, when the signs of the reduced
    /// fraction are changed to make the denominator positive.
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
    /// The text does not follow this crate's [notation](crate#text) for numbers, in which
    /// `(1 + √5)/2` and `2 - 3*sqrt(5)` are valid. For more, such as `phi^2`, use
    /// `binet::Expression`.
    #[non_exhaustive]
    Syntax {
        /// The byte offset in the text at which the syntax error was found.
        position: usize,
        /// A description of what the parser expected at `position`, such as "a denominator".
        expected: &'static str,
    },
    /// The text contains a division by zero, such as `1/0`.
    ZeroDenominator,
    /// The text is well formed, but its value, such as 1/2, is not a [`HalfPair`](crate::HalfPair).
    /// That type holds only the numbers (a + b√5)/2 with integers a and b that are both even or
    /// both odd.
    NotInRing,
    /// One of the integers a, b and d of the parsed number (a + b√5)/d does not fit the integer
    /// type `T` of the `HalfPair<T>` or `Surd<T>`. If `T` is a machine integer, an intermediate
    /// value of over 300 digits may also cause this error.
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
