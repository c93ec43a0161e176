//! A term of Fibonacci's own recurrence, from any start values, at two squares a bit.
//!
//! With a = F(k)² and b = F(k + 1)², F(2k + 1) is a + b. Its neighbours are 2(b − a) − 2(−1)^k, less a
//! for F(2k) and plus b for F(2k + 2). Nothing is halved, so any modulus will do.
//!
//! These hold for k < 0 too. So a negative index starts from k = −1 and follows its two's complement,
//! and `Term::verify` shares no rule for the sign with the term that it checks.

use super::{fraction_done, index::Index};
use crate::words;
use binet_arith::JobError;
use binet_arith::internal::{Ring, RingScratch};

/// The table of words takes care of so many of an index's top bits.
const TABLED_BITS: u64 = 6;

/// u(n), where u(k) = u(k − 1) + u(k − 2).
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
            .fold(0, |k, position| 2 * k + u64::from(n.bit(position)));
        (words::pair(k + 1), rest)
    };
    // These are F(k + 1) and F(k).
    let (mut y, mut x) = (ring.small(start[0] as u64), ring.small(start[1] as u64));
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
        // From here on, `a` is what the wanted neighbour has beside 2(b − a).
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
