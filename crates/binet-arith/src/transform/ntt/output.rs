//! The last pass of a transform, which reads the rows of all three primes and writes limbs.

use super::crt::{Carry, Garner, Weights};
use super::lanes::Lanes;
use super::passes::{Passes, Tile};
use super::plan::{MOST_ROWS, Plan};
use super::tiles::Tiling;
use crate::limbs::{Base, Value};
use crate::platform::buffer::{self, LINE_WORDS};
use crate::platform::threads;
use crate::transform::column_blocks::{ColumnBlock, ColumnBlocks};
use alloc::{vec, vec::Vec};

/// The arithmetic of the pass, as a trait object so that the rest is compiled once.
pub(super) trait LastPass: Sync {
    /// Takes the first `known` rows of a tile up to the root, modulo the `k`-th prime.
    fn transform(&self, k: usize, tile: Tile, known: usize);
    /// Calls [`Garner::write_limbs`].
    fn write_limbs(
        &self,
        garner: &mut Garner,
        others: [&[u64]; 2],
        limbs: [&mut [u64]; 2],
        carry: &mut Carry,
    );
}

impl<const W: usize, L: Lanes<W>> LastPass for [Passes<W, L>; 3] {
    fn transform(&self, k: usize, tile: Tile, known: usize) {
        self[k].truncated_backward(tile, known);
    }

    fn write_limbs(
        &self,
        garner: &mut Garner,
        others: [&[u64]; 2],
        limbs: [&mut [u64]; 2],
        carry: &mut Carry,
    ) {
        garner.write_limbs(self[0].lanes, others, limbs, carry);
    }
}

/// The memory of a result, which first holds its polynomial modulo the last prime.
pub(super) struct Output(Vec<u64>);

impl Output {
    pub(super) fn new(plan: Plan) -> Self {
        Self(buffer::zeroed(plan.coefficients() + LINE_WORDS))
    }

    /// The polynomial starts on a cache line, and so this many words after the limbs will.
    fn offset(&self) -> usize {
        buffer::words_to_line(&self.0)
    }

    pub(super) fn polynomial(&mut self) -> &mut [u64] {
        let (offset, len) = (self.offset(), self.0.len() - LINE_WORDS);
        &mut self.0[offset..][..len]
    }

    /// The number of up to `coefficients` coefficients whose polynomials modulo the other two primes
    /// are given. All three are times their field's scale.
    pub(super) fn into_value(
        mut self,
        pass: &dyn LastPass,
        plan: Plan,
        base: Base,
        [first, second]: [&mut [u64]; 2],
        coefficients: usize,
    ) -> Value {
        let (tiling, offset) = (Tiling::new(plan), self.offset());
        let polynomials = [first, second, self.polynomial()];
        let rows = polynomials
            .into_iter()
            .flat_map(|words| words.chunks_mut(plan.row));
        let mut seams = vec![Seams::EMPTY; tiling.column_blocks];
        let column_blocks = tiling.cut(rows.collect()).zip(&mut seams);
        threads::for_each(plan.coefficients(), column_blocks, |(tiles, seams)| {
            let garner = &mut Garner::new(Weights::of(base), offset);
            backward(pass, tiling, garner, tiles, seams);
        });
        self.join(plan, base, &seams, coefficients)
    }

    /// Gives each row of each strip its first limbs, and then the carry of the one before.
    fn join(self, plan: Plan, base: Base, seams: &[Seams], coefficients: usize) -> Value {
        let (offset, width) = (self.offset(), plan.row / seams.len());
        let runs = (0..plan.rows * seams.len())
            .map(|i| (i * width, &seams[i % seams.len()], i / seams.len()));
        let (Self(mut limbs), weights) = (self, Weights::of(base));
        limbs[plan.coefficients()..].fill(0);
        for (start, seams, row) in runs.clone() {
            limbs[start..][..offset].copy_from_slice(&seams.heads[row][LINE_WORDS - offset..]);
        }
        let overflow = runs.map(|(start, seams, row)| {
            let spill = weights.spill(seams.carries[row]);
            base.add_wide(&mut limbs[start + width..], spill)
        });
        let negative = overflow.sum::<i64>() < 0;
        // A coefficient is below base³, so it reaches two limbs beyond its own. One more holds the sign.
        buffer::truncate(&mut limbs, coefficients.min(plan.coefficients()) + 3);
        Value::from_complement(base, limbs, negative)
    }
}

/// What the rows of a strip leave for [`Output::join`].
#[derive(Clone)]
struct Seams {
    /// A row's first limbs belong in the strip or the row before, so they wait at the end of these.
    heads: [[u64; LINE_WORDS]; MOST_ROWS],
    carries: [Carry; MOST_ROWS],
}

impl Seams {
    const EMPTY: Self = Self {
        heads: [[0; _]; _],
        carries: [Carry::NONE; _],
    };
}

/// Takes tiles with the rows of all three primes up to the root, and writes limbs over the last
/// prime's.
fn backward(
    pass: &dyn LastPass,
    tiling: Tiling,
    garner: &mut Garner,
    tiles: ColumnBlocks,
    seams: &mut Seams,
) {
    let (plan, mut padding) = (tiling.plan, tiling.padding());
    let mut before: ColumnBlock = seams.heads.iter_mut().map(|head| &mut head[..]).collect();
    for (mut residues, _) in tiles {
        for (k, rows) in residues.chunks_mut(plan.rows).enumerate() {
            let rows = rows.iter_mut().map(|row| &mut **row);
            let mut tile: ColumnBlock = rows.chain(padding.chunks_mut(tiling.width)).collect();
            pass.transform(k, &mut tile, plan.rows);
        }
        let mut last = residues.split_off(2 * plan.rows);
        for (i, (row, carry)) in last.iter_mut().zip(&mut seams.carries).enumerate() {
            let others = [&*residues[i], &*residues[plan.rows + i]];
            pass.write_limbs(garner, others, [before[i], row], carry);
        }
        before = last;
    }
}

/// At least the bytes that either pass over this plan or a shorter one allocates.
pub(super) fn scratch(plan: Plan) -> usize {
    let tiling = Tiling::new(plan);
    tiling.scratch() + tiling.column_blocks * size_of::<Seams>()
}
