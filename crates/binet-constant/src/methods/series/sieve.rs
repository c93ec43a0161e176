//! Computes, with a segmented sieve, the integers c(m) by which a constant is a multiple of the
//! power series Σ c(m)·φ^−m in the golden ratio φ.
//!
//! Write m = 2^v·n with n odd. Then c(m) is a count of the divisors of n, times a small factor. The
//! constant and v decide the factor, and which [`Count`] is meant: that of all divisors, or one
//! with signs. So only odd numbers are sieved, once for each v. For the Lambert series Σ 1/(φ^(kj)
//! − 1) over j ≥ 1, the same holds for m/k, and c(m) is 0 unless k divides m.

use crate::names::sum::{Sum, Target};
use alloc::{vec, vec::Vec};
use core::cell::Cell;

/// The length of the repeating pattern with which the divisor-counting sieve first fills its array.
/// The divisors of `PERIOD` up to [`LARGEST_IN_PATTERN`] cause half of the sieve's work, so their
/// multiples are marked in the first `PERIOD` entries only, which are then copied.
const PERIOD: usize = 3 * 3 * 5 * 7 * 11;
const LARGEST_IN_PATTERN: u64 = 105;

/// The largest divisor whose multiples the sieve marks in windows of [`WINDOW`] array entries at a
/// time, so that the entries stay in the first-level cache. A larger divisor has too few multiples
/// in a window, and is marked in one pass over the whole array.
const LARGEST_IN_WINDOWS: u64 = 1 << 10;
const WINDOW: usize = 1 << 14;

/// The number of *planes*, or equal parts, in the array of the series' coefficients. The
/// coefficient of term m is in plane (m − 1) mod `PLANES`. The sieve's longest passes compute the
/// coefficient of every fourth term, so their results are contiguous and can be written in place.
pub(super) const PLANES: usize = 4;

/// Returns the index of the coefficient of term number `offset` (from 0), in an array of `len`
/// coefficients of the series. The array is deinterleaved: it first holds the terms with
/// `offset % PLANES` equal to 0, then those with 1, and so on.
pub(super) const fn place(offset: usize, len: usize) -> usize {
    offset % PLANES * (len / PLANES) + offset / PLANES
}

/// A way to count the divisors of an odd number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Count {
    /// Counts every divisor of the number.
    All,
    /// Counts the divisors that are 1 mod 4, minus those that are 3 mod 4.
    Signed,
}

impl Count {
    /// Returns the spacing of the odd numbers that must be sieved for this way of counting
    /// divisors: 2 or 4. An odd number's count is zero unless the number is 1 modulo this spacing.
    const fn modulus(self) -> u64 {
        match self {
            Self::All => 2,
            Self::Signed => 4,
        }
    }
}

/// Returns the coefficients of the terms `before + 1` to `before + len` of the constant `target`,
/// written as a power series in 1/φ.
///
/// They are deinterleaved into [`PLANES`] equal parts, by their position modulo `PLANES`, and
/// [`place`] gives the index of each. `before` and `len` must be multiples of `PLANES`.
pub(super) fn coefficients(target: Target, before: u64, len: usize) -> Vec<i16> {
    let last = before + len as u64;
    let mut coefficients = vec![0; len];
    let unit = match target {
        Target::Sum(_) => 1,
        Target::Lambert(k) => k.get(),
    };
    for v in (0..).take_while(|&v| unit <= last >> v) {
        let (count, factor) = rule(target, v);
        // This pass handles m = scale·n, where n = 1 + modulus·i and i is in `skipped..end`.
        let (scale, modulus) = (unit << v, count.modulus());
        let [skipped, end] = [before, last].map(|m| (m / scale).div_ceil(modulus));
        if factor == 0 || skipped == end {
            continue;
        }
        let (first, count_len) = (1 + modulus * skipped, (end - skipped) as usize);
        let stride = (scale * modulus).min(len as u64) as usize;
        let offset = (scale * first - before - 1) as usize;
        if stride == PLANES {
            let plane = &mut coefficients[place(offset, len)..][..count_len];
            sieve(count, factor, first, plane);
            continue;
        }
        let mut counts = vec![0; count_len];
        sieve(count, factor, first, &mut counts);
        // Counts that are `period` apart belong to the same plane, and are evenly spaced in it.
        let period = if stride.is_multiple_of(PLANES) {
            1
        } else {
            PLANES
        };
        for i in 0..period.min(count_len) {
            let plane = &mut coefficients[place(offset + i * stride, len)..];
            let places = plane.iter_mut().step_by(period * stride / PLANES);
            for (place, &count) in places.zip(counts[i..].iter().step_by(period)) {
                *place = count;
            }
        }
    }
    coefficients
}

/// Returns the rule for the coefficient of φ^−m in the power series of `target`, where m = 2^`v`·n
/// and n is odd. The rule is a way to count the divisors of n, and a factor by which to multiply
/// that count. For `Target::Lambert(k)` it applies to m = k·2^`v`·n.
fn rule(target: Target, v: u8) -> (Count, i16) {
    match target {
        Target::Lambert(_) => (Count::All, i16::from(v) + 1),
        Target::Sum(sum) => {
            let odd = v == 0;
            let count = if odd == (sum == Sum::Lucas) {
                Count::All
            } else {
                Count::Signed
            };
            (count, sum.signs()[usize::from(odd)].into())
        }
    }
}

