//! Every constant as one power series, S = κ·Σ c(m)·φ^−m, where κ is √5 or 1 and c(m) counts
//! divisors of m.
//!
//! X = κ·Σ_{m≤M} c(m)·φ^(M−m) lies in Z\[φ\], and S is nearly trace(X)/L(M). From |c(m)| ≤ m, the
//! terms left out of X and its conjugate together are below √5·(M·φ³ + φ³), so for M ≥ 64 the
//! error is below 11·M·φ^−M. That is less than a unit, and the [`division`] is off by less than 3.
//!
//! Neither trace(X) nor L(M) is ever formed. The terms are cut into k pieces of H, and each piece
//! is [folded](blocks::fold) into the next and [summed](tree) to an integer, so that
//!
//! trace(X) = t₁·L((k − 1)·H) + … + tₖ₋₁·L(H) + tₖ.

mod blocks;
mod division;
mod leaf;
mod plan;
mod sieve;
mod tree;

pub(crate) use division::{LeftOut, Witness};
#[cfg(test)]
pub(crate) use plan::Room;
pub(crate) use plan::{Plan, memory};

use crate::methods::schedule::{self, Tasks, progress_range};
use crate::names::sum::Target;
use alloc::vec::Vec;
use binet_arith::internal::{Run, threads};
use binet_arith::{Int, JobError, Radix};
use blocks::{BLOCK_WORDS, Block, TERMS};
use tree::{Lucas, Tree};

/// The time of the sieve, in transforms of the result's length.
const SIEVE_COST: usize = 10;

/// The target times BASE^limbs, off by less than 4.
pub(crate) fn sum<R: Radix>(
    target: Target,
    plan: Plan,
    witness: Option<&mut Witness<'_, R>>,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let run = run.with_priority(plan.priority());
    let summing = SIEVE_COST + tree::cost(plan);
    let total = summing + division::cost(plan);
    threads::enter(plan.limbs, || {
        let workspace = run.workspace(&plan.workspace());
        let within = |from, to| progress_range(run.using(&workspace), from, to, total);
        let (sections, lucas) = sum_sections(target, plan, within(0, summing))?;
        let parts = division::quotient(sections, lucas, plan, witness, within(summing, total))?;
        drop(workspace);
        division::join(parts, run)
    })
}

/// t₁ to tₖ, and L(H). The blocks of only two pieces are held at a time.
fn sum_sections<R: Radix>(
    target: Target,
    plan: Plan,
    run: Run<'_>,
) -> Result<(Vec<Int<R>>, Int<R>), JobError> {
    let lucas = Lucas::new(plan, run.silent())?;
    let tree = Tree::new(&lucas, plan, run)?;
    let each_section = SIEVE_COST + tree::cost(plan);
    let mut done = 0;
    let mut next_part = |cost| {
        done += cost;
        progress_range(run, done - cost, done, each_section * plan.sections)
    };

    let section_blocks = plan.segment_blocks() << plan.upper_levels;
    let mut words = run.buffer(2 * BLOCK_WORDS * section_blocks);
    let (mut above, mut blocks) = words.as_chunks_mut().0.split_at_mut(section_blocks);
    above.fill([0; 2]);
    let mut values = Vec::with_capacity(plan.sections);
    for section in 0..=plan.sections {
        // Summing changes a piece's blocks, so they are first folded into the next.
        if section < plan.sections {
            let run = next_part(SIEVE_COST);
            sieve_section(target, plan, section, above, blocks, run)?;
        }
        if section > 0 {
            values.push(tree.sum(above, next_part(tree::cost(plan)))?);
        }
        core::mem::swap(&mut above, &mut blocks);
    }
    drop(tree);
    Ok((values, lucas.into_highest()))
}

/// Sets the blocks of a piece, lowest first, with those of the piece before folded in.
fn sieve_section(
    target: Target,
    plan: Plan,
    section: usize,
    above: &[Block],
    blocks: &mut [Block],
    run: Run<'_>,
) -> Result<(), JobError> {
    let (len, first) = (plan.segment_blocks(), section << plan.upper_levels);
    let size = Tasks {
        count: 1 << plan.upper_levels,
        limbs: plan.section_limbs(),
        at_once: plan.sieves_at_once(),
    };
    let segments = blocks.rchunks_mut(len).zip(above.chunks(len)).zip(first..);
    let sieve = |((blocks, above), segment): ((&mut [Block], _), usize), _: Run<'_>| {
        let before = segment as u64 * (len * TERMS) as u64;
        let coefficients = sieve::coefficients(target, before, len * TERMS);
        #[cfg(test)]
        let coefficients = crate::verify::faults::in_coefficients(coefficients);
        blocks::pack(target, &coefficients, blocks);
        blocks::fold(blocks, above);
        Ok(())
    };
    schedule::each(run, size, segments, sieve, drop)
}
