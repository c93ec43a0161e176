//! Functions that return F(n) and L(n) as a `BigUint`, for a `u64` index. They wrap [`fibonacci`]
//! and [`lucas`].

use crate::{fibonacci, lucas};
use num_bigint::BigUint;

/// Returns F(n) as a `BigUint`, at the same cost as [`fibonacci`].
/// [`Term::compute`](crate::Term::compute) and [`Sequence::iter_from`](crate::Sequence::iter_from)
/// can return that type too.
///
/// # Panics
///
/// If the computation needs more memory than can be allocated.
///
/// ```
/// # use binet_fibonacci as binet;
/// assert_eq!(binet::fibonacci_biguint(10), 55u8.into());
/// ```
#[must_use]
#[track_caller]
pub fn fibonacci_biguint(n: u64) -> BigUint {
    fibonacci(index(n)).into_parts().1
}

/// Returns L(n) as a `BigUint`, at the same cost as [`lucas`].
///
/// # Panics
///
/// If the computation needs more memory than can be allocated.
///
/// ```
/// # use binet_fibonacci as binet;
/// assert_eq!(binet::lucas_biguint(10), 123u8.into());
/// ```
#[must_use]
#[track_caller]
pub fn lucas_biguint(n: u64) -> BigUint {
    lucas(index(n)).into_parts().1
}

#[track_caller]
fn index(n: u64) -> i64 {
    n.try_into()
        .expect("the index is above i64::MAX, so the term cannot fit in memory")
}
