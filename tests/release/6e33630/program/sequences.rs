use super::JOB;
use binet::{
    BigInt, BigUint, DecimalInt, Error, Recurrence, RecurrenceResidues, RecurrenceTerms, Sequence,
    Term,
};

#[test]
fn unsigned_terms() {
    let as_function: fn(u64) -> BigUint = binet::fibonacci_biguint;
    assert_eq!(as_function(10), 55u8.into());
    assert_eq!(binet::lucas_biguint("10".parse().unwrap()), 123u8.into());
    assert_eq!(Term::fibonacci(10).compute(&JOB), Ok(as_function(10)));
    assert_eq!(
        Term::fibonacci(-10).compute::<BigUint>(&JOB),
        Err(Error::Negative)
    );
}

#[test]
fn ranges() -> Result<(), Error> {
    let terms: Vec<BigInt> = Term::fibonacci(-2).through(2, &JOB)?.collect();
    assert_eq!(terms, [-1, 1, 0, 1, 1].map(Into::into));

    let (fibonacci, n) = (Sequence::Fibonacci, 100.into());
    let heads = fibonacci.leading_digits_from(&n, 3, &JOB).take(2);
    let tails = fibonacci.trailing_digits_from(&n, 3, &JOB).take(2);
    assert_eq!(
        heads.chain(tails).collect::<Result<String, _>>()?,
        "354573075101"
    );
    assert_eq!(
        fibonacci.digit_counts_from(&n, &JOB).nth(3),
        Some(Ok(22u8.into()))
    );
    Ok(())
}

#[test]
fn verification() {
    const PRIME: u64 = binet::VERIFICATION_PRIME;
    assert_eq!(PRIME, 18_446_744_073_709_549_019);
    assert_eq!(Term::lucas(10).verify(&DecimalInt::from(123)), Ok(()));
    let wrong: Result<(), binet::Mismatch> = Term::lucas(10).verify(&binet::fibonacci(10));
    assert!(wrong.is_err());
}

#[test]
fn recurrences_of_any_order() -> Result<(), Error> {
    let perrin = Recurrence::try_new(vec![0u8, 1, 1], [3, 0, 2].map(BigInt::from))?;
    assert_eq!(perrin.order(), 3);
    assert_eq!(BigInt::from(17), perrin.term(10, &JOB)?);

    let terms: RecurrenceTerms<DecimalInt> = perrin.iter_from(-2, &JOB)?;
    assert!(terms.take(4).eq([1, -1, 3, 0].map(DecimalInt::from)));
    let residues: RecurrenceResidues = perrin.iter_modulo_from(&(-2).into(), &7u8.into(), &JOB)?;
    assert!(residues.take(4).eq([1u8, 6, 3, 0].map(BigUint::from)));

    let (coefficients, start) = (1, 2);
    assert_eq!(
        Recurrence::try_new([1], 0..2),
        Err(Error::UnequalLists {
            coefficients,
            start
        })
    );
    Ok(())
}
