//! Bostan and Mori's method, which computes one term of a recurrence by halving the index.
//!
//! Let P(x)/Q(x) be the generating function. It equals P(x)·Q(−x)/(Q(x)·Q(−x)), and this new
//! denominator has only even powers of x. As a polynomial in x² it is Graeffe's polynomial, whose
//! roots are the squares of Q's. So term n is term ⌊n/2⌋ of a generating function of the same
//! order, whose numerator is the even part of P(x)·Q(−x) if n is even, and the odd part otherwise.
//!
//! At a high order, the polynomials are packed into integers to be multiplied, with a *slot* of
//! digits for each coefficient (Kronecker substitution). Only every other coefficient of a product
//! is wanted. So the factors are evaluated at X and −X, where multiplying by X shifts by half a
//! slot (Harvey). A step then takes six transforms, each of k slots at order k.
//!
//! At a low order, each coefficient is computed directly, as a sum of products.

use super::series::Series;
use alloc::vec::Vec;
use binet_arith::internal::{Coefficients, Factor, MemoryEstimate, RingScratch, Run, Slots};
use binet_arith::{Int, JobError};
use core::mem::{swap, take};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The lowest order of a recurrence at which the numerator and the denominator of its generating
/// function are packed into integers, and unpacked, in parallel.
const PARALLEL_ORDER: usize = 1 << 13;

/// Returns the term at index `n` of the recurrence whose generating function is `series`, by Bostan
/// and Mori's method, which halves the index at each step.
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
        // `left` is the index after this step. Coefficients of higher powers cannot affect the
        // term, so they are dropped.
        let left = (bits - position <= u64::from(usize::BITS)).then(|| n >> (position + 1));
        let left = left.and_then(|left| left.to_usize()).unwrap_or(usize::MAX);
        let order = left.min(series.order() - 1) + 1;
        series = halve(ring, series, n.bit(position), order, run.silent())?;
    }
    Ok(series.numerator.swap_remove(0))
}

/// Returns the term at index `n` of the recurrence whose generating function is `series`, by
/// repeatedly halving the index. It is for low orders: polynomials are multiplied coefficient by
/// coefficient, in one buffer that every step reuses.
fn term_directly<K: Coefficients>(
    ring: &K,
    series: Series<K::Value>,
    n: &BigUint,
    scratch: &mut RingScratch<'_>,
) -> Result<K::Value, JobError> {
    let (order, q) = (series.order(), &series.denominator[..]);
    let mut lists = [&series.numerator[..], &series.numerator, q, q, q].concat();
    drop(series);
    // For residues that fit a word, loops of a constant length are several times as fast at the
    // lowest orders.
    match (order, const { size_of::<K::Value>() <= size_of::<u64>() }) {
        (3, true) => halve_directly(ring, &mut lists, 3, n, scratch),
        (4, true) => halve_directly(ring, &mut lists, 4, n, scratch),
        _ => halve_directly(ring, &mut lists, order, n, scratch),
    }
}

/// Returns coefficient `n` of the power series P(x)/Q(x), by halving `n` until it is 0 (Bostan and
/// Mori's method).
///
/// `lists` holds two copies of the polynomial P, of `order` coefficients each, and then three
/// copies of the polynomial Q, of `order + 1` each. All are overwritten: the extra copies are
/// working space for Q(−x) and for the next step's P and Q.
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

/// Sets `values[i]` to the coefficient of x^(`first` + 2i) in the product of the two polynomials
/// `factors`.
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

/// Estimates the memory for one step of Bostan and Mori's method, which halves the index of a term,
/// in addition to the generating function that the step works on. `limbs` is the length of that
/// function's denominator when it is packed into one integer.
pub(crate) fn step_memory(limbs: u128) -> MemoryEstimate {
    MemoryEstimate::limbs(2 * limbs) + MemoryEstimate::products(limbs, 4, 2)
}

/// Returns the generating function of the terms of `series` at odd indices if `odd` is set, and at
/// even indices otherwise. Its numerator is truncated to `order` coefficients, and its denominator
/// to `order + 1`.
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

/// Returns the polynomial whose roots are the squares of the roots of `denominator` (one step of
/// Graeffe's method). It is the denominator of the generating function of the terms at even
/// indices.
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

/// Evaluates the polynomial with the coefficients `values` at X and at −X, in that order, for a
/// Kronecker substitution. Multiplying by X shifts a number by `width`/2 places, which are bits if
/// `ring` is modulo a word, and limbs otherwise. `width` must be even.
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
