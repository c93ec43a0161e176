//! `binet zeckendorf`: converts a number to its Zeckendorf form, or back. The form is a string of
//! 0s and 1s that marks which Fibonacci numbers, no two of them consecutive, add up to the number.

use crate::args::{Format, Radix, ZeckendorfArgs};
use crate::input::files;
use crate::output::{Layout, Output, Printer};
use crate::session::Session;
use anyhow::{Context, Result, ensure};
use binet::{DecimalInt, Zeckendorf};
use num_traits::Signed;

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
    // The form has about 4.78 digits for each decimal digit, so this is a lower bound on its
    // length.
    output.expect_at_least(4 * value.digit_count().saturating_sub(1))?;
    let form = session.compute(|job| Zeckendorf::of(&value, job))?;
    output.write(&form, form.digit_count(), Layout::Line)
}

fn decode(argument: &str, session: &Session, output: &Output) -> Result<()> {
    let digits = match argument.strip_prefix('@') {
        Some(path) => files::read_digits(path.as_ref(), session)?,
        None => argument.replace(|c: char| c == '_' || c.is_whitespace(), ""),
    };
    let form: Zeckendorf = digits
        .parse()
        .context("the value of --decode is not a Zeckendorf form")?;
    drop(digits);
    let value: DecimalInt = session.compute(|job| form.value(job))?;
    let (radix, blocks) = (Radix::Decimal, false);
    Printer::new(Format { radix, blocks }, output).one(&value)
}
