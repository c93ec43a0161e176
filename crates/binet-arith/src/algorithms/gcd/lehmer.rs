//! Lehmer's method: takes many steps of Euclid's algorithm in each pass over a pair of numbers.
//!
//! 1. The *window* is the top 128 bits of the larger number, and the bits of the other number at
//!    the same positions.
//! 2. A *round* runs Euclid's algorithm on the top 64-bit words of the window, where a division is
//!    one instruction. Two rounds find quotients worth about one limb.
//! 3. One pass over the full numbers applies the matrix of all those steps.
//!
//! A step is taken only if it leaves a large enough *margin*, which is min(y, x − y) for a pair (x,
//! y). [`half`](super::half) explains why the step is then right for the full numbers too.

use super::matrix::{Matrix, Pair};
use crate::limbs::{Base, Value};
use alloc::vec::Vec;

/// When Euclid's algorithm runs on the top 64-bit words of two numbers, it takes a step only if the
/// new pair (x, y) has a margin, min(y, x − y), of at least this value.
///
/// The matrix of the steps then has entries below 2^30. Each word differs from the value it stands
/// for by less than 5/4 in one direction and 1/4 in the other, and such errors change the margin by
/// less than half. So the steps are right for the full numbers too.
const WORD_MARGIN: u64 = 1 << 33;

/// A step of Euclid's algorithm on the top 128 bits of two numbers is taken only if the new pair
/// (x, y) has a margin, min(y, x − y), of at least this value.
///
/// The quotient is then below 2^59, so it fits one limb, and the omitted low bits change the margin
/// by less than 2^62. So the step is right for the full numbers too.
const WINDOW_MARGIN: u128 = 1 << 68;

/// The minimum number of low bits that [`word_steps`] drops from its 128-bit inputs to get 64-bit
/// words.
///
/// The inputs have an error of less than 2 in the first call, and less than 2^31 in the second.
/// With this shift, that is at most a quarter of a word's lowest bit.
const LEAST_SHIFT: u32 = 33;

/// The maximum number of bits that the 128-bit approximation of a number takes from its third limb
/// from the top. A limb holds more than 59 bits in either base.
const MOST_FRACTION_BITS: u32 = 59;

/// A callback that receives the limbs of each quotient of Euclid's algorithm, in order.
pub(super) type Listener<'a> = &'a mut dyn FnMut(&[u64]);

/// A [`Matrix`] of steps of Euclid's algorithm whose entries fit machine words, stored row by row.
/// In a result of [`window_steps`], the absolute values in a row add up to less than 2^62.
type Rows = [[i64; 2]; 2];

const IDENTITY: Rows = [[1, 0], [0, 1]];

/// Takes steps of Euclid's algorithm on `pair` (larger number first), while it has more than
/// `floor + 1` limbs and its top 128 bits determine the next quotient. Returns whether it took any
/// step. The steps are appended to `matrix`, and their quotients passed to `listener`.
///
/// After each pass, the pair (x, y) has a margin, min(y, x − y), of at least 2^64 times the lowest
/// of those 128 bits. That exceeds BASE^floor.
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

/// Returns the matrix of the steps of Euclid's algorithm that `window`, the top 128 bits of two
/// numbers, determines. It passes each quotient to `listener`.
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

/// Takes one step of Euclid's algorithm by a 128-bit division of `x` by `y`, for a quotient that
/// their top 64 bits cannot determine. Returns the step's matrix, or the identity if even 128 bits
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

/// Runs Euclid's algorithm on the top 64 bits of the two numbers in `window`, for as long as the
/// quotients are certain to be right for the full numbers. Passes each quotient to `listener`, and
/// returns the matrix of the steps.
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

    /// Returns the top bits of both numbers, up to 128 of them. The first number must be the
    /// larger, and have at least three limbs.
    ///
    /// Both numbers are divided by the same scale, which is at least BASE^(`self.len()` − 2)/2^59.
    /// Each result is less than 2 below the exact quotient.
    fn window(&self, base: Base) -> [u128; 2] {
        let (base, len) = (u128::from(base.value()), self.len());
        let top = |x: &[u64]| u128::from(x[len - 1]) * base + u128::from(x[len - 2]);
        let bits = top(&self.0[0]).leading_zeros().min(MOST_FRACTION_BITS);
        (self.0.each_ref()).map(|x| (top(x) << bits) + (u128::from(x[len - 3]) << bits) / base)
    }

    /// Replaces the two numbers, as a column vector, by the matrix `rows` times that vector.
    /// Neither result may be negative.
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

/// Multiplies the vector (x, y) of two numbers in place by a 2×2 matrix, and returns the carry out
/// of the top limb of each. `doubled` holds the matrix's rows with every entry doubled.
///
/// The limbs are multiplied by 8, so each sum of products is 16 times its true value. Its bits from
/// bit 60 up are then exactly the high word of an `i128`.
///
/// If this function is inlined, or doubles the rows itself, the compiler uses slower 128×128-bit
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

/// Divides high·2^60 + low by BASE, rounding down, and returns the remainder (a limb) and then the
/// quotient. It requires |high| ≤ 2^62 and |low| < 6·2^60.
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
