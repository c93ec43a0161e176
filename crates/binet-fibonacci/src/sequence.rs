//! The two named sequences. Each job on them adds its methods in its own file.

use core::ops::Neg;
use num_integer::Integer;
use num_traits::Signed;

/// The Fibonacci numbers or the Lucas numbers: each term is the sum of the two before it.
///
/// Its methods give what is known of a term without computing it, for an index of any size, and
/// runs of neighbouring terms. For one whole term, see [`Term`](crate::Term).
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Job, Sequence};
///
/// let googol = BigInt::from(10).pow(100);
/// assert_eq!(Sequence::Fibonacci.leading_digits(&googol, 10, &Job::new())?, "6244991128");
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sequence {
    /// F(0), F(1), … = 0, 1, 1, 2, 3, 5, …, and F(−n) = (−1)^(n+1)·F(n).
    Fibonacci,
    /// L(0), L(1), … = 2, 1, 3, 4, 7, 11, …, and L(−n) = (−1)^n·L(n).
    Lucas,
}

impl Sequence {
    /// The terms at 0 and 1.
    pub(crate) const fn start(self) -> [u8; 2] {
        match self {
            Self::Fibonacci => [0, 1],
            Self::Lucas => [2, 1],
        }
    }

    /// Whether the term at n is the negative of that at |n|.
    #[inline]
    pub(crate) fn is_negated(self, n: &(impl Integer + Signed)) -> bool {
        #[cfg(test)]
        if FORGETS_THE_SIGN.get() {
            return false;
        }
        n.is_negative() && n.is_odd() == (self == Self::Lucas)
    }

    /// The term at n, from that at |n|.
    pub(crate) fn with_sign<T: Neg<Output = T>>(
        self,
        n: &(impl Integer + Signed),
        magnitude: T,
    ) -> T {
        if self.is_negated(n) {
            -magnitude
        } else {
            magnitude
        }
    }
}

#[cfg(test)]
extern crate std;

#[cfg(test)]
std::thread_local! {
    /// A fault that a test plants in the rule for the sign.
    pub(crate) static FORGETS_THE_SIGN: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}
