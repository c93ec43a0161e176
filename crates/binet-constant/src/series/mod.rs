//! Every constant as one power series, S = κ·Σ c(m)·φ^−m, where κ is √5 or 1 and c(m) counts
//! divisors of m.
//!
//! X = κ·Σ_{m≤M} c(m)·φ^(M−m) lies in Z\[φ\], and S is nearly trace(X)/L(M). From |c(m)| ≤ m, the
//! terms left out of X and its conjugate together are below √5·(M·φ³ + φ³), so for M ≥ 64 the
//! error is below 11·M·φ^−M. That is less than a unit, and the quotient is off by 2.
//!
//! Only the trace is wanted, and that halves the work of binary splitting: once the upper half of
//! a node is [folded](blocks::fold) into the lower, a merge is low + L(H)·high on plain integers.
//! All merges of a level share the transform of L(H).

mod blocks;
mod leaf;
mod shape;
mod sieve;

use crate::memory::{self, Needs, bytes};
use crate::precision::{self, Precision, limbs_holding};
use crate::schedule::{self, TaskSize};
use crate::sum::Target;
use alloc::{vec, vec::Vec};
use binet_arith::engine::{Factor, Limbs, Run, product_scratch};
use binet_arith::{Int, JobError, Radix};
use blocks::Block;
use leaf::Table;
use shape::Shape;

/// Up to this many terms no word overflows, as the tests in `blocks.rs` show.
#[cfg(test)]
const MAX_TERMS: u64 = 1 << 38;

/// A longer root does not keep its transform, which would be used only twice and set the peak.
const LONG_ROOT_LIMBS: u128 = 1 << 22;

/// The shares of the time that are spent after the sieve, and after the tree.
const SIEVED: f64 = 0.17;
const SUMMED: f64 = 0.7;

/// The division has the most numbers and the longest product: 1.5 times the precision.
pub(crate) fn needs(limbs: u128) -> Needs {
    let shape = Shape::new(precision::exponent(limbs));
    let limbs = limbs_holding(shape.terms());
    let threads = memory::threads(limbs);
    let scratch = memory::scratch(3 * limbs / 2 + 8, 2, 1);
    let blocks = shape.terms() / blocks::TERMS as u128 * size_of::<Block>() as u128;
    let table = bytes(shape.leaf_blocks * (shape.leaf_blocks + 4));
    let segments = |at_once: u128| blocks + table + at_once * segment_size(shape).scratch;
    let sieving = segments(threads.min(1 << shape.upper_levels));
    let last_merge = bytes(3 * limbs) + product_scratch(limbs, 1, 1) + product_scratch(limbs, 2, 1);
    let dividing = bytes(5 * limbs) + scratch;
    let peak = sieving.max(last_merge).max(dividing);
    Needs {
        peak,
        scratch,
        numbers: Some(bytes(8 * limbs).max(segments(1))),
        threads,
    }
}

pub(crate) fn approximate<R: Radix>(
    target: Target,
    precision: Precision,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let shape = Shape::new(precision.exponent().into());
    let mut segments = sieve_segments(target, shape, run.part(0.0, SIEVED))?;
    fold_segments(&mut segments, shape, run.silent())?;

    let levels = f64::from(shape.lower_levels + shape.upper_levels + 1);
    let done = |level: u32| SIEVED + (SUMMED - SIEVED) * f64::from(level + 1) / levels;
    let lower = run.part(SIEVED, done(shape.lower_levels));
    let (mut nodes, mut lucas) = sum_segments(segments, shape, lower)?;
    for level in (shape.lower_levels..).take(shape.upper_levels as usize) {
        (nodes, lucas) = merge_level(nodes, lucas, run.part(done(level), done(level + 1)))?;
    }
    run.part(SUMMED, 1.0)
        .approximate_quotient(&nodes[0], &lucas, precision.limbs())
}

/// The sieve holds a segment's coefficients, and the counts for half of them.
fn segment_size(shape: Shape) -> TaskSize {
    let terms = shape.segment_terms();
    TaskSize {
        limbs: limbs_holding(terms),
        scratch: 3 * terms,
    }
}

