//! The factor 3, 5 or 7 in a transform's length, by Good and Thomas's indexing.
//!
//! With R rows of P limbs, write y = u·s, where u^P = i and s^R = 1. Each of the R values of s then
//! leaves a polynomial in u modulo u^P − i, so all rows go down the same tree. The r-th has
//! s^P = ω^r, for ω = exp(2πi/R): it is a Fourier sum of the rows, whose p-th limb is times s^p.

use super::complex::{Complex, Point};
use super::plan::Plan;
use super::{column_blocks, roots};
use crate::platform::simd::{Doubles, MAX_LANES};

/// The powers of one value of s, as far as a vector can reach from within their first period.
type Powers = [[u64; 2 * MAX_LANES]; 2];

/// For each e, the powers of ω^e.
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

    /// The powers of s in row r.
    #[inline(always)]
    fn of_row(plan: Plan, r: usize) -> &'static Powers {
        // Halving modulo R has a period that divides 12.
        let inverse = R.div_ceil(2).pow(plan.row.ilog2() % 12) % R;
        &Self::POWERS[r * inverse % R]
    }

    #[inline(never)]
    fn of_rows(plan: Plan) -> [&'static Powers; R] {
        core::array::from_fn(|r| Self::of_row(plan, r))
    }
}

/// s in row r.
pub(super) fn root(plan: Plan, r: usize) -> [u64; 2] {
    let [re, im] = match plan.rows {
        1 => return [1f64.to_bits(), 0],
        3 => Circle::<3>::of_row(plan, r),
        5 => Circle::<5>::of_row(plan, r),
        _ => Circle::<7>::of_row(plan, r),
    };
    [re[1], im[1]]
}

#[inline]
pub(super) fn transform<const W: usize, D: Doubles<W>, const FORWARD: bool>(
    doubles: D,
    plan: Plan,
    points: &mut [Point<W>],
) {
    match plan.rows {
        1 => {}
        3 => pass::<W, D, FORWARD, 3>(doubles, plan, points),
        5 => pass::<W, D, FORWARD, 5>(doubles, plan, points),
        _ => pass::<W, D, FORWARD, 7>(doubles, plan, points),
    }
}

fn pass<const W: usize, D: Doubles<W>, const FORWARD: bool, const R: usize>(
    doubles: D,
    plan: Plan,
    points: &mut [Point<W>],
) {
    let powers = Circle::<R>::of_rows(plan);
    column_blocks::for_each::<W, R>(plan, points, &|mut rows, first| {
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
                        x[r] = x[r].turn::<FORWARD>(window(doubles, powers[r], phase));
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

/// The sums of x(q)·ω^(±rq). Opposite inputs share their cosines, and opposite outputs their products.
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
