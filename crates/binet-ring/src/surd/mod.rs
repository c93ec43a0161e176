//! The type [`Surd`], a number (a + b√5)/d in lowest terms, and its constructors and conversions.
//! Its arithmetic is in the submodule `operations`.

mod operations;

use num_traits::{Inv, One, Zero};

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{field, ring};
use crate::overflow::exactly;
use crate::{HalfPair, SurdError};

/// An element of the field Q(√5): the number (a + b√5)/d, where a, b and d are integers of the type
/// `T`. It is always in lowest terms, with d > 0 and gcd(a, b, d) = 1.
///
/// The operators take values, references and [integers](crate#integers-as-operands). Each takes a
/// few multiplications and a reduction to lowest terms, whose time is quadratic in the length of
/// the denominator. Division is exact, so `%` gives zero.
///
/// ```
/// # mod binet { pub use binet_ring as ring; }
/// use binet::ring::Surd;
///
/// // Binet's formula.
/// let (phi, root) = (Surd::phi(), Surd::sqrt5());
/// assert_eq!((phi.pow(10) - phi.conjugate().pow(10)) / root, Surd::from(55));
/// ```
///
/// # Panics
///
/// If a result does not fit a [machine integer](crate#machine-integers), operators and methods
/// panic and their `checked_` forms give `None`. The same holds for division by zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Surd<T> {
    a: T,
    b: T,
    d: T,
}

impl<T> Surd<T> {
    /// Makes (a + b√5)/d without any check. The caller must ensure that d > 0 and gcd(a, b, d) = 1.
    pub(crate) fn from_parts([a, b, d]: [T; 3]) -> Self {
        Self { a, b, d }
    }

    /// Makes (a + b√5)/d without reducing it. Nothing is checked, so the caller must ensure that
    /// d > 0 and gcd(a, b, d) = 1.
    #[doc(hidden)]
    pub const fn from_lowest_terms(a: T, b: T, d: T) -> Self {
        Self { a, b, d }
    }

    /// Returns references to the integers a, b and d, where `self` is (a + b√5)/d.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::phi().parts(), (&1, &1, &2));
    /// ```
    pub const fn parts(&self) -> (&T, &T, &T) {
        (&self.a, &self.b, &self.d)
    }

    /// Returns the integers a, b and d by value, where `self` is (a + b√5)/d.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::from(7).into_parts(), (7, 0, 1));
    /// ```
    pub fn into_parts(self) -> (T, T, T) {
        (self.a, self.b, self.d)
    }

    /// Returns `[a, b, d]`, where `self` is (a + b√5)/d. The functions of [`crate::formulas`] take
    /// one operand in this form.
    pub(crate) fn triple(&self) -> [&T; 3] {
        self.parts().into()
    }

    /// Returns `[a, b, d, e, f, g]`, where `self` is (a + b√5)/d and `other` is (e + f√5)/g. The
    /// functions of [`crate::formulas`] take two operands in this form.
    pub(crate) fn parts_with<'a>(&'a self, other: &'a Self) -> [&'a T; 6] {
        [&self.a, &self.b, &self.d, &other.a, &other.b, &other.d]
    }
}

impl<T: Coefficient> Surd<T> {
    /// Returns (a + b√5)/d, reduced to lowest terms and with a positive denominator.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::new(2, -4, -6).unwrap().into_parts(), (-1, 2, 3));
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `d` is zero. Also fails if `d` is negative and one of the reduced integers
    /// overflows when its sign is changed.
    pub fn new(a: T, b: T, d: T) -> Result<Self, SurdError> {
        if d.is_zero() {
            return Err(SurdError::ZeroDenominator);
        }
        exactly!(field::lowest_terms, [&a, &b, &d])
            .map(Self::from_parts)
            .ok_or(SurdError::Overflow)
    }

    /// Returns the golden ratio φ = (1 + √5)/2.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::<i32>::phi().to_string(), "(1 + √5)/2");
    /// ```
    pub fn phi() -> Self {
        HalfPair::phi().into()
    }

    /// Returns the number √5.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!((Surd::<i32>::sqrt5() + 1) / 2, Surd::phi());
    /// ```
    pub fn sqrt5() -> Self {
        Self::from_parts([0, 1, 1].map(T::small))
    }

    /// Converts the value to a [`HalfPair`], which is (a + b√5)/2 with integers a and b that are
    /// both even or both odd. Returns `None` if the value has no such form, and on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::{HalfPair, Surd};
    /// assert_eq!(Surd::from(3).to_half_pair(), HalfPair::new(6, 0).ok());
    /// assert_eq!(Surd::new(1, 0, 2).unwrap().to_half_pair(), None);
    /// ```
    pub fn to_half_pair(&self) -> Option<HalfPair<T>> {
        exactly!(ring::from_fraction, self.triple())?.map(HalfPair::from_parts)
    }
}

impl<T: Coefficient> From<T> for Surd<T> {
    fn from(integer: T) -> Self {
        Self::from_parts([integer, T::zero(), T::one()])
    }
}

impl<T: Coefficient> From<HalfPair<T>> for Surd<T> {
    fn from(pair: HalfPair<T>) -> Self {
        let ((a, b), two) = (pair.into_parts(), T::small(2));
        Self::from_parts(if a.is_odd() {
            [a, b, two]
        } else {
            [a / two.clone(), b / two, T::one()]
        })
    }
}

impl<T: Coefficient> Zero for Surd<T> {
    fn zero() -> Self {
        T::zero().into()
    }

    fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }
}

impl<T: Coefficient> One for Surd<T> {
    fn one() -> Self {
        T::one().into()
    }
}

impl<T: Coefficient> Inv for Surd<T> {
    type Output = Self;

    #[track_caller]
    fn inv(self) -> Self {
        Self::one() / self
    }
}
