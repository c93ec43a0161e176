//! One interface, [`InfiniteSum`], for the two kinds of number that `binet constant` computes: a
//! sum that `--sum` names ([`Constant`]), and the sum of the reciprocals of a user's recurrence
//! ([`ReciprocalSum`]).

use crate::args::Radix;
use crate::input::Outline;
use crate::output::{Layout, Output};
use crate::session::{MemoryErrorExt, Session};
use anyhow::Result;
use binet::constant::{
    Constant, ContinuedFraction, Digits, Error, HexDigits, ReciprocalSum, Rounding,
};
use binet::{BigInt, DecimalInt, FixedPoint, Job, arith};
use num_traits::Zero;
use std::fmt::{self, Display};

/// A number that has been computed to a fixed number of decimal places.
pub(super) trait DecimalValue: Display {
    /// Returns the number without its decimal point, as an integer: 335 for 3.35.
    fn scaled(&self) -> &DecimalInt;

    /// Returns this number's digits, read as an integer without the point, modulo the 64-bit prime
    /// that `--verify` uses. The residue comes from that option's independent computation, and is
    /// `None` if the number was not verified.
    fn verified_residue(&self) -> Option<u64> {
        None
    }
}

impl DecimalValue for Digits {
    fn scaled(&self) -> &DecimalInt {
        self.scaled()
    }

    fn verified_residue(&self) -> Option<u64> {
        self.verified_residue()
    }
}

impl DecimalValue for FixedPoint {
    fn scaled(&self) -> &DecimalInt {
        self.scaled()
    }
}

/// A sum of reciprocals that `binet constant` can compute to any number of places.
pub(super) trait InfiniteSum {
    type Decimal: DecimalValue;

    /// Returns a memory estimate, in bytes, for computing this sum to `places` places after the
    /// point in `radix`, within the limits of `job`.
    fn memory(&self, places: u64, radix: Radix, job: &Job) -> u128;

    /// Prints a warning if computing `places` decimal places is expected to take long.
    fn announce(&self, places: u64, session: &Session);

    fn decimal(&self, places: u64, how: Rounding, job: &Job) -> Result<Self::Decimal, Error>;

    fn hex(&self, places: u64, how: Rounding, job: &Job) -> Result<HexDigits, Error>;

    /// Computes and writes the first `terms` terms of the sum's continued fraction, one to a line.
    fn print_fraction(&self, terms: u64, session: &Session, output: &Output) -> Result<()>;

    /// Returns a question about the options that choose this sum. It is put to the user when a
    /// checked file seems to hold a different number altogether.
    fn question(&self) -> &'static str;

    /// Returns what a file of this sum's digits may have before the decimal point: how many digits,
    /// and whether a sign is allowed.
    fn outline(&self, _: &Session) -> Result<Outline> {
        Ok(Outline::BelowTen)
    }

    /// Returns whether the sum has a finite decimal expansion with at most `_places` places after
    /// the point.
    fn ends_within(&self, _places: u64, _: &Session) -> Result<bool> {
        Ok(false)
    }

    /// Computes the sum truncated to `places` decimal places, after checking the memory limit and
    /// warning if the work will take long.
    fn truncated(&self, places: u64, session: &Session) -> Result<Self::Decimal> {
        session.admit(self.memory(places, Radix::Decimal, &session.job()))?;
        self.announce(places, session);
        session.compute(|job| self.decimal(places, Rounding::Truncate, job))
    }
}

/// Returns a number of decimal places that is at least as precise as `places` places in `radix`. A
/// hexadecimal place is worth just under 1.21 decimal places.
pub(super) fn as_decimal(places: u64, radix: Radix) -> u64 {
    match radix {
        Radix::Decimal => places,
        Radix::Hex => places.saturating_add(places.div_ceil(100) * 21),
    }
}

/// Returns a lower bound on the bytes of `terms` terms of a continued fraction, written one to a
/// line. Each takes at least a digit and a newline.
fn least_fraction_bytes(terms: u64) -> u64 {
    terms.saturating_mul(2)
}

impl InfiniteSum for Constant {
    type Decimal = Digits;

