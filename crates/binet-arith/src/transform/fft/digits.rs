//! Describes how a limb is split into digits for the FFT, and where those digits are stored.
//!
//! The digits are *balanced*: they are signed, and at most about half their radix in absolute
//! value. That makes the rounding errors smaller.
//!
//! A decimal limb has 18 decimal places, which K digits cannot always share equally. Digit t,
//! counted from 0, then starts at place ⌈18t/K⌉. It is multiplied by the *weight*
//! 10^(⌈18t/K⌉ − 18t/K), so that the FFT can treat the digits as evenly spaced (Crandall and
//! Fagin).

use super::plan::Plan;
use crate::limbs::Base;
use crate::platform::simd::Doubles;
use core::ops::RangeInclusive;

/// The possible numbers of digits into which the FFT splits a limb.
pub(super) const COUNTS: RangeInclusive<usize> = 3..=6;

/// Returns the most digits into which the FFT splits a limb on SIMD vectors of `lanes` lanes: six
/// for two lanes, and five for more. With more lanes, products that would need a sixth digit use
/// the number-theoretic transform, so no code is compiled for that case.
pub(super) const fn most(lanes: usize) -> usize {
    *COUNTS.end() - (lanes > 2) as usize
}

/// The number of limbs that are converted to or from the FFT's digits at a time. It is small enough
/// that a second pass over the batch finds it in the cache.
pub(super) const BATCH: usize = 256;

/// Turns the number of digits per limb, `$plan.digits`, into a compile-time constant `K`, and calls
/// `$function::<W, D, K>` with `$arguments`. `W` (the number of SIMD lanes) and `D` (the SIMD
/// instruction set) are the caller's generic parameters.
macro_rules! with_constant_digits {
    ($plan:expr, $function:ident $arguments:tt) => {
        match $plan.digits {
            3 => $function::<W, D, 3> $arguments,
            4 => $function::<W, D, 4> $arguments,
            6 if const { super::digits::most(W) == 6 } => $function::<W, D, 6> $arguments,
            digits => {
                assert!(digits == 5, "no such plan is made");
                $function::<W, D, 5> $arguments
            }
        }
    };
}
pub(super) use with_constant_digits;

/// Returns the double nearest to 10^(`k`/10), a factor by which the FFT scales a digit of a decimal
/// limb. Panics unless `k` is 0, 2, 4, 5, 6 or 8, which are the only values needed.
pub(super) const fn tenth_power(k: u32) -> f64 {
    match k {
        0 => 1.0,
        2 => 1.584_893_192_461_113_4,
        4 => 2.511_886_431_509_58,
        5 => 3.162_277_660_168_379_5,
        6 => 3.981_071_705_534_972_7,
        8 => 6.309_573_444_801_932_5,
        _ => unreachable!(),
    }
}

/// A constant stored with its reciprocal, so that dividing by it takes only a multiplication.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub(super) value: f64,
    pub(super) inverse: f64,
}

impl Unit {
    pub(super) const fn new(value: f64) -> Self {
        Self {
            value,
            inverse: 1.0 / value,
        }
    }

    /// Divides each lane of `x` by this constant, by multiplying by its stored reciprocal. Returns
    /// the quotient, rounded to the nearest integer, and the remainder, which may be negative.
    #[inline(always)]
    pub(super) fn divide<const W: usize, D: Doubles<W>>(
        &self,
        d: D,
        x: D::Vector,
    ) -> (D::Vector, D::Vector) {
        let quotient = d.nearest_product(x, d.constant(self.inverse));
        (quotient, d.mul_sub(quotient, d.constant(self.value), x))
    }
}

/// The constants for one of the digits into which the FFT splits a limb.
#[derive(Clone, Copy)]
pub(super) struct Digit {
    /// The place value of this digit within a limb. The FFT splits a limb into digits such that the
    /// limb is the sum of each digit times its `place`.
    pub(super) place: Unit,
    /// The radix of this digit of a limb: the place value of the next higher digit divided by the
    /// place value of this one.
    pub(super) size: Unit,
    /// The factor by which this digit of a limb is multiplied before the FFT, so that the FFT can
    /// treat digits of unequal length as evenly spaced. It is 1 if all the digits are equally long.
    pub(super) weight: Unit,
}

/// The constants with which the FFT splits a limb into digits, for one base and one number of
/// digits.
pub(super) struct Layout {
    pub(super) base: Unit,
    pub(super) digits: [Digit; *COUNTS.end()],
    /// An upper bound on the sum of the squares of the digits into which one limb is split, as they
    /// enter the FFT. Times the number of limbs, it bounds the squared Euclidean norm of the FFT's
    /// input.
    pub(super) squared_norm: f64,
}

impl Layout {
    #[inline(always)]
    pub(super) fn of(plan: Plan) -> &'static Self {
        const fn all(base: Base) -> [Layout; 4] {
            [
                Layout::new(base, 3),
                Layout::new(base, 4),
                Layout::new(base, 5),
                Layout::new(base, 6),
            ]
        }
        static LAYOUTS: [[Layout; 4]; 2] = [all(Base::Binary), all(Base::Decimal)];
        &LAYOUTS[plan.base as usize][plan.digits - COUNTS.start()]
    }

    const fn new(base: Base, count: u32) -> Self {
        let (radix, len): (u64, u32) = match base {
            Base::Binary => (2, 60),
            Base::Decimal => (10, 18),
        };
        let one = Unit::new(1.0);
        let mut digits = [Digit {
            place: one,
            size: one,
            weight: one,
        }; *COUNTS.end()];
        let (mut squared_norm, mut t) = (0.0, 0);
        while t < count {
            let (start, end) = ((len * t).div_ceil(count), (len * (t + 1)).div_ceil(count));
            let size = radix.pow(end - start) as f64;
            let weight = tenth_power((start * count - len * t) * 10 / count);
            digits[t as usize] = Digit {
                place: Unit::new(radix.pow(start) as f64),
                size: Unit::new(size),
                weight: Unit::new(weight),
            };
            // A digit can exceed half its radix, but by less than 1%: the lowest digit receives a
            // carry, and the top digit is rounded without the limb's low 32 bits. The remainder of
            // the 1% covers the carry out of the factor's top limb.
            let largest = 1.01 * weight * size / 2.0;
            squared_norm += largest * largest;
            t += 1;
        }
        Self {
            base: Unit::new(base.value() as f64),
            digits,
            squared_norm,
        }
    }
}

/// The place in the FFT's complex input of one *segment* of a factor, which is a range of
/// consecutive limbs.
///
/// The input is a matrix of R rows of P complex coefficients, and a factor is cut into segments of
/// P limbs. Segment q, counted from 0, is multiplied by i^q, where i is the imaginary unit, and is
/// stored in row q modulo R.
pub(super) struct Segment {
    pub(super) row: usize,
    /// Which part of the FFT's complex input holds this segment (range of consecutive limbs) of a
    /// factor: 0 for the real part, 1 for the imaginary part.
    pub(super) part: usize,
    pub(super) sign: f64,
}

impl Segment {
    /// Returns where the FFT's input holds a factor's limb with index `limb`. The answer is the
    /// same for a whole segment, which is an aligned range of `plan.row_len` consecutive limbs.
    #[inline(always)]
    pub(super) fn around(plan: Plan, limb: usize) -> Self {
        let q = limb >> plan.row_len.ilog2();
        let row = if q < plan.rows { q } else { q - plan.rows };
        Self {
            row,
            part: q % 2,
            sign: if q % 4 < 2 { 1.0 } else { -1.0 },
        }
    }
}
