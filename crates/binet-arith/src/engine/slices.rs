//! Arithmetic on bare limbs, lowest first, for callers who keep numbers in memory of their own.

pub use crate::limbs::packing::{Halves, limbs_for_words, to_halves, unpack_halves};

use crate::int::{Int, Radix};
use crate::limbs::{Base, Value, linear};
use crate::mul;
use crate::platform::threads;
use core::mem::take;

/// The limbs of a number below the square of the base.
#[inline(always)]
pub fn two_limbs<R: Radix>(x: u128) -> [u64; 2] {
    R::LIMB.split(x, 0).into()
}

/// The limb and the floored quotient of `column + carry`, for |column| < 2^110 and |carry| < 2^62.
#[inline(always)]
pub fn carry<R: Radix>(column: i128, carry: i64) -> (u64, i64) {
    R::LIMB.carry(column, carry)
}

/// Writes x·y over `product`, which is zero and as long as both together. It is meant for numbers
/// that are too short to be worth allocating, watching or sharing between threads.
#[inline(always)]
pub fn write_product<R: Radix>(x: &[u64], y: &[u64], product: &mut [u64]) {
    mul::write(R::LIMB, x, y, product);
}

/// Adds a small number, where the sum is not negative and fits the limbs.
#[inline(always)]
pub fn add_small<R: Radix>(limbs: &mut [u64], addend: i8) {
    match limbs[0].checked_add_signed(addend.into()) {
        Some(lowest) if lowest < R::BASE => limbs[0] = lowest,
        _ => _ = R::LIMB.add_wide(limbs, addend.into()),
    }
}

/// Replaces two numbers of equal length by two linear forms in them plus the carries, and returns
/// the carries out of the top. The sizes of a form's coefficients add up to at most 7.
#[inline(always)]
pub fn combine<R: Radix>(
    pair: [&mut [u64]; 2],
    forms: impl Fn(i64, i64) -> [i64; 2],
    carries: [i64; 2],
) -> [i64; 2] {
    linear::combine(R::LIMB, pair, forms, carries)
}

/// [`combine`] for whole integers, shared between threads. No operand or result may be negative.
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
    let shares = threads::task_count(len);
    combine_in_parallel(base, [&mut x_limbs, &mut y_limbs], pass, addends, shares);
    (*x, *y) = (Value::new(false, x_limbs), Value::new(false, y_limbs));
}

type Pass<'a> = &'a (dyn Fn([&mut [u64]; 2], [i64; 2]) -> [i64; 2] + Sync);

fn combine_in_parallel(
    base: Base,
    [x, y]: [&mut [u64]; 2],
    pass: Pass,
    carries: [i64; 2],
    shares: usize,
) -> [i64; 2] {
    if shares == 1 {
        return pass([x, y], carries);
    }
    let half = x.len() / 2;
    let ((x_low, x_high), (y_low, y_high)) = (x.split_at_mut(half), y.split_at_mut(half));
    let (low, high) = threads::join(
        || combine_in_parallel(base, [x_low, y_low], pass, carries, shares / 2),
        || combine_in_parallel(base, [x_high, y_high], pass, [0; 2], shares / 2),
    );
    [
        high[0] + base.add_wide(x_high, low[0].into()),
        high[1] + base.add_wide(y_high, low[1].into()),
    ]
}
