//! How long an exact term will be, found before it is computed.

pub(super) mod growth;
mod planner;

pub(super) use planner::{Planner, UNASKED_BYTES};
