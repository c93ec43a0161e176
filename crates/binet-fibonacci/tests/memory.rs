//! Measures the memory that the public functions allocate, and compares it with their memory
//! estimates and with the limits that they are given.

use binet_arith::{DecimalInt, Job, JobError, Number};
use binet_fibonacci::*;
use counting_allocator::allocations;
use num_bigint::{BigInt, BigUint};
use std::hint::black_box;
use std::sync::{Mutex, PoisonError};

/// Returns the extra bytes by which `estimate` may exceed the measured peak. Short products need no
/// transform, but their estimates allow for one. From a megabyte on, an estimate may also allow for
/// two buffers padded to huge pages.
fn slack(estimate: u128) -> u128 {
    if estimate < 1 << 20 { 1 << 16 } else { 6 << 20 }
}

/// Returns the peak bytes that `work` allocates under `job`. It runs on a new thread, so that no
/// buffers are left from earlier work.
fn peak<T>(job: Job, work: &(impl Fn(&Job) -> Result<T, Error> + Sync)) -> u128 {
    let measure = || {
        binet_arith::release_scratch();
        counting_allocator::peak(|| assert_eq!(work(&job).err(), None)).1
    };
    std::thread::scope(|scope| scope.spawn(measure).join().unwrap())
}

fn assert_close(name: &str, estimate: u128, peak: u128) {
    assert!(
        peak <= estimate,
        "{name} took {peak} bytes, over its estimate of {estimate}"
    );
    assert!(
        estimate <= peak * 7 / 4 + slack(estimate),
        "{name} took {peak} bytes, far below {estimate}"
    );
}

/// Asserts that `work` succeeds and stays within the least memory that it asks for, which is the
/// figure in its refusal under a limit of 0. Returns that figure and the measured peak, in bytes.
fn assert_least_is_enough<T>(
    name: &str,
    work: impl Fn(&Job) -> Result<T, Error> + Sync,
) -> [u128; 2] {
    let Err(Error::Job(JobError::TooLarge { needed, .. })) = work(&Job::new().max_memory(0)) else {
        panic!("{name} ran in no memory");
    };
    let peak = peak(Job::new().max_memory(needed as u64), &work);
    assert!(peak <= needed, "{name} took {peak} bytes of {needed}");
    [needed, peak]
}

/// Like [`assert_least_is_enough`], and also asserts that the memory that `work` asks for is not
/// far above its measured peak. Returns the bytes that it asks for.
fn assert_least_is_close<T>(name: &str, work: impl Fn(&Job) -> Result<T, Error> + Sync) -> u64 {
    let [needed, peak] = assert_least_is_enough(name, work);
    assert_close(name, needed, peak);
    needed as u64
}

/// Like [`assert_least_is_close`], and also asserts that `work` stays within several higher limits,
/// under which it may choose faster methods.
fn assert_within_limits<T>(name: &str, work: impl Fn(&Job) -> Result<T, Error> + Sync) {
    let least = assert_least_is_close(name, &work);
    for limit in [5, 6, 8, 10].map(|quarters| least * quarters / 4) {
        let peak = peak(Job::new().max_memory(limit), &work);
        assert!(
            peak <= limit.into(),
            "{name} took {peak} bytes under a limit of {limit}"
        );
    }
}

fn assert_term<T: Number>(term: Term) {
    let (job, name) = (Job::new(), format!("{term:?}"));
    assert_close(
        &name,
        term.peak_memory::<T>(&job),
        peak(job, &|job| term.compute::<T>(job)),
    );
}

/// Runs `test` while holding a lock, so that tests that measure memory do not run at the same time.
fn alone(test: impl FnOnce()) {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _alone = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    // Estimates include memory for every thread, so the number of threads is fixed. Only the first
    // test succeeds in setting it. The long term starts the threads, whose own memory is not part
    // of any job.
    let _ = rayon::ThreadPoolBuilder::new()
        .num_threads(2)
        .build_global();
    black_box(fibonacci(3_000_000));
    test();
}

