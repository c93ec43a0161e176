//! The lowest layer: what the machine offers, and what the caller allows. It knows no numbers.

pub(crate) mod buffer;
pub(crate) mod job;
pub(crate) mod run;
pub(crate) mod simd;
pub(crate) mod threads;

/// Whether code size counts for more than speed at large sizes. `std` overrides the feature, so that
/// no dependency can slow a desktop program down by asking for it.
pub const COMPACT: bool = cfg!(all(feature = "compact", not(feature = "std")));
