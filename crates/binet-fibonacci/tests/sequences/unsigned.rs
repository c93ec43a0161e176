//! Tests of terms as `BigUint`, and of what happens when such a term would be negative.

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
fn a_range_is_refused_only_if_it_has_a_negative_term() {
    for sequence in SEQUENCES {
        for (first, last) in (-6..3).flat_map(|first| (-7..4).map(move |last| (first, last))) {
            let terms = (first..=last).map(|n| by_addition(sequence, n).to_biguint());
            let expected = terms.collect::<Option<Vec<_>>>().ok_or(Error::Negative);
            let found = Term::new(sequence, first).through::<BigUint>(last, &JOB);
            assert_eq!(found.map(Vec::from_iter), expected, "{first} to {last}");
        }
    }
}

#[test]
fn a_recurrence_ends_before_its_first_negative_term() {
    let mersenne = Recurrence::lucas_u(3, 2)
        .iter_from::<BigUint>(0, &JOB)
        .unwrap();
    assert!(
        mersenne
            .take(100)
            .eq((0..100).map(|n| (BigUint::from(1u8) << n) - 1u8))
    );

    // These terms are 2, 3, 1, −2, −3, −1, 2, …
    let periodic = Recurrence::new([1, -1], [2, 3]);
    let mut terms = periodic.iter_from::<BigUint>(0, &JOB).unwrap();
    assert_eq!(terms.size_hint(), (0, None));
    assert!(terms.by_ref().eq([2u8, 3, 1].map(BigUint::from)));
    assert!((0..6).all(|_| terms.next().is_none()));
    assert_eq!(
        periodic.iter_from::<BigUint>(2, &JOB).err(),
        Some(Error::Negative)
    );
}

#[test]
fn one_term_is_checked_for_each_start_value() {
    let is_refused = |recurrence: &Recurrence, n| {
        recurrence.iter_from::<BigUint>(n, &JOB).err() == Some(Error::Negative)
    };
    // These terms also obey u(n) = −u(n − 1).
    let alternating = Recurrence::new([0, 1], [1, -1]);
    assert!((-3..4).all(|n| is_refused(&alternating, n)));
    // These terms are 0, 0, 0, 9, 8, 7, …, and the first negative one is at index 13.
    let falling = Recurrence::with_leading_terms([2, -1], [0, 0, 0, 9, 8]).unwrap();
    assert!((0..15).all(|n| is_refused(&falling, n) == (n + 5 > 13)));
    let first = Recurrence::with_leading_terms([1], [-1, 1]).unwrap();
    assert!(is_refused(&first, 0) && !is_refused(&first, 1));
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
#[should_panic = "cannot fit in memory"]
fn an_index_does_not_wrap() {
    let _ = fibonacci_biguint(u64::MAX);
}
