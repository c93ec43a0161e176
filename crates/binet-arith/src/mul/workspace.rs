//! Creates a [`Workspace`], and estimates its memory. A workspace is one block of scratch memory
//! that a job allocates once and reuses for each of its long products.

use crate::platform::simd::{Kernel, Priority};
use crate::platform::{MemoryEstimate, Run, Workspace, buffer};
use crate::transform::TransformUse;

/// A workspace is allocated only if some product has at least this many limbs. The scratch memory
/// of shorter products is reused anyway, through the buffer pool.
const LEAST_LIMBS: u128 = 1 << 18;

impl Run<'_> {
    /// Allocates a block of scratch memory with room for all the transforms in `uses` at once.
    ///
    /// The workspace is empty if all those transforms are short, if this `Run` is in low-memory
    /// mode, or if it is already [using](Self::using) a workspace.
    pub fn workspace(&self, uses: &[TransformUse]) -> Workspace {
        if self.is_low_memory() || self.workspace.is_some() {
            return Workspace::new(0);
        }
        Workspace::new(bytes(self.priority, uses) as usize)
    }
}

impl MemoryEstimate {
    /// Estimates the memory that [`Run::workspace`] allocates for `uses`. The estimates of the
    /// transforms in `uses` already cover this memory, so a caller need not count both.
    pub fn workspace(priority: Priority, uses: &[TransformUse]) -> Self {
        Self::scratch(buffer::footprint(bytes(priority, uses)))
    }
}

/// Returns the length in bytes of a workspace for the transforms in `uses`, or 0 if no workspace
/// should be allocated.
fn bytes(priority: Priority, uses: &[TransformUse]) -> u128 {
    let is_long = |transform_use: &TransformUse| transform_use.limbs() >= LEAST_LIMBS;
    if !cfg!(feature = "std") || !uses.iter().any(is_long) {
        return 0;
    }
    let kernel = Kernel::best().with_priority(priority);
    let bytes = uses.iter().map(|transform_use| transform_use.bytes(kernel));
    bytes.sum::<Option<u128>>().unwrap_or(0)
}
