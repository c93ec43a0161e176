//! The sums that a caller can ask for: the named constants, and Σ 1/u(n) for a recurrence u.
//!
//! Each type here checks the request, calls one of the [`methods`](crate::methods), and returns one
//! of the [`results`](crate::results).

pub(crate) mod constant;
pub(crate) mod reciprocal;
