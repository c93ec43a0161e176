//! Tests the iterators over consecutive terms and their digits, against each term computed alone.

use crate::{JOB, SEQUENCES, by_addition};
use binet_arith::{Job, JobError};
use binet_fibonacci::{Algorithm, Error, Term};
use num_bigint::BigInt;

#[test]
fn every_algorithm_starts_a_range() {
    for (sequence, &algorithm) in SEQUENCES.into_iter().cycle().zip(Algorithm::ALL) {
        for (first, last) in [(-200, -190), (-3, 3), (0, 1), (7, 7), (7, 6), (180, 200)] {
            let term = Term::new(sequence, first).algorithm(algorithm);
            let expected = (first..=last).map(|n| by_addition(sequence, n));
            assert!(term.through::<BigInt>(last, &JOB).unwrap().eq(expected));
        }
    }
}

#[test]
fn the_memory_of_a_range_follows_its_longest_term() {
    let job = Job::new().max_memory(1 << 20);
    assert!(Term::lucas(0).through::<BigInt>(100_000, &job).is_ok());
    for (first, last) in [(0, 100_000_000), (i64::MIN, 0)] {
        let error = Term::lucas(first).through::<BigInt>(last, &job).err();
        assert!(matches!(error, Some(Error::Job(JobError::TooLarge { .. }))));
    }
}

#[test]
fn digits_stay_right_down_to_zero_and_up_again() {
    let first = BigInt::from(-1500);
    for sequence in SEQUENCES {
        let terms = sequence.iter_from::<BigInt>(-1500, &JOB).unwrap();
        let texts: Vec<_> = terms
            .take(3500)
            .map(|x| x.magnitude().to_string())
            .collect();
        for (text, count) in texts.iter().zip(sequence.digit_counts_from(&first, &JOB)) {
            assert_eq!(count, Ok(text.len().into()));
        }
        for count in [1, 18, 100, u64::MAX] {
            let heads = sequence.leading_digits_from(&first, count, &JOB);
            let tails = sequence.trailing_digits_from(&first, count, &JOB);
            for ((text, head), tail) in texts.iter().zip(heads).zip(tails) {
                let width = count.min(text.len() as u64) as usize;
                assert_eq!(head.unwrap(), text[..width]);
                assert_eq!(tail.unwrap(), text[text.len() - width..]);
            }
        }
    }
}

#[test]
fn digits_far_out_are_those_of_each_term() {
    for (sequence, first) in SEQUENCES.into_iter().zip([10, -10]) {
        let first = BigInt::from(first).pow(31);
        let counts = sequence.digit_counts_from(&first, &JOB);
        let heads = sequence.leading_digits_from(&first, 20, &JOB);
        let tails = sequence.trailing_digits_from(&first, 20, &JOB);
        let all = (0..1000).zip(counts.zip(heads).zip(tails));
        for (offset, ((count, head), tail)) in all.step_by(37) {
            let n = &first + offset;
            assert_eq!(count, sequence.digit_count(&n, &JOB));
            assert_eq!(head, sequence.leading_digits(&n, 20, &JOB));
            assert_eq!(tail, sequence.trailing_digits(&n, 20, &JOB));
        }
    }
}
