//! The type [`HalfPair`], a number (a + b√5)/2 with a and b both even or both odd, and its
//! constructors and conversions. Its arithmetic is in the submodules `operations` and `division`.

mod division;
mod operations;

use num_traits::{One, Zero};

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::error::ParityError;
use crate::formulas::ring;
use crate::overflow::{exactly, expect_fit};

/// The number (a + b√5)/2, where a and b are integers of the type `T` that are both even or both
/// odd.
///
/// These numbers form the ring Z\[φ\] of all x + yφ, where x and y are integers and φ is the golden
/// ratio (1 + √5)/2. They are the algebraic integers of the field Q(√5).
///
/// A value is stored as the pair (a, b). So 1 is (2, 0), φ is (1, 1), and φ^n is (L(n), F(n)), a
/// Lucas and a Fibonacci number.
///
/// The operators take values, references and [integers](crate#integers-as-operands). `+` and `-`
/// take linear time, `*` takes three multiplications of `T`, and a comparison takes at most two.
///
/// ```
/// # mod binet { pub use binet_ring as ring; }
/// use binet::ring::HalfPair;
///
/// let phi = HalfPair::<i32>::phi();
/// assert_eq!(phi * phi, phi + 1);
/// assert_eq!(2 * phi - 1, HalfPair::sqrt5());
/// assert!(phi > HalfPair::from(1));
/// ```
///
/// # Division rounds
///
/// `/` rounds the quotient to a `HalfPair`, and `%` gives the remainder. That is [Euclidean
/// division](Self::checked_div). For the exact quotient, divide [`Surd`](crate::Surd)s:
///
/// ```
/// # mod binet { pub use binet_ring as ring; }
/// use binet::ring::{HalfPair, Surd};
///
/// let (x, y) = (HalfPair::<i32>::from(7), HalfPair::from(3));
/// assert_eq!(x / y, HalfPair::from(2));
/// assert_eq!((Surd::from(x) / Surd::from(y)).to_string(), "7/3");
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
    /// Makes (a + b√5)/2 without any check. The caller must ensure that `a` and `b` are both even
    /// or both odd.
    pub(crate) fn from_parts([a, b]: [T; 2]) -> Self {
        Self { a, b }
    }

    /// Returns references to the integers a and b, where `self` is (a + b√5)/2.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(4).parts(), (&7, &3));
    /// ```
    pub const fn parts(&self) -> (&T, &T) {
        (&self.a, &self.b)
    }

    /// Returns the integers a and b by value, where `self` is (a + b√5)/2.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(4).into_parts(), (7, 3));
    /// ```
    pub fn into_parts(self) -> (T, T) {
        (self.a, self.b)
    }

    /// Returns `[a, b, c, d]`, where `self` is (a + b√5)/2 and `other` is (c + d√5)/2. The
    /// functions of [`crate::formulas`] take two operands in this form.
    pub(crate) fn parts_with<'a>(&'a self, other: &'a Self) -> [&'a T; 4] {
        [&self.a, &self.b, &other.a, &other.b]
    }
}

impl<T: Coefficient> HalfPair<T> {
    /// Returns the number (a + b√5)/2.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::new(4, -2).unwrap().to_string(), "2 - √5");
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if one of `a` and `b` is odd and the other is even.
    pub fn new(a: T, b: T) -> Result<Self, ParityError> {
        if a.is_even() == b.is_even() {
            Ok(Self { a, b })
        } else {
            Err(ParityError)
        }
    }

    /// Returns the golden ratio φ = (1 + √5)/2.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().into_parts(), (1, 1));
    /// ```
    pub fn phi() -> Self {
        Self::from_parts([1, 1].map(T::small))
    }

    /// Returns the number √5.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::sqrt5().square(), HalfPair::from(5));
    /// ```
    pub fn sqrt5() -> Self {
        Self::from_parts([0, 2].map(T::small))
    }

    /// Returns the number `x` + `y`·φ, where φ is the golden ratio.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::from_phi_basis(-1, 2).to_string(), "√5");
    /// ```
    #[track_caller]
    pub fn from_phi_basis(x: T, y: T) -> Self {
        expect_fit(Self::checked_from_phi_basis(x, y), "half pair")
    }

    /// Returns the number `x` + `y`·φ, where φ is the golden ratio, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::<i8>::checked_from_phi_basis(64, 0), None);
    /// ```
    pub fn checked_from_phi_basis(x: T, y: T) -> Option<Self> {
        exactly!(ring::from_phi_basis, [&x, &y]).map(Self::from_parts)
    }

    /// Returns the integers (x, y) for which `self` is x + yφ, where φ is the golden ratio. They
    /// always fit `T`.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(10).to_phi_basis(), (34, 55));
    /// ```
    pub fn to_phi_basis(&self) -> (T, T) {
        let two = T::small(2);
        (
            self.a.div_floor(&two) - self.b.div_floor(&two),
            self.b.clone(),
        )
    }
}

/// Converts an integer n, which is stored as (2n + 0·√5)/2. So this panics if `T` is a machine
/// integer and 2n does not fit it. `checked_from_phi_basis(n, 0)` returns `None` instead.
impl<T: Coefficient> From<T> for HalfPair<T> {
    #[track_caller]
    fn from(integer: T) -> Self {
        Self::from_phi_basis(integer, T::zero())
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
