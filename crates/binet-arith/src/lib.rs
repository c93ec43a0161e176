//! Fast arithmetic on very long integers, which num-bigint lacks: exact multiplication by FFT and
//! NTT (number-theoretic transform), division and square root by Newton's method, and decimal
//! printing and parsing in quasilinear time.
//!
//! - [`mul`](mul()), [`square`], [`pow`], [`product`], [`div_rem`], [`isqrt`], [`gcd`],
//!   [`to_decimal`] and [`parse_decimal`] work on `BigInt`. The module [`unsigned`] has the same
//!   operations for `BigUint`.
//! - [`DecimalInt`] and [`BinaryInt`] are integer types whose operators use the fast algorithms. A
//!   result that is computed as a `DecimalInt` prints in linear time.
//! - A [`Job`] sets limits on a long computation of binet's other crates, receives its progress,
//!   and can cancel it.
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
//! The transforms use the CPU's SIMD instructions or its double-precision arithmetic, and integer
//! arithmetic on a CPU that has neither. Results do not depend on the CPU, nor on the number of
//! threads.
//!
//! # Features
//! - `std` (default): detects AVX2 and AVX-512 at run time, reuses buffers, asks Linux for huge
//!   pages, and lets a [`Job`] have a time limit. Without it the crate needs only `alloc`.
//! - `threads` (default): large operations run in the caller's rayon thread pool.
//! - `compact`: makes the code smaller, and slower on very long numbers. It has no effect if `std`
//!   is enabled.
//! - `serde`: an [`Int`] is serialised as decimal text.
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

/// Frees the scratch memory that binet keeps between long operations for reuse. This is up to 32
/// MiB that all threads share, and up to 512 KiB that belongs to the calling thread. The function
/// may be called at any time.
///
/// Every other thread frees its own scratch memory when it ends. To free it earlier for the threads
/// of a rayon pool, call this function through `rayon::broadcast`.
///
/// ```
/// # use binet_arith as binet;
/// let power = binet::BinaryInt::from(3).pow(1_000_000);
/// binet::release_scratch();
/// ```
pub fn release_scratch() {
    platform::buffer::release_scratch();
}
