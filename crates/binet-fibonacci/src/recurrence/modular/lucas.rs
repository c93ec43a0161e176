//! The residues U(n), V(n) and Qⁿ that a Lucas primality test needs. U and V are the Lucas
//! sequences with the parameters P and Q, which both obey u(n) = P·u(n − 1) − Q·u(n − 2).
//!
//! All three come from one power of x. Modulo x² − Px + Q, xⁿ = r + U(n)·x for some r. The trace of
//! this power is V(n) = 2r + P·U(n), and its norm is Qⁿ = r·(r + P·U(n)) + Q·U(n)². These formulas
//! do not divide, so they work under any modulus.

use super::{jump::on_one_thread, term};
use crate::{Error, recurrence::methods::order_two};
use binet_arith::internal::{Integers, ResidueShape, Ring, RingScratch, Run, Words};
use binet_arith::{Binary, BinaryInt, Job, JobError};
use core::num::NonZeroU64;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

/// The three residues that [`lucas_sequence_mod`] returns for a Lucas primality test. Each is less
/// than the modulus.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
/// use binet::{Job, LucasResidues, lucas_sequence_mod};
/// let LucasResidues { u, v, .. } = lucas_sequence_mod(1, -1, &10u8.into(), &100u8.into(), &Job::new())?;
/// assert_eq!((u, v), (55u8.into(), 23u8.into()));
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LucasResidues {
    /// The residue of U(n), the term of the Lucas sequence of the first kind at the given index n.
    pub u: BigUint,
    /// The residue of V(n), the term of the Lucas sequence of the second kind at the given index n.
    pub v: BigUint,
    /// The residue of `q` to the power `n`, where `q` and `n` are the arguments of
    /// [`lucas_sequence_mod`].
    pub q_power: BigUint,
}

/// Returns U(`n`), V(`n`) and `q`^`n` modulo `modulus`, where U and V are the Lucas sequences with
/// the parameters `p` and `q`.
///
/// Both sequences obey x(n) = `p`·x(n − 1) − `q`·x(n − 2). U starts with 0 and 1, and V starts with
/// 2 and `p`. The modulus may be even, and may share factors with `q` or with `p`² − 4`q`.
///
/// The function makes one pass over the bits of `n`. If `p` and `q` are short, each bit costs three
/// products of residues and two reductions. The example program `strong_lucas` of the `binet` crate
/// builds the strong Lucas test on this function.
///
/// # Errors
///
/// [`Error::ZeroModulus`], or [`Error::Job`] if the work cannot fit the job's memory or is
/// cancelled.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigUint}; }
/// use binet::{BigUint, Job, lucas_sequence_mod};
///
/// // 5 is not a square modulo this prime p. So with Q = −1,
/// // U(p + 1) ≡ 0, V(p + 1) ≡ 2Q and Q^(p + 1) ≡ Q².
/// let p = BigUint::from(u128::MAX >> 1);
/// let residues = lucas_sequence_mod(1, -1, &(&p + 1u8), &p, &Job::new())?;
/// assert_eq!([residues.u, residues.v, residues.q_power], [0u8.into(), p - 2u8, 1u8.into()]);
/// # Ok::<(), binet::Error>(())
/// ```
pub fn lucas_sequence_mod(
    p: impl Into<BigInt>,
    q: impl Into<BigInt>,
    n: &BigUint,
    modulus: &BigUint,
    job: &Job<'_>,
) -> Result<LucasResidues, Error> {
    for_any_modulus(&[p.into(), -q.into()].map(BinaryInt::from), n, modulus, job)
}

#[inline]
fn for_any_modulus(
    coefficients: &[BinaryInt; 2],
    n: &BigUint,
    modulus: &BigUint,
    job: &Job<'_>,
) -> Result<LucasResidues, Error> {
    let word = modulus
        .to_u64()
        .map(|word| NonZeroU64::new(word).ok_or(Error::ZeroModulus));
    let (word, shape) = (word.transpose()?, ResidueShape(modulus.bits()));
    let run = Run::admit_lazily(job, shape.limbs(), || term::memory(2, shape))?;
    let residues = on_one_thread(modulus, 2, || match word {
        Some(word) => residues(&Words::new(word), coefficients, n, run),
        None => residues(
            &Integers::<Binary>::modulo(modulus.into(), run)?,
            coefficients,
            n,
            run,
        ),
    })?;
    run.report(1.0)?;
    Ok(residues)
}

/// Returns the residues in `ring` of U(`n`), V(`n`) and Q^`n`, where U and V are the Lucas
/// sequences with the parameters P = `p` and Q = −`minus_q`.
fn residues<K: Ring>(
    ring: &K,
    [p, minus_q]: &[BinaryInt; 2],
    n: &BigUint,
    run: Run<'_>,
) -> Result<LucasResidues, JobError> {
    let scratch = &mut RingScratch::new(run);
    let coefficients = [ring.element(p, run)?, ring.element(minus_q, run)?];
    let [r, u] = order_two::power(ring, &coefficients, n, 0, scratch)?;
    let mut v = ring.dot([(&coefficients[0], &u)], scratch)?;
    ring.add(&mut v, &r);
    let mut q_times_u = ring.dot([(&coefficients[1], &u)], scratch)?;
    ring.negate(&mut q_times_u);
    let q_power = ring.dot([(&r, &v), (&q_times_u, &u)], scratch)?;
    ring.add(&mut v, &r);
    let [u, v, q_power] = [u, v, q_power].map(|x| ring.integer(&x).into_parts().1);
    Ok(LucasResidues { u, v, q_power })
}
