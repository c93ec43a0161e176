//! `binet fib` and `binet lucas`: print whole terms, their residues, their first or last digits, or
//! their numbers of digits.

use super::residues;
use crate::args::{Radix, TermArgs};
use crate::output::{Checksum, Numeral, Output, Printer, Verified};
use crate::{input::Span, session::Session};
use anyhow::{Result, ensure};
use binet::{
    Algorithm, Job, Sequence, Term, VERIFICATION_PRIME,
    arith::{self, Binary, Decimal, Int},
    fibonacci_mod_u64, lucas_mod_u64,
};
use std::iter;

/// log₁₀ φ, rounded down. F(n) and L(n) have about |n| times this many decimal digits.
pub(super) const DIGITS_PER_INDEX: f64 = 0.208_987;
/// log₁₆ φ, rounded down. F(n) and L(n) have about |n| times this many hexadecimal digits.
const HEX_DIGITS_PER_INDEX: f64 = 0.173_560;

pub(super) fn run(
    sequence: Sequence,
    args: &TermArgs,
    session: &Session,
    output: &Output,
) -> Result<()> {
    let of_digits = args.head.is_some() || args.tail.is_some() || args.count;
    ensure!(
        !of_digits || args.format.radix == Radix::Decimal,
        "--head, --tail and --count work only with decimal digits; remove --radix 16"
    );
    let of_whole = [
        ("--algorithm", args.algorithm != Algorithm::Auto),
        ("--verify", args.verify),
    ];
    for (option, is_given) in of_whole {
        ensure!(
            !is_given || !of_digits && args.modulus.is_none(),
            "{option} cannot be used with --mod, --head, \
             --tail or --count, because they do not compute the full term"
        );
    }

    let print = Printer::new(args.format, output);
    match (&args.modulus, args.format.radix) {
        (Some(modulus), _) => {
            residues::run(&sequence.into(), (&args.n, 0), modulus, session, print)
        }
        _ if of_digits => digits(sequence, args, session, print),
        (_, Radix::Decimal) => whole::<Decimal>(sequence, args, session, output),
        (_, Radix::Hex) => whole::<Binary>(sequence, args, session, output),
    }
}

/// Prints the first digits (`--head`), the last digits (`--tail`) or the number of digits
/// (`--count`) of each term of `sequence` that `args` selects, without computing the whole terms.
fn digits(sequence: Sequence, args: &TermArgs, session: &Session, print: Printer) -> Result<()> {
    let bits = |digits: u64| u128::from(digits) * 10 / 3;
    let (span, job) = (args.n.span(session)?, session.job());
    let n = &span.first;
    let least_digits = (span.least_magnitude() * DIGITS_PER_INDEX) as u64;
    if let Some(count) = &args.head {
        let count = count.count(1, "--head", session)?;
        print.expect(span.count, count.min(least_digits))?;
        span.announce(span.bits() + bits(count), session);
        let one = |job: &Job| sequence.leading_digits(n, count, job);
        let all = sequence.leading_digits_from(n, count, &job);
        print.each(span.count, results(&span, one, all, session))
    } else if let Some(count) = &args.tail {
        let count = count.count(1, "--tail", session)?;
        print.expect(span.count, count.min(least_digits))?;
        // The last digits are periodic in the index, so the number of steps is at most their length
        // in bits, however long the index is.
        let steps = bits(count).min(span.bits());
        let step_bits = (3 * bits(count)).saturating_mul(steps) / span.bits().max(1);
        span.announce(step_bits, session);
        let one = |job: &Job| sequence.trailing_digits(n, count, job);
        let all = sequence.trailing_digits_from(n, count, &job);
        print.each(span.count, results(&span, one, all, session))
    } else {
        span.announce(span.bits(), session);
        let one = |job: &Job| sequence.digit_count(n, job);
        let all = sequence.digit_counts_from(n, &job);
        print.convert(span.count, results(&span, one, all, session))
    }
}

/// Returns an iterator that gives one result, such as a term's first digits, for each index in
/// `span`. The caller must take at most `span.count` items. They come from the iterator `all`,
/// unless `span` has a single index. Then `one` computes the result, which is cheaper than starting
/// `all`.
fn results<T>(
    span: &Span,
    one: impl Fn(&Job) -> Result<T, binet::Error>,
    mut all: impl Iterator<Item = Result<T, binet::Error>>,
    session: &Session,
) -> impl Iterator<Item = Result<T>> {
    let restated = |error: binet::Error| session.restate_memory_error(error.into());
    iter::from_fn(move || match span.count {
        1 => Some(session.compute(&one)),
        _ => Some(all.next()?.map_err(restated)),
    })
}

/// Computes and prints all the digits of each term that `args` selects, in the radix `R`.
fn whole<R: arith::Radix>(
    sequence: Sequence,
    args: &TermArgs,
    session: &Session,
    output: &Output,
) -> Result<()>
where
    Int<R>: Numeral,
{
    let others = "with --mod, --head, --tail or --count, any index is allowed";
    let range = args.n.whole(others, session)?;
    let (first, last) = range.clone().into_inner();
    let term = Term::new(sequence, first).algorithm(args.algorithm);
    session.admit(match first == last {
        true => term.peak_memory::<Int<R>>(&session.job()),
        false => session.least_memory_for(|job| term.through::<Int<R>>(last, job)),
    })?;
    let digits_per_index = match args.format.radix {
        Radix::Decimal => DIGITS_PER_INDEX,
        Radix::Hex => HEX_DIGITS_PER_INDEX,
    };
    let digits = sum_of_magnitudes(first, last) as f64 * digits_per_index;
    output.expect_at_least(digits as u64)?;
    if let Some(time) = term.quadratic_time() {
        session.announce(
            time,
            "this algorithm takes quadratic time; remove --algorithm to use a faster one",
        );
    }

    let checked = |(n, value): (i64, Int<R>)| {
        let checksum = args
            .verify
            .then(|| verify(sequence, n, &value, args.format.radix));
        Ok(Verified(value, checksum.transpose()?))
    };
    let print = Printer::new(args.format, output);
    if first == last {
        let value = session.compute(|job| term.compute(job))?;
        print.one(&checked((first, value))?)?;
    } else {
        let terms = session.compute(|job| term.through(last, job))?;
        let count = last.abs_diff(first).saturating_add(1);
        print.each(count, range.zip(terms).map(checked))?;
    }
    if args.verify {
        session.console.note(format_args!(
            "verified modulo the prime {VERIFICATION_PRIME}: \
             the digits that were written agree with an independent computation of the term"
        ));
    }
    Ok(())
}

/// Checks `value` against term `n` of `sequence`, computed independently modulo a 64-bit prime.
/// Returns the checksum that the digits of `value` must then match when they are printed in
/// `radix`.
fn verify(
    sequence: Sequence,
    n: i64,
    value: &impl arith::Number,
    radix: Radix,
) -> Result<Checksum> {
    Term::new(sequence, n).verify(value)?;
    let modular_term = match sequence {
        Sequence::Lucas => lucas_mod_u64,
        _ => fibonacci_mod_u64,
    };
    let residue = modular_term(n.into(), VERIFICATION_PRIME)?;
    Ok(Checksum {
        radix: radix as u8,
        residue,
        places: 0,
    })
}

/// Returns the sum of |n| over the integers n from `first` to `last` inclusive.
fn sum_of_magnitudes(first: i64, last: i64) -> u128 {
    let up_to = |n: i128| n * (n + 1) / 2 * if n < 0 { -1 } else { 1 };
    up_to(last.into()).abs_diff(up_to(i128::from(first) - 1))
}
