//! Tests of the terms of recurrences under a modulus, mainly one that fits a word, and of
//! `lucas_sequence_mod`.

use crate::recurrences::{assert_term, by_steps};
use crate::{JOB, check};
use binet_fibonacci::{Error, Recurrence, lucas_sequence_mod};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

/// Tests the orders on both sides of each change of method. Orders 3 and 4 have code of their own.
/// For residues of 2, 30, 64 and 200 bits, polynomials are multiplied coefficient by coefficient up
/// to orders 32, 60, 128 and 16 respectively.
#[test]
fn both_sides_of_the_direct_products() {
    let moduli = [2, 1_000_000_007, 1 << 32, (1 << 62) + 1, u64::MAX].map(BigUint::from);
    let moduli = [&moduli[..], &[(BigUint::from(1u8) << 200u8) - 1u8]].concat();
    for order in [3, 4, 5, 16, 17, 32, 33, 60, 61, 128, 129] {
        // Under every modulus −1 is the largest residue.
        let minus_ones = vec![BigInt::from(-1); order];
        let mixed: Vec<_> = (0..order).map(|i| BigInt::from(i * i % 5) - 2).collect();
        for n in [1, 510] {
            assert_term(&minus_ones, &minus_ones, n, &moduli);
            assert_term(&mixed, &minus_ones, n, &moduli);
        }
    }
}

/// 300 terms are enough for the iterator to compute several blocks of terms.
#[test]
fn words_match_the_exact_terms() {
    check(
        (|first: (i8, i8), rest: Vec<(i8, i8)>, n: u8, modulus: u64, shift: u8| {
            let pairs = rest.into_iter().chain([first]);
            let (coefficients, start): (Vec<BigInt>, Vec<BigInt>) =
                pairs.map(|(c, u)| (c.into(), u.into())).unzip();
            let modulus = (modulus >> (shift % 64)).max(1);
            let reduce =
                |term: Result<BigInt, _>| u64::try_from(term.unwrap().mod_floor(&modulus.into()));
            let terms = by_steps(&coefficients, &start, n.into(), 300).into_iter();
            let expected: Vec<_> = terms.flat_map(reduce).collect();
            let recurrence = Recurrence::try_new(coefficients, start).unwrap();
            assert_eq!(
                recurrence.modulo_u64(n.into(), modulus, &JOB),
                Ok(expected[0])
            );
            let residues = recurrence.iter_modulo_u64_from(n.into(), modulus, &JOB);
            assert_eq!(residues.unwrap().take(300).collect::<Vec<_>>(), expected);
        }) as fn((i8, i8), Vec<(i8, i8)>, u8, u64, u8),
    );
}

#[test]
fn words_have_the_errors_of_the_long_forms() {
    let mersenne = Recurrence::lucas_u(3, 2);
    assert_eq!(mersenne.modulo_u64(-1, 7, &JOB), Ok(3));
    for (n, modulus, error) in [
        (5, 0, Error::ZeroModulus),
        (i128::MIN, 8, Error::NotInvertible),
    ] {
        assert_eq!(mersenne.modulo_u64(n, modulus, &JOB), Err(error.clone()));
        assert_eq!(
            mersenne.iter_modulo_u64_from(n, modulus, &JOB).err(),
            Some(error)
        );
    }
    let result = lucas_sequence_mod(1, -1, &5u8.into(), &BigUint::ZERO, &JOB);
    assert_eq!(result, Err(Error::ZeroModulus));
}

/// A product by a coefficient below 2^16 is left unreduced. That is most likely to overflow under a
/// modulus that fills its last limb.
#[test]
fn a_lucas_sequence_matches_its_exact_terms() {
    let power = |bits: u32| BigUint::from(1u8) << bits;
    let moduli = [
        1u8.into(),
        12u8.into(),
        power(64) - 1u8,
        power(64),
        power(120) - 1u8,
        power(16_000) + 1u8,
    ];
    let long = BigInt::from(3).pow(90);
    let values = [0, 1, -1, 2, 65_535, -65_535, 65_536].map(BigInt::from);
    let values = [&values[..], &[-long]].concat();
    for (p, q) in values
        .iter()
        .flat_map(|p| values.iter().map(move |q| (p, q)))
    {
        let coefficients = [p.clone(), -q];
        let [u, v] = [[0.into(), 1.into()], [2.into(), p.clone()]]
            .map(|start| by_steps(&coefficients, &start, 0, 256));
        for (n, modulus) in [0, 1, 2, 3, 170, 255]
            .into_iter()
            .flat_map(|n| moduli.iter().map(move |m| (n, m)))
        {
            let expected = [
                u[n].clone().unwrap(),
                v[n].clone().unwrap(),
                q.pow(n as u32),
            ];
            let expected = expected.map(|x| x.mod_floor(&modulus.clone().into()).into_parts().1);
            let found = lucas_sequence_mod(p.clone(), q.clone(), &n.into(), modulus, &JOB).unwrap();
            assert_eq!(
                [found.u, found.v, found.q_power],
                expected,
                "{p}, {q} at {n} mod {modulus}"
            );
        }
    }
}
