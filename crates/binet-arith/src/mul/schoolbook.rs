//! Sums of short products, column by column. Limbs have four bits to spare, so a column is added
//! up with no carries and divided by the base once.

use super::Product;
use crate::limbs::{Base, Value};
use crate::platform::buffer;

/// So many products of two limbs fit a `u128`.
const LONGEST_COLUMN: usize = 255;

pub(super) fn sum(base: Base, products: &[Product]) -> Value {
    match base {
        Base::Binary => sum_in(Base::Binary, products),
        Base::Decimal => sum_in(Base::Decimal, products),
    }
}

#[inline(always)]
fn sum_in(base: Base, products: &[Product]) -> Value {
    assert!(
        products
            .iter()
            .all(|product| product.shorter() <= LONGEST_COLUMN)
    );
    let columns = products
        .iter()
        .map(|product| product.coefficients())
        .max()
        .unwrap_or(0);
    // Signs count relative to the first product's, so a lone product never needs a complement.
    let flipped = products
        .first()
        .is_some_and(|product| product.is_negative());
    // A column's bits from the 100th up are too many for `carry`; 2^100 is two limbs.
    let limb = i128::from(base.value());
    let (high, low) = ((1 << 100) / limb, (1 << 100) % limb);

    let mut limbs = buffer::with_capacity(columns + 3);
    let (mut carry, mut previous_top) = (0, 0);
    for k in 0..columns {
        let (mut top, mut bottom) = (0, 0);
        for product in products {
            let column = column(product.0.limbs, product.1.limbs, k);
            let parts = ((column >> 100) as i64, (column % (1 << 100)) as i128);
            (top, bottom) = match product.is_negative() == flipped {
                true => (top + parts.0, bottom + parts.1),
                false => (top - parts.0, bottom - parts.1),
            };
        }
        let limb;
        (limb, carry) = base.carry(
            bottom + i128::from(top) * low + i128::from(previous_top) * high,
            carry,
        );
        limbs.push(limb);
        previous_top = top;
    }
    limbs.extend([0; 2]);
    let spill = i128::from(carry) + i128::from(previous_top) * high;
    let wrapped = base.add_wide(&mut limbs[columns..], spill) < 0;
    Value::from_complement(base, limbs, wrapped).negated_if(flipped)
}

/// The sum of x(i)·y(k − i).
#[inline(always)]
fn column(x: &[u64], y: &[u64], k: usize) -> u128 {
    let (start, end) = ((k + 1).saturating_sub(y.len()), x.len().min(k + 1));
    if start >= end {
        return 0;
    }
    let is_square = core::ptr::eq(x, y);
    let (x, y) = (&x[start..end], &y[k + 1 - end..k + 1 - start]);
    if !is_square {
        return reversed_dot(x, y);
    }
    // A square's column reads the same from both ends.
    let half = x.len() / 2;
    let middle = if x.len() % 2 == 1 {
        wide(x[half], x[half])
    } else {
        0
    };
    2 * reversed_dot(&x[..half], &x[x.len() - half..]) + middle
}

#[inline(always)]
fn reversed_dot(x: &[u64], y: &[u64]) -> u128 {
    x.iter()
        .zip(y.iter().rev())
        .map(|(&x, &y)| wide(x, y))
        .sum()
}

#[inline(always)]
fn wide(x: u64, y: u64) -> u128 {
    u128::from(x) * u128::from(y)
}
