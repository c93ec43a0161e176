//! The `binet` command.
#![forbid(unsafe_code)]

mod args;
mod commands;
mod console;
mod digit_file;
mod limits;
mod list;
mod number;
mod output;
mod session;
mod size;
mod usage;

use std::process::ExitCode;

/// The exit status, as `cmp` has it.
#[derive(Clone, Copy)]
enum Status {
    Yes = 0,
    No = 1,
    Trouble = 2,
}

fn main() -> ExitCode {
    let status = usage::parse()
        .and_then(commands::run)
        .unwrap_or_else(|error| {
            console::say(format_args!("{error:#}"));
            Status::Trouble
        });
    ExitCode::from(status as u8)
}
