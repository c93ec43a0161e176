//! Tests long operations when threads cannot be started, or have been lost in a fork. Each case
//! needs rayon's global thread pool not to have started yet, so it runs in a process of its own.
#![cfg(all(feature = "threads", target_os = "linux"))]
#![expect(unsafe_code, reason = "the standard library does not fork")]

use num_bigint::BigInt;
use rayon::ThreadPoolBuilder;
use std::{fs, panic, sync::atomic::AtomicBool, sync::atomic::Ordering::SeqCst, thread};

/// Runs `work` in a forked process, and asserts that it neither panics nor hangs.
#[track_caller]
fn in_child(work: impl FnOnce() + panic::UnwindSafe) {
    const PATIENCE_SECONDS: u32 = 120;
    static PANICKED: AtomicBool = AtomicBool::new(false);
    let mut status = -1;
    // SAFETY: the C library's allocator stays usable after a fork, and the child never returns.
    unsafe {
        match libc::fork() {
            0 => {
                libc::alarm(PATIENCE_SECONDS);
                // Even a panic that is caught counts as a failure: in a user's program it would
                // still print a message, or abort.
                let report = panic::take_hook();
                panic::set_hook(Box::new(move |panic| {
                    PANICKED.store(true, SeqCst);
                    report(panic);
                }));
                let _ = panic::catch_unwind(work);
                libc::_exit(PANICKED.load(SeqCst).into())
            }
            child => libc::waitpid(child, &mut status, 0),
        }
    };
    assert_eq!(status, 0, "the child panicked or hung");
}

/// Limits this process to `most` threads in total, and makes rayon ask for eight.
fn limit_threads(most: libc::rlim_t) {
    let limit = libc::rlimit {
        rlim_cur: most,
        rlim_max: most,
    };
    // SAFETY: the process has one thread, and the pointer is to a live value.
    unsafe {
        std::env::set_var("RAYON_NUM_THREADS", "8");
        // The limit does not apply to root, so become another user. If the process is not root,
        // this call fails and changes nothing.
        libc::setuid(1_000_000 + std::process::id());
        assert_eq!(libc::setrlimit(libc::RLIMIT_NPROC, &limit), 0);
    }
}

/// Checks that (2ⁿ − 1)² = 2²ⁿ − 2ⁿ⁺¹ + 1, for n = `bits`.
fn square(bits: usize) {
    let power = |bits: usize| BigInt::from(1) << bits;
    assert!(binet_arith::square(&(power(bits) - 1)) == power(2 * bits) - power(bits + 1) + 1);
}

fn long_work() {
    square(8_000_000);
}

fn start_pool() -> bool {
    let pool = ThreadPoolBuilder::new().num_threads(4);
    pool.build_global().is_ok()
}

#[test]
fn no_thread_or_only_some_can_start() {
    for most in [1, 3] {
        in_child(|| {
            limit_threads(most);
            long_work();
            long_work();
        });
    }
}

#[test]
fn the_programs_own_pool_has_failed() {
    in_child(|| {
        limit_threads(1);
        assert!(!start_pool());
        long_work();
    });
}

#[test]
fn a_child_is_forked_after_long_work() {
    in_child(|| {
        long_work();
        in_child(long_work);
        long_work();
    });
}

#[test]
fn a_child_is_forked_after_the_program_has_started_the_pool() {
    in_child(|| {
        assert!(start_pool());
        in_child(|| {
            long_work();
            let own = ThreadPoolBuilder::new().num_threads(3).build().unwrap();
            assert_eq!(own.install(binet_arith::internal::threads::count), 3);
        });
        assert_eq!(binet_arith::internal::threads::count(), 4);
    });
}

#[test]
fn a_child_has_more_threads_of_its_own_than_the_pool_that_it_lost() {
    in_child(|| {
        assert!(start_pool());
        in_child(|| {
            for _ in 0..6 {
                thread::spawn(|| {
                    loop {
                        thread::park();
                    }
                });
            }
            long_work();
            assert_eq!(binet_arith::internal::threads::count(), 1);
        });
    });
}

#[test]
fn only_long_work_outside_any_pool_starts_the_global_one() {
    let estimate_memory = || binet_arith::internal::MemoryEstimate::products(1 << 24, 2, 1);
    in_child(|| {
        square(10_000);
        assert_eq!(fs::read_dir("/proc/self/task").unwrap().count(), 1);
        let own = ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        own.install(estimate_memory);
        own.install(long_work);
        assert!(start_pool());
    });
    in_child(|| {
        long_work();
        assert!(!start_pool());
    });
}
