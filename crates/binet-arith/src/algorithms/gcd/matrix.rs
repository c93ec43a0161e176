//! Many steps as one matrix.

use crate::limbs::Value;
use crate::mul::{Context, Operand, Product};
use crate::platform::job::JobError;
use alloc::vec::Vec;

/// Two consecutive remainders, or the cofactors of one operand in them.
pub(super) type Pair = [Value; 2];

/// The matrix that takes a pair to the pair some steps later. Each column takes the steps as the
/// pair does, and the signs alternate like a chessboard's squares.
pub(super) struct Matrix {
    pub(super) columns: [Pair; 2],
}

impl Matrix {
    pub(super) fn identity() -> Self {
        Self {
            columns: [[Value::limb(1), Value::ZERO], [Value::ZERO, Value::limb(1)]],
        }
    }

    /// Whether it takes no step.
    pub(super) fn is_identity(&self) -> bool {
        self.columns[1][0].is_zero()
    }

    /// Whether it takes an odd number of steps.
    pub(super) fn is_odd(&self) -> bool {
        self.columns[1][1].is_negative()
    }

    /// matrix·column
    pub(super) fn times(&self, context: Context, column: [Operand; 2]) -> Result<Pair, JobError> {
        let [upper, lower] = self.products(column);
        context.sums(&[&upper, &lower]).map(into_pair)
    }

    /// row·matrix
    pub(super) fn after_row(&self, context: Context, row: &Pair) -> Result<Pair, JobError> {
        let [left, right] = (self.columns.each_ref())
            .map(|column| [0, 1].map(|i| Product((&row[i]).into(), (&column[i]).into())));
        context.sums(&[&left, &right]).map(into_pair)
    }

    /// Goes on by the steps of `next`.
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

    /// Goes on by one step.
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

    /// The terms of matrix·column, row by row.
    fn products<'a>(&'a self, column: [Operand<'a>; 2]) -> [[Product<'a>; 2]; 2] {
        [0, 1].map(|row| [0, 1].map(|i| Product((&self.columns[i][row]).into(), column[i])))
    }
}

fn into_pair(sums: Vec<Value>) -> Pair {
    sums.try_into().expect("two sums have two values")
}
