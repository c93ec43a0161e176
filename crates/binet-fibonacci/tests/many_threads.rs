//! Measures memory on more threads than the other tests use. The number of threads is set once for
//! a process, so this is a test program of its own.
#![cfg(feature = "threads")]

use binet_arith::{Job, JobError, release_scratch};
use binet_fibonacci::{Error, Recurrence, Sequence, fibonacci, lucas_sequence_mod};
use num_bigint::{BigInt, BigUint};

#[test]
fn residues_keep_within_the_memory_that_they_ask_for() {
    rayon::ThreadPoolBuilder::new()
        .num_threads(7)
        .build_global()
        .unwrap();
    // This starts the threads, whose own memory is not part of any job.
    drop(fibonacci(3_000_000));
    let (n, pell) = (BigInt::from(3).pow(18), Recurrence::lucas_u(2, -1));
    let modulus = BigUint::from(7u8).pow(200_000);
    type Work<'a> = &'a dyn Fn(&Job) -> Option<Error>;
    let works: [Work; 3] = [
        &|job| lucas_sequence_mod(3, -7, n.magnitude(), &modulus, job).err(),
        &|job| pell.modulo(&n, &modulus, job).err(),
        &|job| Sequence::Lucas.trailing_digits(&n, 170_000, job).err(),
    ];
    for work in works {
        let Some(Error::Job(JobError::TooLarge { needed, .. })) = work(&Job::new().max_memory(0))
        else {
            panic!("a job ran in no memory");
        };
        rayon::broadcast(|_| release_scratch());
        release_scratch();
        let (error, peak) =
            counting_allocator::peak(|| work(&Job::new().max_memory(needed as u64)));
        assert!(error.is_none() && peak <= needed, "{peak} of {needed}");
    }
}
