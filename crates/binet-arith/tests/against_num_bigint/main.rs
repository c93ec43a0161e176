//! Compares the public API with num-bigint, on random and structured operands.

mod machine;
mod powers;
mod text;

use binet_arith::{Binary, BinaryInt, Decimal, DecimalInt, Int, Radix, unsigned};
use num_bigint::{BigInt, Sign};
use num_integer::{Integer, Roots};
use num_traits::{Num, Signed, ToPrimitive, Zero};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

/// A random integer with at most about as many bits as the size of quickcheck's generator. It is
/// often next to a power of 2 or 10.
#[derive(Clone, Debug)]
struct Operand(BigInt);

impl Arbitrary for Operand {
    fn arbitrary(g: &mut Gen) -> Self {
        let bits = (u32::arbitrary(g) % g.size() as u32) >> (u8::arbitrary(g) % 8);
        let near = i8::arbitrary(g) % 3;
        let magnitude = match u8::arbitrary(g) % 8 {
            0 => (BigInt::from(1) << bits) + near,
            1 => (BigInt::from(1) << (bits / 60 * 60)) + near,
            2 => BigInt::from(10).pow(bits / 60 * 18) + near,
            _ => BigInt::new(
                Sign::Plus,
                (0..bits.div_ceil(32)).map(|_| u32::arbitrary(g)).collect(),
            ),
        };
        Self(if bool::arbitrary(g) {
            -magnitude
        } else {
            magnitude
        })
    }
}

fn check(bits: usize, cases: u64, property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(bits, 1))
        .tests(cases)
        .quickcheck(property);
}

fn operators<R: Radix>(Operand(a): Operand, Operand(b): Operand) {
    let (x, y) = (Int::<R>::from(&a), Int::<R>::from(&b));
    let same = |int: Int<R>, big: BigInt| assert_eq!(BigInt::from(int), big);
    same(&x + &y, &a + &b);
    same(x.clone() - y.clone(), &a - &b);
    same(&x - &y, &a - &b);
    same(&x * &y, &a * &b);
    same(x.clone() * &y, &a * &b);
    same(x.square(), &a * &a);
    same(x.abs().sqrt(), a.abs().sqrt());
    same(x.signum(), a.signum());
    assert_eq!((x.cmp(&y), x.is_even()), (a.cmp(&b), a.is_even()));
    assert_eq!(
        (x.to_i128(), x.to_u64(), x.to_f64()),
        (a.to_i128(), a.to_u64(), a.to_f64())
    );
    if !b.is_zero() {
        same(x.clone() / &y, &a / &b);
        same(&x % &y, &a % &b);
        same(x.div_floor(&y), a.div_floor(&b));
        same(x.mod_floor(&y), a.mod_floor(&b));
    }
}

#[test]
fn operators_in_both_radices() {
    for (bits, cases) in [(300, 3000), (8000, 1500), (150_000, 100)] {
        check(bits, cases, operators::<Binary> as fn(_, _));
        check(bits, cases, operators::<Decimal> as fn(_, _));
    }
}

/// Checks divisions by d with the remainders 0 and d − 1, and the roots of a square and of the
/// number below it. A fault in the final correction of a quotient or root would show in these
/// cases.
fn corrections<R: Radix>(Operand(q): Operand, Operand(d): Operand) {
    let one = Int::<R>::from(1);
    let (q, d) = (Int::from(q.abs()) + &one, Int::from(d.abs()) + &one);
    for remainder in [Int::zero(), &d - &one] {
        assert_eq!((&q * &d + &remainder).div_rem(&d), (q.clone(), remainder));
    }
    assert_eq!(q.square().sqrt(), q);
    assert_eq!((q.square() - &one).sqrt(), &q - &one);
}

#[test]
fn quotients_and_roots_at_their_edges() {
    for (bits, cases) in [(5000, 1500), (200_000, 100)] {
        check(bits, cases, corrections::<Binary> as fn(_, _));
        check(bits, cases, corrections::<Decimal> as fn(_, _));
    }
    let (d, q) = ((BigInt::from(1) << 4159) + 1, (BigInt::from(1) << 4096) - 1);
    assert_eq!(binet_arith::div_rem(&(&d * &q + &d - 1), &d), (q, &d - 1));
}

fn approximate_quotient<R: Radix>(Operand(a): Operand, Operand(b): Operand, shift: u8) {
    use binet_arith::internal::{Limbs, Run};
    let (a, b) = (Int::<R>::from(a), Int::<R>::from(b));
    if !b.is_zero() {
        let quotient = Run::UNLIMITED
            .approximate_quotient(&a, &b, shift.into())
            .unwrap();
        assert!((a.shl_limbs(shift.into()) - quotient * &b).abs() < (&b + &b).abs());
    }
}

