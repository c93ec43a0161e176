//! The traits for the integer types that this crate computes with. [`Coefficient`] is the public
//! bound on the `T` of `HalfPair<T>` and `Surd<T>`. [`Arithmetic`] is the small set of checked
//! operations in which the arithmetic of those two types is written.

use num_integer::Integer;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, FromPrimitive, Signed, ToPrimitive};

/// A signed integer type that can hold the integers a, b and d of a [`HalfPair`](crate::HalfPair)
/// (a + b√5)/2 or a [`Surd`](crate::Surd) (a + b√5)/d.
///
/// It is implemented for every type that has the supertraits: `i8` to `i128`, `isize`, and big
/// integers such as `num_bigint::BigInt`. Arithmetic never wraps around. But with a fixed-width
/// type of more than 128 bits, an overflow of an intermediate value may count as an overflow of the
/// result, even in a comparison.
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

/// The checked integer operations in which the arithmetic of `HalfPair` and `Surd` is written. A
/// method returns `None` on overflow.
///
/// It is implemented for every [`Coefficient`] type, and for [`Wide`](crate::wide::Wide), the wider
/// integer in which a computation is repeated after an overflow.
pub(crate) trait Arithmetic: Clone + Ord {
    fn from_machine(value: i128) -> Option<Self>;
    fn to_machine(&self) -> Option<i128>;
    /// Returns −1 if `self` is negative, 0 if it is zero, and 1 if it is positive.
    fn sign(&self) -> i8;
    fn plus(&self, other: &Self) -> Option<Self>;
    fn minus(&self, other: &Self) -> Option<Self>;
    fn times(&self, other: &Self) -> Option<Self>;
    /// Returns the quotient `self / divisor`, rounded down, and the remainder, or `None` on
    /// overflow. `divisor` must be positive.
    fn divided(&self, divisor: &Self) -> Option<(Self, Self)>;

    /// Converts the small constant `value` to `Self`. Every supported integer type can hold an
    /// `i8`.
    fn small(value: i8) -> Self {
        Self::from_machine(value.into()).expect("a coefficient type holds every i8")
    }

    /// Returns `self` times the small constant `factor`, or `None` on overflow.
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

    /// Returns the quotient `self / divisor`, rounded down, or `None` on overflow. `divisor` must
    /// be positive.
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
