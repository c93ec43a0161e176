//! Tests of units (invertible elements), division and greatest common divisors in the ring Z\[φ\].

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::{Fraction, Pair, Samples, pair};

#[test]
fn the_units_are_the_signed_powers_of_phi() {
    let powers = (-12..=12).map(|n| Pair::phi().checked_powi(n).unwrap());
    let units: Vec<_> = powers.flat_map(|unit| [-&unit, unit]).collect();
    for (x, y) in (-30..=30).flat_map(|x| (-30..=30).map(move |y| (x, y))) {
        let x = Pair::from_phi_basis(x.into(), y.into());
        assert_eq!(x.is_unit(), units.contains(&x));
        assert_eq!(
            x.inverse().map(|inverse| inverse * &x),
            x.is_unit().then(Pair::one)
        );
        assert_eq!(x.checked_powi(-2).is_some(), x.is_unit());
    }
}

#[test]
fn remainders_are_small() {
    let mut samples = Samples::new();
    for bits in [3, 5, 100].repeat(500) {
        let (x, y) = (samples.pair(2 * bits), samples.pair(bits));
        if y.is_zero() {
            assert_eq!(
                [
                    x.checked_div(&y),
                    x.checked_rem(&y),
                    x.checked_div_exact(&y)
                ],
                [None, None, None]
            );
            continue;
        }
        assert!(16 * (&x % &y).norm().abs() <= 5 * y.norm().abs());
        assert_eq!(
            x.checked_div_exact(&y),
            (&x % &y).is_zero().then(|| &x / &y)
        );
        assert_eq!((&x * &y).checked_div_exact(&y), Some(x));
    }
}

#[test]
fn quotients_round_ties_upward() {
    assert_eq!(pair("1") / pair("2"), pair("1"));
    assert_eq!(pair("-1") / pair("2"), pair("0"));
    assert_eq!(pair("√5") / pair("4"), Pair::phi());
}

#[test]
fn gcd_is_the_canonical_associate_of_the_plain_algorithms_result() {
    let mut samples = Samples::new();
    for bits in [3, 8, 60].repeat(100) {
        let common = samples.pair(bits);
        let (x, y) = (samples.pair(bits) * &common, samples.pair(bits) * &common);
        let gcd = x.gcd(&y);
        assert_eq!(gcd, y.mul_phi().gcd(&-&x));
        let (mut plain, mut rest) = (x, y);
        while !rest.is_zero() {
            (plain, rest) = (rest.clone(), plain % rest);
        }
        if plain.is_zero() {
            assert!(gcd.is_zero());
            continue;
        }
        assert!(gcd.checked_div_exact(&plain).unwrap().is_unit());
        let ratio = Fraction::from(gcd.clone()) / Fraction::from(gcd.conjugate().abs());
        assert!(Fraction::one() <= ratio && ratio < Fraction::phi().pow(2));
    }
}

#[test]
fn gcd_of_integers_is_the_usual_one() {
    let lift = |n: i32| Pair::from_phi_basis(n.into(), BigInt::zero());
    for (m, n) in (-20..=20).flat_map(|m| (-20..=20).map(move |n| (m, n))) {
        assert_eq!(lift(m).gcd(&lift(n)), lift(m.gcd(&n)));
    }
}
