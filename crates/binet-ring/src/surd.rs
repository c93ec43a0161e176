//! The field Q(√5).

use num_traits::{Inv, One, Zero};

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{field, ring};
use crate::overflow::{exactly, fitting};
use crate::{HalfPair, SurdError};

/// An element of Q(√5): (a + b√5)/d, kept with d > 0 and gcd(a, b, d) = 1.
///
/// The operators take values and references. Each takes a few multiplications and a reduction to
/// lowest terms, which is quadratic in the length of the denominator. Division is exact, so `%`
/// gives zero.
///
/// ```
/// use binet_ring::Surd;
///
/// // Binet's formula.
/// let (phi, root) = (Surd::phi(), Surd::new(0, 1, 1)?);
/// assert_eq!((phi.pow(10) - phi.conjugate().pow(10)) / root, Surd::from(55));
/// # Ok::<(), binet_ring::SurdError>(())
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
    /// The parts must be in canonical form.
    pub(crate) fn from_parts([a, b, d]: [T; 3]) -> Self {
        Self { a, b, d }
    }

    /// The parts a, b and d of (a + b√5)/d.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::phi().parts(), (&1, &1, &2));
    /// ```
    pub const fn parts(&self) -> (&T, &T, &T) {
        (&self.a, &self.b, &self.d)
    }

    /// The parts a, b and d of (a + b√5)/d, by value.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::from(7).into_parts(), (7, 0, 1));
    /// ```
    pub fn into_parts(self) -> (T, T, T) {
        (self.a, self.b, self.d)
    }

    /// The input of a formula with one operand.
    pub(crate) fn triple(&self) -> [&T; 3] {
        self.parts().into()
    }

    /// The input of a formula with two operands.
    pub(crate) fn beside<'a>(&'a self, other: &'a Self) -> [&'a T; 6] {
        [&self.a, &self.b, &self.d, &other.a, &other.b, &other.d]
    }
}

impl<T: Coefficient> Surd<T> {
    /// (a + b√5)/d, reduced to canonical form.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::new(2, -4, -6).unwrap().into_parts(), (-1, 2, 3));
    /// ```
    ///
    /// # Errors
    ///
    /// If d is zero, or is negative and a part overflows as its sign changes.
    pub fn new(a: T, b: T, d: T) -> Result<Self, SurdError> {
        if d.is_zero() {
            return Err(SurdError::ZeroDenominator);
        }
        exactly!(field::lowest_terms, [&a, &b, &d])
            .map(Self::from_parts)
            .ok_or(SurdError::Overflow)
    }

    /// The golden ratio φ = (1 + √5)/2.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::<i32>::phi().to_string(), "(1 + √5)/2");
    /// ```
    pub fn phi() -> Self {
        HalfPair::phi().into()
    }

    /// The same value in the ring. `None` if it is not in the ring, and on overflow.
    ///
    /// ```
    /// # use binet_ring::{HalfPair, Surd};
    /// assert_eq!(Surd::from(3).to_half_pair(), HalfPair::new(6, 0).ok());
    /// assert_eq!(Surd::new(1, 0, 2).unwrap().to_half_pair(), None);
    /// ```
    pub fn to_half_pair(&self) -> Option<HalfPair<T>> {
        exactly!(ring::from_fraction, self.triple())?.map(HalfPair::from_parts)
    }

    /// `self + other`, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::from(i8::MAX).checked_add(&Surd::from(1)), None);
    /// ```
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        exactly!(field::sum, self.beside(other), 1).map(Self::from_parts)
    }

    /// `self - other`, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::from(i8::MIN).checked_sub(&Surd::from(1)), None);
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        exactly!(field::sum, self.beside(other), -1).map(Self::from_parts)
    }

    /// `-self`, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::from(i8::MIN).checked_neg(), None);
    /// ```
    pub fn checked_neg(&self) -> Option<Self> {
        Some(Self {
            a: self.a.negated()?,
            b: self.b.negated()?,
            d: self.d.clone(),
        })
    }

    /// `self * other`, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::<i8>::from(16).checked_mul(&Surd::from(8)), None);
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        exactly!(field::product, self.beside(other)).map(Self::from_parts)
    }

    /// `self / divisor`, or `None` on overflow and for a divisor of zero.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::phi().checked_div(&Surd::from(3)), Surd::new(1, 1, 6).ok());
    /// ```
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        exactly!(field::quotient, self.beside(divisor)).map(Self::from_parts)
    }

    /// `self % divisor`, which in a field is zero, or `None` for a divisor of zero.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::phi().checked_rem(&Surd::from(3)), Some(Surd::from(0)));
    /// ```
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(Self::zero)
    }

    /// The inverse, or `None` on overflow and for zero.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::new(0, 1, 1).unwrap().inverse(), Surd::new(0, 1, 5).ok());
    /// ```
    pub fn inverse(&self) -> Option<Self> {
        self.checked_powi(-1)
    }

    /// The power, by repeated squaring. 0^0 is 1.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::phi().pow(3).into_parts(), (2, 1, 1));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u64) -> Self {
        fitting(self.checked_pow(exponent), "power")
    }

    /// The power, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::<i8>::from(2).checked_pow(7), None);
    /// ```
    pub fn checked_pow(&self, exponent: u64) -> Option<Self> {
        exactly!(field::power, self.triple(), exponent).map(Self::from_parts)
    }

    /// The power with an exponent of either sign. `None` on overflow, and for a negative power of
    /// zero.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::from(2).checked_powi(-3), Surd::new(1, 0, 8).ok());
    /// ```
    pub fn checked_powi(&self, exponent: i64) -> Option<Self> {
        let magnitude = exponent.unsigned_abs();
        match exponent {
            0.. => self.checked_pow(magnitude),
            _ if self.is_zero() => None,
            _ => exactly!(field::inverse_power, self.triple(), magnitude).map(Self::from_parts),
        }
    }

    /// (a − b√5)/d.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::phi().conjugate().into_parts(), (1, -1, 2));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn conjugate(&self) -> Self {
        fitting(self.checked_conjugate(), "conjugate")
    }

    /// The conjugate, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::new(0, i8::MIN, 1).unwrap().checked_conjugate(), None);
    /// ```
    pub fn checked_conjugate(&self) -> Option<Self> {
        Some(Self {
            a: self.a.clone(),
            b: self.b.negated()?,
            d: self.d.clone(),
        })
    }

    /// The product with the conjugate: a rational number, so its b is zero.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::new(1, 1, 3).unwrap().norm().into_parts(), (-4, 0, 9));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn norm(&self) -> Self {
        fitting(self.checked_norm(), "norm")
    }

    /// The norm, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::<i8>::from(12).checked_norm(), None);
    /// ```
    pub fn checked_norm(&self) -> Option<Self> {
        exactly!(field::norm, self.triple()).map(Self::from_parts)
    }

    /// The sum with the conjugate: a rational number, so its b is zero.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::new(1, 1, 3).unwrap().trace().into_parts(), (2, 0, 3));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn trace(&self) -> Self {
        fitting(self.checked_trace(), "trace")
    }

    /// The trace, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::Surd;
    /// assert_eq!(Surd::<i8>::from(64).checked_trace(), None);
    /// ```
    pub fn checked_trace(&self) -> Option<Self> {
        exactly!(field::trace, self.triple()).map(Self::from_parts)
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
