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
//! | the digits of a term that is too long to compute | [`Sequence::digit_count`], [`Sequence::leading_digits`], [`Sequence::trailing_digits`] |
//! | recognising a Fibonacci number | [`is_fibonacci`], [`fibonacci_index`] |
//! | any linear recurrence with integer coefficients | [`Recurrence`] |
//! | the recurrence that given terms obey, and its period under a modulus | [`Recurrence::guess`], [`Recurrence::period`] |
//! | a number as a sum of Fibonacci numbers | [`Zeckendorf`] |
//! | the residues that a Lucas primality test needs | [`lucas_sequence_mod`] |
//! | a power of a number a + b·φ with integers a and b, under a memory limit | [`ring_power`] |
//! | the value of an expression in rational numbers and √5, exact or to any number of places | [`Expression`] |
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
//! - `std` (default): chooses the processor's vector instructions at run time. Without this feature
//!   the crate needs only `alloc`.
//! - `threads` (default): large products run in the caller's rayon thread pool.
//! - `compact`: makes the code smaller, and slower on long numbers. It has no effect if `std` is
//!   on.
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
