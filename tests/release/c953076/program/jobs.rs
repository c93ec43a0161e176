use super::JOB;
use binet::{ByteCount, DecimalInt, Expression, Job, JobError};

#[cfg(feature = "std")]
#[test]
fn time_limits() {
    use binet::{BigInt, Error, Term};
    use std::time::Duration;

    let term = |job: Job| Term::fibonacci(100_000).compute::<BigInt>(&job);
    assert_eq!(
        term(JOB.time_limit(Duration::ZERO)),
        Err(Error::Job(JobError::TimedOut))
    );
    assert_eq!(
        term(JOB.time_limit(Duration::MAX)),
        Ok(binet::fibonacci(100_000))
    );
}

#[test]
fn memory_is_checked_in_advance() {
    let job = Job::new().max_memory(1000);
    assert_eq!(job.check_memory(1000), Ok(()));
    let (needed, available) = (1001, Some(1000));
    assert_eq!(
        job.check_memory(needed),
        Err(JobError::TooLarge { needed, available })
    );
    assert_eq!(ByteCount(12_345_678).to_string(), "12.3 MB");
    assert!(DecimalInt::conversion_memory(8_000_000) > 2_000_000);
    assert!(Expression::parsing_memory(&"1+".repeat(1000)) > 2000);
}

#[test]
fn a_sufficient_limit_suffices() -> Result<(), Box<dyn std::error::Error>> {
    let expression: Expression = "phi^1000 - phi^1000 + 1/8".parse()?;
    let limit = expression.sufficient_memory(Some(2)).unwrap().try_into()?;
    let rounded = expression.rounded(2, &Job::new().max_memory(limit))?;
    assert_eq!(rounded.to_string(), "0.13");
    let decimal = Expression::decimal(125.into(), 3);
    assert_eq!(decimal.rounded(2, &JOB)?, rounded);

    let error = "1 + ?".parse::<Expression>().unwrap_err();
    assert_eq!(error.offset_by(10).column(), Some(15));
    Ok(())
}
