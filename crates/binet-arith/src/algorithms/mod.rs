//! What reduces to products. Nothing here knows which product runs.

mod divide;
pub(crate) mod gcd;
mod rebase;
mod sqrt;
pub(crate) mod text;
