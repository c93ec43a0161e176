//! The `binet` command.
//!
//! [`args`] parses the command line, and [`commands`] runs the chosen subcommand. A subcommand gets
//! the values of its arguments and files from [`input`], computes within the thread and memory
//! limits of a [`session`], and writes its result through [`output`].
#![forbid(unsafe_code)]

mod args;
mod commands;
mod input;
mod output;
mod session;

use std::process::ExitCode;

/// The exit status for any error. As with the `cmp` command, status 0 means success or the answer
/// "yes", and status 1 means the answer "no".
const ERROR_STATUS: u8 = 2;

fn main() -> ExitCode {
    args::parse()
        .and_then(commands::run)
        .unwrap_or_else(|error| {
            session::say(format_args!("{error:#}"));
            ERROR_STATUS.into()
        })
}
