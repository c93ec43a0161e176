//! Lehmer's method: takes many steps of Euclid's algorithm in each pass over a pair of numbers.
//!
//! 1. The *window* is the top 128 bits of the larger number, and the bits of the other number at
//!    the same positions.
//! 2. A *round* runs Euclid's algorithm on the top 64-bit words of the window, where a division is
//!    one instruction. Two rounds find quotients worth about one limb.
//! 3. One pass over the full numbers applies the matrix of all those steps.
//!
//! A step is taken only if it leaves a large enough *margin*, which is min(y, x − y) for a pair (x,
//! y). The omitted low bits then cannot change its quotient, so the step is right for the full
//! numbers too. [`half`](super::half) has the proof.

use super::matrix::{Matrix, Pair};
use crate::limbs::{Base, Value};
use alloc::vec::Vec;

/// When Euclid's algorithm runs on the top 64-bit words of two long numbers, it takes a step only
/// if the new pair (x, y) has a margin, min(y, x − y), of at least this value. That makes the steps
/// right for the long numbers too.
///
/// The reason: the matrix of the steps then has entries below 2^30. Each word is less than 5/4
/// below, and less than 1/4 above, the exact scaled value of its long number. Such errors change
/// the margin by less than half of itself, so it stays positive.
const WORD_MARGIN: u64 = 1 << 33;

/// A step of Euclid's algorithm on the top 128 bits of two numbers is taken only if the new pair
/// (x, y) has a margin, min(y, x − y), of at least this value.
///
/// The step's quotient is then below 2^59, so it fits one limb, and the omitted low bits change the
/// margin by less than 2^62. So the margin stays positive, which makes the step right for the full
/// numbers too.
const WINDOW_MARGIN: u128 = 1 << 68;

/// The minimum number of low bits that Lehmer's method drops from the 128-bit approximations of two
/// remainders, to get the 64-bit words on which it runs Euclid's algorithm ([`word_steps`]).
///
/// The approximations have an error of less than 2 at first, and less than 2^31 once steps have
/// been applied to them. After this shift, that is at most a quarter of a word's lowest bit.
const LEAST_SHIFT: u32 = 33;

/// The maximum number of bits that the 128-bit approximation of a long number takes from below the
/// number's top two limbs. They must all come from the next limb, and a limb (binary or decimal)
/// holds more than 59 bits.
const MOST_FRACTION_BITS: u32 = 59;

/// A callback that receives the limbs of each quotient of Euclid's algorithm, in order.
pub(super) type Listener<'a> = &'a mut dyn FnMut(&[u64]);

/// A 2×2 matrix of machine words, stored row by row, that maps a pair of remainders in Euclid's
/// algorithm to the pair some steps later. If the steps come from the top 128 bits of the pair
/// ([`window_steps`]), the absolute values in each row add up to less than 2^62.
type Rows = [[i64; 2]; 2];

const IDENTITY: Rows = [[1, 0], [0, 1]];

/// Takes steps of Euclid's algorithm on `pair` (larger number first) by Lehmer's method, while the
/// pair has more than `floor + 1` limbs and its top 128 bits determine the next quotient. Returns
/// whether it took any step. The steps are appended to `matrix`, and their quotients passed to
/// `listener`.
///
/// Each batch of steps leaves a pair (x, y) in which min(y, x − y) is at least 2^64 times the
/// weight of the lowest of those 128 bits. That exceeds BASE^`floor`, where BASE is the base of a
/// limb.
pub(super) fn reduce(
    base: Base,
    pair: &mut Pair,
    matrix: Option<&mut Matrix>,
    floor: usize,
    mut listener: Option<&mut Listener>,
) -> bool {
    let mut remainders = Magnitudes::new(pair, 0);
    let growth = remainders.len() - floor + 2;
    let columns = matrix.as_ref().map(|matrix| matrix.columns.each_ref());
    let mut columns = columns.map(|columns| columns.map(|column| Magnitudes::new(column, growth)));
    let (mut moved, mut odd) = (false, matrix.as_deref().is_some_and(Matrix::is_odd));
    while remainders.len() > floor + 1 {
        let window = remainders.window(base);
        let rows = match &mut listener {
            Some(listener) => window_steps(window, |quotient| listener(&[quotient])),
            None => window_steps(window, |_| ()),
        };
        if rows == IDENTITY {
            break;
        }
        remainders.apply(base, rows);
        // The two entries of a column have opposite signs, and so do those of a row. So the two
        // products in each sum have the same sign, and their absolute values add.
        for column in columns.iter_mut().flatten() {
            column.apply(base, rows.map(|row| row.map(i64::abs)));
        }
        (moved, odd) = (true, odd != (rows[1][1] < 0));
    }
    *pair = remainders.into_pair([false; 2]);
    if let Some((matrix, [left, right])) = matrix.zip(columns) {
        matrix.columns = [left.into_pair([odd, !odd]), right.into_pair([!odd, odd])];
    }
    moved
}

