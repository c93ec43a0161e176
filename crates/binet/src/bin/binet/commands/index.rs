//! `binet index`.

use crate::{Status, args::IndexArgs, digit_file, session::Session};
use anyhow::{Result, bail};
use binet::{DecimalInt, fibonacci_index};

pub(super) fn run(args: &IndexArgs, session: &Session) -> Result<Status> {
    let (number, name) = match (&args.number, &args.file) {
        (Some(number), _) => (number.value("the number", session)?, number.to_string()),
        (_, Some(path)) => {
            let (number, pieces) = digit_file::read_integer_as_written(path, session)?;
            let name = describe(&number, pieces);
            (number, name)
        }
        (None, None) => bail!("a number or --file is needed"),
    };
    match session.compute(|job| fibonacci_index(&number, job))? {
        Some(n) => session.output.write_line(n).map(|()| Status::Yes),
        None => {
            session
                .console
                .note(format_args!("{name} is not a Fibonacci number"));
            Ok(Status::No)
        }
    }
}

/// Says what was read, so that a list that was taken for one number shows.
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
