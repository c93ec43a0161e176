//! What num-bigint lacks at size: exact products by number-theoretic transform, Newton division and
//! square root, and quasilinear decimal printing and parsing.
//!
//! - [`mul`], [`square`], [`div_rem`], [`sqrt`], [`gcd`], [`to_decimal`] and [`parse_decimal`]
//!   take and return num-bigint's types.
//! - [`DecimalInt`] and [`BinaryInt`] are integers with those operations as their operators. A
//!   result computed as a `DecimalInt` prints in linear time.
//! - A [`Job`] limits, watches and cancels the long computations of binet's other crates.
//!
//! ```
//! use num_bigint::BigInt;
//!
//! let x = BigInt::from(7).pow(100_000);
//! let text = binet_arith::to_decimal(&binet_arith::square(&x));
//! assert_eq!(text.len(), 169_020);
//! assert_eq!(binet_arith::parse_decimal(&text)?, &x * &x);
//! # Ok::<(), binet_arith::ParseIntError>(())
//! ```
//!
//! The transform uses AVX2 with FMA, or NEON, where the CPU has them, and integers alone elsewhere.
//! Results do not depend on that, nor on the number of threads.
//!
//! # Features
//! - `std` (default): detects AVX2 at run time, reuses buffers, and asks Linux for huge pages.
//!   Without it the crate needs only `alloc`.
//! - `threads` (default): large operations run in the caller's rayon pool.
#![no_std]

extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

// A module imports only from its own paragraph and those below.
mod bigint;
#[doc(hidden)]
pub mod engine;
mod int;

mod algorithms;

mod mul;

mod transform;

mod limbs;

mod platform;

pub use algorithms::text::ParseIntError;
pub use bigint::{div_rem, gcd, mul, parse_decimal, sqrt, square, to_decimal};
pub use int::{Binary, BinaryInt, Decimal, DecimalInt, Int, Number, Radix};
pub use platform::job::{Job, JobError};
