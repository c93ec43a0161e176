//! `binet index`.

use crate::{args::IndexArgs, input::files, output::Output, session::Session};
use anyhow::{Result, bail};
use binet::{DecimalInt, fibonacci_index};
use std::process::ExitCode;

pub(super) fn run(args: &IndexArgs, session: &Session, output: &Output) -> Result<ExitCode> {
    let (number, name) = match (&args.number, &args.file) {
        (Some(number), _) => (number.value("the number", session)?, number.to_string()),
        (_, Some(path)) => {
            let (number, pieces) = files::read_integer(path, session)?;
            let name = describe(&number, pieces);
            (number, name)
        }
        (None, None) => bail!("a number or --file is needed"),
    };
    if let Some(n) = session.compute(|job| fibonacci_index(&number, job))? {
        return output.write_line(n).map(|()| ExitCode::SUCCESS);
    }
    let message = format!("{name} is not a Fibonacci number");
    session.console.note(message);
    Ok(ExitCode::FAILURE)
}

/// Says what was read, so that the user notices if a list was taken for one number.
fn describe(number: &DecimalInt, pieces: u64) -> String {
    let name = match number.digit_count() {
        ..=30 => number.to_string(),
        digits => format!("the {digits}-digit number that was read"),
    };
    match pieces {
        ..=1 => name,
        _ => format!("{name}, joined from {pieces} pieces,"),
    }
}
