//! Exact sums of products by a number-theoretic transform (NTT).
//!
//! Each limb is one coefficient of a polynomial. The polynomials are multiplied modulo each of
//! three 49-bit primes. The product of the primes exceeds twice the absolute value of any
//! coefficient of the result (see [`capacity`]), so the Chinese remainder theorem recovers the
//! coefficients.
//!
//! # The recursion tree
//!
//! A *node* of the recursion tree is one sub-transform, on a contiguous range of coefficients. One
//! *level* of radix-2 butterflies splits a node into two children of half the length, and a radix-4
//! pass does two levels at once. The forward transform goes from the root to the leaves, and the
//! inverse transform goes from the leaves to the root. [`field`] defines the twiddle factors.
//!
//! # Steps
//!
//! A polynomial is stored as a matrix of up to 64 *rows*, each of which is a node. The levels above
//! the rows combine only coefficients that are in the same column. So a product takes three passes
//! over memory:
//!
//! 1. [`input`] reads the limbs, and does the levels above the rows. It works on one *tile* at a
//!    time, which is a range of columns that fits the cache.
//! 2. [`rows`] finishes the forward transform of each row, multiplies pointwise, and does the row's
//!    inverse transform.
//! 3. [`output`] finishes the inverse transform, again tile by tile, and [`crt`] combines the
//!    residues modulo the three primes into limbs.
//!
//! All the arithmetic goes through the trait [`Lanes`]. Its implementations, the *back ends*, are
//! [`fused`] on doubles and [`montgomery`] on integers.

#[cfg(test)]
mod bounds;
mod butterfly;
mod crt;
mod field;
mod fused;
mod input;
mod lanes;
mod montgomery;
mod output;
mod passes;
mod plan;
mod pointwise;
mod quarters;
mod rows;
mod tiles;
mod truncated;
mod twiddles;

pub(super) use crt::capacity;
pub(super) use plan::Plan;

use super::sums::{REPORTING_LIMBS, Sums};
use crate::limbs::{Base, Value};
use crate::platform::buffer::{self, Buffer, LINE_WORDS};
use crate::platform::job::JobError;
use crate::platform::run::Run;
use crate::platform::simd::{Fused, Kernel, Task};
use alloc::vec::Vec;
use lanes::Lanes;
use montgomery::Montgomery;
use output::Output;
use passes::Passes;
use rows::Rows;

/// The number of polynomials in the cached transform of a factor: one for each of the three primes
/// modulo which the transform is done.
pub(super) const CACHED_POLYNOMIALS: usize = 3;

/// Returns the number of polynomial buffers that scratch memory must hold in order to transform
/// `uncached` factors and compute `sums` sums of products.
///
/// The transform works modulo three primes. Each sum needs a buffer for each of the first two, and
/// uses its result's own memory for the third. The factors are transformed in those same buffers,
/// so only factors in excess of `sums` need one more each.
pub(super) fn scratch_polynomials(uncached: usize, sums: usize) -> usize {
    sums + sums.max(uncached)
}

/// Returns the forward transforms of the factor `limbs` modulo each of the three primes, one after
/// another in one buffer.
pub(super) fn transform_factor(kernel: Kernel, plan: Plan, limbs: &[u64], run: Run) -> Buffer<u64> {
    let mut words = Buffer::lent_or(
        run.workspace,
        CACHED_POLYNOMIALS * plan.coefficients(),
        Buffer::lasting,
    );
    kernel.run(OnLanes(TransformFactor {
        plan,
        limbs,
        words: &mut words,
    }));
    words
}

/// Computes each sum of products in `sums` by the number-theoretic transform, and stores it in the
/// matching element of `values`. Returns an error if the job is cancelled.
pub(super) fn sums(
    kernel: Kernel,
    plan: Plan,
    base: Base,
    sums: &Sums,
    values: &mut [Value],
) -> Result<(), JobError> {
    kernel.run(OnLanes(Multiply {
        plan,
        base,
        sums,
        values,
    }))
}

/// A computation that can run on any implementation of SIMD modular arithmetic ([`Lanes`]). It
/// stands in for a closure, which cannot be generic.
trait Work {
    type Output;
    fn run<const W: usize, L: Lanes<W>>(self, lanes: L) -> Self::Output;
}

