//! Measures the memory that the methods allocate, and compares it with their estimates.

use binet_arith::internal::kernel;
use binet_arith::{Job, JobError, release_scratch};
use binet_constant::*;
use binet_fibonacci::{Recurrence, lucas};
use num_bigint::BigInt;
use std::num::NonZeroU64;

/// Runs `work` in a new pool of `threads` threads, which have no buffers from earlier work and
/// leave none behind.
fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let mut handles = Vec::new();
    let builder = builder.spawn_handler(|thread| {
        handles.push(std::thread::spawn(|| thread.run()));
        Ok(())
    });
    let pool = builder.build().unwrap();
    pool.broadcast(|_| ());
    let result = pool.install(work);
    drop(pool);
    handles
        .into_iter()
        .for_each(|handle| handle.join().unwrap());
    result
}

/// Computes `constant`, and returns its digits, the estimated peak memory and the measured peak,
/// both in bytes.
fn measure(constant: Constant, places: u64, job: Job, threads: usize) -> (Digits, u128, u128) {
    on_threads(threads, || {
        release_scratch();
        let digits = || constant.digits(places, Rounding::Truncate, &job).unwrap();
        let (digits, peak) = counting_allocator::peak(digits);
        let estimate = constant.peak_memory(places, &job);
        (digits, estimate, peak)
    })
}

fn estimates_are_close_upper_bounds() {
    let by = |method| Constant::default().method(method);
    let lambert = |k| Constant::lambert_series(NonZeroU64::new(k).unwrap()).method(Method::Lambert);
    let longest = [
        (by(Method::Series), 500_000),
        (by(Method::Gosper), 220_000),
        (by(Method::Lambert), 50_000),
        (Constant::new(Sum::Odd).method(Method::Lambert), 50_000),
        (lambert(1), 20_000),
        (lambert(5000), 20_000),
        (by(Method::Direct), 3000),
    ];
    // An estimate may include the shortest transform although the job is just too short to use one.
    // With these two kernels, the shortest transform is longer.
    let is_plain = ["portable", "integer"].contains(&kernel());
    let short = if is_plain { 128 << 10 } else { 64 << 10 };
    for (constant, longest) in longest {
        for places in std::iter::successors(Some(longest), |&n| (n > 0).then_some(n * 2 / 5)) {
            for threads in [1, 2, 5] {
                let (_, estimate, peak) = measure(constant, places, Job::new(), threads);
                let case = format!(
                    "{constant:?}, {places} places, {threads} threads: {peak} of {estimate}"
                );
                assert!(peak <= estimate, "{case}");
                // Short transforms are padded to powers of two, and longer ones to huge pages. With
                // many threads, the buffers that they keep vary by chance, so closeness is not
                // checked.
                let padding = if peak < 200 << 10 { short } else { 16 << 20 };
                assert!(threads > 2 || estimate <= peak * 5 / 2 + padding, "{case}");
            }
        }
    }
}

fn a_long_job_is_estimated_closely() {
    let (_, estimate, peak) = measure(Constant::default(), 6_000_000, Job::new(), 1);
    // The estimate for the portable kernel's long FFT assumes the most digits that any shorter
    // product has, so it is less close.
    let halves = if kernel() == "portable" { 4 } else { 3 };
    assert!(
        (peak..=peak * halves / 2).contains(&estimate),
        "{peak} of {estimate}"
    );
}

fn limits_are_kept() {
    for (method, places) in [
        (Method::Series, 600_000),
        (Method::Gosper, 150_000),
        (Method::Lambert, 200_000),
    ] {
        let constant = Constant::default().method(method);
        let constant = if method.is_verifiable() {
            constant.verified()
        } else {
            constant
        };
        let expected = on_threads(1, || reciprocal_fibonacci(places));
        for threads in [1, 3] {
            let peak_under =
                |job| on_threads(threads, || constant.peak_memory(places, &job) as u64);
            let [least, most] = [Job::new().max_memory(0), Job::new()].map(peak_under);
            assert!(least < most * 9 / 10);
            for limit in [least, least.midpoint(most), most - 1] {
                let (digits, estimate, peak) =
                    measure(constant, places, Job::new().max_memory(limit), threads);
                assert!(digits == expected);
                assert_eq!(estimate, limit.into());
                assert!(
                    peak <= estimate,
                    "{method}, {threads} threads: {peak} of {limit}"
                );
            }
        }
    }
}

/// Checks the `gosper` method under the smallest memory limit that it accepts. At this length, the
/// copies of a merge's operands would each be padded to huge pages.
fn a_long_gosper_job_keeps_its_least_limit() {
    let (constant, places) = (Constant::default().method(Method::Gosper), 2_000_000);
    let least = on_threads(1, || {
        constant.peak_memory(places, &Job::new().max_memory(0))
    });
    let (_, _, peak) = measure(constant, places, Job::new().max_memory(least as u64), 1);
    assert!(peak <= least, "{peak} of {least}");
}

