//! The mathematics, written once for every integer type.
//!
//! A formula takes the parts of its operands as one array and gives `None` if a step overflows.

pub(crate) mod euclid;
pub(crate) mod field;
pub(crate) mod float;
pub(crate) mod real;
pub(crate) mod ring;

/// `base` to a positive power, left to right, so that the base is never grown.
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
