//! Sums, products, powers and conjugates in the ring.

use num_traits::Zero;

use super::HalfPair;
use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::ring;
use crate::overflow::{exactly, fitting};

impl<T: Coefficient> HalfPair<T> {
    /// `self + other`, or `None` on overflow.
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

    /// `self - other`, or `None` on overflow.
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

    /// `-self`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::new(i8::MIN, 0).unwrap().checked_neg(), None);
    /// ```
    pub fn checked_neg(&self) -> Option<Self> {
        Self::zero().checked_sub(self)
    }

    /// `self * other`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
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
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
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
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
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
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().pow(15).into_parts(), (1364, 610));
    /// ```
    ///
    /// The squarings are the coefficient type's own. At millions of digits, `BigInt`'s make this
    /// some ten times as slow as `binet::ring_power`. There are two fast ways:
    ///
    /// ```ignore
    /// use binet::{BigInt, BinaryInt, Job, ring::HalfPair};
    ///
    /// // For one power. It also takes a memory limit, and can be cancelled.
    /// let power = binet::ring_power(&HalfPair::<BigInt>::phi(), 100_000, &Job::new())?;
    ///
    /// // For a chain of operations: coefficients whose products are fast.
    /// let same = HalfPair::<BinaryInt>::phi().pow(100_000);
    /// assert_eq!(power.trace(), BigInt::from(same.trace()));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u64) -> Self {
        fitting(self.checked_pow(exponent), "power")
    }

    /// The power, or `None` on overflow.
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

    /// (a − b√5)/2.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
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

    /// The product with the conjugate, (a² − 5b²)/4, in two multiplications.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::<i32>::phi().norm(), -1);
    /// ```
    #[track_caller]
    pub fn norm(&self) -> T {
        fitting(self.checked_norm(), "norm")
    }

    /// The norm, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::<i8>::new(24, 0).unwrap().checked_norm(), None);
    /// ```
    pub fn checked_norm(&self) -> Option<T> {
        exactly!(ring::norm, [&self.a, &self.b]).map(|[norm]| norm)
    }

    /// The sum with the conjugate, which is a.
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
