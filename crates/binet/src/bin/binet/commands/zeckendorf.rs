//! `binet zeckendorf`.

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
    // A decimal digit takes 4.78 of the form's.
    output.expect_at_least(4 * value.digit_count().saturating_sub(1))?;
    let form = session.compute(|job| Zeckendorf::of(&value, job))?;
    output.write(&form, form.digit_count(), Layout::Line)
}

fn decode(argument: &str, session: &Session, output: &Output) -> Result<()> {
    let digits = match argument.strip_prefix('@') {
        Some(path) => files::read_digits(path.as_ref(), session)?,
        None => argument.replace(|c: char| c == '_' || c.is_whitespace(), ""),
    };
    let form: Zeckendorf = digits.parse().context("this is no Zeckendorf form")?;
    drop(digits);
    let value: DecimalInt = session.compute(|job| form.value(job))?;
    let (radix, blocks) = (Radix::Decimal, false);
    Printer::new(Format { radix, blocks }, output).one(&value)
}
