//! An expression as a program for a stack machine.

use crate::Sequence;
use alloc::boxed::Box;
use binet_arith::{BinaryInt, DecimalInt};

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) action: Action,
    pub(super) column: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Action {
    Decimal(DecimalInt),
    Hex(BinaryInt),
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
    Term(Sequence),
    Add,
    Multiply,
    Power,
    Gcd,
    Modulo,
}
