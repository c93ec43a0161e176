//! Linear-time arithmetic on unsigned numbers that are slices of limbs, lowest limb first.

use super::Base;

/// Adds `y` to `x`, and returns whether there is a carry out of the top limb of `x`. `y` must be no
/// longer than `x`.
pub(crate) fn add(base: Base, x: &mut [u64], y: &[u64]) -> bool {
    let limit = base.value() as i64;
    let (low, high) = x.split_at_mut(y.len());
    // `no_carry` is the carry minus 1, so it is −1 or 0 and also serves as a mask. The dependency
    // from one limb to the next is then only two instructions long.
    let mut no_carry = -1;
    for (x, &y) in low.iter_mut().zip(y) {
        let excess = (*x + y) as i64 - (limit - 1) + no_carry;
        no_carry = excess >> 63;
        *x = (excess + (limit & no_carry)) as u64;
    }
    base.add_wide(high, (no_carry + 1).into()) != 0
}

/// Subtracts `y` from `x`, and returns whether there is a borrow out of the top limb of `x`. `y`
/// must be no longer than `x`.
pub(crate) fn sub(base: Base, x: &mut [u64], y: &[u64]) -> bool {
    let limit = base.value() as i64;
    let (low, high) = x.split_at_mut(y.len());
    let mut borrow = 0;
    for (x, &y) in low.iter_mut().zip(y) {
        let difference = *x as i64 - y as i64 + borrow;
        borrow = difference >> 63;
        *x = (difference + (limit & borrow)) as u64;
    }
    base.add_wide(high, borrow.into()) != 0
}

/// Replaces `x`, which must not be zero, by its complement `base`^`x.len()` − `x`.
pub(super) fn complement(base: Base, x: &mut [u64]) {
    let largest = base.value() - 1;
    for limb in x.iter_mut() {
        *limb = largest - *limb;
    }
    base.add_wide(x, 1);
}

/// Replaces `x` by `x·factor + addend`, and returns the limb that is carried out of the top.
/// `factor` and `addend` must be below `base`.
pub(super) fn mul_add(base: Base, x: &mut [u64], factor: u64, addend: u64) -> u64 {
    #[inline(always)]
    fn pass(base: Base, x: &mut [u64], factor: u64, addend: u64) -> u64 {
        // `Base::carry` takes columns below 2^110, so a large factor is split at root = √BASE, as
        // factor = high·root + low. With limb = top·root + bottom, limb·high·root is
        // bottom·high·root in this column plus top·high in the next.
        let root = base.sqrt();
        let mut carry = addend as i64;
        if factor < 1 << 49 {
            for limb in x {
                (*limb, carry) = base.carry(i128::from(*limb) * i128::from(factor), carry);
            }
            return carry as u64;
        }
        let (high, low) = (factor / root, factor % root);
        for limb in x {
            let (top, bottom) = (*limb / root, *limb % root);
            let column = i128::from(*limb) * i128::from(low)
                + i128::from(bottom * high) * i128::from(root)
                + i128::from(carry);
            (*limb, carry) = base.carry(column, 0);
            carry += (top * high) as i64;
        }
        carry as u64
    }
    match base {
        Base::Binary => pass(Base::Binary, x, factor, addend),
        Base::Decimal => pass(Base::Decimal, x, factor, addend),
    }
}

/// Replaces the numbers `x` and `y` by two linear combinations of them, in one pass. `forms` maps a
/// limb of `x` and a limb of `y` to both combinations. In each combination, the absolute values of
/// the coefficients must add up to at most 7, so that the result fits an `i64`.
///
/// `carries` are added to the lowest limbs of the results. Returns the carries out of their top
/// limbs.
#[inline(always)]
pub(crate) fn combine(
    base: Base,
    [x, y]: [&mut [u64]; 2],
    forms: impl Fn(i64, i64) -> [i64; 2],
    mut carries: [i64; 2],
) -> [i64; 2] {
    for (x, y) in x.iter_mut().zip(y) {
        let [first, second] = forms(x.cast_signed(), y.cast_signed());
        (*x, carries[0]) = base.carry_word(first, carries[0]);
        (*y, carries[1]) = base.carry_word(second, carries[1]);
    }
    carries
}

/// Divides `x` by `divisor` in place, and returns the remainder.
pub(super) fn div_rem(base: Base, x: &mut [u64], divisor: u64) -> u64 {
    if divisor == 2 {
        return halve(base, x);
    }
    let mut remainder = 0;
    for limb in x.iter_mut().rev() {
        (*limb, remainder) = divide_step(base, remainder, *limb, divisor);
    }
    remainder
}

pub(super) fn rem(base: Base, x: &[u64], divisor: u64) -> u64 {
    if base.value().is_multiple_of(divisor) {
        return x.first().map_or(0, |lowest| lowest % divisor);
    }
    x.iter().rev().fold(0, |remainder, &limb| {
        divide_step(base, remainder, limb, divisor).1
    })
}

fn divide_step(base: Base, remainder: u64, limb: u64, divisor: u64) -> (u64, u64) {
    let dividend = u128::from(remainder) * u128::from(base.value()) + u128::from(limb);
    let quotient = (dividend / u128::from(divisor)) as u64;
    (
        quotient,
        (dividend as u64).wrapping_sub(quotient.wrapping_mul(divisor)),
    )
}

/// Divides `x` by 2 in place, and returns the remainder. `base` is even, so each limb of the result
/// depends on only two limbs of `x`.
fn halve(base: Base, x: &mut [u64]) -> u64 {
    let (half, remainder) = (base.value() / 2, x.first().map_or(0, |lowest| lowest % 2));
    for i in 1..x.len() {
        x[i - 1] = x[i - 1] / 2 + (half & (x[i] % 2).wrapping_neg());
    }
    if let Some(top) = x.last_mut() {
        *top /= 2;
    }
    remainder
}
