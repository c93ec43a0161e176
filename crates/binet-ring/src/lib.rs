//! Exact arithmetic on the numbers (a + b√5)/d, such as the golden ratio φ = (1 + √5)/2, over any
//! integer type.
//!
//! - [`HalfPair`] is (a + b√5)/2, with a and b both even or both odd. These numbers form the ring
//!   Z\[φ\] of all x + yφ with integers x and y. They are the algebraic integers of Q(√5).
//! - [`Surd`] is (a + b√5)/d in lowest terms. These numbers form the field Q(√5).
//!
//! The integers a, b and d are called the *parts* of a value, and their type `T` is the
//! *coefficient type*. Both `HalfPair` and `Surd` are ordered as real numbers, round exactly, and
//! are printed and parsed in the usual mathematical notation.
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
//! The examples use this crate through `binet`. If you depend on it directly, write `binet_ring` in
//! place of `binet::ring`.
//!
//! # Integers as operands
//!
//! One operand of `+ - * / %` may be an integer: a machine integer on either side, or a value of
//! the coefficient type on the right. The integer must fit the coefficient type. As with `BigInt`,
//! a literal on the left needs a suffix if a method is called on the result: write
//! `(2i32 * &x).norm()` or `(&x * 2).norm()`. A comparison takes two values of one type, so convert
//! the integer with `From` first.
//!
//! The `Pow` trait of num-traits takes a `u64` exponent, as the method `pow` does. For a negative
//! exponent, use `checked_powi`. The `ToPrimitive` trait rounds toward zero when it converts to an
//! integer, and to the nearest value when it converts to a float.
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
//! With the coefficient types `i8` to `i128`, nothing allocates and nothing wraps around, in any
//! build profile. An operation whose result does not fit panics, and its `checked_` form returns
//! `None`. Only the result has to fit: if an intermediate value overflows, the operation is
//! repeated in wider integers on the stack. [`Sum`](core::iter::Sum) and
//! [`Product`](core::iter::Product) are chains of operations, so each partial result must fit.
//!
//! # Big integers
//!
//! The cost of an operation is given as a number of multiplications and divisions of the
//! [`Coefficient`] type, on numbers about as long as the parts. Only [`HalfPair::gcd`] and the
//! reduction to lowest terms of a [`Surd`] with a long denominator take quadratic time. No
//! operation limits the memory that its result takes. To compute a power under a memory limit, use
//! `binet::ring_power`.
//!
//! # Text
//!
//! `Display` writes lowest terms and leaves out what is not needed: `0`, `-3`, `√5`, `2 - 3√5`,
//! `(1 + √5)/2`, `-2√5/7`. It honours width, fill and alignment.
//!
//! `FromStr` reads what `Display` writes, and any other sum of terms, such as `3/2 + sqrt(5)/2`,
//! `2φ - 1` or `1/2*sqrt5 + 1/2`. A term is a product of integers, `√5`, `φ` and sums in
//! parentheses, and may be divided by integers. Parentheses cannot be nested. The parser also
//! accepts `sqrt5` and `sqrt(5)` for `√5`, `phi` for `φ`, `·` for `*`, `−` for `-`, and any spacing
//! between symbols. It refuses `1/2√5`, which is ambiguous. If the coefficient type is a machine
//! integer, an intermediate value of over 300 digits may be reported as an overflow even if the
//! result would fit.
//!
//! For powers, decimals and functions, as in `phi^2` or `F(10)/2.5`, use `Expression` from the
//! `binet` crate. Its `value` method returns a [`Surd`].
//!
//! # Features
//!
//! The crate is `no_std`, and no feature is on by default.
//!
//! - `serde`: a value is stored as one string, its `Display` text, in every format and for every
//!   coefficient type: φ is `"(1 + √5)/2"`. This form will not change. It is read back by
//!   `FromStr`, so unequal parity, a zero denominator and overflow are errors.
//! - `quickcheck`: both types implement `Arbitrary`, with shrinking. This feature needs `std`.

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
