//! Tests how the constants obey a `Job`: its memory limit, progress reports and cancellation. Also
//! tests that the number of threads does not change the digits.

use binet_arith::{Job, JobError};
use binet_constant::*;
use std::num::NonZeroU64;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Returns the default constant by each method, with a number of places at which the method takes
/// several steps, and uses threads if it ever does.
fn jobs() -> impl Iterator<Item = (Constant, u64)> {
    let places = |method| {
        if method == Method::Direct {
            500
        } else {
            60_000
        }
    };
    Method::ALL
        .iter()
        .map(move |&method| (Constant::default().method(method), places(method)))
}

#[test]
fn a_huge_job_is_refused_with_its_size() {
    let lambert =
        [1, 1 << 40, u64::MAX].map(|k| Constant::lambert_series(NonZeroU64::new(k).unwrap()));
    let lambert = lambert
        .into_iter()
        .flat_map(|series| [series, series.method(Method::Lambert)]);
    for constant in jobs().map(|(constant, _)| constant).chain(lambert) {
        for size in [10u64.pow(15), u64::MAX] {
            let job = Job::new().max_memory(1 << 30);
            let needed = constant.peak_memory(size, &job);
            assert!(needed > u128::from(size / 2));
            let expected = JobError::TooLarge {
                needed,
                available: Some(1 << 30),
            };
            assert_eq!(
                constant.digits(size, Rounding::Nearest, &job),
                Err(expected.into())
            );
            let unlimited = constant.enclosure(size, &Job::new());
            assert!(matches!(
                unlimited,
                Err(Error::Job(JobError::TooLarge { .. }))
            ));
        }
    }
}

#[test]
fn only_the_direct_sum_warns_of_its_time() {
    for &method in Method::ALL {
        let time = Constant::default().method(method).quadratic_time(u64::MAX);
        assert_eq!(time.is_some(), method == Method::Direct);
    }
    let direct = Constant::default().method(Method::Direct);
    assert!(direct.quadratic_time(10_000).unwrap().as_secs() < 60);
}

#[test]
fn progress_rises_to_one_in_small_steps() {
    for (constant, places) in jobs() {
        let reports = Mutex::new(vec![0.0]);
        let record = |done| reports.lock().unwrap().push(done);
        constant
            .digits(places, Rounding::Truncate, &Job::new().on_progress(&record))
            .unwrap();
        let reports = reports.into_inner().unwrap();
        for (before, after) in reports.iter().zip(&reports[1..]) {
            assert!(
                (0.0..0.4).contains(&(after - before)),
                "{constant:?}: {before}, {after}"
            );
        }
        assert_eq!(reports.last(), Some(&1.0));
    }
}

#[test]
fn a_job_stops_soon_whenever_it_is_cancelled() {
    for (constant, places) in jobs() {
        let run = |patience: usize| {
            let asked = AtomicUsize::new(0);
            let cancelled = || asked.fetch_add(1, Relaxed) >= patience;
            let result = constant.digits(
                places,
                Rounding::Truncate,
                &Job::new().cancel_when(&cancelled),
            );
            (result.err(), asked.into_inner())
        };
        let (_, questions) = run(usize::MAX);
        assert!(questions > 30);
        for patience in [0, 1, questions / 3, questions * 2 / 3, questions - 1] {
            let (error, asked) = run(patience);
            assert_eq!(error, Some(JobError::Cancelled.into()));
            assert!(
                asked <= patience + questions / 4,
                "{constant:?}: {asked} after {patience}"
            );
        }
    }
}

#[cfg(feature = "threads")]
#[test]
fn the_digits_do_not_depend_on_the_threads() {
    for (constant, places) in jobs() {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| {
                constant
                    .digits(places, Rounding::Truncate, &Job::new())
                    .unwrap()
            })
        });
        assert!(one == three, "{constant:?}");
    }
}
