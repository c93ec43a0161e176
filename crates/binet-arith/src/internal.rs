//! The arithmetic that this crate lends to `binet-fibonacci` and `binet-constant`.
//!
//! Nothing here is promised to users. It may change in any release, so binet's crates pin each
//! other's exact version. The published documentation hides this module, and `cargo doc-internal`
//! in a checkout shows it.
//!
//! # The kinds of integer
//!
//! | type | use |
//! |---|---|
//! | num-bigint's `BigInt` and `BigUint` | The inputs and results of the public API |
//! | [`Int<R>`](crate::Int) | All long computations. It is a sign and a list of *limbs*, which are digits in base 2⁶⁰ if `R` is [`Binary`](crate::Binary) and in base 10¹⁸ if `R` is [`Decimal`](crate::Decimal). The trait [`Limbs`] gives access to them |
//! | `[u64]` | The limbs of a short number that is kept on the stack. [`slices`] has their arithmetic |
//! | [`Ring::Value`] | An integer or a residue, in an algorithm that is written once for both |
//!
//! An algorithm is generic over `R`, so a result that is wanted as text is computed in decimal and
//! is never converted. In formulas, BASE is the base of a limb.
//!
//! # Limits, progress and cancellation
//!
//! A user describes the limits and callbacks of a computation in a [`Job`](crate::Job). The
//! computation obeys them in three steps:
//!
//! 1. It works out a [`MemoryEstimate`] from the lengths of its numbers. Each operation has a
//!    constructor for its own estimate, such as [`MemoryEstimate::products`], and estimates can be
//!    added.
//! 2. [`Run::admit`] compares the estimate with the job's limit. It either refuses the job before
//!    any work is done, or returns a [`Run`].
//! 3. The `Run` is passed to every long operation. Products, quotients and roots are its methods.
//!    They report progress, stop when the job is cancelled, and limit their scratch memory.
//!
//! If the fastest way to multiply does not fit the limit, the `Run` is in *low-memory mode*: it
//! multiplies long numbers block by block, which is slower and takes less scratch memory.
//!
//! ```
//! use binet_arith::internal::{Limbs, MemoryEstimate, Run};
//! use binet_arith::{DecimalInt, Job};
//!
//! let x = DecimalInt::from(7).pow(100_000);
//! // One factor is transformed, and there is one result of twice its length.
//! let memory = MemoryEstimate::products(2 * x.limb_count() as u128, 1, 1);
//! let run = Run::admit(&Job::new().max_memory(64 << 20), memory)?;
//! assert_eq!(run.mul(&x, &x)?.digit_count(), 169_020);
//! # Ok::<(), binet_arith::JobError>(())
//! ```
//!
//! # What else is here
//!
//! | for | use |
//! |---|---|
//! | products that share the transforms of their factors | [`Run::sums`], [`Factor`] |
//! | many divisions by one number | [`Divisor`] |
//! | the sum of a series, by binary splitting | [`splitting`] |
//! | work on several threads | [`Run::halves`], [`threads`] |
//! | scratch memory that many products reuse | [`Workspace`], [`Buffer`] |
//! | modular arithmetic | [`Ring`], which [`Integers`], [`Words`] and [`LooseWords`] implement |
//! | products of polynomials, and their memory | [`Coefficients`], [`Slots`], [`Shape`], [`ResidueShape`] |
//! | bounds on the roots of a polynomial | [`logarithms`] |
//! | printing a number with a point | [`PointNumber`] |

pub use crate::engine::{
    Divisor, Factor, Limbs, Sum, divisor_transforms, product_by, slices, splitting,
};
pub use crate::int::{Negative, limbs_for_bits};
pub use crate::modular::{Integers, LooseWords, Ring, RingScratch, Words, is_prime, prime_powers};
pub use crate::mul::{Method, TransformUse};
pub use crate::platform::{
    Buffer, COMPACT, MemoryEstimate, Priority, Run, Workspace, kernel, threads,
};
pub use crate::point::PointNumber;
pub use crate::polynomial::{Coefficients, ResidueShape, Shape, Slots, add_product, logarithms};
