//! Estimates the length of an exact term of a recurrence before the term is computed. [`growth`]
//! finds the bounds, and [`Planner`] checks that work against the job's memory limit.

pub(super) mod growth;
mod planner;

pub(super) use planner::{ALWAYS_ALLOWED_BYTES, Planner};
