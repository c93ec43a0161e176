//! Arithmetic on slices of limbs, lowest limb first, for callers that keep numbers in memory of
//! their own, such as arrays on the stack.

pub use crate::limbs::packing::{Halves, limbs_for_words, to_halves, unpack_halves};

use crate::int::{Int, Radix};
use crate::limbs::{Base, Value, linear};
use crate::mul;
use crate::platform::threads;
use core::mem::take;

/// Splits `x` into two limbs of the radix `R`, the lower first. `x` must fit in two limbs.
#[inline(always)]
pub fn two_limbs<R: Radix>(x: u128) -> [u64; 2] {
    R::LIMB.split(x, 0).into()
}

/// Propagates a carry through one limb position, where `column` is the sum of what lands on that
/// position. Divides `column + carry` by the base of a limb, rounding down, and returns the
/// remainder (a limb) and the quotient (the next carry). Requires |`column`| < 2^110 and |`carry`|
/// < 2^62.
#[inline(always)]
pub fn carry<R: Radix>(column: i128, carry: i64) -> (u64, i64) {
    R::LIMB.carry(column, carry)
}

/// Writes `x·y` to `product`, which must be all zeros and have `x.len() + y.len()` limbs. It is
/// meant for numbers so short that allocating the result, reporting progress or using threads would
/// not be worthwhile.
#[inline(always)]
pub fn write_product<R: Radix>(x: &[u64], y: &[u64], product: &mut [u64]) {
    mul::write(R::LIMB, x, y, product);
}

/// Adds `addend` to the number in `limbs`. The sum must not be negative, and must fit in `limbs`.
#[inline(always)]
pub fn add_small<R: Radix>(limbs: &mut [u64], addend: i8) {
    match limbs[0].checked_add_signed(addend.into()) {
        Some(lowest) if lowest < R::BASE => limbs[0] = lowest,
        _ => _ = R::LIMB.add_wide(limbs, addend.into()),
    }
}

/// Replaces the two numbers in `pair`, which have equal length, by two linear combinations of them.
/// `forms` maps a limb of each number to both combinations. In each combination, the absolute
/// values of the coefficients must add up to at most 7, so that the result fits an `i64`.
///
/// `carries` are added to the lowest limbs of the results. Returns the carries out of their top
/// limbs.
#[inline(always)]
pub fn combine<R: Radix>(
    pair: [&mut [u64]; 2],
    forms: impl Fn(i64, i64) -> [i64; 2],
    carries: [i64; 2],
) -> [i64; 2] {
    linear::combine(R::LIMB, pair, forms, carries)
}

/// Replaces `x` and `y` by two linear combinations of them, plus `addends`, in parallel if they are
/// long. `forms` maps a limb of each number to both combinations. In each combination, the absolute
/// values of the coefficients must add up to at most 7, so that the result fits an `i64`. No
/// operand or result may be negative.
pub fn combine_integers<R: Radix>(
    [x, y]: &mut [Int<R>; 2],
    forms: impl Fn(i64, i64) -> [i64; 2] + Sync,
    addends: [i64; 2],
) {
    let pass = |pair: [&mut [u64]; 2], carries| combine::<R>(pair, &forms, carries);
    combine_values(R::LIMB, [&mut x.value, &mut y.value], &pass, addends);
}

fn combine_values(base: Base, pair: [&mut Value; 2], pass: Pass, addends: [i64; 2]) {
    let len = pair[0].len().max(pair[1].len()) + 1;
    let [x, y] = pair;
    let [mut x_limbs, mut y_limbs] = [take(x), take(y)].map(|value| value.into_limbs(len));
    let task_count = threads::task_count(len);
    combine_in_parallel(
        base,
        [&mut x_limbs, &mut y_limbs],
        pass,
        addends,
        task_count,
    );
    (*x, *y) = (Value::new(false, x_limbs), Value::new(false, y_limbs));
}

/// A function that replaces two slices of limbs by two fixed linear combinations of them, as
/// [`combine`] does. It takes the slices and the carries into them, and returns the carries out.
type Pass<'a> = &'a (dyn Fn([&mut [u64]; 2], [i64; 2]) -> [i64; 2] + Sync);

fn combine_in_parallel(
    base: Base,
    [x, y]: [&mut [u64]; 2],
    pass: Pass,
    carries: [i64; 2],
    task_count: usize,
) -> [i64; 2] {
    if task_count == 1 {
        return pass([x, y], carries);
    }
    let half = x.len() / 2;
    let ((x_low, x_high), (y_low, y_high)) = (x.split_at_mut(half), y.split_at_mut(half));
    let (low, high) = threads::join(
        || combine_in_parallel(base, [x_low, y_low], pass, carries, task_count / 2),
        || combine_in_parallel(base, [x_high, y_high], pass, [0; 2], task_count / 2),
    );
    [
        high[0] + base.add_wide(x_high, low[0].into()),
        high[1] + base.add_wide(y_high, low[1].into()),
    ]
}
