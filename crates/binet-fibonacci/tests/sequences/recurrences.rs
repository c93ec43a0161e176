//! Tests of recurrences of order 2, with the reference functions that the tests of other orders use
//! too.

use crate::{JOB, check};
use binet_arith::DecimalInt;
use binet_fibonacci::{Error, Recurrence};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;
use std::collections::VecDeque;

/// Returns the reference values of `count` terms from index `n` on, computed one step at a time.
/// Steps backwards keep a common denominator, and a term that is a fraction becomes an error.
pub(crate) fn by_steps(
    coefficients: &[BigInt],
    start: &[BigInt],
    n: i64,
    count: usize,
) -> Vec<Result<BigInt, Error>> {
    let (last, others) = coefficients.split_last().unwrap();
    let (mut window, mut denominator) = (VecDeque::from(start.to_vec()), BigInt::from(1));
    let dot = |weights: &[BigInt], window: &VecDeque<BigInt>| -> BigInt {
        weights
            .iter()
            .zip(window.iter().rev())
            .map(|(c, u)| c * u)
            .sum()
    };
    for _ in n..0 {
        let before = window.pop_back().unwrap() - dot(others, &window);
        window.iter_mut().for_each(|u| *u *= last);
        window.push_front(before);
        denominator *= last;
    }
    if denominator.is_zero() {
        return vec![Err(Error::NotReversible); count];
    }
    let numerators = std::iter::repeat_with(|| {
        window.push_back(dot(coefficients, &window));
        window.pop_front().unwrap()
    });
    let term = |numerator: BigInt| {
        let (term, remainder) = numerator.div_rem(&denominator);
        remainder
            .is_zero()
            .then_some(term)
            .ok_or(Error::NotAnInteger)
    };
    numerators
        .skip(n.max(0) as usize)
        .take(count)
        .map(term)
        .collect()
}

/// Checks the term at index `n` and the terms after it against [`by_steps`], both exactly and
/// modulo each of `moduli`.
pub(crate) fn assert_term(
    coefficients: impl AsRef<[BigInt]>,
    start: impl AsRef<[BigInt]>,
    n: i64,
    moduli: &[BigUint],
) {
    let (coefficients, start) = (coefficients.as_ref(), start.as_ref());
    let count = 2 * start.len() + 1;
    let expected = by_steps(coefficients, start, n, count);
    let recurrence = Recurrence::try_new(coefficients.to_vec(), start.to_vec()).unwrap();
    assert_eq!(
        recurrence.term(n, &JOB),
        expected[0],
        "{recurrence:?} at {n}"
    );
    let decimal = recurrence.term::<DecimalInt>(n, &JOB).map(BigInt::from);
    assert_eq!(decimal, expected[0], "{recurrence:?} at {n}");

    if let Ok(term) = &expected[0] {
        // Short start values may be handled by stepping. Long ones rule that out, so they test the
        // general methods at every index.
        let long = Recurrence::try_new(coefficients.to_vec(), start.iter().map(|u| u << 70u8));
        assert_eq!(
            long.unwrap().term(n, &JOB),
            Ok(term << 70u8),
            "{recurrence:?} at {n}"
        );
    }

    let all: Result<Vec<BigInt>, Error> = expected.iter().cloned().collect();
    let terms = recurrence.iter_from::<DecimalInt>(n, &JOB);
    let terms = terms.map(|terms| terms.take(count).map(BigInt::from).collect());
    assert_eq!(terms, all, "{recurrence:?} from {n}");
    for modulus in moduli {
        let reduce = |term: &BigInt| term.mod_floor(&modulus.clone().into()).into_parts().1;
        if let Ok(term) = &expected[0] {
            let residue = recurrence.modulo(&n.into(), modulus, &JOB);
            assert_eq!(
                residue,
                Ok(reduce(term)),
                "{recurrence:?} at {n} mod {modulus}"
            );
        }
        if let Ok(terms) = &all {
            let residues = recurrence
                .iter_modulo_from(&n.into(), modulus, &JOB)
                .unwrap();
            let expected = terms.iter().map(reduce);
            assert!(
                residues.take(count).eq(expected),
                "{recurrence:?} from {n} mod {modulus}"
            );
        }
    }
}

