//! Terms under a modulus, at an index of any size.

mod iter;
mod jump;
mod pisano;
mod sequences;
mod term;

pub use iter::RecurrenceResidues;
pub use pisano::pisano_period;
pub use sequences::{fibonacci_mod_u64, lucas_mod_u64};
