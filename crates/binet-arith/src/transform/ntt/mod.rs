//! Exact sums of products by a number-theoretic transform.
//!
//! Each limb is one coefficient of a polynomial. The polynomials are multiplied modulo three
//! 49-bit primes, whose product exceeds twice any coefficient of the result (see [`capacity`]).

#[cfg(test)]
mod bounds;
mod butterfly;
mod columns;
mod crt;
mod field;
mod fused;
mod lanes;
mod montgomery;
mod passes;
mod plan;
mod pointwise;
mod rows;
mod truncated;
mod twiddles;

pub(super) use crt::capacity;
pub(super) use plan::Plan;

use super::sums::{Sums, WATCHED_LIMBS};
use crate::limbs::{Base, Value};
use crate::platform::buffer::{self, Buffer};
use crate::platform::job::JobError;
use crate::platform::simd::{Fused, Kernel, Task};
use crate::platform::threads;
use alloc::vec::Vec;
use lanes::Lanes;
use montgomery::Montgomery;
use passes::Passes;
use rows::Rows;

/// The lanes of the residues on this kernel.
pub(super) fn lanes(kernel: Kernel) -> usize {
    kernel.fused_lanes().unwrap_or(4)
}

/// A factor's transform modulo each prime.
pub(super) fn keep(kernel: Kernel, plan: Plan, limbs: &[u64]) -> Buffer<u64> {
    kernel.run(OnLanes(Keep { plan, limbs }))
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

struct Keep<'a> {
    plan: Plan,
    limbs: &'a [u64],
}

impl Work for Keep<'_> {
    type Output = Buffer<u64>;

    fn run<const W: usize, L: Lanes<W>>(self, lanes: L) -> Buffer<u64> {
        let Self { plan, limbs } = self;
        let mut words = Buffer::lasting(3 * plan.storage() * W);
        let polynomials = words.as_chunks_mut().0.chunks_mut(plan.storage());
        for (field, polynomial) in lanes.fields().iter().zip(polynomials) {
            let mut passes = Passes::new(lanes, field);
            columns::forward(&mut passes, plan, limbs, polynomial);
            let rows = Rows {
                fresh: 1,
                kept: &[],
                sums: &[],
            };
            rows.run(&mut passes, plan, &mut [polynomial]);
        }
        words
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
            fresh,
            sums,
            coefficients,
            run,
            ..
        } = self.sums;
        let size = plan.storage();
        let mut residues = Buffer::new(3 * sums.len() * size * W);
        let mut spare = Buffer::new(fresh.len().saturating_sub(sums.len()) * size * W);
        let residues = residues.as_chunks_mut().0;
        for (k, outputs) in residues.chunks_mut(sums.len() * size).enumerate() {
            let mut passes = Passes::new(lanes, &lanes.fields()[k]);
            let mut polynomials: Vec<_> = outputs
                .chunks_mut(size)
                .chain(spare.as_chunks_mut().0.chunks_mut(size))
                .collect();
            let kept: Vec<_> = (self.sums.kept.iter())
                .map(|words| &words.as_chunks().0[k * size..][..size])
                .collect();
            for (limbs, polynomial) in fresh.iter().zip(&mut polynomials) {
                columns::forward(&mut passes, plan, limbs, polynomial);
            }
            let rows = Rows {
                fresh: fresh.len(),
                kept: &kept,
                sums,
            };
            rows.run(&mut passes, plan, &mut polynomials);
            for polynomial in &mut polynomials[..sums.len()] {
                columns::backward(&mut passes, plan, polynomial);
            }
            if coefficients >= WATCHED_LIMBS {
                run.report(0.28 * (k + 1) as f64)?;
            }
        }
        drop(spare);
        let count = coefficients.min(plan.coefficients());
        for (sum, value) in values.iter_mut().enumerate() {
            let residues = [0, 1, 2].map(|k| &residues[(k * sums.len() + sum) * size..][..size]);
            *value = crt::combine(lanes, base, residues, count);
        }
        Ok(())
    }
}

/// The bytes that [`sums`] allocates besides its results. Those come after the spare factors'
/// transforms are freed, so the peak is less than this and the results together.
pub(super) fn scratch(plan: Plan, fresh: usize, sums: usize) -> u128 {
    let bytes = |count: usize, words: usize| {
        buffer::footprint(count as u128 * words as u128 * size_of::<u64>() as u128)
    };
    let shares = threads::shares(plan.coefficients());
    let workers = if shares == 1 {
        1
    } else {
        shares.min(threads::count())
    };
    // A tile, and the twiddles and lists of rows.
    let tiles = plan.tile.map_or(0, |_| {
        (workers * (8 * plan.tile_words() + (64 << 10))) as u128
    });
    bytes(3 * sums, plan.storage() * plan.lanes)
        + bytes(fresh.saturating_sub(sums), plan.storage() * plan.lanes)
        + tiles
}
