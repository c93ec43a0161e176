//! One term by halving the index (Bostan and Mori).
//!
//! P(x)/Q(x) = P(x)·Q(−x)/(Q(x)·Q(−x)), whose denominator is even: Graeffe's polynomial, with the
//! squares of Q's roots. So term n is term ⌊n/2⌋ of a series of the same order, whose numerator is
//! the even or the odd part of P(x)·Q(−x).
//!
//! Those parts need a slot only at every other power of x. So the factors are taken at ±X, where X
//! is half a slot (Harvey), and a step is six transforms of as many slots as the order. At a low
//! order each coefficient is one sum of products instead.

use super::series::Series;
use alloc::vec::Vec;
use binet_arith::internal::{Coefficients, Factor, MemoryEstimate, RingScratch, Run, Slots};
use binet_arith::{Int, JobError};
use core::mem::{swap, take};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// From this order, the two polynomials are packed and unpacked side by side.
const PARALLEL_ORDER: usize = 1 << 13;

/// Term n of the series.
pub(crate) fn term<K: Coefficients>(
    ring: &K,
    mut series: Series<K::Value>,
    n: &BigUint,
    run: Run<'_>,
) -> Result<K::Value, JobError> {
    if ring.is_direct(series.order()) {
        return term_directly(ring, series, n, &mut RingScratch::new(run));
    }
    let bits = n.bits();
    for position in 0..bits {
        run.report(position as f64 / bits as f64)?;
        // Coefficients beyond what is left of the index play no part.
        let left = (bits - position <= u64::from(usize::BITS)).then(|| n >> (position + 1));
        let left = left.and_then(|left| left.to_usize()).unwrap_or(usize::MAX);
        let order = left.min(series.order() - 1) + 1;
        series = halve(ring, series, n.bit(position), order, run.silent())?;
    }
    Ok(series.numerator.swap_remove(0))
}

/// Term n of a series of low order, with no slots, and in lists that every step reuses.
fn term_directly<K: Coefficients>(
    ring: &K,
    series: Series<K::Value>,
    n: &BigUint,
    scratch: &mut RingScratch<'_>,
) -> Result<K::Value, JobError> {
    let (order, q) = (series.order(), &series.denominator[..]);
    let mut lists = [&series.numerator[..], &series.numerator, q, q, q].concat();
    drop(series);
    // At the lowest orders in words, loops of a known length are several times as fast.
    match (order, const { size_of::<K::Value>() <= size_of::<u64>() }) {
        (3, true) => halve_directly(ring, &mut lists, 3, n, scratch),
        (4, true) => halve_directly(ring, &mut lists, 4, n, scratch),
        _ => halve_directly(ring, &mut lists, order, n, scratch),
    }
}

/// All the steps, in lists that hold P twice and then Q three times.
#[inline(always)]
fn halve_directly<K: Coefficients>(
    ring: &K,
    lists: &mut [K::Value],
    order: usize,
    n: &BigUint,
    scratch: &mut RingScratch<'_>,
) -> Result<K::Value, JobError> {
    let (numerators, denominators) = lists[..5 * order + 3].split_at_mut(2 * order);
    let (mut p, mut next_p) = numerators.split_at_mut(order);
    let (q_minus, denominators) = denominators.split_at_mut(order + 1);
    let (mut q, mut next_q) = denominators.split_at_mut(order + 1);
    let bits = n.bits();
    for position in 0..bits {
        scratch.run.report(position as f64 / bits as f64)?;
        // The first coefficient of Q stays 1.
        for i in 1..order + 1 {
            q_minus[i].clone_from(&q[i]);
            if i % 2 == 1 {
                ring.negate(&mut q_minus[i]);
            }
        }
        match n.bit(position) {
            false => every_other(ring, next_p, [p, q_minus], 0, scratch),
            true => every_other(ring, next_p, [p, q_minus], 1, scratch),
        }?;
        every_other(ring, &mut next_q[1..], [q, q_minus], 2, scratch)?;
        swap(&mut p, &mut next_p);
        swap(&mut q, &mut next_q);
    }
    Ok(take(&mut p[0]))
}

/// Sets the values to every other coefficient of a product, from the place `first` on.
#[inline(always)]
fn every_other<K: Coefficients>(
    ring: &K,
    values: &mut [K::Value],
    factors: [&[K::Value]; 2],
    first: usize,
    scratch: &mut RingScratch<'_>,
) -> Result<(), JobError> {
    for (i, value) in values.iter_mut().enumerate() {
        ring.set_coefficient(value, factors, first + 2 * i, scratch)?;
    }
    Ok(())
}

/// What a step needs beside its polynomials, if the denominator fills slots of `limbs` limbs in all.
pub(crate) fn step_memory(limbs: u128) -> MemoryEstimate {
    MemoryEstimate::limbs(2 * limbs) + MemoryEstimate::products(limbs, 4, 2)
}

/// The series of the terms at even or at odd indices, cut to `order`.
fn halve<K: Coefficients>(
    ring: &K,
    series: Series<K::Value>,
    odd: bool,
    order: usize,
    run: Run<'_>,
) -> Result<Series<K::Value>, JobError> {
    let Series {
        numerator: p,
        denominator: q,
    } = series;
    let width = ring
        .width(&p, &q)
        .max(ring.width(&q, &q))
        .next_multiple_of(2);
    let in_parallel = order >= PARALLEL_ORDER;
    let [twice_numerator, denominator] = {
        let [[p_plus, p_minus], [q_plus, q_minus]] =
            run.halves(in_parallel, [&p, &q], |values, _| {
                Ok(at_both_signs(ring, values, width))
            })?;
        drop((p, q));
        let p_minus = if odd { -p_minus } else { p_minus };
        let [p_plus, p_minus, q_plus, q_minus] =
            [&p_plus, &p_minus, &q_plus, &q_minus].map(Factor::new);
        run.sums([
            &[(&p_plus, &q_minus), (&p_minus, &q_plus)],
            &[(&q_plus, &q_minus)],
        ])?
    };
    let offset = if odd { width / 2 } else { 0 };
    let (numerator, slots) = (twice_numerator / Int::from(2), Slots { offset, width });
    let packed = [
        (&numerator, slots, order),
        (&denominator, Slots::of_width(width), order + 1),
    ];
    let [numerator, denominator] =
        run.halves(in_parallel, packed, |(integer, slots, len), run| {
            ring.unpack(integer, slots, 0..len, run)
        })?;
    Ok(Series {
        numerator,
        denominator,
    })
}

/// The denominator of the terms at even indices.
pub(crate) fn with_squared_roots<K: Coefficients>(
    ring: &K,
    denominator: &[K::Value],
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    let width = ring.width(denominator, denominator).next_multiple_of(2);
    let [plus, minus] = at_both_signs(ring, denominator, width);
    ring.unpack(
        &run.mul(&plus, &minus)?,
        Slots::of_width(width),
        0..denominator.len(),
        run,
    )
}

/// The values at X and −X, where X² is a slot of this even width.
fn at_both_signs<K: Coefficients>(ring: &K, values: &[K::Value], width: u64) -> [Int<K::Radix>; 2] {
    let even = ring.pack(values.iter().step_by(2), Slots::of_width(width));
    let odd = ring.pack(
        values[1..].iter().step_by(2),
        Slots {
            offset: width / 2,
            width,
        },
    );
    [&even + &odd, even - odd]
}
