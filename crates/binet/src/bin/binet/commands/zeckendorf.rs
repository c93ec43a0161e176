//! `binet zeckendorf`: converts a number to its Zeckendorf form, or back. The form is a string of
//! 0s and 1s that marks which Fibonacci numbers, no two of them consecutive, add up to the number.

use super::term::DIGITS_PER_INDEX;
use crate::args::{Format, Radix, ZeckendorfArgs};
use crate::input::files;
use crate::output::{Layout, Output, Printer};
use crate::session::Session;
use anyhow::{Context, Result, bail, ensure};
use binet::{DecimalInt, Zeckendorf};
use num_traits::Signed;

/// A lower bound on 1/log₁₀ φ, the digits of a Zeckendorf form that each decimal digit is worth.
const DIGITS_PER_DECIMAL: f64 = 4.784_97;

/// Returns a lower bound on the bytes in the line that results from converting a number of `digits`
/// digits to another notation, in which each digit but the first is worth at least `ratio` digits.
fn least_bytes(digits: u64, ratio: f64) -> u64 {
    (digits.saturating_sub(1) as f64 * ratio) as u64
}

pub(super) fn run(args: &ZeckendorfArgs, session: &Session, output: &Output) -> Result<()> {
    if let Some(digits) = &args.decode {
        return decode(digits, session, output);
    }
    let number = args
        .number
        .as_ref()
        .context("a number or --decode is needed")?;
    let value: DecimalInt = number.value("the number", session)?;
    ensure!(
        !value.is_negative(),
        "the number {number} is negative, and has no Zeckendorf form"
    );
    output.expect_at_least(least_bytes(value.digit_count(), DIGITS_PER_DECIMAL))?;
    let form = session.compute(|job| Zeckendorf::of(&value, job))?;
    output.write(&form, form.digit_count(), Layout::Line)
}

fn decode(argument: &str, session: &Session, output: &Output) -> Result<()> {
    let digits = match argument.strip_prefix('@') {
        Some(path) => files::read_bits(path.as_ref(), session)?,
        None => argument.replace(|c: char| c == '_' || c.is_whitespace(), ""),
    };
    let form = parse(&digits).context("the value of --decode is not a Zeckendorf form")?;
    drop(digits);
    output.expect_at_least(least_bytes(form.digit_count(), DIGITS_PER_INDEX))?;
    let value: DecimalInt = session.compute(|job| form.value(job))?;
    let (radix, blocks) = (Radix::Decimal, false);
    Printer::new(Format { radix, blocks }, output).one(&value)
}

/// Parses `digits` as a Zeckendorf form. If their only fault is that they end in `11`, as every
/// word of the Fibonacci code does, the error says how to convert such a word.
fn parse(digits: &str) -> Result<Zeckendorf> {
    match digits.parse::<Zeckendorf>() {
        Err(error) if digits.get(error.place() - 1..) == Some("11") => bail!(
            "{error}; a Fibonacci code word has its lowest digit first and a closing 1, \
             so to decode one, remove that 1 and reverse the rest"
        ),
        parsed => Ok(parsed?),
    }
}
