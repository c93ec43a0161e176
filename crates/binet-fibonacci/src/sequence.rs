//! The type [`Sequence`], which selects the Fibonacci or the Lucas numbers, and the rule for their
//! signs at negative indices. Its public methods are in the modules that implement them.

use core::ops::Neg;
use num_integer::Integer;
use num_traits::Signed;

/// The Fibonacci numbers or the Lucas numbers: each term is the sum of the two before it.
///
/// Its methods give ranges of consecutive terms. They also give the residues, the digit count and
/// the first and last digits of a term without computing the whole term, for an index of any size.
/// For one whole term, see [`Term`](crate::Term).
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
    /// The Fibonacci numbers F(0), F(1), … = 0, 1, 1, 2, 3, 5, …, with F(−n) = (−1)^(n+1)·F(n).
    Fibonacci,
    /// The Lucas numbers L(0), L(1), … = 2, 1, 3, 4, 7, 11, …, with L(−n) = (−1)^n·L(n).
    Lucas,
}

impl Sequence {
    /// Returns the Fibonacci or Lucas numbers at indices 0 and 1.
    pub(crate) const fn start(self) -> [u8; 2] {
        match self {
            Self::Fibonacci => [0, 1],
            Self::Lucas => [2, 1],
        }
    }

    /// Returns whether the Fibonacci or Lucas number at index `n` is negative, and so is minus the
    /// number at index |`n`|.
    #[inline]
    pub(crate) fn is_negated(self, n: &(impl Integer + Signed)) -> bool {
        #[cfg(test)]
        if FORGETS_THE_SIGN.get() {
            return false;
        }
        n.is_negative() && n.is_odd() == (self == Self::Lucas)
    }

    /// Returns the Fibonacci or Lucas number at index `n`, given `magnitude`, which is the number
    /// at index |`n`|.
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
    /// While a test sets this flag, `Sequence::is_negated` wrongly returns `false`. The test can
    /// then check that `Term::verify` notices a wrong sign.
    pub(crate) static FORGETS_THE_SIGN: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}
