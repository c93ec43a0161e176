//! Evaluates sums of products that are too long for one exact FFT or NTT, or for the memory limit.
//! The products are computed one at a time. Both factors are cut into blocks of limbs, and each
//! block of one is multiplied by each block of the other and added to the sum.
//!
//! The time grows with the number of blocks, but the memory needed in addition to the result does
//! not.

use super::thresholds::SHORTEST_BLOCK_LIMBS;
use super::{Context, Product};
use crate::limbs::Value;
use crate::platform::buffer;
use crate::platform::job::JobError;
use alloc::vec::Vec;

pub(super) fn sums(context: Context, sums: &[&[Product]]) -> Result<Vec<Value>, JobError> {
    let count = sums.iter().map(|sum| sum.len()).sum::<usize>() as f64;
    let mut parts = (0..).map(|i| context.part(f64::from(i) / count, f64::from(i + 1) / count));
    let mut values = Vec::new();
    for sum in sums {
        let longest = sum
            .iter()
            .map(|product| product.coefficients())
            .max()
            .unwrap_or(0);
        let mut total = Value::new(false, buffer::with_capacity(longest + 4));
        for (&product, part) in sum.iter().zip(&mut parts) {
            add_product(part, &mut total, product)?;
        }
        values.push(total);
    }
    Ok(values)
}

/// Adds `product` to `total`. To limit the scratch memory, it cuts both factors into blocks of
/// consecutive limbs, and multiplies one pair of blocks at a time.
fn add_product(context: Context, total: &mut Value, product: Product) -> Result<(), JobError> {
    if product.shorter() == 0 {
        return Ok(());
    }
    let (x, y) = (product.0.limbs, product.1.limbs);
    let is_square = core::ptr::eq(x, y);
    let [x_len, y_len] = block_lens(context, [x.len(), y.len()], is_square);
    let pairs = || {
        let all = x
            .chunks(x_len)
            .enumerate()
            .flat_map(|x| y.chunks(y_len).enumerate().map(move |y| (x, y)));
        all.filter(|((i, _), (j, _))| !is_square || i <= j)
    };
    let count = pairs().count();
    // If even the shortest blocks do not fit the limit on scratch memory, they ignore it.
    let scratch = if context.can_multiply([x_len, y_len]) {
        context.run.scratch()
    } else {
        u128::MAX
    };
    let quiet = Context {
        run: context.run.silent().with_scratch(scratch),
        ..context
    };
    for (done, ((i, x), (j, y))) in pairs().enumerate() {
        context.run.report(done as f64 / count as f64)?;

        let block = quiet.product(Product(x.into(), y.into()))?;
        let copies = if is_square && i != j { 2 } else { 1 };
        for _ in 0..copies {
            total.add_shifted(
                context.base,
                product.is_negative(),
                block.limbs(),
                i * x_len + j * y_len,
            );
        }
    }
    Ok(())
}

/// Chooses how to cut two factors with the lengths `lens` into nearly equal blocks of limbs, which
/// will be multiplied pair by pair. Returns the length of a block of each factor. All lengths are
/// in limbs.
///
/// The blocks are the longest that can be multiplied exactly within the memory limit, but blocks of
/// up to [`SHORTEST_BLOCK_LIMBS`] limbs are not cut further.
fn block_lens(context: Context, lens: [usize; 2], is_square: bool) -> [usize; 2] {
    let mut counts = [1, 1];
    loop {
        let [x, y] = [0, 1].map(|i| lens[i].div_ceil(counts[i]));
        // The product of two blocks counts as scratch memory too. It takes the place of the second
        // factor's transform.
        if x.max(y) <= SHORTEST_BLOCK_LIMBS || context.can_multiply([x, y]) {
            return [x, y];
        }
        if is_square {
            counts = counts.map(|count| count + 1);
        } else {
            counts[usize::from(y > x)] += 1;
        }
    }
}
