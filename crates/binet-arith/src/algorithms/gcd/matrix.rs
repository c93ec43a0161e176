//! Records a sequence of steps of Euclid's algorithm as one 2×2 matrix, so that all the steps can
//! be applied by one matrix product.

use crate::limbs::Value;
use crate::mul::{Context, Operand, Product};
use crate::platform::job::JobError;
use alloc::vec::Vec;

/// Two consecutive remainders in Euclid's algorithm, or a row or column of a [`Matrix`].
pub(super) type Pair = [Value; 2];

/// The 2×2 matrix that maps a pair of remainders in Euclid's algorithm, as a column vector, to the
/// pair some steps later.
///
/// A step with the quotient q changes the pair, and likewise each column of the matrix, from (x, y)
/// to (y, x − q·y). So the signs of the entries alternate, like the colours of a chessboard.
pub(super) struct Matrix {
    pub(super) columns: [Pair; 2],
}

impl Matrix {
    pub(super) fn identity() -> Self {
        Self {
            columns: [[Value::limb(1), Value::ZERO], [Value::ZERO, Value::limb(1)]],
        }
    }

    /// Returns whether the matrix records no steps of Euclid's algorithm.
    pub(super) fn is_identity(&self) -> bool {
        self.columns[1][0].is_zero()
    }

    /// Returns whether the matrix records an odd number of steps of Euclid's algorithm.
    pub(super) fn is_odd(&self) -> bool {
        self.columns[1][1].is_negative()
    }

    /// Returns this matrix times the vector `column`.
    pub(super) fn times(&self, context: Context, column: [Operand; 2]) -> Result<Pair, JobError> {
        let [upper, lower] = self.products(column);
        context.sums(&[&upper, &lower]).map(into_pair)
    }

    /// Returns the vector `row` times this matrix.
    pub(super) fn left_multiplied_by_row(
        &self,
        context: Context,
        row: &Pair,
    ) -> Result<Pair, JobError> {
        let [left, right] = (self.columns.each_ref())
            .map(|column| [0, 1].map(|i| Product((&row[i]).into(), (&column[i]).into())));
        context.sums(&[&left, &right]).map(into_pair)
    }

    /// Appends the steps of Euclid's algorithm that `next` records, so that `self` becomes
    /// `next`·`self`.
    pub(super) fn append(&mut self, context: Context, next: Self) -> Result<(), JobError> {
        if self.is_identity() {
            *self = next;
            return Ok(());
        }
        let [[a, b], [c, d]] =
            (self.columns.each_ref()).map(|[x, y]| next.products([x.into(), y.into()]));
        let mut left = context.sums(&[&a, &b, &c, &d])?;
        let right = left.split_off(2);
        self.columns = [left, right].map(into_pair);
        Ok(())
    }

    /// Updates this matrix to include one more step of Euclid's algorithm, whose division gave
    /// `quotient`.
    pub(super) fn append_quotient(
        &mut self,
        context: Context,
        quotient: &Value,
    ) -> Result<(), JobError> {
        for column in &mut self.columns {
            let multiple = context.mul(quotient, &column[1])?;
            column[0].sub(context.base, &multiple);
            column.reverse();
        }
        Ok(())
    }

    /// Returns the four products, not yet computed, that make up this 2×2 matrix times the vector
    /// `column`. Element i of the result holds the two products that add up to entry i of the new
    /// vector.
    fn products<'a>(&'a self, column: [Operand<'a>; 2]) -> [[Product<'a>; 2]; 2] {
        [0, 1].map(|row| [0, 1].map(|i| Product((&self.columns[i][row]).into(), column[i])))
    }
}

fn into_pair(sums: Vec<Value>) -> Pair {
    sums.try_into().expect("two sums have two values")
}
