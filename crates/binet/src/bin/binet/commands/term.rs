//! `binet fib` and `binet lucas`.

use super::integer::{self, Printer};
use crate::{
    args::{Radix, TermArgs},
    session::Session,
};
use anyhow::{Result, ensure};
use binet::{Algorithm, Sequence, Term, arith::Number};

/// log₁₀φ and log₁₆φ, rounded down.
const DIGITS_PER_INDEX: f64 = 0.208_987;
const HEX_DIGITS_PER_INDEX: f64 = 0.173_560;

pub(super) fn run(sequence: Sequence, args: &TermArgs, session: &Session) -> Result<()> {
    let of_digits = args.head.is_some() || args.tail.is_some() || args.count;
    ensure!(
        !of_digits || args.radix == Radix::Decimal,
        "--radix 16 does not go with --head, --tail or --count, which speak of decimal digits"
    );
    ensure!(
        !of_digits && args.modulus.is_none() || args.algorithm == Algorithm::Auto,
        "--algorithm is for the whole number, which --mod, --head, --tail and --count never compute"
    );

    let print = Printer::new(session, args.blocks);
    let bits = |digits: u64| u128::from(digits) * 10 / 3;
    if let Some(modulus) = &args.modulus {
        print.convert(
            integer::residue(&sequence.into(), &args.n, modulus, session)?,
            args.radix,
        )
    } else if let Some(count) = args.head {
        let n = integer::long_index(&args.n, args.n.bits() + bits(count), session)?;
        print.digits(&session.compute(|job| sequence.leading_digits(&n, count, job))?)
    } else if let Some(count) = args.tail {
        // The digits repeat, so an index longer than they are counts only as long as they are.
        let steps = bits(count).min(args.n.bits());
        let step_bits = (3 * bits(count)).saturating_mul(steps) / args.n.bits().max(1);
        let n = integer::long_index(&args.n, step_bits, session)?;
        print.digits(&session.compute(|job| sequence.trailing_digits(&n, count, job))?)
    } else if args.count {
        let n = integer::long_index(&args.n, args.n.bits(), session)?;
        print.convert(
            session.compute(|job| sequence.digit_count(&n, job))?,
            args.radix,
        )
    } else {
        let n = integer::whole_index(&args.n, "--mod, --head, --tail and --count take any")?;
        let term = Term::new(sequence, n).algorithm(args.algorithm);
        let length = |per_index: f64| (n.unsigned_abs() as f64 * per_index) as u64;
        match args.radix {
            Radix::Decimal => print.decimal(&whole(term, length(DIGITS_PER_INDEX), session)?),
            Radix::Hex => print.hex(&whole(term, length(HEX_DIGITS_PER_INDEX), session)?),
        }
    }
}

fn whole<T: Number>(term: Term, digits: u64, session: &Session) -> Result<T> {
    session.admit(term.peak_memory::<T>(&session.job()))?;
    session.output.expect_at_least(digits)?;
    if let Some(time) = term.quadratic_time() {
        session.announce(time, "the algorithm is quadratic, and the default is not");
    }
    session.compute(|job| term.compute(job))
}
