//! A term at a small index, by steps in machine words and with no sizing to speak of.
//!
//! While the terms fit a limb, a step is one sum of products. From there on, the steps go in *strides*:
//! as many at once as keep the weights of the k terms within a word. A stride is one pass over the
//! limbs, so the time is quadratic, but at small indices far below that of planning a jump.

use crate::recurrence::Recurrence;
use alloc::{vec, vec::Vec};
use binet_arith::internal::{COMPACT, Limbs, MemoryEstimate, Negative, slices};
use binet_arith::{Binary, BinaryInt, Int, Number, Radix};
use num_traits::Signed;

/// The sizes of one sum's weights add up to at most so many bits, so that its column can be carried.
const WEIGHT_BITS: u32 = 49;

/// The highest order. The weights of a stride take the square of the order in words.
const HIGHEST_ORDER: usize = 64;

/// No stride is longer, since the weights of all its steps are kept.
const LONGEST_STRIDE: usize = 128;

/// Whether so many strides are faster than a jump, which costs far less at an order up to 2.
fn beats_a_jump(order: usize, strides: u64) -> bool {
    order as u64 * strides * strides <= if order <= 2 { 2500 } else { 14_000 }
}

/// A term that is near enough to step to.
pub(super) struct Near<'a> {
    /// Each coefficient and start value has at most one limb.
    recurrence: &'a Recurrence,
    n: usize,
    /// At least as many strides as it takes to reach n.
    strides: u64,
}

impl<'a> Near<'a> {
    pub(super) fn new(recurrence: &'a Recurrence, n: i64) -> Option<Self> {
        let Recurrence {
            coefficients,
            start,
        } = recurrence;
        let order = recurrence.order();
        if COMPACT
            || order > HIGHEST_ORDER
            || coefficients.iter().chain(start).any(|x| x.limb_count() > 1)
        {
            return None;
        }
        let n = usize::from(u16::try_from(n).ok()?);
        let in_strides_of = |stride: usize| {
            let steps = n.saturating_sub(order - 1);
            let strides = (stride > 0).then(|| steps.div_ceil(stride) as u64)?;
            beats_a_jump(order, strides).then_some(Self {
                recurrence,
                n,
                strides,
            })
        };
        // A step multiplies the weights by at most the norm, which is quicker to find than the stride.
        let sizes = coefficients
            .iter()
            .map(|c| u128::from(word(c).unsigned_abs()));
        let least_stride = WEIGHT_BITS / (sizes.sum::<u128>().max(1).ilog2() + 1);
        in_strides_of(least_stride as usize).or_else(|| in_strides_of(longest_stride(coefficients)))
    }

    /// At least as many limbs as the term has. A stride adds at most one.
    pub(super) fn limbs(&self) -> u128 {
        u128::from(self.strides) + 3
    }

    pub(super) fn memory(&self) -> MemoryEstimate {
        /// Beside the k terms stand the result, its copies and the window of words.
        const SPARE_TERMS: u128 = 8;
        let order = self.recurrence.order() as u128;
        let rows = (LONGEST_STRIDE as u128 + order).min(self.n as u128 + 1);
        MemoryEstimate::limbs(order * rows + (order + SPARE_TERMS) * (self.limbs() + SPARE_TERMS))
    }

    pub(super) fn term<T: Number>(&self) -> Result<T, Negative> {
        let (weights, window, ahead) = self.step_in_words();
        if let Some(&term) = window.get(ahead) {
            return T::try_from_word(term < 0, term.unsigned_abs().into());
        }
        T::try_from_int(in_strides(&weights, &window, ahead, self.limbs() as usize))
    }

    /// Steps until index n is reached or a term outgrows a limb. It gives the weights of a step and
    /// the last k terms, both oldest first, and how far n lies beyond the first of those terms.
    fn step_in_words(&self) -> (Vec<i64>, Vec<i64>, usize) {
        let Recurrence {
            coefficients,
            start,
        } = self.recurrence;
        let weights: Vec<_> = coefficients.iter().rev().map(word).collect();
        // The terms stand twice in a row, so that the window is whole wherever it starts.
        let mut terms: Vec<_> = start.iter().chain(start).map(word).collect();
        let (order, mut oldest, mut ahead) = (weights.len(), 0, self.n);
        while ahead >= order {
            let next = dot(&weights, &terms[oldest..]);
            if next.unsigned_abs() >= Binary::BASE.into() {
                break;
            }
            (terms[oldest], terms[oldest + order]) = (next as i64, next as i64);
            oldest = if oldest + 1 == order { 0 } else { oldest + 1 };
            ahead -= 1;
        }
        terms.drain(..oldest);
        terms.truncate(order);
        (weights, terms, ahead)
    }
}

