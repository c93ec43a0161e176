//! A user's program over what this release added. See `../../README.md` before you change it.
//!
//! It names as few types as the release allowed: a new trait impl can make any of them ambiguous.

mod constants;
mod expressions;
mod integers;
mod sequences;

const JOB: binet::Job = binet::Job::new().max_memory(1 << 30);

#[test]
fn the_types_cross_threads_and_panics() {
    use binet::{constant::*, *};
    use std::{fmt::Debug, hash::Hash, panic::UnwindSafe};

    fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + 'static>() {}
    is_plain::<(Expression, FixedPoint, HexDigits, ContinuedFraction)>();
    is_plain::<(RecurrenceTerms<BigInt>, RecurrenceResidues)>();

    fn is_key<T: Eq + Hash>() {}
    is_key::<(FixedPoint, Digits, HexDigits, ContinuedFraction, Recurrence)>();

    fn is_error<E: std::error::Error + Clone + Eq + Send + Sync + 'static>() {}
    is_error::<ExpressionError>();
    is_error::<Mismatch>();
}
