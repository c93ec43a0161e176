//! Proves that the unreduced residues in the number-theoretic transform stay small enough for exact
//! arithmetic, and tests that proof.
//!
//! All bounds are on absolute values, in units of the prime p < 2^49. A modular multiplication of
//! residues with bounds x and y requires x·y < 4, and its result is at most 1/2 + x·y/8. The result
//! of a reduction is at most 0.501. It follows that:
//!
//! 1. A twiddle factor is at most 0.536, because it is a product of table entries that are at most
//!    1/2.
//! 2. The residue of a limb is at most 0.9. After the first two levels of butterflies, a value is
//!    at most 1.8.
//! 3. If the inputs of a forward radix-4 butterfly are at most 1.8, its outputs are at most 1.79.
//! 4. So a pointwise multiplication has x·y ≤ 3.21. A sum of eight such products is at most 7.3,
//!    before it is multiplied by the constant that normalises the inverse transform.
//! 5. If the inputs of an inverse radix-4 butterfly are at most 1.37, so are its outputs. Its
//!    largest multiplication has x·y ≤ 2.94.
//!
//! Every value is an integer below 16p < 2^53, so a double holds it exactly. The arithmetic on
//! integers obeys the same bounds with room to spare. The test runs the real transform on mock
//! arithmetic that computes with these bounds in place of values, so it covers all operands at
//! once.

use super::field::{Encoding, Field, PRIME_BITS, Tables};
use super::lanes::{Modulus, RATIO_BITS};
use super::*;
use crate::platform::simd::{Line, Vectors};
use crate::transform::{MAX_TERMS, Source, Term};
use core::array::from_fn;

/// A mock of the transform's SIMD modular arithmetic ([`Lanes`]), in which each lane holds an upper
/// bound on the absolute value of a residue. It panics if a bound breaks a precondition of the real
/// arithmetic.
#[derive(Clone, Copy)]
struct WorstCase {
    /// The constant with which this mock arithmetic bounds a modular product. Residues of at most
    /// x·p and y·p, where p is the modulus, have a product of at most (1/2 + `growth`·x·y)·p.
    growth: f64,
}

const PRIME: f64 = (1u64 << PRIME_BITS) as f64;

static TABLES: Tables<8> = Tables::new(Encoding::Double);
static FIELDS: [Field; 3] = TABLES.fields();

fn exact(x: f64) -> f64 {
    assert!(x <= 16.0 * PRIME, "a sum outgrew a double");
    x
}

impl<const W: usize> Vectors<W> for WorstCase {
    type Vector = [f64; W];

    /// Loads `line` as upper bounds on the absolute values of residues. A nonzero value is raised
    /// to at least half the modulus, because it may be a precomputed constant, and any such
    /// constant may be that large.
    fn load(self, line: &Line<W>) -> [f64; W] {
        line.map(|bits| {
            if bits == 0 {
                0.0
            } else {
                f64::from_bits(bits).abs().max(PRIME / 2.0)
            }
        })
    }

    fn store(self, x: [f64; W]) -> Line<W> {
        x.map(f64::to_bits)
    }
}

