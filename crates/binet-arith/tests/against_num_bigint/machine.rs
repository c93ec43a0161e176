//! Tests operators with machine integers, and conversions to machine integers and floats.

use crate::{Operand, check};
use binet_arith::{Binary, BinaryInt, Decimal, DecimalInt, Int, Radix};
use num_bigint::BigInt;
use num_traits::{Euclid, Pow, ToPrimitive, Zero};

macro_rules! every_operator {
    ($x:expr, $n:expr) => {{
        let (x, n) = (&$x, $n);
        let mut y = x.clone();
        y *= n;
        y += n;
        y /= n;
        y -= n;
        let mut z = x.clone();
        z %= n;
        [
            x + n,
            x - n,
            x * n,
            x / n,
            x % n,
            n + x,
            n - x,
            n * x,
            n / x,
            n % x,
            n - y.clone(),
            y % n,
            z,
        ]
    }};
}

fn operators<R: Radix>(Operand(a): Operand, signed: i128, unsigned: u64, short: i8) {
    let x = Int::<R>::from(&a);
    if !a.is_zero() && signed != 0 && unsigned != 0 && short != 0 {
        assert_eq!(
            every_operator!(x, signed).map(BigInt::from),
            every_operator!(a, signed)
        );
        assert_eq!(
            every_operator!(x, unsigned).map(BigInt::from),
            every_operator!(a, unsigned)
        );
        assert_eq!(
            every_operator!(x, short).map(BigInt::from),
            every_operator!(a, short)
        );
    }
}

#[test]
fn operators_take_machine_integers() {
    check(400, 500, operators::<Binary> as fn(_, _, _, _));
    check(400, 500, operators::<Decimal> as fn(_, _, _, _));
}

#[test]
fn types_are_inferred_and_a_power_moves_nothing() {
    let x = DecimalInt::from(7);
    assert_eq!((x.pow(2) + 1).to_string(), "50");
    assert_eq!(2 * &x - 1, &x + &6.into());
    assert_eq!(Pow::pow(&x, 3u32), Pow::pow(&x, 3));
    assert_eq!(Pow::pow(&x, 3usize), 343.into());
}

#[test]
fn shifts_round_down() {
    fn property(Operand(a): Operand, bits: u8) {
        let mut x = BinaryInt::from(&a);
        assert_eq!(BigInt::from(&x << bits), &a << bits);
        assert_eq!(BigInt::from(&x >> i64::from(bits)), &a >> bits);
        assert_eq!(BigInt::from(&x >> u128::MAX), &a >> u128::MAX);
        x <<= bits;
        x >>= bits;
        assert_eq!(BigInt::from(x >> 1), a >> 1);
    }
    check(600, 2000, property as fn(_, _));
}

#[test]
#[should_panic = "a shift must not be negative"]
fn a_negative_shift_is_refused() {
    let _ = BinaryInt::from(1) >> -1;
}

#[test]
#[should_panic = "an exponent must be from 0"]
fn a_negative_exponent_is_refused() {
    let _ = Pow::pow(&BinaryInt::from(1), -1);
}

#[test]
fn euclidean_division() {
    fn property(Operand(a): Operand, Operand(b): Operand) {
        let (x, y) = (DecimalInt::from(&a), DecimalInt::from(&b));
        if !b.is_zero() {
            assert_eq!(BigInt::from(x.div_euclid(&y)), a.div_euclid(&b));
            assert_eq!(BigInt::from(x.rem_euclid(&y)), a.rem_euclid(&b));
        }
    }
    check(400, 1000, property as fn(_, _));
}

#[test]
fn try_from_fails_just_beyond_each_range() {
    macro_rules! at_both_ends {
        ($($Machine:ty)*) => {$(
            for (end, outward) in [(<$Machine>::MIN, -1), (<$Machine>::MAX, 1)] {
                assert_eq!(<$Machine>::try_from(&BinaryInt::from(end)), Ok(end));
                assert!(<$Machine>::try_from(DecimalInt::from(end) + outward).is_err());
            }
        )*};
    }
    at_both_ends!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

/// Checks the conversion to floats at and near ties, the points halfway between two floats. One
/// extra bit, however low, must decide the rounding. The reference is the standard library's
/// parser, which rounds correctly.
fn floats_beside_ties<R: Radix>() {
    let one = BigInt::from(1);
    for (precision, tops) in [(24, 25..130), (53, 54..260), (53, 1022..1026)] {
        for top in tops {
            let half = &one << (top - precision);
            let strays = (0..top - precision).step_by(29).map(|bit| &one << bit);
            for stray in strays
                .flat_map(|stray| [-&stray, stray])
                .chain([BigInt::ZERO])
            {
                for tie in [(&one << top) + &half, &half - (&one << (top + 1))] {
                    let a: BigInt = tie + &stray;
                    let (x, text) = (Int::<R>::from(&a), a.to_string());
                    assert_eq!(
                        (x.to_f32(), x.to_f64()),
                        (text.parse().ok(), text.parse().ok()),
                        "{a:x}"
                    );
                }
            }
        }
    }
    let x = Int::<R>::from((1u64 << 53) + (1 << 29) + 1);
    assert_eq!(x.to_f32().map(f32::to_bits), Some(0x5a00_0001));
}

#[test]
fn a_float_is_rounded_once() {
    floats_beside_ties::<Binary>();
    floats_beside_ties::<Decimal>();
}
