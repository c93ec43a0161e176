use super::JOB;
use binet::constant::{Constant, Error, Method, Rounding, Sum, reciprocal_fibonacci};

#[test]
fn digits_honour_a_format() -> Result<(), Error> {
    let digits = reciprocal_fibonacci(20);
    assert_eq!(format!("{digits:+9.5}|{digits:.0}"), " +3.35989|3");
    assert_eq!(format!("{:.9}", reciprocal_fibonacci(3)), "3.359");
    assert_eq!(digits.to_f64(), 3.359_885_666_243_177_7);

    // The constant goes on 3.35988|5…, and is not rounded twice.
    let nearest = Constant::default().digits(2, Rounding::Nearest, &JOB)?;
    assert_eq!(format!("{nearest} {nearest:.1}"), "3.36 3.4");
    Ok(())
}

#[test]
fn hex_digits() -> Result<(), Error> {
    let digits = Constant::default().hex_digits(4, Default::default(), &JOB)?;
    assert_eq!(format!("{digits}"), "3.5c21");
    assert_eq!((digits.places(), digits.scaled()), (4, &0x35c21.into()));
    assert!(Constant::default().hex_peak_memory(100_000, &JOB) > 50_000);
    Ok(())
}

#[test]
fn continued_fractions() -> Result<(), Error> {
    let fraction = Constant::default().continued_fraction(4, &JOB)?;
    assert_eq!(
        format!("{fraction} {fraction:#}"),
        "[3; 2, 1, 3] 3\n2\n1\n3"
    );
    assert_eq!(fraction.terms().len(), 4);
    assert_eq!(fraction.terms().clone().min(), Some(1u8.into()));
    assert!(Constant::default().continued_fraction_memory(100_000, &JOB) > 400_000);
    Ok(())
}

#[test]
fn verification() {
    const VERIFIED: Constant = Constant::new(Sum::Fibonacci).verified();
    let digits = |constant: Constant| constant.digits(50, Rounding::Truncate, &JOB);
    assert_eq!(digits(VERIFIED), Ok(reciprocal_fibonacci(50)));

    let method = Method::Gosper;
    assert!(Method::Series.is_verifiable() && !method.is_verifiable());
    assert_eq!(
        digits(VERIFIED.method(method)),
        Err(Error::NotVerifiable { method })
    );
    assert_eq!(
        VERIFIED.continued_fraction(4, &JOB),
        Err(Error::ContinuedFractionNotVerifiable)
    );
    assert!(Error::Mismatch.to_string().contains("verification"));
}
