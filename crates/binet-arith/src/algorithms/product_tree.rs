//! The product of many numbers by a balanced tree, in one pass over them.

use alloc::vec::Vec;
use core::mem::replace;
use num_traits::One;

/// Factors are multiplied into a leaf one by one, until it has this many bits.
const LEAF_BITS: u64 = 1500;

/// The product of the factors. `times` multiplies a short number by one of them, `bits` gives a
/// number's length, and `mul` multiplies long numbers.
pub(crate) fn product<T: One, F>(
    factors: impl Iterator<Item = F>,
    times: impl Fn(T, F) -> T,
    bits: impl Fn(&T) -> u64,
    mul: impl Fn(&T, &T) -> T,
) -> T {
    // Each waiting product is over half as long again as the next, so there are few of them.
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
