//! The first pass of the forward number-theoretic transform. It reduces a factor's limbs modulo a
//! prime, views them as a matrix stored row by row, and does the butterflies that combine different
//! rows. It works on one *tile* (range of columns) at a time.

use super::butterfly::Modular;
use super::lanes::Lanes;
use super::passes::{FORWARD, Passes, Tile};
use super::plan::Plan;
use super::quarters::{lines, quarters, store4, twiddles_of, zip4};
use super::tiles::Tiling;
use crate::platform::{simd::Line, threads};
use alloc::vec;
use core::slice::Iter;

/// The SIMD arithmetic of the forward transform's first pass, which reduces a factor's limbs modulo
/// a prime and does the first butterflies. It is used as a trait object, so that the code around it
/// is compiled once and not for each SIMD type.
pub(super) trait FirstPass: Sync {
    /// Fills `tile`, a range of columns of a matrix of coefficients, with the residues of the limbs
    /// in `factor`, and does the forward butterflies that combine its rows. The number of rows must
    /// be a power of two. Only the first `wanted` rows are valid afterwards.
    fn transform(&self, tile: Tile, wanted: usize, factor: TileLimbs);
}

/// Starts the forward transform of the factor `limbs`: reduces the limbs modulo the prime of
/// `pass`, does the first levels of butterflies, and writes the result to `polynomial`. Each row of
/// `plan.row_len` consecutive coefficients can then be transformed on its own.
pub(super) fn forward(pass: &dyn FirstPass, plan: Plan, limbs: &[u64], polynomial: &mut [u64]) {
    let tiling = Tiling::new(plan);
    let (whole, rest) = limbs.split_at(limbs.len() - limbs.len() % tiling.width);
    let mut ends = vec![0; 2 * tiling.width];
    ends[..rest.len()].copy_from_slice(rest);
    let (last, zeros) = ends.split_at(tiling.width);
    let column_blocks = tiling.cut(polynomial.chunks_mut(plan.row_len).collect());
    threads::for_each(plan.coefficients(), column_blocks, |tiles| {
        let mut padding = tiling.padding();
        for (mut tile, column) in tiles {
            tile.extend(padding.chunks_mut(tiling.width));
            let factor = TileLimbs {
                whole,
                last,
                zeros,
                column,
                row_len: plan.row_len,
            };
            pass.transform(&mut tile, plan.rows, factor);
        }
    });
}

/// A view of a factor's limbs as a matrix that is stored row by row and padded with zeros. The view
/// shows only one *tile*, which is a range of adjacent columns.
#[derive(Clone, Copy)]
pub(super) struct TileLimbs<'a> {
    /// The limbs of the factor that is being transformed, as far as they fill whole chunks. The
    /// transform treats the limbs as the rows of a matrix, and reads each row one chunk of adjacent
    /// columns at a time.
    whole: &'a [u64],
    /// The factor's final, incomplete chunk of limbs, padded with zeros. A chunk is as long as the
    /// range of columns that this view of the limbs shows.
    last: &'a [u64],
    zeros: &'a [u64],
    column: usize,
    /// The number of limbs in each row, when the factor's limbs are seen as a matrix.
    row_len: usize,
}

impl<'a> TileLimbs<'a> {
    /// Returns the limbs in row `row` and in this view's range of columns, when a factor's limbs
    /// are seen as a matrix. Returns `None` if they start beyond the end of the factor.
    fn get(&self, row: usize) -> Option<&'a [u64]> {
        let start = row * self.row_len + self.column;
        let last = (start == self.whole.len()).then_some(self.last);
        self.whole.get(start..start + self.last.len()).or(last)
    }

    #[inline(always)]
    fn lines<const W: usize>(&self, row: usize) -> Iter<'a, Line<W>> {
        self.get(row).unwrap_or(self.zeros).as_chunks().0.iter()
    }
}

impl<const W: usize, L: Lanes<W>> FirstPass for Passes<W, L> {
    fn transform(&self, tile: Tile, wanted: usize, factor: TileLimbs) {
        self.first_levels(tile, factor);
        let quarter = tile.len() / 4;
        for (number, rows) in tile.chunks_mut(quarter).enumerate() {
            self.truncated_forward(rows, number, wanted.saturating_sub(number * quarter));
        }
    }
}

impl<const W: usize, L: Lanes<W>> Passes<W, L> {
    /// Reduces the limbs in `factor` modulo the prime of `self.field`, applies the first radix-4
    /// butterflies of the forward transform, and writes the results to `rows`.
    fn first_levels(&self, rows: Tile, factor: TileLimbs) {
        let (lanes, field, quarter) = (self.lanes, self.field, rows.len() / 4);
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let twiddles @ [_, _, fourth_root] = twiddles_of(m, &field.forward_roots.groups, 0);
                for (i, ((a, b), (c, d))) in quarters(rows).enumerate() {
                    let outputs = zip4([lines(a), lines(b), lines(c), lines(d)]);
                    let limbs = |k: usize| factor.lines(i + k * quarter);
                    let low = limbs(0).zip(limbs(1));
                    // The upper half of the input is nearly always zero padding, which saves three
                    // multiplications.
                    if factor.get(i + 2 * quarter).is_none() {
                        for (((p, q), (r, s)), (a, b)) in outputs.zip(low) {
                            let (a, b) = (m.residues(a), m.residues(b));
                            let turned = m.mul_twiddle(b, fourth_root);
                            let y = [m.add(a, b), m.sub(a, b), m.add(a, turned), m.sub(a, turned)];
                            store4(lanes, [p, q, r, s], y);
                        }
                        continue;
                    }
                    let high = limbs(2).zip(limbs(3));
                    for (((p, q), (r, s)), ((a, b), (c, d))) in outputs.zip(low.zip(high)) {
                        let x = [m.residues(a), m.residues(b), m.residues(c), m.residues(d)];
                        store4(lanes, [p, q, r, s], m.radix4::<FORWARD>(x, twiddles));
                    }
                }
            },
        );
    }
}
