//! `binet guess`: finds the shortest linear recurrence that gives a list of terms, and prints it as
//! options for `binet recurrence`.

use crate::args::GuessArgs;
use crate::input::list::{self, Role};
use crate::output::{Layout, Output};
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Context, Result};
use binet::{BinaryInt, DecimalInt, Error, Recurrence};
use std::{fmt, process::ExitCode, time::Duration};

/// Guessing a recurrence from n terms takes roughly n² times this many seconds in the worst case,
/// which is when the terms obey no short recurrence.
const SECONDS_PER_PAIR: f64 = 1e-9;

pub(super) fn run(args: &GuessArgs, session: &Session, output: &Output) -> Result<ExitCode> {
    let prime = args.modulus.as_ref();
    let prime = prime.map(|prime| prime.count(2, "the modulus", session));
    let (prime, list) = (prime.transpose()?, args.list());
    let [list] = list::read(
        [("the terms", &list, Role::Terms { offset: None })],
        session,
    )?;
    let (terms, first_index) = (list.values, list.first_index);
    let longest = (terms.len() as f64).powi(2) * SECONDS_PER_PAIR;
    let longest = Duration::try_from_secs_f64(longest).unwrap_or(Duration::MAX);
    session.announce(
        longest,
        "the list is long; it takes less time if a short recurrence gives the terms",
    );
    let guess = session.compute(|job| match prime {
        Some(prime) => Recurrence::guess_modulo(terms, prime, job),
        None => Recurrence::guess(terms, job),
    });
    let recurrence = match guess.at_least() {
        Err(no) if matches!(no.downcast_ref(), Some(Error::TooFewTerms { .. })) => {
            session.console.note(no);
            return Ok(ExitCode::FAILURE);
        }
        guess => guess.context("cannot guess a recurrence")?,
    };
    let lists = [recurrence.coefficients(), recurrence.start()];
    let bits = lists
        .into_iter()
        .flatten()
        .map(BinaryInt::digit_count)
        .max();
    session.admit(DecimalInt::conversion_memory(bits.unwrap_or(0)))?;
    let [coefficients, start] = lists.map(List);
    let offset = match first_index {
        None | Some(0) => String::new(),
        Some(first) => format!(" --offset {first}"),
    };
    let line = format_args!("--coefficients {coefficients} --start {start}{offset}");
    output.write(line, 0, Layout::Line)?;
    Ok(ExitCode::SUCCESS)
}

/// Displays integers with commas between them.
struct List<'a>(&'a [BinaryInt]);

impl fmt::Display for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separators = std::iter::once("").chain(std::iter::repeat(","));
        (separators.zip(self.0)).try_for_each(|(separator, item)| write!(f, "{separator}{item}"))
    }
}
