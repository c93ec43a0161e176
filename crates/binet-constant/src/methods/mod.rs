//! The methods that approximate a sum, each with a proven bound on its error.
//!
//! Every method returns a fixed-point number, which [`results`](crate::results) turns into digits.
//!
//! | module | job |
//! |---|---|
//! | [`series`], [`gosper`], [`lambert`], [`direct`] | One variant each of [`Method`](crate::Method), for the named constants |
//! | [`dispatch`] | Calls the module that a `Method` names |
//! | [`tail`] | The sum over any recurrence of order 2 |
//! | [`clausen`] | The fast series that `lambert` and `tail` both use |
//! | [`quadratic`] | The ring in which that series is summed |
//! | [`precision`], [`schedule`] | Conversions of precision, and the use of threads |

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
