//! Terms and periods of recurrences under a modulus. The index of a term may have any size.
//!
//! | module | purpose |
//! |---|---|
//! | [`term`], [`iter`] | one term, and consecutive terms, of any recurrence |
//! | [`jump`] | the choice of an algorithm for those two, and negative indices |
//! | [`sequences`] | Fibonacci and Lucas numbers |
//! | [`lucas`] | the residues for a Lucas primality test |
//! | [`period`], [`pisano`] | the period of any recurrence, and of the Fibonacci numbers |

mod iter;
mod jump;
mod lucas;
mod period;
mod pisano;
mod sequences;
mod term;

pub use iter::{RecurrenceResidues, RecurrenceResiduesU64};
pub use lucas::{LucasResidues, lucas_sequence_mod};
pub use period::Period;
pub use pisano::pisano_period;
pub use sequences::{fibonacci_mod_u64, lucas_mod_u64};
