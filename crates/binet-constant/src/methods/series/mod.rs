//! The `series` method: computes any [`Target`] as one power series, S = κ·Σ c(m)·φ^−m over m ≥ 1.
//!
//! The factor κ is √5 or 1, and the coefficient c(m) counts certain divisors of m.
//! `docs/mathematics/constant.md` lists both for each target.
//!
//! For the first M terms, X = κ·Σ_{m≤M} c(m)·φ^(M−m) lies in Z\[φ\]. Its *trace*, which is X plus
//! its conjugate, is an integer, and S is nearly trace(X)/L(M).
//!
//! Neither trace(X) nor L(M) is ever formed. The terms are divided into k *sections* of H terms,
//! and each section is reduced to one integer tⱼ, so that
//!
//! trace(X) = t₁·L((k − 1)·H) + … + tₖ₋₁·L(H) + tₖ.
//!
//! # Steps
//!
//! 1. [`plan`] chooses k and H to fit the memory limit.
//! 2. [`sieve`] computes the coefficients of a section.
//! 3. [`blocks`] packs every 64 terms into two machine words, and [folds](blocks::fold) the
//!    previous section into this one.
//! 4. [`tree`] sums a section's blocks to tⱼ by binary splitting, with [`leaf`] at the bottom.
//! 5. [`division`] computes trace(X)/L(M) from t₁ to tₖ.
//!
//! # Error
//!
//! Since |c(m)| ≤ m, the terms that X omits and the conjugate of X are together below
//! √5·(M·φ³ + φ³). So for M ≥ 64, trace(X)/L(M) differs from S by less than 11·M·φ^−M. That is less
//! than 1 ulp (unit in the last place), and the division adds less than 3.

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

/// The estimated time to compute all the coefficients of the `series` method's power series with a
/// sieve, for progress reports. The unit is the time of one transform (FFT or NTT) as long as the
/// result.
const SIEVE_COST: usize = 10;

/// Computes the constant `target` by the `series` method, in fixed point with `plan.limbs` limbs
/// after the point. The error is less than 4 units in the last place.
///
/// The method ends with a long division. If `witness` is given, that division calls it with each
/// part of its remainder, so that the result can be verified.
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

/// Sums the power series of `target` in sections (equal ranges of consecutive terms), holding only
/// two in memory at a time. Returns one integer for each section, in order, and the Lucas number
/// L(H), where H is the number of terms in a section.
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
        // Summing a section overwrites its blocks, so they are first folded into the next section.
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

/// Fills `blocks` with one section (range of terms) of the power series of `target`: the one with
/// the index `section`. It sieves the terms' coefficients, and packs them 64 terms to a block, the
/// lowest power of φ first.
///
/// From `blocks` it then subtracts the conjugates of `above`, the blocks of the previous section,
/// in reverse order. That [fold](blocks::fold) lets the two sections be summed separately.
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
