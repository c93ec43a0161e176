//! Checks that an operation on machine integers gives the same result as on big integers if that
//! result fits, and otherwise returns `None` or panics.

use std::fmt::{Debug, Display};
use std::panic::catch_unwind;

use binet_ring::{Coefficient, HalfPair, Surd};
use num_bigint::BigInt;
use num_traits::{Inv, Zero};

use crate::{Fraction, Pair, Samples};

trait Machine: Coefficient + Copy + Debug + Display + Into<BigInt> + TryFrom<BigInt> {}
impl<T: Coefficient + Copy + Debug + Display + Into<BigInt> + TryFrom<BigInt>> Machine for T {}

fn fit<T: Machine>(integer: BigInt) -> Option<T> {
    integer.try_into().ok()
}

fn fit_pair<T: Machine>(x: Pair) -> Option<HalfPair<T>> {
    let (a, b) = x.into_parts();
    Some(HalfPair::new(fit(a)?, fit(b)?).unwrap())
}

fn fit_fraction<T: Machine>(x: Fraction) -> Option<Surd<T>> {
    let (a, b, d) = x.into_parts();
    Some(Surd::new(fit(a)?, fit(b)?, fit(d)?).unwrap())
}

/// Calls each `$method` on operands with machine integers and on the equal operands with big
/// integers, and asserts that the results agree. `$fit` converts the big result to machine
/// integers, or to `None` if it does not fit.
macro_rules! assert_agree {
    ($fit:ident, $small:ident, $big:ident: $($method:ident($($argument:expr)?)),+) => {$(
        let expected = $big.$method($($argument)?).and_then($fit);
        assert_eq!($small.$method($($argument)?), expected, "{} of {}", stringify!($method), $big);
    )+};
    ($fit:ident, $x:ident $y:ident, $big_x:ident $big_y:ident: $($method:ident),+) => {$(
        let expected = $big_x.$method($big_y).and_then($fit);
        assert_eq!($x.$method(&$y), expected, "{} of {} and {}", stringify!($method), $x, $y);
    )+};
}

fn check_pair<T: Machine>(big: &Pair) {
    assert_eq!(big.to_string().parse().ok(), fit_pair::<T>(big.clone()));
    let Some(x) = fit_pair::<T>(big.clone()) else {
        return;
    };
    assert_agree!(fit, x, big: checked_norm(), checked_floor(), checked_ceil(), checked_round());
    assert_agree!(fit_pair, x, big: checked_neg(), checked_conjugate(), inverse());
    assert_agree!(fit_pair, x, big: checked_pow(2), checked_pow(3), checked_powi(-3));
    assert_eq!((x.sign(), x.is_unit()), (big.sign(), big.is_unit()));
    assert_eq!(x.to_string(), big.to_string());
    let (p, q) = x.to_phi_basis();
    assert_eq!((p.into(), q.into()), big.to_phi_basis());
    assert_eq!(HalfPair::from_phi_basis(p, q), x);
    assert_eq!(Surd::<T>::from(x).to_half_pair(), Some(x));
    if let Some(product) = fit_pair(big.mul_phi()) {
        assert_eq!(x.mul_phi(), product);
    }
}

fn check_pairs<T: Machine>(big_x: &Pair, big_y: &Pair) {
    let (Some(x), Some(y)) = (fit_pair::<T>(big_x.clone()), fit_pair(big_y.clone())) else {
        return;
    };
    assert_agree!(fit_pair, x y, big_x big_y: checked_add, checked_sub, checked_mul, checked_div);
    assert_agree!(fit_pair, x y, big_x big_y: checked_rem, checked_div_exact, checked_gcd);
    assert_eq!((x.cmp(&y), x.to_f64()), (big_x.cmp(big_y), big_x.to_f64()));
}

fn check_fractions<T: Machine>(big: &Fraction, other: &Fraction) {
    assert_eq!(big.to_string().parse().ok(), fit_fraction::<T>(big.clone()));
    let (Some(x), Some(y)) = (fit_fraction::<T>(big.clone()), fit_fraction(other.clone())) else {
        return;
    };
    assert_agree!(fit, x, big: checked_floor(), checked_ceil(), checked_round());
    assert_agree!(fit_pair, x, big: to_half_pair());
    assert_agree!(fit_fraction, x, big: checked_neg(), checked_conjugate(), inverse());
    assert_agree!(fit_fraction, x, big: checked_norm(), checked_trace(), checked_pow(3), checked_powi(-2));
    assert_agree!(fit_fraction, x y, big other: checked_add, checked_sub, checked_mul, checked_div);
    assert_eq!((x.cmp(&y), x.to_f64()), (big.cmp(other), big.to_f64()));
}

fn every_i8_pair() -> impl Iterator<Item = HalfPair<i8>> {
    (i8::MIN..=i8::MAX).flat_map(|a| (i8::MIN..=i8::MAX).flat_map(move |b| HalfPair::new(a, b)))
}

fn enlarge(x: HalfPair<i8>) -> Pair {
    let (a, b) = x.into_parts();
    Pair::new(a.into(), b.into()).unwrap()
}

#[test]
fn every_i8_pair_agrees_with_big_integers() {
    assert_eq!(every_i8_pair().count(), 1 << 15);
    every_i8_pair().for_each(|x| check_pair::<i8>(&enlarge(x)));
}

