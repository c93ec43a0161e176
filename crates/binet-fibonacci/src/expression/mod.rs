//! Expressions over Q(√5): `parse` turns text into `steps`, and `evaluate` sizes and runs them.
//!
//! The methods that evaluate are generic or `#[inline]`, so only a program that uses them compiles them.

mod element;
mod evaluate;
mod fixed_point;
mod machine;
mod numeral;
mod operations;
mod parse;
mod places;
mod root_five;
mod size;
mod steps;

pub use fixed_point::FixedPoint;

use crate::error::{Error, ExpressionError, Fault};
use alloc::vec::Vec;
use binet_arith::internal::PointNumber;
use binet_arith::{Decimal, DecimalInt, Job, Number};
use binet_ring::{Coefficient, Surd};
use core::str::FromStr;
use evaluate::{evaluate, foreseen_size};
use parse::Dialect;
use size::Size;
use steps::{Action, Step};

/// An element of Q(√5) as it is written, not yet worked out: a dozen characters can name a number
/// that fills the memory.
///
/// | the grammar has | such as |
/// |---|---|
/// | numbers | `1_000`, `1,000,000`, `0.25`, `2.5e-6`, `0xff`, `phi` or `φ` |
/// | operators | `+`, `-`, `*`, `/`, `%`, `^` or `**`, a power as in `φ²`, a product as in `2φ`, and parentheses up to 100 deep |
/// | functions | `sqrt` or `√`, `F` or `fib`, `L` or `lucas`, `conj`, `norm`, `trace`, `abs`, `floor`, `ceil`, `round`, `gcd` |
/// | inputs | `@name`, for [`bind`](Self::bind) |
///
/// `-2^2` is −4, and `2^3^2` is 2⁹. Every step is exact, and takes quasilinear time.
///
/// The work is sized before it starts. Only where long numbers may cancel, what follows from them
/// is sized once they are known.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Expression, Job};
///
/// let x: Expression = "phi^10".parse()?;
/// assert_eq!(x.value::<BigInt>(&Job::new())?.to_string(), "(123 + 55√5)/2");
/// assert_eq!(x.truncated(5, &Job::new())?.to_string(), "122.99186");
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Expression {
    /// The steps are in postfix order, so that nothing recurses over a long expression.
    steps: Vec<Step>,
}

impl Expression {
    /// Reads an expression that is meant to be an integer. Unlike `parse`, it refuses what may be
    /// meant as either of two integers: `1.000`, and `1e3^2`.
    ///
    /// # Errors
    ///
    /// If the text is outside the grammar, or ambiguous.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::Expression;
    ///
    /// assert!(Expression::parse_integer("1e9 + 7").is_ok());
    /// assert!(Expression::parse_integer("1.000").is_err());
    /// ```
    pub fn parse_integer(text: &str) -> Result<Self, ExpressionError> {
        parse::parse(text, Dialect::Integer).map(|steps| Self { steps })
    }

    /// An upper bound on the bytes that the expression for this text takes, apart from the values
    /// that it works out. Parsing takes no [`Job`], so check this first if the text may be long.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// assert!(binet::Expression::parsing_memory("phi^10 + 1") < 10_000);
    /// ```
    #[must_use]
    pub fn parsing_memory(text: &str) -> u128 {
        parse::memory(text)
    }

    /// The number `scaled`/10^`places`.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// let x = binet::Expression::decimal((-125).into(), 3);
    /// assert_eq!(x.truncated(4, &binet::Job::new())?.to_string(), "-0.1250");
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn decimal(scaled: DecimalInt, places: u64) -> Self {
        let numbers = [scaled, 10.into(), places.into()].map(Action::Decimal);
        Self::of(
            numbers
                .into_iter()
                .chain([Action::Power, Action::Invert, Action::Multiply]),
        )
    }

    fn of(actions: impl IntoIterator<Item = Action>) -> Self {
        let steps = actions.into_iter().map(|action| Step { action, column: 1 });
        let steps = steps.collect();
        Self { steps }
    }

