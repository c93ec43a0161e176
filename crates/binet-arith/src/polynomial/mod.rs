//! Polynomials as lists of coefficients, lowest first.
//!
//! A list laid out in slots is the polynomial's value at a power of the radix. If the slots are wide
//! enough, the product of two such integers holds the product's coefficients (Kronecker).

mod integers;
pub mod logarithms;
mod shape;
mod slots;
#[cfg(test)]
mod tests;
mod words;

pub use integers::add_product;
pub use shape::{ResidueShape, Shape};
pub use slots::{Coefficients, Slots};
