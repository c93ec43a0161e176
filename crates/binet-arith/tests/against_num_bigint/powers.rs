//! Tests powers, and products of many factors.

use crate::{Operand, check};
use binet_arith::{BinaryInt, DecimalInt, pow, product, unsigned};
use num_bigint::BigInt;

fn powers(Operand(base): Operand, exponent: u8) {
    let expected = base.pow(exponent.into());
    assert_eq!(pow(&base, exponent.into()), expected);
    assert_eq!(
        &unsigned::pow(base.magnitude(), exponent.into()),
        expected.magnitude()
    );
    assert_eq!(DecimalInt::from(base).pow(exponent.into()), expected.into());
}

#[test]
fn powers_of_any_base() {
    check(600, 300, powers as fn(_, _));
    // These exponents lie on both sides of the threshold of 4000 bits, below which num-bigint
    // computes the power.
    for base in [-2, 3, 12].map(BigInt::from) {
        for exponent in [0, 1, 1333, 1334, 3999, 4000, 4001] {
            assert_eq!(pow(&base, exponent.into()), base.pow(exponent));
        }
    }
}

#[test]
fn zero_and_the_units_take_any_exponent() {
    for (base, odd_power, even_power) in [(0, 0, 0), (1, 1, 1), (-1, -1, 1)] {
        assert_eq!(pow(&base.into(), 0), 1.into());
        assert_eq!(pow(&base.into(), u64::MAX), odd_power.into());
        assert_eq!(pow(&base.into(), u64::MAX - 1), even_power.into());
    }
}

#[test]
#[should_panic = "too large to fit in memory"]
fn a_power_beyond_the_address_space_panics_at_once() {
    let _ = pow(&1000.into(), u64::MAX);
}

fn assert_product(factors: &[BigInt]) {
    let expected: BigInt = factors.iter().product();
    assert_eq!(product(factors), expected);
    assert_eq!(
        &unsigned::product(factors.iter().map(BigInt::magnitude)),
        expected.magnitude()
    );
    let binary: BinaryInt = factors.iter().map(BinaryInt::from).product();
    let decimal: DecimalInt = factors.iter().map(DecimalInt::from).product();
    assert_eq!(
        [BigInt::from(binary), decimal.into()],
        [expected.clone(), expected]
    );
}

#[test]
fn products_of_any_factors() {
    let of_twelve = |first: [Operand; 6], second: [Operand; 6]| {
        let factors = first
            .into_iter()
            .chain(second)
            .map(|Operand(x)| x | BigInt::from(1));
        assert_product(&factors.collect::<Vec<_>>());
    };
    check(8000, 200, of_twelve as fn(_, _));
    for count in [0, 1, 2, 200, 300, 5000] {
        let mut factors: Vec<_> = (1..=count).map(|i| BigInt::from(-i)).collect();
        assert_product(&factors);
        factors.insert(factors.len() / 2, BigInt::ZERO);
        assert_product(&factors);
    }
    assert_eq!(
        (1..=5000).product::<BinaryInt>(),
        (1..=5000).product::<BigInt>().into()
    );
}
