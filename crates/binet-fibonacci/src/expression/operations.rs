//! Defines each operation of the stack machine that evaluates an expression.
//!
//! An operation first checks its operands. It then gives [`Machine::apply`] three closures: one
//! bounds the length of the result, one estimates the memory, and one does the arithmetic.

use super::bounds::{self, LengthBounds};
use super::element::{
    Element, cancelling_memory, division_memory, products_memory, reduced_memory,
};
use super::machine::{Machine, Outcome, Value};
use super::places;
use super::steps::{Action, Step};
use crate::error::{Error, Fault};
use crate::{Algorithm, Sequence};
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// The greatest length, in bits, of a sample power xᵏ. To bound the length of a high power of a
/// short base x, the evaluator first computes such a sample. It shows how fast the powers grow,
/// more precisely than the length of x does.
const SAMPLE_BITS: u128 = 1024;

impl<R: Radix> Machine<'_, R> {
    pub(super) fn run(&mut self, steps: &[Step]) -> Outcome<R> {
        for step in steps {
            self.column = step.column;
            let value = self.perform(&step.action)?;
            self.push(value);
        }
        Ok(self.pop())
    }

    /// Pops the operands of `action` from the stack, and returns its result without pushing it.
    fn perform(&mut self, action: &Action) -> Outcome<R> {
        match action {
            Action::Decimal(literal) => self.literal(literal),
            Action::Hex(literal) => self.literal(literal),
            Action::Input(_) => Err(self.fault(Fault::Unbound)),
            Action::Phi => Ok(Value::Known(Element::phi())),
            Action::Duplicate => self.unary(Self::duplicate),
            Action::Negate => Ok(self.pop().map(Element::negated)),
            Action::Conjugate => Ok(self.pop().map(Element::conjugate)),
            Action::Invert => self.unary(Self::inverse),
            Action::Abs => self.unary(Self::abs),
            Action::Floor => self.unary(|machine, x| machine.round_to_integer(x, places::floor)),
            Action::Round => self.unary(|machine, x| machine.round_to_integer(x, places::round)),
            Action::Sqrt => self.unary(Self::sqrt),
            Action::Term(sequence) => self.unary(|machine, n| machine.term(*sequence, n)),
            Action::Add => self.binary(Self::sum),
            Action::Multiply => self.binary(Self::product),
            Action::Power => self.binary(Self::power),
            Action::Gcd => self.binary(Self::gcd),
            Action::Modulo => self.binary(Self::modulo),
        }
    }

    fn unary(&mut self, operation: impl FnOnce(&mut Self, Value<R>) -> Outcome<R>) -> Outcome<R> {
        let x = self.pop();
        operation(self, x)
    }

    fn binary(&mut self, operation: fn(&mut Self, [Value<R>; 2]) -> Outcome<R>) -> Outcome<R> {
        let (y, x) = (self.pop(), self.pop());
        operation(self, [x, y])
    }

    fn literal<From: Radix>(&mut self, literal: &Int<From>) -> Outcome<R> {
        let memory = |[]: [LengthBounds; 0], result: LengthBounds| match From::RADIX == R::RADIX {
            true => result.memory::<R>(),
            false => MemoryEstimate::conversion(result.limbs::<R>()),
        };
        let bounds = |[]: [LengthBounds; 0]| LengthBounds::integer(bounds::bits(literal));
        self.apply([], bounds, memory, |[], run| {
            Ok(run.convert(literal)?.into())
        })
    }

    fn duplicate(&mut self, x: Value<R>) -> Outcome<R> {
        // The estimate includes the original, because that has been popped and is not counted with
        // the stack.
        let memory = |_, result: LengthBounds| result.memory::<R>() * 2;
        let copy = match &x {
            Value::Known(x) => self.apply([], |[]| x.bounds(), memory, |[], _| Ok(x.clone()))?,
            other => other.clone(),
        };
        self.push(x);
        Ok(copy)
    }

    fn sum(&mut self, operands: [Value<R>; 2]) -> Outcome<R> {
        let memory = |_, result: LengthBounds| match result.denominator {
            0 => result.memory::<R>() * 2,
            // The denominators' gcd, and each denominator divided by it, are no longer than the
            // result.
            _ => reduced_memory::<R>(result, result.memory::<R>() * 2, 6),
        };
        self.apply(
            operands,
            |[x, y]| x.sum(y),
            memory,
            |[x, y], run| Ok(x.plus(y, run)?),
        )
    }

    fn product(&mut self, operands: [Value<R>; 2]) -> Outcome<R> {
        let memory = |_, result: LengthBounds| match result.irrational {
            true => reduced_memory::<R>(result, result.memory::<R>() * 2, 5),
            false => reduced_memory::<R>(result, result.memory::<R>(), 2),
        };
        let bounds = |[x, y]: [LengthBounds; 2]| x.product(y);
        self.apply(
            operands,
            bounds,
            memory,
            |[x, y], run| Ok(x.times(&y, run)?),
        )
    }

    fn inverse(&mut self, x: Value<R>) -> Outcome<R> {
        if x.known().is_some_and(Element::is_zero) {
            return Err(self.fault(Fault::DivisionByZero));
        }
        let memory = |[x]: [LengthBounds; 1], result: LengthBounds| match x.irrational {
            true => reduced_memory::<R>(result, result.memory::<R>() + x.memory::<R>(), 3),
            false => MemoryEstimate::default(),
        };
        self.apply(
            [x],
            |[x]| x.inverse(),
            memory,
            |[x], run| Ok(x.inverse(run)?),
        )
    }

    fn abs(&mut self, x: Value<R>) -> Outcome<R> {
        let memory = |_, x: LengthBounds| match x.irrational {
            true => products_memory::<R>(x.product(x), x.memory::<R>() * 2, 3),
            false => MemoryEstimate::default(),
        };
        self.apply([x], |[x]| x, memory, |[x], run| Ok(x.abs(run)?))
    }

    /// Rounds `x` to an integer with the function `rounding`, which rounds either down
    /// ([`places::floor`]) or to the nearest ([`places::round`]).
    fn round_to_integer(
        &mut self,
        x: Value<R>,
        rounding: fn(Element<R>, Run<'_>) -> Result<Int<R>, JobError>,
    ) -> Outcome<R> {
        let memory = |[x]: [LengthBounds; 1], _| match x.is_integer() {
            true => MemoryEstimate::default(),
            false => division_memory(x.limbs::<R>() + 1),
        };
        let operation = |[x]: [Element<R>; 1], run: Run<'_>| match x.is_integer() {
            true => Ok(x),
            false => Ok(rounding(x, run)?.into()),
        };
        self.apply([x], |[x]| x.floor(), memory, operation)
    }

    fn sqrt(&mut self, x: Value<R>) -> Outcome<R> {
        let memory = |_, result: LengthBounds| {
            let roots = division_memory(result.limbs::<R>()) + result.memory::<R>();
            roots.max(reduced_memory::<R>(
                result,
                MemoryEstimate::bytes(roots.numbers()),
                3,
            ))
        };
        let outside = self.fault(Fault::RootOutsideField);
        self.apply(
            [x],
            |[x]| x.sqrt(),
            memory,
            |[x], run| x.sqrt(run)?.ok_or_else(|| outside.clone()),
        )
    }

    fn gcd(&mut self, operands: [Value<R>; 2]) -> Outcome<R> {
        for x in &operands {
            self.expect_integer(x, "gcd")?;
        }
        let memory = |[x, y]: [LengthBounds; 2], result: LengthBounds| {
            cancelling_memory(result.limbs::<R>(), x.limbs::<R>().min(y.limbs::<R>()))
        };
        let gcd = |[x, y]: [Element<R>; 2], run: Run<'_>| Ok(run.gcd(&x.a, &y.a)?.into());
        self.apply(operands, |[x, y]| x.gcd(y), memory, gcd)
    }

    fn modulo(&mut self, operands: [Value<R>; 2]) -> Outcome<R> {
        for x in &operands {
            self.expect_integer(x, "%")?;
        }
        if operands[1].known().is_some_and(|m| !m.a.is_positive()) {
            return Err(self.fault(Fault::Modulus));
        }
        let memory = |[x, m]: [LengthBounds; 2], _| {
            MemoryEstimate::division(x.limbs::<R>()) + m.memory::<R>() * 2
        };
        let residue = |[x, m]: [Element<R>; 2], run: Run<'_>| {
            let rest = run.div_rem(&x.a, &m.a)?.1;
            Ok(if rest.is_negative() { rest + m.a } else { rest }.into())
        };
        self.apply(operands, |[x, m]| x.gcd(m), memory, residue)
    }

    fn term(&mut self, sequence: Sequence, index: Value<R>) -> Outcome<R> {
        let name = match sequence {
            Sequence::Fibonacci => "F",
            Sequence::Lucas => "L",
        };
        self.expect_integer(&index, name)?;
        let Some(n) = magnitude(&index) else {
            return Ok(Value::Unknown);
        };
        // The terms grow by log₂φ = 0.69424… bits for each index.
        let bounds = |_| LengthBounds::integer((n.min(1 << 100) * 6943).div_ceil(10_000) + 1);
        let memory = |_, result: LengthBounds| match u64::try_from(n) {
            Ok(n) => Algorithm::Auto.memory::<R>(sequence, n),
            Err(_) => result.memory::<R>(),
        };
        self.apply([index], bounds, memory, |[index], run| {
            let term = Algorithm::Auto.run::<R>(sequence, admitted_u64(n), run)?;
            Ok(sequence.with_sign(&index.a, term).into())
        })
    }

    fn power(&mut self, [mut base, exponent]: [Value<R>; 2]) -> Outcome<R> {
        if let Some(exponent) = exponent.known() {
            if !exponent.is_rational() || exponent.d > Int::from(2) {
                return Err(self.fault(Fault::Exponent));
            }
            if !exponent.is_integer() {
                base = self.sqrt(base)?;
            }
            if exponent.a.is_negative() {
                base = self.inverse(base)?;
            }
        }
        // For a base of 0, 1 or −1, only the parity of a nonzero exponent matters.
        let is_bounded = |x: &Element<R>| x.is_integer() && bounds::bits(&x.a) <= 1;
        let n = match (base.known().is_some_and(is_bounded), exponent.known()) {
            (true, Some(n)) if !n.is_zero() => Some(if n.a.is_odd() { 1 } else { 2 }),
            (true, None) => None,
            _ => magnitude(&exponent),
        };
        let (Some(n), Some(bounds)) = (n, base.bounds()) else {
            return Ok(Value::Unknown);
        };
        let result = match (base.known(), SAMPLE_BITS / (bounds.longest() + 2)) {
            (Some(base), k @ 2..) if n > k => LengthBounds {
                irrational: bounds.irrational,
                ..base
                    .power(admitted_u64(k), Run::UNLIMITED)?
                    .bounds()
                    .power(n, k)
            },
            _ => bounds.power(n, 1),
        };
        // The last product also holds the previous power and, if the base is irrational, five times
        // that power's coefficient of √5.
        let factors = if result.irrational { 5 } else { 2 };
        let memory = |_, _| {
            products_memory::<R>(
                result,
                result.memory::<R>() * 2 + bounds.memory::<R>(),
                factors,
            )
        };
        self.apply(
            [base, exponent],
            |_| result,
            memory,
            |[base, _], run| Ok(base.power(admitted_u64(n), run)?),
        )
    }

    fn expect_integer(&self, x: &Value<R>, function: &'static str) -> Result<(), Error> {
        match x.known() {
            Some(x) if !x.is_integer() => Err(self.fault(Fault::Argument(function))),
            _ => Ok(()),
        }
    }
}

/// Returns the absolute value of the numerator of `n`, which is a Fibonacci or Lucas index or an
/// exponent, or `u128::MAX` if that does not fit an `i128`. In a dry run `n` may be only a
/// placeholder: one for a long number gives `u128::MAX` too, and one for an unknown number gives
/// `None`.
fn magnitude<R: Radix>(n: &Value<R>) -> Option<u128> {
    match n {
        Value::Known(n) => Some(n.a.to_i128().map_or(u128::MAX, i128::unsigned_abs)),
        Value::Long(_) => Some(u128::MAX),
        Value::Unknown => None,
    }
}

/// Converts the index or exponent `n` to `u64`. The caller must have checked that the Fibonacci
/// number, Lucas number or power fits in memory. It panics if `n` does not fit a `u64`, since no
/// memory could hold such a result.
fn admitted_u64(n: u128) -> u64 {
    n.try_into().expect("no memory holds the result otherwise")
}
