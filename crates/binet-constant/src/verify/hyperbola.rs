//! Sums the first M terms of the power series Σ c(m)·x^m modulo the verification prime, in O(√M)
//! steps and without computing the coefficients c(m).
//!
//! c(m) is the sum over d·e = m of a weight w(d, e), which has period 4 in both d and e.
//! Dirichlet's hyperbola method splits the pairs with d·e ≤ M into those with d ≤ √M, and those
//! with e ≤ √M < d. For a fixed d or a fixed e, the sum of w(d, e)·x^(d·e) is a geometric series
//! when it is taken a whole period at a time, and so has a closed form.

use super::residue::Residue;
use crate::names::sum::{Sum, Target};
use alloc::vec::Vec;
use core::iter::successors;

/// Returns the dividend of the `series` method, modulo the prime that verification uses. The
/// dividend is X plus its conjugate in Z\[φ\], where X is φ^`terms` times the sum of the first
/// `terms` terms of `target` as a power series in 1/φ.
pub(super) fn trace(target: Target, terms: u64) -> Residue {
    let image = |phi: Residue| {
        let (x, sqrt5) = (phi - Residue::ONE, phi + phi - Residue::ONE);
        let sum = match target {
            Target::Lambert(k) => power_sum(x.pow(k.get()), terms / k, |_, _| 1),
            Target::Sum(Sum::Lucas) => power_sum(x, terms, |d, e| weight(Sum::Lucas, d, e)),
            Target::Sum(sum) => sqrt5 * power_sum(x, terms, |d, e| weight(sum, d, e)),
        };
        sum * phi.pow(terms)
    };
    image(Residue::PHI) + image(Residue::ONE - Residue::PHI)
}

/// Returns the coefficient (1, 0 or −1) of φ^(−`d`·`e`) when the term of `sum` that has 1/F(`e`) or
/// 1/L(`e`) is expanded in powers of 1/φ, leaving out any factor √5. The expansion is a geometric
/// series over odd `d`. Its signs alternate for F(`e`) with odd `e`, and for L(`e`) with even `e`.
fn weight(sum: Sum, d: u64, e: u64) -> i8 {
    let is_odd = e % 2 == 1;
    // This repeats `Sum::signs` on purpose: the computation that is being checked uses that.
    let sign = match (sum, is_odd) {
        (Sum::Even, true) | (Sum::Odd, false) => 0,
        (Sum::Alternating, false) => -1,
        _ => 1,
    };
    match d % 4 {
        3 if is_odd != (sum == Sum::Lucas) => -sign,
        1 | 3 => sign,
        _ => 0,
    }
}

/// Returns Σ `weight`(d, e)·`x`^(d·e) over all positive d and e with d·e ≤ `last`, modulo the prime
/// that verification uses. `weight` must be 1, 0 or −1, with period 4 in both arguments.
///
/// `x`^(4i) must not be 1 for any i from 1 to √`last`. That prime is chosen so that this holds
/// whenever `x` is one of the powers of φ that verification passes.
fn power_sum(x: Residue, last: u64, weight: impl Fn(u64, u64) -> i8) -> Residue {
    let root = last.isqrt();
    let inverse = x.inverse();
    let falling = successors(Some(x.pow(last)), |&power| Some(power * inverse));
    let mut below_last = Vec::with_capacity(root as usize);
    below_last.extend(falling.take(root as usize));

    let x_to_root = x.pow(root);
    let (mut y, mut y_to_root) = (Residue::ONE, Residue::ONE);
    let (mut numerator, mut denominator) = (Residue::ZERO, Residue::ONE);
    for i in 1..=root {
        (y, y_to_root) = (y * x, y_to_root * x_to_root);
        let square = y * y;
        let powers = [y, square, square * y, square * square];
        // With y = x^i, the sum of weight(j)·y^j over all j > a is y^a·period(a)/(1 − y⁴).
        let period = |a: u64, weight: &dyn Fn(u64) -> i8| {
            let terms = powers.iter().zip(a + 1..);
            terms.fold(Residue::ZERO, |sum, (&power, j)| match weight(j) {
                1 => sum + power,
                -1 => sum - power,
                _ => sum,
            })
        };
        let (row, column) = (|e| weight(i, e), |d| weight(d, i));
        let (end, y_to_end) = (last / i, below_last[(last % i) as usize]);
        let both = period(0, &row) + y_to_root * period(root, &column)
            - y_to_end * (period(end, &row) + period(end, &column));
        let divisor = Residue::ONE - powers[3];
        numerator = numerator * divisor + both * denominator;
        denominator = denominator * divisor;
    }
    numerator * denominator.inverse()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hyperbola_takes_each_pair_once() {
        let x = Residue::new(3);
        for &sum in Sum::ALL {
            let mut plain = Residue::ZERO;
            for last in 0..200u64 {
                for d in (1..=last).filter(|d| last % d == 0) {
                    plain = plain
                        + x.pow(last) * Residue::new((weight(sum, d, last / d) + 1) as u64)
                        - x.pow(last);
                }
                assert_eq!(power_sum(x, last, |d, e| weight(sum, d, e)), plain);
            }
        }
    }
}
