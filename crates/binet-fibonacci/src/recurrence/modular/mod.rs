//! Terms under a modulus, at an index of any size.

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
