//! The ring Z\[φ\].

mod division;
mod operations;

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
/// The operators take values, references and [integers](crate#integers-as-operands). `+` and `-`
/// are linear, `*` takes three multiplications, and a comparison at most two.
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
/// `/` rounds the quotient to an element of the ring, and `%` gives what is left. That is
/// [Euclidean division](Self::checked_div). For the exact quotient, divide [`Surd`](crate::Surd)s:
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
    /// The parts must be of equal parity.
    pub(crate) fn from_parts([a, b]: [T; 2]) -> Self {
        Self { a, b }
    }

    /// The parts a and b of (a + b√5)/2.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(4).parts(), (&7, &3));
    /// ```
    pub const fn parts(&self) -> (&T, &T) {
        (&self.a, &self.b)
    }

    /// The parts a and b of (a + b√5)/2, by value.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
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
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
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
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().into_parts(), (1, 1));
    /// ```
    pub fn phi() -> Self {
        Self::from_parts([1, 1].map(T::small))
    }

    /// √5 = 2φ − 1.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::sqrt5().square(), HalfPair::from(5));
    /// ```
    pub fn sqrt5() -> Self {
        Self::from_parts([0, 2].map(T::small))
    }

    /// x + yφ.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::from_phi_basis(-1, 2).to_string(), "√5");
    /// ```
    #[track_caller]
    pub fn from_phi_basis(x: T, y: T) -> Self {
        fitting(Self::checked_from_phi_basis(x, y), "half pair")
    }

    /// x + yφ, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::<i8>::checked_from_phi_basis(64, 0), None);
    /// ```
    pub fn checked_from_phi_basis(x: T, y: T) -> Option<Self> {
        exactly!(ring::from_phi_basis, [&x, &y]).map(Self::from_parts)
    }

    /// The x and y of x + yφ. They always fit.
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

/// The integer n is the pair (2n, 0), so this panics if 2n does not fit a machine integer.
/// `checked_from_phi_basis(n, 0)` gives `None` instead.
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
