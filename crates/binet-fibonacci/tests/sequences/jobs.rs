//! Tests that computations obey a `Job`: its memory limit, progress reports, cancellation and time
//! limit.

use crate::{JOB, SEQUENCES};
use binet_arith::{DecimalInt, Job, JobError};
use binet_fibonacci::*;
use binet_ring::HalfPair;
use num_bigint::{BigInt, BigUint};
use std::sync::Mutex;

fn is_too_large<T>(result: Result<T, Error>, at_least: u128) -> bool {
    matches!(result, Err(Error::Job(JobError::TooLarge { needed, .. })) if needed >= at_least)
}

#[test]
fn an_oversized_result_is_refused_with_its_size() {
    // F(2^63) takes 8·10^17 bytes.
    let size = 8 * 10u128.pow(17);
    for n in [i64::MAX, i64::MIN] {
        for sequence in SEQUENCES {
            for &algorithm in Algorithm::ALL {
                let term = Term::new(sequence, n).algorithm(algorithm);
                assert!(is_too_large(term.compute::<BigInt>(&JOB), size), "{term:?}");
                assert!(
                    is_too_large(term.compute::<DecimalInt>(&JOB), size),
                    "{term:?}"
                );
            }
            assert!(is_too_large(sequence.pair::<BigInt>(n, &JOB), size));
            assert!(is_too_large(
                Recurrence::from(sequence).term::<BigInt>(n, &JOB),
                size
            ));
        }
    }
    let two: HalfPair<BigInt> = "2".parse().unwrap();
    assert!(is_too_large(ring_power(&two, i64::MAX, &JOB), size));
    let steep = Recurrence::new([BigInt::from(2).pow(100_000), 1.into()], [0, 1]);
    assert!(is_too_large(steep.term::<DecimalInt>(i64::MAX, &JOB), size));
    for n in [
        BigInt::from(i64::MAX),
        BigInt::from(10).pow(30),
        BigInt::from(10).pow(1000),
    ] {
        assert!(is_too_large(
            Sequence::Lucas.leading_digits(&n, u64::MAX, &JOB),
            size
        ));
        assert!(is_too_large(
            Sequence::Lucas.trailing_digits(&n, u64::MAX, &JOB),
            size
        ));
    }
}

#[test]
#[should_panic(expected = "of memory")]
fn with_no_job_an_oversized_result_panics_with_its_size() {
    let _ = fibonacci(i64::MIN);
}

