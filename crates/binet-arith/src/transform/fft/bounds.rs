//! The worst-case error of a coefficient, after Percival. `tests.rs` checks each step.
//!
//! Errors are in units of ε = 2^−53, and ‖x‖ is the Euclidean norm of a factor's weighted digits.
//!
//! 1. Rounding both parts of a complex number changes it by at most 1, relative to its modulus. For
//!    a complex product that is √5 (Brent, Percival and Zimmermann), or 2 if fused (Jeannerod,
//!    Kornerup, Louvet and Muller). So a pass is exact but for such changes between its stages.
//! 2. Forward, each stage is unitary up to a scale, so relative errors in the norm add up. They come
//!    to F for each factor.
//! 3. The coefficients of a pointwise product are each at most the product of its factors' norms.
//!    Summed over the M points, by Cauchy and Schwarz, that is M·‖x‖·‖y‖, and the error that they
//!    inherit is 2F times it. Their own arithmetic adds P times it.
//! 4. Backward, a coefficient is the mean of the points times roots of unity, each of which comes by
//!    one path. So it gains at most B times their mean size.
//!
//! So the error is at most (2F + P + B)·‖x‖·‖y‖, and for a sum the same with Σ‖x‖·‖y‖. All these
//! factors are below 2^−44, so second-order terms and underflow vanish in [`TOLERANCE`].

use super::digits::Layout;
use super::plan::Plan;
use crate::transform::Load;

/// Below one half, the nearest integer is the right one.
pub(super) const TOLERANCE: f64 = 0.499;

pub(super) const EPSILON: f64 = f64::EPSILON / 2.0;
const SQRT_2: f64 = 1.4143;
const PRODUCT: f64 = 2.2361;
/// How far a root in a table may be off; each part is the nearest double.
pub(super) const ROOT: f64 = 0.7072;
/// The same for any twiddle; see `twiddles.rs`.
pub(super) const TWIDDLE: f64 = 1.55;

/// A stretch of a transform.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    pub(super) error: f64,
    /// The most operations in a row, which a test compares with the code.
    #[cfg_attr(not(test), allow(dead_code))]
    pub(super) depth: usize,
}

impl Stage {
    const NONE: Self = Self {
        error: 0.0,
        depth: 0,
    };

    #[inline(always)]
    fn then(self, next: Self) -> Self {
        Self {
            error: self.error + next.error,
            depth: self.depth + next.depth,
        }
    }
}

/// A sum for each level, and a twiddle for each pass.
#[inline(always)]
fn tree(plan: Plan) -> Stage {
    let levels = plan.row.ilog2() as usize;
    // Pairs of levels share a pass. With eight lanes, two levels may each be left alone.
    let passes = levels / 2 + 1;
    Stage {
        error: levels as f64 + passes as f64 * (PRODUCT + TWIDDLE),
        depth: levels + 2 * passes,
    }
}

/// Each of the R inputs reaches each output times a cosine and times a sine, through the operations
/// counted here and the constant's own rounding. Forward, the sum of the inputs' sizes is at most √R
/// times their norm. Then comes one root.
#[inline(always)]
fn odd(plan: Plan, forward: bool) -> Stage {
    let sqrt_rows = match plan.rows {
        1 => return Stage::NONE,
        3 => 1.7321,
        5 => 2.2361,
        _ => 2.6458,
    };
    let depth = plan.rows / 2 + 3;
    let spread = if forward { sqrt_rows } else { 1.0 };
    Stage {
        error: spread * SQRT_2 * (depth + 1) as f64 + PRODUCT + ROOT,
        depth: depth + 2,
    }
}

/// A coefficient adds up to K products, each in two halves whose sizes add up to √2 times its own.
/// Those that wrap are multiplied in the same way by y, a twiddle times a root. Then come the terms.
#[inline(always)]
fn pointwise(plan: Plan, terms: usize) -> Stage {
    let depth = 2 * plan.digits + 2;
    let error = SQRT_2 * depth as f64 + TWIDDLE + ROOT + PRODUCT;
    Stage {
        error: error + terms as f64,
        depth: depth + terms,
    }
}

/// 2F + P + B.
#[inline(always)]
pub(super) fn convolution(plan: Plan, terms: usize) -> Stage {
    let forward = odd(plan, true).then(tree(plan));
    let backward = tree(plan).then(odd(plan, false));
    forward
        .then(forward)
        .then(pointwise(plan, terms))
        .then(backward)
}

/// A weight is rounded, and so is its product, in each factor. The last scale takes five roundings.
const WEIGHTS: f64 = 2.0 * 2.0 + 5.0;

/// The square of the bound, since `core` has no root. (Σ√(a·b))² is at most the terms times Σa·b.
#[inline(always)]
pub(super) fn squared_error(plan: Plan, load: Load) -> f64 {
    let relative = (convolution(plan, load.terms).error + WEIGHTS) * EPSILON;
    let per_limb = relative * Layout::of(plan).squared_norm;
    per_limb * per_limb * load.terms as f64 * load.area
}
