use super::JOB;
use binet::Recurrence;
use binet::constant::{Constant, Error, ReciprocalSum, Rounding};

fn sum(coefficients: &[i32], start: &[i32], from: i64) -> Result<ReciprocalSum, Error> {
    let recurrence = Recurrence::with_leading_terms(coefficients.to_vec(), start.to_vec());
    ReciprocalSum::new(&recurrence.unwrap(), from, &JOB)
}

#[test]
fn the_sum_over_pells_numbers() -> Result<(), Error> {
    let pell = sum(&[2, 1], &[0, 1], 1)?;
    let digits = pell.digits(30, Default::default(), &JOB)?;
    assert_eq!(digits.to_string(), "1.842203049827528580792371583279");
    let nearest = pell.digits(12, Rounding::Nearest, &JOB)?;
    assert_eq!(nearest.scaled(), &1_842_203_049_828_u64.into());
    let hex = pell.hex_digits(10, Rounding::Truncate, &JOB)?;
    assert_eq!(hex.to_string(), "1.d79a9e7b99");

    let (floor, rest) = pell.continued_fraction(6, &JOB)?;
    assert_eq!(floor, 1.into());
    assert_eq!(rest.to_string(), "[0; 1, 5, 2, 1, 27]");
    assert_eq!(pell.fraction(&JOB)?, None);
    assert_eq!(pell.quadratic_time(1000), None);
    assert!(pell.peak_memory(1_000_000, &JOB) > 400_000);
    Ok(())
}

#[test]
fn negative_and_geometric_sums() -> Result<(), Error> {
    let negative = sum(&[2, 1], &[0, -1], 3)?.digits(12, Rounding::Truncate, &JOB)?;
    assert_eq!(negative.to_string(), "-0.342203049827");
    let thirds = sum(&[3], &[1], 0)?;
    assert_eq!(thirds.fraction(&JOB)?, Some((3.into(), 2.into())));
    Ok(())
}

#[test]
fn sums_that_are_refused() {
    let from_zero = sum(&[2, 1], &[0, 1], 0);
    assert!(matches!(from_zero, Err(Error::ZeroTerm { index: 0, .. })));
    assert_eq!(sum(&[1, -2], &[1, 1], 0), Err(Error::ComplexRoots));
    assert_eq!(sum(&[4, -4], &[1, 3], 0), Err(Error::RootsOfEqualSize));
    assert_eq!(sum(&[1], &[5], 0), Err(Error::Divergent));
    let cubic = sum(&[1; 3], &[1; 3], 0);
    assert!(matches!(cubic, Err(Error::OrderTooHigh { order: 3, .. })));
}

#[test]
fn a_verified_constant_tells_its_residue() -> Result<(), Error> {
    let digits = |constant: Constant| constant.digits(10, Rounding::Truncate, &JOB);
    let verified = Constant::default().verified();
    assert_eq!(digits(verified)?.verified_residue(), Some(33_598_856_662));
    assert_eq!(digits(Constant::default())?.verified_residue(), None);
    let hex = verified.hex_digits(4, Rounding::Truncate, &JOB)?;
    assert_eq!(hex.verified_residue(), Some(0x35c21));
    Ok(())
}
