//! The integers, and their residues modulo a word or a long number, behind one trait.
//!
//! The number-theoretic transform and the verifier of the constant have modular products of their
//! own: the first for speed, and the second so as to share no code with what it checks.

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
