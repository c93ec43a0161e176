//! Sums a leaf of the `series` method's binary-splitting tree to an integer. A leaf is a short list
//! of *blocks*: numbers x + yφ that each pack 64 terms of the series.
//!
//! Block number i contributes the trace (the number plus its conjugate) of (x + yφ)·φ^e, with e =
//! 64i + 32. That is x·L(e) + y·L(e + 1), so the sum is a dot product with a table of Lucas
//! numbers.

use super::blocks::{Block, TERMS};
use alloc::{vec, vec::Vec};
use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use core::marker::PhantomData;

/// The Lucas numbers for summing a leaf of the binary-splitting tree. A leaf is a list of pairs
/// `[x, y]`, each of which packs 64 terms of the series. Pair number i contributes x·L(e) +
/// y·L(e + 1) to the sum, where e = 64i + 32.
pub(super) struct Table<R> {
    /// The table's Lucas numbers, stored limb by limb: `columns[k]` lists limb k of L(64i + 32) and
    /// of L(64i + 33), for rising i. It omits the first values of i, whose numbers are too short to
    /// have a limb k.
    columns: Vec<Vec<[i64; 2]>>,
    radix: PhantomData<R>,
}

impl<R: Radix> Table<R> {
    /// Builds the table of the Lucas numbers that are needed to sum a leaf of the binary-splitting
    /// tree. A leaf has 64·`blocks` terms of the series. Also returns the Lucas number
    /// L(64·`blocks`).
    pub(super) fn new(blocks: usize) -> (Self, Int<R>) {
        let mut columns: Vec<Vec<[i64; 2]>> = vec![];
        let mut pair = [2, 1].map(Int::<R>::from);
        for block in 0..blocks {
            advance_half_a_block(&mut pair);
            let len = pair[1].limb_count();
            columns.resize_with(len, || Vec::with_capacity(blocks - block));
            for (k, column) in columns.iter_mut().enumerate() {
                let limb = |n: &Int<R>| n.limbs().get(k).map_or(0, |limb| limb.cast_signed());
                column.push(pair.each_ref().map(limb));
            }
            advance_half_a_block(&mut pair);
        }
        let [lucas, _] = pair;
        (
            Self {
                columns,
                radix: PhantomData,
            },
            lucas,
        )
    }

    /// Sums a leaf of the binary-splitting tree, using this table of Lucas numbers. Returns the sum
    /// of x·L(64i + 32) + y·L(64i + 33) over all i, where `leaf[i] = [x, y]` packs 64 terms of the
    /// series.
    pub(super) fn value(&self, leaf: &[Block]) -> Int<R> {
        // The total of a column is below 2^127, so two more limbs absorb the last carry.
        let mut limbs = Vec::with_capacity(self.columns.len() + 3);
        let mut carry = 0;
        for column in self.columns.iter().map(Vec::as_slice).chain([&[][..]; 2]) {
            let total = carry + dot(column, &leaf[leaf.len() - column.len()..]);
            carry = total.div_euclid(R::BASE.into());
            limbs.push((total - carry * i128::from(R::BASE)) as u64);
        }
        if carry == 0 {
            return Int::from_limbs(limbs);
        }
        // The sum is negative, and `limbs` holds BASE^len minus its absolute value.
        limbs
            .iter_mut()
            .for_each(|limb| *limb = R::BASE - 1 - *limb);
        -(Int::from_limbs(limbs) + Int::from(1))
    }
}

/// Returns the dot product of two lists of pairs, each read as a flat list of words: `column` has
/// one limb of each Lucas number, and `blocks` has the factors by which they are multiplied. It is
/// not generic over the radix, so that it is compiled in this crate, and can be optimised even in a
/// user's debug build.
fn dot(column: &[[i64; 2]], blocks: &[Block]) -> i128 {
    let product = |(&[u, v], &[x, y]): (&[i64; 2], &Block)| {
        i128::from(x) * i128::from(u) + i128::from(y) * i128::from(v)
    };
    column.iter().zip(blocks).map(product).sum()
}

/// Advances a pair of consecutive Lucas numbers by 32 indices, from `[L(e), L(e + 1)]` to
/// `[L(e + 32), L(e + 33)]`.
fn advance_half_a_block<R: Radix>([even, odd]: &mut [Int<R>; 2]) {
    for _ in 0..TERMS / 4 {
        *even += &*odd;
        *odd += &*even;
    }
}