/// Counts the divisors of a range of odd numbers, in the way that `count` says. It sets each
/// `counts[i]` to `factor` times the count for n = `first` + i·`count.modulus()`, where the modulus
/// is 2 or 4. `counts` must be all zero on entry.
///
/// Only divisors d ≤ √n are visited. Each d < √n counts twice, because the divisor n/d is congruent
/// to d and so is counted in the same way.
fn sieve(count: Count, factor: i16, first: u64, counts: &mut [i16]) {
    let (modulus, len) = (count.modulus(), counts.len());
    let last = first + modulus * (len as u64 - 1);
    let start = |counts: &mut [i16], d: u64| {
        let weight = if d & (modulus - 1) == 1 {
            factor
        } else {
            -factor
        };
        let index = |n: u64| n >> modulus.trailing_zeros();
        let next = if d * d < first {
            d - 1 - (index(first - d * d) - 1) % d
        } else {
            let square = index(d * d - first);
            counts[square as usize] += weight;
            square + d
        };
        Multiples {
            next: next as usize,
            step: d as usize,
            weight: 2 * weight,
        }
    };
    let in_pattern =
        |d: u64| d <= LARGEST_IN_PATTERN && PERIOD.is_multiple_of(d as usize) && d * d < first;

    let period = &mut counts[..len.min(PERIOD)];
    for d in (1..LARGEST_IN_PATTERN + 1).step_by(2) {
        if in_pattern(d) {
            start(period, d).mark(period);
        }
    }
    for at in (PERIOD..len).step_by(PERIOD) {
        counts.copy_within(..PERIOD.min(len - at), at);
    }

    let mut windowed = Vec::new();
    let mut d = 1;
    while d * d <= last {
        if !in_pattern(d) {
            let mut multiples = start(counts, d);
            if d <= LARGEST_IN_WINDOWS && len > WINDOW {
                windowed.push(multiples);
            } else {
                multiples.mark(counts);
            }
        }
        d += 2;
    }
    for at in (0..len).step_by(WINDOW) {
        for multiples in &mut windowed {
            multiples.mark(&mut counts[..len.min(at + WINDOW)]);
        }
    }
}

/// The multiples of one divisor that the divisor-counting sieve has yet to visit. They are at the
/// indices `next`, `next + step`, … of its array of counts, and `weight` must be added to each of
/// these counts.
struct Multiples {
    next: usize,
    step: usize,
    weight: i16,
}

impl Multiples {
    /// Counts one divisor in the sieve's array `counts`: adds `self.weight` to the entry of each of
    /// its multiples that has not been visited yet. A later call with a longer array continues
    /// where this one stopped.
    #[inline(always)]
    fn mark(&mut self, counts: &mut [i16]) {
        let Self {
            mut next,
            step,
            weight,
        } = *self;
        let counts = Cell::from_mut(counts).as_slice_of_cells();
        // The loop is unrolled over four slices of equal length, so one bounds check serves all
        // four.
        if let Some(len) = counts.len().checked_sub(3 * step) {
            let view = |i: usize| &counts[i * step..][..len];
            let views = [view(0), view(1), view(2), view(3)];
            while next < len {
                for view in views {
                    view[next].update(|count| count + weight);
                }
                next += 4 * step;
            }
        }
        while let Some(count) = counts.get(next) {
            count.update(|count| count + weight);
            next += step;
        }
        self.next = next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use core::num::NonZeroU64;

    fn divisors(m: u64) -> Vec<u64> {
        let small = (1..=m.isqrt()).filter(|&d| m.is_multiple_of(d));
        small
            .flat_map(|d| [d, m / d].into_iter().take(if d * d == m { 1 } else { 2 }))
            .collect()
    }

    fn by_definition(target: Target, m: u64) -> i16 {
        let divisors = divisors(m);
        let congruent = |residue| divisors.iter().filter(|&d| d % 4 == residue).count() as i16;
        let (tau, rho) = (congruent(1) + congruent(3), congruent(1) - congruent(3));
        let [odd, even] = match target {
            Target::Sum(Sum::Fibonacci) => [rho, tau],
            Target::Sum(Sum::Lucas) => [tau, rho],
            Target::Sum(Sum::Even) => [0, tau],
            Target::Sum(Sum::Odd) => [rho, 0],
            Target::Sum(Sum::Alternating) => [rho, -tau],
            Target::Lambert(k) => [divisors.iter().filter(|&d| d % k.get() == 0).count() as i16; 2],
        };
        if m % 2 == 1 { odd } else { even }
    }

    #[test]
    fn segments_agree_with_trial_division() {
        let lambert = [1, 2, 3, 12, 5000, u64::MAX].map(|k| NonZeroU64::new(k).unwrap());
        let sums = Sum::ALL.iter().copied().map(Target::Sum);
        // Each case is (before, len, step between checks). They cover the start, the first use of
        // the copied pattern and its period, several windows, 2^32, and the number with the most
        // divisors.
        let segments = [
            (0, 700, 1),
            (24, 4, 1),
            (8, 15_000, 41),
            (11_000, 15_000, 41),
            (1_000_000, 140_000, 397),
            (u64::from(u32::MAX) - 3, 8, 1),
            (240_940_299_596, 4, 1),
        ];
        for target in sums.chain(lambert.map(Target::Lambert)) {
            for (before, len, step) in segments {
                let sieved = coefficients(target, before, len);
                for offset in (0..len).step_by(step) {
                    let (m, c) = (before + 1 + offset as u64, sieved[place(offset, len)]);
                    assert_eq!(c, by_definition(target, m), "{target:?} at {m}");
                }
            }
        }
    }
}
