//! Tests of integers as operands, and of conversion to machine integers and floats.

use std::panic::catch_unwind;

use binet_ring::{HalfPair, Surd};
use num_bigint::BigInt;
use num_traits::{Pow, ToPrimitive, Zero};

use crate::{Fraction, Pair, Samples, pair};

#[test]
fn what_is_written_first_compiles() {
    let phi = Pair::phi();
    assert_eq!((&phi + 1).to_string(), "(3 + √5)/2");
    assert_eq!(2 * &phi - 1, HalfPair::sqrt5());
    assert_eq!(&phi * BigInt::from(3) - 3u64, pair("3φ - 3"));
    assert_eq!(HalfPair::<i64>::from(3).into_parts(), (6, 0));
    assert_eq!((HalfPair::<i16>::phi() + 1).into_parts(), (3, 1));

    let mut x = Fraction::sqrt5();
    x += 1;
    x /= 2u8;
    assert_eq!(1 / &x, &x - 1);
    assert_eq!(x, Surd::phi());
}

#[test]
#[expect(clippy::op_ref, reason = "only a reference tells `into` its type")]
fn operands_and_exponents_are_still_inferred() {
    let x = Surd::<i64>::phi();
    let (one, two) = (1, 2u32);
    assert_eq!(x + &one.into(), x.pow(two.into()));
    assert_eq!(HalfPair::phi() * HalfPair::phi(), pair("phi + 1"));
    assert_eq!(Pair::phi() - &"1".parse().unwrap(), pair("phi - 1"));
}

/// Returns the results of `+ - * / %` with `$n` on the right of `$x`, and then with `$n` on the
/// left.
macro_rules! on_either_side {
    ($x:expr, $n:expr) => {{
        let (x, n) = (&$x, &$n);
        let n = || n.to_owned();
        [
            x + n(),
            x - n(),
            x * n(),
            x / n(),
            x % n(),
            n() + x,
            n() - x,
            n() * x,
            n() / x,
            n() % x,
        ]
    }};
}

#[test]
fn an_integer_acts_as_its_element() {
    let mut samples = Samples::new();
    for bits in [4, 64, 200].repeat(50) {
        let (x, y) = (samples.pair(bits), samples.fraction(bits));
        let n = samples.integer(bits.min(128)).to_i128().unwrap();
        if n != 0 && !x.is_zero() && !y.is_zero() {
            let big = || BigInt::from(n);
            assert_eq!(on_either_side!(x, n), on_either_side!(x, Pair::from(big())));
            assert_eq!(
                on_either_side!(y, n),
                on_either_side!(y, Fraction::from(big()))
            );
        }
    }
}

#[test]
fn only_the_result_must_fit() {
    let phi = HalfPair::<i8>::phi();
    assert_eq!((phi * 127).into_parts(), (127, 127));
    assert_eq!(100i8 + HalfPair::<i8>::from(-60), HalfPair::from(40));
    assert_eq!(phi * 100 / 100, phi);
    assert_eq!((HalfPair::<i128>::phi() * i128::MIN).trace(), i128::MIN);
}

#[test]
fn a_panic_names_its_cause() {
    type Small = HalfPair<i8>;
    let cases: [(fn() -> Small, _); 5] = [
        (|| Small::phi() + 64, "the result does not fit"),
        (|| Small::phi() * 128, "the integer operand does not fit"),
        (|| Small::from(64), "does not fit"),
        (|| Small::phi() / 0, "division by zero"),
        (|| 1 % Small::zero(), "division by zero"),
    ];
    for (case, cause) in cases {
        let panic = catch_unwind(case).unwrap_err();
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(panic.downcast_ref().copied()).unwrap();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn an_integer_is_rounded_toward_zero() {
    let mut samples = Samples::new();
    for bits in [4, 64, 128, 140].repeat(200) {
        let x = samples.fraction(bits);
        let whole = if x.sign().is_lt() {
            x.ceil()
        } else {
            x.floor()
        };
        let expected = (
            whole.to_i64(),
            whole.to_u64(),
            whole.to_i128(),
            whole.to_u128(),
        );
        assert_eq!((x.to_i64(), x.to_u64(), x.to_i128(), x.to_u128()), expected);
        if let Ok(x) = x.to_string().parse::<Surd<i128>>() {
            assert_eq!((x.to_i64(), x.to_u64(), x.to_i128(), x.to_u128()), expected);
        }
    }
    assert_eq!((HalfPair::<i8>::sqrt5() * -60).to_i32(), Some(-134));
    assert_eq!(
        Fraction::from(BigInt::from(u128::MAX)).to_u128(),
        Some(u128::MAX)
    );
    assert_eq!(pair("1 - φ").to_u8(), Some(0));
}

/// Tests values at and just next to a tie between two `f32`. A conversion that went through `f64`
/// would first round a value next to the tie to the tie itself, and could then round it the wrong
/// way.
#[test]
fn an_f32_is_rounded_once() {
    let power = |x: &Fraction, exponent| x.checked_powi(exponent).unwrap();
    let two = Fraction::from(BigInt::from(2));
    for bits in [
        0,
        1,
        0x7f_ffff,
        0x80_0000,
        0x3f80_0001,
        0x5a00_0000,
        0x7f7f_ffff_u32,
    ] {
        let field = bits >> 23;
        let mantissa = bits % (1 << 23) + (field.min(1) << 23);
        let tie = power(&two, i64::from(field.max(1)) - 151) * (2 * mantissa + 1);
        let nudge = &tie * power(&Fraction::phi(), -200);
        let rounded = [&tie - &nudge, tie.clone(), &tie + &nudge, -tie - nudge];
        let expected = [bits, bits + bits % 2, bits + 1, bits + 1 + (1 << 31)];
        assert_eq!(rounded.map(|x| x.to_f32().unwrap().to_bits()), expected);
    }
    assert_eq!(power(&two, -400).to_f32(), Some(0.0));
    assert_eq!(HalfPair::<i8>::phi().to_f32(), Some(1.618_034));
    assert_eq!(ToPrimitive::to_f64(&Pair::sqrt5()), Some(5f64.sqrt()));
}
