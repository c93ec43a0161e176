//! The subcommands.

mod check;
mod constant;
mod eval;
mod index;
mod indices;
mod integer;
mod recurrence;
mod term;

use crate::{
    Status,
    args::{Cli, Command},
    session::Session,
};
use anyhow::Result;
use binet::Sequence;
use clap::CommandFactory;
use clap_complete::{Generator, Shell};

pub(crate) fn run(cli: Cli) -> Result<Status> {
    let session = Session::start(&cli.options)?;
    match cli.command {
        Command::Fib(args) => term::run(Sequence::Fibonacci, &args, &session)?,
        Command::Lucas(args) => term::run(Sequence::Lucas, &args, &session)?,
        Command::Constant(args) => return constant::run(&args, &session),
        Command::Recurrence(args) => recurrence::run(&args, &session)?,
        Command::Eval(args) => eval::run(&args, &session)?,
        Command::Pisano { modulus } => {
            let modulus = modulus.count(1, "the modulus", &session)?;
            session.output.write_line(binet::pisano_period(modulus)?)?;
        }
        Command::Index(args) => return index::run(&args, &session),
        Command::Completions { shell } => completions(shell, &session)?,
    }
    Ok(Status::Yes)
}

fn completions(shell: Shell, session: &Session) -> Result<()> {
    let mut command = Cli::command().bin_name("binet");
    command.build();
    // In memory first: some generators panic if a write fails.
    let mut script = Vec::new();
    shell.try_generate(&command, &mut script)?;
    session
        .output
        .write_line(String::from_utf8(script)?.trim_end())
}
