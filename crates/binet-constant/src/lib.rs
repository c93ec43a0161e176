//! Certified digits of the reciprocal Fibonacci constant Σ 1/F(n) and its relatives, in
//! quasilinear time.
//!
//! [`reciprocal_fibonacci`] is the short way. [`Constant`] chooses the [`Sum`], the [`Method`] and
//! the [`Rounding`], gives [`HexDigits`], a binary [`Enclosure`] or a [`ContinuedFraction`], can
//! [verify](Constant::verified) its result, and takes limits and callbacks. [`ReciprocalSum`] does
//! the same for Σ 1/u(n), where u is any recurrence of order 2.
//!
//! ```
//! # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
//! use binet::{Job, constant::{Constant, Rounding, Sum, reciprocal_fibonacci}};
//!
//! assert_eq!(reciprocal_fibonacci(20).to_string(), "3.35988566624317755317");
//!
//! let digits = Constant::new(Sum::Lucas).digits(10, Rounding::Nearest, &Job::new())?;
//! assert_eq!(digits.to_string(), "1.9628581732");
//! # Ok::<(), binet::constant::Error>(())
//! ```
//!
//! Every method has a proven error bound. Where the bound leaves a digit in doubt the sum is
//! computed again with more guard digits, so a result does not depend on the method, the CPU or
//! the number of threads.
//!
//! # Features
//! - `std` (default): the vectorised products of `binet-arith`. Without it the crate needs only
//!   `alloc`.
//! - `threads` (default): large jobs run in the caller's rayon pool.
//! - `compact`: less code, and less speed at large sizes. `std` overrides it.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod certify;
mod clausen;
mod constant;
mod continued_fraction;
mod digits;
mod direct;
mod dispatch;
mod enclosure;
mod error;
mod gosper;
mod hex;
mod lambert;
mod method;
mod precision;
mod quadratic;
mod reciprocal;
mod schedule;
mod series;
mod sum;
mod verify;

pub use certify::Rounding;
pub use constant::{Constant, reciprocal_fibonacci};
pub use continued_fraction::ContinuedFraction;
pub use digits::Digits;
pub use enclosure::Enclosure;
pub use error::Error;
pub use hex::HexDigits;
pub use method::{Method, ParseMethodError};
pub use reciprocal::ReciprocalSum;
pub use sum::{ParseSumError, Sum};