impl<const W: usize> Lanes<W> for WorstCase {
    fn fields(self) -> &'static [Field; 3] {
        &FIELDS
    }

    fn add(self, x: [f64; W], y: [f64; W]) -> [f64; W] {
        from_fn(|i| exact(x[i] + y[i]))
    }

    fn sub(self, x: [f64; W], y: [f64; W]) -> [f64; W] {
        self.add(x, y)
    }

    fn mul(self, x: [f64; W], y: [f64; W], m: Modulus<[f64; W]>) -> [f64; W] {
        from_fn(|i| {
            let product = x[i] * y[i];
            assert!(
                product < 3.99 * PRIME * m.prime[i],
                "a quotient outgrew the rounding constant"
            );
            PRIME / 2.0 + self.growth * product / PRIME
        })
    }

    fn hint(self, y: [f64; W], _: Modulus<[f64; W]>) -> [f64; W] {
        y
    }

    fn mul_hinted(self, x: [f64; W], y: [f64; W], _: [f64; W], m: Modulus<[f64; W]>) -> [f64; W] {
        self.mul(x, y, m)
    }

    fn reduce(self, _: [f64; W], _: Modulus<[f64; W]>) -> [f64; W] {
        [0.501 * PRIME; W]
    }

    /// Returns an upper bound on the absolute value of any limb after it is reduced modulo a prime.
    /// It is the bound for the arithmetic on integers, which leaves larger residues than the
    /// arithmetic on doubles.
    fn residues(self, _: &Line<W>, _: Modulus<[f64; W]>) -> [f64; W] {
        [0.9 * PRIME; W]
    }

    fn integers(self, x: [f64; W]) -> [i64; W] {
        assert!(
            x.iter().all(|&x| x < 3.0 * PRIME),
            "a column could outgrow the carry"
        );
        [0; W]
    }

    fn splat_integer(self, _: i64) -> [f64; W] {
        [0.501 * PRIME; W]
    }

    fn nearest_sum(self, x: [[f64; W]; 3], ratios: [i64; 3]) -> [i64; W] {
        let term = |k: usize, i: usize| x[k][i] * ratios[k] as f64 / (1u64 << RATIO_BITS) as f64;
        let is_small = |i| term(0, i) + term(1, i) + term(2, i) < PRIME;
        assert!((0..W).all(is_small), "a quotient outgrew its precision");
        [0; W]
    }
}

fn run<const W: usize>(lanes: WorstCase, plan: Plan, base: Base) {
    let coefficients = plan.coefficients();
    let limbs = &alloc::vec![0; coefficients];
    let words = &mut alloc::vec![0; CACHED_POLYNOMIALS * coefficients];
    TransformFactor { plan, limbs, words }.run::<W, _>(lanes);
    let mut terms = [Term {
        left: Source::Uncached(0),
        right: Source::Cached(0),
        negative: false,
    }; MAX_TERMS];
    terms[0].right = Source::Uncached(0);
    (terms[1].left, terms[1].right) = (Source::Uncached(1), Source::Uncached(1));
    let sums = &Sums {
        uncached: &[limbs, &limbs[..coefficients / 2]],
        cached: &[words],
        sums: &[&terms],
        coefficients,
        run: Run::UNLIMITED,
    };
    let values = &mut [Value::ZERO];
    Multiply {
        plan,
        base,
        sums,
        values,
    }
    .run::<W, _>(lanes)
    .unwrap();
}

#[test]
fn no_operand_can_break_the_bounds() {
    for base in [Base::Binary, Base::Decimal] {
        every_plan::<4>(base);
        every_plan::<8>(base);
    }
}

/// Checks that no residue grows too large for exact arithmetic, by running every transform of up to
/// 8192 coefficients on upper bounds in place of values. That covers every way to truncate the
/// transform, with both odd and even numbers of butterfly levels in each of its passes. The
/// product is converted to limbs in `base`.
fn every_plan<const W: usize>(base: Base) {
    let mut plan = Plan::new(1);
    while plan.coefficients() <= 8192 {
        run::<W>(WorstCase { growth: 1.0 / 8.0 }, plan, base);
        plan = Plan::new(plan.coefficients() + 1);
    }
}

