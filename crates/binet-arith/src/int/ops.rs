//! The arithmetic operators between two [`Int`]s, and the `Sum` and `Product` traits. Where
//! possible, the result reuses the memory of an operand that is passed by value.

use super::{Int, Radix};
use crate::algorithms::product_tree;
use core::iter::{Product, Sum};
use core::mem::take;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

impl<R: Radix> AddAssign<&Self> for Int<R> {
    fn add_assign(&mut self, other: &Self) {
        self.value.add(R::LIMB, &other.value);
    }
}

impl<R: Radix> SubAssign<&Self> for Int<R> {
    fn sub_assign(&mut self, other: &Self) {
        self.value.sub(R::LIMB, &other.value);
    }
}

impl<R: Radix> MulAssign<&Self> for Int<R> {
    fn mul_assign(&mut self, other: &Self) {
        if let [factor] = *other.value.limbs() {
            self.value.mul_add_limb(R::LIMB, factor, 0);
            self.value = take(&mut self.value).negated_if(other.value.is_negative());
        } else {
            *self = &*self * other;
        }
    }
}

impl<R: Radix> DivAssign<&Self> for Int<R> {
    fn div_assign(&mut self, other: &Self) {
        if let [divisor] = *other.value.limbs() {
            self.value.div_rem_limb(R::LIMB, divisor);
            self.value = take(&mut self.value).negated_if(other.value.is_negative());
        } else {
            *self = &*self / other;
        }
    }
}

impl<R: Radix> RemAssign<&Self> for Int<R> {
    fn rem_assign(&mut self, other: &Self) {
        *self = &*self % other;
    }
}

impl<R: Radix> Add for &Int<R> {
    type Output = Int<R>;

    fn add(self, other: Self) -> Int<R> {
        if self.value.len() < other.value.len() {
            other.parallel_clone() + self
        } else {
            self.parallel_clone() + other
        }
    }
}

impl<R: Radix> Sub for &Int<R> {
    type Output = Int<R>;

    fn sub(self, other: Self) -> Int<R> {
        if self.value.len() < other.value.len() {
            -(other.parallel_clone() - self)
        } else {
            self.parallel_clone() - other
        }
    }
}

impl<R: Radix> Mul for &Int<R> {
    type Output = Int<R>;

    fn mul(self, other: Self) -> Int<R> {
        match (self.value.len(), other.value.len()) {
            (_, 1) => self.parallel_clone() * other,
            (1, _) => other.parallel_clone() * self,
            _ => self.product(other),
        }
    }
}

impl<R: Radix> Div for &Int<R> {
    type Output = Int<R>;

    fn div(self, other: Self) -> Int<R> {
        self.quotient_and_remainder(other).0
    }
}

impl<R: Radix> Rem for &Int<R> {
    type Output = Int<R>;

    fn rem(self, other: Self) -> Int<R> {
        if let [divisor] = *other.value.limbs() {
            let remainder = Int::from(self.value.rem_limb(R::LIMB, divisor));
            return if self.value.is_negative() {
                -remainder
            } else {
                remainder
            };
        }
        self.quotient_and_remainder(other).1
    }
}

/// Implements each listed arithmetic operator of `Int` for all combinations of values and
/// references. It builds on two forms that must already exist, such as `x += &y` and `&x + &y` for
/// addition.
macro_rules! other_forms {
    ($($Op:ident $op:ident $OpAssign:ident $op_assign:ident;)*) => {$(
        impl<R: Radix> $OpAssign for Int<R> {
            fn $op_assign(&mut self, other: Self) {
                self.$op_assign(&other);
            }
        }

        impl<R: Radix> $Op<&Self> for Int<R> {
            type Output = Self;

            fn $op(mut self, other: &Self) -> Self {
                self.$op_assign(other);
                self
            }
        }

        impl<R: Radix> $Op for Int<R> {
            type Output = Self;

            fn $op(self, other: Self) -> Self {
                self.$op(&other)
            }
        }

        impl<R: Radix> $Op<Int<R>> for &Int<R> {
            type Output = Int<R>;

            fn $op(self, other: Int<R>) -> Int<R> {
                self.$op(&other)
            }
        }
    )*};
}

other_forms! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
    Rem rem RemAssign rem_assign;
}

impl<R: Radix> Neg for Int<R> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::wrap(self.value.negated_if(true))
    }
}

impl<R: Radix> Neg for &Int<R> {
    type Output = Int<R>;

    fn neg(self) -> Int<R> {
        -self.parallel_clone()
    }
}

impl<R: Radix, T> Sum<T> for Int<R>
where
    Self: Add<T, Output = Self>,
{
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

/// Multiplies all the factors of an iterator. It uses a balanced tree, so the time is quasilinear
/// in the result's length.
impl<R: Radix, T> Product<T> for Int<R>
where
    Self: Mul<T, Output = Self>,
{
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        let bits = |x: &Self| 8 * x.digit_bytes();
        product_tree::product(factors, Mul::mul, bits, Self::product)
    }
}
