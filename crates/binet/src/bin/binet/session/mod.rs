//! The resources of one invocation of the command: its threads, its memory limit and its progress
//! bar.
//!
//! [`limits`] works out what the system and the options allow. A [`Session`] then runs each
//! computation in the memory that the inputs leave free. If that is too little, [`mod@shortfall`]
//! words the error. [`console`] writes to standard error.

mod console;
mod limits;
mod shortfall;
mod wait;

pub(crate) use console::{Console, Progress, say};
pub(crate) use limits::{Limits, Machine};
pub(crate) use shortfall::MemoryErrorExt;

use anyhow::{Error, Result};
use binet::Job;
use shortfall::Shortfall;
use std::cell::Cell;
use std::time::{Duration, Instant};
use wait::Forecast;

/// The exit status for any error. As with the `cmp` command, status 0 means success or the answer
/// "yes", and status 1 means the answer "no".
pub(crate) const ERROR_STATUS: u8 = 2;

/// Runs the command's computations within its memory limit, and keeps count of the memory that
/// their inputs occupy.
pub(crate) struct Session {
    pub(crate) console: Console,
    limits: Limits,
    /// The bytes occupied by inputs that stay in memory during a computation. They reduce the
    /// memory that the computation may use.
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

    /// Returns the bytes that a computation may use: the memory limit, less the program's overhead
    /// and the inputs that are held in memory.
    pub(crate) fn spare_memory(&self) -> u64 {
        self.limits.for_numbers().saturating_sub(self.held.get())
    }

    /// Returns a [`Job`] (the library's settings for one computation) that may use only the memory
    /// still available, and reports no progress. It serves mainly to ask the library for memory
    /// estimates.
    pub(crate) fn job<'a>(&self) -> Job<'a> {
        Job::new().max_memory(self.spare_memory())
    }

    /// Runs the computation `work`, and shows a progress bar meanwhile. `work` receives a [`Job`]
    /// that limits it to the memory still available. An out-of-memory error is reworded to give the
    /// value of `--max-memory` that is needed.
    pub(crate) fn compute<T, E: Into<Error>>(
        &self,
        work: impl FnOnce(&Job) -> Result<T, E>,
    ) -> Result<T> {
        self.compute_observed(&|_| {}, work)
    }

    /// Calls `work` as [`compute`](Self::compute) does, for a computation whose time cannot be
    /// estimated beforehand. If its progress shows that it will take long, a note says so and gives
    /// `advice`.
    pub(crate) fn compute_and_announce<T, E: Into<Error>>(
        &self,
        advice: &str,
        work: impl FnOnce(&Job) -> Result<T, E>,
    ) -> Result<T> {
        let (console, start, forecast) = (self.console, Instant::now(), Forecast::default());
        let observe = |done| {
            if let Some(time) = forecast.long_wait(start.elapsed(), done) {
                wait::announce(console, time, advice);
            }
        };
        self.compute_observed(&observe, work)
    }

    /// Calls `work` with a `Job` that is limited to the memory still available. Each report of the
    /// fraction of the work that is done goes to the progress bar and to `observe`.
    fn compute_observed<T, E: Into<Error>>(
        &self,
        observe: &(dyn Fn(f64) + Sync),
        work: impl FnOnce(&Job) -> Result<T, E>,
    ) -> Result<T> {
        let progress = self.console.progress("computing");
        let report = |done| {
            progress.set(done);
            observe(done);
        };
        work(&self.job().on_progress(&report))
            .map_err(|error| self.restate_memory_error(error.into()))
    }

    /// Checks that `bytes` more bytes fit within the memory limit, and returns an out-of-memory
    /// error if they do not. Nothing is reserved.
    pub(crate) fn admit(&self, bytes: u128) -> Result<()> {
        let admitted = self.job().check_memory(bytes);
        admitted.map_err(|error| self.restate_memory_error(error.into()))
    }

    /// Records that a further `bytes` bytes of input stay in memory, which leaves less for later
    /// computations.
    pub(crate) fn hold(&self, bytes: u64) {
        self.held.set(self.held.get().saturating_add(bytes));
    }

    /// Records that `bytes` bytes of input have been freed, which leaves more memory for later
    /// computations. They must have been counted earlier by [`hold`](Self::hold).
    pub(crate) fn release(&self, bytes: u64) {
        self.held.set(self.held.get().saturating_sub(bytes));
    }

    /// Returns the least memory, in bytes, that the computation `work` needs. It calls `work` with
    /// a memory limit of 0, and takes the amount from the resulting error. Returns 0 if `work` does
    /// not fail for lack of memory.
    pub(crate) fn least_memory_for<T>(
        &self,
        work: impl FnOnce(&Job) -> Result<T, binet::Error>,
    ) -> u128 {
        let refusal = work(&Job::new().max_memory(0)).err();
        refusal
            .and_then(|error| shortfall::asked_for(&error.into()))
            .unwrap_or(0)
    }

    /// Returns the out-of-memory error for a step that needs `needed` bytes. Its message adds the
    /// inputs in memory and the program's overhead, to give a figure for `--max-memory`.
    pub(crate) fn shortfall(&self, needed: u128) -> Error {
        Error::new(Shortfall {
            needed,
            held: self.held.get(),
            limits: self.limits,
            is_final: true,
        })
    }

    /// If `error` says that a library call exceeded its memory limit, replaces it by an error that
    /// gives the memory needed by the whole process, which is what `--max-memory` limits. Any other
    /// error is returned unchanged.
    pub(crate) fn restate_memory_error(&self, error: Error) -> Error {
        shortfall::asked_for(&error).map_or(error, |needed| self.shortfall(needed))
    }

    /// Prints a note that the coming work will take roughly `time`, followed by `advice`. Does
    /// nothing if `time` is less than a minute.
    pub(crate) fn announce(&self, time: Duration, advice: &str) {
        wait::announce(self.console, time, advice);
    }
}
