use binet::constant::{Constant, Error, Method, Rounding, Sum, reciprocal_fibonacci};
use binet::{Job, JobError};

#[test]
fn digits() -> Result<(), Error> {
    let digits = reciprocal_fibonacci(5);
    assert_eq!(digits.to_string(), "3.35988");
    assert_eq!((digits.places(), digits.scaled()), (5, &335_988.into()));
    for name in ["series", "gosper", "lambert", "direct"] {
        let constant = Constant::default().method(name.parse().unwrap());
        assert_eq!(constant.digits(5, Default::default(), &Job::new())?, digits);
    }

    let sums = [
        ("fibonacci", "3.35989"),
        ("lucas", "1.96286"),
        ("even", "1.53537"),
        ("odd", "1.82452"),
        ("alternating", "0.28914"),
    ];
    for (name, text) in sums {
        let constant = Constant::new(name.parse().unwrap());
        let digits = constant.digits(5, Rounding::Nearest, &Job::new())?;
        assert_eq!(format!("{digits}"), text);
    }
    Ok(())
}

#[test]
fn enclosures() -> Result<(), Error> {
    const CONSTANT: Constant = Constant::new(Sum::Fibonacci).method(Method::Gosper);
    let enclosure = CONSTANT.enclosure(10, &Job::new())?;
    assert_eq!(enclosure.lower(), &3440.into());
    assert_eq!((enclosure.upper(), enclosure.bits()), (3441.into(), 10));
    let lambert = Constant::lambert_series(2.try_into().unwrap());
    assert_eq!(lambert.enclosure(0, &Job::new())?.bits(), 0);
    Ok(())
}

#[test]
fn errors_keep_their_variants() {
    let digits = |constant: Constant, job| constant.digits(100_000, Rounding::Truncate, &job);
    let (method, sum) = (Method::Gosper, Sum::Lucas);
    assert!(!method.applies_to(sum));
    assert_eq!(
        digits(Constant::new(sum).method(method), Job::new()),
        Err(Error::WrongMethod { method, sum })
    );
    assert_eq!(
        digits(Constant::new(sum), Job::new().cancel_when(&|| true)),
        Err(JobError::Cancelled.into())
    );
    assert!(Constant::default().peak_memory(100_000, &Job::new()) > 40_000);
    assert!(Constant::default().quadratic_time(100_000).is_none());
}
