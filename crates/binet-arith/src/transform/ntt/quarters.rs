//! The inner loop of a radix-4 pass, which steps through the four quarters of a sub-transform
//! together, and its helper functions.

use super::butterfly::{Modular, Twiddle};
use super::field::Group;
use super::lanes::Lanes;
use crate::platform::simd::{Line, MAX_LANES};
use core::{iter::Zip, slice::IterMut};

/// Applies the forward or inverse radix-4 butterfly, in place, to each set of four corresponding
/// SIMD vectors in `quarters`.
#[inline(always)]
pub(super) fn butterflies<const W: usize, L: Lanes<W>, const FORWARD: bool>(
    m: Modular<W, L>,
    quarters: [&mut [Line<W>]; 4],
    twiddles: [Twiddle<L::Vector>; 3],
) {
    for ((a, b), (c, d)) in zip4(quarters) {
        let y = m.radix4::<FORWARD>(load4(m.lanes, [a, b, c, d]), twiddles);
        store4(m.lanes, [a, b, c, d], y);
    }
}

/// Returns the `i`-th set of three twiddle factors for a radix-4 butterfly from `groups`, which
/// holds eight such sets in each [`Group`]. Each factor is copied to every SIMD lane.
#[inline(always)]
pub(super) fn twiddles_of<const W: usize, L: Lanes<W>>(
    m: Modular<W, L>,
    groups: &[Group],
    i: usize,
) -> [Twiddle<L::Vector>; 3] {
    let ([u, v, w], lane) = (&groups[i / MAX_LANES], i % MAX_LANES);
    [
        m.twiddle(m.lanes.splat(u[lane])),
        m.twiddle(m.lanes.splat(v[lane])),
        m.twiddle(m.lanes.splat(w[lane])),
    ]
}

/// Views `words` as SIMD vectors of `W` words each.
#[inline(always)]
pub(super) fn lines<const W: usize>(words: &mut [u64]) -> &mut [Line<W>] {
    words.as_chunks_mut().0
}

type Zip4<'a, T> = Zip<Zip<IterMut<'a, T>, IterMut<'a, T>>, Zip<IterMut<'a, T>, IterMut<'a, T>>>;

/// Splits `items` into four quarters, and iterates over them together: step i yields item i of each
/// quarter.
#[inline(always)]
pub(super) fn quarters<T>(items: &mut [T]) -> Zip4<'_, T> {
    zip4(split4(items))
}

#[inline(always)]
pub(super) fn split4<T>(items: &mut [T]) -> [&mut [T]; 4] {
    let quarter = items.len() / 4;
    let (low, high) = items.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, d]
}

#[inline(always)]
pub(super) fn zip4<T>([a, b, c, d]: [&mut [T]; 4]) -> Zip4<'_, T> {
    a.iter_mut().zip(b).zip(c.iter_mut().zip(d))
}

#[inline(always)]
pub(super) fn load4<const W: usize, L: Lanes<W>>(
    lanes: L,
    [a, b, c, d]: [&Line<W>; 4],
) -> [L::Vector; 4] {
    [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)]
}

#[inline(always)]
pub(super) fn store4<const W: usize, L: Lanes<W>>(
    lanes: L,
    [a, b, c, d]: [&mut Line<W>; 4],
    x: [L::Vector; 4],
) {
    (*a, *b) = (lanes.store(x[0]), lanes.store(x[1]));
    (*c, *d) = (lanes.store(x[2]), lanes.store(x[3]));
}
