//! To machine integers and floats, as num-traits has it.

use num_traits::ToPrimitive;

use crate::arithmetic::{Arithmetic, Coefficient};
use crate::formulas::{float, real};
use crate::overflow::{Narrow, exactly, widen};
use crate::wide::Wide;
use crate::{HalfPair, Surd};

/// The high and the low word of the integer part, which may well exceed the coefficient type.
fn truncated<T: Coefficient>(x: [&T; 3]) -> Option<[i128; 2]> {
    match real::truncated_words(x) {
        Some(words) => words.narrow(),
        None => real::truncated_words(widen::<_, Wide, _>(x)?.each_ref())?.narrow(),
    }
}

macro_rules! to_primitive {
    ($Type:ident, |$x:ident| $triple:expr) => {
        /// An integer is rounded toward zero, as by `as`, and is `None` if it does not fit. A float
        /// is the nearest one.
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
