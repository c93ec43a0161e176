//! The scratch that a job of many long products keeps from one to the next.

use crate::platform::simd::{Aim, Kernel};
use crate::platform::{Need, Run, Workspace, buffer};
use crate::transform::Borrower;

/// The scratch of shorter products stays in the pool anyway.
const LEAST_LIMBS: u128 = 1 << 18;

impl Run<'_> {
    /// A workspace with room for all the borrowers at once. It is empty if they are all short, if the
    /// plan is lean, or if the run is [using](Self::using) a workspace already.
    pub fn workspace(&self, borrowers: &[Borrower]) -> Workspace {
        if self.is_lean() || self.workspace.is_some() {
            return Workspace::new(0);
        }
        Workspace::new(bytes(self.aim, borrowers) as usize)
    }
}

impl Need {
    /// The need of [`Run::workspace`]. The needs of the transforms that it has room for cover it.
    pub fn workspace(aim: Aim, borrowers: &[Borrower]) -> Self {
        Self::scratch(buffer::footprint(bytes(aim, borrowers)))
    }
}

fn bytes(aim: Aim, borrowers: &[Borrower]) -> u128 {
    let is_long = |borrower: &Borrower| borrower.limbs() >= LEAST_LIMBS;
    if !cfg!(feature = "std") || !borrowers.iter().any(is_long) {
        return 0;
    }
    let kernel = Kernel::best().aiming_at(aim);
    let bytes = borrowers.iter().map(|borrower| borrower.bytes(kernel));
    bytes.sum::<Option<u128>>().unwrap_or(0)
}
