//! Tests of the terms of recurrences at small indices, which are computed by stepping through the
//! recurrence in machine words.

use crate::recurrences::by_steps;
use crate::{JOB, check};
use binet_arith::{BinaryInt, DecimalInt};
use binet_fibonacci::Recurrence;
use num_bigint::BigInt;

fn assert_terms(coefficients: &[i64], start: &[i64], indices: impl Iterator<Item = usize> + Clone) {
    let list = |values: &[i64]| {
        values
            .iter()
            .map(|&value| value.into())
            .collect::<Vec<BigInt>>()
    };
    let recurrence = Recurrence::try_new(list(coefficients), list(start)).unwrap();
    let count = indices.clone().max().unwrap() + 1;
    let expected = by_steps(&list(coefficients), &list(start), 0, count);
    for (n, expected) in indices.map(|n| (n as i64, &expected[n])) {
        assert_eq!(&recurrence.term(n, &JOB), expected, "{recurrence:?} at {n}");
        let binary = recurrence.term::<BinaryInt>(n, &JOB).map(BigInt::from);
        let decimal = recurrence.term::<DecimalInt>(n, &JOB).map(BigInt::from);
        assert_eq!([&binary, &decimal], [expected; 2], "{recurrence:?} at {n}");
    }
}

/// The tribonacci numbers outgrow one limb at index 71. Above index 3742 they are computed by a
/// jump (about log n polynomial products for index n) instead of by stepping.
#[test]
fn every_index_through_several_strides_and_to_the_last() {
    for coefficients in [[1, 1, 1], [-1, 1, -1], [0, 0, 3], [0, -2, 1], [3, 0, 0]] {
        for start in [[0, 0, 1], [-5, 0, 2]] {
            assert_terms(&coefficients, &start, (0..330).chain(3740..3746));
        }
    }
}

/// Tests both sides of the limits for stepping: the absolute values of the coefficients add up to
/// at most 49 bits, and a start value has at most 60 bits.
#[test]
fn the_largest_coefficients_and_start_values() {
    let limb = (1 << 60) - 1;
    for norm in [(1 << 24) - 1, 1 << 24, (1 << 49) - 1, 1 << 49, limb] {
        for [a, b] in [[1, 1], [-1, 1], [-1, -1]] {
            for start in [[limb, limb], [-limb, limb], [limb + 1, 1]] {
                assert_terms(&[a * (norm / 2), b * (norm - norm / 2)], &start, 0..12);
            }
            assert_terms(&[a * norm], &[b * limb], 0..12);
        }
    }
}

/// Terms that hardly grow advance by the most steps in one pass over the limbs. 64 is the highest
/// order at which terms are computed by stepping.
#[test]
fn slow_growth_and_high_orders() {
    let large = (1 << 60) - 5;
    assert_terms(&[3, -3, 1], &[0, 1, large], 120..400);
    assert_terms(&[-2, -1], &[large, large], 120..400);
    for order in [63, 64, 65] {
        let start: Vec<_> = (0..order).map(|i| large - 7 * i * i).collect();
        let sparse: Vec<_> = (1..=order)
            .map(|i| i64::from(i == 24 || i == order))
            .collect();
        assert_terms(&sparse, &start, (0..700).step_by(31));
        assert_terms(&vec![1; order as usize], &start, (60..300).step_by(17));
    }
}

#[test]
fn random_recurrences() {
    check(
        (|first: (i16, i64), rest: Vec<(i8, i32)>, n: u8| {
            let rest = rest.iter().map(|&(c, u)| (i64::from(c), i64::from(u)));
            let first = (i64::from(first.0), first.1 >> 4);
            let (coefficients, start): (Vec<_>, Vec<_>) = rest.chain([first]).unzip();
            assert_terms(
                &coefficients,
                &start,
                [n.into(), usize::from(n % 32)].into_iter(),
            );
        }) as fn((i16, i64), Vec<(i8, i32)>, u8),
    );
}
