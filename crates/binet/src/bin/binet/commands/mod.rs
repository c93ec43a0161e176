//! The subcommands. [`run`] sets up the output and the limits, and then calls the `run` function of
//! the chosen subcommand's module. [`residues`], [`sum`] and [`check`] hold parts of subcommands.

mod check;
mod constant;
mod eval;
mod guess;
mod index;
mod length;
mod pisano;
mod recurrence;
mod residues;
mod sum;
mod term;
mod zeckendorf;

use crate::args::{Cli, Command};
use crate::output::Output;
use crate::session::{Console, Machine, Session};
use anyhow::Result;
use binet::Sequence;
use clap::CommandFactory;
use clap_complete::{Generator, Shell};
use std::process::ExitCode;

/// Runs the parsed command line, and returns the exit status: 0 for success or "yes", 1 for "no".
pub(crate) fn run(Cli { command, options }: Cli) -> Result<ExitCode> {
    let mut machine = Machine::measure();
    let console = Console::new(options.quiet, &mut machine);
    let output = &Output::open(options.output.as_deref(), console)?;
    let limits = machine.start(options.threads, options.max_memory.map(|size| size.0))?;
    let threads = limits.threads;
    if let Some(asked) = options.threads.filter(|&asked| asked > threads as u64) {
        console.note(format_args!(
            "using {threads} of the {asked} threads asked for, because of this system's limits"
        ));
    }
    let session = &Session::new(console, limits);
    match command {
        Command::Fib(args) => term::run(Sequence::Fibonacci, &args, session, output)?,
        Command::Lucas(args) => term::run(Sequence::Lucas, &args, session, output)?,
        Command::Constant(args) => return constant::run(&args, session, output),
        Command::Recurrence(args) => recurrence::run(&args, session, output)?,
        Command::Eval(args) => eval::run(&args, session, output)?,
        Command::Guess(args) => return guess::run(&args, session, output),
        Command::Pisano(args) => pisano::run(&args, session, output)?,
        Command::Zeckendorf(args) => zeckendorf::run(&args, session, output)?,
        Command::Index(args) => return index::run(&args, session, output),
        Command::Completions { shell } => completions(shell, output)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn completions(shell: Shell, output: &Output) -> Result<()> {
    let mut command = Cli::command().bin_name("binet");
    command.build();
    // The script is generated in memory, because some of clap's generators panic if a write fails.
    let mut script = Vec::new();
    shell.try_generate(&command, &mut script)?;
    output.write_line(String::from_utf8(script)?.trim_end())
}