/// The blocks of X, lowest first.
fn sieve_segments(target: Target, shape: Shape, run: Run<'_>) -> Result<Vec<Vec<Block>>, JobError> {
    let len = shape.segment_terms() as usize;
    let starts = (0..1u64 << shape.upper_levels)
        .rev()
        .map(|i| i * len as u64)
        .collect();
    schedule::map(run, segment_size(shape), starts, |before, _| {
        Ok(blocks::pack(
            target,
            &sieve::coefficients(target, before, len),
        ))
    })
}

/// The folds of all levels above the segments.
fn fold_segments(segments: &mut [Vec<Block>], shape: Shape, run: Run<'_>) -> Result<(), JobError> {
    let size = TaskSize {
        scratch: 0,
        ..segment_size(shape)
    };
    for level in (0..shape.upper_levels).rev() {
        let nodes = segments
            .chunks_mut(2 << level)
            .map(|node| node.split_at_mut(1 << level));
        let pairs = nodes
            .flat_map(|(low, high)| low.iter_mut().rev().zip(&*high))
            .collect();
        schedule::map(run, size, pairs, |(low, high), _| {
            blocks::fold(low, high);
            Ok(())
        })?;
    }
    Ok(())
}

/// The value of each segment, and the Lucas number of a segment's terms.
fn sum_segments<R: Radix>(
    segments: Vec<Vec<Block>>,
    shape: Shape,
    run: Run<'_>,
) -> Result<(Vec<Int<R>>, Int<R>), JobError> {
    let (table, mut lucas) = Table::new(shape.leaf_blocks as usize);
    let mut multipliers = vec![];
    for _ in 0..shape.lower_levels {
        let next = doubled(&Factor::new(&lucas), run.silent())?;
        multipliers.push(core::mem::replace(&mut lucas, next));
    }
    let factors: Vec<_> = multipliers
        .iter()
        .map(|lucas| reusable(lucas, run))
        .collect();
    let values = schedule::map(run, segment_size(shape), segments, |mut blocks, run| {
        sum_subtree(&mut blocks, &table, &factors, run.silent())
    })?;
    Ok((values, lucas))
}

fn sum_subtree<R: Radix>(
    blocks: &mut [Block],
    table: &Table<R>,
    factors: &[Factor<R>],
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let Some((lucas, below)) = factors.split_last() else {
        return Ok(table.value(blocks));
    };
    let (low, high) = blocks.split_at_mut(blocks.len() / 2);
    blocks::fold(low, high);
    let [low, high] = [low, high].map(|half| sum_subtree(half, table, below, run));
    merge(low?, high?, lucas, run)
}

/// From the nodes of H terms and L(H) to the nodes of 2H terms and L(2H).
fn merge_level<R: Radix>(
    nodes: Vec<Int<R>>,
    lucas: Int<R>,
    run: Run<'_>,
) -> Result<(Vec<Int<R>>, Int<R>), JobError> {
    let limbs = 2 * lucas.limb_count() as u128;
    let size = TaskSize {
        limbs,
        scratch: product_scratch(limbs, 2, 1),
    };
    let is_long_root = nodes.len() == 2 && limbs > LONG_ROOT_LIMBS;
    let factor = if is_long_root {
        Factor::new(&lucas)
    } else {
        reusable(&lucas, run)
    };
    let mut nodes = nodes.into_iter();
    let pairs = core::iter::from_fn(|| nodes.next().zip(nodes.next())).collect();
    let merged = schedule::map(run, size, pairs, |(low, high), run| {
        merge(low, high, &factor, run)
    })?;
    Ok((merged, doubled(&factor, run.silent())?))
}

/// A node is longer than L(H) only by the size of its blocks, which is at most two limbs.
fn reusable<'a, R: Radix>(lucas: &'a Int<R>, run: Run<'_>) -> Factor<'a, R> {
    run.reusable(lucas, 2 * lucas.limb_count() + 1)
}

fn merge<R: Radix>(
    low: Int<R>,
    high: Int<R>,
    lucas: &Factor<R>,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let [product] = run.sums([&[(&Factor::new(&high), lucas)]])?;
    Ok(product + low)
}

/// L(2H) = L(H)² − 2, for even H.
fn doubled<R: Radix>(lucas: &Factor<R>, run: Run<'_>) -> Result<Int<R>, JobError> {
    let [square] = run.sums([&[(lucas, lucas)]])?;
    Ok(square - Int::from(2))
}
