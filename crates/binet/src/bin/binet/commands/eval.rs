//! `binet eval`.

use super::integer::Printer;
use crate::{
    args::{EvalArgs, Format, Radix},
    output::Layout,
    session::Session,
};
use anyhow::{Result, ensure};
use binet::{DecimalInt, Expression, ring::Surd};
use num_traits::{One, Zero};
use std::fmt::{self, Display, Write};

pub(super) fn run(args: &EvalArgs, session: &Session) -> Result<()> {
    let expression = args.expression.read_real(session)?;
    match &args.digits {
        Some(places) => {
            let places = places.count(0, "--digits", session)?;
            print_places(&expression, places, args, session)
        }
        None => print_exact(&expression, args.blocks, session),
    }
}

fn print_exact(expression: &Expression, blocks: bool, session: &Session) -> Result<()> {
    let value: Surd<DecimalInt> = session.compute(|job| expression.value(job))?;
    let (a, b, d) = value.parts();
    if b.is_zero() && d.is_one() {
        let radix = Radix::Decimal;
        return Printer::new(Format { radix, blocks }, session).one(a);
    }
    ensure!(!blocks, "--blocks needs a whole number, or --digits");
    let digits = a.digit_count() + b.digit_count() + d.digit_count();
    session.output.write(Ascii(&value), digits, Layout::Line)
}

fn print_places(
    expression: &Expression,
    places: u64,
    args: &EvalArgs,
    session: &Session,
) -> Result<()> {
    session.output.expect_at_least(places)?;
    let value = session.compute(|job| match args.round {
        true => expression.rounded(places, job),
        false => expression.truncated(places, job),
    })?;
    let integer_digits = value.scaled().digit_count().saturating_sub(places).max(1);
    let layout = match args.blocks {
        true => Layout::PointBlocks { integer_digits },
        false => Layout::Line,
    };
    session
        .output
        .write(&value, integer_digits + places, layout)
}

/// An element as other programs read it, with `55*sqrt(5)` for `55√5`.
struct Ascii<'a>(&'a Surd<DecimalInt>);

impl Display for Ascii<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let follows_digit = false;
        write!(RootSpeller { out, follows_digit }, "{}", self.0)
    }
}

struct RootSpeller<W> {
    out: W,
    follows_digit: bool,
}

impl<W: Write> Write for RootSpeller<W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if let Some((before, after)) = text.split_once("√5") {
            self.write_str(before)?;
            let times = if self.follows_digit { "*" } else { "" };
            return write!(self.out, "{times}sqrt(5){after}");
        }
        if let Some(last) = text.bytes().last() {
            self.follows_digit = last.is_ascii_digit();
        }
        self.out.write_str(text)
    }
}
