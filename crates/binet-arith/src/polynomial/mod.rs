//! Products of polynomials. A polynomial is a list of coefficients, lowest degree first, and the
//! *place* of a coefficient is its index in that list.
//!
//! Long polynomials are multiplied by Kronecker substitution. Each is packed into one integer, with
//! every coefficient in a *slot* of a fixed number of digits. That integer is the polynomial's
//! value at a power of the radix. If the slots are wide enough, the product of two such integers
//! holds the coefficients of the polynomials' product.
//!
//! [`slots`] defines the interface, which [`integers`] and [`words`] implement for their kinds of
//! coefficient. [`shape`] estimates the memory, and [`logarithms`] bounds the roots of a
//! polynomial.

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
