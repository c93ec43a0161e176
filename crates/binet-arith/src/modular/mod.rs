//! Exact and modular arithmetic behind one trait, [`Ring`], so that an algorithm is written once
//! for both.
//!
//! - [`Integers`] holds values of any length: exact integers, or residues that [`barrett`] reduces.
//! - [`Words`] holds residues modulo a 64-bit number.
//! - [`LooseWords`] is a faster form of `Words` for a modulus below 2^54.
//!
//! [`factor`] uses `Words` to test and factorise 64-bit numbers.
//!
//! Two parts of binet have their own modular multiplication: the number-theoretic transform, for
//! speed, and the verifier in `binet-constant`, so that it shares no code with what it checks.

mod barrett;
mod factor;
mod integers;
mod loose;
mod ring;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use barrett::ORDINARY_LIMBS;
pub use factor::{is_prime, prime_powers};
pub use integers::Integers;
pub use loose::LooseWords;
pub use ring::{Ring, RingScratch};
pub use words::Words;
