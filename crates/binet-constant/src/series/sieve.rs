//! The coefficients c(m) of the series, a segment at a time.
//!
//! Write m = 2^v·n with n odd. Then c(m) is a small multiple of a count of n's divisors, so only
//! odd numbers are sieved, once for each v.

use crate::sum::{Sum, Target};
use alloc::{vec, vec::Vec};

/// The divisors of this number up to [`LARGEST_IN_PATTERN`] do half of the sieve's work. They are
/// sieved over one period, which is then copied.
const PERIOD: usize = 3 * 3 * 5 * 7 * 11;
const LARGEST_IN_PATTERN: u64 = 105;

/// A way to count the divisors of an odd number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Count {
    /// τ: all of them.
    All,
    /// ρ: those that are 1 mod 4, less those that are 3 mod 4.
    Signed,
}

impl Count {
    /// The count is zero unless the number is 1 modulo this.
    const fn modulus(self) -> u64 {
        match self {
            Self::All => 2,
            Self::Signed => 4,
        }
    }
}

/// c(m) for the `len` numbers m that follow `before`.
pub(super) fn coefficients(target: Target, before: u64, len: usize) -> Vec<i16> {
    let last = before + len as u64;
    let mut coefficients = vec![0; len];
    let mut counts = Vec::new();
    let unit = match target {
        Target::Sum(_) => 1,
        Target::Lambert(k) => k.get(),
    };
    for v in (0..).take_while(|&v| unit <= last >> v) {
        let (count, factor) = rule(target, v);
        // The numbers m = scale·n for n = 1 + modulus·i, with i from `skipped` to before `end`.
        let (scale, modulus) = (unit << v, count.modulus());
        let [skipped, end] = [before, last].map(|m| (m / scale).div_ceil(modulus));
        if factor == 0 || skipped == end {
            continue;
        }
        let first = 1 + modulus * skipped;
        sieve(count, factor, first, (end - skipped) as usize, &mut counts);
        let stride = (scale * modulus).min(len as u64) as usize;
        let mut slot = (scale * first - before - 1) as usize;
        for &count in &counts {
            coefficients[slot] = count;
            slot += stride;
        }
    }
    coefficients
}

/// Which count gives c(m) when 2 divides m exactly v times, and its factor.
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

/// Sets `counts` to `factor` times the count at first + modulus·i, for each i below `len`.
///
/// A divisor d ≤ √n stands for n/d too, which is congruent to it.
fn sieve(count: Count, factor: i16, first: u64, len: usize, counts: &mut Vec<i16>) {
    let modulus = count.modulus();
    let last = first + modulus * (len as u64 - 1);
    let mark = |counts: &mut [i16], d: u64| {
        let weight = if d % modulus == 1 { factor } else { -factor };
        let mut i = if d * d < first {
            (d - 1 - ((first - d * d) / modulus - 1) % d) as usize
        } else {
            let square = ((d * d - first) / modulus) as usize;
            counts[square] += weight;
            square + d as usize
        };
        while i < counts.len() {
            counts[i] += 2 * weight;
            i += d as usize;
        }
    };
    let divisors = (1..=last.isqrt()).step_by(2);
    let in_pattern =
        |d: u64| d <= LARGEST_IN_PATTERN && PERIOD.is_multiple_of(d as usize) && d * d < first;

    counts.clear();
    counts.reserve_exact(len);
    counts.resize(len.min(PERIOD), 0);
    for d in divisors
        .clone()
        .take_while(|&d| d <= LARGEST_IN_PATTERN)
        .filter(|&d| in_pattern(d))
    {
        mark(counts, d);
    }
    while counts.len() < len {
        counts.extend_from_within(..PERIOD.min(len - counts.len()));
    }
    for d in divisors.filter(|&d| !in_pattern(d)) {
        mark(counts, d);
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
        // From the start, across the pattern's first use and its period, across 2^32, and around
        // the number with the most divisors.
        let segments = [
            (0, 700, 1),
            (24, 1, 1),
            (8, 15_000, 41),
            (11_000, 15_000, 41),
            (u64::from(u32::MAX) - 3, 8, 1),
            (240_940_299_599, 1, 1),
        ];
        for target in sums.chain(lambert.map(Target::Lambert)) {
            for (before, len, step) in segments {
                let sieved = coefficients(target, before, len);
                for (m, &c) in (before + 1..).zip(&sieved).step_by(step) {
                    assert_eq!(c, by_definition(target, m), "{target:?} at {m}");
                }
            }
        }
    }
}
