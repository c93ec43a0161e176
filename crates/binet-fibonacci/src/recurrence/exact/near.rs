//! A term at a small index, by steps in machine words and with no sizing to speak of.
//!
//! While the terms fit a limb, a step is one sum of products. From there on, the steps go in *strides*:
//! as many at once as keep the weights of the k terms within a word. A stride is one pass over the
//! limbs, so the time is quadratic, but at small indices far below that of planning a jump.

use crate::recurrence::Recurrence;
use alloc::{vec, vec::Vec};
use binet_arith::engine::{Limbs, Negative, slices};
use binet_arith::platform::{COMPACT, Need};
use binet_arith::{Binary, BinaryInt, Int, Number, Radix};
use num_traits::Signed;

/// The sizes of one sum's weights add up to at most so many bits, so that its column can be carried.
const WEIGHT_BITS: u32 = 49;

/// The highest order. The weights of a stride take the square of the order in words.
const HIGHEST_ORDER: usize = 64;

/// No stride is longer, since the weights of all its steps are kept.
const LONGEST_STRIDE: usize = 128;

/// Up to this product of the order and the square of the strides, stepping is faster than a jump.
const MOST_WORK: u64 = 60_000;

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
        let norm: u128 = coefficients
            .iter()
            .map(|c| u128::from(word(c).unsigned_abs()))
            .sum();
        // A step multiplies the weights by at most the norm.
        let stride = WEIGHT_BITS / (norm.max(1).ilog2() + 1);
        let n = u16::try_from(n).ok().filter(|_| stride > 0)?;
        let strides = u64::from(
            u32::from(n)
                .saturating_sub(order as u32 - 1)
                .div_ceil(stride),
        );
        (order as u64 * strides * strides <= MOST_WORK).then_some(Self {
            recurrence,
            n: n.into(),
            strides,
        })
    }

    /// At least as many limbs as the term has. A stride adds at most one.
    pub(super) fn limbs(&self) -> u128 {
        u128::from(self.strides) + 3
    }

    pub(super) fn need(&self) -> Need {
        /// Beside the k terms stand the result, its copies and the window of words.
        const SPARE_TERMS: u128 = 8;
        let order = self.recurrence.order() as u128;
        let rows = (LONGEST_STRIDE as u128 + order).min(self.n as u128 + 1);
        Need::limbs(order * rows + (order + SPARE_TERMS) * (self.limbs() + SPARE_TERMS))
    }

    pub(super) fn term<T: Number>(&self) -> Result<T, Negative> {
        let (weights, window, ahead) = self.step_in_words();
        match window.get(ahead) {
            Some(term) => T::try_from_word(*term < 0, term.unsigned_abs().into()),
            None => T::try_from_int(stride::<T::Radix>(
                &weights,
                &window,
                ahead,
                self.limbs() as usize,
            )),
        }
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
fn stride<R: Radix>(weights: &[i64], window: &[i64], mut ahead: usize, limbs: usize) -> Int<R> {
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

    let mut limbs: Vec<_> = (levels
        .iter()
        .step_by(order)
        .map(|limb| limb.cast_unsigned()))
    .collect();
    let top = limbs
        .pop_if(|top| top.cast_signed() < 0)
        .map(u64::cast_signed);
    let (len, mut term) = (limbs.len(), Int::from_limbs(limbs));
    if let Some(top) = top {
        term.add_shifted(&top.into(), len);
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
        let (start, mut norm) = (rows.len(), 0);
        let top = i128::from(rows[start - 1]);
        for (i, &weight) in weights.iter().enumerate() {
            let shifted = if i == 0 {
                0
            } else {
                rows[start - order + i - 1]
            };
            let entry = top * i128::from(weight) + i128::from(shifted);
            norm += entry.unsigned_abs();
            rows.push(entry as i64);
        }
        if norm >> WEIGHT_BITS > 0 {
            rows.truncate(start);
            break;
        }
    }
    rows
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
