//! Terms as linear forms in the pair F(k), F(k − 1).

use crate::Sequence;

/// The coefficients a and b of a·F(k) + b·F(k − 1).
pub(crate) type Form = [i8; 2];

/// F(k) and F(k − 1) themselves.
pub(super) const NEIGHBOURS: [Form; 2] = [[1, 0], [0, 1]];

impl Sequence {
    /// The forms of the terms at k − 1, k and k + 1.
    pub(crate) const fn forms(self) -> [Form; 3] {
        match self {
            Self::Fibonacci => [[0, 1], [1, 0], [1, 1]],
            Self::Lucas => [[2, -1], [1, 2], [3, 1]],
        }
    }

    /// The term at n as the product of two forms at k = ⌊n/2⌋, plus a small addend.
    pub(super) const fn factors(self, n: u64) -> ([Form; 2], i8) {
        let ([_, f, _], [_, l, next_l]) = (Self::Fibonacci.forms(), Self::Lucas.forms());
        let sign = minus_one_to(n / 2);
        match (self, n % 2 == 1) {
            (Self::Fibonacci, false) => ([f, l], 0),
            (Self::Fibonacci, true) => ([f, next_l], sign),
            (Self::Lucas, false) => ([l, l], -2 * sign),
            (Self::Lucas, true) => ([l, next_l], -sign),
        }
    }
}

pub(super) const fn minus_one_to(k: u64) -> i8 {
    if k.is_multiple_of(2) { 1 } else { -1 }
}
