//! Certified digits of the reciprocal Fibonacci constant Σ 1/F(n) and its relatives, in quasilinear
//! time.
//!
//! [`reciprocal_fibonacci`] is the simplest way to get digits. [`Constant`] lets you choose the
//! [`Sum`], the [`Method`] and the [`Rounding`], and takes a memory limit and callbacks. It can
//! also give [`HexDigits`], a binary [`Enclosure`] or a [`ContinuedFraction`], and can
//! [verify](Constant::verified) its digits. [`ReciprocalSum`] gives the digits or the continued
//! fraction of Σ 1/u(n), where u is a recurrence of order 1 or 2.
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
//! *Certified* means that every digit is proven correct. Every method has a proven error bound, and
//! if that bound leaves a digit uncertain, the sum is computed again at a higher precision. So a
//! result does not depend on the method, the CPU or the number of threads.
//!
//! # Features
//! - `std` (default): uses the vectorised multiplication of `binet-arith`. Without it the crate
//!   needs only `alloc`.
//! - `threads` (default): runs large jobs in the caller's rayon thread pool.
//! - `compact`: gives smaller code, which is slower at large sizes. `std` overrides it.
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
