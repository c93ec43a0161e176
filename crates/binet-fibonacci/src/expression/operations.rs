//! What each step does: its conditions, its cost and its arithmetic.

use super::cost::Cost;
use super::element::Element;
use super::error::Fault;
use super::machine::{Machine, Outcome, Value};
use super::size::{self, Size};
use super::{Action, places};
use crate::{Algorithm, Error, Sequence};
use binet_arith::engine::Run;
use binet_arith::{Int, Radix};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// The growth of a short base is read from a power of up to this length.
const SAMPLE_BITS: u128 = 1024;

impl<R: Radix> Machine<'_, R> {
    /// Takes the operands from the stack, and gives the result.
    pub(super) fn perform(&mut self, action: &Action) -> Outcome<R> {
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
            Action::Floor => self.unary(Self::floor),
            Action::Sqrt => self.unary(Self::sqrt),
            Action::Term(sequence) => self.unary(|machine, n| machine.term(*sequence, n)),
            Action::Add => self.binary(Self::sum),
            Action::Multiply => self.binary(Self::product),
            Action::Power => self.binary(Self::power),
            Action::Gcd => self.binary(Self::gcd),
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
        let cost = Cost::literal::<From, R>(size::bits(literal));
        self.apply([], |[]| cost, |[], run| Ok(run.convert(literal)?.into()))
    }

    fn duplicate(&mut self, x: Value<R>) -> Outcome<R> {
        let copy = match &x {
            Value::Known(x) => {
                // The original is not on the stack meanwhile.
                let cost = Cost::copies::<R>(Size::of(x), 2);
                self.apply([], |[]| cost, |[], _| Ok(x.clone()))?
            }
            other => other.clone(),
        };
        self.push(x);
        Ok(copy)
    }

    fn sum(&mut self, operands: [Value<R>; 2]) -> Outcome<R> {
        let cost = |[x, y]: [Size; 2]| Cost::sum::<R>(x, y);
        self.apply(operands, cost, |[x, y], run| Ok(x.plus(y, run)?))
    }

    fn product(&mut self, operands: [Value<R>; 2]) -> Outcome<R> {
        let cost = |[x, y]: [Size; 2]| Cost::product::<R>(x, y);
        self.apply(operands, cost, |[x, y], run| Ok(x.times(&y, run)?))
    }

    fn inverse(&mut self, x: Value<R>) -> Outcome<R> {
        if x.known().is_some_and(Element::is_zero) {
            return Err(self.fault(Fault::DivisionByZero));
        }
        self.apply(
            [x],
            |[x]| Cost::inverse::<R>(x),
            |[x], run| Ok(x.inverse(run)?),
        )
    }

    fn abs(&mut self, x: Value<R>) -> Outcome<R> {
        self.apply([x], |[x]| Cost::abs::<R>(x), |[x], run| Ok(x.abs(run)?))
    }

    fn floor(&mut self, x: Value<R>) -> Outcome<R> {
        let cost = |[x]: [Size; 1]| Cost::floor::<R>(x);
        self.apply([x], cost, |[x], run| Ok(places::floor(x, run)?.into()))
    }

    fn sqrt(&mut self, x: Value<R>) -> Outcome<R> {
        let outside = self.fault(Fault::RootOutsideField);
        self.apply(
            [x],
            |[x]| Cost::sqrt::<R>(x),
            |[x], run| x.sqrt(run)?.ok_or(outside),
        )
    }

    fn gcd(&mut self, operands: [Value<R>; 2]) -> Outcome<R> {
        for x in &operands {
            self.expect_integer(x, "gcd")?;
        }
        let cost = |[x, y]: [Size; 2]| Cost::gcd::<R>(x, y);
        self.apply(operands, cost, |[x, y], run| {
            Ok(run.gcd(&x.a, &y.a)?.into())
        })
    }

    fn term(&mut self, sequence: Sequence, index: Value<R>) -> Outcome<R> {
        self.expect_integer(
            &index,
            if sequence == Sequence::Lucas {
                "L"
            } else {
                "F"
            },
        )?;
        let Some(n) = magnitude(&index) else {
            return Ok(Value::Unforeseen);
        };
        let cost = |_| Cost::term::<R>(sequence, n);
        self.apply([index], cost, |[index], run| {
            let term = Algorithm::Auto.run::<R>(sequence, admitted(n), run)?;
            let is_negated = sequence.is_negated(index.a.is_negative(), index.a.is_odd());
            Ok(if is_negated { -term } else { term }.into())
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
                ..Size::of(&base.power(admitted(k), Run::UNLIMITED)?).power(n, k)
            },
            _ => size.power(n, 1),
        };
        let cost = |_| Cost::power::<R>(size, result);
        self.apply([base, exponent], cost, |[base, _], run| {
            Ok(base.power(admitted(n), run)?)
        })
    }

    fn expect_integer(&self, x: &Value<R>, function: &'static str) -> Result<(), Error> {
        match x.known() {
            Some(x) if !x.is_integer() => Err(self.fault(Fault::Argument(function))),
            _ => Ok(()),
        }
    }
}

/// That of the numerator of an index or an exponent, or `u128::MAX` if it is more.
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
