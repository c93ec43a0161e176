//! The arithmetic methods of `HalfPair`, the number (a + b√5)/2, other than division: sums,
//! products, powers, the conjugate (a − b√5)/2, the norm (a² − 5b²)/4 and the trace a.

use num_traits::Zero;

use super::HalfPair;
use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::ring;
use crate::overflow::{exactly, expect_fit};

impl<T: Coefficient> HalfPair<T> {
    /// Returns `self + other`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let x = HalfPair::<i8>::phi().pow(10);
    /// assert_eq!(x.checked_add(&x), None);
    /// ```
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        Some(Self {
            a: self.a.plus(&other.a)?,
            b: self.b.plus(&other.b)?,
        })
    }

    /// Returns `self - other`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let x = HalfPair::<i8>::phi().pow(10);
    /// assert_eq!(x.checked_sub(&-x), None);
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        Some(Self {
            a: self.a.minus(&other.a)?,
            b: self.b.minus(&other.b)?,
        })
    }

    /// Returns `-self`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::new(i8::MIN, 0).unwrap().checked_neg(), None);
    /// ```
    pub fn checked_neg(&self) -> Option<Self> {
        Self::zero().checked_sub(self)
    }

    /// Returns `self * other`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let x = HalfPair::<i8>::phi().pow(10);
    /// assert_eq!(x.checked_mul(&x), None);
    /// assert_eq!(x.checked_mul(&x.conjugate()), HalfPair::new(2, 0).ok());
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        exactly!(ring::product, self.parts_with(other)).map(Self::from_parts)
    }

    /// Returns the square of `self`, in two multiplications of `T`. To get `None` on overflow
    /// instead of a panic, use `checked_pow(2)`.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().square().into_parts(), (3, 1));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn square(&self) -> Self {
        Self::from_parts(expect_fit(
            exactly!(ring::square, [&self.a, &self.b]),
            "square",
        ))
    }

    /// Returns `self` times the golden ratio φ, in linear time. To get `None` on overflow instead
    /// of a panic, use `checked_mul(&HalfPair::phi())`.
    ///
    /// As φ^n is (L(n) + F(n)·√5)/2, this steps from the nth Lucas and Fibonacci numbers to the
    /// next ones.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::new(7, 3).unwrap().mul_phi().into_parts(), (11, 5));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn mul_phi(&self) -> Self {
        Self::from_parts(expect_fit(
            exactly!(ring::times_phi, [&self.a, &self.b]),
            "product",
        ))
    }

    /// Raises `self` to the power `exponent`, by repeated squaring. This takes about twice the time
    /// of one squaring whose result is as long as the power. 0^0 is 1.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(15).into_parts(), (1364, 610));
    /// ```
    ///
    /// The squarings use the multiplication of `T`. With `BigInt` and a result of millions of
    /// digits, that makes this method about ten times as slow as `binet::ring_power`. There are two
    /// faster ways:
    ///
    /// ```ignore
    /// use binet::{BigInt, BinaryInt, Job, ring::HalfPair};
    ///
    /// // For one power, use `ring_power`. It also takes a memory limit, and can be cancelled.
    /// let power = binet::ring_power(&HalfPair::<BigInt>::phi(), 100_000, &Job::new())?;
    ///
    /// // For a chain of operations, use a coefficient type that multiplies faster.
    /// let same = HalfPair::<BinaryInt>::phi().pow(100_000);
    /// assert_eq!(power.trace(), BigInt::from(same.trace()));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u64) -> Self {
        expect_fit(self.checked_pow(exponent), "power")
    }

    /// Raises `self` to the power `exponent`, or returns `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert!(HalfPair::<i64>::phi().checked_pow(90).is_some());
    /// assert!(HalfPair::<i64>::phi().checked_pow(91).is_none());
    /// ```
    pub fn checked_pow(&self, exponent: u64) -> Option<Self> {
        exactly!(ring::power, [&self.a, &self.b], exponent).map(Self::from_parts)
    }

    /// Returns the conjugate (a − b√5)/2, where `self` is (a + b√5)/2.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().conjugate().into_parts(), (1, -1));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn conjugate(&self) -> Self {
        expect_fit(self.checked_conjugate(), "conjugate")
    }

    /// Returns the [conjugate](Self::conjugate) (a − b√5)/2, where `self` is (a + b√5)/2, or `None`
    /// on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::new(0, i8::MIN).unwrap().checked_conjugate(), None);
    /// ```
    pub fn checked_conjugate(&self) -> Option<Self> {
        Some(Self {
            a: self.a.clone(),
            b: self.b.negated()?,
        })
    }

    /// Returns the norm of `self` = (a + b√5)/2, which is its product with (a − b√5)/2: the integer
    /// (a² − 5b²)/4. Takes two multiplications.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::<i32>::phi().norm(), -1);
    /// ```
    #[track_caller]
    pub fn norm(&self) -> T {
        expect_fit(self.checked_norm(), "norm")
    }

    /// Returns the [norm](Self::norm) (a² − 5b²)/4, where `self` is (a + b√5)/2, or `None` on
    /// overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::<i8>::new(24, 0).unwrap().checked_norm(), None);
    /// ```
    pub fn checked_norm(&self) -> Option<T> {
        exactly!(ring::norm, [&self.a, &self.b]).map(|[norm]| norm)
    }

    /// Returns the trace of `self` = (a + b√5)/2, which is its sum with (a − b√5)/2: the integer a.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::<i32>::phi().pow(4).trace(), 7);
    /// ```
    pub fn trace(&self) -> T {
        self.a.clone()
    }
}
