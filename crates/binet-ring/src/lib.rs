//! Exact arithmetic in the golden ring Z\[φ\] and the field Q(√5), over any integer type.
//!
//! - [`HalfPair`] is (a + b√5)/2 with a and b of equal parity: an integer of the field.
//! - [`Surd`] is (a + b√5)/d in lowest terms: any element of the field.
//!
//! Both are ordered as real numbers, round exactly, and print and parse as they are written.
//!
//! ```
//! # mod binet { pub use {binet_ring as ring, num_bigint::BigInt}; }
//! use binet::{BigInt, ring::{HalfPair, Surd}};
//!
//! // φ^n is (L(n) + F(n)·√5)/2.
//! assert_eq!(HalfPair::<i64>::phi().pow(10).into_parts(), (123, 55));
//!
//! let power = HalfPair::<BigInt>::phi().pow(100);
//! assert_eq!(power.floor().to_string(), "792070839848372253126");
//!
//! let x: Surd<i64> = "3/2 + sqrt(5)/2".parse()?;
//! assert_eq!((Surd::phi() / x / 2).to_string(), "(-1 + √5)/4");
//! # Ok::<(), binet::ring::ParseError>(())
//! ```
//!
//! The examples reach this crate through `binet`. Where it is a dependency by itself, write
//! `binet_ring` for `binet::ring`.
//!
//! # Integers as operands
//!
//! `+ - * / %` take a machine integer on either side, and a value of the coefficient type on the
//! right. The integer must fit the coefficient type. As with `BigInt`, a literal on the left needs
//! a suffix before a method is called on the result: `(2i32 * &x).norm()`, or `(&x * 2).norm()`.
//! Comparisons take two values of one type, so use `From` there.
//!
//! num-traits' `Pow` takes a `u64`, as `pow` does; `checked_powi` takes either sign. Its
//! `ToPrimitive` rounds toward zero for an integer and to the nearest for a float.
//!
//! ```
//! # mod binet { pub use {binet_ring as ring, num_bigint::BigInt, num_traits}; }
//! use binet::{BigInt, num_traits::{Pow, ToPrimitive}, ring::HalfPair};
//!
//! let phi = HalfPair::<BigInt>::phi();
//! assert_eq!(2 * &phi - 1, HalfPair::sqrt5());
//! assert_eq!(Pow::pow(&phi, 2), &phi + 1);
//! assert_eq!((&phi * 1000).to_u32(), Some(1618));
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
//! `FromStr` reads that back, and any other sum of terms, such as `3/2 + sqrt(5)/2`, `2φ - 1` or
//! `1/2*sqrt5 + 1/2`. A term is a product of integers, `√5`, `φ` and sums in one level of
//! parentheses, and may be divided by integers. It also takes `sqrt5` and `sqrt(5)` for `√5`, `phi`
//! for `φ`, `·` for `*`, `−` for `-`, and any spacing between symbols. `1/2√5` has two readings and
//! is refused. Read into a machine integer, a number of over 300 digits on the way may count as an
//! overflow even if the result would fit.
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
mod error;
mod formulas;
mod half_pair;
mod integer_operand;
mod operators;
mod overflow;
mod parse;
mod primitive;
mod real;
#[cfg(feature = "serde")]
mod serialize;
mod surd;
mod wide;

pub use arithmetic::Coefficient;
pub use error::{ParityError, ParseError, SurdError};
pub use half_pair::HalfPair;
pub use surd::Surd;
