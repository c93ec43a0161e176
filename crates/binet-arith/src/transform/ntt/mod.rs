//! Exact sums of products by a number-theoretic transform.
//!
//! Each limb is one coefficient of a polynomial. The polynomials are multiplied modulo three
//! 49-bit primes, whose product exceeds twice any coefficient of the result (see [`capacity`]).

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

use super::sums::{Sums, WATCHED_LIMBS};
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

/// A kept transform has one polynomial for each prime.
pub(super) const CACHED_POLYNOMIALS: usize = 3;

/// The polynomials that a call holds besides its results: each sum modulo two primes, and each
/// factor that turns into no sum.
pub(super) fn scratch_polynomials(uncached: usize, sums: usize) -> usize {
    sums + sums.max(uncached)
}

/// A factor's transform modulo each prime.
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

/// Work on residues.
trait Work {
    type Output;
    fn run<const W: usize, L: Lanes<W>>(self, lanes: L) -> Self::Output;
}

/// Residues are doubles where those are fused, and otherwise integers.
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

    /// One prime at a time, so that the factors beyond those that turn into sums need room only once.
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
            if coefficients >= WATCHED_LIMBS {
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

/// The bytes that [`sums`] allocates, its results included.
pub(super) fn scratch(plan: Plan, uncached: usize, sums: usize) -> u128 {
    let bytes = |words: u128| words * size_of::<u64>() as u128;
    let size = plan.coefficients() as u128;
    buffer::footprint(bytes(scratch_polynomials(uncached, sums) as u128 * size))
        + bytes(sums as u128 * (size + LINE_WORDS as u128))
        + output::scratch(plan) as u128
}