#[test]
fn words_allocate_nothing() {
    let (n, modulus) = black_box((90, 4_294_967_279 * 4_294_967_291));
    let on_words = || {
        black_box((
            fibonacci_u64(n),
            fibonacci_u128(n),
            lucas_u64(n),
            lucas_u128(n),
        ));
        black_box([fibonacci_mod_u64, lucas_mod_u64].map(|f| f(i128::MIN, modulus).unwrap()));
        black_box(pisano_period(modulus).unwrap());
    };
    assert_eq!(allocations(on_words), 0);
    assert!(allocations(|| drop(black_box(fibonacci(1000)))) > 0);
}

/// If each doubling step allocated new scratch memory, a term would allocate over twice its peak in
/// total.
#[cfg(feature = "std")]
#[test]
fn a_long_term_allocates_its_scratch_once() {
    // The portable kernel computes this term by the FFT, which keeps no `Workspace`.
    if binet_arith::internal::kernel() == "portable" {
        return;
    }
    alone(|| {
        let work = |job: &Job| Term::fibonacci(60_000_000).compute::<DecimalInt>(job);
        let mut most = 0;
        let total = counting_allocator::total_in_large_blocks(|| most = peak(Job::new(), &work));
        assert!(2 * total < 3 * most, "{total} bytes for a peak of {most}");
    });
}

/// A longer index must not cause more allocations. The residues reach their full length early in
/// the loop, even for the shorter index.
#[test]
fn the_loop_over_an_index_allocates_nothing() {
    let (job, third) = (
        Job::new(),
        Recurrence::try_new([1, -2, 3], [0, 0, 1]).unwrap(),
    );
    type Work<'a> = &'a dyn Fn(&BigInt, &BigUint) -> bool;
    let works: [Work; 3] = [
        &|n, modulus| Sequence::Lucas.modulo(n, modulus, &job).is_ok(),
        &|n, modulus| lucas_sequence_mod(5, -3, n.magnitude(), modulus, &job).is_ok(),
        &|n, modulus| third.modulo(n, modulus, &job).is_ok(),
    ];
    let [short, long] = [60, 260].map(|digits| BigInt::from(7).pow(digits));
    alone(|| {
        for bits in [30, 200, 1000, 3000] {
            let modulus = (BigUint::from(1u8) << bits) - 6u8;
            for work in works {
                let [few, many] =
                    [&short, &long].map(|n| allocations(|| assert!(work(n, &modulus))));
                assert!(many <= few + 8, "{few} and {many} at {bits} bits");
            }
        }
    });
}

#[test]
fn short_jobs_keep_within_what_they_ask_for() {
    alone(|| {
        let far = BigInt::from(10).pow(18);
        for order in [1, 2, 4, 16, 64] {
            let recurrence = Recurrence::try_new((0..order).map(|i| 1 + i % 2), 1..=order).unwrap();
            for n in [0, 50, 100, 300, 700, 2000] {
                let work = |job: &Job| recurrence.term::<BigInt>(n, job);
                let estimate = recurrence.peak_memory::<BigInt>(n, &Job::new());
                assert!(peak(Job::new(), &work) <= estimate, "order {order} at {n}");
            }
            for bits in [30, 64, 65, 200, 1500] {
                let (name, modulus) = (
                    format!("order {order}, {bits} bits"),
                    (BigUint::from(1u8) << bits) - 1u8,
                );
                let work = |job: &Job| recurrence.modulo(&far, &modulus, job);
                assert_least_is_enough(&name, work);
                assert_least_is_enough(&name, |job| {
                    Ok(recurrence.iter_modulo_from(&far, &modulus, job)?.nth(200))
                });
            }
        }
        for bits in [65, 3000, 15_000] {
            let modulus = (BigUint::from(1u8) << bits) - 1u8;
            assert_least_is_enough("Lucas", |job| {
                lucas_sequence_mod(5, 7, far.magnitude(), &modulus, job)
            });
            assert_least_is_enough("Fibonacci", |job| {
                Sequence::Fibonacci.modulo(&far, &modulus, job)
            });
        }
        for n in [8009, 16_019, 16_021, 24_027] {
            assert_term::<BigInt>(Term::fibonacci(n));
        }
    });
}

