//! The instructions of the stack machine that evaluates an expression.

use crate::Sequence;
use alloc::boxed::Box;
use binet_arith::{BinaryInt, DecimalInt};

/// One instruction of the stack machine that evaluates an expression. `column` is its position in
/// the expression's text, counted in characters from 1, for error messages.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) action: Action,
    pub(super) column: usize,
}

/// An operation of the stack machine that evaluates an expression. It pops its operands, if it has
/// any, and pushes its result.
#[derive(Clone, Debug)]
pub(super) enum Action {
    Decimal(DecimalInt),
    Hex(BinaryInt),
    /// An input `@name` that `Expression::bind` has not replaced yet. Evaluating it is an error.
    Input(Box<str>),
    Phi,
    Duplicate,
    Negate,
    Conjugate,
    Invert,
    Abs,
    Floor,
    Round,
    Sqrt,
    /// Pops an index, and pushes the Fibonacci or Lucas number at that index.
    Term(Sequence),
    Add,
    Multiply,
    Power,
    Gcd,
    Modulo,
}
