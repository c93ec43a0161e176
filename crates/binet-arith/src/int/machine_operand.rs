//! Operators between an [`Int`] and a machine integer.
//!
//! For a machine integer on the right, one generic impl covers every integer type. The compiler
//! then knows the type of `x + 1` before it has chosen a type for the literal, so
//! `(x + 1).square()` compiles. There is no impl for a reference to a machine integer, because
//! `x + &1.into()` must infer an `Int`.

use super::{BinaryInt, Int, Radix};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign,
    Sub, SubAssign,
};
use num_traits::{Pow, PrimInt, Signed};

macro_rules! arithmetic {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        arithmetic!($Op::$op, Int<R>);
        arithmetic!($Op::$op, &Int<R>);

        impl<R: Radix, N: PrimInt + Into<Self>> $Assign<N> for Int<R> {
            fn $assign(&mut self, machine: N) {
                <Self as $Assign>::$assign(self, machine.into());
            }
        }
    };
    ($Op:ident::$op:ident, $Int:ty) => {
        impl<R: Radix, N: PrimInt + Into<Int<R>>> $Op<N> for $Int {
            type Output = Int<R>;

            fn $op(self, machine: N) -> Int<R> {
                <Self as $Op<Int<R>>>::$op(self, machine.into())
            }
        }

        arithmetic!($Op::$op, $Int; i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    };
    ($Op:ident::$op:ident, $Int:ty; $($Machine:ty)*) => {$(
        impl<R: Radix> $Op<$Int> for $Machine {
            type Output = Int<R>;

            fn $op(self, int: $Int) -> Int<R> {
                Int::<R>::from(self).$op(int)
            }
        }
    )*};
}

arithmetic!(Add::add, AddAssign::add_assign);
arithmetic!(Sub::sub, SubAssign::sub_assign);
arithmetic!(Mul::mul, MulAssign::mul_assign);
arithmetic!(Div::div, DivAssign::div_assign);
arithmetic!(Rem::rem, RemAssign::rem_assign);

macro_rules! shift {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $shift:path) => {
        impl<N: PrimInt> $Op<N> for &BinaryInt {
            type Output = BinaryInt;

            #[track_caller]
            fn $op(self, bits: N) -> BinaryInt {
                assert!(bits >= N::zero(), "a shift must not be negative");
                // No number has `u64::MAX` bits, so a greater count would have the same outcome.
                $shift(self, bits.to_u64().unwrap_or(u64::MAX))
            }
        }

        impl<N: PrimInt> $Op<N> for BinaryInt {
            type Output = Self;

            #[track_caller]
            fn $op(self, bits: N) -> Self {
                (&self).$op(bits)
            }
        }

        impl<N: PrimInt> $Assign<N> for BinaryInt {
            #[track_caller]
            fn $assign(&mut self, bits: N) {
                *self = (&*self).$op(bits);
            }
        }
    };
}

shift!(Shl::shl, ShlAssign::shl_assign, BinaryInt::shl_digits);
shift!(Shr::shr, ShrAssign::shr_assign, shr_floor);

fn shr_floor(x: &BinaryInt, bits: u64) -> BinaryInt {
    if x.is_negative() {
        (x + 1).shr_digits(bits) - 1
    } else {
        x.shr_digits(bits)
    }
}

/// Raises an `Int` to a power that is given as any machine integer.
///
/// `Pow` is implemented only for a reference. If it were implemented for a value, then wherever the
/// trait is in scope `x.pow(2)` would call it in place of [`Int::pow`], and would move `x`.
impl<R: Radix, N: PrimInt> Pow<N> for &Int<R> {
    type Output = Int<R>;

    #[track_caller]
    fn pow(self, exponent: N) -> Int<R> {
        Int::pow(
            self,
            exponent
                .to_u64()
                .expect("an exponent must be from 0 to u64::MAX"),
        )
    }
}
