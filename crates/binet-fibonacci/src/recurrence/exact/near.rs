//! Computes a term at a small index by stepping through the recurrence, with almost no planning.
//!
//! At order k, every later term is a weighted sum of any k consecutive terms, called a *window*.
//! While the terms fit one limb, each step is one such sum in machine words. After that the window
//! advances in *strides*: as many steps at once as are possible while the weights stay within
//! [`WEIGHT_BITS`] bits. A stride is one pass over the limbs of the window.
//!
//! The time is quadratic in the index, but at small indices it is far less than the time to plan a
//! jump, which computes a term in a logarithmic number of steps.

use crate::recurrence::{Core, Recurrence};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{COMPACT, Limbs, MemoryEstimate, Negative, slices};
use binet_arith::{Binary, BinaryInt, Int, Number, Radix};
use num_traits::Signed;

/// The limit, in bits, on the weights when a term of a recurrence is computed as a weighted sum of
/// earlier terms. Their absolute values must add up to less than 2^`WEIGHT_BITS`, so that a
/// weighted sum of limbs stays below the 2^110 that [`slices::carry`] accepts.
const WEIGHT_BITS: u32 = 49;

/// The highest order of a recurrence whose terms [`Near`] computes by stepping from the start
/// values. At order k, advancing several indices at once needs a k × k matrix of words.
const HIGHEST_ORDER: usize = 64;

/// The most indices by which a recurrence may advance in one *stride*, which is one pass over the
/// limbs of its latest terms. It is limited because a stride needs a table with one row for each of
/// those indices.
const LONGEST_STRIDE: usize = 128;

/// Returns whether it is faster to reach a term of a recurrence by `strides` passes over the limbs
/// of its latest `order` terms than by a *jump*, which reaches index n in about log n polynomial
/// products. At orders 1 and 2 a jump costs far less, so fewer passes are allowed.
fn beats_a_jump(order: usize, strides: u64) -> bool {
    order as u64 * strides * strides <= if order <= 2 { 2500 } else { 14_000 }
}

/// A term of a recurrence whose index is so small that stepping to it from the start values is the
/// fastest way to compute it.
pub(super) struct Near<'a> {
    /// The recurrence whose term is computed by stepping from the start values. Each of its
    /// coefficients and start values has at most one limb.
    recurrence: Core<'a>,
    n: usize,
    /// An upper bound on the number of strides from the start values to the wanted term. A stride
    /// advances the recurrence by several indices in one pass over the limbs of its latest terms.
    strides: u64,
}

impl<'a> Near<'a> {
    /// Prepares to compute the term of `recurrence` at index `n` by stepping from the start values.
    /// Returns `None` if `n` is negative or too large for that to be fast, if there are more than
    /// [`HIGHEST_ORDER`] coefficients, if a coefficient or a start value that the term depends on
    /// is longer than a limb, or if the build prefers small code ([`COMPACT`]).
    pub(super) fn new(recurrence: &'a Recurrence, n: i64) -> Option<Self> {
        let (recurrence, n) = recurrence.core_for_term(n).ok()?;
        let (coefficients, start) = (&*recurrence.coefficients, recurrence.start);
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
            beats_a_jump(order, strides).then_some(strides)
        };
        // A step multiplies the weights by at most the sum of the coefficients' absolute values.
        // This gives a lower bound on the stride, which is quicker to find than the exact stride.
        let magnitudes = coefficients
            .iter()
            .map(|c| u128::from(word(c).unsigned_abs()));
        let least_stride = WEIGHT_BITS / (magnitudes.sum::<u128>().max(1).ilog2() + 1);
        let strides = in_strides_of(least_stride as usize)
            .or_else(|| in_strides_of(longest_stride(coefficients)))?;
        Some(Self {
            recurrence,
            n,
            strides,
        })
    }

    /// Returns an upper bound on the length, in limbs, of the term that `self` computes. The term
    /// is reached in at most `self.strides` passes over the limbs, and each adds at most one limb.
    pub(super) fn limbs(&self) -> u128 {
        u128::from(self.strides) + 3
    }

    pub(super) fn memory(&self) -> MemoryEstimate {
        /// The number of extra terms to allow memory for when stepping through a recurrence of
        /// order k, in addition to its k latest terms. They cover the result, its copies, and a few
        /// lists of k words each.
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

    /// Steps through the recurrence from its start values in machine words, until it reaches the
    /// wanted index `self.n` or the next term would not fit a limb. Returns three things:
    ///
    /// 1. The recurrence's coefficients in reverse order, so that the first multiplies the oldest
    ///    term.
    /// 2. The latest terms, one for each coefficient, with the oldest first.
    /// 3. `self.n` minus the index of the oldest of those terms.
    fn step_in_words(&self) -> (Vec<i64>, Vec<i64>, usize) {
        let (coefficients, start) = (&self.recurrence.coefficients, self.recurrence.start);
        let weights: Vec<_> = coefficients.iter().rev().map(word).collect();
        // This is a ring buffer that is stored twice, so the window is contiguous wherever it
        // starts.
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

/// Returns the term of a recurrence that comes `ahead` indices after `window[0]`. Each pass over
/// the limbs of the latest terms advances the recurrence by many indices.
///
/// `window` holds consecutive terms, oldest first, and `weights` holds the recurrence's
/// coefficients, each at the position of the term that it multiplies. `limbs` is an upper bound on
/// the length of the result.
fn in_strides<R: Radix>(weights: &[i64], window: &[i64], mut ahead: usize, limbs: usize) -> Int<R> {
    let (order, rows) = (weights.len(), rows(weights, ahead));
    let known = rows.len() / order;
    // `levels` interleaves the terms of the window: the lowest limb of each term, then the next
    // limb of each, and so on. Only the top limb of a term may be negative.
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

/// Returns a table for advancing a recurrence u by several indices at once. `weights` holds the
/// recurrence's coefficients in reverse order. The table is stored row after row, with
/// `weights.len()` entries in a row.
///
/// Row t is xᵗ modulo the characteristic polynomial, so its dot product with the terms u(i), u(i +
/// 1), … is u(i + t). The table ends with row `last`, or sooner if a row's entries would be too
/// large ([`WEIGHT_BITS`]) or the rows too many ([`LONGEST_STRIDE`]).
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

/// Returns the most indices by which a recurrence with these `coefficients` can advance in one pass
/// over the limbs of its latest terms. It applies the same limits as [`rows`], which builds the
/// table for such a pass, but does not store that table.
fn longest_stride(coefficients: &[BinaryInt]) -> usize {
    let row = &mut [0; HIGHEST_ORDER][..coefficients.len()];
    row[coefficients.len() - 1] = 1;
    let steps =
        (0..LONGEST_STRIDE).take_while(|_| times_x(row, coefficients.iter().rev().map(word)));
    steps.count()
}

/// Multiplies the polynomial `row` by x, modulo the characteristic polynomial of the recurrence
/// whose coefficients, in reverse order, are `weights`.
///
/// Returns whether the absolute values of the new entries add up to less than 2^[`WEIGHT_BITS`]. If
/// they do not, `row` must not be used.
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

/// Converts `x`, which must have at most one limb, to an `i64`.
fn word(x: &BinaryInt) -> i64 {
    let magnitude = x.limbs().first().map_or(0, |limb| limb.cast_signed());
    if x.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}
