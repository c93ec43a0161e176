//! Tests of guessing a recurrence from its terms, and of recurrences with extra start values.

use crate::{JOB, check};
use binet_arith::{Job, JobError};
use binet_fibonacci::*;
use num_bigint::BigInt;
use quickcheck::{Arbitrary, Gen};
use std::sync::Mutex;

/// The first prime that a guess over the integers tries.
const FIRST_PRIME: i128 = (1 << 60) - 93;

fn guess(terms: &[i128]) -> Result<Recurrence, Error> {
    Recurrence::guess(terms.iter().copied(), &JOB)
}

fn recurrence(coefficients: &[i128], start: &[i128]) -> Result<Recurrence, Error> {
    Recurrence::with_leading_terms(coefficients.to_vec(), start.to_vec())
}

fn terms(recurrence: &Recurrence, count: usize) -> Vec<BigInt> {
    recurrence.iter_from(0, &JOB).unwrap().take(count).collect()
}

fn more_needed(guess: Result<Recurrence, Error>) -> usize {
    match guess {
        Err(Error::TooFewTerms { more, .. }) => more,
        other => panic!("{other:?}"),
    }
}

#[test]
fn familiar_sequences() {
    assert_eq!(
        guess(&[0, 0, 1, 1, 2, 4, 7, 13]),
        recurrence(&[1, 1, 1], &[0, 0, 1])
    );
    assert_eq!(
        guess(&[0, 1, 4, 9, 16, 25, 36, 49]),
        recurrence(&[3, -3, 1], &[0, 1, 4])
    );
    assert_eq!(
        guess(&[1, 4, 8, 12, 16, 20, 24, 28]),
        recurrence(&[2, -1], &[1, 4, 8])
    );
    assert_eq!(guess(&[5, 0, 0, 0]), recurrence(&[0], &[5]));
    assert_eq!(guess(&[0; 4]), recurrence(&[0], &[0]));
}

#[test]
fn too_few_terms_never_give_a_recurrence() {
    let tribonacci = [0, 0, 1, 1, 2, 4, 7];
    assert_eq!(
        [0, 3, 6, 7].map(|len| more_needed(guess(&tribonacci[..len]))),
        [4, 5, 2, 1]
    );
    assert_eq!(more_needed(guess(&[0; 3])), 1);
    assert_eq!(more_needed(guess(&[1, 2, 4, 8, 16, 31])), 6);
    assert_eq!(
        more_needed(Recurrence::guess_modulo(tribonacci, 101, &JOB)),
        1
    );
}

#[test]
fn a_recurrence_with_fractions_is_none() {
    assert_eq!(more_needed(guess(&[32, 16, 8, 4, 2, 1])), 8);
    let long = Recurrence::new([BigInt::from(3).pow(200), BigInt::from(7).pow(90)], [1, 5]);
    let backwards = terms(&long, 10).into_iter().rev();
    assert_eq!(more_needed(Recurrence::guess(backwards, &JOB)), 10);
}

#[test]
fn a_refusal_names_its_cause() {
    let message = |terms| guess(terms).unwrap_err().to_string();
    assert!(message(&[81, 27, 9, 3, 1]).contains("would not be integers"));
    assert!(message(&[16, -24, 36, -54, 81]).contains("would not be integers"));
    assert!(message(&[]).contains("no terms"));
    assert!(message(&[81]).contains("too few terms"));
    assert!(message(&[81, 27, 9]).contains("too few terms"));
}

#[test]
fn a_long_coefficient_has_one_memory_figure_and_steady_progress() {
    let ratio = -BigInt::from(10).pow(10_000);
    let guess = |job: &Job| Recurrence::guess((0..4).map(|n| ratio.pow(n)), job);
    let Err(Error::Job(JobError::TooLarge { needed, .. })) = guess(&JOB.max_memory(0)) else {
        panic!("a guess ran in no memory");
    };
    let reports = Mutex::new(Vec::new());
    let record = |done| reports.lock().unwrap().push(done);
    let found = guess(&JOB.max_memory(needed as u64).on_progress(&record));
    assert!(found == Recurrence::try_new([ratio.clone()], [1]));
    let reports = reports.lock().unwrap();
    assert!(reports.is_sorted() && (0.4..0.6).contains(&reports[reports.len() / 2]));
}

/// There is one report for each term. If no short recurrence gives the terms, the first half of
/// them takes a quarter of the work.
#[test]
fn progress_follows_the_work_on_a_long_list() {
    let halfway = |term: fn(u64) -> u64| {
        let reports = Mutex::new(Vec::new());
        let record = |done| reports.lock().unwrap().push(done);
        let job = JOB.on_progress(&record);
        let _ = Recurrence::guess_modulo((0..1000).map(term), 1_000_000_007, &job);
        reports.lock().unwrap()[500]
    };
    assert!((0.48..0.52).contains(&halfway(|n| n * n)));
    let scrambled = |n: u64| (n + 9).wrapping_pow(29) >> 20;
    assert!((0.23..0.27).contains(&halfway(scrambled)));
}

