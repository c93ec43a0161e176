//! Exact sums of products by a complex FFT on doubles.
//!
//! # Method
//!
//! A number is a polynomial in y, whose coefficients are its limbs, and y stands for the base of a
//! limb. A limb has too many bits for a double, so it is split into K digits, where K is
//! `Plan::digits`. That makes each limb a short polynomial in x, where x^K = y.
//!
//! Only the variable y is transformed. So all K digits of a limb share each twiddle factor, and the
//! pointwise step multiplies short polynomials modulo x^K − y.
//!
//! A plan of 2M limbs multiplies modulo y^(2M) + 1, by evaluating at the roots of that polynomial.
//! The coefficients are real, so half of the roots suffice, and the FFT has length M. Each of its M
//! complex coefficients holds two limbs, one in the real part and one in the imaginary part.
//!
//! # Steps
//!
//! 1. [`split`] splits the limbs into digits.
//! 2. [`odd`] does the radix-3, radix-5 or radix-7 step, if M has such a factor. That leaves
//!    independent *rows*, whose length is a power of two. [`plan`] describes their layout in
//!    memory.
//! 3. [`walk`] transforms each row recursively ([`tree`], [`passes`]), multiplies the values
//!    ([`pointwise`]), and does the row's inverse transform.
//! 4. [`odd`] inverts step 2.
//! 5. [`join`] rounds the coefficients to integers, and propagates the carries.
//!
//! [`bounds`] proves how short the digits must be for that rounding to give the exact result, and
//! [`choice`] picks a plan accordingly.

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
use complex::StoredComplex;
use tree::Tree;
use twiddles::Twiddles;

/// Returns the forward FFT of the factor with these `limbs`, as the bit patterns of doubles.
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

/// Computes each sum of products in `sums` by the FFT, and stores it in the matching element of
/// `values`. Returns an error if the job is cancelled.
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

/// Computes each sum of products in `sums` by the FFT, and fills the matching slice of `outputs`
/// with its lowest limbs. Returns the signed carry out of the top of each slice, which is valid
/// only if the slice's length is a multiple of 8, the most lanes in a SIMD vector.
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

/// Returns the memory, in bytes, that the FFT takes to transform `uncached` factors and compute
/// `sums` sums of products. It includes the results.
pub(super) fn scratch(plan: Plan, uncached: usize, sums: usize) -> u128 {
    let bytes =
        |count: usize, words: usize| count as u128 * words as u128 * size_of::<u64>() as u128;
    let chunk = bytes(1, pointwise::CHUNK_COLUMNS * plan.digits * 2 * MAX_LANES)
        .min(bytes(1, plan.words()));
    buffer::footprint(bytes(uncached.max(sums), plan.words()))
        + buffer::lasting_footprint(bytes(1, Twiddles::words(plan)))
        + bytes(sums, plan.limbs())
        + threads::task_count(plan.limbs()) as u128 * buffer::footprint((sums as u128 + 1) * chunk)
}

/// The arguments of a whole FFT multiplication, as a [`Task`] that can run on any instruction set.
struct Transform<'a, 'b> {
    plan: Plan,
    sums: &'a Sums<'a>,
    /// The memory in which the FFT works, in place. It first holds a polynomial for each factor to
    /// be transformed, and then one for each sum of products, so it has room for the larger number.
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
        let vectors = complex::vectors_mut(words);
        let len = plan.words() / (2 * W);
        // One or two polynomials are listed on the stack, because an allocation would noticeably
        // slow down a short product.
        let mut many;
        let polynomials: &mut [&mut [StoredComplex<W>]] = match vectors.split_at_mut(len) {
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

/// Does the forward FFTs, the pointwise products and the inverse FFTs, in place.
///
/// On entry, `polynomials` starts with the digits of each factor in `sums.uncached`. On return, it
/// starts with the coefficients of each sum, multiplied by the FFT's length, `plan.limbs() / 2`.
fn convolve<const W: usize, D: Doubles<W>>(
    doubles: D,
    plan: Plan,
    sums: &Sums,
    polynomials: &mut [&mut [StoredComplex<W>]],
) -> Result<(), JobError> {
    for polynomial in &mut polynomials[..sums.uncached.len()] {
        odd::transform::<W, D, true>(doubles, plan, polynomial);
    }
    let tree = Tree {
        doubles,
        plan,
        twiddles: &Twiddles::new(doubles, plan),
        sums,
        parallel: threads::task_count(plan.limbs()) > 1,
    };
    tree.walk_rows(polynomials)?;
    for polynomial in &mut polynomials[..sums.sums.len()] {
        odd::transform::<W, D, false>(doubles, plan, polynomial);
    }
    Ok(())
}
