//! Terms under a modulus, at an index of either sign.

use super::arithmetic::{Residues, WordResidues};
use super::{Recurrence, jump};
use crate::{Error, memory};
use binet_arith::engine::{Run, limbs_for_bits};
use binet_arith::{Binary, BinaryInt, Job, JobError};
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

type Pair = [BinaryInt; 2];

pub(super) fn residue(
    recurrence: &Recurrence,
    n: &BigInt,
    modulus: &BigUint,
    job: &Job<'_>,
) -> Result<BigUint, Error> {
    if modulus.is_zero() {
        return Err(Error::ZeroModulus);
    }
    let limbs = limbs_for_bits::<Binary>(modulus.bits().into()) + 2;
    let peak = memory::bytes(16 * limbs) + memory::sums(2 * limbs, 4, 1);
    let run = memory::admit(job, memory::flexible(memory::bytes(22 * limbs), peak))?;
    let modulus = BinaryInt::from(modulus);
    // A truncating remainder keeps a small negative coefficient small.
    let reduce = |pair: &[BigInt; 2]| pair.each_ref().map(|x| BinaryInt::from(x) % &modulus);
    let (coefficients, start) = (reduce(&recurrence.coefficients), reduce(&recurrence.start));
    let value = if !n.is_negative() {
        forwards(coefficients, start, n.magnitude(), &modulus, run)?
    } else if recurrence.coefficients[1].is_zero() {
        return Err(Error::NotReversible);
    } else if let Some((coefficients, start)) = reversed(coefficients, start, &modulus) {
        forwards(coefficients, start, n.magnitude(), &modulus, run)?
    } else {
        match recurrence.term(n.to_i64().ok_or(Error::NotInvertible)?, job) {
            Err(Error::NotAnInteger) => return Err(Error::NotInvertible),
            exact => exact?,
        }
    };
    run.report(1.0)?;
    Ok(unsigned(value.mod_floor(&modulus)))
}

fn forwards(
    coefficients: Pair,
    start: Pair,
    n: &BigUint,
    modulus: &BinaryInt,
    run: Run<'_>,
) -> Result<BinaryInt, JobError> {
    let Some(word) = modulus.to_u64().and_then(NonZeroU64::new) else {
        return jump::term(&Residues::new(modulus, run)?, &coefficients, start, n);
    };
    let to_word = |x: BinaryInt| {
        x.mod_floor(modulus)
            .to_u64()
            .expect("it is below the modulus")
    };
    jump::term(
        &WordResidues(word),
        &coefficients.map(to_word),
        start.map(to_word),
        n,
    )
    .map(Into::into)
}

/// The recurrence of u(0), u(−1), …, if B has an inverse: u(n − 2) = (u(n) − A·u(n − 1))/B.
fn reversed([a, b]: Pair, [u0, u1]: Pair, modulus: &BinaryInt) -> Option<(Pair, Pair)> {
    let inverse = unsigned(b.abs()).modinv(&unsigned(modulus.clone()))?;
    let inverse = BinaryInt::from(inverse) * b.signum();
    let before = (u1 - &a * &u0) % modulus * &inverse % modulus;
    Some(([-a * &inverse % modulus, inverse], [u0, before]))
}

fn unsigned(magnitude: BinaryInt) -> BigUint {
    BigInt::from(magnitude).into_parts().1
}