#[test]
fn each_algorithm_knows_its_peak() {
    alone(|| {
        let indices = std::iter::successors(Some(100), |n| Some(n * 3 / 2));
        for &algorithm in Algorithm::ALL {
            let end = match algorithm {
                Algorithm::Auto => 30_000_000,
                Algorithm::Iterate => 30_000,
                _ => 2_000_000,
            };
            for n in indices.clone().take_while(|&n| n < end) {
                assert_term::<BigInt>(Term::fibonacci(n).algorithm(algorithm));
                assert_term::<DecimalInt>(Term::lucas(n + 1).algorithm(algorithm));
            }
        }
    });
}

#[test]
fn terms_keep_within_a_limit() {
    alone(|| {
        let n = 10_000_000;
        assert_within_limits("auto", |job| Term::fibonacci(n + 1).compute::<BigInt>(job));
        assert_within_limits("square", |job| Term::lucas(n).compute::<DecimalInt>(job));
        assert_within_limits("pair", |job| Sequence::Lucas.pair::<BigInt>(n + 1, job));
        let rounding = Term::fibonacci(n / 5).algorithm(Algorithm::Rounding);
        assert_within_limits("rounding", |job| rounding.compute::<DecimalInt>(job));
    });
}

#[test]
fn recurrences_know_their_peak() {
    alone(|| {
        let (job, pell) = (Job::new(), Recurrence::lucas_v(2, -1));
        for n in [1_000_001, -4_000_000] {
            let work = |job: &Job| pell.term::<DecimalInt>(n, job);
            assert_close(
                "Pell",
                pell.peak_memory::<DecimalInt>(n, &job),
                peak(job, &work),
            );
            assert_within_limits("Pell", work);
        }
        let base: binet_ring::HalfPair<BigInt> = "3 + sqrt5".parse().unwrap();
        assert_within_limits("power", |job| ring_power(&base, 2_000_001, job));
        let (coefficients, n) = ([5, 7], 300_000);
        let end = [n, n + 1].map(|n| Recurrence::new(coefficients, [1, 2]).term::<BigInt>(n, &job));
        let shifted = Recurrence::new(coefficients, end.map(Result::unwrap));
        assert_least_is_close("backwards", |job| shifted.term::<BigInt>(-n, job));
    });
}

#[test]
fn higher_orders_know_their_peak() {
    alone(|| {
        let of_order = |k| {
            let coefficients = (1..=k).map(|i| if i % 5 == 4 { -1 } else { 1 });
            Recurrence::try_new(coefficients, 0..k).unwrap()
        };
        for (order, n) in [(3, 4_000_001), (7, -1_000_000), (70, 50_000), (400, 700)] {
            let (job, name) = (Job::new(), format!("order {order}"));
            let recurrence = of_order(order);
            let work = |job: &Job| recurrence.term::<DecimalInt>(n, job);
            let (estimate, peak) = (
                recurrence.peak_memory::<DecimalInt>(n, &job),
                peak(job, &work),
            );
            // The estimate is loose, because it assumes that every coefficient is as long as the
            // longest.
            assert!(
                (peak..3 * peak + slack(estimate)).contains(&estimate),
                "{name} took {peak} of {estimate} bytes"
            );
            assert_least_is_close(&name, work);
            assert_least_is_close(&name, |job| recurrence.iter_from::<BigInt>(n / 2, job));
        }
        for (order, bits) in [(20_000, 64), (2000, 200), (3, 200_000)] {
            let name = format!("order {order}, {bits} bits");
            let (n, modulus) = (
                BigInt::from(8 * order + 1),
                (BigUint::from(1u8) << bits) - 3u8,
            );
            let full = |x: i32| BigInt::from(&modulus / 7u8 * x.unsigned_abs());
            let dense = Recurrence::try_new((1..=order).map(full), (1..=order).map(full)).unwrap();
            assert_within_limits(&name, |job| dense.modulo(&n, &modulus, job));
            assert_least_is_close(&name, |job| {
                Ok(dense
                    .iter_modulo_from(&n, &modulus, job)?
                    .nth(order as usize))
            });
        }
    });
}