/// Wraps a computation that needs modular arithmetic (a [`Work`]), so that it can run on any
/// instruction set (a [`Kernel`]). The arithmetic uses doubles if the instruction set has a fused
/// multiply-add, and integers otherwise.
struct OnLanes<T>(T);

impl<T: Work> Task for OnLanes<T> {
    type Output = T::Output;

    fn run<const W: usize, D: Fused<W>>(self, doubles: D) -> T::Output {
        self.0.run(doubles)
    }

    fn run_portable(self) -> T::Output {
        self.0.run(Montgomery)
    }
}

struct TransformFactor<'a> {
    plan: Plan,
    limbs: &'a [u64],
    words: &'a mut [u64],
}

impl Work for TransformFactor<'_> {
    type Output = ();

    fn run<const W: usize, L: Lanes<W>>(self, lanes: L) {
        let Self { plan, limbs, words } = self;
        let polynomials = words.chunks_mut(plan.coefficients());
        for (field, polynomial) in lanes.fields().iter().zip(polynomials) {
            let passes = Passes::new(lanes, field);
            input::forward(&passes, plan, limbs, polynomial);
            let rows = Rows {
                uncached: 1,
                cached: &[],
                sums: &[],
            };
            rows.run(&passes, plan, &mut [polynomial]);
        }
    }
}

struct Multiply<'a> {
    plan: Plan,
    base: Base,
    sums: &'a Sums<'a>,
    values: &'a mut [Value],
}

impl Work for Multiply<'_> {
    type Output = Result<(), JobError>;

    /// Computes the requested sums of products by the number-theoretic transform, and stores them
    /// in `self.values`. It works modulo one of the three primes at a time, so that they can all
    /// use the same buffers for any factors that the sums do not overwrite.
    fn run<const W: usize, L: Lanes<W>>(self, lanes: L) -> Self::Output {
        let Self {
            plan, base, values, ..
        } = self;
        let &Sums {
            uncached,
            sums,
            coefficients,
            run,
            ..
        } = self.sums;
        let size = plan.coefficients();
        let mut words = Buffer::lent_or(
            run.workspace,
            scratch_polynomials(uncached.len(), sums.len()) * size,
            Buffer::new,
        );
        let (first, rest) = words.split_at_mut(sums.len() * size);
        let (second, spare) = rest.split_at_mut(sums.len() * size);
        let mut outputs: Vec<_> = sums.iter().map(|_| Output::new(plan)).collect();
        let primes = lanes
            .fields()
            .each_ref()
            .map(|field| Passes::new(lanes, field));
        for (k, passes) in primes.iter().enumerate() {
            let mut polynomials: Vec<_> = match k {
                0 => first.chunks_mut(size).collect(),
                1 => second.chunks_mut(size).collect(),
                _ => outputs.iter_mut().map(Output::polynomial).collect(),
            };
            polynomials.extend(spare.chunks_mut(size));
            let cached: Vec<_> = (self.sums.cached.iter())
                .map(|words| words[k * size..][..size].as_chunks().0)
                .collect();
            for (limbs, polynomial) in uncached.iter().zip(&mut polynomials) {
                input::forward(passes, plan, limbs, polynomial);
            }
            let rows = Rows {
                uncached: uncached.len(),
                cached: &cached,
                sums,
            };
            rows.run(passes, plan, &mut polynomials);
            if coefficients >= REPORTING_LIMBS {
                run.report(0.27 * (k + 1) as f64)?;
            }
        }
        let others = first.chunks_mut(size).zip(second.chunks_mut(size));
        for ((value, output), others) in values.iter_mut().zip(outputs).zip(others) {
            *value = output.into_value(&primes, plan, base, others.into(), coefficients);
        }
        Ok(())
    }
}

/// Returns the memory, in bytes, that the number-theoretic transform takes to transform `uncached`
/// factors and compute `sums` sums of products. It includes the results.
pub(super) fn scratch(plan: Plan, uncached: usize, sums: usize) -> u128 {
    let bytes = |words: u128| words * size_of::<u64>() as u128;
    let size = plan.coefficients() as u128;
    buffer::footprint(bytes(scratch_polynomials(uncached, sums) as u128 * size))
        + bytes(sums as u128 * (size + LINE_WORDS as u128))
        + output::scratch(plan) as u128
}
