//! What reduces to products. Nothing here knows which product runs.

pub(crate) mod divide;
pub(crate) mod gcd;
mod power;
pub(crate) mod product_tree;
mod rebase;
mod sqrt;
pub(crate) mod text;
