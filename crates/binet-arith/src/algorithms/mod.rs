//! Algorithms that are built on multiplication: division, square roots, gcds, powers and radix
//! conversion. None of them depends on which multiplication method is used. [`text`] converts
//! between limbs and digits.

pub(crate) mod divide;
pub(crate) mod gcd;
mod power;
pub(crate) mod product_tree;
mod rebase;
mod sqrt;
pub(crate) mod text;
