//! Parses and evaluates expressions whose values lie in the field Q(√5).
//!
//! 1. [`parse`] and [`numeral`] turn the text into [`steps`], a program for a stack machine.
//! 2. [`evaluate`](mod@evaluate) runs the program twice on the [`machine`]. The first pass is a dry
//!    run, which skips long computations and only tracks [`bounds`] on the lengths of their
//!    results. It finds most errors and estimates the memory. The second pass computes the value.
//! 3. [`operations`] defines each step, with the exact arithmetic of [`element`].
//! 4. [`places`] turns the exact value into decimal places, with the help of [`root_five`].
//!
//! The methods that evaluate are generic or `#[inline]`, so only a program that uses them compiles
//! them.

mod bounds;
mod element;
mod evaluate;
mod fixed_point;
mod machine;
mod numeral;
mod operations;
mod parse;
mod parsing_memory;
mod places;
mod root_five;
mod steps;

pub use fixed_point::FixedPoint;

use crate::error::{Error, ExpressionError, Fault};
use alloc::vec::Vec;
use binet_arith::internal::PointNumber;
use binet_arith::{Decimal, DecimalInt, Job, Number};
use binet_ring::{Coefficient, Surd};
use bounds::LengthBounds;
use core::str::FromStr;
use evaluate::{evaluate, predicted_bounds};
use parse::Dialect;
use steps::{Action, Step};

/// A parsed expression whose value lies in Q(√5), the numbers of the form (a + b√5)/d with integers
/// a, b and d. Parsing does not evaluate it, because a dozen characters can describe a number that
/// fills the memory.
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
/// `str::parse` also reads names in any letter case, and Mathematica's `GoldenRatio`, `Sqrt[5]`,
/// `Fibonacci[9]` and `LucasL[9]`.
///
/// The memory that an evaluation needs is estimated before any long work starts. The exception is
/// where long numbers may cancel, as in `F(1e8) - F(1e8)`. The steps that use such a result are
/// estimated only once it has been computed.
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
    /// The program for a stack machine that evaluates the expression. It is in postfix order, so
    /// that no code has to recurse over a long expression.
    steps: Vec<Step>,
}

impl Expression {
    /// Parses an expression that is meant to be an integer. Unlike `str::parse`, it refuses text
    /// that people read in two ways: `1.000` (1 or 1000), and `1e3^2` (10⁶ or 10⁹). It also
    /// refuses other spellings of the names, such as `Phi`, `f(0)` and `F[0]`, which may be the
    /// titles of columns.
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

    /// Returns an upper bound on the bytes that the expression parsed from `text` takes, not
    /// counting the values that are computed when it is evaluated. Parsing takes no [`Job`] and so
    /// has no memory limit. Check this bound first if `text` may be long.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// assert!(binet::Expression::parsing_memory("phi^10 + 1") < 10_000);
    /// ```
    #[must_use]
    pub fn parsing_memory(text: &str) -> u128 {
        parsing_memory::upper_bound(text)
    }

    /// Returns the expression whose value is `scaled`/10^`places`.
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

    /// Replaces each input `@name` in the expression by the expression that `read` returns for that
    /// name. A name ends at white space, a comma, a `)`, or the `]` that closes a function's `[`.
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

    /// Returns a lower bound on the number of bits in the expression's value, provided that the
    /// value is an integer. It does no long computation, and returns 0 if it cannot find a bound
    /// without one.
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
        let bounds = predicted_bounds::<Decimal>(&self.steps);
        bounds
            .filter(|bounds| !bounds.is_surely_a_fraction())
            .map_or(0, |bounds| bounds.least)
    }

    /// Returns a memory limit, in bytes, that is enough to evaluate the expression in decimal. If
    /// `places` is given, the limit is also enough to compute that number of decimal places.
    /// Returns `None` if a step of the expression is found to be invalid, or if the lengths of its
    /// values cannot be bounded.
    ///
    /// The error from an evaluation that exceeds its memory limit may name a smaller amount. That
    /// error counts only the memory that is certain to be needed, which is less where long numbers
    /// may cancel.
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
        evaluate::sufficient_memory(&self.steps, |bounds| match places {
            // Rounding takes one more place.
            Some(places) => places::memory(bounds, places.saturating_add(1)),
            None => bounds.memory::<Decimal>(),
        })
    }

    /// Evaluates the expression exactly. The type `T` decides whether the whole computation is done
    /// in binary or in decimal.
    ///
    /// # Errors
    ///
    /// [`Error::Expression`] if a step is invalid, such as `1/0`, or leaves Q(√5), such as
    /// `sqrt(2)`. [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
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
        let (x, run) = evaluate(&self.steps, job, LengthBounds::memory::<T::Radix>)?;
        run.report(1.0)?;
        let [a, b, d] = [x.a, x.b, x.d].map(T::from_int);
        Ok(Surd::from_lowest_terms(a, b, d))
    }

    /// Evaluates the expression, whose value must be an integer.
    ///
    /// # Errors
    ///
    /// [`Error::Expression`] if the value is not an integer, or if a step is invalid or leaves
    /// Q(√5). [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    /// [`Error::Negative`] if the value is negative and `T` is `BigUint`.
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
        if predicted_bounds::<T::Radix>(&self.steps).is_some_and(LengthBounds::is_surely_a_fraction)
        {
            return Err(ExpressionError::from(Fault::Fraction).into());
        }
        let (x, run) = evaluate(&self.steps, job, LengthBounds::memory::<T::Radix>)?;
        run.report(1.0)?;
        match (x.is_integer(), x.is_rational()) {
            (true, _) => Ok(T::try_from_int(x.a)?),
            (_, true) => Err(ExpressionError::from(Fault::Fraction).into()),
            _ => Err(ExpressionError::from(Fault::Irrational).into()),
        }
    }

    /// Evaluates the expression to `places` decimal places, truncated toward zero. Every digit is
    /// correct, even if large parts of the expression cancel.
    ///
    /// # Errors
    ///
    /// [`Error::Expression`] if a step is invalid, such as `1/0`, or leaves Q(√5), such as
    /// `sqrt(2)`. [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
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
        let (x, run) = evaluate(&self.steps, job, |bounds| places::memory(bounds, places))?;
        let scaled = places::truncated(x, places, job, run)?;
        Ok(FixedPoint(PointNumber { scaled, places }))
    }

    /// Evaluates the expression and rounds it to the nearest number with `places` decimal places. A
    /// value exactly halfway is rounded away from zero.
    ///
    /// # Errors
    ///
    /// [`Error::Expression`] if a step is invalid, such as `1/0`, or leaves Q(√5), such as
    /// `sqrt(2)`. [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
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
