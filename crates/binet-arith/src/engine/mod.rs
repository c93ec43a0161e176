//! What binet's other crates build their algorithms on: arithmetic under a job's limits, shared
//! transforms, threads and memory estimates. It is not for other users, and may change in any
//! release.

mod gcd;
mod limbs;
mod pair;
mod point;
mod products;
mod quotients;

pub use crate::int::{Negative, limbs_for_bits};
pub use limbs::Limbs;
pub use pair::{LongPair, Pair, ShortPair, short_pair_words};
pub use point::write_pointed;
pub use products::*;
pub use quotients::Divisor;
