//! The algorithms for linear recurrences. Those that compute a term take about log n steps for an
//! index n, and are written once for both exact integers and residues.
//!
//! | module | purpose |
//! |---|---|
//! | [`doubling`] | one term of a sequence with Fibonacci's recurrence |
//! | [`order_two`] | one term of any recurrence of order 2 |
//! | [`fiduccia`] | one exact term, or several consecutive terms, by a power of x |
//! | [`graeffe`] | one term, by repeatedly halving the index |
//! | [`massey`] | the reverse problem: the recurrence that given residues obey |
//! | [`series`], [`index`] | the generating function and the index, as these algorithms take them |

pub(super) mod doubling;
pub(super) mod fiduccia;
pub(super) mod graeffe;
pub(super) mod index;
pub(super) mod massey;
pub(crate) mod order_two;
pub(super) mod series;

use binet_arith::internal::Ring;

/// Returns the progress, from 0 to 1, of a square-and-multiply loop over an exponent of `bits`
/// bits, of which `bits_left` remain. If `ring` has a modulus, all bits cost the same. Otherwise
/// the numbers double in length, so each bit costs as much as all the bits before it.
fn fraction_done(ring: &impl Ring, bits_left: u64, bits: u64) -> f64 {
    match ring.has_modulus() {
        true => 1.0 - bits_left as f64 / bits as f64,
        false => 1.0 / (1u128 << bits_left.min(127)) as f64,
    }
}
