//! `binet index`: finds the index n for which F(n) is a given number.

use crate::input::files::{self, Search};
use crate::{args::IndexArgs, output::Output, session::Session};
use anyhow::{Result, bail};
use binet::{DecimalInt, fibonacci_index};
use std::process::ExitCode;

pub(super) fn run(args: &IndexArgs, session: &Session, output: &Output) -> Result<ExitCode> {
    let find = |number: &DecimalInt| session.compute(|job| fibonacci_index(number, job));
    let found = |n: i64| output.write_line(n).map(|()| ExitCode::SUCCESS);
    let name = match (&args.number, &args.file) {
        (Some(number), _) => match find(&number.value("the number", session)?)? {
            Some(n) => return found(n),
            None => number.to_string(),
        },
        (_, Some(path)) => match files::search(path, session, find)? {
            Search::Found(n) => return found(n),
            Search::NotFound(number, groups) => describe(&number, groups),
        },
        (None, None) => bail!("a number or --file is needed"),
    };
    let message = format!("{name} is not a Fibonacci number");
    session.console.note(message);
    Ok(ExitCode::FAILURE)
}

/// Describes `number`, which was read from a file, for the note that it is not a Fibonacci number.
/// `groups` is the number of digit groups that were joined to form it. That count is mentioned so
/// that the user notices if a list was mistaken for one number.
fn describe(number: &DecimalInt, groups: u64) -> String {
    let name = match number.digit_count() {
        ..=30 => number.to_string(),
        digits => format!("the {digits}-digit number that was read"),
    };
    match groups {
        ..=1 => name,
        _ => format!("{name}, joined from {groups} digit groups,"),
    }
}
