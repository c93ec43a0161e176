//! Elements as real numbers: order, rounding and floating point.

use core::cmp::Ordering;

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{float, real};
use crate::overflow::{exactly, fitting};
use crate::{HalfPair, Surd};

/// Gives a type the methods that see its values as fractions (a + b√5)/d.
macro_rules! real_number {
    ($Type:ident, |$x:ident| $triple:expr) => {
        impl<T: Coefficient> $Type<T> {
            /// How the value compares with zero, exactly, in at most two multiplications.
            ///
            /// ```
            /// # mod binet { pub use binet_ring as ring; }
            #[doc = concat!("let phi = binet::ring::", stringify!($Type), "::<i32>::phi();")]
            /// assert!(phi.conjugate().sign().is_lt());
            /// ```
            pub fn sign(&self) -> Ordering {
                let $x = self;
                fitting(exactly!(real::sign, [$triple[0], $triple[1]]), "comparison")
            }

            /// The nearest `f64`, ties to even, however much the two terms cancel and however
            /// large the parts are. A value beyond the range gives an infinity. Costs about as
            /// much as [`floor`](Self::floor), and up to three times that for a tiny value.
            ///
            /// ```
            /// # mod binet { pub use binet_ring as ring; }
            #[doc = concat!("let phi = binet::ring::", stringify!($Type), "::<i128>::phi();")]
            /// assert_eq!(phi.to_f64(), 1.618033988749895);
            /// assert_eq!(phi.conjugate().pow(100).to_f64(), 1.262513338063843e-21);
            /// ```
            pub fn to_f64(&self) -> f64 {
                let $x = self;
                fitting(exactly!(float::nearest, $triple, float::DOUBLE), "conversion to f64")
            }

            real_number!(@rounding $Type, |$x| $triple, floor, checked_floor, "1",
                "The greatest integer that is not above the value.");
            real_number!(@rounding $Type, |$x| $triple, ceil, checked_ceil, "2",
                "The least integer that is not below the value.");
            real_number!(@rounding $Type, |$x| $triple, round, checked_round, "2",
                "The nearest integer, halves away from zero.");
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
        /// It is exact, and takes a few multiplications and two divisions.
        ///
        /// ```
        /// # mod binet { pub use binet_ring as ring; }
        #[doc = concat!("let phi = binet::ring::", stringify!($Type), "::<i32>::phi();")]
        #[doc = concat!("assert_eq!(phi.", stringify!($name), "(), ", $of_phi, ");")]
        /// ```
        #[track_caller]
        pub fn $name(&self) -> T {
            fitting(self.$checked(), "rounded value")
        }

        #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), "), or `None` on overflow.")]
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
        let ([a, b, c, d], two) = (self.beside(other), T::small(2));
        fitting(
            exactly!(real::compare, [a, b, &two, c, d, &two]),
            "comparison",
        )
    }
}

impl<T: Coefficient> Ord for Surd<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        fitting(exactly!(real::compare, self.beside(other)), "comparison")
    }
}
