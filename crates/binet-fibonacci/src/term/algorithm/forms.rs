//! Writes Fibonacci and Lucas numbers near an index k as linear forms a·F(k) + b·F(k − 1). The
//! default algorithm computes only the pair F(k), F(k − 1), and gets the terms of both sequences
//! from it through these forms.

use crate::Sequence;

/// The coefficients `[a, b]` of the linear form a·F(k) + b·F(k − 1), for some index k.
pub(crate) type Form = [i8; 2];

/// The coefficients that express F(k) and F(k − 1) themselves as a·F(k) + b·F(k − 1).
pub(super) const NEIGHBOURS: [Form; 2] = [[1, 0], [0, 1]];

impl Sequence {
    /// Returns, for this sequence's terms at the indices k − 1, k and k + 1, the coefficients
    /// `[a, b]` that express each as a·F(k) + b·F(k − 1). They hold for every k.
    pub(crate) const fn forms(self) -> [Form; 3] {
        match self {
            Self::Fibonacci => [[0, 1], [1, 0], [1, 1]],
            Self::Lucas => [[2, -1], [1, 2], [3, 1]],
        }
    }

    /// Expresses the term at index `n` as x·y + c, and returns `([x, y], c)`. The factors x and y
    /// are given by their coefficients `[a, b]` in a·F(k) + b·F(k − 1), where k = ⌊n/2⌋. The addend
    /// c lies between −2 and 2.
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
