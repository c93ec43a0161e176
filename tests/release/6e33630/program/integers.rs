use binet::arith::{self, unsigned};
use binet::num_integer::Integer;
use binet::num_traits::{Euclid, Pow, ToPrimitive};
use binet::ring::{HalfPair, Surd};
use binet::{BigInt, BigUint, BinaryInt, DecimalInt};

#[test]
fn machine_integers_are_operands() {
    let mut x = DecimalInt::from(55);
    assert_eq!((&x + 1).square(), 3136.into());
    assert_eq!(100u8 - &x * 2 % 7, 95.into());
    assert_eq!(Pow::pow(&x, 2u8), x.pow(2));
    x /= -5;
    assert_eq!(x.rem_euclid(&4.into()), 1.into());
    assert_eq!(x.gcd(&33.into()), 11.into());
    assert_eq!(
        (i8::try_from(&x).ok(), u8::try_from(x).ok()),
        (Some(-11), None)
    );
}

#[test]
fn bits() {
    let mut x = BinaryInt::from(-21) >> 1;
    x <<= 4u64;
    assert_eq!(format!("{x:X} {x:#b}"), "-B0 -0b10110000");
    binet::release_scratch();
}

#[test]
fn functions_of_either_sign() {
    assert_eq!(arith::gcd(&12.into(), &(-18).into()), 6.into());
    assert_eq!(arith::isqrt(&99.into()), 9.into());

    let x = unsigned::parse_decimal("1_000").unwrap();
    assert_eq!(unsigned::square(&x), unsigned::mul(&x, &1000u32.into()));
    assert_eq!(
        unsigned::div_rem(&x, &7u8.into()),
        (142u8.into(), 6u8.into())
    );
    assert_eq!(unsigned::gcd(&x, &15u8.into()), BigUint::from(5u8));
    assert_eq!(unsigned::to_decimal(&unsigned::sqrt(&x)), "31");
    assert!(unsigned::parse_decimal("-1").is_err());
}

#[test]
fn integers_are_operands_of_the_ring() {
    let phi = HalfPair::<BigInt>::phi();
    assert_eq!(2 * &phi - 1, HalfPair::sqrt5());
    assert_eq!(Pow::pow(&phi, 2), &phi + BigInt::from(1));
    assert_eq!((&phi * 1000).to_u32(), Some(1618));
    assert_eq!(HalfPair::from(7i64).to_string(), "7");

    let mut x = Surd::<i64>::phi() / 2;
    x -= 1;
    assert_eq!(format!("{x} {x:#}"), "(-3 + √5)/4 (-3 + √5)/4");
}
