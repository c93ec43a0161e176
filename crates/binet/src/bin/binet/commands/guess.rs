//! `binet guess`: finds the shortest linear recurrence that gives a list of terms, and prints it as
//! options for `binet recurrence`.

use crate::args::GuessArgs;
use crate::input::list::{self, Role};
use crate::output::{Layout, Output};
use crate::session::Session;
use anyhow::{Context, Result};
use binet::{BinaryInt, DecimalInt, Error, Recurrence};
use std::{fmt, process::ExitCode};

pub(super) fn run(args: &GuessArgs, session: &Session, output: &Output) -> Result<ExitCode> {
    let prime = args.modulus.as_ref();
    let prime = prime.map(|prime| prime.count(2, "the modulus", session));
    let (prime, list) = (prime.transpose()?, args.list());
    let [list] = list::read(
        [("the terms", &list, Role::Terms { offset: None })],
        session,
    )?;
    let (terms, first_index) = (list.values, list.first_index);
    let advice = "the order is high or the coefficients are long; try fewer terms, or --mod";
    let guess = session.compute_and_announce(advice, |job| match prime {
        Some(prime) => Recurrence::guess_modulo(terms, prime, job),
        None => Recurrence::guess(terms, job),
    });
    let recurrence = match guess {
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
        // Converting first uses all threads, which formatting a `BinaryInt` does not.
        let items = self.0.iter().cloned().map(DecimalInt::from);
        (separators.zip(items)).try_for_each(|(separator, item)| write!(f, "{separator}{item}"))
    }
}
