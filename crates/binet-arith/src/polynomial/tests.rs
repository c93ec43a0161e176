//! Compares products of polynomials with a schoolbook product on num-bigint. The coefficients are
//! large enough to fill their slots in the Kronecker substitution.

use super::slots::{Coefficients, kronecker};
use crate::modular::{Integers, Words};
use crate::platform::Run;
use crate::{Binary, BinaryInt, Decimal, Radix};
use alloc::vec::Vec;
use core::num::NonZeroU64;
use num_bigint::BigInt;
use num_integer::Integer;

/// Returns the 16 lists of `len` coefficients that alternate between two values, each chosen from
/// `largest`, −`largest`, 0 and 1.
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
    // The lengths are around those at which a slot needs another limb, and at which a polynomial
    // becomes too long to be multiplied term by term.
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
