//! What reduces to products. Nothing here knows which product runs.

mod divide;
mod rebase;
mod sqrt;
pub(crate) mod text;
