//! A term of Fibonacci's own recurrence, from any start values, at two products a bit.
//!
//! F(2k) = F(k)·L(k), where L(k) = 2F(k + 1) − F(k) and L(k + 1) = F(k + 1) + 2F(k). That gives F(2k)
//! and F(2k + 2), and F(2k + 1) is their difference. Nothing is halved, so any modulus will do.
//!
//! These hold for k < 0 too. So a negative index starts from k = −1 and follows its two's complement,
//! and `Term::verify` shares no rule for the sign with the term that it checks.

use super::{index::Index, share_done};
use crate::words;
use binet_arith::JobError;
use binet_arith::modular::{Ring, Workspace};

/// The table of words takes care of so many of an index's top bits.
const TABLED_BITS: u64 = 6;

/// u(n), where u(k) = u(k − 1) + u(k − 2).
#[inline(always)]
pub(crate) fn term<K: Ring>(
    ring: &K,
    [u0, mut u1]: [K::Value; 2],
    n: &impl Index,
    workspace: &mut Workspace<'_>,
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
    let [mut y, mut x] = start.map(|term| ring.small(term as u64));
    let (mut lucas, mut doubled) = <(K::Value, K::Value)>::default();
    for position in (0..bits).rev() {
        workspace.run.report(share_done(ring, position + 1, bits))?;
        lucas.clone_from(&y);
        ring.subtract(&mut lucas, &x);
        ring.add(&mut lucas, &y);
        ring.set_dot(&mut doubled, [(&x, &lucas)], workspace)?;
        lucas.clone_from(&y);
        ring.add(&mut lucas, &x);
        ring.add(&mut lucas, &x);
        ring.set_dot(&mut x, [(&y, &lucas)], workspace)?;
        y.clone_from(&x);
        ring.subtract(&mut y, &doubled);
        // Now `doubled`, y and x are the terms at 2k, 2k + 1 and 2k + 2.
        let odd = n.bit(position);
        K::swap_if(odd, &mut x, &mut y);
        K::swap_if(!odd, &mut x, &mut doubled);
    }
    drop((lucas, doubled));
    ring.subtract(&mut u1, &u0);
    ring.dot([(&u1, &x), (&u0, &y)], workspace)
}
