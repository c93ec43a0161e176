//! The last step of an FFT product: rounds the coefficients to integers, and propagates the carries
//! to get limbs. The carries are computed exactly in doubles. Only a final pass, which resolves the
//! borrows of negative limbs, uses integers.

use super::complex::StoredComplex;
use super::digits::{BATCH, Layout, Segment, Unit, with_constant_digits};
use super::plan::Plan;
use crate::platform::simd::{Doubles, Line, array};
use crate::platform::threads;

/// Converts the output of the inverse FFT in `vectors` to `limbs`, by rounding each coefficient and
/// propagating the carries. Returns the signed carry out of the top limb, which is valid only if
/// the length of `limbs` is a multiple of `W`.
pub(super) fn join<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    vectors: &[StoredComplex<W>],
    limbs: &mut [u64],
) -> i64 {
    join_tasks(
        d,
        plan,
        vectors,
        0,
        limbs,
        threads::task_count(plan.limbs()),
    )
}

/// Rounds the inverse FFT's output `vectors` and propagates the carries, in up to `tasks` parallel
/// tasks. It fills `limbs` with the product's limbs from index `start` on, and returns the signed
/// carry out of the top of `limbs`.
fn join_tasks<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    vectors: &[StoredComplex<W>],
    start: usize,
    limbs: &mut [u64],
    tasks: usize,
) -> i64 {
    if tasks == 1 {
        return with_constant_digits!(plan, join_chunk(d, plan, vectors, start, limbs));
    }
    let half = limbs.len() / 2 / W * W;
    let (low, high) = limbs.split_at_mut(half);
    let spills = threads::join(
        || join_tasks(d, plan, vectors, start, low, tasks / 2),
        || join_tasks(d, plan, vectors, start + half, high, tasks / 2),
    );
    spills.1 + plan.base.add_wide(high, spills.0.into())
}

/// Rounds the inverse FFT's output `vectors` and propagates the carries, on one thread. It fills
/// `limbs` with the product's limbs from index `at` on, with no carry coming in, and returns the
/// signed carry out of the top of `limbs`. `K` is the number of digits per limb.
#[inline(never)]
fn join_chunk<const W: usize, D: Doubles<W>, const K: usize>(
    d: D,
    plan: Plan,
    vectors: &[StoredComplex<W>],
    mut at: usize,
    mut limbs: &mut [u64],
) -> i64 {
    let (layout, columns) = (Layout::of(plan), vectors.as_chunks::<K>().0);
    let (base, per_point) = (plan.base.value() as i64, 2.0 / plan.limbs() as f64);
    d.enter(
        #[inline(always)]
        move || {
            let (mut carries, mut borrow) = (d.constant(0.0), 0);
            while !limbs.is_empty() {
                let (segment, offset) = (Segment::around(plan, at), at & (plan.row_len - 1));
                let scales = array(|t| segment.sign * per_point * layout.digits[t].weight.inverse);
                let batch;
                (batch, limbs) =
                    limbs.split_at_mut(limbs.len().min(plan.row_len - offset).min(BATCH));
                let columns = &columns[(segment.row * plan.row_len + offset) / W..];
                for (line, column) in batch.chunks_mut(W).zip(columns) {
                    let words =
                        signed_limbs(d, layout, column, segment.part % 2, &scales, &mut carries);
                    match line.first_chunk_mut() {
                        Some(line) => *line = words,
                        None => line
                            .iter_mut()
                            .zip(words)
                            .for_each(|(limb, word)| *limb = word),
                    }
                }
                for limb in &mut *batch {
                    let signed = limb.cast_signed() + borrow;
                    borrow = signed >> 63;
                    *limb = (signed + (base & borrow)).cast_unsigned();
                }
                at += batch.len();
            }
            d.words(d.constant(0.0), carries)[W - 1].cast_signed() + borrow
        },
    )
}

/// Converts inverse FFT output to `W` consecutive signed limbs, in two's complement. Each is at
/// most slightly more than half the base of a limb in absolute value.
///
/// `column` has one vector for each of the `K` digits into which a limb is split, and `part`
/// selects their real (0) or imaginary (1) parts. Each digit is multiplied by its entry in
/// `scales`, and rounded. Each limb receives the carry out of the limb below it, and `carries`
/// passes the carries from one call to the next.
#[inline(always)]
fn signed_limbs<const W: usize, D: Doubles<W>, const K: usize>(
    d: D,
    layout: &Layout,
    column: &[StoredComplex<W>; K],
    part: usize,
    scales: &[f64; K],
    carries: &mut D::Vector,
) -> Line<W> {
    const WORD_HALF: Unit = Unit::new((1u64 << 32) as f64);
    let coefficient = d.nearest_product(d.load(&column[0][part]), d.constant(scales[0]));
    // Carry between the digits, so that each is at most half its radix in absolute value. All but
    // the top digit then fit one double together.
    let (mut carry, mut rest) = layout.digits[0].size.divide(d, coefficient);
    let mut top = rest;
    for t in 1..K {
        let coefficient = d.nearest_product(d.load(&column[t][part]), d.constant(scales[t]));
        (carry, top) = layout.digits[t].size.divide(d, d.sum(coefficient, carry));
        if t < K - 1 {
            rest = d.mul_add(top, d.constant(layout.digits[t].place.value), rest);
        }
    }
    let (high, low) = WORD_HALF.divide(
        d,
        d.product(top, d.constant(layout.digits[K - 1].place.value)),
    );
    let incoming = d.predecessors(core::mem::replace(carries, carry), carry);
    d.words(high, d.sum(low, d.sum(rest, incoming)))
}
