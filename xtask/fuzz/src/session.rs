//! Stands in for the command's session, which owns the process's threads and output.

use anyhow::{Error, Result, ensure};
use binet::Job;
use std::fmt::Display;

/// Little enough that whatever is admitted takes a moment.
const MEMORY: u64 = 64 << 10;

pub(crate) const SESSION: Session = Session { console: Console };

pub(crate) struct Session {
    pub(crate) console: Console,
}

#[derive(Clone, Copy)]
pub(crate) struct Console;

impl Console {
    pub(crate) fn note(self, message: impl Display) {
        message.to_string();
    }
}

impl Session {
    pub(crate) fn spare_memory(&self) -> u64 {
        MEMORY
    }

    pub(crate) fn job<'a>(&self) -> Job<'a> {
        Job::new().max_memory(MEMORY)
    }

    pub(crate) fn compute<T, E: Into<Error>>(
        &self,
        work: impl FnOnce(&Job) -> Result<T, E>,
    ) -> Result<T> {
        work(&self.job()).map_err(Into::into)
    }

    pub(crate) fn admit(&self, bytes: u128) -> Result<()> {
        ensure!(bytes <= MEMORY.into(), "too large");
        Ok(())
    }

    pub(crate) fn hold(&self, _bytes: u64) {}

    pub(crate) fn for_the_whole_process(&self, error: Error) -> Error {
        error
    }
}