/// The term that lies `ahead` of the window's first, if it has at most so many limbs.
fn in_strides<R: Radix>(weights: &[i64], window: &[i64], mut ahead: usize, limbs: usize) -> Int<R> {
    let (order, rows) = (weights.len(), rows(weights, ahead));
    let known = rows.len() / order;
    // The lowest limbs of all k terms come first, then the next, and only the top ones have a sign.
    let mut levels = Vec::with_capacity(order * limbs);
    levels.extend_from_slice(window);
    let (mut level, mut carries) = (vec![0; order], vec![0; order]);
    let mut weigh = |levels: &mut Vec<i64>, rows: &[i64]| {
        carries.fill(0);
        for limbs in levels.chunks_exact_mut(order) {
            level.copy_from_slice(limbs);
            for ((limb, carry), row) in limbs
                .iter_mut()
                .zip(&mut carries)
                .zip(rows.chunks_exact(order))
            {
                let (low, high) = slices::carry::<R>(dot(row, &level), *carry);
                (*limb, *carry) = (low.cast_signed(), high);
            }
        }
        if carries.iter().any(|&carry| carry != 0) {
            levels.extend_from_slice(&carries);
        }
    };
    while ahead >= known {
        weigh(&mut levels, &rows[(known - order) * order..]);
        ahead -= known - order;
    }
    weigh(&mut levels, &rows[ahead * order..][..order]);

    let firsts = levels.iter().step_by(order);
    let mut limbs: Vec<_> = firsts.map(|limb| limb.cast_unsigned()).collect();
    let negative_top = limbs.pop_if(|top| top.cast_signed() < 0);
    let (len, mut term) = (limbs.len(), Int::from_limbs(limbs));
    if let Some(top) = negative_top {
        term.add_shifted(&top.cast_signed().into(), len);
    }
    term
}

/// Row t weighs a window to give the term t places from its first, and so is xᵗ modulo the
/// characteristic polynomial. The rows end with row `last`, or else with the longest stride.
fn rows(weights: &[i64], last: usize) -> Vec<i64> {
    let order = weights.len();
    let len = order * (last + 1).min(LONGEST_STRIDE + order);
    let mut rows = Vec::with_capacity(len);
    rows.resize(order * order, 0);
    rows.iter_mut().step_by(order + 1).for_each(|one| *one = 1);
    while rows.len() < len {
        let start = rows.len();
        rows.extend_from_within(start - order..);
        if !times_x(&mut rows[start..], weights.iter().copied()) {
            rows.truncate(start);
            break;
        }
    }
    rows
}

/// The steps in a stride, as [`rows`] would find them.
fn longest_stride(coefficients: &[BinaryInt]) -> usize {
    let row = &mut [0; HIGHEST_ORDER][..coefficients.len()];
    row[coefficients.len() - 1] = 1;
    let steps =
        (0..LONGEST_STRIDE).take_while(|_| times_x(row, coefficients.iter().rev().map(word)));
    steps.count()
}

/// Turns a row into the next, and tells whether that is short enough to be used.
fn times_x(row: &mut [i64], weights: impl Iterator<Item = i64>) -> bool {
    let (top, mut below, mut norm) = (i128::from(row[row.len() - 1]), 0, 0);
    for (entry, weight) in row.iter_mut().zip(weights) {
        let next = top * i128::from(weight) + i128::from(below);
        below = core::mem::replace(entry, next as i64);
        norm += next.unsigned_abs();
    }
    norm >> WEIGHT_BITS == 0
}

#[inline(always)]
fn dot(weights: &[i64], terms: &[i64]) -> i128 {
    let products = weights.iter().zip(terms);
    products.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
}

/// A number of at most one limb.
fn word(x: &BinaryInt) -> i64 {
    let magnitude = x.limbs().first().map_or(0, |limb| limb.cast_signed());
    if x.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}
