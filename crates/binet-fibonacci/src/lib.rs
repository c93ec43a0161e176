//! Exact Fibonacci and Lucas numbers and linear recurrences, in pure Rust.
//!
//! | for | use |
//! |---|---|
//! | a term as a `BigInt` | [`fibonacci`], [`lucas`], [`fibonacci_pair`], [`lucas_pair`] |
//! | a term as a `BigUint` | [`fibonacci_biguint`], [`lucas_biguint`] |
//! | a term as text, under a memory limit, or by a chosen [`Algorithm`] | [`Term`] |
//! | a term at compile time | [`fibonacci_u64`], [`fibonacci_u128`], [`lucas_u64`], [`lucas_u128`] |
//! | consecutive terms | [`Sequence::iter`], [`Sequence::iter_from`], [`Term::through`], [`PhiPowers`] |
//! | a term under a modulus | [`fibonacci_mod_u64`], [`lucas_mod_u64`], [`Sequence::modulo`], [`pisano_period`] |
//! | digits of a term too long to compute | [`Sequence::digit_count`], [`Sequence::leading_digits`], [`Sequence::trailing_digits`] |
//! | recognising a Fibonacci number | [`is_fibonacci`], [`fibonacci_index`] |
//! | u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k) | [`Recurrence`] |
//! | the recurrence of some terms, and its period under a modulus | [`Recurrence::guess`], [`Recurrence::period`] |
//! | a number as a sum of Fibonacci numbers | [`Zeckendorf`] |
//! | U(n), V(n) and Qⁿ under a modulus, for a Lucas primality test | [`lucas_sequence_mod`] |
//! | a power in the ring, under a memory limit | [`ring_power`] |
//! | an expression over Q(√5), exact or to any number of places | [`Expression`] |
//!
//! ```
//! # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
//! use binet::{DecimalInt, Job, Term, fibonacci};
//!
//! assert_eq!(fibonacci(10), 55.into());
//!
//! // A number that is to be printed is best computed in decimal.
//! let long: DecimalInt = Term::fibonacci(1_000_000).compute(&Job::new())?;
//! assert!(long.to_string().starts_with("1953282128"));
//! # Ok::<(), binet::Error>(())
//! ```
//!
//! # Features
//! - `std` (default): chooses the vector kernel at run time. Without it the crate needs only `alloc`.
//! - `threads` (default): large products run in the caller's rayon pool.
//! - `compact`: less code, and less speed at large sizes. `std` overrides it.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod digits;
mod error;
mod expression;
mod recurrence;
mod sequence;
mod term;
mod words;
mod zeckendorf;

pub use error::{Error, ExpressionError};
pub use expression::{Expression, FixedPoint};
pub use recurrence::{
    LucasResidues, Period, Recurrence, RecurrenceResidues, RecurrenceResiduesU64, RecurrenceTerms,
    fibonacci_mod_u64, lucas_mod_u64, lucas_sequence_mod, pisano_period, ring_power,
};
pub use sequence::Sequence;
pub use term::algorithm::{Algorithm, ParseAlgorithmError};
pub use term::neighbours::{PhiPowers, Terms, fibonacci_pair, lucas_pair};
pub use term::recognition::{fibonacci_index, is_fibonacci};
pub use term::unsigned::{fibonacci_biguint, lucas_biguint};
pub use term::verify::{Mismatch, VERIFICATION_PRIME};
pub use term::{Term, fibonacci, lucas};
pub use words::{fibonacci_u64, fibonacci_u128, lucas_u64, lucas_u128};
pub use zeckendorf::{ParseZeckendorfError, Zeckendorf};
