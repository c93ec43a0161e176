use super::JOB;
use binet::{BigInt, DecimalInt, Error, Zeckendorf};

#[test]
fn a_number_to_its_form_and_back() -> Result<(), Error> {
    let form = Zeckendorf::of(&BigInt::from(100), &JOB)?;
    assert_eq!(form.to_string(), "1000010100");
    assert_eq!(form.digit_count(), 10);
    assert_eq!("001000010100".parse(), Ok(form.clone()));
    assert_eq!(DecimalInt::from(100), form.value(&JOB)?);

    let long = Zeckendorf::of(&binet::fibonacci_biguint(1000), &JOB)?;
    assert_eq!(long.to_string(), format!("1{}", "0".repeat(998)));
    Ok(())
}

#[test]
fn what_has_no_form() {
    assert_eq!(
        Zeckendorf::of(&DecimalInt::from(-1), &JOB),
        Err(Error::Negative)
    );
    assert_eq!("10110".parse::<Zeckendorf>().unwrap_err().place(), 3);
}
