//! Creates a [`Workspace`], and estimates its memory. A workspace is one block of scratch memory
//! that a job allocates once and reuses for each of its long products.

use crate::platform::simd::{Kernel, Priority};
use crate::platform::{MemoryEstimate, Run, Workspace, buffer};
use crate::transform::TransformUse;

/// A job allocates a [`Workspace`] (one block of scratch memory for all its long products) only if
/// some product has at least this many limbs. Shorter products reuse their scratch memory anyway,
/// through the pool of freed buffers.
const LEAST_LIMBS: u128 = 1 << 18;

impl Run<'_> {
    /// Allocates a workspace: one block of scratch memory that long products can reuse. It has room
    /// for all the number-theoretic transforms (NTTs) that `uses` lists, at once.
    ///
    /// The workspace is empty if all the products in `uses` are short, or if one of them is not
    /// computed by a single NTT. It is also empty if the job's memory limit is too low for the
    /// fastest way to multiply, if the job is already [using](Self::using) a workspace, or without
    /// the `std` feature.
    pub fn workspace(&self, uses: &[TransformUse]) -> Workspace {
        if self.is_low_memory() || self.workspace.is_some() {
            return Workspace::new(0);
        }
        Workspace::new(bytes(self.priority, uses) as usize)
    }
}

impl MemoryEstimate {
    /// Estimates the block of reusable scratch memory that [`Run::workspace`] allocates for the
    /// number-theoretic transforms that `uses` lists. The estimates of those transforms already
    /// cover this memory, so a caller need not count both.
    pub fn workspace(priority: Priority, uses: &[TransformUse]) -> Self {
        Self::scratch(buffer::footprint(bytes(priority, uses)))
    }
}

/// Returns the length in bytes of a workspace (a block of reusable scratch memory) with room for
/// all the number-theoretic transforms that `uses` lists, or 0 if no workspace should be allocated.
fn bytes(priority: Priority, uses: &[TransformUse]) -> u128 {
    let is_long = |transform_use: &TransformUse| transform_use.limbs() >= LEAST_LIMBS;
    if !cfg!(feature = "std") || !uses.iter().any(is_long) {
        return 0;
    }
    let kernel = Kernel::best().with_priority(priority);
    let bytes = uses.iter().map(|transform_use| transform_use.bytes(kernel));
    bytes.sum::<Option<u128>>().unwrap_or(0)
}
