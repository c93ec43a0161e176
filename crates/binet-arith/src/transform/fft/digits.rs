//! From limbs to balanced digits and back, a vector of limbs at a time and all in exact doubles.
//!
//! Where a decimal limb's 18 digits do not divide evenly, the t-th of K starts at place ⌈18t/K⌉, and
//! a weight makes up for the excess over 18t/K (Crandall and Fagin).

use super::complex::Point;
use super::plan::Plan;
use super::strips;
use crate::limbs::Base;
use crate::platform::simd::{Doubles, Line};
use crate::platform::threads;
use core::ops::RangeInclusive;

/// How many digits a limb may be split into.
pub(super) const COUNTS: RangeInclusive<usize> = 3..=6;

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
    inverse: f64,
}

impl Unit {
    const fn new(value: f64) -> Self {
        Self {
            value,
            inverse: 1.0 / value,
        }
    }

    /// The nearest multiple's quotient, and what is left of x.
    #[inline(always)]
    fn divide<const W: usize, D: Doubles<W>>(&self, d: D, x: D::Vector) -> (D::Vector, D::Vector) {
        let quotient = d.nearest_product(x, d.constant(self.inverse));
        (quotient, d.mul_sub(quotient, d.constant(self.value), x))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Digit {
    pub(super) place: Unit,
    /// The next digit's place over this one's.
    size: Unit,
    pub(super) weight: Unit,
}

/// How a limb is split.
pub(super) struct Layout {
    base: Unit,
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
struct Stretch {
    row: usize,
    /// Real or imaginary.
    part: usize,
    sign: f64,
}

impl Stretch {
    #[inline(always)]
    fn around(plan: Plan, limb: usize) -> Self {
        let q = limb >> plan.row.ilog2();
        let row = if q < plan.rows { q } else { q - plan.rows };
        Self {
            row,
            part: q % 2,
            sign: if q % 4 < 2 { 1.0 } else { -1.0 },
        }
    }
}

/// Fills the polynomial with a factor that is shorter than the plan.
pub(super) fn split<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    limbs: &[u64],
    points: &mut [Point<W>],
) {
    strips::for_each(
        plan,
        [points],
        #[inline(never)]
        |[mut points], column| {
            d.enter(
                #[inline(always)]
                move || {
                    let mut at = column * W;
                    while !points.is_empty() {
                        let limbs_left = plan.row - (at & (plan.row - 1));
                        let piece;
                        (piece, points) =
                            points.split_at_mut(points.len().min(limbs_left / W * plan.digits));
                        for at in [at, at + plan.rows * plan.row] {
                            split_stretch(d, plan, limbs, at, piece);
                        }
                        at += limbs_left;
                    }
                },
            );
        },
    );
}

/// Each limb gives its upper half away as a carry, so no digit waits for another limb's.
#[inline(always)]
fn split_stretch<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    limbs: &[u64],
    mut at: usize,
    mut points: &mut [Point<W>],
) {
    let (layout, stretch) = (Layout::of(plan), Stretch::around(plan, at));
    let (part, sign) = (stretch.part % 2, d.constant(stretch.sign));
    let [_, middle @ .., top] = &layout.digits[..plan.digits] else {
        unreachable!()
    };
    let before = at.checked_sub(1).and_then(|before| limbs.get(before));
    let mut previous = layout
        .base
        .divide(d, d.halves(&[before.copied().unwrap_or(0); W])[0])
        .0;
    while at <= limbs.len() && !points.is_empty() {
        let column;
        (column, points) = points.split_at_mut(plan.digits);
        let [lowest_point, middle_points @ .., top_point] = column else {
            unreachable!()
        };
        let [high, low] = d.halves(&padded(&limbs[at..]));
        let (carry, high) = layout.base.divide(d, d.product(high, sign));
        let (digit, high) = top.place.divide(d, high);
        top_point[part] = d.store(d.product(digit, d.constant(top.weight.value)));
        let mut rest = d.mul_add(low, sign, high);
        for (point, Digit { place, weight, .. }) in middle_points.iter_mut().zip(middle).rev() {
            let digit;
            (digit, rest) = place.divide(d, rest);
            point[part] = d.store(d.product(digit, d.constant(weight.value)));
        }
        let carry = d.product(carry, sign);
        lowest_point[part] = d.store(d.mul_add(d.predecessors(previous, carry), sign, rest));
        (previous, at) = (carry, at + W);
    }
    for point in points {
        point[part] = [0; W];
    }
}

#[inline(always)]
fn padded<const W: usize>(limbs: &[u64]) -> Line<W> {
    match limbs.first_chunk() {
        Some(&line) => line,
        None => core::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0)),
    }
}

