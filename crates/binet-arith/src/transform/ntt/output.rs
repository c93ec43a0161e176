//! The last pass of a product. For one tile (range of columns) at a time, it finishes the inverse
//! transforms modulo all three primes, and combines the residues into limbs.
//!
//! The limbs overwrite the residues modulo the third prime. Each row of each column block is
//! converted on its own, and [`Output::join`] then adds the carries between them.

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

/// The arithmetic of the last pass of a product. It is used as a trait object, so that the code
/// around it is compiled once and not for each SIMD type.
pub(super) trait LastPass: Sync {
    /// Finishes the inverse transform modulo prime number `k` (0, 1 or 2) on `tile`, a range of
    /// columns of the polynomial's matrix. The first `known` rows hold the data, and the other rows
    /// are scratch memory.
    fn transform(&self, k: usize, tile: Tile, known: usize);
    /// Combines the residues modulo the three primes into limbs, by calling [`Garner::write_limbs`]
    /// with this pass's SIMD type.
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
        self[k].truncated_inverse(tile, known);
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

/// The buffer for the limbs of a result. To save memory, it first holds the result's polynomial
/// modulo the third prime, which the limbs then overwrite.
pub(super) struct Output(Vec<u64>);

impl Output {
    pub(super) fn new(plan: Plan) -> Self {
        Self(buffer::zeroed(plan.coefficients() + LINE_WORDS))
    }

    /// Returns the index in the buffer at which the polynomial starts, which is the first that is
    /// aligned to a cache line. The limbs of the result will start at index 0.
    fn offset(&self) -> usize {
        buffer::words_to_line(&self.0)
    }

    pub(super) fn polynomial(&mut self) -> &mut [u64] {
        let (offset, len) = (self.offset(), self.0.len() - LINE_WORDS);
        &mut self.0[offset..][..len]
    }

    /// Finishes the inverse transforms, and combines the residues into an integer. The result's
    /// polynomial has at most `coefficients` coefficients.
    ///
    /// `first` and `second` hold that polynomial modulo the first two primes, and `self` holds it
    /// modulo the third. Each must already be multiplied by its prime's `Field::scale`.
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
            .flat_map(|words| words.chunks_mut(plan.row_len));
        let mut edges = vec![BlockEdges::EMPTY; tiling.column_blocks];
        let column_blocks = tiling.cut(rows.collect()).zip(&mut edges);
        threads::for_each(plan.coefficients(), column_blocks, |(tiles, edges)| {
            let garner = &mut Garner::new(Weights::of(base), offset);
            finish_column_block(pass, tiling, garner, tiles, edges);
        });
        self.join(plan, base, &edges, coefficients)
    }

    /// Completes the result after its limbs have been written in separate ranges, one for each row
    /// of each block of columns. From `edges`, it copies each range's first limbs into place, and
    /// adds each range's carry to the limbs above it.
    fn join(self, plan: Plan, base: Base, edges: &[BlockEdges], coefficients: usize) -> Value {
        let (offset, width) = (self.offset(), plan.row_len / edges.len());
        let ranges = (0..plan.rows * edges.len())
            .map(|i| (i * width, &edges[i % edges.len()], i / edges.len()));
        let (Self(mut limbs), weights) = (self, Weights::of(base));
        limbs[plan.coefficients()..].fill(0);
        for (start, edges, row) in ranges.clone() {
            limbs[start..][..offset].copy_from_slice(&edges.heads[row][LINE_WORDS - offset..]);
        }
        let overflow = ranges.map(|(start, edges, row)| {
            let spill = weights.spill(edges.carries[row]);
            base.add_wide(&mut limbs[start + width..], spill)
        });
        let negative = overflow.sum::<i64>() < 0;
        // A coefficient is below BASE³, so it reaches two limbs beyond its own. One more limb holds
        // the sign.
        buffer::truncate(&mut limbs, coefficients.min(plan.coefficients()) + 3);
        Value::from_complement(base, limbs, negative)
    }
}

/// The limbs and carries that cross the left and right edges of one block of matrix columns. The
/// block's thread cannot write outside the block, so [`Output::join`] applies them afterwards.
#[derive(Clone)]
struct BlockEdges {
    /// For each matrix row, the first few limbs that this block of columns produced, at the end of
    /// the array. Limbs are stored `Output::offset` words before their residues, so these belong in
    /// memory that another block or row owns.
    heads: [[u64; LINE_WORDS]; MOST_ROWS],
    /// For each matrix row, the carry out of this block's last column.
    carries: [Carry; MOST_ROWS],
}

impl BlockEdges {
    const EMPTY: Self = Self {
        heads: [[0; _]; _],
        carries: [Carry::NONE; _],
    };
}

/// Finishes the inverse transforms on one block of matrix columns, and overwrites the residues
/// modulo the third prime with limbs.
///
/// Each item of `tiles` is a range of columns, with the rows for all three primes one after
/// another. Limbs and carries that fall outside the block are stored in `edges`.
fn finish_column_block(
    pass: &dyn LastPass,
    tiling: Tiling,
    garner: &mut Garner,
    tiles: ColumnBlocks,
    edges: &mut BlockEdges,
) {
    let (plan, mut padding) = (tiling.plan, tiling.padding());
    let mut before: ColumnBlock = edges.heads.iter_mut().map(|head| &mut head[..]).collect();
    for (mut residues, _) in tiles {
        for (k, rows) in residues.chunks_mut(plan.rows).enumerate() {
            let rows = rows.iter_mut().map(|row| &mut **row);
            let mut tile: ColumnBlock = rows.chain(padding.chunks_mut(tiling.width)).collect();
            pass.transform(k, &mut tile, plan.rows);
        }
        let mut last = residues.split_off(2 * plan.rows);
        for (i, (row, carry)) in last.iter_mut().zip(&mut edges.carries).enumerate() {
            let others = [&*residues[i], &*residues[plan.rows + i]];
            pass.write_limbs(garner, others, [before[i], row], carry);
        }
        before = last;
    }
}

/// Returns an upper bound on the bytes that the first or the last pass of a transform allocates,
/// for `plan` or any shorter plan.
pub(super) fn scratch(plan: Plan) -> usize {
    let tiling = Tiling::new(plan);
    tiling.scratch() + tiling.column_blocks * size_of::<BlockEdges>()
}
