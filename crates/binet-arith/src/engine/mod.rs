//! What binet's other crates build their algorithms on: arithmetic under a job's limits, shared
//! transforms, threads and memory estimates. It is not for other users, and may change in any
//! release.

mod gcd;
mod limbs;
mod memory;
mod pair;
mod point;
mod products;
mod quotients;

pub use crate::int::Negative;
pub use crate::platform::COMPACT;
pub use crate::platform::job::Bytes;
pub use crate::platform::run::{Demand, Run};
pub use crate::platform::simd::Aim;
pub use crate::platform::threads::{count as threads, join, map};
pub use gcd::gcd_memory;
pub use limbs::Limbs;
pub use memory::*;
pub use pair::{LongPair, Pair, ShortPair, on_threads, short_pair_words};
pub use point::write_pointed;
pub use products::*;
pub use quotients::{Divisor, divisor_memory};
