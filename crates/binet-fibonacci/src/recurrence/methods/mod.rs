//! The ways to a far term, each written once for exact integers and for residues alike, and the way
//! back from terms to their recurrence.

pub(super) mod doubling;
pub(super) mod fiduccia;
pub(super) mod graeffe;
pub(super) mod index;
pub(super) mod massey;
pub(crate) mod order_two;
pub(super) mod series;

use binet_arith::internal::Ring;

/// The share of a power of x that is done while `bits_left` of its exponent's `bits` remain. Under a
/// modulus every bit costs the same, and otherwise each costs as much as all before it.
fn fraction_done(ring: &impl Ring, bits_left: u64, bits: u64) -> f64 {
    match ring.has_modulus() {
        true => 1.0 - bits_left as f64 / bits as f64,
        false => 1.0 / (1u128 << bits_left.min(127)) as f64,
    }
}
