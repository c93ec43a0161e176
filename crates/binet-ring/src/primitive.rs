//! Conversion of a `HalfPair` or a `Surd` to machine integers and floats, by the `ToPrimitive`
//! trait of num-traits.

use num_traits::ToPrimitive;

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{float, real};
use crate::overflow::{Narrow, convert, exactly};
use crate::wide::Wide;
use crate::{HalfPair, Surd};

/// Rounds (a + b√5)/d toward zero, where `x` is `[a, b, d]` and d > 0. The result need not fit `T`.
///
/// Returns the integer high·2^64 + low as `[high, low]`, with 0 ≤ low < 2^64, or `None` if high
/// does not fit an `i128`.
fn truncated<T: Coefficient>(x: [&T; 3]) -> Option<[i128; 2]> {
    match real::truncated_words(x) {
        Some(words) => words.narrow(),
        None => real::truncated_words(convert::<_, Wide, _>(x)?.each_ref())?.narrow(),
    }
}

/// Implements `ToPrimitive` for `$Type`, which is `HalfPair` or `Surd`. `$triple` is an expression
/// that turns `$x`, a value of that type, into the array `[a, b, d]` that stands for (a + b√5)/d.
macro_rules! to_primitive {
    ($Type:ident, |$x:ident| $triple:expr) => {
        /// Converts the number to a machine integer or a float. A conversion to an integer rounds
        /// toward zero, and returns `None` if the result does not fit. A conversion to a float
        /// returns the nearest float.
        impl<T: Coefficient> ToPrimitive for $Type<T> {
            fn to_i64(&self) -> Option<i64> {
                self.to_i128()?.to_i64()
            }

            fn to_u64(&self) -> Option<u64> {
                self.to_i128()?.to_u64()
            }

            fn to_i128(&self) -> Option<i128> {
                let $x = self;
                let [high, low] = truncated($triple)?;
                Some(i128::from(high.to_i64()?) << 64 | low)
            }

            fn to_u128(&self) -> Option<u128> {
                let $x = self;
                let [high, low] = truncated($triple)?;
                Some(u128::from(high.to_u64()?) << 64 | low.unsigned_abs())
            }

            fn to_f32(&self) -> Option<f32> {
                let $x = self;
                exactly!(float::nearest, $triple, float::SINGLE).map(|single| single as f32)
            }

            fn to_f64(&self) -> Option<f64> {
                let $x = self;
                exactly!(float::nearest, $triple, float::DOUBLE)
            }
        }
    };
}

to_primitive!(HalfPair, |x| [x.parts().0, x.parts().1, &T::small(2)]);
to_primitive!(Surd, |x| x.triple());
