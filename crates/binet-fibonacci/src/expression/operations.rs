//! What each step does: its conditions, its size, its need and its arithmetic.

use super::element::{
    Element, cancelling_memory, division_memory, products_memory, reduced_memory,
};
use super::machine::{Machine, Outcome, Value};
use super::places;
use super::size::{self, Size};
use super::steps::{Action, Step};
use crate::error::{Error, Fault};
use crate::{Algorithm, Sequence};
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// The growth of a short base is read from a power of up to this length.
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

    /// Takes the operands from the stack, and gives the result.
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
            Action::Floor => self.unary(|machine, x| machine.whole(x, places::floor)),
            Action::Round => self.unary(|machine, x| machine.whole(x, places::round)),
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
        let memory = |[]: [Size; 0], result: Size| match From::RADIX == R::RADIX {
            true => result.memory::<R>(),
            false => MemoryEstimate::conversion(result.limbs::<R>()),
        };
        let size = |[]: [Size; 0]| Size::integer(size::bits(literal));
        self.apply([], size, memory, |[], run| Ok(run.convert(literal)?.into()))
    }

    fn duplicate(&mut self, x: Value<R>) -> Outcome<R> {
        // The original counts too, since it is not on the stack meanwhile.
        let memory = |_, result: Size| result.memory::<R>() * 2;
        let copy = match &x {
            Value::Known(x) => self.apply([], |[]| x.size(), memory, |[], _| Ok(x.clone()))?,
            other => other.clone(),
        };
        self.push(x);
        Ok(copy)
    }

    fn sum(&mut self, operands: [Value<R>; 2]) -> Outcome<R> {
        let memory = |_, result: Size| match result.denominator {
            0 => result.memory::<R>() * 2,
            // The denominators' common factor and their cofactors are no longer than the result.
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
        let memory = |_, result: Size| match result.irrational {
            true => reduced_memory::<R>(result, result.memory::<R>() * 2, 5),
            false => reduced_memory::<R>(result, result.memory::<R>(), 2),
        };
        let size = |[x, y]: [Size; 2]| x.product(y);
        self.apply(operands, size, memory, |[x, y], run| Ok(x.times(&y, run)?))
    }

    fn inverse(&mut self, x: Value<R>) -> Outcome<R> {
        if x.known().is_some_and(Element::is_zero) {
            return Err(self.fault(Fault::DivisionByZero));
        }
        let memory = |[x]: [Size; 1], result: Size| match x.irrational {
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
        let memory = |_, x: Size| match x.irrational {
            true => products_memory::<R>(x.product(x), x.memory::<R>() * 2, 3),
            false => MemoryEstimate::default(),
        };
        self.apply([x], |[x]| x, memory, |[x], run| Ok(x.abs(run)?))
    }

    /// An integer near x, by `floor` or `round`.
    fn whole(
        &mut self,
        x: Value<R>,
        rounding: fn(Element<R>, Run<'_>) -> Result<Int<R>, JobError>,
    ) -> Outcome<R> {
        let memory = |[x]: [Size; 1], _| match x.is_integer() {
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
        let memory = |_, result: Size| {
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
        let memory = |[x, y]: [Size; 2], result: Size| {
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
        let memory =
            |[x, m]: [Size; 2], _| MemoryEstimate::division(x.limbs::<R>()) + m.memory::<R>() * 2;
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
            return Ok(Value::Unforeseen);
        };
        // A term has log₂φ = 0.69424… bits for each index.
        let size = |_| Size::integer((n.min(1 << 100) * 6943).div_ceil(10_000) + 1);
        let memory = |_, result: Size| match u64::try_from(n) {
            Ok(n) => Algorithm::Auto.memory::<R>(sequence, n),
            Err(_) => result.memory::<R>(),
        };
        self.apply([index], size, memory, |[index], run| {
            let term = Algorithm::Auto.run::<R>(sequence, admitted(n), run)?;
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
        let is_bounded = |x: &Element<R>| x.is_integer() && size::bits(&x.a) <= 1;
        let n = match (base.known().is_some_and(is_bounded), exponent.known()) {
            (true, Some(n)) if !n.is_zero() => Some(if n.a.is_odd() { 1 } else { 2 }),
            (true, None) => None,
            _ => magnitude(&exponent),
        };
        let (Some(n), Some(size)) = (n, base.size()) else {
            return Ok(Value::Unforeseen);
        };
        let result = match (base.known(), SAMPLE_BITS / (size.longest() + 2)) {
            (Some(base), k @ 2..) if n > k => Size {
                irrational: size.irrational,
                ..base.power(admitted(k), Run::UNLIMITED)?.size().power(n, k)
            },
            _ => size.power(n, 1),
        };
        // The last step holds the power before it and, if the base is irrational, five times its b.
        let factors = if result.irrational { 5 } else { 2 };
        let memory = |_, _| {
            products_memory::<R>(
                result,
                result.memory::<R>() * 2 + size.memory::<R>(),
                factors,
            )
        };
        self.apply(
            [base, exponent],
            |_| result,
            memory,
            |[base, _], run| Ok(base.power(admitted(n), run)?),
        )
    }

    fn expect_integer(&self, x: &Value<R>, function: &'static str) -> Result<(), Error> {
        match x.known() {
            Some(x) if !x.is_integer() => Err(self.fault(Fault::Argument(function))),
            _ => Ok(()),
        }
    }
}

/// The magnitude of the numerator of an index or an exponent, saturated at `u128::MAX`.
fn magnitude<R: Radix>(n: &Value<R>) -> Option<u128> {
    match n {
        Value::Known(n) => Some(n.a.to_i128().map_or(u128::MAX, i128::unsigned_abs)),
        Value::Long(_) => Some(u128::MAX),
        Value::Unforeseen => None,
    }
}

fn admitted(n: u128) -> u64 {
    n.try_into().expect("no memory holds the result otherwise")
}
