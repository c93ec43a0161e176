//! The project's tasks, run as `cargo xtask TASK`.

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

/// The project's tasks
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Compare the command's output with reference digits
    Verify(verify::Options),
    /// Time binet beside its peers
    Bench(bench::Options),
    /// Build for other machines, and run there under emulation
    Cross(cross::Options),
    /// Run everything that a change must pass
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

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}
