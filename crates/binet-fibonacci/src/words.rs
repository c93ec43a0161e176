//! The Fibonacci and Lucas numbers that fit a `u64` or a `u128`. They are read from a table, so
//! they need no allocation and are available at compile time.

use crate::Sequence;

/// The largest n for which the Fibonacci number F(n) fits a `u128`.
const LAST_FIBONACCI: u32 = 186;
/// The largest n for which the Lucas number L(n) fits a `u128`.
pub(crate) const LAST_LUCAS: u32 = 184;

/// The Fibonacci numbers from F(−1) to the last that fits a `u128`. Entry i is F(i − 1).
const TERMS: &[u128; LAST_FIBONACCI as usize + 2] = &{
    let mut terms = [1; LAST_FIBONACCI as usize + 2];
    terms[1] = 0;
    let mut i = 2;
    while i < terms.len() {
        terms[i] = terms[i - 1] + terms[i - 2];
        i += 1;
    }
    terms
};

/// Returns the Fibonacci number F(`n`), or `None` if `n` is above 93 and so the result does not fit
/// a `u64`.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::fibonacci_u64;
///
/// const LAST: u64 = fibonacci_u64(93).unwrap();
/// assert_eq!(LAST, 12_200_160_415_121_876_738);
/// assert_eq!(fibonacci_u64(94), None);
/// ```
#[must_use]
pub const fn fibonacci_u64(n: u32) -> Option<u64> {
    narrow(fibonacci_u128(n))
}

/// Returns the Fibonacci number F(`n`), or `None` if `n` is above 186 and so the result does not
/// fit a `u128`.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::fibonacci_u128;
///
/// assert_eq!(fibonacci_u128(100), Some(354_224_848_179_261_915_075));
/// assert_eq!(fibonacci_u128(187), None);
/// ```
#[must_use]
pub const fn fibonacci_u128(n: u32) -> Option<u128> {
    if n <= LAST_FIBONACCI {
        Some(TERMS[n as usize + 1])
    } else {
        None
    }
}

/// Returns the Lucas number L(`n`), or `None` if `n` is above 92 and so the result does not fit a
/// `u64`.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::lucas_u64;
///
/// assert_eq!(lucas_u64(15), Some(1364));
/// assert_eq!(lucas_u64(93), None);
/// ```
#[must_use]
pub const fn lucas_u64(n: u32) -> Option<u64> {
    narrow(lucas_u128(n))
}

/// Returns the Lucas number L(`n`), or `None` if `n` is above 184 and so the result does not fit a
/// `u128`.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::lucas_u128;
///
/// assert_eq!(lucas_u128(100), Some(792_070_839_848_372_253_127));
/// assert_eq!(lucas_u128(185), None);
/// ```
#[must_use]
pub const fn lucas_u128(n: u32) -> Option<u128> {
    if n <= LAST_LUCAS {
        Some(TERMS[n as usize] + TERMS[n as usize + 2])
    } else {
        None
    }
}

impl Sequence {
    /// Returns the Fibonacci or Lucas number at index `n`, or `None` if it does not fit a `u128`.
    #[inline]
    pub(crate) fn word(self, n: u64) -> Option<u128> {
        let n = u32::try_from(n).ok()?;
        match self {
            #[cfg(test)]
            Self::Fibonacci if n == 50 => Some(pair(50)[0]),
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

/// Returns the Fibonacci numbers `[F(k), F(k − 1)]` from a table. Panics if F(`k`) does not fit a
/// `u128`, which is when `k` is above [`LAST_FIBONACCI`].
#[inline]
pub(crate) fn pair(k: u64) -> [u128; 2] {
    #[cfg(test)]
    if crate::sequence::PLANTED.get() == Some(crate::sequence::Fault::Table) {
        return [k + 1, k].map(|i| TERMS[i as usize] + u128::from(i == 51));
    }
    [TERMS[k as usize + 1], TERMS[k as usize]]
}
