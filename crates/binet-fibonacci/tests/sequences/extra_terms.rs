//! Tests of recurrences that have more start values than coefficients.

use crate::JOB;
use crate::recurrences::assert_term;
use binet_arith::JobError;
use binet_fibonacci::{Error, Recurrence};
use num_bigint::{BigInt, BigUint};

const EXTRA: usize = 20_000;

/// Returns the recurrence whose terms are `EXTRA` sevens, and then those of the recurrence of order
/// 2 with these `coefficients` and `start` values.
fn after_sevens(coefficients: [i32; 2], start: [i32; 2]) -> Recurrence {
    Recurrence::with_leading_terms(coefficients, [&[7; EXTRA][..], &start].concat()).unwrap()
}

#[test]
fn every_index_around_the_start_values() {
    let moduli = [12u128, 35 << 70].map(BigUint::from);
    let start = [9, -4, 0, 2, 6, 18, 54].map(BigInt::from);
    for coefficients in [&[0][..], &[3], &[1, 1], &[5, -6], &[4, -1, -6], &[0, 0, 2]] {
        for order in coefficients.len() + 1..=start.len() {
            let mut padded = Vec::from_iter(coefficients.iter().map(|&c| BigInt::from(c)));
            padded.resize(order, BigInt::ZERO);
            let recurrence = Recurrence::try_new(padded.clone(), start[..order].to_vec()).unwrap();
            for n in (-1..16).chain([300]) {
                assert_term(&padded, &start[..order], n, &moduli);
                let shifted = recurrence.iter_from::<BigInt>(n, &JOB);
                let shifted =
                    shifted.and_then(|u| Recurrence::try_new(padded.clone(), u.take(order)));
                assert_eq!(recurrence.starting_at(&n.into(), &JOB), shifted);
            }
        }
    }
}

/// At order 20,002, each of these would take far more memory than the limit. The expected digits
/// come from Python.
#[test]
fn extra_start_values_cost_only_their_own_memory() {
    let (fibonacci, job) = (after_sevens([1, 1], [0, 1]), JOB.max_memory(16 << 20));
    assert_eq!(
        (fibonacci.order(), fibonacci.coefficients().len()),
        (EXTRA + 2, 2)
    );
    let last_digits = |term: BigUint| u64::try_from(term % 10u64.pow(18)).unwrap();

    let mut terms = fibonacci.iter_from(1_000_000 - 3, &job).unwrap();
    assert_eq!(terms.nth(3).map(last_digits), Some(551_352_968_347_813_125));
    assert!(fibonacci.stepping_memory::<BigInt>(1_000_000, &job) < 10 << 20);

    let (far, modulus) = (
        BigInt::from(10).pow(18),
        BigUint::from(10u8).pow(1000) + 1u8,
    );
    let residue = fibonacci.modulo(&far, &modulus, &job).unwrap();
    let mut residues = fibonacci
        .iter_modulo_from(&(far - 3), &modulus, &job)
        .unwrap();
    assert_eq!(residues.nth(3).as_ref(), Some(&residue));
    assert_eq!(last_digits(residue), 637_885_200_071_136_894);

    let period = fibonacci.period(1000, &job).unwrap();
    assert_eq!(
        (period.preperiod, period.length),
        (EXTRA as u64, 1500u16.into())
    );

    let googol = BigInt::from(10).pow(100);
    let far = after_sevens([2, -1], [0, 1])
        .starting_at(&googol, &job)
        .unwrap();
    assert_eq!(far.term(EXTRA as i64, &job), Ok(googol));
}

#[test]
fn a_new_start_is_refused_if_all_its_values_do_not_fit() {
    let outcome =
        after_sevens([1, 1], [0, 1]).starting_at(&1_000_000.into(), &JOB.max_memory(10 << 20));
    assert!(matches!(
        outcome,
        Err(Error::Job(JobError::TooLarge { .. }))
    ));
}

#[test]
fn no_term_comes_before_them_however_far() {
    let (fibonacci, n) = (after_sevens([1, 1], [0, 1]), -BigInt::from(10).pow(30));
    assert_eq!(fibonacci.starting_at(&n, &JOB), Err(Error::NotReversible));
    assert_eq!(
        fibonacci.modulo(&n, &7u8.into(), &JOB),
        Err(Error::NotReversible)
    );
}