/// Runs Euclid's algorithm on `window`, the top 128 bits of two long numbers, for up to about one
/// limb's worth of quotients that are certain to be right for the long numbers. Passes each
/// quotient to `listener`, and returns the 2×2 matrix that applies all those steps.
fn window_steps(window: [u128; 2], mut listener: impl FnMut(u64)) -> Rows {
    let first = word_steps(window, &mut listener);
    if first == IDENTITY {
        return wide_step(window, listener);
    }
    let [x, y] = window.map(|x| x as i128);
    let next = |[u, v]: [i64; 2]| (x.wrapping_mul(u.into())).wrapping_add(y.wrapping_mul(v.into()));
    let second = word_steps(first.map(|row| next(row) as u128), &mut listener);
    second.map(|[u, v]| [0, 1].map(|i| u * first[0][i] + v * first[1][i]))
}

/// Takes one step of Euclid's algorithm by dividing `x` by `y`, the top 128 bits of two long
/// numbers, and passes the quotient to `listener`. It is for a quotient that 64 bits cannot
/// determine. Returns the step's 2×2 matrix, or the identity (and takes no step) if even 128 bits
/// cannot determine the quotient.
fn wide_step([x, y]: [u128; 2], mut listener: impl FnMut(u64)) -> Rows {
    match x.checked_rem(y) {
        Some(remainder) if remainder.min(y - remainder) >= WINDOW_MARGIN => {
            let quotient = (x / y) as u64;
            listener(quotient);
            [[0, 1], [1, -(quotient as i64)]]
        }
        _ => IDENTITY,
    }
}

/// Runs Euclid's algorithm on the top 64 bits of `window`, which holds 128-bit approximations of
/// two long numbers, for as long as the quotients are certain to be right for the long numbers.
/// Passes each quotient to `listener`, and returns the 2×2 matrix that applies all those steps.
#[inline(always)]
fn word_steps(window: [u128; 2], mut listener: impl FnMut(u64)) -> Rows {
    let shift = (64u32.saturating_sub(window[0].leading_zeros())).max(LEAST_SHIFT);
    let [mut x, mut y] = window.map(|x| (x >> shift) as u64);
    let [mut upper, mut lower] = IDENTITY;
    while y != 0 {
        let (quotient, remainder) = (x / y, x % y);
        if remainder.min(y - remainder) < WORD_MARGIN {
            break;
        }
        listener(quotient);
        (x, y) = (y, remainder);
        (upper, lower) = (lower, [0, 1].map(|i| upper[i] - quotient as i64 * lower[i]));
    }
    [upper, lower]
}

/// The limbs of the absolute values of two numbers. The shorter is padded with zeros to the length
/// of the longer.
struct Magnitudes([Vec<u64>; 2]);

impl Magnitudes {
    fn new(pair: &Pair, spare_limbs: usize) -> Self {
        let len = pair[0].len().max(pair[1].len());
        Self(pair.each_ref().map(|x| {
            let mut limbs = Vec::with_capacity(len + spare_limbs);
            limbs.extend_from_slice(x.limbs());
            limbs.resize(len, 0);
            limbs
        }))
    }

    fn len(&self) -> usize {
        self.0[0].len()
    }

    fn into_pair(self, negative: [bool; 2]) -> Pair {
        let [x, y] = self.0;
        [Value::new(negative[0], x), Value::new(negative[1], y)]
    }

    /// Returns the top bits, up to 128 of them, of the two numbers that `self` holds. The first
    /// number must be the larger, and have at least three limbs.
    ///
    /// Both numbers are divided by one and the same number, at least BASE^(`self.len()` − 2)/2^59,
    /// where BASE is the base of a limb. Each result is too low by less than 2.
    fn window(&self, base: Base) -> [u128; 2] {
        let (base, len) = (u128::from(base.value()), self.len());
        let top = |x: &[u64]| u128::from(x[len - 1]) * base + u128::from(x[len - 2]);
        let bits = top(&self.0[0]).leading_zeros().min(MOST_FRACTION_BITS);
        (self.0.each_ref()).map(|x| (top(x) << bits) + (u128::from(x[len - 3]) << bits) / base)
    }

