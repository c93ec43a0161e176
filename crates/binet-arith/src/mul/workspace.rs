//! The scratch that a job of many long products keeps from one to the next.

use crate::platform::simd::{Kernel, Priority};
use crate::platform::{MemoryEstimate, Run, Workspace, buffer};
use crate::transform::TransformUse;

/// The scratch of shorter products stays in the pool anyway.
const LEAST_LIMBS: u128 = 1 << 18;

impl Run<'_> {
    /// A workspace with room for all the borrowers at once. It is empty if they are all short, if the
    /// plan is lean, or if the run is [using](Self::using) a workspace already.
    pub fn workspace(&self, uses: &[TransformUse]) -> Workspace {
        if self.is_low_memory() || self.workspace.is_some() {
            return Workspace::new(0);
        }
        Workspace::new(bytes(self.priority, uses) as usize)
    }
}

impl MemoryEstimate {
    /// The need of [`Run::workspace`]. The needs of the transforms that it has room for cover it.
    pub fn workspace(priority: Priority, uses: &[TransformUse]) -> Self {
        Self::scratch(buffer::footprint(bytes(priority, uses)))
    }
}

fn bytes(priority: Priority, uses: &[TransformUse]) -> u128 {
    let is_long = |transform_use: &TransformUse| transform_use.limbs() >= LEAST_LIMBS;
    if !cfg!(feature = "std") || !uses.iter().any(is_long) {
        return 0;
    }
    let kernel = Kernel::best().with_priority(priority);
    let bytes = uses.iter().map(|transform_use| transform_use.bytes(kernel));
    bytes.sum::<Option<u128>>().unwrap_or(0)
}
