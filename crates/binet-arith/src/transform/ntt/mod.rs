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
pub(crate) mod plan;
mod pointwise;
mod rows;
mod truncated;
mod twiddles;

pub(crate) use crt::capacity;
pub(crate) use lanes::Task;
pub(crate) use plan::Plan;

use crate::limbs::{Base, Value};
use crate::platform::buffer::{self, Buffer};
use crate::platform::job::JobError;
use crate::platform::run::Run;
use crate::platform::simd::{Kernel, Quad};
use crate::platform::threads;
use alloc::vec::Vec;
use lanes::Lanes;
use passes::Passes;
use plan::TILE_QUADS;
use rows::Rows;

/// From this many limbs, a transform reports its progress and can be cancelled on the way.
const WATCHED_LIMBS: usize = 1 << 13;

/// The most sums in one call.
pub(crate) const MAX_SUMS: usize = 4;
/// The most terms in one sum; more could outgrow a double.
pub(crate) const MAX_TERMS: usize = 8;

/// Where a factor's transform comes from: an index into `fresh` or `kept` of [`Sums`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Fresh(usize),
    Kept(usize),
}

/// One product in a sum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) left: Source,
    pub(crate) right: Source,
    pub(crate) negative: bool,
}

/// A factor's transform modulo each prime.
pub(crate) struct Spectrum {
    pub(crate) plan: Plan,
    quads: Buffer,
}

impl Spectrum {
    pub(crate) fn new(kernel: Kernel, plan: Plan, limbs: &[u64]) -> Self {
        threads::enter(plan.coefficients(), || kernel.run(Keep { plan, limbs }))
    }
}

struct Keep<'a> {
    plan: Plan,
    limbs: &'a [u64],
}

impl Task for Keep<'_> {
    type Output = Spectrum;

    fn run<L: Lanes>(self, lanes: L) -> Spectrum {
        let Self { plan, limbs } = self;
        let mut quads = Buffer::lasting(3 * plan.storage());
        for (field, polynomial) in lanes.fields().iter().zip(quads.chunks_mut(plan.storage())) {
            let mut passes = Passes::new(lanes, field);
            columns::forward(&mut passes, plan, limbs, polynomial);
            Rows {
                fresh: 1,
                kept: &[],
                sums: &[],
            }
            .run(&mut passes, plan, &mut [polynomial]);
        }
        Spectrum { plan, quads }
    }
}

/// Sums of products. No factor is longer than the plan, the kept ones were made with this plan and
/// kernel, and no sum exceeds [`capacity`].
pub(crate) struct Sums<'a> {
    pub(crate) plan: Plan,
    pub(crate) base: Base,
    pub(crate) fresh: &'a [&'a [u64]],
    pub(crate) kept: &'a [&'a Spectrum],
    pub(crate) sums: &'a [&'a [Term]],
    /// The coefficients of the longest product.
    pub(crate) coefficients: usize,
    /// Hears of each prime of a long transform, and may cancel it.
    pub(crate) run: Run<'a>,
}

impl Task for Sums<'_> {
    type Output = Result<Vec<Value>, JobError>;

    /// One prime at a time, so that the factors beyond those that turn into sums need room only once.
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let Self {
            plan,
            base,
            fresh,
            sums,
            ..
        } = self;
        assert!(sums.len() <= MAX_SUMS && sums.iter().all(|terms| terms.len() <= MAX_TERMS));
        let size = plan.storage();
        let mut residues = Buffer::new(3 * sums.len() * size);
        let mut spare = Buffer::new(fresh.len().saturating_sub(sums.len()) * size);
        let mut kept = Vec::with_capacity(self.kept.len());
        for (k, outputs) in residues.chunks_mut(sums.len() * size).enumerate() {
            let mut passes = Passes::new(lanes, &lanes.fields()[k]);
            let mut polynomials: Vec<_> = outputs
                .chunks_mut(size)
                .chain(spare.chunks_mut(size))
                .collect();
            kept.clear();
            kept.extend(
                self.kept
                    .iter()
                    .map(|spectrum| &spectrum.quads[k * size..][..size]),
            );
            for (limbs, polynomial) in fresh.iter().zip(&mut polynomials) {
                columns::forward(&mut passes, plan, limbs, polynomial);
            }
            Rows {
                fresh: fresh.len(),
                kept: &kept,
                sums,
            }
            .run(&mut passes, plan, &mut polynomials);
            for polynomial in &mut polynomials[..sums.len()] {
                columns::backward(&mut passes, plan, polynomial);
            }
            if self.coefficients >= WATCHED_LIMBS {
                self.run.report(0.28 * (k + 1) as f64)?;
            }
        }
        drop(spare);
        let residue = |sum: usize, k: usize| &residues[(k * sums.len() + sum) * size..][..size];
        let count = self.coefficients.min(plan.coefficients());
        let combine = |sum| crt::combine(lanes, base, [0, 1, 2].map(|k| residue(sum, k)), count);
        Ok((0..sums.len()).map(combine).collect())
    }
}

/// The bytes that [`Sums`] allocates besides its results. Those come after the spare factors'
/// transforms are freed, so the peak is less than this and the results together.
pub(crate) fn scratch(plan: Plan, fresh: usize, sums: usize) -> u128 {
    let bytes = |count: usize, quads: usize| {
        buffer::footprint(count as u128 * quads as u128 * size_of::<Quad>() as u128)
    };
    let shares = threads::shares(plan.coefficients());
    let workers = if shares == 1 {
        1
    } else {
        shares.min(threads::count())
    };
    // A tile, and as much again for twiddles and lists of rows.
    let tiles = plan.tile.map_or(0, |_| bytes(2 * workers, TILE_QUADS));
    bytes(3 * sums, plan.storage()) + bytes(fresh.saturating_sub(sums), plan.storage()) + tiles
}
