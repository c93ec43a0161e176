//! Tests of recurrences of orders other than 2.

use crate::recurrences::assert_term;
use crate::{JOB, check};
use binet_arith::{DecimalInt, JobError};
use binet_fibonacci::{Error, Recurrence};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

const FAR: i64 = 10i64.pow(18);

fn list(values: &[i64]) -> Vec<BigInt> {
    values.iter().map(|&value| value.into()).collect()
}

fn recurrence(coefficients: &[i64], start: &[i64]) -> Recurrence {
    Recurrence::try_new(list(coefficients), list(start)).unwrap()
}

/// Returns the coefficients of the recurrence whose characteristic polynomial is the product of the
/// characteristic polynomials of `parts`. Each part is the list of coefficients of one recurrence.
fn joined(parts: &[&[i64]]) -> Vec<BigInt> {
    let mut product = list(&[1]);
    for part in parts {
        let factor = product.clone();
        product.resize(factor.len() + part.len(), BigInt::ZERO);
        for (lag, coefficient) in (1..).zip(*part) {
            for (total, value) in product[lag..].iter_mut().zip(&factor) {
                *total -= value * coefficient;
            }
        }
    }
    product[1..].iter().map(|q| -q).collect()
}

fn modulo(recurrence: &Recurrence, n: i64, modulus: u128) -> String {
    recurrence
        .modulo(&n.into(), &modulus.into(), &JOB)
        .unwrap()
        .to_string()
}

/// The expected values come from PARI/GP, by powers of x modulo the characteristic polynomial.
#[test]
fn known_values() {
    let tribonacci = recurrence(&[1, 1, 1], &[0, 0, 1]);
    let term = |n| tribonacci.term::<BigInt>(n, &JOB).unwrap();
    assert_eq!(term(100).to_string(), "53324762928098149064722658");
    assert_eq!(term(-100).to_string(), "-6713454766366");
    assert_eq!(
        term(1_000_001) % (FAR + 9),
        128_314_774_803_588_961u64.into()
    );
    assert_eq!(modulo(&tribonacci, FAR, 1_000_000_007), "913728402");
    assert_eq!(modulo(&tribonacci, -FAR, 1_000_000_007), "29404907");
    assert_eq!(
        modulo(&recurrence(&[0, 1, 1], &[3, 0, 2]), 271_441, 271_441),
        "0"
    );

    let long = Recurrence::try_new(
        (1..=1000).map(|i| i * i * i + 7),
        (0..1000).map(|i| i * i - 5),
    )
    .unwrap();
    for (modulus, expected) in [
        (1_000_000_007, "570720121"),
        ((1 << 64) - 59, "15015692509451838706"),
        (1 << 64, "3148783197576051899"),
        (10u128.pow(30), "572271661082112424510394023099"),
    ] {
        assert_eq!(modulo(&long, FAR, modulus), expected);
    }
    let mut residues = long
        .iter_modulo_from(&(FAR - 3500).into(), &1_000_000_007u32.into(), &JOB)
        .unwrap();
    assert_eq!(residues.nth(3500), Some(570_720_121u32.into()));
}

#[test]
fn the_lists_are_equally_long_and_not_empty() {
    for (coefficients, start) in [(0, 0), (0, 1), (3, 2), (1, 2)] {
        let error = Error::UnequalLists {
            coefficients,
            start,
        };
        assert_eq!(Recurrence::try_new(0..coefficients, 0..start), Err(error));
    }
    assert_eq!(
        recurrence(&[3, 4], &[5, 6]),
        Recurrence::new([3, 4], [5, 6])
    );
}

/// The cases include zero coefficients, repeated roots, roots of unity and cancelled roots.
#[test]
fn small_recurrences_in_both_directions() {
    let moduli = [12u128, 35 << 70].map(BigUint::from);
    let cubic = (0..64).map(|i| [i % 4 - 1, i / 4 % 4 - 2, i / 16 - 1].to_vec());
    for coefficients in (-3..=3).map(|c| vec![c]).chain(cubic) {
        for start in [[0, 0, 0], [0, 0, 1], [1, 1, 1], [-48, 80, 64]] {
            for n in [-401, -6, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 400] {
                let moduli = &moduli[..if n < -6 { 0 } else { 2 }];
                assert_term(
                    list(&coefficients),
                    list(&start[..coefficients.len()]),
                    n,
                    moduli,
                );
            }
        }
    }
}

#[test]
fn random_recurrences() {
    check(
        (|first: (i64, i64), rest: Vec<(i8, i128)>, n: u8, modulus: u128| {
            let moduli = [modulus, modulus >> 64, modulus >> 127].map(|m| BigUint::from(m) + 1u8);
            let others = rest
                .iter()
                .map(|&(c, u)| (BigInt::from(c), BigInt::from(u)));
            let (mut coefficients, start): (Vec<BigInt>, Vec<BigInt>) =
                [(first.0.into(), first.1.into())]
                    .into_iter()
                    .chain(others)
                    .unzip();
            assert_term(&coefficients, &start, n.into(), &moduli);
            assert_term(&coefficients, &start, -i64::from(n % 4), &moduli);
            coefficients[rest.len()] %= 2;
            assert_term(&coefficients, &start, -i64::from(n), &moduli);
        }) as fn((i64, i64), Vec<(i8, i128)>, u8, u128),
    );
}

