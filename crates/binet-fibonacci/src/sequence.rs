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
    #[inline]
    pub(crate) fn start(self) -> [u8; 2] {
        #[cfg(test)]
        if PLANTED.get() == Some(Fault::Start) {
            return [3, 1];
        }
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
        if PLANTED.get() == Some(Fault::Sign) {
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

/// A programming error that a test can plant in the computation of Fibonacci and Lucas numbers, to
/// show that `Term::verify` does not depend on the faulty code.
#[cfg(test)]
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fault {
    /// `Sequence::is_negated` always returns `false`.
    Sign,
    /// `Sequence::start` returns wrong terms for the indices 0 and 1.
    Start,
    /// F(50) is too high by 1 when it is read from the table in the module `words`.
    Table,
}

#[cfg(test)]
std::thread_local! {
    /// The [`Fault`] that a test has planted on this thread, or `None` if the code works correctly.
    pub(crate) static PLANTED: core::cell::Cell<Option<Fault>> = const { core::cell::Cell::new(None) };
}
