//! Implements the operators between two `HalfPair`s or two `Surd`s, and the traits of num-traits
//! for both types. Each operator calls a method such as `checked_add`, and panics if that method
//! returns `None`.

use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedNeg, CheckedRem, CheckedSub, Num, One, Pow, Signed,
    Zero,
};

use crate::overflow::expect_fit;
use crate::{Coefficient, HalfPair, ParseError, Surd};

/// Implements one binary operator for `$Type`, which is `HalfPair` or `Surd`: on values and
/// references, as an assignment such as `+=`, and as `$Checked`, a trait of num-traits such as
/// `CheckedAdd`.
///
/// `$result` names the result in the panic message for an overflow. If `$divides` is `true`, a
/// right operand of zero panics with "division by zero".
macro_rules! operator {
    ($Type:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
        $Checked:ident::$checked:ident, $result:literal, divides: $divides:literal) => {
        impl<T: Coefficient> $Op<&$Type<T>> for &$Type<T> {
            type Output = $Type<T>;

            #[track_caller]
            fn $op(self, other: &$Type<T>) -> $Type<T> {
                assert!(!($divides && other.is_zero()), "division by zero");
                expect_fit($Type::$checked(self, other), $result)
            }
        }

        operator!(@by_reference $Type, $Op::$op, $Type<T>, $Type<T>);
        operator!(@by_reference $Type, $Op::$op, $Type<T>, &$Type<T>);
        operator!(@by_reference $Type, $Op::$op, &$Type<T>, $Type<T>);
        operator!(@assign $Type, $Op::$op, $Assign::$assign, $Type<T>);
        operator!(@assign $Type, $Op::$op, $Assign::$assign, &$Type<T>);

        impl<T: Coefficient> $Checked for $Type<T> {
            fn $checked(&self, other: &Self) -> Option<Self> {
                $Type::$checked(self, other)
            }
        }
    };
    (@by_reference $Type:ident, $Op:ident::$op:ident, $Left:ty, $Right:ty) => {
        impl<T: Coefficient> $Op<$Right> for $Left {
            type Output = $Type<T>;

            #[track_caller]
            fn $op(self, other: $Right) -> $Type<T> {
                <&$Type<T> as $Op<&$Type<T>>>::$op(&self, &other)
            }
        }
    };
    (@assign $Type:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $Right:ty) => {
        impl<T: Coefficient> $Assign<$Right> for $Type<T> {
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = $Op::$op(&*self, other);
            }
        }
    };
}

/// Implements `Neg`, `Pow`, `Sum` and `Product` for operands of the type `$Operand`, which is
/// either `$Type<T>` or a reference to it. `$Type` is `HalfPair` or `Surd`.
macro_rules! operand {
    ($Type:ident, $Operand:ty $(, $lifetime:lifetime)?) => {
        impl<$($lifetime,)? T: Coefficient> Neg for $Operand {
            type Output = $Type<T>;

            #[track_caller]
            fn neg(self) -> $Type<T> {
                expect_fit($Type::checked_neg(&self), "negation")
            }
        }

        // The exponent is only ever a `u64`. With a second impl, the compiler could not infer the
        // type in `x.pow(n.into())`.
        impl<$($lifetime,)? T: Coefficient> Pow<u64> for $Operand {
            type Output = $Type<T>;

            #[track_caller]
            fn pow(self, exponent: u64) -> $Type<T> {
                $Type::pow(&self, exponent)
            }
        }

        impl<$($lifetime,)? T: Coefficient> Sum<$Operand> for $Type<T> {
            fn sum<I: Iterator<Item = $Operand>>(terms: I) -> Self {
                terms.fold(Self::zero(), Add::add)
            }
        }

        impl<$($lifetime,)? T: Coefficient> Product<$Operand> for $Type<T> {
            fn product<I: Iterator<Item = $Operand>>(factors: I) -> Self {
                factors.fold(Self::one(), Mul::mul)
            }
        }
    };
}

/// Implements the arithmetic operators, `Default` and the numeric traits of num-traits for `$Type`,
/// which is `HalfPair` or `Surd`.
macro_rules! number {
    ($Type:ident) => {
        operator!($Type, Add::add, AddAssign::add_assign, CheckedAdd::checked_add, "sum", divides: false);
        operator!($Type, Sub::sub, SubAssign::sub_assign, CheckedSub::checked_sub, "difference", divides: false);
        operator!($Type, Mul::mul, MulAssign::mul_assign, CheckedMul::checked_mul, "product", divides: false);
        operator!($Type, Div::div, DivAssign::div_assign, CheckedDiv::checked_div, "quotient", divides: true);
        operator!($Type, Rem::rem, RemAssign::rem_assign, CheckedRem::checked_rem, "remainder", divides: true);
        operand!($Type, $Type<T>);
        operand!($Type, &'a $Type<T>, 'a);

        impl<T: Coefficient> CheckedNeg for $Type<T> {
            fn checked_neg(&self) -> Option<Self> {
                $Type::checked_neg(self)
            }
        }

        impl<T: Coefficient> Default for $Type<T> {
            fn default() -> Self {
                Self::zero()
            }
        }

        impl<T: Coefficient> Num for $Type<T> {
            type FromStrRadixErr = ParseError;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
                if radix == 10 { text.parse() } else { Err(ParseError::UnsupportedRadix) }
            }
        }

        impl<T: Coefficient> Signed for $Type<T> {
            fn abs(&self) -> Self {
                if self.is_negative() { -self } else { self.clone() }
            }

            fn abs_sub(&self, other: &Self) -> Self {
                if self > other { self - other } else { Self::zero() }
            }

            fn signum(&self) -> Self {
                match self.sign() {
                    core::cmp::Ordering::Less => -Self::one(),
                    core::cmp::Ordering::Equal => Self::zero(),
                    core::cmp::Ordering::Greater => Self::one(),
                }
            }

            fn is_positive(&self) -> bool {
                self.sign().is_gt()
            }

            fn is_negative(&self) -> bool {
                self.sign().is_lt()
            }
        }
    };
}

number!(HalfPair);
number!(Surd);
