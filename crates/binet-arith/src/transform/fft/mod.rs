//! Exact sums of products by a complex FFT on doubles.
//!
//! A number is a polynomial in y = base, and its limbs are polynomials in x, where x^K = y and K is
//! the plan's count of digits. The transform evaluates at 2M-th roots of −1 for y only, so all K
//! digits share each twiddle, and the pointwise product is one of short polynomials in x. Real
//! coefficients need only half of those roots: it has M complex points for 2M limbs.
//!
//! [`bounds`] says how short the digits must be for rounding to give the exact result.

mod bounds;
mod choice;
mod column_blocks;
mod complex;
mod digits;
mod join;
mod odd;
mod passes;
mod plan;
mod pointwise;
mod roots;
mod split;
#[cfg(test)]
mod tests;
mod tree;
mod twiddles;
mod walk;

pub(super) use plan::Plan;

use super::{MAX_SUMS, Sums};
use crate::limbs::Value;
use crate::platform::buffer::{self, Buffer};
use crate::platform::job::JobError;
use crate::platform::run::{Run, unlimited};
use crate::platform::simd::{Doubles, Fused, Kernel, MAX_LANES, Portable, Task};
use crate::platform::threads;
use alloc::vec::Vec;
use complex::Point;
use tree::Tree;
use twiddles::Twiddles;

/// A factor's transform.
pub(super) fn transform_factor(kernel: Kernel, plan: Plan, limbs: &[u64]) -> Buffer<u64> {
    let mut words = Buffer::lasting(plan.words());
    let sums = &Sums {
        uncached: &[limbs],
        cached: &[],
        sums: &[],
        coefficients: 0,
        run: Run::UNLIMITED,
    };
    unlimited(kernel.run(Transform {
        plan,
        sums,
        words: &mut words,
        outputs: &mut [],
    }));
    words
}

pub(super) fn sums(
    kernel: Kernel,
    plan: Plan,
    sums: &Sums,
    values: &mut [Value],
) -> Result<(), JobError> {
    let len = (sums.coefficients + Plan::SPARE_LIMBS)
        .next_multiple_of(8)
        .min(plan.limbs());
    let mut limbs = [const { Vec::new() }; MAX_SUMS];
    limbs[..values.len()].fill_with(|| buffer::zeroed(len + 1));
    let mut outputs = limbs
        .each_mut()
        .map(|limbs| limbs.get_mut(..len).unwrap_or_default());
    let spills = sums_into(kernel, plan, sums, &mut outputs[..values.len()])?;
    for ((value, mut limbs), spill) in values.iter_mut().zip(limbs).zip(spills) {
        let negative = plan.base.add_wide(&mut limbs[len..], spill.into()) < 0;
        *value = Value::from_complement(plan.base, limbs, negative);
    }
    Ok(())
}

/// Writes the lowest limbs of each sum. Where those are a multiple of 8, it returns what spills over.
pub(super) fn sums_into(
    kernel: Kernel,
    plan: Plan,
    sums: &Sums,
    outputs: &mut [&mut [u64]],
) -> Result<[i64; MAX_SUMS], JobError> {
    let len = sums.uncached.len().max(outputs.len()) * plan.words();
    let words = &mut Buffer::lent_or(sums.run.workspace, len, Buffer::new);
    kernel.run(Transform {
        plan,
        sums,
        words,
        outputs,
    })
}

/// The bytes that [`sums`] allocates, its results included.
pub(super) fn scratch(plan: Plan, uncached: usize, sums: usize) -> u128 {
    let bytes =
        |count: usize, words: usize| count as u128 * words as u128 * size_of::<u64>() as u128;
    let piece = bytes(1, pointwise::PIECE_COLUMNS * plan.digits * 2 * MAX_LANES)
        .min(bytes(1, plan.words()));
    buffer::footprint(bytes(uncached.max(sums), plan.words()))
        + buffer::lasting_footprint(bytes(1, Twiddles::words(plan)))
        + bytes(sums, plan.limbs())
        + threads::task_count(plan.limbs()) as u128 * buffer::footprint((sums as u128 + 1) * piece)
}

struct Transform<'a, 'b> {
    plan: Plan,
    sums: &'a Sums<'a>,
    /// Room for the polynomials.
    words: &'a mut [u64],
    outputs: &'a mut [&'b mut [u64]],
}

impl Task for Transform<'_, '_> {
    type Output = Result<[i64; MAX_SUMS], JobError>;

    fn run<const W: usize, D: Fused<W>>(self, doubles: D) -> Self::Output {
        self.on(doubles)
    }

    fn run_portable(self) -> Self::Output {
        self.on(Portable)
    }
}

impl Transform<'_, '_> {
    fn on<const W: usize, D: Doubles<W>>(self, doubles: D) -> Result<[i64; MAX_SUMS], JobError> {
        let Self {
            plan,
            sums,
            words,
            outputs,
        } = self;
        let points = complex::points_mut(words);
        let len = plan.words() / (2 * W);
        // Short products cannot afford an allocated list.
        let mut many;
        let polynomials: &mut [&mut [Point<W>]] = match points.split_at_mut(len) {
            (only, []) => &mut [only],
            (first, second) if second.len() == len => &mut [first, second],
            (first, rest) => {
                many = Vec::from([first]);
                many.extend(rest.chunks_mut(len));
                &mut many
            }
        };
        for (limbs, polynomial) in sums.uncached.iter().zip(&mut *polynomials) {
            split::split(doubles, plan, limbs, polynomial);
        }
        convolve(doubles, plan, sums, polynomials)?;
        let mut spills = [0; MAX_SUMS];
        for ((output, polynomial), spill) in outputs.iter_mut().zip(polynomials).zip(&mut spills) {
            *spill = join::join(doubles, plan, polynomial, output);
        }
        Ok(spills)
    }
}

/// From the digits of the fresh factors to M times the coefficients of the sums.
fn convolve<const W: usize, D: Doubles<W>>(
    doubles: D,
    plan: Plan,
    sums: &Sums,
    polynomials: &mut [&mut [Point<W>]],
) -> Result<(), JobError> {
    for polynomial in &mut polynomials[..sums.uncached.len()] {
        odd::transform::<W, D, true>(doubles, plan, polynomial);
    }
    let tree = Tree {
        doubles,
        plan,
        twiddles: &Twiddles::new(doubles, plan),
        sums,
        shared: threads::task_count(plan.limbs()) > 1,
    };
    tree.walk_rows(polynomials)?;
    for polynomial in &mut polynomials[..sums.sums.len()] {
        odd::transform::<W, D, false>(doubles, plan, polynomial);
    }
    Ok(())
}
