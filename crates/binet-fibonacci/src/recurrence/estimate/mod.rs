//! Estimates the length of an exact term of a recurrence before the term is computed. [`growth`]
//! finds upper bounds on that length. Finding them takes memory too, which [`Planner`] checks
//! against the job's limit.

pub(super) mod growth;
mod planner;

pub(super) use planner::{ALWAYS_ALLOWED_BYTES, Planner};
