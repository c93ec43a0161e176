//! Tests every multiplication method and kernel, in both bases. The results are checked by code
//! that shares nothing with them: num-bigint, or residues modulo two primes.

use super::thresholds::{DIFFERENCES_LIMBS, KARATSUBA_LIMBS, THREE_DIGIT_LIMBS, four_digit_limbs};
use super::*;
use crate::platform::threads::PARALLEL_LIMBS;
use crate::platform::{Run, simd::HAS_DOUBLES};
use crate::transform::MAX_TERMS;
use alloc::vec;
use num_bigint::BigInt;
use quickcheck::{Arbitrary, Gen};

/// Returns a context for every kernel in both bases, or only for the kernel that the environment
/// variable `BINET_KERNEL` names.
fn contexts() -> impl Iterator<Item = Context<'static>> {
    let named = std::env::var("BINET_KERNEL").unwrap_or_default();
    let only = Kernel::available().find(|kernel| kernel.name() == named);
    let kernels = Kernel::available().filter(move |&kernel| only.is_none_or(|only| only == kernel));
    kernels.flat_map(|kernel| {
        [Base::Binary, Base::Decimal].map(|base| Context {
            base,
            kernel,
            run: Run::UNLIMITED,
        })
    })
}

/// Returns fewer contexts than [`contexts`], to keep long tests fast. It omits the slow kernel that
/// emulates eight lanes, and uses both bases only for the first kernel.
fn contexts_for_long_numbers() -> impl Iterator<Item = Context<'static>> {
    let all = contexts()
        .filter(|context| context.kernel != Kernel::Eight)
        .enumerate();
    all.filter(|(i, _)| *i < 2 || i % 2 == i / 2 % 2)
        .map(|(_, context)| context)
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
        // quickcheck's integers favour extreme values, which is good for testing carries.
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

/// Two primes that the NTT does not use. A long product is checked modulo each, in linear time.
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

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
#[test]
fn neon_is_the_default() {
    assert_eq!(Kernel::available().next(), Some(Kernel::Neon));
}

