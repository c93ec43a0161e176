//! The arithmetic of `HalfPair` and `Surd`, written once for every integer type.
//!
//! Each *formula* here is a function that is generic over the integer type, through the trait
//! [`Arithmetic`](crate::arithmetic::Arithmetic). It takes the integers of all its operands as one
//! array, and returns `None` if any intermediate value overflows. The macro `exactly!` can then
//! convert that array to a wider type and call the formula again.
//!
//! - [`ring`] and [`euclid`] work on *pairs* `[a, b]`, which stand for (a + b√5)/2.
//! - [`field`], [`real`] and [`float`] work on *triples* `[a, b, d]`, which stand for (a + b√5)/d.

pub(crate) mod euclid;
pub(crate) mod field;
pub(crate) mod float;
pub(crate) mod real;
pub(crate) mod ring;

/// Raises `base` to the power `exponent`, which must be positive. `square` squares a value and
/// `times_base` multiplies one by `base`. Returns `None` if either of them does.
///
/// The bits of `exponent` are read from the highest to the lowest, so every multiplication other
/// than a squaring is by the original `base`, which never grows.
pub(crate) fn square_and_multiply<E>(
    base: E,
    exponent: u64,
    square: impl Fn(&E) -> Option<E>,
    times_base: impl Fn(&E) -> Option<E>,
) -> Option<E> {
    (0..exponent.ilog2())
        .rev()
        .try_fold(base, |mut power, bit| {
            power = square(&power)?;
            if exponent >> bit & 1 == 1 {
                times_base(&power)
            } else {
                Some(power)
            }
        })
}
