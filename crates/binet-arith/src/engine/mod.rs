//! The products, quotients and limbs that binet's other crates build their algorithms on. Those
//! that may take long are methods of [`Run`](crate::platform::Run), and so keep to a job's limits.
#![allow(missing_debug_implementations, reason = "no user sees these types")]

mod limbs;
mod products;
mod quotients;
pub mod slices;
pub mod splitting;

pub use limbs::Limbs;
pub use products::{Factor, Sum, product_by};
pub use quotients::{Divisor, divisor_transforms};
