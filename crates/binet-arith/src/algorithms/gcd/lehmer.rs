//! Lehmer's steps: the top 128 bits of a pair decide about a limb's worth of quotients, and one
//! pass applies them all. The quotients come from two rounds on single words, whose division is an
//! instruction. `half.rs` defines the margin.

use super::matrix::{Matrix, Pair};
use crate::limbs::{Base, Value};
use alloc::vec::Vec;

/// The margin that a round keeps. Its matrix then has entries below 2^30, so words that are off by
/// less than 5/4 one way and 1/4 the other move the margin by less than half.
const WORD_MARGIN: u64 = 1 << 33;

/// The margin that a step on the whole window keeps. Its quotient is then below 2^59, so it is one
/// limb, and the window's error moves the margin by less than 2^62.
const WINDOW_MARGIN: u128 = 1 << 68;

/// A round's word ends at least this many bits up the window. The window is off by less than 2,
/// and after one round by less than 2^31, which is a quarter of the word's last bit.
const LEAST_SHIFT: u32 = 33;

/// A window reaches at most this many bits into the third limb, which is longer in either base.
const MOST_FRACTION_BITS: u32 = 59;

/// A callback that is given the limbs of each quotient in turn.
pub(super) type Listener<'a> = &'a mut dyn FnMut(&[u64]);

/// The rows of a [`Matrix`] of words. Those of two rounds sum to less than 2^62 in size.
type Rows = [[i64; 2]; 2];

const IDENTITY: Rows = [[1, 0], [0, 1]];

/// Steps while the pair has more than `floor + 1` limbs and its top decides a quotient, and says
/// whether it did. Each pass leaves a margin of 2^64 units of the window, which exceeds B^floor.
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
        // A column's two signs differ, as a row's do, so the magnitudes add.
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

/// One step on the whole window, for a quotient that a word cannot decide.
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

/// One round, on the top word of a window.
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

/// Two magnitudes, the shorter padded with zeros.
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

    /// The top of a descending pair of three limbs or more, in a common unit of at least
    /// B^(len − 2)/2^59. Each part is too small by less than 2.
    fn window(&self, base: Base) -> [u128; 2] {
        let (base, len) = (u128::from(base.value()), self.len());
        let top = |x: &[u64]| u128::from(x[len - 1]) * base + u128::from(x[len - 2]);
        let bits = top(&self.0[0]).leading_zeros().min(MOST_FRACTION_BITS);
        (self.0.each_ref()).map(|x| (top(x) << bits) + (u128::from(x[len - 3]) << bits) / base)
    }

    /// Multiplies by rows that leave neither negative.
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

/// (x, y) ← rows·(x, y), and the carries out of the top. With the rows doubled and the limbs times
/// eight, a column has its bits from the 60th up in a word of their own.
///
/// If this is inlined, or doubles the rows itself, the compiler multiplies in 128 bits.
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

/// The limb and the floored quotient of high·2^60 + low, for |high| ≤ 2^62 and |low| < 6·2^60.
#[inline(always)]
fn split(base: Base, high: i64, low: i64) -> (u64, i64) {
    let base = base.value() as i64;
    // The excess of 2^60 over the base, times `high`, is `extra` bases to within 5/4 of one.
    let excess = (1 << 60) - base;
    let ratio = (i128::from(excess) << 64) / i128::from(base);
    let extra = ((i128::from(high) * ratio) >> 64) as i64;
    let rest = (high.wrapping_mul(excess)).wrapping_sub(extra.wrapping_mul(base)) + low;
    let (quotient, limb) = match excess {
        0 => (rest >> 60, rest & (base - 1)),
        _ => {
            // Unsigned division by a constant is the cheaper, and needs no branch.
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
