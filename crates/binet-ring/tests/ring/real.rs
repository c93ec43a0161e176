//! Tests of comparison, rounding and conversion to `f64`. The expected results come from integer
//! square roots and from the standard library's parser of decimal numbers.

use binet_ring::HalfPair;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::{Fraction, Pair, Samples, fraction};

/// Returns ⌊`x`·`scale`⌋, computed with an integer square root.
fn floor_by_sqrt(x: &Fraction, scale: &BigInt) -> BigInt {
    let (a, b, d) = x.parts();
    let root = BigInt::sqrt(&(5 * (b * scale).pow(2)));
    (a * scale + if b.is_negative() { !root } else { root }).div_floor(d)
}

/// Returns the `f64` nearest to `x`, by parsing a decimal approximation that is correct to 1100
/// places. The approximation rounds as `x` does, because every tie between two `f64` has at most
/// 1075 decimal places, and the standard parser rounds correctly.
fn float_by_decimal(x: &Fraction) -> f64 {
    let scale = BigInt::from(10).pow(1100);
    let (below, above) = (floor_by_sqrt(x, &scale), -floor_by_sqrt(&-x, &scale));
    format!("{}e-1101", 5 * (below + above)).parse().unwrap()
}

#[test]
fn rounding_and_order_match_integer_square_roots() {
    let (mut samples, one) = (Samples::new(), BigInt::from(1));
    for bits in [3, 10, 300].repeat(400) {
        let (x, y) = (samples.fraction(bits), samples.fraction(bits));
        assert_eq!(x.floor(), floor_by_sqrt(&x, &one));
        assert_eq!(x.ceil(), -floor_by_sqrt(&-&x, &one));
        assert_eq!(x.sign().is_lt(), x.floor().is_negative());
        assert_eq!(x.sign().is_eq(), x.is_zero());
        assert_eq!(x.cmp(&y), (&x - &y).sign());
        let away = floor_by_sqrt(&(x.abs() + fraction("1/2")), &one);
        assert_eq!(x.round(), if x.is_negative() { -away } else { away });
    }
}

#[test]
fn pairs_round_and_compare_as_fractions() {
    let mut samples = Samples::new();
    for _ in 0..300 {
        let (x, y) = (samples.pair(100), samples.pair(100));
        let same = Fraction::from(x.clone());
        assert_eq!(
            [x.floor(), x.ceil(), x.round()],
            [same.floor(), same.ceil(), same.round()]
        );
        assert_eq!((x.sign(), x.to_f64()), (same.sign(), same.to_f64()));
        assert_eq!(x.cmp(&y), same.cmp(&y.into()));
    }
}

/// φ^n = (L(n) + F(n)·√5)/2 is just below or just above the integer L(n), so its floor is sensitive
/// to any error. As n grows, F(n) also passes each limit at which `floor` changes to a more precise
/// fraction for √5.
#[test]
fn floors_of_powers_of_phi() {
    assert_eq!(
        HalfPair::<i128>::phi().pow(100).floor(),
        792070839848372253126
    );
    assert_eq!(
        HalfPair::<i128>::phi().pow(101).floor(),
        1281597540372340914251
    );
    for n in (2..800).chain([50_000, 50_001]) {
        let power = Pair::phi().pow(n);
        assert_eq!(power.floor(), power.trace() - u8::from(n % 2 == 0));
        assert_eq!(power.conjugate().floor(), -BigInt::from(n % 2));
    }
}

#[test]
fn floats_are_correctly_rounded() {
    let mut samples = Samples::new();
    for bits in [4, 60, 130, 1200].repeat(100) {
        let x = samples.fraction(bits);
        assert_eq!(x.to_f64().to_bits(), float_by_decimal(&x).to_bits(), "{x}");
    }
}

#[test]
fn floats_round_ties_to_even_over_the_whole_range() {
    let (two, nudge) = (fraction("2"), Fraction::phi().checked_powi(-300).unwrap());
    for exponent in [
        -1130, -1076, -1075, -1074, -321, -320, -65, -64, 0, 9, 10, 500, 970, 971,
    ] {
        for odd in [1i64, 3, (1 << 53) + 1, (1 << 53) + 3, (1 << 54) - 1] {
            let (odd, scale) = (
                Fraction::from(BigInt::from(odd)),
                two.checked_powi(exponent).unwrap(),
            );
            for x in [&odd - &nudge, &odd + &nudge, -odd].map(|x| x * &scale) {
                assert_eq!(x.to_f64().to_bits(), float_by_decimal(&x).to_bits(), "{x}");
            }
        }
    }
}

/// The expected values were computed with Python's `decimal` module at 400 digits.
#[test]
fn floats_survive_cancellation_and_huge_parts() {
    for (n, expected) in [
        (-100, 1.262513338063843e-21),
        (1474, 1.1163020658834682e308),
        (1475, f64::INFINITY),
        (20_000, f64::INFINITY),
        (-1500, 3.300195175e-314),
        (-1548, 5e-324),
        (-1549, 0.0),
    ] {
        assert_eq!(Pair::phi().checked_powi(n).unwrap().to_f64(), expected);
    }
}
