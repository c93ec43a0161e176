//! A refusal for want of memory, in the terms of `--max-memory`.

use super::Limits;
use anyhow::{Error, Result};
use binet::{ByteCount, JobError, constant};
use std::fmt;

/// Its figure is for the whole process, so that it can be passed to `--max-memory`.
#[derive(Debug)]
pub(super) struct Shortfall {
    /// The bytes that the refused step needs.
    pub(super) needed: u128,
    /// The bytes of the inputs beside it.
    pub(super) held: u64,
    pub(super) limits: Limits,
    /// Whether no later step can need more.
    pub(super) is_final: bool,
}

/// The bytes that the library asked for, if the error is that the job's limit is too low.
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

/// What a caller knows of the steps after one that may be refused.
pub(crate) trait Outlook: Sized {
    /// Says that later steps may need more, which cannot be known yet.
    fn at_least(self) -> Self {
        self.in_all(|_| None)
    }

    /// Raises the figure to what is enough for the later steps too. `enough` gets the bytes that
    /// this step needs, and gives `None` if it cannot tell.
    fn in_all(self, enough: impl FnOnce(u128) -> Option<u128>) -> Self;
}

impl<T> Outlook for Result<T> {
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
        // The figure is cut to three digits, and must still be enough.
        let needed = ByteCount(needed.saturating_add(needed / 100));
        let available = ByteCount(self.limits.memory.into());
        let bound = if self.is_final { "" } else { "at least " };
        write!(
            f,
            "this needs {bound}{needed} of memory, and {available} is available"
        )
    }
}

impl std::error::Error for Shortfall {}
