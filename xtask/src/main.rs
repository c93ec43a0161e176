//! The project's development tasks, run as `cargo xtask TASK`.
//!
//! Each task is a module: [`verify`], [`bench`](mod@bench), [`cross`] and [`ci`]. The other modules
//! are helpers that the tasks share. The exit status is 0 on success, 1 if a check failed, and 2 if
//! the task could not be carried out.

mod bench;
mod ci;
mod cross;
mod metadata;
mod process;
mod project;
mod steps;
mod verify;

use clap::Parser;
use std::{path::Path, process::ExitCode};

/// Development tasks for binet
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Compare the output of the `binet` command with reference values from other programs
    Verify(verify::Options),
    /// Measure the speed of binet and of other libraries on the same computations
    Bench(bench::Options),
    /// Build binet for other platforms, and test it under emulation
    Cross(cross::Options),
    /// Run all the checks that a change must pass
    Ci(ci::Options),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Verify(options) => verify::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Cross(options) => cross::run(&options),
        Task::Ci(options) => ci::run(&options),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("xtask: {error:#}");
        ExitCode::from(2)
    })
}

/// Returns the path of the workspace's root folder.
fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}