#[test]
fn digits_and_residues_keep_within_a_limit() {
    alone(|| {
        let (lucas, n) = (Sequence::Lucas, BigInt::from(100_000_001));
        let modulus = BigUint::from(3u8).pow(400_000);
        assert_within_limits("modulo", |job| lucas.modulo(&n, &modulus, job));
        assert_within_limits("head", |job| lucas.leading_digits(&n, 200_000, job));
        assert_within_limits("tail", |job| lucas.trailing_digits(&n, 200_000, job));
        // At these indices the whole term is computed, and the text is as long as the term.
        for (n, count) in [(5000, 2000), (1_000_000, 200_000), (1_000_000, 1 << 40)] {
            assert_least_is_enough("whole head", |job| {
                lucas.leading_digits(&n.into(), count, job)
            });
            assert_least_is_enough("whole tail", |job| {
                lucas.trailing_digits(&n.into(), count, job)
            });
        }
        for count in [1, 100, 3000, 30_000] {
            assert_least_is_enough("short head", |job| lucas.leading_digits(&n, count, job));
            assert_least_is_enough("short tail", |job| lucas.trailing_digits(&n, count, job));
        }
        let far = BigInt::from(10).pow(19_000);
        assert_within_limits("count", |job| lucas.digit_count(&far, job));
        assert_within_limits("far head", |job| {
            lucas.leading_digits(&(&far >> 60_000), 10_000, job)
        });
    });
}

/// If long numbers may cancel, the memory of the next step is estimated only after they have been
/// computed. So a job may be refused again under the limit that its first refusal asked for.
#[test]
fn expressions_keep_within_the_limit_that_they_ask_for() {
    fn assert_enough<T>(text: &str, work: impl Fn(&Expression, &Job) -> Result<T, Error> + Sync) {
        let (expression, mut limit) = (text.parse().unwrap(), 0);
        let work = |job: &Job| work(&expression, job);
        while let Err(Error::Job(JobError::TooLarge { needed, .. })) =
            work(&Job::new().max_memory(limit))
        {
            limit = needed as u64;
        }
        let peak = peak(Job::new().max_memory(limit), &work);
        let is_close = peak <= limit.into() && u128::from(limit) <= 5 * peak;
        assert!(is_close, "{text} took {peak} bytes of {limit}");
    }
    alone(|| {
        let texts = [
            "3^5e6 + 1",
            "F(8e6) * L(3e6)",
            "norm(phi^5e6)",
            "floor(phi^3e6)",
            "F(6e5) / 7^2e5",
            "1/phi^2e6",
            "sqrt(phi^2e6)",
        ];
        for text in texts {
            assert_enough(text, |x, job| x.value::<BigInt>(job));
        }
        for text in ["phi", "-1/7", "3^1e6*phi", "phi/3^999", "phi^5e6"] {
            assert_enough(text, |x, job| x.rounded(2_000_000, job));
        }
    });
}

#[test]
fn stepping_memory_covers_the_terms_of_an_iterator() {
    let list = [&[2][..], &[0; 3998], &[1]].concat();
    let recurrence = Recurrence::try_new(list.clone(), list).unwrap();
    alone(|| {
        let estimate = recurrence.stepping_memory::<DecimalInt>(60_000, &Job::new());
        let peak = peak(Job::new(), &|job| {
            Ok(recurrence.iter_from::<DecimalInt>(0, job)?.nth(60_000))
        });
        assert!((peak..3 * peak).contains(&estimate), "{peak} of {estimate}");
    });
}

#[test]
fn stepping_memory_covers_every_start_value_and_coefficient() {
    alone(|| {
        let long = || BigInt::from(3).pow(300_000);
        let recurrences = [
            Recurrence::new([1, 1], [1.into(), long()]),
            Recurrence::new([1, -1], [long(), long()]),
            Recurrence::new([long(), 1.into()], [0, 1]),
            Recurrence::with_leading_terms([1], [1.into(), long(), 1.into()]).unwrap(),
        ];
        for (recurrence, n) in recurrences.iter().flat_map(|u| [0, 2, 5].map(|n| (u, n))) {
            let estimate = recurrence.stepping_memory::<DecimalInt>(n, &Job::new());
            let peak = peak(Job::new(), &|job| {
                Ok(recurrence.iter_from::<DecimalInt>(0, job)?.nth(n as usize))
            });
            assert!(peak <= estimate, "{peak} of {estimate} at {n}");
        }
    });
}

