//! Turns parsed command-line arguments into values. It reads the files that they name and evaluates
//! their expressions, within the memory limit of a `Session`.
//!
//! | module | reads |
//! |---|---|
//! | `numbers`, `indices`, `recurrence` | an argument that is a number, an index or a range, or a recurrence |
//! | `list` | a list of integers, from an argument or a file |
//! | `files` | the one number in a file, which `digit_file` parses |
//! | `stream`, `encoding`, `text` | a file's bytes, and then its characters |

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
