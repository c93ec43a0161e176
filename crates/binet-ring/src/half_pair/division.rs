//! The methods of `HalfPair` that divide: inverses, negative powers, exact and Euclidean division,
//! and greatest common divisors.

use num_traits::Zero;

use crate::formulas::euclid;
use crate::overflow::{exactly, expect_fit};
use crate::{Coefficient, HalfPair};

impl<T: Coefficient> HalfPair<T> {
    /// Returns whether `self` is a unit, which means that 1/`self` is also a `HalfPair`. The units
    /// are the numbers ±φ^n, where φ is the golden ratio and n is an integer. They are the numbers
    /// (a + b√5)/2 whose [norm](Self::norm) (a² − 5b²)/4 is ±1.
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

    /// Returns 1/`self`, or `None` if that is not a `HalfPair`. It is one only if `self` is a
    /// [unit](Self::is_unit): ±φ^n, for the golden ratio φ and an integer n. Takes two
    /// multiplications.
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

    /// Raises `self` to the power `exponent`, which may be negative. Returns `None` on overflow,
    /// and if `exponent` is negative and the [inverse](Self::inverse) 1/`self` is not a `HalfPair`.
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

    /// Returns the exact quotient of `self` by `divisor`. Returns `None` on overflow, if `divisor`
    /// is zero, and if the quotient is not a `HalfPair`: (a + b√5)/2 with integers a and b that are
    /// both even or both odd. Takes five multiplications and two divisions.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let [five, root] = ["5", "√5"].map(|text| text.parse::<HalfPair<i32>>().unwrap());
    /// assert_eq!(five.checked_div_exact(&root), Some(root));
    /// assert_eq!(root.checked_div_exact(&five), None);
    /// ```
    pub fn checked_div_exact(&self, divisor: &Self) -> Option<Self> {
        exactly!(euclid::exact_quotient, self.division_operands(divisor)?)?.map(Self::from_parts)
    }

    /// Returns `self / divisor`, rounded to a `HalfPair`, or `None` on overflow or if `divisor` is
    /// zero. For the exact quotient, divide [`Surd`](crate::Surd)s.
    ///
    /// Write the exact quotient as (a + b√5)/2, with rational a and b. Then b is rounded to the
    /// nearest integer, and a to the nearest integer with the parity of the rounded b. Ties are
    /// rounded upward. Takes six multiplications and two divisions.
    ///
    /// This is Euclidean division: in absolute value, the [norm](Self::norm) of the remainder is at
    /// most 5/16 of the norm of `divisor`. The norm of (u + v√5)/2 is (u² − 5v²)/4.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let [x, y] = ["7 + 3√5", "3"].map(|text| text.parse::<HalfPair<i32>>().unwrap());
    /// assert_eq!(x.checked_div(&y).unwrap().to_string(), "2 + √5");
    /// ```
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        exactly!(euclid::quotient, self.division_operands(divisor)?).map(Self::from_parts)
    }

    /// Returns `self % divisor`, which is `self` minus `divisor` times the [rounded
    /// quotient](Self::checked_div) `self / divisor`. Returns `None` on overflow or if `divisor` is
    /// zero.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let [x, y] = ["7 + 3√5", "3"].map(|text| text.parse::<HalfPair<i32>>().unwrap());
    /// assert_eq!(x.checked_rem(&y).unwrap().to_string(), "1");
    /// ```
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        exactly!(euclid::remainder, self.division_operands(divisor)?).map(Self::from_parts)
    }

    /// Returns the greatest common divisor of `self` and `other`, in quadratic time.
    ///
    /// A greatest common divisor is unique only up to a factor ±φ^n, for the golden ratio φ and an
    /// integer n. This method returns the one, g = (a + b√5)/2, with |g′| ≤ g < φ²·|g′|, where
    /// g′ = (a − b√5)/2. So the result is 1 for coprime operands, and the usual gcd for ordinary
    /// integers. The gcd of two zeros is zero.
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
        expect_fit(self.checked_gcd(other), "greatest common divisor")
    }

    /// Returns the [greatest common divisor](Self::gcd) of `self` and `other`, or `None` on
    /// overflow.
    ///
    /// ```
    /// # mod binet { pub use binet_ring as ring; }
    /// use binet::ring::HalfPair;
    /// let x = HalfPair::new(i8::MIN, 0).unwrap();
    /// assert_eq!(x.checked_gcd(&x), None);
    /// ```
    pub fn checked_gcd(&self, other: &Self) -> Option<Self> {
        exactly!(euclid::gcd, self.parts_with(other)).map(Self::from_parts)
    }

    /// Returns `[a, b, c, d]`, where `self` is (a + b√5)/2 and `divisor` is (c + d√5)/2, or `None`
    /// if `divisor` is zero.
    fn division_operands<'a>(&'a self, divisor: &'a Self) -> Option<[&'a T; 4]> {
        (!divisor.is_zero()).then(|| self.parts_with(divisor))
    }
}