    fn memory(&self, places: u64, radix: Radix, job: &Job) -> u128 {
        match radix {
            Radix::Decimal => self.peak_memory(places, job),
            Radix::Hex => self.hex_peak_memory(places, job),
        }
    }

    fn announce(&self, places: u64, session: &Session) {
        if let Some(time) = self.quadratic_time(places) {
            session.announce(
                time,
                "this method takes quadratic time; remove --method to use a faster one",
            );
        }
    }

    fn decimal(&self, places: u64, how: Rounding, job: &Job) -> Result<Digits, Error> {
        self.digits(places, how, job)
    }

    fn hex(&self, places: u64, how: Rounding, job: &Job) -> Result<HexDigits, Error> {
        self.hex_digits(places, how, job)
    }

    fn print_fraction(&self, terms: u64, session: &Session, output: &Output) -> Result<()> {
        session.admit(self.continued_fraction_memory(terms, &session.job()))?;
        let length = least_fraction_bytes(terms);
        output.expect_at_least(length)?;
        // Finding a term takes about one decimal place of the constant.
        self.announce(terms, session);
        let fraction = session.compute(|job| self.continued_fraction(terms, job))?;
        output.write(format_args!("{fraction:#}"), length, Layout::Line)
    }

    fn question(&self) -> &'static str {
        "is --sum right?"
    }
}

impl InfiniteSum for ReciprocalSum {
    type Decimal = FixedPoint;

    fn memory(&self, places: u64, radix: Radix, job: &Job) -> u128 {
        self.peak_memory(as_decimal(places, radix), job)
    }

    fn announce(&self, places: u64, session: &Session) {
        if let Some(time) = self.quadratic_time(places) {
            session.announce(
                time,
                "the sum is slow if its start terms are long, or its roots have nearly the same \
                 absolute value; ask for fewer places",
            );
        }
    }

    fn decimal(&self, places: u64, how: Rounding, job: &Job) -> Result<FixedPoint, Error> {
        self.digits(places, how, job)
    }

    fn hex(&self, places: u64, how: Rounding, job: &Job) -> Result<HexDigits, Error> {
        self.hex_digits(places, how, job)
    }

    fn print_fraction(&self, terms: u64, session: &Session, output: &Output) -> Result<()> {
        // A geometric sum is rational, and may have fewer terms. With no memory to use, `fraction`
        // tells the two kinds of sum apart without computing anything.
        if let Ok(None) = self.fraction(&Job::new().max_memory(0)) {
            output.expect_at_least(least_fraction_bytes(terms))?;
        }
        self.announce(terms, session);
        // Very large terms make the library start again at a higher precision.
        let (floor, rest) =
            (session.compute(|job| self.continued_fraction(terms, job))).at_least()?;
        let length = least_fraction_bytes(rest.terms().len() as u64);
        let floor = floor.into();
        output.write(FractionLines { floor, rest }, length, Layout::Line)
    }

    fn question(&self) -> &'static str {
        "are --coefficients, --start and --from right?"
    }

    fn outline(&self, session: &Session) -> Result<Outline> {
        let whole = self.truncated(0, session).at_least()?;
        Ok(Outline::Signed(whole.scaled().digit_count().max(1)))
    }

    fn ends_within(&self, places: u64, session: &Session) -> Result<bool> {
        let Some((_, denominator)) = session.compute(|job| self.fraction(job))? else {
            return Ok(false);
        };
        // The denominator has fewer factors 2 or 5 than bits, so a higher power of 10 cannot help.
        let power = arith::pow(&BigInt::from(10), places.min(denominator.bits()));
        Ok(arith::div_rem(&power, &denominator).1.is_zero())
    }
}

/// A continued fraction whose first term may be negative. It is displayed with one term to a line.
struct FractionLines {
    floor: DecimalInt,
    /// The continued fraction of the number minus `floor`. Its first term, 0, is not displayed.
    rest: ContinuedFraction,
}

impl Display for FractionLines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.floor)?;
        let mut terms = self.rest.terms().skip(1).map(DecimalInt::from);
        terms.try_for_each(|term| write!(f, "\n{term}"))
    }
}
