//! The fastest way: the pair (L(k), F(k)) from machine words on, at two forward and two inverse
//! transforms a bit, and a single product for the last bit.

use super::steps::{Step, last_steps};
use crate::{Sequence, word};
use binet_arith::engine::{Factor, Limbs, Run};
use binet_arith::{Int, JobError, Radix};

/// Shorter factors have no transform to share, and two plain products cost less to set up.
const SHARED_TRANSFORM_LIMBS: usize = 32;

pub(crate) fn term<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Result<Int<R>, JobError> {
    if let Some(value) = sequence.word(n) {
        return Ok(value.into());
    }
    let (k, odd) = (n / 2, n % 2 == 1);
    let (first, last) = (run.part(0.0, 0.55), run.part(0.55, 1.0));
    if sequence == Sequence::Lucas && !odd {
        let l = term(sequence, k, first)?;
        last.report(0.0)?;
        return Ok(last.mul(&l, &l)? - minus_one_to(k, 2));
    }
    let (l, f) = lucas_and_fibonacci(k, first)?;
    last.report(0.0)?;
    if !odd {
        return last.mul(&f, &l);
    }
    // u(2k + 1) = u(k + 1)·L(k) − (−1)^k holds for both sequences.
    let f = if sequence == Sequence::Lucas {
        f * Int::from(5)
    } else {
        f
    };
    let next = (f + &l) / Int::from(2);
    Ok(last.mul(&next, &l)? - minus_one_to(k, 1))
}

/// (L(n), F(n)).
pub(crate) fn lucas_and_fibonacci<R: Radix>(
    n: u64,
    run: Run<'_>,
) -> Result<(Int<R>, Int<R>), JobError> {
    let mut count = 0;
    while n >> count > u64::from(word::LAST_PAIR) {
        count += 1;
    }
    let k = n >> count;
    let mut k_is_odd = k % 2 == 1;
    let (l, f) = word::wrapping_lucas_and_fibonacci(k as u32);
    let (mut l, mut f) = (Int::from(l), Int::from(f));
    let two = Int::from(2);
    for step in last_steps(n, count, run) {
        let Step { odd, run } = step?;
        [l, f] = if l.limb_count() < SHARED_TRANSFORM_LIMBS {
            [run.mul(&l, &l)?, run.mul(&f, &l)?]
        } else {
            let (l, f) = (Factor::new(&l), Factor::new(&f));
            run.sums([&[(&l, &l)], &[(&f, &l)]])?
        };
        l = if k_is_odd { l + &two } else { l - &two };
        if odd {
            let next = (l + &f) / &two;
            (l, f) = (f * &two + &next, next);
        }
        k_is_odd = odd;
    }
    Ok((l, f))
}

/// (−1)^k·`times`.
fn minus_one_to<R: Radix>(k: u64, times: i8) -> Int<R> {
    Int::from(if k.is_multiple_of(2) { times } else { -times })
}
