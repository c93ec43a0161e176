//! Terms as `BigUint`.

use crate::{JOB, SEQUENCES, by_addition};
use binet_fibonacci::{
    Error, Recurrence, Sequence, Term, fibonacci_biguint, fibonacci_index, is_fibonacci,
    lucas_biguint,
};
use num_bigint::BigUint;

#[test]
fn a_term_is_its_value_or_is_refused_as_negative() {
    for sequence in SEQUENCES {
        let expected = |n| by_addition(sequence, n).to_biguint().ok_or(Error::Negative);
        for n in (-200..200).chain([-5001, -5000, 5000]) {
            assert_eq!(Term::new(sequence, n).compute(&JOB), expected(n));
            assert_eq!(Recurrence::from(sequence).term(n, &JOB), expected(n));
        }
        let terms = sequence.iter_from::<BigUint>(0, &JOB).unwrap();
        assert!(terms.take(100).map(Ok).eq((0..100).map(expected)));
        assert!(sequence.iter_from::<BigUint>(-2, &JOB).is_err());
    }
}

#[test]
fn the_short_forms_take_a_u64() {
    for n in [0, 1, 93, 94, 5000u16] {
        let term = fibonacci_biguint(n.into());
        assert_eq!(
            &term,
            by_addition(Sequence::Fibonacci, n.into()).magnitude()
        );
        assert_eq!(
            &lucas_biguint(n.into()),
            by_addition(Sequence::Lucas, n.into()).magnitude()
        );
        assert!(is_fibonacci(&term));
        assert_eq!(fibonacci_index(&term, &JOB), Ok(Some(n.into())));
    }
}

#[test]
#[should_panic = "exceeds any memory"]
fn an_index_does_not_wrap() {
    let _ = fibonacci_biguint(u64::MAX);
}
