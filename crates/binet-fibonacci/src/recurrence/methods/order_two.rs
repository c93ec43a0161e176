//! Fiduccia's method written out for recurrences of order 2, on exact integers or residues. It uses
//! no lists, so it allocates nothing of its own.
//!
//! Let u(n) = A·u(n − 1) + B·u(n − 2). If xᵏ = p + q·x modulo x² − Ax − B, then
//! u(k + j) = p·u(j) + q·u(j + 1) for every j. The two numbers p and q represent the k-th power of
//! the matrix with rows (A, B) and (1, 0). The method never divides, so even moduli, B = 0 and
//! repeated roots need no special treatment.

use super::{fraction_done, index::Index};
use binet_arith::JobError;
use binet_arith::internal::{Ring, RingScratch};
use core::mem::swap;

/// Returns u(`n`) in `ring`, for the sequence u(k) = `a`·u(k − 1) + `b`·u(k − 2) that starts with
/// u(0) = `u0` and u(1) = `u1`. `n` must not be negative.
pub(crate) fn term<K: Ring>(
    ring: &K,
    coefficients @ [a, b]: &[K::Value; 2],
    [mut u0, mut u1]: [K::Value; 2],
    n: &impl Index,
    scratch: &mut RingScratch<'_>,
) -> Result<K::Value, JobError> {
    // Start at index n mod 2, and advance by ⌊n/2⌋ twice. This takes only two long products.
    let [p, q] = power(ring, coefficients, n, 1, scratch)?;
    scratch
        .run
        .report(fraction_done(ring, 1, n.bits().max(1)))?;
    let mut u2 = ring.dot([(a, &u1), (b, &u0)], scratch)?;
    if n.bit(0) {
        let u3 = ring.dot([(a, &u2), (b, &u1)], scratch)?;
        (u0, u1, u2) = (u1, u2, u3);
    }
    let mut jump = |u0: &K::Value, u1: &K::Value| ring.dot([(&p, u0), (&q, u1)], scratch);
    let halfway = [jump(&u0, &u1)?, jump(&u1, &u2)?];
    jump(&halfway[0], &halfway[1])
}

/// Returns `[p, q]` such that xᵏ = p + q·x modulo x² − `a`·x − `b`, where k is `n >> skipped`. `n`
/// must not be negative.
pub(crate) fn power<K: Ring>(
    ring: &K,
    [a, b]: &[K::Value; 2],
    n: &impl Index,
    skipped: u64,
    scratch: &mut RingScratch<'_>,
) -> Result<[K::Value; 2], JobError> {
    let [mut p, mut q] = [1, 0].map(|value| ring.small(value));
    let (mut factor, mut spare) = <(K::Value, K::Value)>::default();
    for position in (skipped..n.bits()).rev() {
        scratch
            .run
            .report(fraction_done(ring, position + 1, n.bits()))?;
        // (p + qx)² = (p² + Bq²) + (2p + Aq)q·x
        ring.set_multiple(&mut factor, [b, &q], scratch)?;
        ring.set_dot(&mut spare, [(&p, &p), (&factor, &q)], scratch)?;
        ring.set_multiple(&mut factor, [a, &q], scratch)?;
        ring.add(&mut factor, &p);
        ring.add(&mut factor, &p);
        ring.set_dot(&mut p, [(&factor, &q)], scratch)?;
        // The square is now `spare` + p·x.
        if n.bit(position) {
            // (s + px)·x = Bp + (s + Ap)·x
            ring.set_multiple(&mut q, [a, &p], scratch)?;
            ring.add(&mut q, &spare);
            ring.set_multiple(&mut spare, [b, &p], scratch)?;
        } else {
            swap(&mut q, &mut p);
        }
        swap(&mut p, &mut spare);
    }
    Ok([p, q])
}
