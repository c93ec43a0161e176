//! Tests that formatting and serde never wait for the thread pool, so that their caller may hold a
//! lock. They run while every thread of rayon's global pool is blocked, so this program can have no
//! other test.
#![cfg(feature = "cli")]

use binet::constant::{ReciprocalSum, reciprocal_fibonacci};
use binet::ring::HalfPair;
use binet::{BigInt, BinaryInt, DecimalInt, Job, Recurrence};
use std::sync::{Barrier, mpsc};
use std::{thread, time::Duration};

const THREADS: usize = 2;

/// Runs `work` while every thread of the global pool is blocked. Fails if `work` panics or hangs.
#[track_caller]
fn with_the_pool_blocked(work: impl FnOnce() + Send + 'static) {
    static MEETING: Barrier = Barrier::new(THREADS + 1);
    rayon::spawn_broadcast(|_| {
        MEETING.wait();
        MEETING.wait();
    });
    MEETING.wait();
    let (done, is_done) = mpsc::channel();
    thread::spawn(move || {
        work();
        done.send(())
    });
    is_done.recv_timeout(Duration::from_secs(120)).unwrap();
    MEETING.wait();
}

#[test]
fn formatting_and_serde_do_not_wait_for_the_pool() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(THREADS);
    pool.build_global().unwrap();

    // A change of radix.
    let binary = BinaryInt::from(10).pow(600_000);
    let decimal = DecimalInt::from(16).pow(500_000);
    with_the_pool_blocked(move || {
        let power = |zeros| format!("1{}", "0".repeat(zeros));
        assert!(format!("{binary}") == power(600_000));
        assert!(format!("{binary:?}") == power(600_000));
        assert!(format!("{decimal:x}") == power(500_000));
        assert!(format!("{decimal:9X}") == power(500_000));
        assert!(format!("{decimal:b}") == power(2_000_000));
        let stored = serde_json::to_string(&binary).unwrap();
        assert!(stored.trim_matches('"') == power(600_000));
        assert!(serde_json::from_str::<BinaryInt>(&stored).unwrap() == binary);
    });

    // A long term of a continued fraction: 1/N + 1/(2N) + … = 2/N.
    let start = binet::arith::pow(&BigInt::from(10), 600_000) * 2;
    let recurrence = Recurrence::try_new([2], [start]).unwrap();
    let sum = ReciprocalSum::new(&recurrence, 0, &Job::new()).unwrap();
    let (_, fraction) = sum.continued_fraction(2, &Job::new()).unwrap();
    let expected = format!("[0; 1{}]", "0".repeat(600_000));
    with_the_pool_blocked(move || assert!(fraction.to_string() == expected));

    // A copy of more than 2 MiB, which arithmetic would divide between threads.
    let long = DecimalInt::from(2).shl_digits(5_000_000);
    let pair = HalfPair::new(long, 0.into()).unwrap();
    with_the_pool_blocked(move || assert_eq!(pair.to_string().len(), 5_000_001));
    let digits = reciprocal_fibonacci(5_000_000);
    with_the_pool_blocked(move || assert_eq!(format!("{digits:.3}"), "3.360"));
}
