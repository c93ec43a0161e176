//! Every back end, in both bases, against a product that shares no code with them.

use super::*;
use crate::platform::threads::PARALLEL_LIMBS;
use crate::transform::ntt::plan::IN_PLACE_QUADS;
use crate::transform::ntt::{MAX_TERMS, capacity};
use alloc::vec;
use num_bigint::BigInt;
use quickcheck::{Arbitrary, Gen};

fn contexts() -> impl Iterator<Item = Context<'static>> {
    let vectorised = Some(Kernel::best()).filter(|kernel| kernel.is_vectorised());
    vectorised
        .into_iter()
        .chain([Kernel::PORTABLE])
        .flat_map(|kernel| {
            [Base::Binary, Base::Decimal].map(|base| Context {
                base,
                kernel,
                run: Run::UNLIMITED,
            })
        })
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    Random,
    Saturated,
    Power,
    HighBit,
    BelowHighBit,
    Alternating,
}

const SHAPES: [Shape; 6] = {
    use Shape::*;
    [Random, Saturated, Power, HighBit, BelowHighBit, Alternating]
};

fn number(base: Base, shape: Shape, len: usize, seed: u64) -> Value {
    let base = base.value();
    let mut random = Gen::from_size_and_seed(1, seed);
    let limb = |i: usize| match shape {
        // Arbitrary integers favour extremes, which suits a test of carries.
        Shape::Random => (u64::arbitrary(&mut random) % base).max(u64::from(i + 1 == len)),
        Shape::Saturated => base - 1,
        Shape::Power => u64::from(i + 1 == len),
        Shape::HighBit => base / 2,
        Shape::BelowHighBit => base / 2 - 1,
        Shape::Alternating => (base - 1) * ((len - i) % 2) as u64,
    };
    Value::new(false, (0..len).map(limb).collect())
}

fn exact(base: Base, value: &Value) -> BigInt {
    assert!(value.limbs().iter().all(|&limb| limb < base.value()));
    let magnitude = value
        .limbs()
        .iter()
        .rev()
        .fold(BigInt::ZERO, |sum, &limb| sum * base.value() + limb);
    if value.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}

/// Primes that the transform does not use. A long product is checked modulo each, in linear time.
const CHECK_PRIMES: [u128; 2] = [(1 << 61) - 1, (1 << 64) - 59];

fn residues(base: Base, value: &Value) -> [u128; 2] {
    assert!(value.limbs().iter().all(|&limb| limb < base.value()));
    CHECK_PRIMES.map(|prime| {
        let step = |sum, &limb| (sum * u128::from(base.value()) + u128::from(limb)) % prime;
        let magnitude = value.limbs().iter().rev().fold(0, step);
        if value.is_negative() {
            (prime - magnitude) % prime
        } else {
            magnitude
        }
    })
}

#[track_caller]
fn assert_sum(context: Context, sum: &Value, terms: &[[&Value; 2]]) {
    let mut expected = [0; 2];
    for term in terms {
        let [x, y] = term.map(|factor| residues(context.base, factor));
        for (i, prime) in CHECK_PRIMES.into_iter().enumerate() {
            expected[i] = (expected[i] + x[i] * y[i] % prime) % prime;
        }
    }
    let lens: Vec<_> = terms.iter().map(|term| term.map(Value::len)).collect();
    assert_eq!(
        residues(context.base, sum),
        expected,
        "{:?} {:?} {lens:?}",
        context.base,
        context.kernel
    );
}

#[test]
fn both_methods_match_num_bigint_at_every_short_length() {
    for context in contexts() {
        for len in 1..=130 {
            for (shape, other_len) in
                SHAPES
                    .into_iter()
                    .zip([len, len, 1, len / 2 + 1, len + 1, 3 * len])
            {
                let x = number(context.base, shape, len, 1).negated_if(len % 3 == 0);
                let y = number(context.base, shape, other_len, 2).negated_if(len % 2 == 0);
                let expected = exact(context.base, &x) * exact(context.base, &y);
                for transform in [false, true] {
                    let product =
                        by_method(context, Product((&x).into(), (&y).into()), transform).unwrap();
                    assert_eq!(exact(context.base, &product), expected, "{shape:?} {len}");
                }
            }
        }
    }
}

#[test]
fn both_sides_of_the_schoolbook_threshold() {
    for context in contexts() {
        let threshold = transform_limbs(context.kernel);
        for (len, shape) in
            (threshold - 1..=threshold).flat_map(|len| SHAPES.map(|shape| (len, shape)))
        {
            let [x, y] = [len, 2 * len].map(|len| number(context.base, shape, len, len as u64));
            let product = context.mul(&x, &y).unwrap();
            assert_eq!(
                exact(context.base, &product),
                exact(context.base, &x) * exact(context.base, &y)
            );
        }
    }
}

/// Each length of each kind of plan, filled to its last coefficient and one beyond.
#[test]
fn every_plan_boundary() {
    let longest = 4 * PARALLEL_LIMBS;
    for context in contexts() {
        let mut coefficients = Plan::new(1).coefficients();
        let mut shapes = SHAPES.into_iter().cycle();
        while coefficients <= longest {
            let half = coefficients / 2;
            let saturated =
                [half, half + 1].map(|len| number(context.base, Shape::Saturated, len, 0));
            let other = number(context.base, shapes.next().unwrap(), half + 1, half as u64);
            for [x, y] in [saturated.each_ref(), [&other, &other]] {
                let product = by_method(context, Product(x.into(), y.into()), true).unwrap();
                assert_sum(context, &product, &[[x, y]]);
            }
            coefficients = Plan::new(coefficients + 1).coefficients();
        }
    }
}

