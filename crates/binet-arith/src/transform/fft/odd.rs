//! The radix-3, radix-5 or radix-7 step of an FFT whose length is not a power of two. It uses the
//! index mapping of Good and Thomas.
//!
//! The input is a polynomial in y, stored as R rows of P coefficients, where R is odd and P is a
//! power of two. Substitute y = u·s, where u^P = i and s^R = 1. Each of the R possible values of s
//! leaves a polynomial in u modulo u^P − i. So all R of them can go through the same power-of-two
//! FFT, with the same twiddle factors.
//!
//! Let ω = exp(2πi/R). Output row r is the polynomial for the s with s^P = ω^r. To compute its
//! coefficient p, take the DFT of length R of coefficient p of all the input rows, and multiply
//! output r of that DFT by s^p.

use super::complex::{Complex, StoredComplex};
use super::plan::Plan;
use super::{column_blocks, roots};
use crate::platform::simd::{Doubles, MAX_LANES};

/// A table of the powers 0 to 15 of a root of unity of order at most 7, as the bits of doubles: the
/// real parts, then the imaginary parts. Sixteen entries allow a SIMD vector of up to eight
/// consecutive powers to be loaded from any exponent below the root's order.
type Powers = [[u64; 2 * MAX_LANES]; 2];

/// Holds the tables of the `R`-th roots of unity. `POWERS[e]` lists the powers of exp(2πi·e/`R`).
struct Circle<const R: usize>;

impl<const R: usize> Circle<R> {
    const POWERS: &[Powers; R] = &{
        let circle = roots::powers::<R>(R as u32);
        let mut powers = [[[0; 2 * MAX_LANES]; 2]; R];
        let mut i = 0;
        while i < R * 2 * MAX_LANES {
            let (e, n) = (i % R, i / R);
            [powers[e][0][n], powers[e][1][n]] = circle[e * n % R];
            i += 1;
        }
        powers
    };

    /// Returns the table of powers of the twiddle factor for output `r` of the FFT's radix-`R`
    /// step. That factor is the `R`-th root of unity s with s^P = exp(2πi·`r`/`R`), where the FFT's
    /// length is `R`·P.
    #[inline(always)]
    fn of_row(plan: Plan, r: usize) -> &'static Powers {
        // Compute 1/`row_len` modulo R as a power of 1/2. For R = 3, 5 and 7, those powers repeat
        // with a period that divides 12.
        let inverse = R.div_ceil(2).pow(plan.row_len.ilog2() % 12) % R;
        &Self::POWERS[r * inverse % R]
    }

    #[inline(never)]
    fn of_rows(plan: Plan) -> [&'static Powers; R] {
        core::array::from_fn(|r| Self::of_row(plan, r))
    }
}

/// Returns the twiddle factor for output `r` of the FFT's radix-R step, as the bits of its real and
/// imaginary parts. The FFT's length is R·P, with R odd and P a power of two. The factor is the
/// R-th root of unity s with s^P = exp(2πi·`r`/R).
pub(super) fn root(plan: Plan, r: usize) -> [u64; 2] {
    let [re, im] = match plan.rows {
        1 => return [1f64.to_bits(), 0],
        3 => Circle::<3>::of_row(plan, r),
        5 => Circle::<5>::of_row(plan, r),
        _ => Circle::<7>::of_row(plan, r),
    };
    [re[1], im[1]]
}

/// Does the forward or inverse radix-3, radix-5 or radix-7 step of the FFT on `vectors`, in place.
/// Does nothing if the FFT's length is a power of two.
#[inline]
pub(super) fn transform<const W: usize, D: Doubles<W>, const FORWARD: bool>(
    doubles: D,
    plan: Plan,
    vectors: &mut [StoredComplex<W>],
) {
    match plan.rows {
        1 => {}
        3 => pass::<W, D, FORWARD, 3>(doubles, plan, vectors),
        5 => pass::<W, D, FORWARD, 5>(doubles, plan, vectors),
        _ => pass::<W, D, FORWARD, 7>(doubles, plan, vectors),
    }
}

fn pass<const W: usize, D: Doubles<W>, const FORWARD: bool, const R: usize>(
    doubles: D,
    plan: Plan,
    vectors: &mut [StoredComplex<W>],
) {
    let powers = Circle::<R>::of_rows(plan);
    column_blocks::for_each::<W, R>(plan, vectors, &|mut rows, first| {
        doubles.enter(
            #[inline(always)]
            move || {
                let len = rows[0].len();
                for row in &mut rows {
                    *row = &mut core::mem::take(row)[..len];
                }
                let (mut phase, mut digits_left) = (first * W % R, plan.digits);
                let mut x = [Complex::splat(doubles, [0; 2]); R];
                #[allow(clippy::needless_range_loop, reason = "it indexes each of the rows")]
                for i in 0..len {
                    for r in 0..R {
                        x[r] = Complex::load(doubles, &rows[r][i]);
                    }
                    if FORWARD {
                        x = fourier::<W, D, FORWARD, R>(x);
                    }
                    for r in 1..R {
                        x[r] = x[r].mul_twiddle::<FORWARD>(window(doubles, powers[r], phase));
                    }
                    if !FORWARD {
                        x = fourier::<W, D, FORWARD, R>(x);
                    }
                    for r in 0..R {
                        rows[r][i] = x[r].store();
                    }
                    digits_left -= 1;
                    if digits_left == 0 {
                        (phase, digits_left) = ((phase + W) % R, plan.digits);
                    }
                }
            },
        );
    });
}

/// Loads `W` consecutive powers of a root of unity into a SIMD vector, from the exponent `start`
/// on. `re` and `im` list the real and imaginary parts of the root's powers.
#[inline(always)]
fn window<const W: usize, D: Doubles<W>>(
    doubles: D,
    [re, im]: &Powers,
    start: usize,
) -> Complex<W, D> {
    let start = start % MAX_LANES;
    Complex::new(
        doubles,
        doubles.load(&re[start..].as_chunks().0[0]),
        doubles.load(&im[start..].as_chunks().0[0]),
    )
}

/// Returns the DFT of length `R` of `x`. Output r is the sum over q of `x[q]`·exp(±2πi·r·q/`R`),
/// with the plus sign if `FORWARD`.
///
/// To save multiplications, inputs q and `R` − q share their cosine and sine, and outputs r and
/// `R` − r share their products.
#[inline(always)]
fn fourier<const W: usize, D: Doubles<W>, const FORWARD: bool, const R: usize>(
    mut x: [Complex<W, D>; R],
) -> [Complex<W, D>; R] {
    let (doubles, [cos, sin]) = (x[0].doubles, &Circle::<R>::POWERS[1]);
    let mut y = x;
    for q in 1..R / 2 + 1 {
        (x[q], x[R - q]) = (x[q] + x[R - q], x[q] - x[R - q]);
        y[0] = y[0] + x[q];
    }
    for r in 1..R / 2 + 1 {
        let mut even = x[0].add_scaled(x[1], doubles.splat(cos[r]));
        let mut odd = x[R - 1].scaled(doubles.splat(sin[r]));
        for q in 2..R / 2 + 1 {
            even = even.add_scaled(x[q], doubles.splat(cos[r * q % R]));
            odd = odd.add_scaled(x[R - q], doubles.splat(sin[r * q % R]));
        }
        let [plus, minus] = even.plus_and_minus_i(odd);
        (y[r], y[R - r]) = if FORWARD {
            (plus, minus)
        } else {
            (minus, plus)
        };
    }
    y
}
