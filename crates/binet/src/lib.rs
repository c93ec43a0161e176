//! Exact Fibonacci arithmetic in pure Rust.
//!
//! | for | use |
//! |---|---|
//! | a Fibonacci or Lucas number | [`fibonacci`], [`lucas`]; as text or within limits, [`Term`] |
//! | its digits or its residue, at any index | [`Sequence`] |
//! | periods, recognition, other recurrences | [`pisano_period`], [`fibonacci_index`], [`Recurrence`] |
//! | the reciprocal Fibonacci constant and its relatives | [`constant`] |
//! | the ring Z\[φ\] and the field Q(√5) | [`ring`], [`ring_power`] |
//! | fast products, quotients, printing and parsing of a [`BigInt`] | [`arith`] |
//! | a memory limit, progress and cancellation | [`Job`] |
//!
//! ```
//! use binet::{DecimalInt, Job, Term};
//!
//! assert_eq!(binet::fibonacci(10), 55.into());
//!
//! let long: DecimalInt = Term::fibonacci(1_000_000).compute(&Job::new())?;
//! assert!(long.to_string().starts_with("1953282128"));
//!
//! let constant = binet::constant::reciprocal_fibonacci(10);
//! assert_eq!(constant.to_string(), "3.3598856662");
//! # Ok::<(), binet::Error>(())
//! ```
//!
//! # Printing and parsing
//!
//! `BigInt`'s own `Display` and `FromStr` take far longer than computing a long number. Compute
//! what is to be printed as a [`DecimalInt`], or use [`arith::to_decimal`] and
//! [`arith::parse_decimal`].
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `std` | yes | the vector kernel, chosen at run time. Without it the library needs only `alloc` |
//! | `threads` | yes | large operations run in the caller's rayon pool |
//! | `cli` | yes | the `binet` command. It adds nothing to the library |
//! | `serde` | no | `Serialize` and `Deserialize` for the types of [`ring`] |
//! | `quickcheck` | no | `Arbitrary` for the same |
//!
//! To leave out the command's dependencies, ask for
//! `default-features = false, features = ["threads"]`.
#![no_std]
#![forbid(unsafe_code)]

#[doc(inline)]
pub use binet_arith::{BinaryInt, DecimalInt, Job, JobError};
#[doc(inline)]
pub use binet_constant as constant;
#[doc(inline)]
pub use binet_fibonacci::*;
#[doc(inline)]
pub use binet_ring as ring;
#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
#[doc(no_inline)]
pub use {num_integer, num_traits};

/// What num-bigint lacks at size: quasilinear products, quotients, square roots, printing and
/// parsing.
///
/// ```
/// use binet::arith::{parse_decimal, square, to_decimal};
///
/// let x = parse_decimal(&"9".repeat(100_000))?;
/// assert!(to_decimal(&square(&x)).ends_with("0001"));
/// # Ok::<(), binet::arith::ParseIntError>(())
/// ```
pub mod arith {
    #[doc(inline)]
    pub use binet_arith::{
        Binary, Decimal, Int, Number, ParseIntError, Radix, div_rem, gcd, mul, parse_decimal, sqrt,
        square, to_decimal,
    };
}

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct ReadmeExamples;
