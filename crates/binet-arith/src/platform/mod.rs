//! The lowest layer: what the machine offers, and what the caller allows. It knows no numbers.

pub(crate) mod buffer;
pub(crate) mod job;
pub(crate) mod run;
pub(crate) mod simd;
pub(crate) mod threads;
