//! Compares each ring with num-bigint, on extreme residues of both structured and random moduli.

use super::barrett::ORDINARY_LIMBS;
use super::{Integers, LooseWords, Ring, RingScratch, Words};
use crate::platform::Run;
use crate::{Binary, Decimal, Radix};
use alloc::vec::Vec;
use core::num::NonZeroU64;
use num_bigint::BigInt;
use num_integer::Integer;
use quickcheck::{Arbitrary, Gen};

fn assert_ring<K: Ring>(ring: &K, modulus: &BigInt, is_reduced: impl Fn(&K::Value) -> bool) {
    let (run, scratch) = (Run::UNLIMITED, &mut RingScratch::new(Run::UNLIMITED));
    let integers: [BigInt; 5] = [
        0.into(),
        1.into(),
        modulus - 1,
        1 - modulus,
        modulus * 5 / 7,
    ];
    let values = integers
        .each_ref()
        .map(|x| ring.element(&x.into(), run).unwrap());
    let is = |value: &K::Value, integer: BigInt| ring.integer(value) == integer.mod_floor(modulus);
    // `result` is reused for every operation, to check that its earlier contents have no effect.
    let mut result = K::Value::default();
    for (i, (x, x_value)) in integers.iter().zip(&values).enumerate() {
        for (y, y_value) in integers.iter().zip(&values).skip(i) {
            for count in [0, 1, 2, 9] {
                let products = core::iter::repeat_n((x_value, y_value), count);
                let products = products.chain([(&values[4], y_value)]);
                ring.set_dot(&mut result, products, scratch).unwrap();
                assert!(is_reduced(&result), "{modulus}");
                assert!(is(&result, (x * count + &integers[4]) * y), "{modulus}");
            }
            result.clone_from(x_value);
            ring.add(&mut result, y_value);
            assert!(is(&result, x + y), "{modulus}");
            ring.negate(&mut result);
            ring.subtract(&mut result, y_value);
            assert!(is(&result, -x - 2 * y), "{modulus}");
        }
    }
}

/// Checks `ring`, including products of the largest factors that it allows: eight times its divisor
/// (the modulus shifted to 54 bits).
fn assert_loose_ring(ring: &LooseWords, modulus: u64) {
    let divisor = (modulus << modulus.leading_zeros() >> 10).cast_signed();
    let is_reduced = |value: &i64| value.abs() < 7 * divisor / 4;
    assert_ring(ring, &modulus.into(), is_reduced);
    let scratch = &mut RingScratch::new(Run::UNLIMITED);
    for x in (0..100).map(|i| 8 * divisor - i * 0x1234_5678_9abc) {
        for y in [x, -x, divisor, -divisor] {
            let product = ring.dot([(&x, &y)], scratch).unwrap();
            let expected = (i128::from(x) * i128::from(y)).rem_euclid(modulus.into());
            assert!(is_reduced(&product), "{modulus}");
            assert_eq!(i128::from(ring.residue(product)), expected);
        }
    }
}

#[test]
fn residues_modulo_a_word() {
    let mut random = Gen::from_size_and_seed(1, 1);
    for shift in 0..64 {
        let near_a_power = [0, 1, u64::MAX].map(|offset| (1u64 << shift).wrapping_add(offset));
        let others = [u64::MAX, u64::arbitrary(&mut random)].map(|word| word >> shift);
        for modulus in near_a_power
            .into_iter()
            .chain(others)
            .filter_map(NonZeroU64::new)
        {
            let (ring, modulus) = (Words::new(modulus), modulus.get());
            assert_ring(&ring, &modulus.into(), |&value| value < modulus);
            for word in [modulus - 1, modulus, u64::MAX / modulus * modulus, u64::MAX] {
                assert_eq!(ring.reduce(word), word % modulus);
            }
            assert_eq!(ring.of_divisor().modulus % modulus, 0);
            let loose = LooseWords::new(&ring);
            assert_eq!(loose.is_some(), modulus < 1 << 54);
            if let Some(loose) = loose {
                assert_loose_ring(&loose, modulus);
            }
        }
    }
}

/// Tests `reduce_shifted` next to multiples of the modulus, where its estimated quotient needs the
/// second, rare correction.
#[test]
fn double_words_beside_a_multiple_of_the_modulus() {
    for modulus in [1 << 63, (1 << 63) + 1, (1 << 63) + (1 << 32), u64::MAX] {
        let ring = Words::new(NonZeroU64::new(modulus).unwrap());
        for quotient in (0..1000).map(|i| u64::MAX - i * 0x1234_5678_9abc) {
            for rest in [0, 1, modulus - 1] {
                let x = u128::from(quotient) * u128::from(modulus) + u128::from(rest);
                assert_eq!(ring.reduce_shifted(x), rest);
            }
        }
    }
}

fn assert_long_moduli<R: Radix>(lens: impl Iterator<Item = usize>) {
    let base = BigInt::from(R::BASE);
    for len in lens {
        let (least, beyond) = (base.pow(len as u32 - 1), base.pow(len as u32));
        let mixed = BigInt::from(3).pow(40 * len as u32) % &beyond;
        let moduli: Vec<BigInt> = [least.clone(), &least + 1, &beyond - 1, mixed].into();
        for modulus in &moduli {
            let ring = Integers::<R>::modulo(modulus.into(), Run::UNLIMITED).unwrap();
            let is_reduced =
                |value: &_| BigInt::from(value).magnitude() < &(modulus.magnitude() * 5u8);
            assert_ring(&ring, modulus, is_reduced);
            let largest: BigInt = &beyond * &beyond * &base - 1;
            let reduced = ring.reduce((&largest).into(), Run::UNLIMITED).unwrap();
            assert!(is_reduced(&reduced), "{modulus}");
            assert_eq!(ring.integer(&reduced), largest % modulus);
        }
    }
}

/// The lengths cover every number of rows in a block of the schoolbook method, and each kernel's
/// threshold between computing half products and whole products.
#[test]
fn residues_modulo_a_long_number() {
    let longer = [
        31,
        32,
        33,
        93,
        94,
        95,
        96,
        ORDINARY_LIMBS,
        ORDINARY_LIMBS + 1,
    ];
    assert_long_moduli::<Binary>((1..=20).chain(longer));
    assert_long_moduli::<Decimal>([1, 2, 9, 100, ORDINARY_LIMBS + 1].into_iter());
}
