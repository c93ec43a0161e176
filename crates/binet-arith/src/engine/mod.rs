//! The operations on `Int` from which binet's other crates build their algorithms: products,
//! quotients, binary splitting and access to limbs. Operations that may take long are methods of
//! [`Run`](crate::platform::Run) (the handle for a job's progress, cancellation and memory limit),
//! or take one as an argument.
#![allow(missing_debug_implementations, reason = "no user sees these types")]

mod limbs;
mod products;
mod quotients;
pub mod slices;
pub mod splitting;

pub use limbs::Limbs;
pub use products::{Factor, Sum, product_by};
pub use quotients::{Divisor, divisor_transforms};
