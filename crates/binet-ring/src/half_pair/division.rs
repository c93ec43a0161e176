//! Units and divisibility in the ring.

use num_traits::Zero;

use crate::formulas::euclid;
use crate::overflow::{exactly, fitting};
use crate::{Coefficient, HalfPair};

impl<T: Coefficient> HalfPair<T> {
    /// Whether this has an inverse in the ring. The units are ±φ^n, the elements of norm ±1.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert!(HalfPair::new(4, 2).unwrap().is_unit());
    /// assert!(!HalfPair::new(4, 0).unwrap().is_unit());
    /// ```
    pub fn is_unit(&self) -> bool {
        matches!(
            self.checked_norm().and_then(|norm| norm.to_i8()),
            Some(-1 | 1)
        )
    }

    /// The inverse of a unit, in two multiplications, or `None` for anything else.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().inverse(), HalfPair::new(-1, 1).ok());
    /// ```
    pub fn inverse(&self) -> Option<Self> {
        match self.checked_norm()?.to_i8()? {
            1 => self.checked_conjugate(),
            -1 => self.checked_conjugate()?.checked_neg(),
            _ => None,
        }
    }

    /// The power with an exponent of either sign. `None` on overflow, and for a negative power of
    /// anything but a unit.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// assert_eq!(HalfPair::phi().checked_powi(-4), HalfPair::new(7, -3).ok());
    /// ```
    pub fn checked_powi(&self, exponent: i64) -> Option<Self> {
        let base = if exponent < 0 { &self.inverse()? } else { self };
        base.checked_pow(exponent.unsigned_abs())
    }

    /// The q with `self` = q·`divisor`. `None` if the ring has no such q, on overflow, and for a
    /// divisor of zero. Takes five multiplications and two divisions.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let [five, root] = ["5", "√5"].map(|text| text.parse::<HalfPair<i32>>().unwrap());
    /// assert_eq!(five.checked_div_exact(&root), Some(root));
    /// assert_eq!(root.checked_div_exact(&five), None);
    /// ```
    pub fn checked_div_exact(&self, divisor: &Self) -> Option<Self> {
        exactly!(euclid::exact_quotient, self.over(divisor)?)?.map(Self::from_parts)
    }

    /// `self / divisor`, rounded to an element of the ring. `None` on overflow and for a divisor of
    /// zero. [`Surd`](crate::Surd) has the exact quotient.
    ///
    /// This is Euclidean division: the absolute norm of the remainder is at most 5/16 of the
    /// divisor's. Of the exact quotient (a + b√5)/2, b is rounded to the nearest integer and a to
    /// the nearest of the same parity, ties upward. Takes six multiplications and two divisions.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let [x, y] = ["7 + 3√5", "3"].map(|text| text.parse::<HalfPair<i32>>().unwrap());
    /// assert_eq!(x.checked_div(&y).unwrap().to_string(), "2 + √5");
    /// ```
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        exactly!(euclid::quotient, self.over(divisor)?).map(Self::from_parts)
    }

    /// `self % divisor`, the remainder of [Euclidean division](Self::checked_div), or `None` on
    /// overflow and for a divisor of zero.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let [x, y] = ["7 + 3√5", "3"].map(|text| text.parse::<HalfPair<i32>>().unwrap());
    /// assert_eq!(x.checked_rem(&y).unwrap().to_string(), "1");
    /// ```
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        exactly!(euclid::remainder, self.over(divisor)?).map(Self::from_parts)
    }

    /// The greatest common divisor, in quadratic time.
    ///
    /// Of the divisors that differ only by a unit, this is the g with |g′| ≤ g < φ²·|g′|, where g′
    /// is its conjugate. So it is 1 for coprime elements, and the usual one for ordinary integers.
    /// The gcd of two zeros is zero.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let [x, y] = ["11", "12 + 3√5"].map(|text| text.parse::<HalfPair<i32>>().unwrap());
    /// assert_eq!(x.gcd(&y), HalfPair::new(1, 3).unwrap());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn gcd(&self, other: &Self) -> Self {
        fitting(self.checked_gcd(other), "greatest common divisor")
    }

    /// The [greatest common divisor](Self::gcd), or `None` on overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let x = HalfPair::new(i8::MIN, 0).unwrap();
    /// assert_eq!(x.checked_gcd(&x), None);
    /// ```
    pub fn checked_gcd(&self, other: &Self) -> Option<Self> {
        exactly!(euclid::gcd, self.beside(other)).map(Self::from_parts)
    }

    fn over<'a>(&'a self, divisor: &'a Self) -> Option<[&'a T; 4]> {
        (!divisor.is_zero()).then(|| self.beside(divisor))
    }
}
