//! Products in slots against the schoolbook's on num-bigint, with coefficients that fill the slots.

use super::slots::{Coefficients, kronecker};
use crate::modular::{Integers, Words};
use crate::platform::Run;
use crate::{Binary, BinaryInt, Decimal, Radix};
use alloc::vec::Vec;
use core::num::NonZeroU64;
use num_bigint::BigInt;
use num_integer::Integer;

/// Lists of this length made of ±largest and of short values, in every pattern of two.
fn lists(largest: &BigInt, len: usize) -> Vec<Vec<BigInt>> {
    let values = [largest.clone(), -largest, 0.into(), 1.into()];
    let list = |pattern: usize| {
        (0..len)
            .map(|i| values[pattern >> (i % 2 * 2) & 3].clone())
            .collect()
    };
    (0..16).map(list).collect()
}

fn assert_products<K: Coefficients>(
    ring: &K,
    largest: &BigInt,
    value: impl Fn(&BigInt) -> K::Value,
    is: impl Fn(&K::Value, &BigInt) -> bool,
) {
    for len in [1, 3, 9] {
        let lists = lists(largest, len);
        for (x, y) in lists
            .iter()
            .flat_map(|x| lists.iter().step_by(3).map(move |y| (x, y)))
        {
            let coefficient = |place: usize| -> BigInt {
                (0..=place)
                    .filter_map(|i| Some(x.get(i)? * y.get(place - i)?))
                    .sum()
            };
            let [left, right] = [x, y].map(|list| list.iter().map(&value).collect::<Vec<_>>());
            let places = len / 2..2 * len + 1;
            for product in [K::product, kronecker::<K>] {
                let values = product(ring, &left, &right, places.clone(), Run::UNLIMITED).unwrap();
                assert_eq!(values.len(), places.len());
                for (place, value) in places.clone().zip(&values) {
                    assert!(is(value, &coefficient(place)), "{x:?} by {y:?} at {place}");
                }
            }
        }
    }
}

fn assert_exact<R: Radix>() {
    // Around the lengths at which a slot takes another limb, and a list stops being short.
    let half = R::DIGITS / 2;
    for digits in (half - 3..=half).chain([2 * half, 14 * half, 14 * half + 1]) {
        let largest = BigInt::from(R::RADIX).pow(digits) - 1;
        assert_products(
            Integers::<R>::EXACT,
            &largest,
            |x| x.into(),
            |x, y| BigInt::from(x) == *y,
        );
    }
}

fn assert_modular(ring: &impl Coefficients, modulus: BigInt) {
    let is = |x: &_, y: &BigInt| ring.integer(x) == y.mod_floor(&modulus);
    assert_products(
        ring,
        &(&modulus - 1),
        |x| ring.element(&x.into(), Run::UNLIMITED).unwrap(),
        is,
    );
}

#[test]
fn exact_products() {
    assert_exact::<Binary>();
    assert_exact::<Decimal>();
}

#[test]
fn modular_products() {
    for modulus in [
        1,
        2,
        1 << 28,
        1_000_000_007,
        1 << 58,
        (1 << 60) + 1,
        1 << 63,
        u64::MAX,
    ] {
        assert_modular(
            &Words::new(NonZeroU64::new(modulus).unwrap()),
            modulus.into(),
        );
    }
    for modulus in [1 << 64, (1 << 120) - 1, 1u128 << 120] {
        assert_modular(
            &Integers::modulo(BinaryInt::from(modulus), Run::UNLIMITED).unwrap(),
            modulus.into(),
        );
    }
}
