//! Estimates the length of an exact term of a recurrence before the term is computed. [`growth`]
//! finds upper bounds on that length. Finding them takes memory too, which [`Planner`] checks
//! against the job's limit.

pub(super) mod growth;
mod planner;

pub(super) use planner::{ALWAYS_ALLOWED_BYTES, Planner};

use binet_arith::BinaryInt;
use binet_arith::internal::{MemoryEstimate, Shape};

/// Estimates the memory that stores `values`, counting each by its own length.
#[inline]
pub(super) fn list_memory(values: &[BinaryInt]) -> MemoryEstimate {
    let each = values.chunks(1).map(|value| Shape::of(value).memory());
    each.fold(MemoryEstimate::default(), |all, one| all + one)
}
