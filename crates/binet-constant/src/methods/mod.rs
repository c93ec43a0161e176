//! The methods that approximate a sum, each with a proven bound on its error.
//!
//! Every method returns a fixed-point number, which [`results`](crate::results) turns into digits.
//! Errors are given in ulps: units in the last place, which is the last limb of that number.
//! `docs/mathematics/constant.md` derives the methods and their bounds.
//!
//! | module | job |
//! |---|---|
//! | [`series`], [`gosper`], [`lambert`], [`direct`] | One variant each of [`Method`](crate::Method), for the named constants |
//! | [`dispatch`] | Calls the module that a `Method` names |
//! | [`tail`] | The sum of the reciprocals of a recurrence of order 2 |
//! | [`clausen`] | The fast-converging series that `lambert` and `tail` both use |
//! | [`quadratic`] | The ring in which `clausen` sums its series |
//! | [`precision`] | Conversions between numbers of limbs and powers of φ |
//! | [`schedule`] | Running tasks in parallel, and the memory that this takes |

pub(crate) mod clausen;
pub(crate) mod direct;
mod dispatch;
mod gosper;
mod lambert;
pub(crate) mod precision;
mod quadratic;
pub(crate) mod schedule;
pub(crate) mod series;
pub(crate) mod tail;
