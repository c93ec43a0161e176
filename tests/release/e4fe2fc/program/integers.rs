use binet::arith::{self, Int, Number, Radix};
use binet::{BigInt, BigUint, BinaryInt, DecimalInt, Job, Term};
use num_integer::{Integer, Roots};
use num_traits::*;
use std::collections::{BTreeSet, HashSet};

fn term<T: Number>(n: i64) -> T {
    Term::fibonacci(n).compute(&Job::new()).unwrap()
}

#[test]
fn a_comparison_gives_the_type_of_its_other_side() {
    fn compare<R: Radix>(x: Int<R>) {
        assert_eq!(x, 55.into());
        assert_eq!(x, "55".parse().unwrap());
        assert_eq!(x, term(10));
        assert_eq!(x, Int::from(55u8));
        assert_eq!(x, binet::fibonacci(10).into());
        assert_eq!(Some(x.clone()), FromPrimitive::from_f64(55.5));
        assert!(x > Zero::zero() && x >= One::one() && x != Default::default());
        assert!(x < 56.into());
        assert_eq!(binet::fibonacci(10), (&x).into());
        assert!(binet::fibonacci(11) > (&x).into());
        assert_eq!(vec![x], [55.into()]);
    }
    compare(DecimalInt::from(55));
    compare(BinaryInt::from(55));
    assert_eq!(DecimalInt::from(55), BinaryInt::from(55).into());
    assert_eq!(BinaryInt::from(55), DecimalInt::from(55).into());
}

#[test]
fn an_operand_gives_the_radix_of_the_other() {
    let x: DecimalInt = term(10);
    assert_eq!((&x + Int::from(1)).to_string(), "56");
    assert_eq!((Int::from(1) - &x).to_string(), "-54");
    assert_eq!((&Int::from(2) * &x).to_string(), "110");
    assert_eq!(&x / Int::from(-7), (-7).into());
    assert_eq!(-&x % Int::from(7), (-6).into());
    let mut y = Int::zero();
    y += &x;
    y *= Int::from(3);
    assert_eq!(y.digit_count(), 3);

    let terms: Vec<_> = (1..=10).map(term).collect();
    assert_eq!(x, terms[9]);
    assert_eq!(DecimalInt::from(143), terms.iter().sum());
    assert_eq!(DecimalInt::from(30), terms.into_iter().take(5).product());
}

/// A trait's method that takes `self` would be found before the type's own, and move the number.
#[test]
fn methods_borrow_with_every_numeric_trait_in_scope() {
    let (x, exponent): (DecimalInt, u32) = (term(10), 3);
    assert_eq!(x.pow(2), x.square());
    assert_eq!(x.pow(exponent.into()), 166_375.into());
    assert_eq!(x.gcd(&10.into()), 5.into());
    assert_eq!(x.div_rem(&7.into()), (7.into(), 6.into()));
    assert_eq!(x.mod_floor(&(-7).into()), (-1).into());
    assert_eq!(x.checked_div(&Zero::zero()), None);
    assert_eq!(x.sqrt(), 7.into());
    assert_eq!(x.abs().signum(), One::one());
    assert_eq!(x.shl_digits(2).shr_digits(1), 550.into());
    assert_eq!((x.to_u8(), x.to_f64()), (Some(55), Some(55.0)));
    assert_eq!(format!("{x:>+5} {x:#x} {x:?}"), "  +55 0x37 55");
}

/// An impl for references that has a bound on references sends the compiler round in circles here.
#[test]
fn generic_code_finds_its_type() {
    fn double<T>(x: &T) -> T
    where
        for<'a> &'a T: std::ops::Add<&'a T, Output = T> + std::ops::Mul<&'a T, Output = T>,
    {
        x + x
    }
    assert_eq!(double(&21u64), 42);
    assert_eq!(double(&BigInt::from(21)), 42.into());
    assert_eq!(double(&DecimalInt::from(21)), 42.into());
    assert_eq!(double(&binet::ring::HalfPair::<i64>::phi()).trace(), 2);
}

#[test]
fn a_collection_gives_the_type_of_its_key() {
    let ordered: BTreeSet<BinaryInt> = (0..10).map(term).collect();
    let hashed: HashSet<DecimalInt> = (0..10).map(term).collect();
    assert!(ordered.contains(&34.into()) && !hashed.contains(&4.into()));
}

#[test]
fn the_functions_on_bigint_give_the_types_of_their_arguments() {
    assert_eq!(arith::mul(&6.into(), &(-7).into()), (-42).into());
    assert_eq!(arith::square(&"12".parse().unwrap()), 144.into());
    assert_eq!(
        arith::div_rem(&(-7).into(), &2.into()),
        ((-3).into(), (-1).into())
    );
    assert_eq!(arith::sqrt(&99u8.into()), BigUint::from(9u8));
    assert_eq!(arith::to_decimal(&term(-10)), "-55");
    assert_eq!(arith::parse_decimal("-0055"), Ok((-55).into()));
    assert!(arith::parse_decimal("5 5").is_err());
}
