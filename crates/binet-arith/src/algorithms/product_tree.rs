//! Multiplies many numbers in a balanced tree, so that long factors have similar lengths. It makes
//! one pass over the numbers, and need not know their count.

use alloc::vec::Vec;
use core::mem::replace;
use num_traits::One;

/// Factors are multiplied one by one into a running product until that has at least this many bits.
/// It then becomes a leaf of the product tree.
const LEAF_BITS: u64 = 1500;

/// Returns the product of all `factors`, multiplied in a balanced tree. `times` multiplies a short
/// partial product by one factor, `bits` returns the length of a partial product in bits, and `mul`
/// multiplies two partial products, which may be long.
pub(crate) fn product<T: One, F>(
    factors: impl Iterator<Item = F>,
    times: impl Fn(T, F) -> T,
    bits: impl Fn(&T) -> u64,
    mul: impl Fn(&T, &T) -> T,
) -> T {
    // `waiting` is a stack of partial products. Each is more than 1.5 times as long as the next, so
    // the stack stays small.
    let (mut waiting, mut leaf) = (Vec::new(), T::one());
    for factor in factors {
        leaf = times(leaf, factor);
        if bits(&leaf) >= LEAF_BITS {
            while let Some(earlier) = waiting.pop_if(|earlier| 2 * bits(earlier) <= 3 * bits(&leaf))
            {
                leaf = mul(&earlier, &leaf);
            }
            waiting.push(replace(&mut leaf, T::one()));
        }
    }
    (waiting.into_iter().rev()).fold(leaf, |later, earlier| mul(&earlier, &later))
}
