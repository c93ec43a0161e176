//! What the crate asks of an integer type.

use num_integer::Integer;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, FromPrimitive, Signed, ToPrimitive};

/// A signed integer type that can hold the parts of a [`HalfPair`](crate::HalfPair) or a
/// [`Surd`](crate::Surd).
///
/// Every type with these supertraits has it: `i8` to `i128`, `isize`, and big integers such as
/// `num_bigint::BigInt`. A fixed-width type beyond 128 bits never wraps either, but there an
/// overflow in a step counts as an overflow of the result, even in a comparison.
///
/// ```
/// # mod binet { pub use binet_ring as ring; }
/// use binet::ring::{Coefficient, HalfPair};
///
/// fn lucas<T: Coefficient>(n: u64) -> T {
///     HalfPair::phi().pow(n).trace()
/// }
/// assert_eq!(lucas::<i16>(15), 1364);
/// ```
pub trait Coefficient:
    Clone + Integer + Signed + CheckedAdd + CheckedSub + CheckedMul + FromPrimitive + ToPrimitive
{
}

impl<T> Coefficient for T where
    T: Clone
        + Integer
        + Signed
        + CheckedAdd
        + CheckedSub
        + CheckedMul
        + FromPrimitive
        + ToPrimitive
{
}

/// The steps that formulas are made of. `None` means overflow.
pub(crate) trait Arithmetic: Clone + Ord {
    fn from_machine(value: i128) -> Option<Self>;
    fn to_machine(&self) -> Option<i128>;
    /// −1, 0 or 1.
    fn sign(&self) -> i8;
    fn plus(&self, other: &Self) -> Option<Self>;
    fn minus(&self, other: &Self) -> Option<Self>;
    fn times(&self, other: &Self) -> Option<Self>;
    /// The quotient rounded down, and the remainder. The divisor must be positive.
    fn divided(&self, divisor: &Self) -> Option<(Self, Self)>;

    fn small(value: i8) -> Self {
        Self::from_machine(value.into()).expect("a coefficient type holds every i8")
    }

    fn scaled(&self, factor: i8) -> Option<Self> {
        self.times(&Self::small(factor))
    }

    fn negated(&self) -> Option<Self> {
        Self::small(0).minus(self)
    }

    fn magnitude(&self) -> Option<Self> {
        self.scaled(self.sign())
    }

    fn squared(&self) -> Option<Self> {
        self.times(self)
    }

    /// The quotient rounded down. The divisor must be positive.
    fn over(&self, divisor: &Self) -> Option<Self> {
        Some(self.divided(divisor)?.0)
    }

    fn halved(&self) -> Option<Self> {
        self.over(&Self::small(2))
    }
}

impl<T: Coefficient> Arithmetic for T {
    fn from_machine(value: i128) -> Option<Self> {
        T::from_i128(value)
    }

    fn to_machine(&self) -> Option<i128> {
        self.to_i128()
    }

    fn sign(&self) -> i8 {
        i8::from(self.is_positive()) - i8::from(self.is_negative())
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        self.checked_add(other)
    }

    fn minus(&self, other: &Self) -> Option<Self> {
        self.checked_sub(other)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        self.checked_mul(other)
    }

    fn divided(&self, divisor: &Self) -> Option<(Self, Self)> {
        Some(self.div_mod_floor(divisor))
    }
}