/// Rounds the coefficients and carries them into `limbs`. Where those are whole vectors, it returns
/// what spills over their top.
pub(super) fn join<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    points: &[Point<W>],
    limbs: &mut [u64],
) -> i64 {
    join_shares(d, plan, points, 0, limbs, threads::shares(plan.limbs()))
}

fn join_shares<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    points: &[Point<W>],
    start: usize,
    limbs: &mut [u64],
    shares: usize,
) -> i64 {
    if shares == 1 {
        return d.enter(
            #[inline(always)]
            move || join_piece(d, plan, points, start, limbs),
        );
    }
    let half = limbs.len() / 2 / W * W;
    let (low, high) = limbs.split_at_mut(half);
    let spills = threads::join(
        || join_shares(d, plan, points, start, low, shares / 2),
        || join_shares(d, plan, points, start + half, high, shares / 2),
    );
    spills.1 + plan.base.add_wide(high, spills.0.into())
}

#[inline(always)]
fn join_piece<const W: usize, D: Doubles<W>>(
    d: D,
    plan: Plan,
    points: &[Point<W>],
    mut at: usize,
    mut limbs: &mut [u64],
) -> i64 {
    const WORD_HALF: Unit = Unit::new((1u64 << 32) as f64);
    let digits = &Layout::of(plan).digits[..plan.digits];
    let (base, per_point) = (
        plan.base.value() as i64,
        1.0 / (plan.rows * plan.row) as f64,
    );
    let zero = d.constant(0.0);
    let (mut previous, mut borrow) = (zero, 0);
    while !limbs.is_empty() {
        let (stretch, offset) = (Stretch::around(plan, at), at & (plan.row - 1));
        let mut scales = [zero; *COUNTS.end()];
        for (scale, digit) in scales.iter_mut().zip(digits) {
            *scale = d.constant(stretch.sign * per_point * digit.weight.inverse);
        }
        let piece;
        (piece, limbs) = limbs.split_at_mut(limbs.len().min(plan.row - offset));
        let mut first = (stretch.row * plan.row + offset) / W * plan.digits;
        for line in piece.chunks_mut(W) {
            // The digits become balanced again; all but the top one fit a double together.
            let (mut carry, mut top, mut rest) = (zero, zero, zero);
            for ((point, digit), &scale) in points[first..][..digits.len()]
                .iter()
                .zip(digits)
                .zip(&scales)
            {
                let coefficient = d.nearest_product(d.load(&point[stretch.part % 2]), scale);
                let balanced;
                (carry, balanced) = digit.size.divide(d, d.sum(coefficient, carry));
                (top, rest) = (
                    d.product(balanced, d.constant(digit.place.value)),
                    d.sum(rest, top),
                );
            }
            let (high, low) = WORD_HALF.divide(d, top);
            let words = d.words(
                high,
                d.sum(low, d.sum(rest, d.predecessors(previous, carry))),
            );
            match line.first_chunk_mut() {
                Some(line) => *line = words,
                None => line
                    .iter_mut()
                    .zip(words)
                    .for_each(|(limb, word)| *limb = word),
            }
            (previous, first) = (carry, first + digits.len());
        }
        // Each is now little more than half the base in size.
        for limb in &mut *piece {
            let signed = limb.cast_signed() + borrow;
            borrow = signed >> 63;
            *limb = (signed + (base & borrow)).cast_unsigned();
        }
        at += piece.len();
    }
    d.words(zero, previous)[W - 1].cast_signed() + borrow
}
