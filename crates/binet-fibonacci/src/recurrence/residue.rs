//! A term under a modulus, at an index of either sign.

use super::arithmetic::{Barrett, Residues, WordResidues};
use super::modulus::{Modular, Sizes, exactly, unsigned};
use super::polynomial::Words;
use super::{Recurrence, graeffe, jump};
use crate::Error;
use binet_arith::platform::{Need, Run};
use binet_arith::{BinaryInt, Job, JobError};
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

pub(super) fn residue(
    recurrence: &Recurrence,
    n: &BigInt,
    modulus: &BigUint,
    job: &Job<'_>,
) -> Result<BigUint, Error> {
    let (order, sizes) = (recurrence.order(), Sizes::new(modulus)?);
    let run = Run::admit(job, need(order, sizes) + sizes.reversal(order, n))?;
    let residue = if !n.is_negative() {
        forwards(recurrence, n.magnitude(), modulus, run)?
    } else if let Some(reversed) = recurrence.reversed(modulus)? {
        forwards(&reversed, &(n.magnitude() + (order - 1)), modulus, run)?
    } else {
        let term: BinaryInt = exactly(n, |n| recurrence.term(n, job))?;
        unsigned(term.mod_floor(&modulus.into()))
    };
    run.report(1.0)?;
    Ok(residue)
}

fn need(order: usize, sizes: Sizes) -> Need {
    if order <= 2 {
        return Need::limbs(20 * sizes.limbs()) + Need::products(2 * sizes.limbs(), 4, 1);
    }
    let (len, slots) = (order as u128 + 1, sizes.slots(order as u128 + 2));
    let starting = sizes.list(3 * len) + Need::limbs(2 * slots) + Need::products(2 * slots, 2, 1);
    starting.max(sizes.list(2 * len) + graeffe::step_need(slots))
}

fn forwards(
    recurrence: &Recurrence,
    n: &BigUint,
    modulus: &BigUint,
    run: Run<'_>,
) -> Result<BigUint, JobError> {
    match modulus.to_u64().and_then(NonZeroU64::new) {
        Some(word) => term(&Words::new(word), &WordResidues(word), recurrence, n, run),
        None => {
            let ring = Barrett::new(modulus.into(), run)?;
            term(&ring, &Residues(&ring, run), recurrence, n, run)
        }
    }
}

fn term<K: Modular>(
    ring: &K,
    pairs: &impl jump::Arithmetic<Value = K::Value>,
    recurrence: &Recurrence,
    n: &BigUint,
    run: Run<'_>,
) -> Result<BigUint, JobError> {
    let residue = match (&recurrence.coefficients[..], &recurrence.start[..]) {
        ([c], [u]) => {
            let [c, u] = [c, u].map(|x| ring.residue_of(x));
            let next = pairs.dot([(&c, &u)])?;
            jump::term(pairs, &[c, Default::default()], [u, next], n)?
        }
        ([a, b], [u0, u1]) => {
            let [coefficients, start] =
                [[a, b], [u0, u1]].map(|pair| pair.map(|x| ring.residue_of(x)));
            jump::term(pairs, &coefficients, start, n)?
        }
        _ => graeffe::term(ring, ring.series(recurrence, run)?, n, run)?,
    };
    Ok(ring.least(&residue))
}
