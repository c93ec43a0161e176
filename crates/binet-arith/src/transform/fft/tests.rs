//! Checks the FFT's error analysis in `bounds.rs` against the real code: the accuracy of the
//! constants, the number of roundings, and the error on the worst operands.

use super::bounds::{self, EPSILON, ROOT, TWIDDLE};
use super::digits::{COUNTS, Layout, tenth_power};
use super::roots::{Fixed, ONE};
use super::twiddles::ROOT_NODE;
use super::*;
use crate::limbs::Base;
use crate::platform::simd::{HAS_DOUBLES, Line, Plain, Vectors};
use crate::transform::{FactorLengths, MAX_TERMS, Source, Term};
use alloc::vec;
use core::any::TypeId;
use core::array::from_fn;
use num_bigint::{BigInt, BigUint};
use num_traits::FromPrimitive;

const BASES: [Base; 2] = [Base::Binary, Base::Decimal];

/// A test that is generic over the SIMD back end. `everywhere` runs it on each available back end
/// that computes in doubles.
trait Check: Copy {
    fn check<const W: usize, D: Doubles<W>>(self, doubles: D);

    fn everywhere(self) {
        struct On<C>(C);
        impl<C: Check> Task for On<C> {
            type Output = ();

            fn run<const W: usize, D: Fused<W>>(self, doubles: D) {
                self.0.check(doubles);
            }

            fn run_portable(self) {
                self.0.check(Portable);
            }
        }
        let kernels =
            Kernel::available().filter(|&kernel| HAS_DOUBLES && kernel != Kernel::Integer);
        kernels.for_each(|kernel| kernel.run(On(self)));
        if HAS_DOUBLES && TypeId::of::<Plain>() != TypeId::of::<Portable>() {
            self.check(Plain);
        }
    }
}

fn product(left: usize, right: usize) -> Term {
    Term {
        left: Source::Uncached(left),
        right: Source::Uncached(right),
        negative: false,
    }
}

/// Computes the sum of products `terms` of the polynomials `x` and `y` by the FFT, and leaves the
/// unscaled result in `x`.
fn convolve_two<const W: usize, D: Doubles<W>>(
    doubles: D,
    plan: Plan,
    terms: &[Term],
    [x, y]: &mut [Vec<StoredComplex<W>>; 2],
) {
    let sums = Sums {
        uncached: &[&[], &[]],
        cached: &[],
        sums: &[terms],
        coefficients: 0,
        run: Run::UNLIMITED,
    };
    convolve(doubles, plan, &sums, &mut [x, y]).unwrap();
}

#[test]
fn the_fixed_point_roots_are_roots() {
    for order in [3, 5, 7, 1024] {
        let root = Fixed::root(order);
        let turn = (0..order).fold(Fixed::ONE, |power, _| power.mul(root));
        assert!((turn.re - ONE).abs().max(turn.im.abs()) < 1 << 20);
        let angle = core::f64::consts::TAU / f64::from(order);
        assert!((f64::from_bits(root.rounded()[1]) - angle.sin()).abs() < 1e-12);
    }
}

#[test]
fn the_weights_are_the_nearest_doubles() {
    for k in [0, 2, 4, 5, 6, 8] {
        let scaled = |x: f64| BigUint::from_f64(x * (1u64 << 52) as f64).unwrap();
        let weight = tenth_power(k);
        let [below, above] =
            [weight.next_down(), weight.next_up()].map(|x| (scaled(x) + scaled(weight)).pow(10));
        assert!(
            (below..above).contains(&(BigUint::from(10u8).pow(k) << 530)),
            "{k}"
        );
    }
}

#[test]
fn the_twiddles_of_a_short_transform_are_within_their_bound() {
    Twiddled { depth: 13 }.everywhere();
}

#[test]
#[ignore = "needs 200 MB and a minute; `cargo xtask verify --full` runs it"]
fn every_twiddle_is_within_its_bound() {
    // The longest plan has 2^24 limbs, so 2^23 complex coefficients. The deepest nodes with twiddle
    // factors have four coefficients each, so they are at depth 21.
    Twiddled { depth: 21 }.everywhere();
}

/// Checks the error of every twiddle factor in the FFT's recursion tree, from the root to `depth`.
#[derive(Clone, Copy)]
struct Twiddled {
    depth: u32,
}

