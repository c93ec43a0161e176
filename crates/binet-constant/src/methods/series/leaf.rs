//! Sums a leaf of the binary-splitting tree, which is a short list of blocks, to an integer.
//!
//! Block number i, which is x + yφ, contributes the trace of (x + yφ)·φ^e with e = 64i + 32. That
//! is x·L(e) + y·L(e + 1), so the sum is a dot product with a table of Lucas numbers.

use super::blocks::{Block, TERMS};
use alloc::{vec, vec::Vec};
use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use core::marker::PhantomData;

/// The Lucas numbers for summing a leaf of the binary-splitting tree. Entry number i of a leaf, a
/// block `[x, y]`, contributes x·L(e) + y·L(e + 1), where e = 64i + 32.
pub(super) struct Table<R> {
    /// `columns[k]` lists limb k of the Lucas numbers `[L(64i + 32), L(64i + 33)]`, for rising i.
    /// It omits the first values of i, whose numbers are too short to have a limb k.
    columns: Vec<Vec<[i64; 2]>>,
    radix: PhantomData<R>,
}

impl<R: Radix> Table<R> {
    /// Builds the table for leaves of `blocks` blocks, each of 64 terms. Also returns the Lucas
    /// number L(64·`blocks`).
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

    /// Returns the sum of x·L(64i + 32) + y·L(64i + 33) over the blocks `leaf[i] = [x, y]`.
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

/// Returns the dot product of `column` and `blocks`, each read as a flat list of words. It is not
/// generic over the radix, so that it is compiled in this crate, and can be optimised even in a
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
