//! The first pass of a transform, which reads limbs and writes rows.

use super::butterfly::Modular;
use super::lanes::Lanes;
use super::passes::{FORWARD, Passes, Tile};
use super::plan::Plan;
use super::quarters::{lines, quarters, store4, twiddles_of, zip4};
use super::tiles::Tiling;
use crate::platform::{simd::Line, threads};
use alloc::vec;
use core::slice::Iter;

/// The arithmetic of the pass, as a trait object so that the rest is compiled once.
pub(super) trait FirstPass: Sync {
    /// Sets the first `wanted` rows of a tile that has all the tree's.
    fn transform(&self, tile: Tile, wanted: usize, factor: Pieces);
}

/// Sets the rows of `polynomial` from the limbs of a factor.
pub(super) fn forward(pass: &dyn FirstPass, plan: Plan, limbs: &[u64], polynomial: &mut [u64]) {
    let tiling = Tiling::new(plan);
    let (whole, rest) = limbs.split_at(limbs.len() - limbs.len() % tiling.width);
    let mut ends = vec![0; 2 * tiling.width];
    ends[..rest.len()].copy_from_slice(rest);
    let (last, zeros) = ends.split_at(tiling.width);
    let column_blocks = tiling.cut(polynomial.chunks_mut(plan.row).collect());
    threads::for_each(plan.coefficients(), column_blocks, |tiles| {
        let mut padding = tiling.padding();
        for (mut tile, column) in tiles {
            tile.extend(padding.chunks_mut(tiling.width));
            let factor = Pieces {
                whole,
                last,
                zeros,
                column,
                row: plan.row,
            };
            pass.transform(&mut tile, plan.rows, factor);
        }
    });
}

/// The limbs of a factor that belong to one tile.
#[derive(Clone, Copy)]
pub(super) struct Pieces<'a> {
    /// The factor, as far as it fills whole pieces.
    whole: &'a [u64],
    /// Its other limbs, and then zeros.
    last: &'a [u64],
    zeros: &'a [u64],
    column: usize,
    /// The length of a row.
    row: usize,
}

impl<'a> Pieces<'a> {
    /// The piece of a row, unless that is beyond the factor.
    fn get(&self, row: usize) -> Option<&'a [u64]> {
        let start = row * self.row + self.column;
        let last = (start == self.whole.len()).then_some(self.last);
        self.whole.get(start..start + self.last.len()).or(last)
    }

    #[inline(always)]
    fn lines<const W: usize>(&self, row: usize) -> Iter<'a, Line<W>> {
        self.get(row).unwrap_or(self.zeros).as_chunks().0.iter()
    }
}

impl<const W: usize, L: Lanes<W>> FirstPass for Passes<W, L> {
    fn transform(&self, tile: Tile, wanted: usize, factor: Pieces) {
        self.first_levels(tile, factor);
        let quarter = tile.len() / 4;
        for (number, rows) in tile.chunks_mut(quarter).enumerate() {
            self.truncated_forward(rows, number, wanted.saturating_sub(number * quarter));
        }
    }
}

impl<const W: usize, L: Lanes<W>> Passes<W, L> {
    /// The two levels below the root, which read the limbs and write the rows.
    fn first_levels(&self, rows: Tile, factor: Pieces) {
        let (lanes, field, quarter) = (self.lanes, self.field, rows.len() / 4);
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let twiddles @ [_, _, fourth_root] = twiddles_of(m, &field.forward.groups, 0);
                for (i, ((a, b), (c, d))) in quarters(rows).enumerate() {
                    let outputs = zip4([lines(a), lines(b), lines(c), lines(d)]);
                    let limbs = |k: usize| factor.lines(i + k * quarter);
                    let low = limbs(0).zip(limbs(1));
                    // The upper half of a factor is nearly always zero, which saves three products.
                    if factor.get(i + 2 * quarter).is_none() {
                        for (((p, q), (r, s)), (a, b)) in outputs.zip(low) {
                            let (a, b) = (m.residues(a), m.residues(b));
                            let turned = m.turn(b, fourth_root);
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
