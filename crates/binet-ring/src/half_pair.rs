//! The ring Z\[φ\].

use num_traits::{One, Zero};

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::error::ParityError;
use crate::formulas::ring;
use crate::overflow::{exactly, fitting};

/// An integer of Q(√5): (a + b√5)/2, with a and b both even or both odd.
///
/// These form the ring Z\[φ\]. One is (2, 0), φ is (1, 1), and φ^n is (L(n), F(n)), a Lucas and a
/// Fibonacci number.
///
/// The operators take values and references. `+` and `-` are linear, `*` takes three
/// multiplications, and a comparison at most two. `/` and `%` are
/// [Euclidean division](Self::checked_div).
///
/// ```
/// use binet_ring::HalfPair;
///
/// let phi = HalfPair::<i32>::phi();
/// let one = HalfPair::new(2, 0)?;
/// assert_eq!(phi * phi, phi + one);
/// assert!(phi > one);
/// # Ok::<(), binet_ring::ParityError>(())
/// ```
///
/// # Panics
///
/// If a result does not fit a [machine integer](crate#machine-integers), operators and methods
/// panic and their `checked_` forms give `None`. The same holds for division by zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HalfPair<T> {
    a: T,
    b: T,
}

impl<T> HalfPair<T> {
    /// The parts must be of equal parity.
    pub(crate) fn from_parts([a, b]: [T; 2]) -> Self {
        Self { a, b }
    }

    /// The parts a and b of (a + b√5)/2.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(4).parts(), (&7, &3));
    /// ```
    pub const fn parts(&self) -> (&T, &T) {
        (&self.a, &self.b)
    }

    /// The parts a and b of (a + b√5)/2, by value.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(4).into_parts(), (7, 3));
    /// ```
    pub fn into_parts(self) -> (T, T) {
        (self.a, self.b)
    }

    /// The input of a formula with two operands.
    pub(crate) fn beside<'a>(&'a self, other: &'a Self) -> [&'a T; 4] {
        [&self.a, &self.b, &other.a, &other.b]
    }
}

impl<T: Coefficient> HalfPair<T> {
    /// (a + b√5)/2.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::new(4, -2).unwrap().to_string(), "2 - √5");
    /// ```
    ///
    /// # Errors
    ///
    /// If one part is odd and the other even.
    pub fn new(a: T, b: T) -> Result<Self, ParityError> {
        if a.is_even() == b.is_even() {
            Ok(Self { a, b })
        } else {
            Err(ParityError)
        }
    }

    /// The golden ratio φ = (1 + √5)/2.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::phi().into_parts(), (1, 1));
    /// ```
    pub fn phi() -> Self {
        Self::from_parts([1, 1].map(T::small))
    }

    /// x + yφ.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::from_phi_basis(-1, 2).to_string(), "√5");
    /// ```
    #[track_caller]
    pub fn from_phi_basis(x: T, y: T) -> Self {
        fitting(Self::checked_from_phi_basis(x, y), "half pair")
    }

    /// x + yφ, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::<i8>::checked_from_phi_basis(64, 0), None);
    /// ```
    pub fn checked_from_phi_basis(x: T, y: T) -> Option<Self> {
        exactly!(ring::from_phi_basis, [&x, &y]).map(Self::from_parts)
    }

    /// The x and y of x + yφ. They always fit.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(10).to_phi_basis(), (34, 55));
    /// ```
    pub fn to_phi_basis(&self) -> (T, T) {
        let two = T::small(2);
        (
            self.a.div_floor(&two) - self.b.div_floor(&two),
            self.b.clone(),
        )
    }

    /// `self + other`, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// let x = HalfPair::<i8>::phi().pow(10);
    /// assert_eq!(x.checked_add(&x), None);
    /// ```
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        Some(Self {
            a: self.a.plus(&other.a)?,
            b: self.b.plus(&other.b)?,
        })
    }

    /// `self - other`, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// let x = HalfPair::<i8>::phi().pow(10);
    /// assert_eq!(x.checked_sub(&-x), None);
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        Some(Self {
            a: self.a.minus(&other.a)?,
            b: self.b.minus(&other.b)?,
        })
    }

    /// `-self`, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::new(i8::MIN, 0).unwrap().checked_neg(), None);
    /// ```
    pub fn checked_neg(&self) -> Option<Self> {
        Self::zero().checked_sub(self)
    }

    /// `self * other`, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// let x = HalfPair::<i8>::phi().pow(10);
    /// assert_eq!(x.checked_mul(&x), None);
    /// assert_eq!(x.checked_mul(&x.conjugate()), HalfPair::new(2, 0).ok());
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        exactly!(ring::product, self.beside(other)).map(Self::from_parts)
    }

    /// The square, in two multiplications. Its checked form is `checked_pow(2)`.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::phi().square().into_parts(), (3, 1));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn square(&self) -> Self {
        Self::from_parts(fitting(
            exactly!(ring::square, [&self.a, &self.b]),
            "square",
        ))
    }

    /// The product with φ, in linear time. It steps from (L(n), F(n)) to (L(n + 1), F(n + 1)).
    /// Its checked form is `checked_mul(&HalfPair::phi())`.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::new(7, 3).unwrap().mul_phi().into_parts(), (11, 5));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn mul_phi(&self) -> Self {
        Self::from_parts(fitting(
            exactly!(ring::times_phi, [&self.a, &self.b]),
            "product",
        ))
    }

    /// The power, in about the time of two squarings to the size of the result. 0^0 is 1.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(15).into_parts(), (1364, 610));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u64) -> Self {
        fitting(self.checked_pow(exponent), "power")
    }

    /// The power, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert!(HalfPair::<i64>::phi().checked_pow(90).is_some());
    /// assert!(HalfPair::<i64>::phi().checked_pow(91).is_none());
    /// ```
    pub fn checked_pow(&self, exponent: u64) -> Option<Self> {
        exactly!(ring::power, [&self.a, &self.b], exponent).map(Self::from_parts)
    }

    /// (a − b√5)/2.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::phi().conjugate().into_parts(), (1, -1));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn conjugate(&self) -> Self {
        fitting(self.checked_conjugate(), "conjugate")
    }

    /// The conjugate, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::new(0, i8::MIN).unwrap().checked_conjugate(), None);
    /// ```
    pub fn checked_conjugate(&self) -> Option<Self> {
        Some(Self {
            a: self.a.clone(),
            b: self.b.negated()?,
        })
    }

    /// The product with the conjugate, (a² − 5b²)/4, in two multiplications.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::<i32>::phi().norm(), -1);
    /// ```
    #[track_caller]
    pub fn norm(&self) -> T {
        fitting(self.checked_norm(), "norm")
    }

    /// The norm, or `None` on overflow.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::<i8>::new(24, 0).unwrap().checked_norm(), None);
    /// ```
    pub fn checked_norm(&self) -> Option<T> {
        exactly!(ring::norm, [&self.a, &self.b]).map(|[norm]| norm)
    }

    /// The sum with the conjugate, which is a.
    ///
    /// ```
    /// # use binet_ring::HalfPair;
    /// assert_eq!(HalfPair::<i32>::phi().pow(4).trace(), 7);
    /// ```
    pub fn trace(&self) -> T {
        self.a.clone()
    }
}

impl<T: Coefficient> Zero for HalfPair<T> {
    fn zero() -> Self {
        Self::from_parts([0, 0].map(T::small))
    }

    fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }
}

impl<T: Coefficient> One for HalfPair<T> {
    fn one() -> Self {
        Self::from_parts([2, 0].map(T::small))
    }
}