#[test]
fn zeckendorfs_form_keeps_its_limits() {
    alone(|| {
        for exponent in [0, 40, 3000, 100_000] {
            let number = DecimalInt::from(7).pow(exponent);
            let form = Zeckendorf::of(&number, &Job::new()).unwrap();
            assert_least_is_enough("to the form", |job| Zeckendorf::of(&number, job));
            assert_least_is_enough("from the form", |job| form.value::<BigInt>(job));
        }
    });
}

#[test]
fn a_period_and_a_guess_keep_their_limits() {
    let list = [&[2][..], &[0; 98], &[1]].concat();
    let recurrence = Recurrence::try_new(list.clone(), list).unwrap();
    alone(|| {
        assert_least_is_enough("a period", |job| recurrence.period(1 << 10, job));
        let terms: Vec<BigInt> = recurrence
            .iter_from(900, &Job::new())
            .unwrap()
            .take(300)
            .collect();
        let modular =
            |job: &Job| Recurrence::guess_modulo(terms.iter().cloned(), 1_000_000_007, job);
        assert_least_is_enough("a guess modulo a prime", modular);
        let exact = |job: &Job| Recurrence::guess(terms.iter().cloned(), job);
        assert_least_is_enough("a guess", exact);
        let ratio = BigInt::from(10).pow(10_000);
        let powers = [0, 1, 2, 3].map(|n| ratio.pow(n));
        assert_least_is_enough("a long ratio", |job| Recurrence::guess(powers.clone(), job));
    });
}

#[test]
fn the_allocator_counts_strings_but_no_trial_allocation() {
    alone(|| {
        assert!(peak(Job::new(), &|_| Ok(black_box("7".repeat(100_000)))) >= 100_000);
        for bytes in [1 << 20, 1 << 24, 1 << 25] {
            assert!(peak(Job::new(), &|job| Ok(job.check_memory(bytes)?)) < 1000);
        }
    });
}

#[test]
fn long_inputs_are_not_multiplied_before_the_limit_is_checked() {
    alone(|| {
        let long = || BigInt::from(1) << 8_000_000u32;
        let recurrences = [
            Recurrence::new([1, 1], [1.into(), long()]),
            Recurrence::new([1.into(), long()], [1.into(), long()]),
            Recurrence::new([long(), 1.into()], [0, 1]),
            Recurrence::new([1, 1], [long(), long() + 1]),
        ];
        let base =
            binet_ring::HalfPair::<binet_arith::BinaryInt>::new(long().into(), long().into());
        let base = base.unwrap();
        let assert_refused_within = |limit: u64, work: &(dyn Fn(&Job) -> Option<Error> + Sync)| {
            let peak = peak(Job::new().max_memory(limit), &|job| {
                assert!(matches!(
                    work(job),
                    Some(Error::Job(JobError::TooLarge { .. }))
                ));
                Ok(())
            });
            assert!(peak <= limit.into(), "{peak} bytes of {limit}");
        };
        for limit in [5 << 20, 10 << 20, 30 << 20] {
            for recurrence in &recurrences[usize::from(limit > 10 << 20)..][..2] {
                assert_refused_within(limit, &|job| recurrence.term::<BigInt>(99, job).err());
            }
            assert_refused_within(limit, &|job| ring_power(&base, 99, job).err());
        }
        assert_refused_within(5 << 20, &|job| recurrences[3].term::<BigInt>(99, job).err());
    });
}

#[test]
fn extra_start_values_keep_within_what_they_ask_for() {
    alone(|| {
        let start = (0..5000).map(|i| BigInt::from(3).pow(if i == 7 { 9000 } else { i % 50 }));
        let recurrence = Recurrence::with_leading_terms([3, -1], start).unwrap();
        assert_least_is_enough("terms", |job| recurrence.iter_from::<DecimalInt>(2, job));
        assert_least_is_enough("a new start", |job| {
            recurrence.starting_at(&4000.into(), job)
        });
        assert_least_is_enough("a period", |job| recurrence.period(5, job));
        for bits in [30, 200, 20_000] {
            let modulus = (BigUint::from(1u8) << bits) - 1u8;
            assert_least_is_enough("residues", |job| {
                Ok(recurrence
                    .iter_modulo_from(&2.into(), &modulus, job)?
                    .nth(5100))
            });
        }
    });
}
