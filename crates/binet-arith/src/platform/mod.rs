//! The lowest layer: what the machine offers, and what the caller allows. It knows no numbers.

#[cfg(feature = "threads")]
pub(crate) mod ahead;
pub(crate) mod buffer;
pub(crate) mod job;
mod memory_estimate;
mod rounding;
pub(crate) mod run;
pub(crate) mod simd;
pub mod threads;

pub use buffer::{Buffer, Workspace};
pub use memory_estimate::MemoryEstimate;
pub use run::Run;
pub use simd::Priority;

/// Whether code size counts for more than speed at large sizes. `std` overrides the feature, so that
/// no dependency can slow a desktop program down by asking for it.
pub const COMPACT: bool = cfg!(all(feature = "compact", not(feature = "std")));

/// The transforms' back end on this CPU: `avx512`, `avx2`, `neon`, `portable` or `integer`.
pub fn kernel() -> &'static str {
    simd::Kernel::best().name()
}
