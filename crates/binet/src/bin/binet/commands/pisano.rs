//! `binet pisano`: prints the period of the Fibonacci numbers, or of a recurrence, modulo a given
//! number.

use crate::{args::PisanoArgs, output::Output, session::Session};
use anyhow::Result;

pub(super) fn run(args: &PisanoArgs, session: &Session, output: &Output) -> Result<()> {
    let modulus = args.modulus.count(1, "the modulus", session)?;
    let Some(lists) = &args.recurrence else {
        return output.write_line(binet::pisano_period(modulus)?);
    };
    // The period does not depend on how the terms are numbered.
    let (recurrence, _) = lists.read(session)?;
    let advice = "the time grows faster than the square of the order";
    let period = session.compute_and_announce(advice, |job| recurrence.period(modulus, job))?;
    match period.preperiod {
        0 => {}
        1 => session.console.note("1 term comes before the cycle starts"),
        terms => (session.console).note(format_args!("{terms} terms come before the cycle starts")),
    }
    output.write_line(period.length)
}
