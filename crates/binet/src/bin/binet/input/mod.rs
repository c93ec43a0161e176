//! The values of the arguments: files are read and numbers worked out, within a session's limits.

mod digit_file;
mod encoding;
pub(crate) mod files;
mod indices;
pub(crate) mod list;
mod numbers;
mod recurrence;
mod stream;
#[cfg(test)]
mod testing;
mod text;

pub(crate) use digit_file::{Expansion, Outline, Radius};
pub(crate) use indices::Span;