/// The cases include a last coefficient of 0, repeated and complex roots, and start values that
/// cancel a root.
#[test]
fn every_small_recurrence_in_both_directions() {
    let moduli = [1u128, 12, 35, 1 << 100].map(BigUint::from);
    for coefficients in (-4..=4).flat_map(|a| (-4..=4).map(move |b| [a, b].map(BigInt::from))) {
        for start in [[0, 0], [0, 1], [1, 0], [1, 1], [8, -16], [-48, 80]] {
            for n in (-5..6).chain([-40, 41]) {
                assert_term(&coefficients, start.map(BigInt::from), n, &moduli);
            }
        }
    }
}

#[test]
fn random_recurrences() {
    check(
        (|a: i128, b: i64, u0: i128, u1: i8, n: u8, modulus: u128| {
            let moduli = [modulus, modulus >> 64].map(|m| BigUint::from(m) + 1u8);
            assert_term(
                [a.into(), b.into()],
                [u0.into(), u1.into()],
                n.into(),
                &moduli,
            );
            assert_term(
                [a.into(), (b % 2).into()],
                [u0.into(), u1.into()],
                -i64::from(n),
                &moduli,
            );
        }) as fn(i128, i64, i128, i8, u8, u128),
    );
}

#[test]
fn long_terms_and_long_coefficients() {
    let moduli = [BigUint::from(3u8).pow(12_000) + 2u8];
    assert_term(
        [3.into(), (-7).into()],
        [5.into(), (-2).into()],
        40_001,
        &moduli,
    );
    let long = BigInt::from(7).pow(8000);
    assert_term([-&long, &long + 1], [3.into(), long], 9, &moduli);
}

#[test]
fn running_back_recovers_the_start() {
    let (coefficients, n) = ([5, 6], 3000);
    let recurrence = Recurrence::new(coefficients, [4, -9]);
    let end = [n, n + 1].map(|n| recurrence.term::<BigInt>(n, &JOB).unwrap());
    let shifted = Recurrence::new(coefficients, end);
    assert_eq!(shifted.term(-n, &JOB), Ok(BigInt::from(4)));
    assert_eq!(
        shifted.term::<BigInt>(-n - 1, &JOB),
        Err(Error::NotAnInteger)
    );
}

#[test]
fn slowly_growing_sequences_reach_the_ends_of_the_indices() {
    for n in [i64::MIN, i64::MAX] {
        let term = |coefficients, start| Recurrence::new(coefficients, start).term(n, &JOB);
        assert_eq!(term([2, -1], [0, 1]), Ok(BigInt::from(n)));
        assert_eq!(term([3, -2], [7, 7]), Ok(7.into()));
        assert_eq!(term([9, 9], [0, 0]), Ok(0.into()));
        assert_eq!(term([0, 1], [3, 4]), Ok((3 + n.rem_euclid(2)).into()));
        assert_eq!(
            term([-1, -1], [0, 1]),
            Ok([0, 1, -1][n.rem_euclid(3) as usize].into())
        );
    }
    assert_eq!(
        Recurrence::new([5, 0], [1, 0]).term(i64::MAX, &JOB),
        Ok(BigInt::from(0))
    );
}

#[test]
fn a_fraction_far_back_is_named_as_such() {
    assert_eq!(
        Recurrence::lucas_u(1, -2).term::<BigInt>(i64::MIN, &JOB),
        Err(Error::NotAnInteger)
    );
}

#[test]
fn under_a_modulus_a_fraction_needs_an_inverse() {
    // U(3, 2) at −1 is −1/2.
    let modulo = |n: i128, m: u8| Recurrence::lucas_u(3, 2).modulo(&n.into(), &m.into(), &JOB);
    assert_eq!(modulo(-1, 7), Ok(3u8.into()));
    assert_eq!(modulo(-1, 8), Err(Error::NotInvertible));
    assert_eq!(modulo(i128::MIN, 8), Err(Error::NotInvertible));
    let first_order = Recurrence::new([2, 0], [1, 2]).modulo(&(-1).into(), &7u8.into(), &JOB);
    assert_eq!(first_order, Err(Error::NotReversible));
}

#[test]
fn a_power_under_a_job_is_that_of_the_ring() {
    let pairs = (-6..=6).flat_map(|a| (-3..=3).map(move |b| (a, b)));
    for x in pairs.filter_map(|(a, b)| binet_ring::HalfPair::<BigInt>::new(a.into(), b.into()).ok())
    {
        for n in (-5..=9).chain([-4000, 4001]) {
            assert_eq!(
                binet_fibonacci::ring_power(&x, n, &JOB).ok(),
                x.checked_powi(n),
                "({x})^{n}"
            );
        }
    }
}