fn the_sum_of_a_recurrence_keeps_its_estimate() {
    let (long, round) = (BigInt::from(7).pow(3000), BigInt::from(10).pow(3000));
    for (recurrence, longest) in [
        (Recurrence::new([2, 1], [1, 2]), 300_000),
        (Recurrence::new([3, -2], [1, 3]), 100_000),
        (Recurrence::new([1, 100], [1, -30]), 20_000),
        (Recurrence::new([1, 1i64 << 40], [1, -1 << 22]), 10_000),
        (
            Recurrence::new([1, 1], [lucas(-3001), lucas(-3000)]),
            30_000,
        ),
        (Recurrence::new([long.clone(), 3.into()], [1, 2]), 30_000),
        (Recurrence::new([2, 1], [long.clone(), 3.into()]), 30_000),
        (Recurrence::new([2, 1], [3.into(), long.clone()]), 30_000),
        (Recurrence::new([3, 0], [long.clone(), 7.into()]), 300_000),
        (Recurrence::try_new([3], [long.pow(30)]).unwrap(), 100_000),
        // The next two sums need a second attempt at a higher precision.
        (Recurrence::new([1, 1], [1.into(), long.pow(10)]), 10),
        (
            Recurrence::new([round.clone(), 1.into()], [1.into(), round]),
            30_000,
        ),
        (
            Recurrence::with_leading_terms([1, 1], 1..2000).unwrap(),
            100_000,
        ),
    ] {
        let sum = ReciprocalSum::new(&recurrence, 0, &Job::new()).unwrap();
        for (places, threads) in [(0, 1), (longest / 10, 1), (longest, 1), (longest, 3)] {
            for job in [Job::new(), Job::new().max_memory(0)] {
                let (estimate, peak) = on_threads(threads, || {
                    release_scratch();
                    let estimate = sum.peak_memory(places, &job);
                    let job = job.max_memory(estimate as u64);
                    let digits = || sum.digits(places, Rounding::Truncate, &job).unwrap();
                    (estimate, counting_allocator::peak(digits).1)
                });
                assert!(
                    peak <= estimate,
                    "{places} places of {recurrence:?}: {peak} of {estimate}"
                );
            }
        }
    }
}

/// Runs `work` under the memory limit that it asks for when it is refused, and checks that it then
/// succeeds within that limit.
fn keeps_what_it_asks_for<T>(work: impl Fn(&Job) -> Result<T, Error> + Sync) {
    let (needed, peak) = on_threads(1, || {
        let Err(Error::Job(JobError::TooLarge { needed, .. })) = work(&Job::new().max_memory(0))
        else {
            panic!("nothing fits no memory");
        };
        release_scratch();
        let job = Job::new().max_memory(needed as u64);
        (
            needed,
            counting_allocator::peak(|| drop(work(&job).unwrap())).1,
        )
    });
    assert!(peak <= needed, "{peak} of {needed}");
}

fn every_result_of_a_sum_keeps_its_first_figure() {
    let long = BigInt::from(7).pow(100_000);
    let ones = || std::iter::once(long.clone()).chain(vec![1.into(); 3000]);
    for (recurrence, from, terms) in [
        (Ok(Recurrence::new([2, 1], [0, 1])), 100_000, 3),
        (Recurrence::try_new([-3], [5]), 100_000, 3),
        (Recurrence::try_new([3], [long.clone()]), 0, 3),
        (Recurrence::with_leading_terms([1, 1], ones()), 1, 3),
        (Recurrence::with_leading_terms([2], ones()), 0, u64::MAX),
        (
            Recurrence::with_leading_terms([2], 1 << 30..(1 << 30) + 5000),
            0,
            u64::MAX,
        ),
    ] {
        let recurrence = recurrence.unwrap();
        keeps_what_it_asks_for(|job| ReciprocalSum::new(&recurrence, from, job));
        let sum = ReciprocalSum::new(&recurrence, from, &Job::new()).unwrap();
        let least = sum.peak_memory(10, &Job::new().max_memory(0));
        assert!(least < 8 << 20, "{least}");
        keeps_what_it_asks_for(|job| sum.digits(100_000, Rounding::Nearest, job));
        keeps_what_it_asks_for(|job| sum.continued_fraction(terms, job));
        if recurrence.coefficients().len() == 1 {
            keeps_what_it_asks_for(|job| sum.fraction(job));
        }
    }
}

fn a_thousand_places_fit_a_microcontroller() {
    let (_, estimate, _) = measure(Constant::default(), 1000, Job::new(), 1);
    assert!(estimate < 12 << 10, "{estimate}");
}

/// Runs all the checks as one test, since the allocator counts the memory of the whole process.
#[test]
fn memory() {
    a_thousand_places_fit_a_microcontroller();
    estimates_are_close_upper_bounds();
    a_long_job_is_estimated_closely();
    limits_are_kept();
    the_sum_of_a_recurrence_keeps_its_estimate();
    every_result_of_a_sum_keeps_its_first_figure();
    a_long_gosper_job_keeps_its_least_limit();
}