#[test]
fn every_power_of_an_i8_pair_that_fits_is_found() {
    for x in every_i8_pair().filter(|x| x.checked_pow(2).is_some()) {
        let big = enlarge(x);
        for n in -12..=12 {
            assert_agree!(fit_pair, x, big: checked_powi(n));
        }
    }
}

/// Checks the product of `x` with every `HalfPair<i8>` against the schoolbook formula, which is
/// evaluated in `i32`, where it cannot overflow.
fn check_i8_products(x: HalfPair<i8>) {
    let parts = |x: HalfPair<i8>| (i32::from(*x.parts().0), i32::from(*x.parts().1));
    for y in every_i8_pair() {
        let ((a, b), (c, d)) = (parts(x), parts(y));
        let expected = i8::try_from((a * c + 5 * b * d) / 2)
            .ok()
            .zip(i8::try_from((a * d + b * c) / 2).ok());
        assert_eq!(
            x.checked_mul(&y).map(HalfPair::into_parts),
            expected,
            "{x} times {y}"
        );
    }
}

#[test]
fn i8_products_with_a_factor_of_small_norm() {
    let small_norm = every_i8_pair().filter(|x| matches!(x.checked_norm(), Some(-5..=5)));
    small_norm.step_by(7).for_each(check_i8_products);
}

#[test]
#[ignore = "2^30 products; `cargo xtask verify --full` runs it"]
fn every_i8_product() {
    every_i8_pair().for_each(check_i8_products);
}

/// Compares the operations on `T` with those on big integers, for `rounds` sets of random operands.
/// Some second operands are derived from the first, such as its conjugate, because they give
/// results that fit although intermediate values overflow.
fn check_random_operands<T: Machine>(rounds: usize) {
    let (mut samples, bits) = (Samples::new(), 8 * size_of::<T>() as u64);
    for _ in 0..rounds {
        let x = samples.pair(bits);
        check_pair::<T>(&x);
        for y in [samples.pair(bits), x.conjugate(), x.mul_phi()] {
            check_pairs::<T>(&x, &y);
        }
        let x = samples.fraction(bits);
        for y in [samples.fraction(bits), x.conjugate(), -&x] {
            check_fractions::<T>(&x, &y);
        }
    }
}

#[test]
fn random_operands_agree_with_big_integers() {
    check_random_operands::<i8>(1000);
    check_random_operands::<i16>(100);
    check_random_operands::<i32>(100);
    check_random_operands::<i64>(100);
    check_random_operands::<i128>(150);
}

#[test]
fn the_widest_steps_fit() {
    // The values closest to zero have the longest intermediate values in `to_f64`: the most
    // negative powers of φ whose parts fit `i128`, divided by the largest denominator.
    for n in 180..=182 {
        let (a, b) = Pair::phi().checked_powi(-n).unwrap().into_parts();
        let tiny = Fraction::new(a, b, i128::MAX.into()).unwrap();
        assert_eq!(
            fit_fraction::<i128>(tiny.clone()).unwrap().to_f64(),
            tiny.to_f64()
        );
    }
    let corners = [i128::MIN, i128::MAX - 1].map(|a| [i128::MIN, i128::MAX].map(|b| (a, b)));
    let corner =
        |&(a, b): &(i128, i128)| Fraction::new(a.into(), b.into(), i128::MAX.into()).unwrap();
    for x in corners.as_flattened() {
        corners
            .as_flattened()
            .iter()
            .for_each(|y| check_fractions::<i128>(&corner(x), &corner(y)));
    }
}

#[test]
fn the_last_powers_of_phi_that_fit() {
    let last = HalfPair::<i64>::phi().pow(90);
    assert_eq!(
        last.into_parts(),
        (6440026026380244498, 2880067194370816120)
    );
    assert_eq!(last.checked_mul(&HalfPair::phi()), None);
    assert_eq!(HalfPair::<i128>::phi().pow(182).norm(), 1);
    assert_eq!(HalfPair::<i128>::phi().checked_pow(183), None);
}

#[test]
fn panics_name_their_cause() {
    let message = |operation: fn(HalfPair<i8>) -> HalfPair<i8>| {
        let payload = catch_unwind(|| operation(HalfPair::phi().pow(10))).unwrap_err();
        let literal = payload.downcast_ref::<&str>().map(ToString::to_string);
        literal.unwrap_or_else(|| *payload.downcast().unwrap())
    };
    let overflow = |result| format!("overflow: the {result} does not fit the coefficient type");
    assert_eq!(message(|x| x + x), overflow("sum"));
    assert_eq!(message(|x| -x - x), overflow("difference"));
    assert_eq!(message(|x| x * x), overflow("product"));
    assert_eq!(message(|x| x.mul_phi()), overflow("product"));
    assert_eq!(message(|x| x.square()), overflow("square"));
    assert_eq!(message(|x| x.pow(3)), overflow("power"));
    assert_eq!(message(|x| x / x.conjugate()), overflow("quotient"));
    assert_eq!(message(|x| [x, x].iter().sum()), overflow("sum"));
    assert_eq!(message(|x| x / HalfPair::zero()), "division by zero");
    assert_eq!(message(|x| x % HalfPair::zero()), "division by zero");
    assert_eq!(
        message(|_| Surd::zero().inv().to_half_pair().unwrap()),
        "division by zero"
    );
}
