//! One run of the command: its limits, its input and its output.

use crate::{
    args::Options,
    console::Console,
    limits::{Limits, Machine},
    output::Output,
};
use anyhow::{Error, Result};
use binet::{Job, JobError, constant};
use std::{
    cell::Cell,
    io::{self, IsTerminal},
    time::Duration,
};

/// Quadratic work that is expected to take longer is announced.
const LONG_WAIT: Duration = Duration::from_secs(60);

pub(crate) struct Session {
    pub(crate) console: Console,
    pub(crate) output: Output,
    limits: Limits,
    /// The bytes of the inputs that stay in memory beside a computation.
    held: Cell<u64>,
}

impl Session {
    pub(crate) fn start(options: &Options) -> Result<Self> {
        let (mut machine, quiet) = (Machine::measure(), options.quiet);
        let shows_progress = !quiet && io::stderr().is_terminal() && machine.spare_a_thread();
        let console = Console {
            quiet,
            shows_progress,
        };
        let output = Output::open(options.output.as_deref(), console)?;
        let limits = machine.start(options.threads, options.max_memory)?;
        let threads = limits.threads;
        if let Some(asked) = options.threads.filter(|&asked| asked > threads as u64) {
            console.note(format_args!(
                "using {threads} of the {asked} threads asked for"
            ));
        }
        Ok(Self {
            console,
            output,
            limits,
            held: Cell::new(0),
        })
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

    /// Restates a refusal in the terms of `--max-memory`, so that its figure can be passed there.
    pub(crate) fn for_the_whole_process(&self, error: Error) -> Error {
        let refusal = match (error.downcast_ref(), error.downcast_ref()) {
            (Some(binet::Error::Job(refusal)), _) | (_, Some(constant::Error::Job(refusal))) => {
                Some(refusal)
            }
            _ => error.downcast_ref(),
        };
        let Some(&JobError::TooLarge {
            needed,
            available: Some(_),
        }) = refusal
        else {
            return error;
        };
        let needed = self
            .limits
            .with_overhead(needed.saturating_add(self.held.get().into()));
        // The message cuts the figure to three digits.
        let needed = needed.saturating_add(needed / 100);
        JobError::TooLarge {
            needed,
            available: Some(self.limits.memory),
        }
        .into()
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
            let (name, unit) = UNITS
                .into_iter()
                .find(|(_, unit)| seconds >= 2 * unit)
                .unwrap_or(("seconds", 1));
            let count = seconds / unit;
            self.console.note(format_args!(
                "this will take roughly {count} {name}: {advice}"
            ));
        }
    }
}
