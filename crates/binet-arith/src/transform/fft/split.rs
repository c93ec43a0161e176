//! The first step of an FFT product: splits limbs into signed digits (see `digits.rs`). It works on
//! one SIMD vector of limbs at a time, and finds the digits by exact arithmetic in doubles.

use super::column_blocks;
use super::complex::StoredComplex;
use super::digits::{BATCH, Layout, Segment, with_constant_digits};
use super::plan::Plan;
use crate::platform::simd::{Doubles, Line, array};

/// Splits each limb of the factor `limbs` into short signed digits, and writes them to `vectors` as
/// the FFT's input, padded with zeros. The factor must be shorter than `plan.limbs()`.
pub(super) fn split<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    limbs: &[u64],
    vectors: &mut [StoredComplex<W>],
) {
    column_blocks::for_each(plan, vectors, &|[vectors], column| {
        with_constant_digits!(plan, split_columns(d, plan, limbs, column * W, vectors))
    });
}

/// Splits limbs of the factor `limbs` into `K` digits each, to fill `vectors`: the part of the
/// FFT's input that starts at complex coefficient `at`. In an FFT of length M, coefficient j gets
/// the digits of limbs j and j + M.
#[inline(never)]
fn split_columns<const W: usize, D: Doubles<W>, const K: usize>(
    d: D,
    plan: Plan,
    limbs: &[u64],
    mut at: usize,
    vectors: &mut [StoredComplex<W>],
) {
    let mut columns = vectors.as_chunks_mut::<K>().0;
    d.enter(
        #[inline(always)]
        move || {
            while !columns.is_empty() {
                let batch = (plan.row_len - (at & (plan.row_len - 1))).min(BATCH);
                let chunk;
                (chunk, columns) = columns.split_at_mut(columns.len().min(batch / W));
                for half in 0..2 {
                    split_segment(d, plan, limbs, at + half * plan.limbs() / 2, chunk);
                }
                at += batch;
            }
        },
    );
}

/// Splits the limbs of `limbs` from index `at` on into `K` signed digits each, until `columns` is
/// full. Each element of `columns` receives the digits of `W` limbs, in its real parts or its
/// imaginary parts. The limbs must not straddle a multiple of `plan.row_len`, so that they lie in
/// one [`Segment`].
///
/// A limb above half its base becomes negative, and carries 1 into the next limb. That carry
/// depends on no other limb, so all the SIMD lanes can work at once.
#[inline(always)]
fn split_segment<const W: usize, D: Doubles<W>, const K: usize>(
    d: D,
    plan: Plan,
    limbs: &[u64],
    at: usize,
    columns: &mut [[StoredComplex<W>; K]],
) {
    let (layout, segment) = (Layout::of(plan), Segment::around(plan, at));
    let (part, sign) = (segment.part % 2, d.constant(segment.sign));
    let (filled, empty) = columns.split_at_mut(
        (limbs.len() + 1)
            .saturating_sub(at)
            .div_ceil(W)
            .min(columns.len()),
    );
    for vector in empty.as_flattened_mut() {
        vector[part] = [0; W];
    }
    let before = at.checked_sub(1).and_then(|before| limbs.get(before));
    let mut previous = layout
        .base
        .divide(d, d.halves(&[before.copied().unwrap_or(0); W])[0])
        .0;
    let weights: [_; K] = array(|t| segment.sign * layout.digits[t].weight.value);
    let mut padded = [0; W];
    for (i, column) in filled.iter_mut().enumerate() {
        let [high, low] = d.halves(line(&limbs[at + i * W..], &mut padded));
        let (carry, mut rest) = layout.base.divide(d, high);
        for t in (1..K).rev() {
            let digit;
            (digit, rest) = layout.digits[t].place.divide(d, rest);
            column[t][part] = d.store(d.product(digit, d.constant(weights[t])));
            // Once the top digit is removed, the rest of the limb fits a double exactly.
            if t == K - 1 {
                rest = d.sum(rest, low);
            }
        }
        column[0][part] = d.store(d.product(d.sum(rest, d.predecessors(previous, carry)), sign));
        previous = carry;
    }
}

/// Returns the first `W` elements of `limbs`. If there are fewer, it copies them to `padded`, fills
/// that up with zeros and returns it. Returning a reference lets the compiler use a single SIMD
/// load.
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
