//! Repeats a computation in wider integers when an intermediate value overflows, so that an
//! operation on machine integers fails only if its result does not fit.
//!
//! The macro `exactly!` calls a generic function with wider and wider integer types until it
//! succeeds. [`convert`] widens the inputs, and [`Narrow`] converts the result back.

use core::cmp::Ordering;

use crate::arithmetic::Arithmetic;

/// Calls `$formula`, a function that is generic over the integer type and returns `None` on
/// overflow, with the array of integers `$inputs` and any further arguments.
///
/// If the call overflows and the inputs fit `i128`, it is repeated on `i128`, and if need be on
/// `Wide`, a still wider integer type. The result is converted back to the type of the inputs, and
/// is `None` if it does not fit. This is a macro because a generic function cannot be passed as a
/// value.
macro_rules! exactly {
    ($formula:path, $inputs:expr $(, $argument:expr)*) => {{
        use $crate::{overflow::{Narrow, convert}, wide::Wide};
        $formula($inputs $(, $argument)*).or_else(|| {
            match $formula(convert::<_, i128, _>($inputs)?.each_ref() $(, $argument)*) {
                Some(result) => result.narrow(),
                None => $formula(convert::<_, Wide, _>($inputs)?.each_ref() $(, $argument)*)?.narrow(),
            }
        })
    }};
}
pub(crate) use exactly;

/// Converts each of `values` to the integer type `J`, by way of `i128`. Returns `None` if a value
/// does not fit `i128` or does not fit `J`.
pub(crate) fn convert<I: Arithmetic, J: Arithmetic, const N: usize>(
    values: [&I; N],
) -> Option<[J; N]> {
    let mut converted = core::array::from_fn(|_| J::small(0));
    for (slot, value) in converted.iter_mut().zip(values) {
        *slot = J::from_machine(value.to_machine()?)?;
    }
    Some(converted)
}

/// A result that was computed in a wider integer type, and can be converted to `Target`, the
/// corresponding result in the caller's integer type.
pub(crate) trait Narrow<Target> {
    /// Converts `self`, a result that was computed in a wider integer type, to `Target`, the same
    /// result in the caller's integer type. Returns `None` if an integer in it does not fit.
    fn narrow(self) -> Option<Target>;
}

impl<I: Arithmetic, T: Arithmetic, const N: usize> Narrow<[T; N]> for [I; N] {
    fn narrow(self) -> Option<[T; N]> {
        convert(self.each_ref())
    }
}

/// Converts an optional result, such as the quotient of a division that may not be exact, from a
/// wider integer type to the caller's. A missing result becomes `Some(None)`, because the outer
/// `None` means overflow.
impl<R: Narrow<T>, T> Narrow<Option<T>> for Option<R> {
    fn narrow(self) -> Option<Option<T>> {
        self.map_or(Some(None), |result| result.narrow().map(Some))
    }
}

impl Narrow<Ordering> for Ordering {
    fn narrow(self) -> Option<Ordering> {
        Some(self)
    }
}

impl Narrow<f64> for f64 {
    fn narrow(self) -> Option<f64> {
        Some(self)
    }
}

/// Unwraps the `result` of a checked operation. If it is `None`, panics with an overflow message
/// that names `operation`.
#[track_caller]
pub(crate) fn expect_fit<R>(result: Option<R>, operation: &str) -> R {
    match result {
        Some(result) => result,
        None => panic!("overflow: the {operation} does not fit the coefficient type"),
    }
}
