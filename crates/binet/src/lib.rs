//! Exact Fibonacci arithmetic in pure Rust.
//!
//! | for | use |
//! |---|---|
//! | a Fibonacci or Lucas number | [`fibonacci`], [`lucas`], [`fibonacci_biguint`]; [`Term`] for a result in decimal, or with limits on memory and time |
//! | the first or last digits of such a number, its length or its residue, at an index of any size | [`Sequence`] |
//! | the period modulo a number, the index of a Fibonacci number, or an integer as a sum of Fibonacci numbers | [`pisano_period`], [`fibonacci_index`], [`Zeckendorf`] |
//! | the terms or the period of any linear recurrence, or guessing a recurrence from its terms | [`Recurrence`] |
//! | the residues of a Lucas primality test | [`lucas_sequence_mod`] |
//! | the reciprocal Fibonacci constant, related sums, and the sum of the reciprocals of any recurrence of order 2 | [`constant`] |
//! | the value of an expression in rational numbers and √5, exact or to any number of places | [`Expression`] |
//! | exact numbers with √5: the ring Z\[φ\] and the field Q(√5) | [`ring`], [`ring_power`] |
//! | fast products, powers, quotients, printing and parsing of a [`BigInt`] or a [`BigUint`] | [`arith`], [`arith::unsigned`] |
//! | a limit on memory or time, progress and cancellation | [`Job`] |
//! | freeing the scratch memory that is kept for reuse between operations | [`release_scratch`] |
//! | the numeric traits that binet's types implement, such as `Pow` and `ToPrimitive` | [`num_traits`], [`num_integer`] |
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
//! For a long number, `BigInt`'s own `Display` and `FromStr` take far longer than computing the
//! number did. If a result is to be printed, compute it as a [`DecimalInt`], which stores decimal
//! digits. To print or parse a `BigInt` quickly, use [`arith::to_decimal`] and
//! [`arith::parse_decimal`].
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `std` | yes | multiplication with the CPU's vector instructions, detected at run time, and `Job::time_limit`. Without it the library needs only `alloc` |
//! | `threads` | yes | large operations run in the caller's rayon pool |
//! | `cli` | yes | the `binet` command. It adds nothing to the library |
//! | `compact` | no | smaller code that is slower for long numbers, for small devices. It has no effect together with `std` |
//! | `serde` | no | `Serialize` and `Deserialize` for the types of [`ring`], [`DecimalInt`] and [`BinaryInt`], as text |
//! | `quickcheck` | no | `Arbitrary` for the types of [`ring`] |
//!
//! To leave out the command's dependencies, ask for
//! `default-features = false, features = ["threads"]`.
//!
//! # Threads
//!
//! A long computation runs in the rayon thread pool that it is called from, or else in rayon's
//! global pool. A short computation starts no thread.
//!
//! Formatting and serialising never wait for the pool, so they are safe while a lock is held. So is
//! deserialising a [`DecimalInt`] or a [`BinaryInt`]. Other work on long numbers does wait,
//! including [`arith::to_decimal`], parsing, and deserialising the types of [`ring`]. Do not start
//! such work while holding a lock that the pool's tasks need.
//!
//! | case | what happens |
//! |---|---|
//! | No thread can be started | The work is done on the calling thread |
//! | The process is a child of `fork` | The work is done on the calling thread, unless the child builds a pool of its own |
//! | The process is a child of `fork`, and the global pool was started before binet first used it | On Linux, the first long operation, even formatting, tests the pool for up to one second. If the pool runs no task in that time, all work is done on the calling thread. Elsewhere, or without `/proc`, binet hangs if it was the parent that started the pool |
//! | `peak_memory` is called for a long job | The estimate depends on the number of threads, so the call starts the global pool. To configure the pool, call rayon's `build_global` first, or call `peak_memory` inside your own pool's `install` |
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

/// Multiplication, powers, division, square roots, printing and parsing in quasilinear time, which
/// makes them much faster than num-bigint's own for long numbers. These functions are for `BigInt`,
/// except [`sqrt`](arith::sqrt), which takes a `BigUint`. [`unsigned`](arith::unsigned) has all the
/// ones for `BigUint`.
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
