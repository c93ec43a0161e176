//! The operators `+ - * / %` between an integer and a `HalfPair` or a `Surd`. All of them call
//! [`Element::with`].
//!
//! For an integer on the right, one generic impl covers every integer type. If `x` is a `HalfPair`
//! or a `Surd`, the compiler therefore knows the type of `x + 1` in `(x + 1).abs()` before it has
//! chosen a type for the literal. That impl does not accept a reference to an integer, so that in
//! `x + &1.into()` the right operand is inferred to have the type of `x`.

use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Rem, RemAssign, Sub, SubAssign};

use num_integer::Integer;
use num_traits::Zero;

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{euclid, ring};
use crate::overflow::{exactly, expect_fit};
use crate::{HalfPair, Surd};

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
}

/// The side of a binary operator on which the integer operand stands: `Left` in `2 * x`, and
/// `Right` in `x * 2`.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

impl Side {
    /// Returns `element` and `integer`, the two operands of a binary operator, in the order (left
    /// operand, right operand). `self` is the side on which `integer` stands.
    fn arrange<X>(self, element: X, integer: X) -> (X, X) {
        match self {
            Self::Left => (integer, element),
            Self::Right => (element, integer),
        }
    }
}

/// A number that can be combined with an integer by `+ - * / %`: a `HalfPair<T>` or a `Surd<T>`.
trait Element<T: Coefficient>: Zero {
    /// Applies `operation`, one of `+ - * / %`, to `self` and `integer`, where `side` is the side
    /// of the operator on which `integer` stands. Returns `None` on overflow. The divisor of a
    /// division or a remainder must not be zero.
    fn checked(&self, operation: Operation, side: Side, integer: T) -> Option<Self>;

    /// Applies `operation`, one of `+ - * / %`, to `self` and `integer`, where `side` is the side
    /// of the operator on which `integer` stands. Panics on division by zero, and if `integer` or
    /// the result does not fit `T`.
    #[track_caller]
    fn with(&self, operation: Operation, side: Side, integer: impl TryInto<T>) -> Self {
        let integer = expect_fit(integer.try_into().ok(), "integer operand");
        let (_, right_is_zero) = side.arrange(self.is_zero(), integer.is_zero());
        let divides = matches!(operation, Operation::Div | Operation::Rem);
        assert!(!(divides && right_is_zero), "division by zero");
        expect_fit(self.checked(operation, side, integer), "result")
    }
}

impl<T: Coefficient> Element<T> for HalfPair<T> {
    fn checked(&self, operation: Operation, side: Side, integer: T) -> Option<Self> {
        let (a, b) = self.parts();
        exactly!(pair_with_integer, [a, b, &integer], operation, side).map(Self::from_parts)
    }
}

/// Applies `operation`, one of `+ - * / %`, to (a + b√5)/2 and the integer `n`, which stands on the
/// given `side` of the operator. Returns the result (u + v√5)/2 as `[u, v]`, or `None` on overflow.
///
/// Written as (2n + 0·√5)/2, `n` may overflow even if the result fits. So `n` is doubled inside
/// this generic function, which can be repeated in a wider integer type.
fn pair_with_integer<I: Arithmetic>(
    [a, b, n]: [&I; 3],
    operation: Operation,
    side: Side,
) -> Option<[I; 2]> {
    let integer = [n.scaled(2)?, I::small(0)];
    let ([a, b], [c, d]) = side.arrange([a, b], integer.each_ref());
    match operation {
        Operation::Add => Some([a.plus(c)?, b.plus(d)?]),
        Operation::Sub => Some([a.minus(c)?, b.minus(d)?]),
        Operation::Mul => ring::product([a, b, c, d]),
        Operation::Div => euclid::quotient([a, b, c, d]),
        Operation::Rem => euclid::remainder([a, b, c, d]),
    }
}

impl<T: Coefficient> Element<T> for Surd<T> {
    fn checked(&self, operation: Operation, side: Side, integer: T) -> Option<Self> {
        let integer = Self::from(integer);
        let (x, y) = side.arrange(self, &integer);
        match operation {
            Operation::Add => x.checked_add(y),
            Operation::Sub => x.checked_sub(y),
            Operation::Mul => x.checked_mul(y),
            Operation::Div => x.checked_div(y),
            Operation::Rem => x.checked_rem(y),
        }
    }
}

macro_rules! integer_operators {
    ($Type:ident) => {
        integer_operators!($Type, Add::add, AddAssign::add_assign);
        integer_operators!($Type, Sub::sub, SubAssign::sub_assign);
        integer_operators!($Type, Mul::mul, MulAssign::mul_assign);
        integer_operators!($Type, Div::div, DivAssign::div_assign);
        integer_operators!($Type, Rem::rem, RemAssign::rem_assign);
    };
    ($Type:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        integer_operators!($Type, $Op::$op, $Type<T>);
        integer_operators!($Type, $Op::$op, &$Type<T>);

        impl<T: Coefficient, N: Integer + TryInto<T>> $Assign<N> for $Type<T> {
            #[track_caller]
            fn $assign(&mut self, integer: N) {
                *self = self.with(Operation::$Op, Side::Right, integer);
            }
        }
    };
    ($Type:ident, $Op:ident::$op:ident, $Element:ty) => {
        impl<T: Coefficient, N: Integer + TryInto<T>> $Op<N> for $Element {
            type Output = $Type<T>;

            #[track_caller]
            fn $op(self, integer: N) -> $Type<T> {
                self.with(Operation::$Op, Side::Right, integer)
            }
        }

        integer_operators!($Type, $Op::$op, $Element; i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    };
    ($Type:ident, $Op:ident::$op:ident, $Element:ty; $($Machine:ty)*) => {$(
        impl<T: Coefficient + TryFrom<$Machine>> $Op<$Element> for $Machine {
            type Output = $Type<T>;

            #[track_caller]
            fn $op(self, element: $Element) -> $Type<T> {
                element.with(Operation::$Op, Side::Left, self)
            }
        }
    )*};
}

integer_operators!(HalfPair);
integer_operators!(Surd);
