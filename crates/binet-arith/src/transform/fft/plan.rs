//! The dimensions of an FFT, and the layout of its data in memory.
//!
//! A polynomial is stored as `Plan::rows` consecutive *rows* of `Plan::row_len` complex
//! coefficients. The radix-3, radix-5 or radix-7 step (`odd.rs`) combines the rows so that each can
//! then be transformed independently.
//!
//! On SIMD vectors of W lanes, a row is divided into *columns* of W consecutive coefficients, one
//! in each lane. Every coefficient is split into `Plan::digits` digits, and a column is stored as
//! one complex vector for each digit.

use crate::limbs::Base;

/// The dimensions of a complex FFT of length `rows * row_len`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub(super) base: Base,
    /// The odd factor of the FFT's length: 1, 3, 5 or 7. The data is stored as `rows` rows, each of
    /// which gets a power-of-two FFT.
    pub(super) rows: usize,
    /// The power-of-two factor of the FFT's length. The FFT's data is stored as a matrix, and this
    /// is the number of complex coefficients in each row.
    pub(super) row_len: usize,
    /// The number of digits into which each limb is split, so that each digit is small enough for
    /// exact products in doubles.
    pub(super) digits: usize,
}

impl Plan {
    /// The number of limbs by which an FFT must be longer than the product polynomial that it
    /// computes. Rewriting a factor with signed digits can carry into one more limb, and there are
    /// two factors.
    pub(crate) const SPARE_LIMBS: usize = 2;

    /// Returns the FFT's length in limbs, n, which is two for each complex coefficient. The FFT
    /// computes products modulo BASE^n + 1, where BASE is the base of a limb.
    pub(crate) fn limbs(self) -> usize {
        2 * self.rows * self.row_len
    }

    /// Returns the number of 64-bit words that one factor takes during the FFT: one double for each
    /// digit of each limb.
    pub(super) fn words(self) -> usize {
        self.limbs() * self.digits
    }
}
