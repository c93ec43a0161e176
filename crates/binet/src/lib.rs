//! Exact Fibonacci arithmetic in pure Rust.
//!
//! | for | use |
//! |---|---|
//! | a Fibonacci or Lucas number | [`fibonacci`], [`lucas`], [`fibonacci_biguint`]; as text or within limits, [`Term`] |
//! | its digits or its residue, at any index | [`Sequence`] |
//! | periods, recognition, sums of Fibonacci numbers | [`pisano_period`], [`fibonacci_index`], [`Zeckendorf`] |
//! | any linear recurrence: its terms, its period, or the one that some terms obey | [`Recurrence`] |
//! | the residues of a Lucas primality test | [`lucas_sequence_mod`] |
//! | the reciprocal Fibonacci constant, its relatives, and Σ 1/u(n) for any recurrence of order 2 | [`constant`] |
//! | an expression over Q(√5), exact or to any number of places | [`Expression`] |
//! | the ring Z\[φ\] and the field Q(√5) | [`ring`], [`ring_power`] |
//! | fast products, powers, quotients, printing and parsing of a [`BigInt`] or a [`BigUint`] | [`arith`], [`arith::unsigned`] |
//! | a limit on memory or time, progress and cancellation | [`Job`] |
//! | freeing the scratch that is kept between operations | [`release_scratch`] |
//! | the traits that the types have, such as `Pow` and `ToPrimitive` | [`num_traits`], [`num_integer`] |
//!
//! ```
//! use binet::{DecimalInt, Job, Term};
//!
//! assert_eq!(binet::fibonacci(10), 55.into());
//!
//! let long: DecimalInt = Term::fibonacci(1_000_000).compute(&Job::new())?;
//! assert!(long.to_string().starts_with("1953282128"));
//!
//! let constant = binet::constant::reciprocal_fibonacci(10);
//! assert_eq!(constant.to_string(), "3.3598856662");
//! # Ok::<(), binet::Error>(())
//! ```
//!
//! # Printing and parsing
//!
//! `BigInt`'s own `Display` and `FromStr` take far longer than computing a long number. Compute
//! what is to be printed as a [`DecimalInt`], or use [`arith::to_decimal`] and
//! [`arith::parse_decimal`].
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `std` | yes | the vector kernel, chosen at run time, and `Job::time_limit`. Without it the library needs only `alloc` |
//! | `threads` | yes | large operations run in the caller's rayon pool |
//! | `cli` | yes | the `binet` command. It adds nothing to the library |
//! | `compact` | no | less code and less speed at large sizes, for small devices; `std` overrides it |
//! | `serde` | no | `Serialize` and `Deserialize` for the types of [`ring`], [`DecimalInt`] and [`BinaryInt`], as text |
//! | `quickcheck` | no | `Arbitrary` for the types of [`ring`] |
//!
//! To leave out the command's dependencies, ask for
//! `default-features = false, features = ["threads"]`.
//!
//! # Threads
//!
//! Long work runs in the rayon pool that it is called from, or else in the global pool. Short work
//! starts no thread. Printing a number of millions of digits uses the pool's idle threads, but never
//! waits for one, so the caller may hold a lock.
//!
//! | case | what happens |
//! |---|---|
//! | No thread can start | The work is done on the calling thread |
//! | A child of `fork` | The same, unless it builds a pool of its own. Outside Linux, a global pool that only the parent's own code has used is not seen to be gone |
//! | `peak_memory` of a long job | It depends on the number of threads, so it starts the global pool. Call `build_global` first, or ask inside your own pool's `install` |
#![no_std]
#![forbid(unsafe_code)]

#[doc(inline)]
pub use binet_arith::{BinaryInt, ByteCount, DecimalInt, Job, JobError, release_scratch};
#[doc(inline)]
pub use binet_constant as constant;
#[doc(inline)]
pub use binet_fibonacci::*;
#[doc(inline)]
pub use binet_ring as ring;
#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
#[doc(no_inline)]
pub use {num_integer, num_traits};

/// What num-bigint lacks at size: quasilinear products, powers, quotients, square roots, printing
/// and parsing. These functions are for `BigInt`, and those of [`unsigned`](arith::unsigned) for `BigUint`.
///
/// ```
/// use binet::arith::{parse_decimal, square, to_decimal};
///
/// let x = parse_decimal(&"9".repeat(100_000))?;
/// assert!(to_decimal(&square(&x)).ends_with("0001"));
/// # Ok::<(), binet::arith::ParseIntError>(())
/// ```
pub mod arith {
    #[doc(inline)]
    pub use binet_arith::{
        Binary, Decimal, Int, Number, ParseIntError, Radix, div_rem, gcd, isqrt, mul,
        parse_decimal, pow, product, sqrt, square, to_decimal, unsigned,
    };
}

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct ReadmeExamples;