    /// Multiplies the two numbers that `self` holds, as a column vector, by the 2×2 matrix `rows`,
    /// in place. Neither result may be negative.
    fn apply(&mut self, base: Base, rows: Rows) {
        let [x, y] = &mut self.0;
        let doubled = rows.map(|row| row.map(|factor| 2 * factor));
        let mut carries = match base {
            Base::Binary => pass::<false>(x, y, doubled),
            Base::Decimal => pass::<true>(x, y, doubled),
        };
        while carries != [0; 2] {
            for (limbs, carry) in self.0.iter_mut().zip(&mut carries) {
                let limb;
                (limb, *carry) = split(base, 0, *carry);
                limbs.push(limb);
            }
        }
        while self.0.iter().all(|limbs| limbs.last() == Some(&0)) {
            self.0.iter_mut().for_each(|limbs| _ = limbs.pop());
        }
    }
}

/// Multiplies the column vector of the numbers `x` and `y`, in place, by a 2×2 matrix, and returns
/// the carry out of the top limb of each. `doubled` is that matrix with every entry doubled.
///
/// Each limb is also multiplied by 8, so a limb times an entry is 16 times its true value. The bits
/// of the true value that lie above a 60-bit limb are then exactly the high word of an `i128`.
///
/// If this function is inlined, or doubles the entries itself, the compiler uses slower 128×128-bit
/// multiplications.
#[inline(never)]
fn pass<const DECIMAL: bool>(x: &mut [u64], y: &mut [u64], doubled: Rows) -> [i64; 2] {
    let base = if DECIMAL { Base::Decimal } else { Base::Binary };
    let wide = |limb: u64, factor: i64| i128::from((limb << 3) as i64) * i128::from(factor);
    let add = |column: i128, carry: i64| {
        let low = (column as u64 >> 4) as i64;
        split(base, (column >> 64) as i64, low + carry)
    };
    let mut carries = [0; 2];
    for (x, y) in x.iter_mut().zip(y) {
        let [upper, lower] = doubled.map(|[u, v]| wide(*x, u) + wide(*y, v));
        (*x, carries[0]) = add(upper, carries[0]);
        (*y, carries[1]) = add(lower, carries[1]);
    }
    carries
}

/// Divides `high`·2^60 + `low` by `base` (2^60 or 10^18), rounding down, and returns the remainder
/// (a limb) and then the quotient. It requires |`high`| ≤ 2^62 and |`low`| < 6·2^60.
#[inline(always)]
fn split(base: Base, high: i64, low: i64) -> (u64, i64) {
    let base = base.value() as i64;
    // 2^60 = BASE + excess, and `extra` is high·excess/BASE with an error of at most 5/4.
    let excess = (1 << 60) - base;
    let ratio = (i128::from(excess) << 64) / i128::from(base);
    let extra = ((i128::from(high) * ratio) >> 64) as i64;
    let rest = (high.wrapping_mul(excess)).wrapping_sub(extra.wrapping_mul(base)) + low;
    let (quotient, limb) = match excess {
        0 => (rest >> 60, rest & (base - 1)),
        _ => {
            // Add 8·BASE to make `rest` positive, because unsigned division by a constant is
            // cheaper and needs no branch.
            let raised = (rest as u64).wrapping_add(8 * base as u64);
            (
                (raised / base as u64) as i64 - 8,
                (raised % base as u64) as i64,
            )
        }
    };
    (limb as u64, high + extra + quotient)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn split_is_floored_division_up_to_its_limits() {
        for base in [Base::Binary, Base::Decimal] {
            let limb = i128::from(base.value());
            for high in [0, 1, 12345, (1 << 62) / 3, (1 << 62) - 1, 1 << 62] {
                for low in [0, 1, limb as i64 - 1, limb as i64, (6 << 60) - 1] {
                    for (high, low) in [(high, low), (high, -low), (-high, low), (-high, -low)] {
                        let total = (i128::from(high) << 60) + i128::from(low);
                        let expected =
                            (total.rem_euclid(limb) as u64, total.div_euclid(limb) as i64);
                        assert_eq!(split(base, high, low), expected);
                    }
                }
            }
        }
    }
}
