//! From coefficients to limbs: rounding and carries, in exact doubles until the last borrow.

use super::complex::Point;
use super::digits::{BATCH, Layout, Stretch, Unit, with_constant_digits};
use super::plan::Plan;
use crate::platform::simd::{Doubles, Line, array};
use crate::platform::threads;

/// Rounds the coefficients and carries them into `limbs`. Where those are whole vectors, it returns
/// what spills over their top.
pub(super) fn join<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    points: &[Point<W>],
    limbs: &mut [u64],
) -> i64 {
    join_shares(d, plan, points, 0, limbs, threads::task_count(plan.limbs()))
}

fn join_shares<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    points: &[Point<W>],
    start: usize,
    limbs: &mut [u64],
    shares: usize,
) -> i64 {
    if shares == 1 {
        return with_constant_digits!(plan, join_piece(d, plan, points, start, limbs));
    }
    let half = limbs.len() / 2 / W * W;
    let (low, high) = limbs.split_at_mut(half);
    let spills = threads::join(
        || join_shares(d, plan, points, start, low, shares / 2),
        || join_shares(d, plan, points, start + half, high, shares / 2),
    );
    spills.1 + plan.base.add_wide(high, spills.0.into())
}

/// For the limbs from the `at`-th on.
#[inline(never)]
fn join_piece<const W: usize, D: Doubles<W>, const K: usize>(
    d: D,
    plan: Plan,
    points: &[Point<W>],
    mut at: usize,
    mut limbs: &mut [u64],
) -> i64 {
    let (layout, columns) = (Layout::of(plan), points.as_chunks::<K>().0);
    let (base, per_point) = (plan.base.value() as i64, 2.0 / plan.limbs() as f64);
    d.enter(
        #[inline(always)]
        move || {
            let (mut carries, mut borrow) = (d.constant(0.0), 0);
            while !limbs.is_empty() {
                let (stretch, offset) = (Stretch::around(plan, at), at & (plan.row - 1));
                let scales = array(|t| stretch.sign * per_point * layout.digits[t].weight.inverse);
                let batch;
                (batch, limbs) = limbs.split_at_mut(limbs.len().min(plan.row - offset).min(BATCH));
                let columns = &columns[(stretch.row * plan.row + offset) / W..];
                for (line, column) in batch.chunks_mut(W).zip(columns) {
                    let words =
                        signed_limbs(d, layout, column, stretch.part % 2, &scales, &mut carries);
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

/// One part of a column as limbs of little more than half the base in size. Each takes the carry of
/// the one before, and `carries` holds those of the last call.
#[inline(always)]
fn signed_limbs<const W: usize, D: Doubles<W>, const K: usize>(
    d: D,
    layout: &Layout,
    column: &[Point<W>; K],
    part: usize,
    scales: &[f64; K],
    carries: &mut D::Vector,
) -> Line<W> {
    const WORD_HALF: Unit = Unit::new((1u64 << 32) as f64);
    let coefficient = d.nearest_product(d.load(&column[0][part]), d.constant(scales[0]));
    // The digits become balanced again. All but the top one fit a double together.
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
