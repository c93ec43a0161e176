//! Tests that results stay exact after other code has changed the floating-point rounding mode.
#![cfg(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64")
))]
#![expect(unsafe_code, reason = "only the C library sets the mode")]

use binet_arith::{DecimalInt, Job, mul};
use binet_fibonacci::{Term, fibonacci};
use num_bigint::BigInt;
use std::{ffi::c_int, hint::black_box};

const NEAREST: c_int = 0;

/// The arguments of `fesetround` for rounding up, down and toward zero. They are bits of the
/// processor's floating-point control register, so they depend on the architecture.
const OTHER_MODES: [c_int; 3] = if cfg!(target_arch = "x86_64") {
    [1 << 10, 2 << 10, 3 << 10]
} else {
    [1 << 22, 2 << 22, 3 << 22]
};

fn set_mode(mode: c_int) {
    unsafe extern "C" {
        fn fesetround(mode: c_int) -> c_int;
    }
    // SAFETY: it changes only how this thread rounds, which is what is tested.
    assert_eq!(unsafe { fesetround(mode) }, 0);
    let above_one = |step: f64| black_box(1.0) + step * f64::EPSILON > 1.0;
    let rounds_to_nearest = above_one(0.75) && !above_one(0.25);
    assert_eq!(rounds_to_nearest, mode == NEAREST);
}

fn results(factors: &[BigInt]) -> (Vec<BigInt>, [BigInt; 2], DecimalInt) {
    (
        factors.iter().map(|x| mul(x, &(x + 1))).collect(),
        [10_000, 300_001].map(fibonacci),
        Term::lucas(300_001).compute(&Job::new()).unwrap(),
    )
}

#[test]
fn every_mode_gives_the_same_digits() {
    // These factors have about 100, 5,000 and 100,000 limbs.
    let factors = [8_643, 432_000, 8_640_000].map(fibonacci);
    let expected = results(&factors);
    for mode in OTHER_MODES {
        // The thread pool's threads inherit the mode, and keep it after this thread has restored
        // its own.
        set_mode(mode);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build();
        let on_this_thread = results(&factors);
        set_mode(NEAREST);
        assert!(on_this_thread == expected, "mode {mode:#x}");
        let in_pool = pool.unwrap().install(|| results(&factors));
        assert!(in_pool == expected, "mode {mode:#x} in the pool");
    }
}

#[test]
fn threads_of_one_pool_may_differ_in_their_modes() {
    let factors = [8_643, 432_000, 2_200_000].map(fibonacci);
    let expected = results(&factors);
    for mode in OTHER_MODES {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build();
        let pool = pool.unwrap();
        pool.broadcast(|thread| set_mode([NEAREST, mode][thread.index()]));
        for starter in [0, 0, 0, 1] {
            // One thread starts the products, and the other is free to take some of their tasks.
            let outcomes =
                pool.broadcast(|thread| (thread.index() == starter).then(|| results(&factors)));
            assert!(outcomes[starter].as_ref() == Some(&expected), "{mode:#x}");
        }
    }
}
