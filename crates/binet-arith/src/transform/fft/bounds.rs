//! Bounds the rounding error in each coefficient of an FFT product, following Percival. `tests.rs`
//! checks each step.
//!
//! Errors are in units of ε = 2^−53. The factors are a and b, ‖a‖ is the Euclidean norm of the
//! digits of a as they enter the FFT, and M is the length of the FFT.
//!
//! 1. Rounding both parts of a complex number causes a relative error of at most 1. A complex
//!    multiplication causes one of at most √5 (Brent, Percival and Zimmermann), or 2 with a fused
//!    multiply-add (Jeannerod, Kornerup, Louvet and Muller). So a transform can be seen as a
//!    sequence of exact stages, with such errors added between them.
//! 2. Each stage of the forward transform is unitary up to a scale factor. So the errors of the
//!    stages, relative to the norm, add up. Call their total F, for each factor.
//! 3. At each of the M evaluation points, the pointwise step multiplies two short polynomials. Each
//!    coefficient of that product is at most the product of the two polynomials' norms. By the
//!    Cauchy–Schwarz inequality, the sum of those bounds over all the points is at most
//!    S = M·‖a‖·‖b‖. The error that the products inherit from the forward transforms is at most
//!    2F·S in total. Their own arithmetic adds at most P·S, where P is its relative error.
//! 4. The inverse transform computes a coefficient as the mean of the M values, each multiplied by
//!    a root of unity. Each value reaches the coefficient by one path through the butterflies. If B
//!    is the relative error along a path, the inverse transform adds at most B times the mean
//!    absolute value, which is at most B·S/M.
//!
//! So the error of a coefficient is at most (2F + P + B)·‖a‖·‖b‖. For a sum of products, replace
//! ‖a‖·‖b‖ with Σ‖a‖·‖b‖. All these relative errors, with ε multiplied in, are below 2^−44. So the
//! margin between [`TOLERANCE`] and 1/2 covers second-order terms and underflow.

use super::digits::Layout;
use super::plan::Plan;
use crate::transform::FactorLengths;

/// The largest error bound that an FFT plan may have for a coefficient of its product. With an
/// error below 1/2, rounding to the nearest integer gives the exact coefficient.
pub(super) const TOLERANCE: f64 = 0.499;

/// ε = 2^−53, the largest relative error of rounding to a double.
pub(super) const EPSILON: f64 = f64::EPSILON / 2.0;
const SQRT_2: f64 = 1.4143;
/// An upper bound on the relative error of one complex multiplication, in units of 2^−53: √5.
const PRODUCT: f64 = 2.2361;
/// An upper bound on the error of a root of unity that is read from a table, in units of 2^−53. Its
/// real and imaginary parts are each the nearest double, so the bound is √2/2.
pub(super) const ROOT: f64 = 0.7072;
/// An upper bound on the error of any twiddle factor of the FFT, whether it is precomputed or
/// computed at run time, in units of 2^−53. `twiddles.rs` derives it.
pub(super) const TWIDDLE: f64 = 1.55;

/// The rounding error that one stage of an FFT product adds, or several consecutive stages.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    /// An upper bound on the relative rounding error that this stage of the FFT adds, in units of
    /// 2^−53.
    pub(super) error: f64,
    /// The length of the longest chain of floating-point operations in this stage of the FFT, where
    /// each uses the result of the one before. A test checks it against the FFT's code.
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

/// Bounds the error of the power-of-two part of one FFT, forward or inverse. Each value goes
/// through one addition for each radix-2 level, and one multiplication by a twiddle factor for each
/// pass over the data.
#[inline(always)]
fn tree(plan: Plan) -> Stage {
    let levels = plan.row_len.ilog2() as usize;
    // A radix-4 pass does two levels. With eight lanes, up to two levels have a radix-2 pass each.
    let passes = levels / 2 + 1;
    Stage {
        error: levels as f64 + passes as f64 * (PRODUCT + TWIDDLE),
        depth: levels + 2 * passes,
    }
}

/// Bounds the rounding error of the radix-R step of the forward or inverse FFT. R is `plan.rows`,
/// the odd factor of the FFT's length.
///
/// Each of the step's R inputs reaches each output by two paths: multiplied by a cosine, and by a
/// sine. Each path has the rounding errors of its operations, and that of its cosine or sine. In
/// the forward transform, the sum of the inputs' absolute values is at most √R times their norm.
/// The step also multiplies each value by one precomputed root of unity.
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

/// Bounds the rounding error of the FFT's pointwise multiplication, for a sum of `terms` products.
///
/// At each evaluation point y, polynomials in x are multiplied modulo x^K − y, where K is the
/// number of digits per limb. The error has these parts:
///
/// - A coefficient is a sum of at most K complex products a·b. Each is added in two steps, as
///   a·Re(b) and i·a·Im(b), whose absolute values total at most √2·|a·b|.
/// - The coefficients of degree K and above are multiplied by y, also in two steps.
/// - y itself is a twiddle factor times a precomputed root of unity.
/// - Each of the `terms` products costs one addition.
#[inline(always)]
fn pointwise(plan: Plan, terms: usize) -> Stage {
    let depth = 2 * plan.digits + 2;
    let error = SQRT_2 * depth as f64 + TWIDDLE + ROOT + PRODUCT;
    Stage {
        error: error + terms as f64,
        depth: depth + terms,
    }
}

/// Bounds the total relative error of a sum of `terms` products: that of the forward FFTs of both
/// factors, the pointwise step and the inverse FFT.
#[inline(always)]
pub(super) fn convolution(plan: Plan, terms: usize) -> Stage {
    let forward = odd(plan, true).then(tree(plan));
    let inverse = tree(plan).then(odd(plan, false));
    forward
        .then(forward)
        .then(pointwise(plan, terms))
        .then(inverse)
}

/// The relative error, in units of 2^−53, of multiplying the FFT's input digits by *weights*
/// (constants that make up for digits of unequal length), and of scaling its output back.
///
/// Each of the two factors has two roundings: of a weight, and of its product with a digit. Scaling
/// the output takes five more.
const WEIGHTS: f64 = 2.0 * 2.0 + 5.0;

/// Returns the square of an upper bound on the absolute error of any coefficient, when `plan`
/// computes a sum of products with the factor lengths in `load`. It is squared because `core` has
/// no square root.
#[inline(always)]
pub(super) fn squared_error(plan: Plan, load: FactorLengths) -> f64 {
    let relative = (convolution(plan, load.terms).error + WEIGHTS) * EPSILON;
    let per_limb = relative * Layout::of(plan).squared_norm;
    // For factors of m and n limbs, the error is at most `per_limb`·√(m·n). Over all the products,
    // (Σ√(m·n))² is at most the number of products times Σm·n.
    per_limb * per_limb * load.terms as f64 * load.limb_products
}
