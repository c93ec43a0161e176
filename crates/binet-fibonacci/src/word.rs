//! The terms that fit a machine integer, at compile time or with no allocation.

use crate::Sequence;

/// The last index at which both F and L fit a `u128`.
pub(crate) const LAST_PAIR: u32 = 184;
const LAST_FIBONACCI: u32 = 186;

/// F(n), or `None` beyond F(93), the last that fits.
///
/// ```
/// use binet_fibonacci::fibonacci_u64;
///
/// const LAST: u64 = fibonacci_u64(93).unwrap();
/// assert_eq!(LAST, 12_200_160_415_121_876_738);
/// assert_eq!(fibonacci_u64(94), None);
/// ```
#[must_use]
pub const fn fibonacci_u64(n: u32) -> Option<u64> {
    narrow(fibonacci_u128(n))
}

/// F(n), or `None` beyond F(186), the last that fits.
///
/// ```
/// use binet_fibonacci::fibonacci_u128;
///
/// assert_eq!(fibonacci_u128(100), Some(354_224_848_179_261_915_075));
/// assert_eq!(fibonacci_u128(187), None);
/// ```
#[must_use]
pub const fn fibonacci_u128(n: u32) -> Option<u128> {
    if n <= LAST_FIBONACCI {
        Some(wrapping_lucas_and_fibonacci(n).1)
    } else {
        None
    }
}

/// L(n), or `None` beyond L(92), the last that fits.
///
/// ```
/// use binet_fibonacci::lucas_u64;
///
/// assert_eq!(lucas_u64(15), Some(1364));
/// assert_eq!(lucas_u64(93), None);
/// ```
#[must_use]
pub const fn lucas_u64(n: u32) -> Option<u64> {
    narrow(lucas_u128(n))
}

/// L(n), or `None` beyond L(184), the last that fits.
///
/// ```
/// use binet_fibonacci::lucas_u128;
///
/// assert_eq!(lucas_u128(100), Some(792_070_839_848_372_253_127));
/// assert_eq!(lucas_u128(185), None);
/// ```
#[must_use]
pub const fn lucas_u128(n: u32) -> Option<u128> {
    if n <= LAST_PAIR {
        Some(wrapping_lucas_and_fibonacci(n).0)
    } else {
        None
    }
}

impl Sequence {
    /// The term at n, if it fits.
    pub(crate) fn word(self, n: u64) -> Option<u128> {
        let n = u32::try_from(n).ok()?;
        match self {
            Self::Fibonacci => fibonacci_u128(n),
            Self::Lucas => lucas_u128(n),
        }
    }
}

const fn narrow(value: Option<u128>) -> Option<u64> {
    match value {
        Some(value) if value <= u64::MAX as u128 => Some(value as u64),
        _ => None,
    }
}

/// (L(n), F(n)) modulo 2^128. Doubling never divides, so a value that fits is right whatever
/// wrapped on the way to it.
pub(crate) const fn wrapping_lucas_and_fibonacci(n: u32) -> (u128, u128) {
    let (mut this, mut next) = (0u128, 1u128);
    let mut bits_left = u32::BITS - n.leading_zeros();
    while bits_left > 0 {
        bits_left -= 1;
        let even = this.wrapping_mul((next << 1).wrapping_sub(this));
        let odd = this
            .wrapping_mul(this)
            .wrapping_add(next.wrapping_mul(next));
        (this, next) = if (n >> bits_left) & 1 == 1 {
            (odd, odd.wrapping_add(even))
        } else {
            (even, odd)
        };
    }
    ((next << 1).wrapping_sub(this), this)
}
