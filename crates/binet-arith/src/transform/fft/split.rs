//! From limbs to balanced digits, a vector of limbs at a time and all in exact doubles.

use super::column_blocks;
use super::complex::Point;
use super::digits::{BATCH, Layout, Stretch, with_constant_digits};
use super::plan::Plan;
use crate::platform::simd::{Doubles, Line, array};

/// Fills the polynomial with a factor that is shorter than the plan.
pub(super) fn split<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    limbs: &[u64],
    points: &mut [Point<W>],
) {
    column_blocks::for_each(plan, points, &|[points], column| {
        with_constant_digits!(plan, split_columns(d, plan, limbs, column * W, points))
    });
}

/// For the columns from that of limb `at` on.
#[inline(never)]
fn split_columns<const W: usize, D: Doubles<W>, const K: usize>(
    d: D,
    plan: Plan,
    limbs: &[u64],
    mut at: usize,
    points: &mut [Point<W>],
) {
    let mut columns = points.as_chunks_mut::<K>().0;
    d.enter(
        #[inline(always)]
        move || {
            while !columns.is_empty() {
                let batch = (plan.row - (at & (plan.row - 1))).min(BATCH);
                let piece;
                (piece, columns) = columns.split_at_mut(columns.len().min(batch / W));
                for half in 0..2 {
                    split_stretch(d, plan, limbs, at + half * plan.limbs() / 2, piece);
                }
                at += batch;
            }
        },
    );
}

/// A limb above half the base carries into the next, but no digit waits for another limb's.
#[inline(always)]
fn split_stretch<const W: usize, D: Doubles<W>, const K: usize>(
    d: D,
    plan: Plan,
    limbs: &[u64],
    at: usize,
    columns: &mut [[Point<W>; K]],
) {
    let (layout, stretch) = (Layout::of(plan), Stretch::around(plan, at));
    let (part, sign) = (stretch.part % 2, d.constant(stretch.sign));
    let (filled, empty) = columns.split_at_mut(
        (limbs.len() + 1)
            .saturating_sub(at)
            .div_ceil(W)
            .min(columns.len()),
    );
    for point in empty.as_flattened_mut() {
        point[part] = [0; W];
    }
    let before = at.checked_sub(1).and_then(|before| limbs.get(before));
    let mut previous = layout
        .base
        .divide(d, d.halves(&[before.copied().unwrap_or(0); W])[0])
        .0;
    let weights: [_; K] = array(|t| stretch.sign * layout.digits[t].weight.value);
    let mut padded = [0; W];
    for (i, column) in filled.iter_mut().enumerate() {
        let [high, low] = d.halves(line(&limbs[at + i * W..], &mut padded));
        let (carry, mut rest) = layout.base.divide(d, high);
        for t in (1..K).rev() {
            let digit;
            (digit, rest) = layout.digits[t].place.divide(d, rest);
            column[t][part] = d.store(d.product(digit, d.constant(weights[t])));
            // Without the top digit, all the rest fits a double.
            if t == K - 1 {
                rest = d.sum(rest, low);
            }
        }
        column[0][part] = d.store(d.product(d.sum(rest, d.predecessors(previous, carry)), sign));
        previous = carry;
    }
}

/// The first `W` limbs, or the last few with zeros after them. A reference keeps the load in one piece.
#[inline(always)]
fn line<'a, const W: usize>(limbs: &'a [u64], padded: &'a mut Line<W>) -> &'a Line<W> {
    match limbs.first_chunk() {
        Some(line) => line,
        None => {
            *padded = array(|i| limbs.get(i).copied().unwrap_or(0));
            padded
        }
    }
}