/// The lengths here are a little over 2^32 bytes and 2^32 limbs. A cast to a 32-bit `usize` would
/// wrongly make them very small.
#[test]
#[cfg(target_pointer_width = "32")]
fn a_size_beyond_the_address_space_is_an_error() {
    for n in [46_400_000_000, 371_193_500_000] {
        assert!(is_too_large(
            Term::fibonacci(n).compute::<BigInt>(&JOB),
            1 << 32
        ));
    }
    let (n, count) = (BigInt::from(10).pow(30), (18 << 32) + 5);
    assert!(is_too_large(
        Sequence::Lucas.leading_digits(&n, count, &JOB),
        1 << 32
    ));
    assert!(is_too_large(
        Sequence::Lucas.trailing_digits(&n, count, &JOB),
        1 << 32
    ));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn the_record_sizes_have_plans_that_fit() {
    let peak = |n, job: Job| Term::fibonacci(n).peak_memory::<DecimalInt>(&job);
    assert!(peak(10_000_000_000, JOB) < 5_000_000_000);
    assert!(peak(70_000_000_000, JOB.max_memory(17_000_000_000)) <= 17_000_000_000);
}

#[test]
fn only_a_quadratic_algorithm_has_a_time_to_warn_of() {
    for &algorithm in Algorithm::ALL {
        let seconds = |n| {
            Term::lucas(n)
                .algorithm(algorithm)
                .quadratic_time()
                .map(|t| t.as_secs())
        };
        if algorithm == Algorithm::Iterate {
            assert!(seconds(100_000) < Some(1) && seconds(-100_000_000) > Some(3600));
            assert_eq!(seconds(i64::MIN), Some(u64::MAX));
        } else {
            assert_eq!(seconds(i64::MAX), None);
        }
    }
}

/// Asserts that the progress that `work` reports rises to 1, and that `work` stops when it is
/// cancelled part of the way through.
fn assert_reports_and_cancels<T>(name: &str, work: impl Fn(&Job) -> Result<T, Error>) {
    let reports = Mutex::new(Vec::new());
    let record = |done| reports.lock().unwrap().push(done);
    assert!(work(&JOB.on_progress(&record)).is_ok(), "{name}");
    let seen = std::mem::take(&mut *reports.lock().unwrap());
    let rises = seen.is_sorted_by(|earlier, later| *earlier <= later + 1e-9);
    assert!(
        seen.len() > 4 && rises && seen.last() == Some(&1.0),
        "{name}: {seen:?}"
    );

    let enough = || reports.lock().unwrap().len() >= 2;
    let outcome = work(&JOB.on_progress(&record).cancel_when(&enough));
    assert_eq!(
        outcome.err(),
        Some(Error::Job(JobError::Cancelled)),
        "{name}"
    );
    assert_eq!(reports.lock().unwrap().len(), 2, "{name}");
}

#[test]
fn long_work_reports_progress_and_can_be_cancelled() {
    // This term is so long that its last product reports progress while it runs.
    assert_reports_and_cancels("long", |job| {
        Term::fibonacci(2_000_001).compute::<BigInt>(job)
    });
    for &algorithm in Algorithm::ALL {
        for term in [Term::fibonacci(40_001), Term::lucas(65_536)] {
            assert_reports_and_cancels(algorithm.name(), |job| {
                term.algorithm(algorithm).compute::<BigInt>(job)
            });
        }
    }
    let (lucas, modulus) = (Sequence::Lucas, BigUint::from(3u8).pow(99));
    let [far, farther] = [40, 700].map(|digits| BigInt::from(10).pow(digits));
    assert_reports_and_cancels("pair", |job| lucas.pair::<BigInt>(40_000, job));
    assert_reports_and_cancels("modulo", |job| lucas.modulo(&far, &modulus, job));
    assert_reports_and_cancels("Lucas residues", |job| {
        lucas_sequence_mod(3, 5, far.magnitude(), &modulus, job)
    });
    assert_reports_and_cancels("head", |job| lucas.leading_digits(&far, 50, job));
    assert_reports_and_cancels("logarithm", |job| lucas.leading_digits(&farther, 50, job));
    assert_reports_and_cancels("tail", |job| lucas.trailing_digits(&far, 50, job));
    assert_reports_and_cancels("power", |job| {
        ring_power(&HalfPair::<BigInt>::phi(), 9999, job)
    });
    let third = Recurrence::try_new([1, 2, 3], [0, 0, 1]).unwrap();
    assert_reports_and_cancels("order 3", |job| third.term::<BigInt>(9999, job));
    assert_reports_and_cancels("its terms", |job| third.iter_from::<BigInt>(9999, job));
    assert_reports_and_cancels("its residue", |job| third.modulo(&far, &modulus, job));
    assert_reports_and_cancels("its residues", |job| {
        third.iter_modulo_from(&far, &modulus, job)
    });
    assert_reports_and_cancels("recurrence", |job| {
        Recurrence::lucas_v(3, 5).term::<BigInt>(9999, job)
    });
}

#[test]
#[cfg(feature = "std")]
fn a_job_stops_at_its_time_limit() {
    use std::time::Duration;
    let (timed_out, pell) = (
        Some(Error::Job(JobError::TimedOut)),
        Recurrence::lucas_u(2, -1),
    );
    let (expired, huge) = (
        JOB.time_limit(Duration::ZERO),
        BigUint::from(1u8) << 40_000_000u32,
    );
    assert_eq!(
        Term::fibonacci(10).compute::<BigInt>(&expired).err(),
        timed_out
    );
    assert_eq!(pell.term::<BigInt>(10, &expired).err(), timed_out);
    assert_eq!(pell.modulo(&9999.into(), &huge, &expired).err(), timed_out);

    // The limit passes during the work, in the first report of progress.
    let limit = Duration::from_millis(20);
    let wait = |_| std::thread::sleep(limit);
    let job = JOB.on_progress(&wait).time_limit(limit);
    assert_eq!(
        Term::fibonacci(1_000_000).compute::<BigInt>(&job).err(),
        timed_out
    );

    let tribonacci = Recurrence::try_new([1, 1, 1], [0, 0, 1]).unwrap();
    let peak = |job| tribonacci.peak_memory::<BigInt>(1 << 30, job);
    assert_eq!(peak(&expired), peak(&JOB));
    for limit in [Duration::from_secs(86_400), Duration::MAX] {
        assert_eq!(
            pell.term(10, &JOB.time_limit(limit)),
            Ok(BigInt::from(2378))
        );
    }
}
