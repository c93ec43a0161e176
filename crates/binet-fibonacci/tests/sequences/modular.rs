//! Tests of Fibonacci and Lucas numbers under a modulus, and of the Pisano period.

use crate::{JOB, SEQUENCES, by_addition, check};
use binet_fibonacci::*;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

#[test]
fn awkward_moduli() {
    assert_eq!(
        (fibonacci_mod_u64(4, 5), lucas_mod_u64(4, 5)),
        (Ok(3), Ok(2))
    );
    let n = 10i128.pow(18);
    assert_eq!(
        fibonacci_mod_u64(n, u64::MAX),
        Ok(10_068_635_698_145_506_875)
    );
    let even = Sequence::Fibonacci.modulo(&n.into(), &(1u128 << 64).into(), &JOB);
    assert_eq!(even, Ok(13_142_498_416_641_831_483u64.into()));
    for n in [i128::MIN, -1, 0, 1, i128::MAX] {
        assert_eq!(
            (fibonacci_mod_u64(n, 1), lucas_mod_u64(n, 1)),
            (Ok(0), Ok(0))
        );
        assert_eq!(lucas_mod_u64(n, 0), Err(Error::ZeroModulus));
        let modulo = |m: u8| Sequence::Lucas.modulo(&n.into(), &m.into(), &JOB);
        assert_eq!(
            (modulo(0), modulo(1)),
            (Err(Error::ZeroModulus), Ok(0u8.into()))
        );
    }
}

#[test]
fn residues_are_those_of_the_whole_term() {
    let two = BigUint::from(2u8);
    let near_powers = [2, 60, 64, 120, 3000, 18_000]
        .into_iter()
        .flat_map(|bits| [two.pow(bits) - 1u8, two.pow(bits), two.pow(bits) + 1u8]);
    let moduli: Vec<_> = near_powers
        .chain([two.clone(), BigUint::from(7u8).pow(9000)])
        .collect();
    for sequence in SEQUENCES {
        for n in (-5..6).chain([1000, -1001, 99_999, -65_536]) {
            let term = by_addition(sequence, n);
            for modulus in &moduli {
                let residue = sequence.modulo(&n.into(), modulus, &JOB).map(BigInt::from);
                assert_eq!(residue, Ok(term.mod_floor(&modulus.clone().into())), "{n}");
            }
        }
    }
}

#[test]
fn the_word_path_agrees_with_the_long_one() {
    check(
        (|n: i128, modulus: u64, shift: u8| {
            let modulus = (modulus >> (shift % 64)).max(1);
            let multiple = BigUint::from(modulus) << 70u8;
            let long = SEQUENCES.map(|s| s.modulo(&n.into(), &multiple, &JOB).unwrap() % modulus);
            long == [fibonacci_mod_u64, lucas_mod_u64].map(|f| f(n, modulus).unwrap().into())
        }) as fn(i128, u64, u8) -> bool,
    );
}

/// A modulus below 2^54 uses `LooseWords`, whose residues are not fully reduced. A larger one uses
/// `Words`.
#[test]
fn word_moduli_on_both_sides_of_the_loose_ones() {
    for modulus in [1 << 53, (1 << 53) + 1, (1 << 54) - 1, 1 << 54, u64::MAX] {
        for n in (1..200).map(|i| (i - 100) * (i128::MAX / 101)) {
            let multiple = BigUint::from(modulus) << 70u8;
            let long = Sequence::Lucas.modulo(&n.into(), &multiple, &JOB).unwrap();
            assert_eq!(long % modulus, lucas_mod_u64(n, modulus).unwrap().into());
        }
    }
}

/// The period modulo 10 is 60, and 2^(4j) ≡ 16 modulo 60 for every j ≥ 1.
#[test]
fn a_negative_index_that_ends_in_many_zeros() {
    let n = BigInt::from(-1) << 400_000u32;
    let expected = by_addition(Sequence::Fibonacci, -16).mod_floor(&10.into());
    assert_eq!(
        Sequence::Fibonacci
            .modulo(&n, &10u8.into(), &JOB)
            .map(BigInt::from),
        Ok(expected)
    );
}

/// For a prime p ≡ 2 (mod 5), F(p) ≡ −1 and L(p) ≡ 1.
#[test]
fn an_index_and_a_modulus_of_hundreds_of_digits() {
    let prime = BigUint::from(2u8).pow(607) - 1u8;
    let residues = SEQUENCES.map(|s| s.modulo(&prime.clone().into(), &prime, &JOB).unwrap());
    assert_eq!(residues, [prime - 1u8, 1u8.into()]);
}

#[test]
fn pisano_periods_match_a_walk() {
    assert_eq!(
        [1, 2, 5, 10, 1000].map(pisano_period),
        [1, 3, 20, 60, 1500].map(Ok)
    );
    assert_eq!(pisano_period(0), Err(Error::ZeroModulus));
    for m in 2..1500 {
        let pairs = std::iter::successors(Some((1, 1)), |&(x, y)| Some((y, (x + y) % m)));
        let period = pairs.take_while(|&pair| pair != (0, 1)).count() + 1;
        assert_eq!(pisano_period(m), Ok(period as u128), "{m}");
    }
}

#[test]
fn pisano_periods_of_the_largest_words() {
    assert_eq!(pisano_period(1 << 63), Ok(3 << 62));
    assert_eq!(pisano_period(10u64.pow(19)), Ok(15 * 10u128.pow(18)));
    assert_eq!(pisano_period(2 * 5u64.pow(27)), Ok(12 * 5u128.pow(27)));
    // Modulo F(n) the period is 2n for even n and 4n for odd n.
    for n in 4..=93 {
        let expected = u128::from(if n % 2 == 0 { 2 * n } else { 4 * n });
        assert_eq!(pisano_period(fibonacci_u64(n).unwrap()), Ok(expected));
    }
    check(
        (|m: u64| {
            let m = m.max(2);
            let period = pisano_period(m).unwrap() as i128;
            let repeats = |k| [k, k + 1].map(|n| fibonacci_mod_u64(n, m)) == [Ok(0), Ok(1)];
            repeats(period) && (2..100).all(|d| period % d != 0 || !repeats(period / d))
        }) as fn(u64) -> bool,
    );
}
