//! `binet eval`: prints the exact value of an expression, or its decimal places.

use crate::args::{EvalArgs, Format, Radix};
use crate::output::{Layout, Output, Printer};
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Result, ensure};
use binet::{DecimalInt, ring::Surd};
use num_traits::{One, Zero};
use std::f64::consts::LOG10_2;

/// The largest factor by which an out-of-memory error from `binet eval` may overstate the memory
/// needed. The error normally gives an upper bound for evaluating the whole expression. If that
/// bound is too loose, it gives only what the failed step needs, with the words "at least".
const MOST_OVERESTIMATE: u128 = 16;

pub(super) fn run(args: &EvalArgs, session: &Session, output: &Output) -> Result<()> {
    let expression = args.expression.read_real(session)?;
    let enough = |places, needed: u128| {
        let sufficient = expression.sufficient_memory(places);
        sufficient.filter(|&bytes| bytes / MOST_OVERESTIMATE <= needed)
    };
    let Some(places) = &args.digits else {
        // If the value is no integer, the bound holds for the longest of its parts.
        output.expect_at_least((expression.least_bits() as f64 * LOG10_2) as u64)?;
        let value = session.compute(|job| expression.value(job));
        return print_exact(
            &value.in_all(|needed| enough(None, needed))?,
            args.blocks,
            output,
        );
    };
    let places = places.count(0, "--digits", session)?;
    output.expect_at_least(places)?;
    let value = session.compute(|job| match args.round {
        true => expression.rounded(places, job),
        false => expression.truncated(places, job),
    });
    let value = value.in_all(|needed| enough(Some(places), needed))?;
    let digits = value.scaled().digit_count();
    let layout = Layout::with_point(args.blocks, digits, places);
    output.write(&value, digits.max(places + 1), layout)
}

fn print_exact(value: &Surd<DecimalInt>, blocks: bool, output: &Output) -> Result<()> {
    let (a, b, d) = value.parts();
    if b.is_zero() && d.is_one() {
        let radix = Radix::Decimal;
        return Printer::new(Format { radix, blocks }, output).one(a);
    }
    ensure!(
        !blocks,
        "the value is not an integer, so --blocks needs --digits"
    );
    let digits = a.digit_count() + b.digit_count() + d.digit_count();
    output.write(value.ascii(), digits, Layout::Line)
}
