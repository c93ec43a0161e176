//! The placeholder, in builds without `std`, for `Workspace`, the block of scratch memory that a
//! job reuses. That block exists to avoid page faults, and these builds are meant for targets that
//! have none.

/// A placeholder, in builds without `std`, for the block of scratch memory that a job reuses. It
/// holds no memory, so every request to borrow from it fails.
#[derive(Debug)]
pub struct Workspace;

/// Does nothing, and exists only for clippy. Callers free a workspace early with `drop`, which
/// clippy flags for a type that has no destructor.
impl Drop for Workspace {
    fn drop(&mut self) {}
}

impl Workspace {
    pub(crate) fn new(_: usize) -> Self {
        Self
    }

    pub(super) fn lend(&self, _: usize) -> Option<Loan> {
        None
    }
}

#[derive(Debug)]
pub(super) enum Loan {}

impl Loan {
    pub(super) fn start(&self) -> *mut u8 {
        match *self {}
    }
}