#[test]
fn high_orders_long_terms_and_long_coefficients() {
    let moduli = [BigUint::from(u64::MAX), BigUint::from(6u8).pow(3000)];
    let coefficients: Vec<BigInt> = (1..=70).map(|i| (i * i % 3 - i % 2).into()).collect();
    let start: Vec<BigInt> = (0..70).map(|i| (i % 7 - 3).into()).collect();
    for n in [-700, -69, 69, 70, 139, 140, 1501] {
        assert_term(&coefficients, &start, n, &moduli[..1]);
    }
    assert_term(
        list(&[3, -7, 0, 2, -9]),
        list(&[5, -2, 0, 0, 1]),
        20_001,
        &moduli,
    );
    let long = BigInt::from(7).pow(3000);
    assert_term(
        [-&long, 2.into(), &long + 1],
        [3.into(), long, 0.into()],
        13,
        &moduli,
    );
}

/// Fiduccia's method would hold 5000 numbers of 10^5 bits, which exceeds the limit, so the term
/// must be computed by halving the index. The expected residue comes from PARI/GP.
#[test]
fn a_term_of_a_high_order_takes_memory_by_its_own_length() {
    let recurrence = Recurrence::try_new([1; 5000], 0..5000).unwrap();
    let term = recurrence
        .term::<BigInt>(100_001, &JOB.max_memory(30_000_000))
        .unwrap();
    assert_eq!(term % 1_000_000_007, 708_404_505.into());
}

#[test]
fn running_back_recovers_the_start() {
    let (coefficients, n) = ([5, 0, -2, 6], 1000);
    let end = recurrence(&coefficients, &[4, -9, 1, 0])
        .iter_from::<BigInt>(n, &JOB)
        .unwrap();
    let end: Vec<_> = end.take(4).collect();
    let shifted = Recurrence::try_new(coefficients, end.clone()).unwrap();
    assert_eq!(shifted.term(-n, &JOB), Ok(BigInt::from(4)));
    for n in [-n - 1, -n, 2 - n] {
        assert_term(list(&coefficients), &end, n, &[10u8.into()]);
    }
}

#[test]
fn polynomial_and_periodic_sequences_reach_the_ends_of_the_indices() {
    let rotation = Recurrence::try_new((1..=300).map(|i| i / 300), 0..300).unwrap();
    // n + [1, −1, 0][n mod 3] + (−1)ⁿ·n
    let formula =
        |n: i64| BigInt::from(n) * (2 - 2 * n.rem_euclid(2)) + [1, -1, 0][n.rem_euclid(3) as usize];
    let mixed = Recurrence::try_new(
        joined(&[&[1], &[1], &[-1], &[-1], &[-1, -1]]),
        (0..6).map(formula),
    )
    .unwrap();
    let job = JOB.max_memory(2 << 20);
    for n in [FAR, i64::MIN, i64::MAX] {
        let cubes = recurrence(&[4, -6, 4, -1], &[0, 1, 8, 27]);
        assert_eq!(cubes.term(n, &job), Ok(BigInt::from(n).pow(3)));
        let next = cubes.iter_from::<BigInt>(n, &job).unwrap().nth(5);
        assert_eq!(next, Some((BigInt::from(n) + 5u8).pow(3)));
        assert_eq!(mixed.term(n, &job), Ok(formula(n)));
        assert_eq!(rotation.term(n, &job), Ok(BigInt::from(n.rem_euclid(300))));
    }
}

