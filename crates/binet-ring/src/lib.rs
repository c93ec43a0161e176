//! Exact arithmetic in the golden ring Z\[φ\] and the field Q(√5), over any integer type.
//!
//! - [`HalfPair`] is (a + b√5)/2 with a and b of equal parity: an integer of the field.
//! - [`Surd`] is (a + b√5)/d in lowest terms: any element of the field.
//!
//! Both are ordered as real numbers, round exactly, and print and parse as they are written.
//!
//! ```
//! use binet_ring::{HalfPair, Surd};
//! use num_bigint::BigInt;
//!
//! // φ^n is (L(n) + F(n)·√5)/2.
//! assert_eq!(HalfPair::<i64>::phi().pow(10).into_parts(), (123, 55));
//!
//! let power = HalfPair::<BigInt>::phi().pow(100);
//! assert_eq!(power.floor().to_string(), "792070839848372253126");
//!
//! let x: Surd<i64> = "3 + sqrt(5)".parse()?;
//! assert_eq!((Surd::phi() / x).to_string(), "(-1 + √5)/4");
//! # Ok::<(), binet_ring::ParseError>(())
//! ```
//!
//! # Machine integers
//!
//! On `i8` to `i128` nothing allocates and nothing wraps, in any build profile. An operation
//! whose result does not fit panics, and its `checked_` form gives `None`. Only the result counts:
//! steps that overflow are redone in wider integers on the stack. [`Sum`](core::iter::Sum) and
//! [`Product`](core::iter::Product) are chains of operations, so each partial result must fit.
//!
//! # Big integers
//!
//! Costs are given in multiplications and divisions of the [`Coefficient`] type, on numbers of
//! the size of the parts. Only [`HalfPair::gcd`] and the reduction of a [`Surd`] with a long
//! denominator take quadratic time. No operation limits the memory that its result takes;
//! `binet::ring_power` is a power that does.
//!
//! # Text
//!
//! `Display` writes lowest terms and leaves out what is not needed: `0`, `-3`, `√5`, `2 - 3√5`,
//! `(1 + √5)/2`, `-2√5/7`. It honours width, fill and alignment.
//!
//! `FromStr` reads that back. It also takes `sqrt5` and `sqrt(5)` for `√5`, `*` or `·` before the
//! root, `−` for `-`, the terms in either order, any spacing between symbols, and fractions that
//! are not in lowest terms. A sum needs parentheses to have a denominator. Read into a machine
//! integer, a number of over 300 digits may count as an overflow even if the fraction reduces.
//!
//! # Features
//!
//! The crate is `no_std`, and no feature is on by default.
//!
//! - `serde`: a value is stored as one string, its `Display` text, in every format and for every
//!   coefficient type: φ is `"(1 + √5)/2"`. This form will not change. It is read back by
//!   `FromStr`, so unequal parity, a zero denominator and overflow are errors.
//! - `quickcheck`: `Arbitrary`, with shrinking. It needs `std`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "quickcheck")]
mod arbitrary;
mod arithmetic;
mod display;
mod division;
mod error;
mod formulas;
mod half_pair;
mod operators;
mod overflow;
mod parse;
mod real;
#[cfg(feature = "serde")]
mod serialize;
mod surd;
mod wide;

pub use arithmetic::Coefficient;
pub use error::{ParityError, ParseError, SurdError};
pub use half_pair::HalfPair;
pub use surd::Surd;
