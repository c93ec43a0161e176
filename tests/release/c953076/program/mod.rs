//! A user's program over what this release added. See `../../README.md` before you change it.
//!
//! It names as few types as the release allowed: a new trait impl can make any of them ambiguous.

mod integers;
mod jobs;
mod recurrences;
mod residues;
mod sums;
mod zeckendorf;

const JOB: binet::Job = binet::Job::new().max_memory(1 << 30);

#[test]
fn the_types_cross_threads_and_panics() {
    use binet::{constant::*, *};
    use std::{fmt::Debug, hash::Hash, panic::UnwindSafe};

    fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + 'static>() {}
    is_plain::<(ReciprocalSum, Period, LucasResidues, Zeckendorf)>();
    is_plain::<(RecurrenceResiduesU64, ByteCount)>();

    fn is_key<T: Eq + Hash>() {}
    is_key::<(ReciprocalSum, Period, LucasResidues, Zeckendorf)>();

    fn is_error<E: std::error::Error + Clone + Eq + Send + Sync + 'static>() {}
    is_error::<ParseZeckendorfError>();
}