impl Check for Twiddled {
    fn check<const W: usize, D: Doubles<W>>(self, doubles: D) {
        let plan = Plan {
            base: Base::Binary,
            rows: 1,
            row_len: 4 << self.depth,
            digits: 4,
        };
        let twiddles = Twiddles::new(doubles, plan);
        let by_bit: Vec<_> = (0..self.depth + 2)
            .map(|bit| Fixed::root(8 << bit))
            .collect();
        for node in (0..=self.depth).flat_map(|depth| ROOT_NODE << depth..(ROOT_NODE + 1) << depth)
        {
            let bits = by_bit
                .iter()
                .enumerate()
                .filter(|(bit, _)| node >> bit & 1 == 1);
            let w = bits.fold(Fixed::ONE, |w, (_, &root)| w.mul(root));
            let found = twiddles.starting_at(node).splat(doubles, 0);
            for (found, exact) in found.into_iter().zip([w, w.mul(w), w.mul(w).mul(w)]) {
                let off = |part: Line<W>, exact: i128| {
                    ((f64::from_bits(part[0]) * ONE as f64) as i128 - exact) as f64 / ONE as f64
                };
                let [re, im] = found.store();
                let error = off(re, exact.re).hypot(off(im, exact.im)) / EPSILON;
                assert!(
                    error <= if node < 256 { ROOT } else { TWIDDLE },
                    "{node}: {error}"
                );
            }
        }
    }
}

/// A mock SIMD back end that counts roundings. A lane that depends on the input holds `DATA` plus
/// the length of the longest chain of operations that led to it. In a product of two such values,
/// the chains of both factors count. A lane below `DATA` is a constant.
#[derive(Clone, Copy)]
struct Depth;

const DATA: f64 = 1000.0;

impl<const W: usize> Vectors<W> for Depth {
    type Vector = [f64; W];

    fn load(self, line: &Line<W>) -> [f64; W] {
        line.map(f64::from_bits)
    }

    fn store(self, x: [f64; W]) -> Line<W> {
        x.map(f64::to_bits)
    }
}

impl<const W: usize> Doubles<W> for Depth {
    fn sum(self, x: [f64; W], y: [f64; W]) -> [f64; W] {
        from_fn(|i| {
            if x[i].max(y[i]) < DATA {
                0.0
            } else {
                x[i].max(y[i]) + 1.0
            }
        })
    }

    fn difference(self, x: [f64; W], y: [f64; W]) -> [f64; W] {
        self.sum(x, y)
    }

    fn product(self, x: [f64; W], y: [f64; W]) -> [f64; W] {
        let both = from_fn(|i| {
            if x[i].min(y[i]) < DATA {
                x[i]
            } else {
                x[i] + y[i] - DATA
            }
        });
        self.sum(both, y)
    }
}

/// Runs the real FFT on the `Depth` back end, and checks that no value goes through more roundings
/// than the error analysis allows for.
#[test]
fn no_path_has_more_roundings_than_the_bound_counts() {
    fn check<const W: usize>() {
        for (rows, row_len) in [1, 3, 5, 7]
            .into_iter()
            .flat_map(|rows| [32, 64, 512, 1024].map(|row_len| (rows, row_len)))
        {
            for (digits, terms) in (*COUNTS.start()..=digits::most(W)).zip([1, MAX_TERMS, 2, 1]) {
                let plan = Plan {
                    base: Base::Binary,
                    rows,
                    row_len,
                    digits,
                };
                for term in [product(0, 0), product(0, 1)] {
                    let mut polynomials =
                        from_fn(|_| vec![[[DATA.to_bits(); W]; 2]; plan.words() / (2 * W)]);
                    convolve_two(Depth, plan, &vec![term; terms], &mut polynomials);
                    let deepest = polynomials[0]
                        .as_flattened()
                        .as_flattened()
                        .iter()
                        .max()
                        .unwrap();
                    let (found, allowed) = (
                        (f64::from_bits(*deepest) - DATA) as usize,
                        bounds::convolution(plan, terms).depth,
                    );
                    assert!(
                        found <= allowed && allowed <= found + 16,
                        "{plan:?}: {found} of {allowed}"
                    );
                }
            }
        }
    }
    check::<2>();
    check::<4>();
    check::<8>();
}

/// Returns `len` limbs whose signed digits are all as large as possible in absolute value. The
/// digits of limb i are negative if `negative(i)` is true.
fn extreme(plan: Plan, len: usize, negative: impl Fn(usize) -> bool) -> Vec<u64> {
    let base = plan.base.value();
    let places = Layout::of(plan)
        .digits
        .map(|digit| digit.place.value as u64);
    // Each digit is one less than half its radix.
    let sizes = places[1..plan.digits].iter().chain([&base]);
    let largest: u64 = places
        .iter()
        .zip(sizes)
        .map(|(place, next)| next / 2 - place)
        .sum();
    (0..len)
        .map(|i| if negative(i) { base - largest } else { largest })
        .collect()
}

#[test]
fn the_worst_operands_stay_within_the_bound() {
    Worst { limbs: 1 << 16 }.everywhere();
}

