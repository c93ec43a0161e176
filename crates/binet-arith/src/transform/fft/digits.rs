//! How a limb is cut into balanced digits, and where they lie.
//!
//! Where a decimal limb's 18 digits do not divide evenly, the t-th of K starts at place ⌈18t/K⌉, and
//! a weight makes up for the excess over 18t/K (Crandall and Fagin).

use super::plan::Plan;
use crate::limbs::Base;
use crate::platform::simd::Doubles;
use core::ops::RangeInclusive;

/// How many digits a limb may be split into.
pub(super) const COUNTS: RangeInclusive<usize> = 3..=6;

/// The most digits on vectors of this many lanes. Wide vectors leave the products that would need
/// more to the other transform, and so have no code for them.
pub(super) const fn most(lanes: usize) -> usize {
    *COUNTS.end() - (lanes > 2) as usize
}

/// The limbs that are taken at a time, so that a second pass finds them in the cache.
pub(super) const BATCH: usize = 256;

/// Calls `$function::<W, D, K>`, where K is the plan's count of digits.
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

/// The doubles nearest 10^(k/10), for the k that occur.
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

/// A double and its inverse.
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

    /// The nearest multiple's quotient, and what is left of x.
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

#[derive(Clone, Copy)]
pub(super) struct Digit {
    pub(super) place: Unit,
    /// The next digit's place over this one's.
    pub(super) size: Unit,
    pub(super) weight: Unit,
}

/// How a limb is split.
pub(super) struct Layout {
    pub(super) base: Unit,
    pub(super) digits: [Digit; *COUNTS.end()],
    /// The most that a limb adds to its factor's squared norm.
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
            // A digit exceeds half its size by less than 1%: the lowest takes a carry, and the top
            // one is rounded without the limb's low 32 bits. The rest covers the factor's last carry.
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

/// The q-th stretch of P limbs is times i^q, and lies in row q modulo the rows.
pub(super) struct Stretch {
    pub(super) row: usize,
    /// Real or imaginary.
    pub(super) part: usize,
    pub(super) sign: f64,
}

impl Stretch {
    #[inline(always)]
    pub(super) fn around(plan: Plan, limb: usize) -> Self {
        let q = limb >> plan.row.ilog2();
        let row = if q < plan.rows { q } else { q - plan.rows };
        Self {
            row,
            part: q % 2,
            sign: if q % 4 < 2 { 1.0 } else { -1.0 },
        }
    }
}
