//! One run of the command: its threads, its memory and its progress.

mod console;
mod limits;
mod shortfall;

pub(crate) use console::{Console, Progress, say};
pub(crate) use limits::{Limits, Machine};
pub(crate) use shortfall::Outlook;

use anyhow::{Error, Result};
use binet::Job;
use shortfall::Shortfall;
use std::{cell::Cell, time::Duration};

/// Quadratic work that is expected to take longer is announced.
const LONG_WAIT: Duration = Duration::from_secs(60);

pub(crate) struct Session {
    pub(crate) console: Console,
    limits: Limits,
    /// The bytes of the inputs that stay in memory beside a computation.
    held: Cell<u64>,
}

impl Session {
    pub(crate) fn new(console: Console, limits: Limits) -> Self {
        let held = Cell::new(0);
        Self {
            console,
            limits,
            held,
        }
    }

    /// The memory that is left for a computation.
    pub(crate) fn spare_memory(&self) -> u64 {
        self.limits.for_numbers().saturating_sub(self.held.get())
    }

    /// The limits of a computation, for asking what it would need.
    pub(crate) fn job<'a>(&self) -> Job<'a> {
        Job::new().max_memory(self.spare_memory())
    }

    /// Runs the work within the limits, and shows its progress.
    pub(crate) fn compute<T, E: Into<Error>>(
        &self,
        work: impl FnOnce(&Job) -> Result<T, E>,
    ) -> Result<T> {
        let progress = self.console.progress("computing");
        work(&self.job().on_progress(&|done| progress.set(done)))
            .map_err(|error| self.for_the_whole_process(error.into()))
    }

    /// Fails unless this many bytes are spare.
    pub(crate) fn admit(&self, bytes: u128) -> Result<()> {
        let admitted = self.job().check_memory(bytes);
        admitted.map_err(|error| self.for_the_whole_process(error.into()))
    }

    /// Says that this many bytes of input are held from now on, beside the others.
    pub(crate) fn hold(&self, bytes: u64) {
        self.held.set(self.held.get().saturating_add(bytes));
    }

    /// Says that this many of those bytes have been freed.
    pub(crate) fn release(&self, bytes: u64) {
        self.held.set(self.held.get().saturating_sub(bytes));
    }

    /// The least memory for some work, which is found by offering it none.
    pub(crate) fn least_for<T>(&self, work: impl FnOnce(&Job) -> Result<T, binet::Error>) -> u128 {
        let refusal = work(&Job::new().max_memory(0)).err();
        refusal
            .and_then(|error| shortfall::asked_for(&error.into()))
            .unwrap_or(0)
    }

    /// The refusal of a step that needs so many bytes.
    pub(crate) fn shortfall(&self, needed: u128) -> Error {
        Error::new(Shortfall {
            needed,
            held: self.held.get(),
            limits: self.limits,
            is_final: true,
        })
    }

    /// Restates a refusal by the library in the terms of `--max-memory`.
    pub(crate) fn for_the_whole_process(&self, error: Error) -> Error {
        shortfall::asked_for(&error).map_or(error, |needed| self.shortfall(needed))
    }

    /// Warns of quadratic work that will take long.
    pub(crate) fn announce(&self, time: Duration, advice: &str) {
        const UNITS: [(&str, u64); 4] = [
            ("years", 31_557_600),
            ("days", 86_400),
            ("hours", 3600),
            ("minutes", 60),
        ];
        if time >= LONG_WAIT {
            let seconds = time.as_secs();
            let fitting = UNITS.into_iter().find(|(_, unit)| seconds >= 2 * unit);
            let (name, unit) = fitting.unwrap_or(("seconds", 1));
            let (count, console) = (seconds / unit, self.console);
            console.note(format_args!(
                "this will take roughly {count} {name}: {advice}"
            ));
        }
    }
}
