//! Tests of whole Fibonacci and Lucas numbers: every algorithm, pairs, machine integers and
//! iterators.

use crate::{JOB, SEQUENCES, by_addition, check};
use binet_arith::{BinaryInt, DecimalInt, Number};
use binet_fibonacci::*;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::{fmt::Debug, ops::Add};

fn assert_every_algorithm(sequence: Sequence, n: i64) {
    let expected = by_addition(sequence, n);
    let decimal = DecimalInt::from(&expected);
    for &algorithm in Algorithm::ALL {
        let term = Term::new(sequence, n).algorithm(algorithm);
        assert_eq!(
            term.compute::<BigInt>(&JOB).as_ref(),
            Ok(&expected),
            "{term:?}"
        );
        assert_eq!(
            term.compute::<DecimalInt>(&JOB).as_ref(),
            Ok(&decimal),
            "{term:?}"
        );
    }
}

#[test]
fn every_algorithm_is_right_on_both_sides_of_zero_and_of_the_machine_words() {
    for sequence in SEQUENCES {
        (-40..400)
            .chain(734..746)
            .for_each(|n| assert_every_algorithm(sequence, n));
    }
}

#[test]
fn every_algorithm_is_right_where_products_are_transforms() {
    for sequence in SEQUENCES {
        for n in [65_535, 65_536, -50_001, 43_690, -20_001, -17_000] {
            assert_every_algorithm(sequence, n);
        }
    }
}

#[test]
fn negative_indices_alternate_in_sign() {
    assert!(
        (-4..=0)
            .map(fibonacci)
            .eq([-3, 2, -1, 1, 0].map(BigInt::from))
    );
    assert!((-4..=0).map(lucas).eq([7, -4, 3, -1, 2].map(BigInt::from)));
}

#[test]
fn pairs_hold_the_term_and_the_one_before() {
    assert_eq!(lucas_pair(15), (1364.into(), 843.into()));
    for n in (-400..400).chain([20_001, -20_002]) {
        let expected = |sequence| (by_addition(sequence, n), by_addition(sequence, n - 1));
        assert_eq!(fibonacci_pair(n), expected(Sequence::Fibonacci));
        assert_eq!(lucas_pair(n), expected(Sequence::Lucas));
    }
}

/// The tested indices cover every length of a short term, and both sides of each index at which the
/// buffer or the method changes.
#[test]
fn short_terms_and_pairs_are_right_in_both_radices() {
    fn check<T: Number + Clone + Debug + PartialEq + From<i8> + for<'a> Add<&'a T, Output = T>>() {
        let ends = [1350, 1978, 8009, 10_922, 12_013]
            .into_iter()
            .flat_map(|k| [k, 2 * k]);
        let is_tested =
            |n: i64| n < 800 || n % 43 == 0 || ends.clone().any(|end| (n - end).abs() < 4);
        for (sequence, start) in SEQUENCES.into_iter().zip([[0, 1], [2, -1]]) {
            let [mut this, mut before] = start.map(T::from);
            for n in 0..24_100 {
                if is_tested(n) {
                    assert_eq!(
                        Term::new(sequence, n).compute(&JOB),
                        Ok(this.clone()),
                        "{n}"
                    );
                    assert_eq!(
                        sequence.pair(n, &JOB),
                        Ok((this.clone(), before.clone())),
                        "{n}"
                    );
                }
                (this, before) = (before + &this, this);
            }
        }
    }
    check::<BigInt>();
    check::<BinaryInt>();
    check::<DecimalInt>();
}

#[test]
fn machine_integers_end_exactly_where_the_terms_outgrow_them() {
    for n in 0..300 {
        let [f, l] = SEQUENCES.map(|sequence| by_addition(sequence, n.into()));
        assert_eq!(
            (fibonacci_u64(n), fibonacci_u128(n)),
            (f.to_u64(), f.to_u128())
        );
        assert_eq!((lucas_u64(n), lucas_u128(n)), (l.to_u64(), l.to_u128()));
    }
    const LAST: [bool; 2] = [fibonacci_u64(93).is_some(), fibonacci_u128(186).is_some()];
    assert_eq!(LAST, [true; 2]);
    assert_eq!(
        (fibonacci_u128(u32::MAX), lucas_u128(u32::MAX)),
        (None, None)
    );
}

#[test]
fn a_sequence_iterates_from_zero() {
    for sequence in SEQUENCES {
        let expected = (0..200).map(|n| by_addition(sequence, n));
        assert!(sequence.iter::<BigInt>().take(200).eq(expected.clone()));
        assert!(
            sequence
                .iter::<DecimalInt>()
                .take(200)
                .map(BigInt::from)
                .eq(expected)
        );
    }
}

#[test]
fn iterators_start_anywhere() {
    for start in [-1000, -7, 0, 1, 180, 5000] {
        let expected = |sequence| (start..start + 12).map(move |n| by_addition(sequence, n));
        for sequence in SEQUENCES {
            let terms = sequence.iter_from::<DecimalInt>(start, &JOB).unwrap();
            assert!(terms.take(12).map(BigInt::from).eq(expected(sequence)));
        }
        let powers = PhiPowers::<BigInt>::starting_at(start, &JOB).unwrap();
        let pairs = expected(Sequence::Lucas).zip(expected(Sequence::Fibonacci));
        assert!(powers.take(12).map(|power| power.into_parts()).eq(pairs));
    }
}

/// The expected first and last digits come from GMP.
#[test]
fn a_million_digits_go_out_and_come_back_in() {
    let term = Term::fibonacci(4_784_969);
    let text = term.compute::<DecimalInt>(&JOB).unwrap().to_string();
    assert_eq!(text.len(), 1_000_000);
    assert!(text.starts_with("1072739564180047722936") && text.ends_with("00699706378405156269"));
    assert!(text.parse::<BinaryInt>().unwrap() == term.compute(&JOB).unwrap());
}

#[test]
fn the_addition_laws_hold() {
    check(
        (|m: i16, n: i16| {
            let (m, n) = (i64::from(m), i64::from(n));
            let [fm, lm, f, l] = [fibonacci(m), lucas(m), fibonacci(n), lucas(n)];
            2 * fibonacci(m + n) == &fm * &l + &lm * &f && 2 * lucas(m + n) == lm * l + 5 * fm * f
        }) as fn(i16, i16) -> bool,
    );
}

#[test]
fn algorithms_are_read_back_from_their_names() {
    for &algorithm in Algorithm::ALL {
        assert_eq!(algorithm.to_string().parse(), Ok(algorithm));
    }
    let message = "Auto".parse::<Algorithm>().unwrap_err().to_string();
    assert!(message.starts_with("unknown algorithm; expected one of: auto, square-multiply, "));
}
