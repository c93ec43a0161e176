use super::JOB;
use binet::{BigInt, Error, Period, Recurrence, Sequence};

#[test]
fn guesses() -> Result<(), Error> {
    let pell = Recurrence::guess([0, 1, 2, 5, 12, 29], &JOB)?;
    assert_eq!(pell.coefficients(), [2.into(), 1.into()]);
    assert_eq!(pell.start(), [0.into(), 1.into()]);

    let modular = Recurrence::guess_modulo(vec![0u8, 1, 2, 5, 5, 1], 7, &JOB)?;
    assert_eq!(modular, pell);
    assert_eq!(
        Recurrence::guess_modulo(0..9, 8, &JOB),
        Err(Error::NotPrime)
    );
    assert!(matches!(
        Recurrence::guess([0, 1, 2, 5, 12].map(BigInt::from), &JOB),
        Err(Error::TooFewTerms {
            order: 2,
            more: 1,
            ..
        })
    ));
    Ok(())
}

#[test]
fn leading_terms() -> Result<(), Error> {
    let recurrence = Recurrence::with_leading_terms([2, -1], [1, 4, 8])?;
    assert_eq!(recurrence.order(), 3);
    assert_eq!(recurrence.coefficients().len(), 2);
    assert_eq!(BigInt::from(40), recurrence.term(10, &JOB)?);
    assert_eq!(
        recurrence.term::<BigInt>(-1, &JOB),
        Err(Error::NotReversible)
    );
    Ok(())
}

#[test]
fn a_new_start() -> Result<(), Error> {
    let squares = Recurrence::try_new([3, -3, 1], [0, 1, 4])?;
    let far = squares.starting_at(&BigInt::from(10).pow(30), &JOB)?;
    assert_eq!(BigInt::from(10).pow(60), far.term(0, &JOB)?);
    assert!(squares.stepping_memory::<BigInt>(100, &JOB) > 0);
    Ok(())
}

#[test]
fn periods() -> Result<(), Error> {
    let tribonacci = Recurrence::try_new([1, 1, 1], [0, 0, 1])?;
    let Period {
        length, preperiod, ..
    } = tribonacci.period(10, &JOB)?;
    assert_eq!((length, preperiod), (124u8.into(), 0));

    let powers = Recurrence::try_new([2], [1])?.period("24".parse().unwrap(), &JOB)?;
    assert_eq!((powers.length, powers.preperiod), (2u8.into(), 3));
    assert_eq!(tribonacci.period(0, &JOB), Err(Error::ZeroModulus));
    Ok(())
}

#[test]
fn terms_from_zero() {
    let terms: Vec<BigInt> = Sequence::Lucas.iter().take(5).collect();
    assert_eq!(terms, [2, 1, 3, 4, 7].map(Into::into));
}
