use binet::arith::{pow, product, unsigned};
use binet::{BigInt, BigUint, DecimalInt, ring::Surd};

#[test]
fn powers_and_products() {
    assert_eq!(pow(&(-3).into(), 5001), BigInt::from(-3).pow(5001));
    assert_eq!(unsigned::pow(&0u8.into(), 0), 1u8.into());

    let factors: Vec<_> = (1..=500).map(BigInt::from).collect();
    assert_eq!(product(&factors), factors.iter().product());
    assert_eq!(
        unsigned::product((1u8..=5).map(BigUint::from)),
        120u8.into()
    );
    assert!(DecimalInt::from(10).pow(18_000).digit_bytes() >= 8000);
}

#[test]
fn an_element_as_ascii() {
    let x = Surd::new(1i64, -2, 7).unwrap();
    assert_eq!(x.ascii().to_string(), "(1 - 2*sqrt(5))/7");
}
