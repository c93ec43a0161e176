//! A term of a recurrence of order 2, exact or modular, with no lists and so no allocator.
//!
//! If xᵏ = p + q·x modulo x² − Ax − B, then u(k + j) = p·u(j) + q·u(j + 1) for every j (Fiduccia).
//! This is the k-th power of the matrix with rows (A, B) and (1, 0), held in two numbers. It
//! never divides, so even moduli, B = 0 and repeated roots are no special cases.

use super::share_done;
use binet_arith::{JobError, modular::Ring, platform::Run};
use num_bigint::BigUint;

/// The bits of an index n ≥ 0.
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
pub(crate) fn term<K: Ring>(
    ring: &K,
    [a, b]: &[K::Value; 2],
    [u0, u1]: [K::Value; 2],
    n: &impl Index,
    run: Run<'_>,
) -> Result<K::Value, JobError> {
    let [mut p, mut q, one, two] = [1, 0, 1, 2].map(|value| ring.small(value));
    for position in (1..n.bits()).rev() {
        run.report(share_done(ring, position + 1, n.bits()))?;
        // (p + qx)² = (p² + Bq²) + (2p + Aq)q·x
        let constant = ring.dot([(&p, &p), (&ring.dot([(b, &q)], run)?, &q)], run)?;
        q = ring.dot([(&ring.dot([(&two, &p), (a, &q)], run)?, &q)], run)?;
        p = constant;
        if n.bit(position) {
            // (p + qx)·x = Bq + (p + Aq)·x
            (p, q) = (
                ring.dot([(b, &q)], run)?,
                ring.dot([(&one, &p), (a, &q)], run)?,
            );
        }
    }
    run.report(share_done(ring, 1, n.bits().max(1)))?;
    // Now k = ⌊n/2⌋. Two jumps by k from index n mod 2 need only two long products.
    let after = |u0: &K::Value, u1: &K::Value| ring.dot([(a, u1), (b, u0)], run);
    let jump = |u0: &K::Value, u1: &K::Value| ring.dot([(&p, u0), (&q, u1)], run);
    let u2 = after(&u0, &u1)?;
    let [u0, u1, u2] = if n.bit(0) {
        let u3 = after(&u1, &u2)?;
        [u1, u2, u3]
    } else {
        [u0, u1, u2]
    };
    jump(&jump(&u0, &u1)?, &jump(&u1, &u2)?)
}
