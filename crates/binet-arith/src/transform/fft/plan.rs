//! The shape of an FFT, as plain data.
//!
//! A polynomial has an odd number of rows, which `odd.rs` makes independent. A row is a power of two
//! of columns, a column has one vector of limbs, and for each of their digits it holds one point.

use crate::limbs::Base;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub(super) base: Base,
    /// 1, 3, 5 or 7.
    pub(super) rows: usize,
    /// The lanes of all the columns in a row.
    pub(super) row: usize,
    /// The digits that a limb is split into.
    pub(super) digits: usize,
}

impl Plan {
    /// Balanced digits may make each factor a limb longer.
    pub(crate) const SPARE_LIMBS: usize = 2;

    /// Products are taken modulo base^limbs + 1.
    pub(crate) fn limbs(self) -> usize {
        2 * self.rows * self.row
    }

    /// The words of one polynomial.
    pub(super) fn words(self) -> usize {
        self.limbs() * self.digits
    }
}
