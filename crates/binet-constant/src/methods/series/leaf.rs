//! The value of a short list of blocks, as a dot product with a table of Lucas numbers.

use super::blocks::{Block, TERMS};
use alloc::{vec, vec::Vec};
use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use core::marker::PhantomData;

/// The trace of (x + yφ)·φ^e is x·L(e) + y·L(e + 1).
pub(super) struct Table<R> {
    /// For each limb, that limb of L(e) and L(e + 1) for every block that is high enough to have it.
    columns: Vec<Vec<[i64; 2]>>,
    radix: PhantomData<R>,
}

impl<R: Radix> Table<R> {
    /// The table for leaves of this many blocks, and the Lucas number of their terms.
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

    pub(super) fn value(&self, leaf: &[Block]) -> Int<R> {
        // A column is below 2^127, so two more limbs take up the last carry.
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
        // The limbs hold BASE^len less the magnitude.
        limbs
            .iter_mut()
            .for_each(|limb| *limb = R::BASE - 1 - *limb);
        -(Int::from_limbs(limbs) + Int::from(1))
    }
}

/// This loop knows no radix, so that it is compiled here, and optimised in a user's debug build too.
fn dot(column: &[[i64; 2]], blocks: &[Block]) -> i128 {
    let product = |(&[u, v], &[x, y]): (&[i64; 2], &Block)| {
        i128::from(x) * i128::from(u) + i128::from(y) * i128::from(v)
    };
    column.iter().zip(blocks).map(product).sum()
}

/// From L(e) and L(e + 1) to L(e + 32) and L(e + 33).
fn advance_half_a_block<R: Radix>([even, odd]: &mut [Int<R>; 2]) {
    for _ in 0..TERMS / 4 {
        *even += &*odd;
        *odd += &*even;
    }
}
