use super::JOB;
use binet::{BigInt, DecimalInt, Error, Expression, JobError, ring::Surd};

#[test]
fn exact_values() -> Result<(), Error> {
    let x: Expression = "phi^10".parse()?;
    assert_eq!(Surd::<BigInt>::phi().pow(10), x.value(&JOB)?);
    let difference = Expression::parse_integer("(phi^10 - conj(phi)^10)/sqrt(5)")?;
    assert_eq!(DecimalInt::from(55), difference.integer(&JOB)?);
    assert!(Expression::parse_integer("9^9^9")?.least_bits() > 1_000_000_000);
    Ok(())
}

#[test]
fn inputs() -> Result<(), Box<dyn std::error::Error>> {
    let x = Expression::parse_integer("F(@n) + 1")?;
    let parsed = x.clone().bind(|_| "10".parse())?;
    let given = x.bind(|name| Ok::<_, Error>(DecimalInt::from(name.len()).into()))?;
    assert_eq!(parsed.integer(&JOB), Ok(BigInt::from(56)));
    assert_eq!(given.integer(&JOB), Ok(BigInt::from(2)));
    Ok(())
}

#[test]
fn places_ignore_a_format() -> Result<(), Error> {
    let x: Expression = "-1/80".parse()?;
    let (truncated, rounded) = (x.truncated(3, &JOB)?, x.rounded(3, &JOB)?);
    assert_eq!(format!("{truncated:9.1} {rounded}"), "-0.012 -0.013");
    assert_eq!((truncated.scaled(), truncated.places()), (&(-12).into(), 3));
    assert_eq!(x.truncated(1, &JOB)?.to_string(), "0.0");
    Ok(())
}

#[test]
fn errors() {
    let stray = "φ + ?".parse::<Expression>().unwrap_err();
    assert_eq!(stray.column(), Some(5));
    assert_eq!(Error::Expression(stray), stray.into());
    assert!(Expression::parse_integer("1.000").is_err());

    let integer = |text: &str| text.parse::<Expression>()?.integer::<BigInt>(&JOB);
    assert!(matches!(integer("1/0"), Err(Error::Expression(e)) if e.column() == Some(2)));
    assert!(matches!(integer("1/2"), Err(Error::Expression(e)) if e.column().is_none()));
    assert!(matches!(
        integer("9^9^9^9"),
        Err(Error::Job(JobError::TooLarge { .. }))
    ));
}
