//! What stands for a workspace without `std`, where memory has no pages to fault in.

/// A workspace that lends nothing.
#[derive(Debug)]
pub struct Workspace;

/// Callers drop a workspace early, and clippy would flag that for a type with nothing to drop.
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
