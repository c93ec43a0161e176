//! The first pass of a transform, which reads limbs and writes rows.

use super::butterfly::Modular;
use super::lanes::Lanes;
use super::passes::{FORWARD, Passes, Tile};
use super::plan::Plan;
use super::quarters::{lines, quarters, store4, twiddles_of, zip4};
use super::tiles::{Tiling, WIDEST_TILE};
use crate::platform::threads;
use crate::transform::strips::Strips;
use alloc::vec::Vec;

/// Sets the rows of `polynomial` from the limbs of a factor.
pub(super) fn forward<const W: usize, L: Lanes<W>>(
    passes: &Passes<W, L>,
    plan: Plan,
    limbs: &[u64],
    polynomial: &mut [u64],
) {
    let (tiling, quarter) = (Tiling::new(plan), plan.tree_rows() / 4);
    let factor = Pieces::new(limbs, tiling.width);
    let strips = tiling.cut(polynomial.chunks_mut(plan.row).collect());
    let work: &(dyn Fn(Strips) + Sync) = &|tiles| {
        let mut padding = tiling.padding();
        for (mut tile, column) in tiles {
            tile.extend(padding.chunks_mut(tiling.width));
            passes.first_levels(&mut tile, &|row| factor.at(row * plan.row + column));
            for (number, rows) in tile.chunks_mut(quarter).enumerate() {
                let wanted = plan.rows.saturating_sub(number * quarter);
                passes.truncated_forward(rows, number, wanted);
            }
        }
    };
    threads::for_each(plan.coefficients(), strips, work);
}

impl<const W: usize, L: Lanes<W>> Passes<W, L> {
    /// The two levels below the root. They write the rows, and read the limbs that belong to each,
    /// which are `None` beyond the factor.
    fn first_levels<'a>(&self, rows: Tile, limbs: &dyn Fn(usize) -> Option<&'a [u64]>) {
        let (lanes, field, quarter) = (self.lanes, self.field, rows.len() / 4);
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let twiddles @ [_, _, fourth_root] = twiddles_of(m, &field.forward.groups, 0);
                let limbs = |row| limbs(row).map(|limbs| limbs.as_chunks::<W>().0);
                let zeros = [0; WIDEST_TILE].as_chunks().0;
                for (i, ((a, b), (c, d))) in quarters(rows).enumerate() {
                    let outputs = zip4([lines(a), lines(b), lines(c), lines(d)]);
                    let [a, b] = [limbs(i), limbs(i + quarter)];
                    let low = a.unwrap_or(zeros).iter().zip(b.unwrap_or(zeros));
                    // The upper half of a factor is nearly always zero, which saves three products.
                    let Some(c) = limbs(i + 2 * quarter) else {
                        for (((p, q), (r, s)), (a, b)) in outputs.zip(low) {
                            let (a, b) = (m.residues(a), m.residues(b));
                            let turned = m.turn(b, fourth_root);
                            let y = [m.add(a, b), m.sub(a, b), m.add(a, turned), m.sub(a, turned)];
                            store4(lanes, [p, q, r, s], y);
                        }
                        continue;
                    };
                    let high = c.iter().zip(limbs(i + 3 * quarter).unwrap_or(zeros));
                    for (((p, q), (r, s)), ((a, b), (c, d))) in outputs.zip(low.zip(high)) {
                        let x = [m.residues(a), m.residues(b), m.residues(c), m.residues(d)];
                        store4(lanes, [p, q, r, s], m.radix4::<FORWARD>(x, twiddles));
                    }
                }
            },
        );
    }
}

/// A factor's limbs, in pieces as wide as a tile.
struct Pieces<'a> {
    whole: &'a [u64],
    /// The other limbs, and then zeros.
    last: Vec<u64>,
}

impl<'a> Pieces<'a> {
    fn new(limbs: &'a [u64], width: usize) -> Self {
        let (whole, rest) = limbs.split_at(limbs.len() - limbs.len() % width);
        let mut last = alloc::vec![0; width];
        last[..rest.len()].copy_from_slice(rest);
        Self { whole, last }
    }

    /// The piece that starts at this limb, unless that is beyond the factor.
    fn at(&self, start: usize) -> Option<&[u64]> {
        let last = (start == self.whole.len()).then_some(&self.last[..]);
        self.whole.get(start..start + self.last.len()).or(last)
    }
}