#[test]
fn terms_that_mislead_a_prime() {
    let p = FIRST_PRIME;
    assert_eq!(guess(&[p, 3 * p, 9 * p, 27 * p]), recurrence(&[3], &[p]));
    assert_eq!(more_needed(guess(&[1, 2, 4, 8, 16, 32 + p])), 6);
    let hidden = Recurrence::new([p + 5, -6], [1, 2]);
    assert_eq!(Recurrence::guess(terms(&hidden, 6), &JOB), Ok(hidden));
}

#[test]
fn a_guess_gives_the_terms_and_is_no_longer_than_their_source() {
    check(
        (|coefficients: Vec<i8>, mut start: Vec<i8>| {
            let coefficients = coefficients.into_iter().chain([0]).map(|c| c % 3);
            start.resize(start.len().max(coefficients.clone().count()), 1);
            let source = Recurrence::with_leading_terms(coefficients, start).unwrap();
            let given = terms(&source, 2 * source.order() + 2);
            let guess = Recurrence::guess(given, &JOB).unwrap();
            guess.order() <= source.order() && terms(&guess, 60) == terms(&source, 60)
        }) as fn(Vec<i8>, Vec<i8>) -> bool,
    );
}

fn random(order: usize, bound: u64) -> Recurrence {
    let mut random = Gen::from_size_and_seed(12, 1202);
    let mut word =
        |i: u64| (u64::arbitrary(&mut random) ^ i.wrapping_mul(0x9e37_79b9_7f4a_7c15)) % bound;
    let [coefficients, start] =
        [1, 2].map(|i| Vec::from_iter((1..=order as u64).map(|j| word(i * j))));
    Recurrence::try_new(coefficients, start).unwrap()
}

#[test]
fn order_fifty_with_long_coefficients() {
    let source = random(50, 10u64.pow(12));
    assert_eq!(Recurrence::guess(terms(&source, 102), &JOB), Ok(source));
}

#[test]
fn modulo_a_prime() {
    for (order, prime) in [(1000, u64::MAX - 58), (30, 1_000_000_007), (30, 2), (3, 3)] {
        let source = random(order, prime);
        let residues = |recurrence: &Recurrence, count| {
            Vec::from_iter(
                recurrence
                    .iter_modulo_u64_from(0, prime, &JOB)
                    .unwrap()
                    .take(count),
            )
        };
        let guess =
            Recurrence::guess_modulo(residues(&source, 2 * order + 2), prime, &JOB).unwrap();
        assert!(guess == source || prime < 5 && guess.order() < order);
        assert_eq!(residues(&guess, 4 * order), residues(&source, 4 * order));
    }
    assert_eq!(
        Recurrence::guess_modulo([1, -1, 1, -1], 7, &JOB),
        recurrence(&[6], &[1])
    );
    for modulus in [0, 1, 91, u64::MAX] {
        assert_eq!(
            Recurrence::guess_modulo([1; 4], modulus, &JOB),
            Err(Error::NotPrime)
        );
    }
}

#[test]
fn a_guess_is_cancelled() {
    let job = JOB.cancel_when(&|| true);
    assert_eq!(
        Recurrence::guess([1; 4], &job),
        Err(JobError::Cancelled.into())
    );
}

#[test]
fn leading_terms_stand_as_given() {
    let edge = recurrence(&[2, -1], &[7, 1, 4, 8]).unwrap();
    let expected = [7, 1, 4, 8, 12, 16, 20, 24, 28, 32].map(BigInt::from);
    assert_eq!(terms(&edge, 10), expected);
    assert!((0..10).all(|n| edge.term(n, &JOB).as_ref() == Ok(&expected[n as usize])));
    assert_eq!(edge.term(1 << 40, &JOB), Ok(BigInt::from((1i64 << 42) - 4)));
    assert_eq!(edge.modulo_u64(1 << 40, 1000, &JOB), Ok(100));
    assert_eq!(edge.term::<BigInt>(-1, &JOB), Err(Error::NotReversible));
    assert_eq!(
        Recurrence::with_leading_terms(edge.coefficients(), edge.start()),
        Ok(edge)
    );
    for (coefficients, start) in [(0, 2), (3, 2)] {
        let error = Error::UnequalLists {
            coefficients,
            start,
        };
        assert_eq!(
            recurrence(&vec![1; coefficients], &vec![1; start]),
            Err(error)
        );
    }
}