/// Checks that the butterflies keep residues within the bounds on their absolute values that exact
/// arithmetic needs: inputs within those bounds give outputs within them. By induction, the bounds
/// hold for transforms of any length, and not only for those that are tested.
#[test]
fn the_bounds_do_not_grow_with_depth() {
    let lanes = WorstCase { growth: 1.0 / 8.0 };
    let m = butterfly::Modular::<4, _>::new(lanes, &FIELDS[2]);
    let size = |units: f64| [units * PRIME; 4];
    let within = |vectors: &[[f64; 4]], units: f64| vectors.iter().all(|x| x[0] <= units * PRIME);
    let twiddle = size(0.536);
    assert!(within(&[m.mul(twiddle, twiddle)], 0.536));
    assert!(within(
        &m.radix4::<true>([size(1.8); 4], [m.twiddle(twiddle); 3]),
        1.79
    ));
    assert!(within(
        &m.radix2::<true>([size(1.8); 2], m.twiddle(twiddle)),
        1.79
    ));
    assert!(within(&[m.mul(size(1.79), size(1.79))], 0.91));
    assert!(within(
        &m.radix4::<false>([size(1.37); 4], [m.twiddle(twiddle); 3]),
        1.37
    ));
    assert!(within(
        &m.radix2::<false>([size(1.37); 2], m.twiddle(twiddle)),
        1.37
    ));
}

#[test]
#[should_panic(expected = "outgrew")]
fn primes_one_bit_longer_would_break_them() {
    run::<4>(
        WorstCase { growth: 1.0 / 4.0 },
        Plan::new(1024),
        Base::Binary,
    );
}

/// Checks that each real implementation of the SIMD modular arithmetic, [`Lanes`], returns results
/// as small and as accurate as that trait promises, on the largest inputs that it allows.
#[test]
fn back_ends_keep_their_promises() {
    struct Promises;
    impl Work for Promises {
        type Output = ();

        fn run<const W: usize, L: Lanes<W>>(self, lanes: L) {
            for (field, prime) in lanes.fields().iter().zip(field::PRIMES) {
                let m = butterfly::Modular::new(lanes, field);
                let p = i128::from(prime);
                let limbs = [
                    prime / 2,
                    prime / 2 + 1,
                    (1 << 60) - 1,
                    (1 << 60) - (1 << 48) - 1,
                ];
                let limbs: Line<W> = from_fn(|i| limbs[i % 4]);
                let loaded = m.residues(&limbs);
                for (residue, limb) in lanes.integers(loaded).into_iter().zip(limbs) {
                    assert_eq!((i128::from(limb) - i128::from(residue)) % p, 0);
                    assert!(10 * i128::from(residue.abs()) <= 9 * p);
                }
                // Multiply values of up to 7.5 times the prime by constants of up to half the
                // prime.
                let reduced = m.reduce(loaded);
                let mut x = reduced;
                for multiple in 1..=15 {
                    for (halvings, &constant) in field.halvings.iter().enumerate() {
                        let constant = lanes.splat(constant);
                        let products = [m.mul(x, constant), m.mul_twiddle(x, m.twiddle(constant))]
                            .map(|product| lanes.integers(product));
                        for (product, limb) in products
                            .concat()
                            .into_iter()
                            .map(i128::from)
                            .zip(limbs.repeat(2))
                        {
                            assert_eq!(
                                ((product << halvings) - multiple * i128::from(limb)) % p,
                                0
                            );
                            assert!(1000 * product.abs() <= (500 + 32 * multiple) * p);
                        }
                    }
                    // Only the middle ratio is large, so only the middle term of the sum is.
                    let ratios = [
                        1 << 52,
                        (1 << RATIO_BITS) - 1 - (multiple << 55) as i64,
                        1 << 41,
                    ];
                    let sums = lanes.nearest_sum([x, reduced, x], ratios);
                    for (sum, residue) in sums.into_iter().zip(lanes.integers(reduced)) {
                        let [a, b, c] = ratios.map(i128::from);
                        let exact = i128::from(residue) * (multiple * (a + c) + b);
                        let error = (i128::from(sum) << RATIO_BITS) - exact;
                        assert!(100 * error.abs() <= 66 << RATIO_BITS);
                    }
                    for residue in lanes.integers(m.reduce(x)) {
                        assert!(1000 * i128::from(residue.abs()) <= 501 * p);
                    }

                    x = m.add(x, reduced);
                }
            }
        }
    }
    Kernel::available().for_each(|kernel| kernel.run(OnLanes(Promises)));
}
