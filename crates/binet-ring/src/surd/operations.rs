//! The arithmetic methods of `Surd`, the number (a + b√5)/d: sums, products, quotients, powers, the
//! conjugate (a − b√5)/d, the norm (a² − 5b²)/d² and the trace 2a/d.

use num_traits::Zero;

use super::Surd;
use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::field;
use crate::overflow::{exactly, expect_fit};

impl<T: Coefficient> Surd<T> {
    /// Returns `self + other`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::from(i8::MAX).checked_add(&Surd::from(1)), None);
    /// ```
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        exactly!(field::sum, self.parts_with(other), 1).map(Self::from_parts)
    }

    /// Returns `self - other`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::from(i8::MIN).checked_sub(&Surd::from(1)), None);
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        exactly!(field::sum, self.parts_with(other), -1).map(Self::from_parts)
    }

    /// Returns `-self`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::from(i8::MIN).checked_neg(), None);
    /// ```
    pub fn checked_neg(&self) -> Option<Self> {
        Some(Self {
            a: self.a.negated()?,
            b: self.b.negated()?,
            d: self.d.clone(),
        })
    }

    /// Returns `self * other`, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::<i8>::from(16).checked_mul(&Surd::from(8)), None);
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        exactly!(field::product, self.parts_with(other)).map(Self::from_parts)
    }

    /// Returns `self / divisor`, or `None` on overflow or if `divisor` is zero.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::phi().checked_div(&Surd::from(3)), Surd::new(1, 1, 6).ok());
    /// ```
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        exactly!(field::quotient, self.parts_with(divisor)).map(Self::from_parts)
    }

    /// Returns `self % divisor`, or `None` if `divisor` is zero. The remainder is always zero,
    /// because division in a field is exact.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::phi().checked_rem(&Surd::from(3)), Some(Surd::from(0)));
    /// ```
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(Self::zero)
    }

    /// Returns `1 / self`, or `None` on overflow or if `self` is zero.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::new(0, 1, 1).unwrap().inverse(), Surd::new(0, 1, 5).ok());
    /// ```
    pub fn inverse(&self) -> Option<Self> {
        self.checked_powi(-1)
    }

    /// Raises `self` to the power `exponent`, by repeated squaring. 0^0 is 1.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::phi().pow(3).into_parts(), (2, 1, 1));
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
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::<i8>::from(2).checked_pow(7), None);
    /// ```
    pub fn checked_pow(&self, exponent: u64) -> Option<Self> {
        exactly!(field::power, self.triple(), exponent).map(Self::from_parts)
    }

    /// Raises `self` to the power `exponent`, which may be negative. Returns `None` on overflow,
    /// and for a negative power of zero.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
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

    /// Returns the conjugate (a − b√5)/d, where `self` is (a + b√5)/d.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::phi().conjugate().into_parts(), (1, -1, 2));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn conjugate(&self) -> Self {
        expect_fit(self.checked_conjugate(), "conjugate")
    }

    /// Returns the [conjugate](Self::conjugate) (a − b√5)/d, where `self` is (a + b√5)/d, or `None`
    /// on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::new(0, i8::MIN, 1).unwrap().checked_conjugate(), None);
    /// ```
    pub fn checked_conjugate(&self) -> Option<Self> {
        Some(Self {
            a: self.a.clone(),
            b: self.b.negated()?,
            d: self.d.clone(),
        })
    }

    /// Returns the norm of `self` = (a + b√5)/d, which is its product with (a − b√5)/d: the
    /// rational number (a² − 5b²)/d².
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::new(1, 1, 3).unwrap().norm().into_parts(), (-4, 0, 9));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn norm(&self) -> Self {
        expect_fit(self.checked_norm(), "norm")
    }

    /// Returns the [norm](Self::norm) (a² − 5b²)/d², where `self` is (a + b√5)/d, or `None` on
    /// overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::<i8>::from(12).checked_norm(), None);
    /// ```
    pub fn checked_norm(&self) -> Option<Self> {
        exactly!(field::norm, self.triple()).map(Self::from_parts)
    }

    /// Returns the trace of `self` = (a + b√5)/d, which is its sum with (a − b√5)/d: the rational
    /// number 2a/d.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::new(1, 1, 3).unwrap().trace().into_parts(), (2, 0, 3));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn trace(&self) -> Self {
        expect_fit(self.checked_trace(), "trace")
    }

    /// Returns the [trace](Self::trace) 2a/d, where `self` is (a + b√5)/d, or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::Surd;
    /// assert_eq!(Surd::<i8>::from(64).checked_trace(), None);
    /// ```
    pub fn checked_trace(&self) -> Option<Self> {
        exactly!(field::trace, self.triple()).map(Self::from_parts)
    }
}