#[test]
fn long_and_lopsided_products() {
    for context in contexts() {
        for (x_len, y_len) in [
            (150_000, 140_000),
            (2 * IN_PLACE_QUADS, 2 * IN_PLACE_QUADS + 1),
            (2 * IN_PLACE_QUADS, 2 * IN_PLACE_QUADS + 2),
            (100_000, 300),
            (PARALLEL_LIMBS / 2, PARALLEL_LIMBS / 2 - 9),
        ] {
            let x = number(context.base, Shape::Random, x_len, 3);
            let y = number(context.base, Shape::Random, y_len, 4).negated_if(true);
            assert_sum(context, &context.mul(&x, &y).unwrap(), &[[&x, &y]]);
        }
    }
}

#[test]
fn signed_sums_with_fresh_and_kept_factors() {
    for context in contexts() {
        for len in [5, 30, 130, 700, 20_000] {
            for signs in [0, 1, 6, 13] {
                let [a, b, c, d] = [0, 1, 2, 3].map(|i| {
                    number(context.base, Shape::Random, len - i, i as u64)
                        .negated_if(signs >> i & 1 == 1)
                });
                let minus_a = a.clone().negated_if(true);
                let spectra = [&c, &d].map(|factor| context.spectrum(factor, 2 * len));
                assert_eq!(
                    spectra[0].is_some(),
                    len - 2 >= kept_transform_limbs(context.kernel)
                );
                let kept = |value, i: usize| Operand {
                    spectrum: spectra[i].as_ref(),
                    ..Operand::from(value)
                };
                let (kept_c, kept_d) = (kept(&c, 0), kept(&d, 1));
                let sums = context
                    .sums(&[
                        &[Product((&a).into(), kept_c), Product((&b).into(), kept_d)],
                        &[
                            Product((&a).into(), kept_d),
                            Product(kept_c, kept_d),
                            Product((&b).into(), (&b).into()),
                        ],
                        &[
                            Product((&a).into(), kept_c),
                            Product((&minus_a).into(), kept_c),
                        ],
                        &[Product((&Value::ZERO).into(), kept_d)],
                    ])
                    .unwrap();
                assert_sum(context, &sums[0], &[[&a, &c], [&b, &d]]);
                assert_sum(context, &sums[1], &[[&a, &d], [&c, &d], [&b, &b]]);
                assert_eq!(sums[2..], [Value::ZERO, Value::ZERO]);
            }
        }
    }
}

#[test]
fn the_most_terms_that_one_transform_takes_and_one_more() {
    for context in contexts() {
        let x = number(context.base, Shape::Saturated, 500, 0);
        for count in [MAX_TERMS, MAX_TERMS + 1] {
            let sums = context
                .sums(&[&vec![Product((&x).into(), (&x).into()); count]])
                .unwrap();
            assert_sum(context, &sums[0], &vec![[&x, &x]; count]);
        }
    }
}

#[test]
fn short_scratch_gives_the_same_sums_in_blocks() {
    for context in contexts() {
        for shape in [Shape::Random, Shape::Saturated, Shape::Power] {
            let x = number(context.base, shape, 3000, 5);
            let y = number(context.base, shape, 1777, 6).negated_if(true);
            let (x, y) = (Operand::from(&x), Operand::from(&y));
            let sums: [&[Product]; 2] = [&[Product(x, x)], &[Product(y, y), Product(x, y)]];
            for scratch in [0, 70_000, 200_000] {
                let lean = Context {
                    run: context.run.with_scratch(scratch),
                    ..context
                };
                assert!(transform::sums(lean, &sums, None).is_none());
                assert_eq!(lean.sums(&sums), context.sums(&sums));
            }
        }
    }
}

#[test]
fn a_wrapped_residual_equals_the_plain_one() {
    for context in contexts() {
        for (len, shape) in [400, 510, 511, 1000]
            .into_iter()
            .flat_map(|len| SHAPES.map(|shape| (len, shape)))
        {
            let [x, y] = [len, len - 100].map(|len| number(context.base, shape, len, len as u64));
            let product = context.mul(&x, &y).unwrap();
            for (shift, above) in [(0, false), (1, true), (len - 1, false), (len - 1, true)] {
                let mut target = product.shr(shift);
                target.add(context.base, &Value::limb(above.into()));
                let mut expected = target.shl(shift);
                expected.sub(context.base, &product);
                assert_eq!(
                    context.residual(&target, shift, [&x, &y], len),
                    Ok(expected)
                );
            }
        }
    }
}

/// The largest coefficients that the three primes may have to tell apart, of either sign, and the
/// first sum that is handed to the blocks.
#[test]
#[ignore = "needs 2 GB and a minute; `cargo xtask verify --full` runs it"]
fn saturated_sums_at_the_limit_of_the_primes() {
    for context in contexts() {
        let limit = capacity(context.base) / MAX_TERMS;
        for len in [limit, limit + 1] {
            let x = number(context.base, Shape::Saturated, len, 0);
            let (minus_x, one) = (x.clone().negated_if(true), Value::limb(1));
            let square = Product((&x).into(), (&x).into());
            let fits = transform::sums(context, &[&[square; MAX_TERMS]], None);
            assert_eq!(fits.is_some(), len == limit);
            if let Some(sums) = fits {
                assert_sum(context, &sums.unwrap()[0], &[[&x, &x]; MAX_TERMS]);
                let mut products = [Product((&x).into(), (&minus_x).into()); MAX_TERMS];
                products[0] = Product((&one).into(), (&one).into());
                let mut terms = [[&x, &minus_x]; MAX_TERMS];
                terms[0] = [&one, &one];
                assert_sum(context, &context.sums(&[&products]).unwrap()[0], &terms);
            }
        }
    }
}
