//! What num-bigint lacks at size: exact products by fast transforms, Newton division and
//! square root, and quasilinear decimal printing and parsing.
//!
//! - [`mul`], [`square`], [`pow`], [`product`], [`div_rem`], [`isqrt`], [`gcd`], [`to_decimal`] and
//!   [`parse_decimal`] take and return `BigInt`, and [`unsigned`] has the same for `BigUint`.
//! - [`DecimalInt`] and [`BinaryInt`] are integers with those operations as their operators. A
//!   result computed as a `DecimalInt` prints in linear time.
//! - A [`Job`] limits, watches and cancels the long computations of binet's other crates.
//!
//! ```
//! # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
//! use binet::BigInt;
//!
//! let x = BigInt::from(7).pow(100_000);
//! let text = binet::arith::to_decimal(&binet::arith::square(&x));
//! assert_eq!(text.len(), 169_020);
//! assert_eq!(binet::arith::parse_decimal(&text)?, &x * &x);
//! # Ok::<(), binet::arith::ParseIntError>(())
//! ```
//!
//! The transforms use the vectors or the doubles that the CPU has, and integers where it has neither.
//! Results do not depend on that, nor on the number of threads.
//!
//! # Features
//! - `std` (default): detects AVX2 and AVX-512 at run time, reuses buffers, asks Linux for huge
//!   pages, and gives a [`Job`] a time limit. Without it the crate needs only `alloc`.
//! - `threads` (default): large operations run in the caller's rayon pool.
//! - `compact`: less code, and less speed at large sizes. `std` overrides it.
//! - `serde`: an [`Int`] is stored as decimal text.
#![no_std]

extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

mod algorithms;
mod bigint;
mod engine;
mod int;
mod limbs;
mod modular;
mod mul;
mod platform;
mod point;
mod polynomial;
mod transform;
pub mod unsigned;

#[cfg_attr(not(internal_docs), doc(hidden))]
pub mod internal;

pub use algorithms::text::ParseIntError;
pub use bigint::{div_rem, gcd, isqrt, mul, parse_decimal, pow, product, square, to_decimal};
pub use int::{Binary, BinaryInt, Decimal, DecimalInt, Int, Number, Radix};
pub use platform::job::{ByteCount, Job, JobError};
pub use unsigned::sqrt;

/// Frees the scratch memory that long operations keep for the next one: up to 32 MiB that the
/// process shares, and this thread's own 512 KiB. It may be called at any time.
///
/// Each other thread frees its own when it ends. For a pool's threads, call this through
/// `rayon::broadcast`.
///
/// ```
/// # use binet_arith as binet;
/// let power = binet::BinaryInt::from(3).pow(1_000_000);
/// binet::release_scratch();
/// ```
pub fn release_scratch() {
    platform::buffer::release_scratch();
}
