//! Tests the public functions against step-by-step computations on num-bigint, and against
//! published values. This file has the helpers that the modules share.

mod digits;
mod expressions;
mod extra_terms;
mod grammar;
mod guesses;
mod jobs;
mod modular;
mod near;
mod orders;
mod periods;
mod ranges;
mod recognition;
mod recurrences;
mod residues;
mod terms;
mod unsigned;
mod zeckendorf;

use binet_arith::Job;
use binet_fibonacci::Sequence;
use num_bigint::BigInt;
use quickcheck::{Gen, QuickCheck, Testable};

const JOB: Job = Job::new();
const SEQUENCES: [Sequence; 2] = [Sequence::Fibonacci, Sequence::Lucas];

/// Returns the reference value of the term at index `n`, by |`n`| additions or subtractions.
fn by_addition(sequence: Sequence, n: i64) -> BigInt {
    let first = if sequence == Sequence::Lucas { 2 } else { 0 };
    let (mut this, mut next) = (BigInt::from(first), BigInt::from(1));
    for _ in 0..n {
        this += &next;
        (this, next) = (next, this);
    }
    for _ in n..0 {
        (this, next) = (next - &this, this);
    }
    this
}

fn check(property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(12, 1202))
        .tests(100)
        .quickcheck(property);
}