#[test]
#[ignore = "needs 2 GB and a minute; `cargo xtask verify --full` runs it"]
fn the_worst_operands_at_the_limit_of_the_fft() {
    Worst { limbs: 1 << 24 }.everywhere();
}

/// Checks the FFT's error on the worst operands, at the greatest length that each number of digits
/// per limb allows, in plans of at most `limbs` limbs.
#[derive(Clone, Copy)]
struct Worst {
    limbs: usize,
}

impl Check for Worst {
    fn check<const W: usize, D: Doubles<W>>(self, doubles: D) {
        for (base, rows) in BASES
            .into_iter()
            .flat_map(|base| [1, 3, 5, 7].map(|rows| (base, rows)))
        {
            for digits in *COUNTS.start()..=digits::most(W) {
                let plans = (5..).map(|log| Plan {
                    base,
                    rows,
                    row_len: 1 << log,
                    digits,
                });
                let longest = match W {
                    // Only the portable kernel runs the longest plans.
                    2 if self.limbs > 1 << 16 && (digits < 6 || rows == 1) => self.limbs,
                    2 | 4 if digits <= 4 || self.limbs > 1 << 16 => self.limbs.min(1 << 17),
                    _ => 1 << 11,
                };
                let exact = |plan: &Plan| {
                    plan.limbs() <= longest
                        && plan.is_exact(FactorLengths::of([[plan.limbs() / 2 - 1; 2]]))
                };
                if let Some(plan) = plans.take_while(exact).last() {
                    let scrambled = |i: usize| {
                        (i as u32).wrapping_mul(i as u32).wrapping_mul(0x9e37_79b9) >> 31 == 1
                    };
                    for signs in [|_| false, |i| i % 2 == 1, scrambled] {
                        check_error(doubles, plan, signs);
                    }
                }
            }
        }
    }
}

fn check_error<const W: usize, D: Doubles<W>>(doubles: D, plan: Plan, signs: fn(usize) -> bool) {
    let (len, layout) = (plan.limbs() / 2 - 1, Layout::of(plan));
    let limbs = extreme(plan, len, signs);
    let mut polynomials = from_fn(|_| vec![[[0; W]; 2]; plan.words() / (2 * W)]);
    polynomials
        .iter_mut()
        .for_each(|vectors| split::split(doubles, plan, &limbs, vectors));
    let values = |vector: &StoredComplex<W>| vector.concat().into_iter().map(f64::from_bits);
    let squared_norm: f64 = polynomials[0]
        .iter()
        .flat_map(values)
        .map(|digit| digit * digit)
        .sum();
    let fraction = squared_norm / (len as f64 * layout.squared_norm);
    assert!((0.95..=1.0).contains(&fraction), "{plan:?}: {fraction}");

    convolve_two(doubles, plan, &[product(0, 1)], &mut polynomials);
    let bound = bounds::squared_error(plan, FactorLengths::of([[len; 2]])).sqrt();
    for (vector, digit) in polynomials[0]
        .iter()
        .zip(layout.digits[..plan.digits].iter().cycle())
    {
        for coefficient in
            values(vector).map(|x| x / digit.weight.value / (plan.limbs() / 2) as f64)
        {
            assert!(
                (coefficient - coefficient.round()).abs() <= bound,
                "{plan:?}"
            );
        }
    }
    let mut square = vec![0; 2 * len];
    join::join(doubles, plan, &polynomials[0], &mut square);
    let prime = BigInt::from(u64::MAX - 58);
    let residue = |limbs: &[u64]| {
        limbs.iter().rev().fold(BigInt::ZERO, |sum, &limb| {
            (sum * plan.base.value() + limb) % &prime
        })
    };
    assert_eq!(
        residue(&square),
        residue(&limbs).pow(2) % &prime,
        "{plan:?}"
    );
}

#[test]
fn every_size_gets_a_tight_plan_within_the_stated_memory() {
    for base in BASES {
        let mut limbs = 1;
        while limbs <= 1 << 23 {
            // Vectors of more than two lanes do not support six digits per limb. They are never
            // given a product that is nearly long enough to need six.
            for lanes in [2, 4, 8]
                .into_iter()
                .filter(|&lanes| lanes == 2 || limbs <= 1 << 17)
            {
                let plan =
                    Plan::new(base, limbs, lanes, FactorLengths::of([[limbs / 2; 2]])).unwrap();
                let stated = Plan::new(base, limbs, lanes, FactorLengths::default())
                    .unwrap()
                    .largest_alike(1);
                assert!(
                    plan.limbs() >= limbs && plan.words() <= stated.words(),
                    "{plan:?}"
                );
                assert!(stated.limbs() <= limbs + limbs / 4 + 8 * lanes.max(4));
            }
            limbs += limbs / 50 + 1;
        }
    }
}
