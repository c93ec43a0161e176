//! Computes a term of any sequence with Fibonacci's recurrence, by doubling the index. Each bit of
//! the index costs two squarings.
//!
//! With a = F(k)² and b = F(k + 1)²:
//!
//! - F(2k) = 2(b − a) − 2(−1)^k − a
//! - F(2k + 1) = a + b
//! - F(2k + 2) = 2(b − a) − 2(−1)^k + b
//!
//! These formulas do not divide, so they work under any modulus. They also hold for k < 0, so a
//! negative index starts from k = −1 and follows the bits of its two's complement. This needs no
//! rule for the sign of F(−n), so `Term::verify` can use it as an independent check of a term's
//! sign.

use super::{fraction_done, index::Index};
use binet_arith::JobError;
use binet_arith::internal::{Ring, RingScratch};

/// The number of leading bits of a non-negative index that are handled by looking Fibonacci numbers
/// up in [`FIRST_TERMS`]. Each remaining bit takes one step of the doubling formulas.
const TABLED_BITS: u64 = 6;

/// The Fibonacci numbers F(0) to F(2^[`TABLED_BITS`]). The module `words` has them too, but whole
/// terms are computed from that table. `Term::verify` checks those terms by way of this one, so the
/// two tables must stay separate.
const FIRST_TERMS: &[u64] = &{
    let mut terms = [0; (1 << TABLED_BITS) + 1];
    let (mut n, mut before) = (1, 1);
    while n < terms.len() {
        (terms[n], before) = (terms[n - 1] + before, terms[n - 1]);
        n += 1;
    }
    terms
};

/// Returns u(`n`) in `ring`, for the sequence u(k) = u(k − 1) + u(k − 2) that starts with
/// u(0) = `u0` and u(1) = `u1`. `n` may be negative.
#[inline(always)]
pub(crate) fn term<K: Ring>(
    ring: &K,
    [u0, mut u1]: [K::Value; 2],
    n: &impl Index,
    scratch: &mut RingScratch<'_>,
) -> Result<K::Value, JobError> {
    let bits = n.bits();
    let is_negative = n.bit(bits);
    let (start, bits) = if is_negative {
        ([0, 1], bits)
    } else {
        let rest = bits.saturating_sub(TABLED_BITS);
        let k = (rest..bits)
            .rev()
            .fold(0, |k, position| 2 * k + usize::from(n.bit(position)));
        ([FIRST_TERMS[k + 1], FIRST_TERMS[k]], rest)
    };
    // `y` is F(k + 1) and `x` is F(k), where k is the part of the index that has been read.
    let (mut y, mut x) = (ring.small(start[0]), ring.small(start[1]));
    let mut twice_signs = [ring.small(2), ring.small(2)];
    ring.negate(&mut twice_signs[1]);
    let (mut a, mut b) = <(K::Value, K::Value)>::default();
    let mut odd = n.bit(bits);
    for position in (0..bits).rev() {
        scratch
            .run
            .report(fraction_done(ring, position + 1, bits))?;
        let twice_sign = &twice_signs[usize::from(odd)];
        odd = n.bit(position);
        ring.set_dot(&mut a, [(&x, &x)], scratch)?;
        ring.set_dot(&mut b, [(&y, &y)], scratch)?;
        y.clone_from(&a);
        ring.add(&mut y, &b);
        x.clone_from(&b);
        ring.subtract(&mut x, &a);
        // Now `y` is F(2k + 1) and `x` is b − a. If the bit is set, F(2k + 2) is needed too, and
        // otherwise F(2k). `a` becomes the amount by which that term exceeds 2(b − a).
        ring.negate(&mut a);
        K::swap_if(odd, &mut a, &mut b);
        ring.subtract(&mut a, twice_sign);
        b.clone_from(&x);
        ring.add(&mut x, &b);
        ring.add(&mut x, &a);
        K::swap_if(odd, &mut x, &mut y);
    }
    drop((a, b));
    ring.subtract(&mut u1, &u0);
    ring.dot([(&u1, &x), (&u0, &y)], scratch)
}
