//! The lowest layer of the crate, which does no arithmetic on long numbers. It holds what the
//! machine offers (SIMD instructions, memory buffers and threads), and the types that enforce a
//! caller's limits on memory and time (`Job`, `MemoryEstimate` and `Run`).

#[cfg(feature = "threads")]
pub(crate) mod ahead;
pub(crate) mod buffer;
#[cfg(feature = "threads")]
mod global_pool;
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

/// Whether this build prefers small code to speed on very long numbers. It is true if the feature
/// `compact` is on and `std` is off. `std` takes precedence, so that a dependency cannot slow a
/// desktop program down by enabling `compact`.
pub const COMPACT: bool = cfg!(all(feature = "compact", not(feature = "std")));

/// Returns the name of the kernel, which is the version of the FFT and NTT code that is used on
/// this CPU: `avx512`, `avx2`, `neon`, `portable` or `integer`.
pub fn kernel() -> &'static str {
    simd::Kernel::best().name()
}
