//! The last pass of a product by the number-theoretic transform. It finishes the inverse transforms
//! modulo all three of the transform's primes, and combines the residues into limbs, which
//! overwrite the residues modulo the third prime.
//!
//! The coefficients are stored as a matrix, row by row. Each thread gets a block of adjacent
//! columns, and works on one *tile* (a narrower range of columns) at a time. Each row of each block
//! is converted to limbs on its own, and [`Output::join`] then adds the carries between them.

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

/// The SIMD arithmetic of a product's last pass, which finishes the inverse transforms and converts
/// the residues to limbs. It is used as a trait object, so that the code around it is compiled once
/// and not for each SIMD type.
pub(super) trait LastPass: Sync {
    /// Finishes the inverse transform modulo the transform's prime number `k` (0, 1 or 2), by the
    /// butterflies that combine the rows of `tile`, a range of columns of a matrix of coefficients.
    /// The first `known` rows hold the data, and the other rows are scratch memory.
    fn transform(&self, k: usize, tile: Tile, known: usize);
    /// Converts a range of coefficients to limbs, from their residues modulo two primes in `others`
    /// and modulo a third in `limbs[1]`. `carry` is the carry into the range, and becomes the carry
    /// out.
    ///
    /// The limbs overwrite `limbs[1]`, shifted down a few places into the end of `limbs[0]`, as
    /// [`Garner::write_limbs`] describes.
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

/// The buffer for the limbs of a product. To save memory, it first holds the product's coefficients
/// modulo the last of the transform's three primes, which the limbs then overwrite.
pub(super) struct Output(Vec<u64>);

impl Output {
    pub(super) fn new(plan: Plan) -> Self {
        Self(buffer::zeroed(plan.coefficients() + LINE_WORDS))
    }

    /// Returns the first index in this result buffer that is aligned to a cache line. The product's
    /// residues are stored from there on, and the limbs that replace them start at index 0.
    fn offset(&self) -> usize {
        buffer::words_to_line(&self.0)
    }

    pub(super) fn polynomial(&mut self) -> &mut [u64] {
        let (offset, len) = (self.offset(), self.0.len() - LINE_WORDS);
        &mut self.0[offset..][..len]
    }

    /// Finishes the inverse transforms of a product of at most `coefficients` polynomial
    /// coefficients, and returns the product as an integer.
    ///
    /// `first` and `second` hold the product modulo the transform's first two primes, and `self`
    /// holds it modulo the third. Each must already be multiplied by the constant that the Chinese
    /// remainder theorem needs for its prime, `Field::scale`.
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

    /// Returns the product in this buffer as an integer, after threads have written its limbs in
    /// separate ranges. `edges` holds what crosses the ends of each range: its first few limbs,
    /// which are copied into place, and its carry, which is added to the limbs above it.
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
        // A coefficient is below the cube of a limb's base, so it reaches two limbs beyond its own.
        // One more limb holds the sign.
        buffer::truncate(&mut limbs, coefficients.min(plan.coefficients()) + 3);
        Value::from_complement(base, limbs, negative)
    }
}

/// The limbs and carries that a thread produces but cannot store, because they belong outside its
/// part of the product. That part is a block of adjacent columns of the matrix of coefficients.
/// [`Output::join`] adds them to the product afterwards.
#[derive(Clone)]
struct BlockEdges {
    /// The first few limbs that one thread produced in each row of its block of columns of the
    /// coefficient matrix, at the end of that row's array. Limbs are stored a few words before the
    /// residues that they replace, so these belong in memory just outside the block's row.
    heads: [[u64; LINE_WORDS]; MOST_ROWS],
    /// The carry out of each row of one thread's block of columns, when the matrix of a product's
    /// coefficients is converted to limbs.
    carries: [Carry; MOST_ROWS],
}

impl BlockEdges {
    const EMPTY: Self = Self {
        heads: [[0; _]; _],
        carries: [Carry::NONE; _],
    };
}

/// Finishes a product's inverse transforms in one block of columns of its matrix of coefficients,
/// and converts the block to limbs. They overwrite the residues modulo the last of the transform's
/// three primes.
///
/// Each item of `tiles` is a range of the block's columns, with the matrix's rows modulo each prime
/// in turn. Limbs and carries that fall outside the block are stored in `edges`.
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

/// Returns an upper bound on the bytes of scratch memory that the first pass (from limbs) or the
/// last pass (to limbs) of a number-theoretic transform allocates, for `plan` or any shorter plan.
pub(super) fn scratch(plan: Plan) -> usize {
    let tiling = Tiling::new(plan);
    tiling.scratch() + tiling.column_blocks * size_of::<BlockEdges>()
}
