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

mod error;
mod methods;
mod names;
mod results;
mod sums;
mod verify;

pub use error::Error;
pub use names::method::{Method, ParseMethodError};
pub use names::sum::{ParseSumError, Sum};
pub use results::certify::Rounding;
pub use results::continued_fraction::ContinuedFraction;
pub use results::digits::Digits;
pub use results::enclosure::Enclosure;
pub use results::hex::HexDigits;
pub use sums::constant::{Constant, reciprocal_fibonacci};
pub use sums::reciprocal::ReciprocalSum;