#[test]
fn an_approximate_quotient_is_off_by_less_than_two() {
    check(30_000, 1000, approximate_quotient::<Binary> as fn(_, _, _));
    check(30_000, 1000, approximate_quotient::<Decimal> as fn(_, _, _));
}

fn shifts<R: Radix>(Operand(a): Operand, digits: u8) {
    let (x, scale) = (
        Int::<R>::from(&a),
        BigInt::from(R::RADIX).pow(digits.into()),
    );
    assert_eq!(BigInt::from(x.shl_digits(digits.into())), &a * &scale);
    assert_eq!(BigInt::from(x.shr_digits(digits.into())), &a / &scale);
    let count = if a.is_zero() {
        0
    } else {
        a.magnitude().to_str_radix(R::RADIX).len()
    };
    assert_eq!(x.digit_count(), count as u64);
}

#[test]
fn shifts_and_digit_counts() {
    check(2000, 1000, shifts::<Binary> as fn(_, _));
    check(2000, 1000, shifts::<Decimal> as fn(_, _));
}

#[test]
fn functions_on_bigints() {
    fn property(Operand(a): Operand, Operand(b): Operand) {
        assert_eq!(binet_arith::mul(&a, &b), &a * &b);
        assert_eq!(binet_arith::square(&a), &a * &a);
        assert_eq!(binet_arith::sqrt(a.magnitude()), a.magnitude().sqrt());
        assert_eq!(binet_arith::isqrt(&a.abs()), a.abs().sqrt());
        assert_eq!(BigInt::from(unsigned::square(a.magnitude())), &a * &a);
        assert_eq!(unsigned::to_decimal(b.magnitude()), b.abs().to_string());
        if !b.is_zero() {
            assert_eq!(binet_arith::div_rem(&a, &b), a.div_rem(&b));
        }
        let text = a.to_string();
        assert_eq!(binet_arith::to_decimal(&a), text);
        assert_eq!(binet_arith::parse_decimal(&text).as_ref(), Ok(&a));
        assert_eq!(text.parse::<BinaryInt>().unwrap().to_string(), text);
        let hex = format!("{a:x}");
        assert_eq!(
            format!("{:x}", DecimalInt::from_str_radix(&hex, 16).unwrap()),
            hex
        );
    }
    check(10_000, 500, property as fn(_, _));
    check(200_000, 60, property as fn(_, _));
}

#[test]
#[should_panic = "a negative number has no square root"]
fn a_negative_radicand_is_refused() {
    binet_arith::isqrt(&(-1).into());
}

#[test]
fn machine_integers_at_their_limits() {
    for x in [
        i128::MIN,
        i128::MAX,
        -1,
        0,
        1 << 60,
        10i128.pow(18),
        10i128.pow(36),
        1 << 120,
    ] {
        assert_eq!(
            (DecimalInt::from(x).to_i128(), BinaryInt::from(x).to_i128()),
            (Some(x), Some(x))
        );
        assert_eq!(format!("{:+045}", DecimalInt::from(x)), format!("{x:+045}"));
    }
    assert_eq!(DecimalInt::from(u128::MAX).to_u128(), Some(u128::MAX));
    assert_eq!(
        (DecimalInt::from(u128::MAX) + DecimalInt::from(1)).to_u128(),
        None
    );
}

#[test]
fn bad_text_names_its_fault() {
    let message = |text| binet_arith::parse_decimal(text).unwrap_err().to_string();
    assert_eq!(message("-"), "an integer needs at least one digit");
    assert_eq!(message("-1٣"), "unexpected '٣' at byte 2 of an integer");
    assert_eq!(message("+-1"), "unexpected '-' at byte 1 of an integer");
    assert_eq!(binet_arith::parse_decimal("-0"), Ok(BigInt::ZERO));
}

#[cfg(feature = "threads")]
#[test]
fn results_do_not_depend_on_the_thread_count() {
    let (x, y) = (
        BigInt::from(3).pow(2_000_000),
        BigInt::from(-7).pow(900_001),
    );
    let product = &x * &y;
    let texts = [1, 2, 5].map(|threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| {
                assert!(binet_arith::mul(&x, &y) == product);
                assert!(binet_arith::div_rem(&product, &y) == (x.clone(), BigInt::ZERO));
                let text = binet_arith::to_decimal(&product);
                assert!(binet_arith::parse_decimal(&text).unwrap() == product);
                text
            })
    });
    assert!(texts[0] == texts[1] && texts[0] == texts[2]);
}
