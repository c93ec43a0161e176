//! The methods that treat a `HalfPair` or a `Surd` as a real number: comparison, rounding to an
//! integer, and conversion to `f64`.

use core::cmp::Ordering;

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{float, real};
use crate::overflow::{exactly, expect_fit};
use crate::{HalfPair, Surd};

/// Implements `sign`, `to_f64`, `floor`, `ceil`, `round` and `PartialOrd` for `$Type`, which is
/// `HalfPair` or `Surd`. `$triple` is an expression that turns `$x`, a value of that type, into the
/// array `[a, b, d]` that stands for (a + b√5)/d.
macro_rules! real_number {
    ($Type:ident, |$x:ident| $triple:expr) => {
        impl<T: Coefficient> $Type<T> {
            /// Returns how the value compares with zero. The comparison is exact, and takes at most
            /// two multiplications.
            ///
            /// ```
            /// # mod binet { pub use binet_ring as ring; }
            #[doc = concat!("let phi = binet::ring::", stringify!($Type), "::<i32>::phi();")]
            /// assert!(phi.conjugate().sign().is_lt());
            /// ```
            pub fn sign(&self) -> Ordering {
                let $x = self;
                expect_fit(exactly!(real::sign, [$triple[0], $triple[1]]), "comparison")
            }

            /// Returns the `f64` that is nearest to the value, with ties to even. A value beyond
            /// the range of `f64` gives an infinity.
            ///
            /// The rounding is correct even if the integers a and b in the numerator a + b√5 are
            /// huge, or its two terms nearly cancel. It costs about as much as
            /// [`floor`](Self::floor), and up to three times as much for a value very close to
            /// zero.
            ///
            /// ```
            /// # mod binet { pub use binet_ring as ring; }
            #[doc = concat!("let phi = binet::ring::", stringify!($Type), "::<i128>::phi();")]
            /// assert_eq!(phi.to_f64(), 1.618033988749895);
            /// assert_eq!(phi.conjugate().pow(100).to_f64(), 1.262513338063843e-21);
            /// ```
            pub fn to_f64(&self) -> f64 {
                let $x = self;
                expect_fit(exactly!(float::nearest, $triple, float::DOUBLE), "conversion to f64")
            }

            real_number!(@rounding $Type, |$x| $triple, floor, checked_floor, "1",
                "Returns the greatest integer that is not above the value.");
            real_number!(@rounding $Type, |$x| $triple, ceil, checked_ceil, "2",
                "Returns the least integer that is not below the value.");
            real_number!(@rounding $Type, |$x| $triple, round, checked_round, "2",
                "Returns the nearest integer, with ties away from zero.");
        }

        impl<T: Coefficient> PartialOrd for $Type<T> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
    };
    (@rounding $Type:ident, |$x:ident| $triple:expr, $name:ident, $checked:ident, $of_phi:literal,
        $summary:literal) => {
        #[doc = $summary]
        /// The rounding to an integer is exact, and takes a few multiplications and two divisions.
        ///
        /// ```
        /// # mod binet { pub use binet_ring as ring; }
        #[doc = concat!("let phi = binet::ring::", stringify!($Type), "::<i32>::phi();")]
        #[doc = concat!("assert_eq!(phi.", stringify!($name), "(), ", $of_phi, ");")]
        /// ```
        #[track_caller]
        pub fn $name(&self) -> T {
            expect_fit(self.$checked(), "rounded value")
        }

        #[doc = $summary]
        /// Returns `None` if the rounded value does not fit `T`.
        ///
        /// ```
        /// # mod binet { pub use binet_ring as ring; }
        #[doc = concat!("let x: binet::ring::", stringify!($Type), "<i8> = \"60√5\".parse().unwrap();")]
        #[doc = concat!("assert_eq!(x.", stringify!($checked), "(), None);")]
        /// ```
        pub fn $checked(&self) -> Option<T> {
            let $x = self;
            exactly!(real::$name, $triple).map(|[integer]| integer)
        }
    };
}

real_number!(HalfPair, |x| [x.parts().0, x.parts().1, &T::small(2)]);
real_number!(Surd, |x| x.triple());

impl<T: Coefficient> Ord for HalfPair<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        let ([a, b, c, d], two) = (self.parts_with(other), T::small(2));
        expect_fit(
            exactly!(real::compare, [a, b, &two, c, d, &two]),
            "comparison",
        )
    }
}

impl<T: Coefficient> Ord for Surd<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        expect_fit(
            exactly!(real::compare, self.parts_with(other)),
            "comparison",
        )
    }
}
