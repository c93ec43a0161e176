//! A term of a recurrence of order 2, exact or modular, with no lists and so no allocator.
//!
//! If xᵏ = p + q·x modulo x² − Ax − B, then u(k + j) = p·u(j) + q·u(j + 1) for every j (Fiduccia).
//! This is the k-th power of the matrix with rows (A, B) and (1, 0), held in two numbers. It
//! never divides, so even moduli, B = 0 and repeated roots are no special cases.

use binet_arith::JobError;
use num_bigint::BigUint;

/// The integers, or their residues modulo some number.
pub(crate) trait Arithmetic {
    type Value;

    /// A constant, which need not be reduced.
    fn small(&self, value: u8) -> Self::Value;

    /// The sum of one or two products.
    fn dot<const N: usize>(
        &self,
        products: [(&Self::Value, &Self::Value); N],
    ) -> Result<Self::Value, JobError>;

    /// Called before each bit of the index, with the number of bits from that one down.
    fn report(&self, bits_left: u64, bits: u64) -> Result<(), JobError>;
}

/// An index n ≥ 0.
pub(crate) trait Index {
    fn bits(&self) -> u64;
    fn bit(&self, position: u64) -> bool;
}

impl Index for u128 {
    fn bits(&self) -> u64 {
        (Self::BITS - self.leading_zeros()).into()
    }

    fn bit(&self, position: u64) -> bool {
        (self >> position) & 1 == 1
    }
}

impl Index for BigUint {
    fn bits(&self) -> u64 {
        self.bits()
    }

    fn bit(&self, position: u64) -> bool {
        self.bit(position)
    }
}

/// u(n), where u(k) = a·u(k − 1) + b·u(k − 2).
pub(crate) fn term<M: Arithmetic>(
    arithmetic: &M,
    [a, b]: &[M::Value; 2],
    [u0, u1]: [M::Value; 2],
    n: &impl Index,
) -> Result<M::Value, JobError> {
    let [mut p, mut q, two] = [1, 0, 2].map(|value| arithmetic.small(value));
    for position in (1..n.bits()).rev() {
        arithmetic.report(position + 1, n.bits())?;
        // (p + qx)² = (p² + Bq²) + (2p + Aq)q·x
        let constant = arithmetic.dot([(&p, &p), (&arithmetic.dot([(b, &q)])?, &q)])?;
        q = arithmetic.dot([(&arithmetic.dot([(&two, &p), (a, &q)])?, &q)])?;
        p = constant;
        if n.bit(position) {
            // (p + qx)·x = Bq + (p + Aq)·x
            let one = arithmetic.small(1);
            (p, q) = (
                arithmetic.dot([(b, &q)])?,
                arithmetic.dot([(&one, &p), (a, &q)])?,
            );
        }
    }
    arithmetic.report(1, n.bits().max(1))?;
    // Now k = ⌊n/2⌋. Two jumps by k from index n mod 2 need only two long products.
    let after = |u0: &M::Value, u1: &M::Value| arithmetic.dot([(a, u1), (b, u0)]);
    let jump = |u0: &M::Value, u1: &M::Value| arithmetic.dot([(&p, u0), (&q, u1)]);
    let u2 = after(&u0, &u1)?;
    let [u0, u1, u2] = if n.bit(0) {
        let u3 = after(&u1, &u2)?;
        [u1, u2, u3]
    } else {
        [u0, u1, u2]
    };
    jump(&jump(&u0, &u1)?, &jump(&u1, &u2)?)
}
