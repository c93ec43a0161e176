//! The values of the arguments: files are read and numbers worked out, within a session's limits.

mod digit_file;
pub(crate) mod files;
mod indices;
mod numbers;

pub(crate) use digit_file::{Expansion, Radius};
pub(crate) use indices::Span;