#[test]
fn all_methods_match_num_bigint_at_every_short_length() {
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
                let square = exact(context.base, &x).pow(2);
                for method in [
                    Method::Schoolbook,
                    Method::Karatsuba,
                    Method::Fft,
                    Method::Ntt,
                ] {
                    for (y, expected) in [(&y, &expected), (&x, &square)] {
                        match context.product_by(method, [&x, y].into()) {
                            Some(product) => assert_eq!(
                                &exact(context.base, &product),
                                expected,
                                "{method:?} {:?} {shape:?} {len}",
                                context.kernel
                            ),
                            None => assert!(
                                COMPACT
                                    || (method, context.kernel) == (Method::Fft, Kernel::Integer)
                            ),
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn both_sides_of_each_threshold() {
    for context in contexts() {
        let thresholds = [
            DIFFERENCES_LIMBS,
            KARATSUBA_LIMBS,
            2 * KARATSUBA_LIMBS,
            transform_limbs(context.kernel).min(1000),
            four_digit_limbs(context.kernel).max(2),
        ];
        let lens = thresholds
            .into_iter()
            .flat_map(|threshold| threshold - 1..=threshold);
        let half = THREE_DIGIT_LIMBS / 2;
        let pairs = lens
            .flat_map(|len| [[len, len], [len, 2 * len]])
            .chain([[half, half], [half, half + 1]]);
        for (lens, shape) in pairs.flat_map(|lens| SHAPES.map(|shape| (lens, shape))) {
            let [x, y] = [0, 1].map(|i| number(context.base, shape, lens[i], i as u64));
            let product = context.mul(&x, &y).unwrap();
            let mut written = vec![0; lens[0] + lens[1]];
            write(context.base, x.limbs(), y.limbs(), &mut written);
            assert_eq!(Value::new(false, written), product);
            assert_eq!(
                exact(context.base, &product),
                exact(context.base, &x) * exact(context.base, &y)
            );
        }
    }
}

/// Tests every length of FFT and NTT plan, with a product that just fills the plan and with one
/// that is a coefficient longer.
#[test]
fn every_plan_boundary() {
    for context in contexts() {
        let Context { kernel, base, .. } = context;
        let is_long =
            contexts_for_long_numbers().any(|long| (long.kernel, long.base) == (kernel, base));
        let longest = if is_long {
            2 * PARALLEL_LIMBS - 1000
        } else {
            5000
        };
        for method in [Method::Fft, Method::Ntt] {
            let plan = |coefficients| match method {
                Method::Fft => Plan::fft(kernel, base, coefficients + 2, FactorLengths::default()),
                _ => Plan::ntt(kernel, base, coefficients, FactorLengths::default()),
            };
            let (mut shapes, mut coefficients) = (SHAPES.into_iter().cycle(), 0);
            while let Some(plan) = plan(coefficients + 1).filter(|_| coefficients < longest) {
                coefficients = plan.coefficients();
                let half = coefficients / 2;
                let saturated = [half, half + 1].map(|len| number(base, Shape::Saturated, len, 0));
                let other = number(base, shapes.next().unwrap(), half + 1, half as u64);
                for factors in [saturated.each_ref(), [&other, &other]] {
                    assert_sum(
                        context,
                        &context.product_by(method, factors.into()).unwrap(),
                        &[factors],
                    );
                }
            }
        }
    }
}

#[test]
fn long_and_lopsided_products() {
    for context in contexts_for_long_numbers() {
        for (x_len, y_len) in [
            (150_000, 140_000),
            (1 << 16, (1 << 16) + 1),
            (1 << 16, (1 << 16) + 2),
            (20 << 10, (20 << 10) - 1),
            (20 << 10, 20 << 10),
            (100_000, 600),
            (30_000, 50),
            (PARALLEL_LIMBS / 2, PARALLEL_LIMBS / 2 - 9),
        ] {
            let x = number(context.base, Shape::Random, x_len, 3);
            let y = number(context.base, Shape::Random, y_len, 4).negated_if(true);
            assert_sum(context, &context.mul(&x, &y).unwrap(), &[[&x, &y]]);
        }
    }
}

#[test]
fn the_eight_lanes_in_tiles() {
    for context in contexts()
        .filter(|context| context.kernel == Kernel::Eight)
        .take(1)
    {
        let x = number(context.base, Shape::Random, 70_000, 3);
        assert_sum(context, &context.mul(&x, &x).unwrap(), &[[&x, &x]]);
    }
}

/// A transform divides its output into batches, tiles, column blocks and rows, and carries must
/// cross each boundary between them. These differences of powers of BASE give the longest possible
/// chains of carries and borrows.
#[test]
fn carries_cross_every_seam_of_a_transform() {
    let check = || {
        for context in contexts_for_long_numbers() {
            for len in [21_000, 66_000] {
                let base = context.base;
                let [power, nines] = [(Shape::Power, len + 1), (Shape::Saturated, len)]
                    .map(|(shape, len)| number(base, shape, len, 0));
                let one = Value::limb(1);
                let [minus_power, minus_nines] =
                    [&power, &nines].map(|x| x.clone().negated_if(true));
                let context = Context {
                    kernel: context.kernel.with_priority(Priority::Memory),
                    ..context
                };
                let sums: [&[Product]; 3] = [
                    &[[&power, &power].into(), [&minus_nines, &one].into()],
                    &[[&nines, &nines].into(), [&minus_power, &nines].into()],
                    &[[&one, &one].into(), [&minus_power, &power].into()],
                ];
                // With P = `power`, the sums are P² − P + 1, 1 − P and 1 − P².
                let mut first = nines.shl(len);
                first.add(base, &one);
                let third = number(base, Shape::Saturated, 2 * len, 0).negated_if(true);
                assert!(context.sums(&sums).unwrap() == [first, minus_nines.clone(), third]);
            }
        }
    };
    #[cfg(feature = "threads")]
    for threads in [1, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap().install(check);
    }
    #[cfg(not(feature = "threads"))]
    check();
}

#[test]
fn signed_sums_with_uncached_and_cached_factors() {
    for context in contexts() {
        for len in [5, 30, 130, 700, 9000, 40_000] {
            let slow = context.kernel == Kernel::Eight;
            for signs in
                [13, 0, 1, 6]
                    .into_iter()
                    .take(if len < 1000 { 4 } else { usize::from(!slow) })
            {
                let [a, b, c, d] = [0, 1, 2, 3].map(|i| {
                    number(context.base, Shape::Random, len - i, i as u64)
                        .negated_if(signs >> i & 1 == 1)
                });
                let minus_a = a.clone().negated_if(true);
                let spectra = [&c, &d].map(|factor| context.spectrum(factor, 2 * len));
                assert_eq!(
                    spectra[0].is_some(),
                    !is_short(context.kernel, [len - 2, len + 2], true)
                );
                let cached = |value, i: usize| Operand {
                    spectrum: spectra[i].as_ref(),
                    ..Operand::from(value)
                };
                let (cached_c, cached_d) = (cached(&c, 0), cached(&d, 1));
                let sums = context
                    .sums(&[
                        &[
                            Product((&a).into(), cached_c),
                            Product((&b).into(), cached_d),
                        ],
                        &[
                            Product((&a).into(), cached_d),
                            Product(cached_c, cached_d),
                            Product((&b).into(), (&b).into()),
                        ],
                        &[
                            Product((&a).into(), cached_c),
                            Product((&minus_a).into(), cached_c),
                        ],
                        &[Product((&Value::ZERO).into(), cached_d)],
                    ])
                    .unwrap();
                assert_sum(context, &sums[0], &[[&a, &c], [&b, &d]]);
                assert_sum(context, &sums[1], &[[&a, &d], [&c, &d], [&b, &b]]);
                assert_eq!(sums[2..], [Value::ZERO, Value::ZERO]);
                let uncached_a = Operand::from(&a);
                for (product, factors) in [
                    (Product(uncached_a, cached_c), [&a, &c]),
                    (Product(cached_d, uncached_a), [&d, &a]),
                    (Product(cached_c, cached_d), [&c, &d]),
                    (Product(cached_c, (&c).into()), [&c, &c]),
                ] {
                    assert_sum(context, &context.product(product).unwrap(), &[factors]);
                }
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
                let low_memory = Context {
                    run: context.run.with_scratch(scratch),
                    ..context
                };
                assert!(transformed::sums(low_memory, &sums).is_none());
                assert_eq!(low_memory.sums(&sums), context.sums(&sums));
            }
        }
    }
}

#[test]
fn a_wrapped_residual_equals_the_plain_one() {
    for context in contexts() {
        for (len, shape) in [400, 510, 511, 512, 1000]
            .into_iter()
            .flat_map(|len| SHAPES.map(|shape| (len, shape)))
        {
            let [x, y] = [len, len - 100].map(|len| number(context.base, shape, len, len as u64));
            let product = context.mul(&x, &y).unwrap();
            let spectrum = context.residual_spectrum(&y, len);
            let cached = Product(
                (&x).into(),
                Operand {
                    spectrum: spectrum.as_ref(),
                    ..(&y).into()
                },
            );
            for (shift, above) in [(0, false), (1, true), (len - 1, false), (len - 1, true)] {
                let mut target = product.shr(shift);
                target.add(context.base, &Value::limb(above.into()));
                let mut expected = target.shl(shift);
                expected.sub(context.base, &product);
                assert_eq!(
                    context.residual(&target, shift, [&x, &y], len).as_ref(),
                    Ok(&expected)
                );
                assert_eq!(context.residual(&target, shift, cached, len), Ok(expected));
            }
        }
    }
}

#[test]
fn a_portable_product_that_aims_at_memory_is_the_same_in_less_scratch() {
    let base = Base::Decimal;
    for len in [20_000, 21_000, 100_000] {
        for shape in [Shape::Random, Shape::Saturated] {
            let [x, y] = [1, 2].map(|seed| number(base, shape, len, seed));
            let [(fast, fastest), (low_memory, smallest)] = [Priority::Speed, Priority::Memory]
                .map(|priority| {
                    let context = Context {
                        kernel: Kernel::Portable(priority),
                        ..Context::new(base, Run::UNLIMITED)
                    };
                    let plan = context.plan_for(Product((&x).into(), (&y).into())).unwrap();
                    (context.mul(&x, &y), plan)
                });
            assert!(fast == low_memory);
            let [most, least] = [fastest, smallest].map(|plan| plan.scratch(2, 1));
            assert_eq!(least != most, len > 20_000 && HAS_DOUBLES);
            assert!(
                len < 100_000 || !HAS_DOUBLES || least < most * 3 / 4,
                "{least} of {most}"
            );
        }
    }
}

/// Tests the largest coefficients, of either sign, that the NTT has to recover from its three
/// primes. With one more limb, the sum must be refused by the transform, and so be left to the
/// blocks.
#[test]
#[ignore = "needs 2 GB and a minute; `cargo xtask verify --full` runs it"]
fn saturated_sums_at_the_limit_of_the_primes() {
    for context in
        contexts_for_long_numbers().filter(|context| !matches!(context.kernel, Kernel::Portable(_)))
    {
        let is_exact = |len| {
            Plan::ntt(
                context.kernel,
                context.base,
                2 * len,
                FactorLengths::of([[len; 2]; MAX_TERMS]),
            )
            .is_some()
        };
        let limit = (0..25).rev().fold(0, |len, bit| {
            len | usize::from(is_exact(len | 1 << bit)) << bit
        });
        for len in [limit, limit + 1] {
            let x = number(context.base, Shape::Saturated, len, 0);
            let (minus_x, one) = (x.clone().negated_if(true), Value::limb(1));
            let fits = transformed::sums(context, &[&[[&x, &x].into(); MAX_TERMS]]);
            assert_eq!(fits.is_some(), len == limit);
            if let Some(sums) = fits {
                assert_sum(context, &sums.unwrap()[0], &[[&x, &x]; MAX_TERMS]);
                let mut terms = [[&x, &minus_x]; MAX_TERMS];
                terms[0] = [&one, &one];
                assert_sum(
                    context,
                    &context.sums(&[&terms.map(Product::from)]).unwrap()[0],
                    &terms,
                );
            }
        }
    }
}
