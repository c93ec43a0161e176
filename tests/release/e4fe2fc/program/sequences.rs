use binet::{
    Algorithm, BigInt, BigUint, DecimalInt, Error, Job, JobError, PhiPowers, Recurrence, Sequence,
    Term, Terms,
};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const JOB: Job = Job::new().max_memory(1 << 30);

#[test]
fn short_forms() {
    const LAST: Option<u64> = binet::fibonacci_u64(93);
    assert_eq!(LAST, Some(12_200_160_415_121_876_738));
    assert_eq!(binet::lucas_u128(10), Some(123));
    assert_eq!(binet::fibonacci(10u8.into()), 55.into());
    assert_eq!(binet::lucas("-3".parse().unwrap()), (-4).into());
    assert_eq!(binet::fibonacci_pair(10), (55.into(), 34.into()));
    assert_eq!(binet::lucas_pair(10), (123.into(), 76.into()));
    assert_eq!(binet::fibonacci_mod_u64(100, 1000), Ok(75));
    assert_eq!(binet::lucas_mod_u64(1, 0), Err(Error::ZeroModulus));
    assert_eq!(binet::pisano_period(10), Ok(60));
    let as_function: fn(i64) -> BigInt = binet::fibonacci;
    assert!(binet::is_fibonacci(&as_function(300)));
    assert_eq!(binet::fibonacci_index(&as_function(30), &JOB), Ok(Some(30)));
}

#[test]
fn terms() -> Result<(), Error> {
    const TERM: Term = Term::new(Sequence::Lucas, 10).algorithm(Algorithm::Matrix);
    assert_eq!(BigInt::from(123), TERM.compute(&JOB)?);
    assert_eq!(TERM.quadratic_time(), None);
    let names = "auto square-multiply houston doubling dijkstra lucas matrix integer-pairs \
                 rounding iterate";
    for name in names.split(' ') {
        let term = Term::fibonacci(100).algorithm(name.parse().unwrap());
        let value: DecimalInt = term.compute(&JOB)?;
        assert_eq!(value.to_string(), "354224848179261915075");
    }
    assert_eq!(Algorithm::ALL[0], Default::default());
    Ok(())
}

#[test]
fn sequences() -> Result<(), Error> {
    let (fibonacci, n) = (Sequence::Fibonacci, 100.into());
    assert_eq!(fibonacci.modulo(&n, &1000u32.into(), &JOB)?, 75u8.into());
    assert_eq!(fibonacci.digit_count(&n, &JOB)?, 21u8.into());
    assert_eq!(fibonacci.leading_digits(&n, 3, &JOB)?, "354");
    assert_eq!(fibonacci.trailing_digits(&n, 3, &JOB)?, "075");
    assert_eq!((BigInt::from(55), 34.into()), fibonacci.pair(10, &JOB)?);

    let terms: Terms<BigInt> = fibonacci.iter_from(-2, &JOB)?;
    assert!(terms.take(4).eq([-1, 1, 0, 1].map(BigInt::from)));
    let mut powers = PhiPowers::starting_at(10, &JOB)?;
    assert_eq!(BigInt::from(199), powers.nth(1).unwrap().into_parts().0);
    Ok(())
}

#[test]
fn recurrences() -> Result<(), Error> {
    let pell = Recurrence::new([2, 1], [0, 1]);
    assert_eq!(BigInt::from(2378), pell.term(10, &JOB)?);
    assert_eq!(pell, Recurrence::lucas_u(2, -1));
    assert_eq!(Recurrence::lucas_v(1u8, -1i64), Sequence::Lucas.into());
    assert!(pell.peak_memory::<DecimalInt>(1_000_000, &JOB) > 100_000);

    // The arrays' length comes from the signature alone.
    let counted = Recurrence::new(std::array::from_fn(|i| 2 - i), [0u8, 1]);
    assert_eq!(counted, pell);

    let mersenne = Recurrence::new([BigInt::from(3), (-2).into()], [0u64, 1]);
    let modulo = |n: i32, m: u8| mersenne.modulo(&n.into(), &m.into(), &JOB);
    assert_eq!(modulo(10, 100), Ok(BigUint::from(23u8)));
    assert_eq!(modulo(-1, 100), Err(Error::NotInvertible));
    assert_eq!(mersenne.term::<BigInt>(-1, &JOB), Err(Error::NotAnInteger));
    let powers = Recurrence::new([2, 0], [1, 2]);
    assert_eq!(powers.term::<BigInt>(-1, &JOB), Err(Error::NotReversible));
    Ok(())
}

#[test]
fn jobs() {
    let (term, reported) = (Term::fibonacci(1_000_000), AtomicBool::new(false));
    let report = |done: f64| reported.store(done > 0.0, Relaxed);
    assert!(term.compute::<BigInt>(&JOB.on_progress(&report)).is_ok());
    assert!(reported.load(Relaxed));

    let cancelled = term.compute::<BigInt>(&JOB.cancel_when(&|| true));
    assert_eq!(cancelled, Err(JobError::Cancelled.into()));

    let tight = Job::default().max_memory(1000);
    let Err(Error::Job(JobError::TooLarge { needed, available })) = term.compute::<BigInt>(&tight)
    else {
        panic!("a million terms fit in a kilobyte");
    };
    assert_eq!(available, Some(1000));
    assert_eq!(needed, term.peak_memory::<BigInt>(&tight));
}
