//! Tests of the algebraic laws of `HalfPair` and `Surd`, with big integers as coefficients.

use std::fmt::Debug;
use std::hash::{BuildHasher, RandomState};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Inv, NumAssignRef, One, Pow, RefNum, Signed, Zero};

use crate::{Fraction, Pair, Samples, fraction, pair};

/// Asserts the laws of a commutative ring for `x`, `y` and `z`. The assertions use the operators in
/// every form: on values, on references and as assignments.
fn assert_ring_laws<R>([x, y, z]: [R; 3])
where
    R: NumAssignRef + Signed + Clone + Debug + Default + std::iter::Sum + std::iter::Product,
    for<'a> &'a R: RefNum<R>,
{
    assert_eq!(&x + &y, &y + &x);
    assert_eq!(&x * &y, &y * &x);
    assert_eq!((&x + &y) + z.clone(), &x + (&y + &z));
    assert_eq!((&x * &y) * z.clone(), &x * (&y * &z));
    assert_eq!(&x * (&y - &z), &x * &y + -(&x * &z));
    assert_eq!(&x * R::one() + R::default(), x);
    assert_eq!(x.abs() * x.signum(), x);
    assert_eq!(x.abs_sub(&y) + y.abs_sub(&x), (&x - &y).abs());
    let all = [x.clone(), y.clone(), z.clone()];
    assert_eq!(all.iter().cloned().sum::<R>(), &x + &y + z.clone());
    assert_eq!(all.into_iter().product::<R>(), &x * &y * z.clone());
    if !y.is_zero() {
        assert_eq!(&x / &y * y.clone() + &x % &y, x);
        let mut value = x.clone();
        value *= &y;
        value /= y.clone();
        value += &z;
        value -= x.clone();
        value %= &y;
        assert_eq!(value, z % y);
    }
}

#[test]
fn both_types_are_rings() {
    let mut samples = Samples::new();
    for _ in 0..200 {
        assert_ring_laws([(); 3].map(|()| samples.pair(200)));
        assert_ring_laws([(); 3].map(|()| samples.fraction(70)));
    }
}

#[test]
fn products_match_the_schoolbook() {
    let mut samples = Samples::new();
    for _ in 0..1000 {
        let (x, y) = (samples.pair(300), samples.pair(300));
        let ((a, b), (c, d)) = (x.parts(), y.parts());
        assert_eq!(
            (&x * &y).into_parts(),
            ((a * c + 5 * b * d) / 2, (a * d + b * c) / 2)
        );
        assert_eq!(x.square(), &x * &x);
        assert_eq!(x.mul_phi(), &x * Pair::phi());
        assert_eq!(x.norm(), (a * a - 5 * b * b) / 4);
        assert_eq!(
            &x + x.conjugate(),
            Pair::from_phi_basis(x.trace(), BigInt::zero())
        );
        let (p, q) = x.to_phi_basis();
        assert_eq!((&(2 * &p + &q), &q), (a, b));
        assert_eq!(Pair::from_phi_basis(p, q), x);
    }
}

#[test]
fn powers_are_repeated_products() {
    let mut samples = Samples::new();
    for x in [
        Pair::zero(),
        Pair::phi(),
        samples.pair(20),
        samples.pair(70),
    ] {
        let y = Fraction::from(x.clone()) / fraction("5");
        for n in 0..40 {
            assert_eq!(Pow::pow(&x, n), (0..n).map(|_| &x).product());
            assert_eq!(Pow::pow(&y, n), (0..n).map(|_| &y).product());
        }
    }
}

#[test]
fn powers_of_phi_are_lucas_and_fibonacci_numbers() {
    let (mut before, mut at) = (BigInt::one(), BigInt::zero());
    for n in 0..300 {
        let power = Pair::phi().checked_powi(n).unwrap();
        assert_eq!(power.parts(), (&(2 * &before + &at), &at));
        assert_eq!(Pair::phi().checked_powi(-n).unwrap() * power, Pair::one());
        (before, at) = (at.clone(), before + at);
    }
    let below_zero = (-4..=0).map(|n| Pair::phi().checked_powi(n).unwrap().into_parts().1);
    assert!(below_zero.eq([-3, 2, -1, 1, 0].map(BigInt::from)));
}

#[test]
fn extreme_exponents_end_at_once() {
    assert_eq!(pair("-1").checked_powi(i64::MIN), Some(Pair::one()));
    assert_eq!(pair("-1").pow(u64::MAX), pair("-1"));
    assert_eq!(fraction("-1").checked_powi(i64::MIN), Some(Fraction::one()));
    assert_eq!(
        binet_ring::HalfPair::<i128>::phi().checked_pow(u64::MAX),
        None
    );
    assert_eq!(binet_ring::Surd::<i128>::phi().checked_powi(i64::MIN), None);
}

#[test]
fn fractions_are_canonical() {
    let (mut samples, hasher) = (Samples::new(), RandomState::new());
    for _ in 0..500 {
        let (x, k) = (
            samples.fraction(100) * samples.fraction(10),
            2 * samples.integer(40) + 1,
        );
        let (a, b, d) = x.parts();
        assert!(d.is_positive() && a.gcd(b).gcd(d).is_one());
        let same = Fraction::new(a * &k, b * &k, d * &k).unwrap();
        assert_eq!((hasher.hash_one(&same), &same), (hasher.hash_one(&x), &x));
    }
}

#[test]
fn the_field_has_inverses_and_holds_the_ring() {
    let mut samples = Samples::new();
    for _ in 0..300 {
        let (x, y, z) = (samples.pair(100), samples.pair(100), samples.fraction(100));
        let (p, q) = (Fraction::from(x.clone()), Fraction::from(y.clone()));
        assert_eq!((&p * &q).to_half_pair(), Some(&x * &y));
        assert_eq!((&p - &q).to_half_pair(), Some(&x - &y));
        assert_eq!((p.norm(), p.trace()), (x.norm().into(), x.trace().into()));
        assert_eq!(
            (z.norm(), z.trace()),
            (&z * z.conjugate(), &z + z.conjugate())
        );
        if !z.is_zero() {
            assert_eq!(z.clone().inv() * &z, Fraction::one());
            assert_eq!(z.checked_powi(-2).unwrap() * &z, z.inverse().unwrap());
        }
    }
    assert_eq!(Fraction::zero().inverse(), None);
    assert_eq!(Fraction::one().checked_div(&Fraction::zero()), None);
    assert_eq!(Fraction::one().checked_rem(&Fraction::zero()), None);
}
