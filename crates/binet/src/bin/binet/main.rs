//! The `binet` command.
#![forbid(unsafe_code)]

mod args;
mod commands;
mod input;
mod output;
mod session;

use std::process::ExitCode;

/// The exit status for any error. As with `cmp`, 0 is done or yes, and 1 is no.
const TROUBLE: u8 = 2;

fn main() -> ExitCode {
    args::parse()
        .and_then(commands::run)
        .unwrap_or_else(|error| {
            session::say(format_args!("{error:#}"));
            TROUBLE.into()
        })
}