#[test]
fn polynomial_and_periodic_sequences_start_at_an_index_of_any_size() {
    type Formula = fn(&BigInt) -> BigInt;
    let cases: [(Vec<BigInt>, Formula); 5] = [
        (list(&[-1]), |n| if n.bit(0) { -3 } else { 3 }.into()),
        (list(&[1, 1, -1]), |n| (5 * n + 2 + u8::from(n.bit(0))) / 2),
        (list(&[4, -6, 4, -1]), |n| n * n * n - 7),
        (list(&[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]), |n| {
            n.mod_floor(&12.into()).pow(2)
        }),
        // The start values cancel the roots of Fibonacci's recurrence.
        (joined(&[&[1, 1], &[-2, -1]]), |n| {
            if n.bit(0) { -n } else { n.clone() }
        }),
    ];
    let (edge, googol) = (BigInt::from(i64::MAX), BigInt::from(10).pow(100));
    for (coefficients, formula) in cases {
        let start = (0..coefficients.len()).map(|n| formula(&n.into()));
        let recurrence = Recurrence::try_new(coefficients, start).unwrap();
        for size in [
            5.into(),
            edge.clone(),
            &edge + 1,
            &edge + 2,
            &googol + 1,
            googol.clone(),
        ] {
            for n in [-&size, size] {
                let moved = recurrence.starting_at(&n, &JOB).unwrap();
                let terms = moved.iter_from::<BigInt>(0, &JOB).unwrap().take(15);
                assert!(
                    terms.eq((0..15).map(|i| formula(&(&n + i)))),
                    "{recurrence:?} at {n}"
                );
            }
        }
    }
    for growing in [&[1, 1][..], &[2], &[0, 0, 0, 0, 1, 1], &[1, -2]] {
        let start: Vec<_> = (1..).take(growing.len()).collect();
        for n in [-&googol, googol.clone()] {
            let outcome = recurrence(growing, &start).starting_at(&n, &JOB);
            assert_eq!(outcome, Err(Error::IndexTooLarge), "{growing:?}");
        }
    }
}

/// The exact terms are much shorter than the modulus, so they take far less memory than products of
/// full-length residues would.
#[test]
fn a_short_term_under_a_long_modulus() {
    let modulus = (BigUint::from(1u8) << 8_000_000u32) - 5u8;
    let job = JOB.max_memory(5 << 20);
    for coefficients in [&[1, 1][..], &[1, 1, 1], &[-3, 0, 2, -1]] {
        let recurrence = recurrence(coefficients, &[0, 1, -2, 3][..coefficients.len()]);
        for n in [0, 10, 1000, 1001, -1000, -1001] {
            let term: BigInt = recurrence.term(n, &JOB).unwrap();
            let residue = recurrence.modulo(&n.into(), &modulus, &job).unwrap();
            assert!(BigInt::from(residue) == term.mod_floor(&modulus.clone().into()));
        }
    }
    // This term is 2^-1 − 1, which is not an integer but has a residue.
    let residue = Recurrence::lucas_u(3, 2).modulo(&(-1).into(), &modulus, &JOB);
    assert!(residue == Ok(modulus / 2u8));
}

#[test]
fn roots_that_the_start_cancels_do_not_count() {
    let steep = [1 << 62, -5, 1 << 61];
    for others in [
        &[&[2][..]][..],
        &[&[1, 1], &[1, 1]],
        &[&steep, &steep, &[1]],
        &[&[6; 40]],
    ] {
        let coefficients = joined(&[&[&[3, -3, 1][..]], others].concat());
        let start = (0..coefficients.len()).map(|i| BigInt::from(i * i) << 200);
        let squares = Recurrence::try_new(coefficients, start).unwrap();
        for n in [FAR, -FAR] {
            assert_eq!(squares.term(n, &JOB), Ok(BigInt::from(n).pow(2) << 200));
        }
    }
    // The first terms need not obey the shorter recurrence.
    assert_eq!(
        recurrence(&[3, -2, 0, 0], &[9, -4, 7, 7]).term(FAR, &JOB),
        Ok(BigInt::from(7))
    );
    assert_eq!(
        recurrence(&[5, 0, 0], &[1, 2, 0]).term(FAR, &JOB),
        Ok(BigInt::ZERO)
    );
    assert_eq!(recurrence(&[5], &[0]).term(-FAR, &JOB), Ok(BigInt::ZERO));
}

#[test]
fn what_has_no_answer_is_refused_with_its_cause() {
    // The tribonacci number takes 1.1·10^17 bytes.
    let tribonacci = recurrence(&[1, 1, 1], &[0, 0, 1]);
    let outcomes = [
        tribonacci.term::<DecimalInt>(FAR, &JOB).err(),
        tribonacci.iter_from::<DecimalInt>(FAR, &JOB).err(),
    ];
    for outcome in outcomes {
        let Some(Error::Job(JobError::TooLarge { needed, .. })) = outcome else {
            panic!("{outcome:?}");
        };
        assert!((11 * 10u128.pow(16)..10u128.pow(19)).contains(&needed));
    }

    let halving = Recurrence::try_new((1..=2000).map(|i| 1 + i / 2000), 1..=2000).unwrap();
    for n in [-4, -FAR] {
        assert_eq!(halving.term::<BigInt>(n, &JOB), Err(Error::NotAnInteger));
        let (n, modulus) = (n.into(), 10u8.into());
        assert_eq!(
            halving.modulo(&n, &modulus, &JOB),
            Err(Error::NotInvertible)
        );
        assert_eq!(
            halving.iter_modulo_from(&n, &modulus, &JOB).err(),
            Some(Error::NotInvertible)
        );
    }
    let no_modulus = tribonacci.iter_modulo_from(&1.into(), &BigUint::ZERO, &JOB);
    assert_eq!(no_modulus.err(), Some(Error::ZeroModulus));
}
