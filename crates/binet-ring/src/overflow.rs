//! Keeps an overflow in a step from losing a result that fits.

use core::cmp::Ordering;

use crate::arithmetic::Arithmetic;

/// Evaluates a generic formula on the coefficient type. If a step overflows, evaluates it on
/// `i128`, and failing that on `Wide`. Gives `None` if the result itself does not fit.
///
/// A macro, because a generic function cannot be passed as a value.
macro_rules! exactly {
    ($formula:path, $inputs:expr $(, $argument:expr)*) => {{
        use $crate::{overflow::{Narrow, widen}, wide::Wide};
        $formula($inputs $(, $argument)*).or_else(|| {
            match $formula(widen::<_, i128, _>($inputs)?.each_ref() $(, $argument)*) {
                Some(result) => result.narrow(),
                None => $formula(widen::<_, Wide, _>($inputs)?.each_ref() $(, $argument)*)?.narrow(),
            }
        })
    }};
}
pub(crate) use exactly;

/// Converts through `i128`, so it fails if a value does not fit that or `J`.
pub(crate) fn widen<I: Arithmetic, J: Arithmetic, const N: usize>(
    values: [&I; N],
) -> Option<[J; N]> {
    let mut converted = core::array::from_fn(|_| J::small(0));
    for (slot, value) in converted.iter_mut().zip(values) {
        *slot = J::from_machine(value.to_machine()?)?;
    }
    Some(converted)
}

/// The result of a formula, on its way back to the coefficient type.
pub(crate) trait Narrow<Target> {
    fn narrow(self) -> Option<Target>;
}

impl<I: Arithmetic, T: Arithmetic, const N: usize> Narrow<[T; N]> for [I; N] {
    fn narrow(self) -> Option<[T; N]> {
        widen(self.each_ref())
    }
}

/// A result that may not exist, for a reason other than overflow.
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

/// Turns the `None` of a checked operation into a panic that names the operation.
#[track_caller]
pub(crate) fn fitting<R>(result: Option<R>, operation: &str) -> R {
    match result {
        Some(result) => result,
        None => panic!("overflow: the {operation} does not fit the coefficient type"),
    }
}
