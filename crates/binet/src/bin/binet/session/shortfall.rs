//! The command's out-of-memory error, which tells the user what to pass to `--max-memory`.
//!
//! The library reports only what one step needs. [`Shortfall`] adds the rest of the process, and
//! [`MemoryErrorExt`] lets a caller allow for the steps that would have followed.

use super::Limits;
use anyhow::{Error, Result};
use binet::{ByteCount, JobError, constant};
use std::fmt;

/// The error for a step that does not fit the memory limit. Its message gives the memory that the
/// whole process needs, so that the figure can be passed to `--max-memory`.
#[derive(Debug)]
pub(super) struct Shortfall {
    /// The bytes that are needed by the computation that exceeded the memory limit, not counting
    /// its inputs or the program's overhead.
    pub(super) needed: u128,
    /// The bytes that the command's inputs occupied when a computation exceeded the memory limit.
    /// They are in addition to what the computation itself needs.
    pub(super) held: u64,
    pub(super) limits: Limits,
    /// Whether the amount of memory that this error states is enough for all later steps of the
    /// command too. If not, the message says "at least".
    pub(super) is_final: bool,
}

/// If `error` says that a library call exceeded its memory limit, returns the bytes that the call
/// needs. Returns `None` for any other error.
pub(super) fn asked_for(error: &Error) -> Option<u128> {
    let refusal = match (error.downcast_ref(), error.downcast_ref()) {
        (Some(binet::Error::Job(refusal)), _) | (_, Some(constant::Error::Job(refusal))) => refusal,
        _ => error.downcast_ref()?,
    };
    match *refusal {
        JobError::TooLarge { needed, available } => available.map(|_| needed),
        _ => None,
    }
}

/// Adjusts the out-of-memory error in a `Result` to allow for the steps that would have followed
/// the failed one. A success or any other error passes through unchanged.
pub(crate) trait MemoryErrorExt: Sized {
    /// If this result is an out-of-memory error, makes its message say that "at least" the stated
    /// amount of memory is needed. Use it where later steps of the command may need more, by an
    /// amount not yet known.
    fn at_least(self) -> Self {
        self.in_all(|_| None)
    }

    /// If this result is an out-of-memory error, raises the amount of memory that it states, to
    /// cover the later steps of the command too. `enough` receives the bytes that the failed step
    /// needs, and returns the bytes that suffice for the later steps. If it returns `None`, for
    /// unknown, the message says "at least".
    fn in_all(self, enough: impl FnOnce(u128) -> Option<u128>) -> Self;
}

impl<T> MemoryErrorExt for Result<T> {
    fn in_all(mut self, enough: impl FnOnce(u128) -> Option<u128>) -> Self {
        if let Err(error) = &mut self
            && let Some(shortfall) = error.downcast_mut::<Shortfall>()
        {
            match enough(shortfall.needed) {
                Some(bytes) => shortfall.needed = shortfall.needed.max(bytes),
                None => shortfall.is_final = false,
            }
        }
        self
    }
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let needed = (self.limits).with_overhead(self.needed.saturating_add(self.held.into()));
        // `ByteCount` prints only three digits, so add 1% to make sure that the printed figure is
        // enough.
        let needed = ByteCount(needed.saturating_add(needed / 100)).to_string();
        let available = ByteCount(self.limits.memory.into());
        // A huge figure is printed as "over 10^29 bytes", which is a lower bound already.
        let is_plain = self.is_final || needed.starts_with("over");
        let bound = if is_plain { "" } else { "at least " };
        write!(
            f,
            "this needs {bound}{needed} of memory, and {available} is available; \
             ask for a smaller computation, or provide more memory (see --max-memory)"
        )
    }
}

impl std::error::Error for Shortfall {}
