//! Measures the memory that the half-gcd and the continued fractions allocate, and compares it with
//! their estimates.

use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{BinaryInt, Job, release_scratch};
use binet_constant::Constant;
use std::iter::successors;

fn peak(work: impl FnOnce()) -> u128 {
    release_scratch();
    counting_allocator::peak(work).1
}

fn sizes(longest: u64) -> impl Iterator<Item = u64> {
    successors(Some(longest), |&n| {
        (n > 1).then_some(n * 2 / 5 + 1).filter(|&less| less < n)
    })
}

/// Returns the bytes by which an estimate for `limbs` limbs may be too high because of padding.
/// Short transforms are padded to powers of two, and longer ones to huge pages.
fn padding(limbs: u64) -> u128 {
    if limbs < 500 { 64 << 10 } else { 12 << 20 }
}

fn a_gcd_keeps_to_its_estimate() {
    for limbs in sizes(12_000) {
        // 3^38 and 7^21 are each about one limb long.
        let [a, b] = [(3, 38), (7, 21)].map(|(x, n)| BinaryInt::from(x).pow(n * limbs));
        let short = b.shr_limbs(b.limb_count() * 49 / 50);
        let close = &a + &short;
        for (shape, b) in [b, short, close].iter().enumerate() {
            let lens = [&a, b].map(|x| x.limb_count() as u128);
            let estimate = MemoryEstimate::gcd(lens[0].max(lens[1]), lens[0].min(lens[1])).peak();
            let used = peak(|| drop(Run::UNLIMITED.gcd(&a, b)));
            let case = format!("{lens:?} limbs: {used} of {estimate}");
            assert!(used <= estimate, "{case}");
            assert!(shape > 0 || estimate <= 2 * used + padding(limbs), "{case}");
        }
    }
}

fn a_continued_fraction_keeps_to_its_estimate_and_its_limit() {
    let constant = Constant::default();
    for terms in sizes(400_000) {
        let least = constant.continued_fraction_memory(terms, &Job::new().max_memory(0));
        let [fast, low_memory] = [Job::new(), Job::new().max_memory(least as u64)].map(|job| {
            let estimate = constant.continued_fraction_memory(terms, &job);
            release_scratch();
            let (fraction, used) =
                counting_allocator::peak(|| constant.continued_fraction(terms, &job));
            let case = format!("{terms} terms: {used} of {estimate}");
            assert!(
                used <= estimate && estimate <= 2 * used + padding(terms / 17),
                "{case}"
            );
            fraction.unwrap()
        });
        assert!(fast == low_memory, "{terms} terms");
    }
}

/// Runs all the checks as one test, since the allocator counts the memory of the whole process.
#[test]
fn memory() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build();
    pool.unwrap().install(|| {
        a_gcd_keeps_to_its_estimate();
        a_continued_fraction_keeps_to_its_estimate_and_its_limit();
    });
}