    /// Puts in the place of each `@name` what `read` gives for that name. A name ends at white
    /// space, a comma or a closing parenthesis.
    ///
    /// # Errors
    ///
    /// The first error that `read` returns.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Expression, Job};
    ///
    /// let x = Expression::parse_integer("F(@n) + 1")?.bind(|_name| "10".parse())?;
    /// assert_eq!(x.integer(&Job::new()), Ok(BigInt::from(56)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn bind<E>(self, mut read: impl FnMut(&str) -> Result<Self, E>) -> Result<Self, E> {
        let mut steps = Vec::with_capacity(self.steps.len());
        for Step { action, column } in self.steps {
            match action {
                Action::Input(name) => {
                    let input = read(&name)?.steps.into_iter();
                    steps.extend(input.map(|step| Step { column, ..step }));
                }
                action => steps.push(Step { action, column }),
            }
        }
        Ok(Self { steps })
    }

    /// A lower bound on the bits of the value if that is an integer, found without any long work.
    /// It is 0 where such work would be needed.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::Expression;
    ///
    /// assert!(Expression::parse_integer("9^9^9")?.least_bits() > 1_000_000_000);
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn least_bits(&self) -> u128 {
        let size = foreseen_size::<Decimal>(&self.steps);
        size.filter(|size| !size.is_surely_a_fraction())
            .map_or(0, |size| size.least)
    }

    /// A memory limit that is enough for the value in decimal, and for that many places of it if
    /// any are given. A refusal names only what is needed for certain, which is less where long
    /// numbers may cancel. There is none if a step is at fault, or the size cannot be bounded.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Expression, Job};
    ///
    /// let x: Expression = "phi^1e4/(3^1e4 + 1)".parse()?;
    /// let limit = x.sufficient_memory(Some(5000)).unwrap();
    /// assert!(x.rounded(5000, &Job::new().max_memory(limit as u64)).is_ok());
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn sufficient_memory(&self, places: Option<u64>) -> Option<u128> {
        evaluate::sufficient_memory(&self.steps, |size| match places {
            // Rounding takes one more place.
            Some(places) => places::memory(size, places.saturating_add(1)),
            None => size.memory::<Decimal>(),
        })
    }

    /// The exact value. `T` chooses the radix of the whole computation.
    ///
    /// # Errors
    ///
    /// [`Error::Expression`] for a step with no value in the field, such as `1/0` or `sqrt(2)`.
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Expression, Job};
    ///
    /// let x: Expression = "sqrt(6 + 2*sqrt(5))".parse()?;
    /// assert_eq!(x.value::<BigInt>(&Job::new())?.to_string(), "1 + √5");
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn value<T: Number + Coefficient>(&self, job: &Job<'_>) -> Result<Surd<T>, Error> {
        let (x, run) = evaluate(&self.steps, job, Size::memory::<T::Radix>)?;
        run.report(1.0)?;
        let [a, b, d] = [x.a, x.b, x.d].map(T::from_int);
        Ok(Surd::from_lowest_terms(a, b, d))
    }

    /// The value, which must be an integer.
    ///
    /// # Errors
    ///
    /// As [`value`](Self::value), and [`Error::Expression`] for any other value.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Expression, Job};
    ///
    /// let x: Expression = "(phi^10 - conj(phi)^10)/sqrt(5)".parse()?;
    /// assert_eq!(x.integer(&Job::new()), Ok(BigInt::from(55)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn integer<T: Number>(&self, job: &Job<'_>) -> Result<T, Error> {
        if foreseen_size::<T::Radix>(&self.steps).is_some_and(Size::is_surely_a_fraction) {
            return Err(ExpressionError::from(Fault::Fraction).into());
        }
        let (x, run) = evaluate(&self.steps, job, Size::memory::<T::Radix>)?;
        run.report(1.0)?;
        match (x.is_integer(), x.is_rational()) {
            (true, _) => Ok(T::try_from_int(x.a)?),
            (_, true) => Err(ExpressionError::from(Fault::Fraction).into()),
            _ => Err(ExpressionError::from(Fault::Irrational).into()),
        }
    }

    /// The value to this many decimal places, cut toward zero. Every digit is exact, whatever
    /// cancels.
    ///
    /// # Errors
    ///
    /// As [`value`](Self::value).
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Expression, Job};
    ///
    /// let x: Expression = "conj(phi)".parse()?;
    /// assert_eq!(x.truncated(7, &Job::new())?.to_string(), "-0.6180339");
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn truncated(&self, places: u64, job: &Job<'_>) -> Result<FixedPoint, Error> {
        let (x, run) = evaluate(&self.steps, job, |size| places::memory(size, places))?;
        let scaled = places::truncated(x, places, job, run)?;
        Ok(FixedPoint(PointNumber { scaled, places }))
    }

    /// The nearest number with this many decimal places. A half goes away from zero.
    ///
    /// # Errors
    ///
    /// As [`value`](Self::value).
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Expression, Job};
    ///
    /// let x: Expression = "conj(phi)".parse()?;
    /// assert_eq!(x.rounded(7, &Job::new())?.to_string(), "-0.6180340");
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn rounded(&self, places: u64, job: &Job<'_>) -> Result<FixedPoint, Error> {
        let longer = self.truncated(places.saturating_add(1), job)?;
        Ok(FixedPoint(longer.0.rounded_to(places)))
    }
}

impl FromStr for Expression {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Result<Self, ExpressionError> {
        parse::parse(text, Dialect::Real).map(|steps| Self { steps })
    }
}

impl From<DecimalInt> for Expression {
    fn from(integer: DecimalInt) -> Self {
        Self::of([Action::Decimal(integer)])
    }
}
