use binet::ring::{Coefficient, HalfPair, ParseError, Surd, SurdError};
use binet::{BigInt, DecimalInt, Job};
use num_traits::*;

#[test]
fn a_comparison_gives_the_type_of_its_other_side() {
    let phi = HalfPair::new(1i64, 1).unwrap();
    assert_eq!(phi, HalfPair::phi());
    assert_eq!(phi, "(1 + sqrt(5))/2".parse().unwrap());
    assert!(phi > One::one() && phi != Default::default());
    assert_eq!(phi.square(), [phi, One::one()].iter().sum());
    assert_eq!(phi.square(), [phi; 2].into_iter().product());

    let surd = Surd::from(phi);
    assert_eq!(surd, phi.into());
    assert_eq!(surd.trace(), 1.into());
    assert!(surd < 2.into() && surd > Zero::zero());
    assert_eq!(Surd::from(3i64).to_half_pair(), "3".parse().ok());
}

#[test]
fn an_operand_gives_the_coefficients_of_the_other() {
    let x = HalfPair::from_phi_basis(BigInt::from(2), 3.into());
    assert_eq!((&x * HalfPair::phi()).to_string(), "(11 + 5√5)/2");
    assert_eq!((HalfPair::phi() * &x).norm(), (-1).into());
    assert_eq!((HalfPair::one() + &x - &x).trace(), 2.into());
    assert_eq!(&x % HalfPair::phi(), Zero::zero());
    let mut y = Surd::one();
    y /= Surd::from(x);
    y += Surd::phi();
    assert_eq!(y.to_string(), "4 - √5");
    assert_eq!((y * Surd::from(BigInt::from(2))).floor(), 3.into());

    // With nothing else to go by, the coefficients are `i32`.
    let small = HalfPair::new(3, 1).unwrap() * HalfPair::phi() - HalfPair::one();
    assert_eq!(size_of_val(&small), 8);
    assert_eq!(small.into_parts(), (2, 2));
    assert_eq!(size_of_val(&(Surd::from(3) / Surd::from(4))), 12);
}

#[test]
fn an_exponent_needs_no_type() {
    let (phi, exponent) = (HalfPair::<i64>::phi(), 10u8);
    assert_eq!(phi.pow(10).to_phi_basis(), (34, 55));
    assert_eq!(Pow::pow(&phi, exponent.into()).trace(), 123);
    assert_eq!(Pow::pow(Surd::from(phi), 10).round(), 123);
    assert_eq!(Surd::from(phi).pow(exponent.into()).floor(), 122);
    assert_eq!(phi.checked_powi(-1), phi.inverse());
    assert_eq!(phi.checked_pow(200), None);

    let power = binet::ring_power(&HalfPair::phi(), 10, &Job::new()).unwrap();
    assert_eq!(power.parts(), (&DecimalInt::from(123), &55.into()));
}

#[test]
fn the_types_own_methods_win_with_every_numeric_trait_in_scope() {
    let x: HalfPair<BigInt> = "12 + 3*sqrt(5)".parse().unwrap();
    let y = Surd::from(x.clone());
    let approximations: [f64; 2] = [x.to_f64(), y.to_f64()];
    assert_eq!(approximations, [18.708_203_932_499_37; 2]);
    assert_eq!((x.floor(), y.ceil()), (18.into(), 19.into()));
    assert_eq!(x.gcd(&"11".parse().unwrap()).to_string(), "(1 + 3√5)/2");
    assert_eq!(x.abs().conjugate().checked_div(&Zero::zero()), None);
    assert_eq!(y.checked_mul(&y.inverse().unwrap()), Some(One::one()));
    assert_eq!(y.clone().inv().to_string(), "(4 - √5)/33");
    assert!(x.sign().is_gt() && y.is_positive() && !x.is_unit());
}

/// The trait asks no more of a coefficient than it did, and still gives as much.
#[test]
fn generic_code_needs_no_further_bound() {
    fn lucas<T: Coefficient>(n: u64) -> T {
        let power = HalfPair::<T>::phi().pow(n);
        let (a, _) = (Surd::from(power.clone()) * Surd::one())
            .to_half_pair()
            .unwrap()
            .into_parts();
        assert!(a == power.trace());
        a + T::zero()
    }
    assert_eq!(123i8, lucas(10));
    assert_eq!(BigInt::from(123), lucas(10));
    assert_eq!(DecimalInt::from(123), lucas(10));
}

#[test]
fn errors_keep_their_variants() {
    let parse = str::parse::<HalfPair<i8>>;
    assert_eq!(parse("1/2"), Err(ParseError::NotInRing));
    assert_eq!(parse("1000"), Err(ParseError::Overflow));
    assert_eq!(parse("1/0"), Err(ParseError::ZeroDenominator));
    assert!(matches!(
        parse("?"),
        Err(ParseError::Syntax { position: 0, .. })
    ));
    assert_eq!(Surd::new(1, 1, 0), Err(SurdError::ZeroDenominator));
    assert!(HalfPair::new(1, 2).is_err());
}
