//! The `binet` command.
//!
//! [`args`] parses the command line, and [`commands`] runs the chosen subcommand. A subcommand gets
//! the values of its arguments and files from [`input`], computes within the thread and memory
//! limits of a [`session`], and writes its result through [`output`]. If an allocation fails,
//! [`allocator`] ends the command with an error.

mod allocator;
mod args;
mod commands;
mod input;
mod output;
mod session;

use std::{mem, process::ExitCode};

fn main() -> ExitCode {
    allocator::prepare();
    let outcome = args::parse().and_then(commands::run);
    let outcome = outcome.map_err(|error| format!("{error:#}"));
    // The outcome is settled, so another thread must not report a second one.
    mem::forget(allocator::delay_other_threads());
    outcome.unwrap_or_else(|message| {
        session::say(message);
        session::ERROR_STATUS.into()
    })
}
