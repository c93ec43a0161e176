//! Exact arithmetic in the field Q(√5), and its memory estimates.
//!
//! The operators of `binet_ring::Surd` give the same values. The functions here also obey a memory
//! limit, report progress and can be cancelled, through the [`Run`] that they take.

use super::bounds::{LIMB_BITS, LengthBounds, bits};
use binet_arith::internal::{Factor, Limbs, MemoryEstimate, Run, limbs_for_bits};
use binet_arith::{Int, JobError, Radix};
use core::mem;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

type Outcome<T> = Result<T, JobError>;

/// The number (a + b√5)/d in lowest terms: d > 0 and gcd(a, b, d) = 1.
#[derive(Clone, Debug)]
pub(super) struct Element<R: Radix> {
    pub(super) a: Int<R>,
    pub(super) b: Int<R>,
    pub(super) d: Int<R>,
}

impl<R: Radix> From<Int<R>> for Element<R> {
    fn from(a: Int<R>) -> Self {
        let (b, d) = (Int::zero(), Int::one());
        Self { a, b, d }
    }
}

impl<R: Radix> Element<R> {
    pub(super) fn phi() -> Self {
        let [a, b, d] = [1, 1, 2].map(Int::from);
        Self { a, b, d }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }

    pub(super) fn is_rational(&self) -> bool {
        self.b.is_zero()
    }

    pub(super) fn is_integer(&self) -> bool {
        self.is_rational() && self.d.is_one()
    }

    /// Returns whether this number is in the ring Z\[φ\], that is, whether it is m + n·φ for some
    /// integers m and n.
    pub(super) fn is_in_ring(&self) -> bool {
        self.d.is_one() || self.d == Int::from(2) && self.a.is_odd() && self.b.is_odd()
    }

    pub(super) fn bounds(&self) -> LengthBounds {
        let numerator = bits(&self.a).max(bits(&self.b));
        let denominator = if self.is_in_ring() { 0 } else { bits(&self.d) };
        LengthBounds {
            numerator,
            denominator,
            irrational: !self.is_rational(),
            ..LengthBounds::integer(numerator.max(denominator))
        }
    }

    pub(super) fn negated(self) -> Self {
        let (a, b) = (-self.a, -self.b);
        Self { a, b, ..self }
    }

    pub(super) fn conjugate(self) -> Self {
        Self { b: -self.b, ..self }
    }

    pub(super) fn abs(self, run: Run<'_>) -> Outcome<Self> {
        // If a and b have opposite signs, the larger of |a| and |b|·√5 decides the sign of the
        // value.
        let a_decides = self.a.is_negative() == self.b.is_negative()
            || self.is_rational()
            || self.numerator_norm(run)?.is_positive();
        let deciding = if a_decides { &self.a } else { &self.b };
        Ok(if deciding.is_negative() {
            self.negated()
        } else {
            self
        })
    }

    pub(super) fn plus(self, other: Self, run: Run<'_>) -> Outcome<Self> {
        if self.d == other.d {
            let (a, b) = (self.a + other.a, self.b + other.b);
            return Self { a, b, d: self.d }.in_lowest_terms(run);
        }
        // Only a factor that both denominators have can cancel (Henrici). So adding a fraction with
        // a short denominator to one with a long denominator needs no gcd of two long numbers.
        let quiet = run.silent();
        let common = quiet.gcd(&self.d, &other.d)?;
        let own = quotient(self.d, &common, quiet)?;
        let others = quotient(other.d.clone(), &common, quiet)?;
        let [a, b] = {
            let [x, y] = [[&self.a, &self.b, &own], [&other.a, &other.b, &others]];
            let [x, y] = [x, y].map(|parts| parts.map(Factor::new));
            quiet.sums([
                &[(&x[0], &y[2]), (&y[0], &x[2])],
                &[(&x[1], &y[2]), (&y[1], &x[2])],
            ])?
        };
        drop((self.a, self.b, other.a, other.b, others));
        let d = quiet.mul(&own, &other.d)?;
        drop((own, other.d));
        Self { a, b, d }.cancelled(common, run)
    }

    pub(super) fn times(&self, other: &Self, run: Run<'_>) -> Outcome<Self> {
        let fraction = if self.is_in_ring() && other.is_in_ring() {
            1.0
        } else {
            0.1
        };
        self.raw_product(other, run.part(0.0, fraction))?
            .in_lowest_terms(run.part(fraction, 1.0))
    }

    /// Returns 1/`self`. `self` must not be zero.
    pub(super) fn inverse(self, run: Run<'_>) -> Outcome<Self> {
        if self.is_rational() {
            let (a, d) = (self.d, self.a);
            return Ok(Self { a, d, ..self }.with_positive_denominator());
        }
        let quiet = run.silent();
        let (a, b) = (quiet.mul(&self.a, &self.d)?, -quiet.mul(&self.b, &self.d)?);
        let d = self.numerator_norm(quiet)?;
        let inverse = Self { a, b, d }.with_positive_denominator();
        inverse.in_lowest_terms(run)
    }

    pub(super) fn power(&self, n: u64, run: Run<'_>) -> Outcome<Self> {
        if self.is_integer() && self.a == Int::from(R::RADIX) {
            return Ok(Int::one().shl_digits(n).into());
        }
        // A prime that divides a power of a + b√5 also divides a + b√5 itself, with two exceptions:
        // 5, which is the square of √5, and 2, which may divide a + b√5 only in Z[φ]. So only a
        // factor of 20 is cancelled after each product, and no gcd of two long numbers is needed.
        let product = |x: &Self, y: &Self, run: Run<'_>| {
            let product = x.raw_product(y, run)?;
            let common = run.silent().gcd(&product.d, &Int::from(20))?;
            product.cancelled(common, run.silent())
        };
        let mut power = Self::from(Int::one());
        let mut done = 0.0;
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            run.report(done)?;
            let next = (n >> bit) as f64 / n as f64;
            power = product(&power, &power, run.part(done, next))?;
            if n >> bit & 1 == 1 {
                power = product(&power, self, run.silent())?;
            }
            done = next;
        }
        Ok(power)
    }

    /// Returns the non-negative square root, or `None` if this number has no square root in Q(√5).
    ///
    /// Write d² times this number as A + B√5, where d is its denominator. A square root of that has
    /// the form (p + q√5)/2 with integers p and q. They are found from p² + 5q² = 4A, pq = 2B and
    /// p² − 5q² = ±4√(A² − 5B²).
    pub(super) fn sqrt(self, run: Run<'_>) -> Outcome<Option<Self>> {
        let quiet = run.silent();
        let norm_root = match self.is_rational() {
            true => Some(self.a.abs()),
            false => exact_root(&self.numerator_norm(quiet)?, quiet)?,
        };
        let Some(norm_root) = norm_root else {
            return Ok(None);
        };
        let (d, five) = (self.d * Int::from(2), Int::from(5));
        for signed in [-&norm_root, norm_root] {
            let five_q_squared = quiet.mul(&(&self.a - &signed), &d)?;
            if five_q_squared.is_multiple_of(&five)
                && let Some(q) = exact_root(&(five_q_squared / &five), quiet)?
                && let Some(a) = exact_root(&quiet.mul(&(signed + &self.a), &d)?, quiet)?
            {
                let b = if self.b.is_negative() { -q } else { q };
                let root = Self { a, b, d }.in_lowest_terms(run)?;
                return root.abs(quiet).map(Some);
            }
        }
        Ok(None)
    }

    fn factors(&self) -> [Factor<'_, R>; 3] {
        [&self.a, &self.b, &self.d].map(Factor::new)
    }

    /// Returns a² − 5b², the norm of this number's numerator a + b√5.
    fn numerator_norm(&self, run: Run<'_>) -> Outcome<Int<R>> {
        let ([a, b, _], scaled) = (self.factors(), &self.b * Int::from(-5));
        let [norm] = run.sums([&[(&a, &a), (&b, &Factor::new(&scaled))]])?;
        Ok(norm)
    }

    /// Returns `self` times `other`, without reducing the result to lowest terms.
    fn raw_product(&self, other: &Self, run: Run<'_>) -> Outcome<Self> {
        let [a, b] = if self.is_rational() && other.is_rational() {
            [run.mul(&self.a, &other.a)?, Int::zero()]
        } else {
            let (x, y, five_b) = (self.factors(), other.factors(), &other.b * Int::from(5));
            run.sums([
                &[(&x[0], &y[0]), (&x[1], &Factor::new(&five_b))],
                &[(&x[0], &y[1]), (&x[1], &y[0])],
            ])?
        };
        let d = run.silent().mul(&self.d, &other.d)?;
        Ok(Self { a, b, d })
    }

    fn with_positive_denominator(self) -> Self {
        if self.d.is_positive() {
            return self;
        }
        let [a, b, d] = [-self.a, -self.b, -self.d];
        Self { a, b, d }
    }

    fn in_lowest_terms(self, run: Run<'_>) -> Outcome<Self> {
        let common = self.d.clone();
        self.cancelled(common, run)
    }

    /// Divides a, b and d in this number (a + b√5)/d by the greatest factor of `common` that
    /// divides all three. `common` must divide d.
    fn cancelled(mut self, mut common: Int<R>, run: Run<'_>) -> Outcome<Self> {
        let fraction = if self.is_rational() { 1.0 } else { 0.7 };
        for (part, run) in [
            (&self.a, run.part(0.0, fraction)),
            (&self.b, run.part(fraction, 1.0)),
        ] {
            if !common.is_one() && !part.is_zero() {
                common = run.gcd(part, &common)?;
            }
        }
        if !common.is_one() {
            for part in [&mut self.a, &mut self.b, &mut self.d] {
                *part = quotient(mem::take(part), &common, run.silent())?;
            }
        }
        Ok(self)
    }
}

/// Returns the memory estimate for the products in one operation on numbers in Q(√5).
///
/// `result` bounds the length of the operation's result, and `factors` is the number of distinct
/// integers that the operation multiplies. `numbers` is the memory of all the numbers that the
/// operation holds, other than its operands.
pub(super) fn products_memory<R: Radix>(
    result: LengthBounds,
    numbers: MemoryEstimate,
    factors: usize,
) -> MemoryEstimate {
    let sums = 1 + usize::from(result.irrational);
    (numbers + MemoryEstimate::products(result.limbs::<R>(), factors, sums))
        .with_low_memory_mode(numbers)
}

/// Returns the memory estimate for an operation on numbers in Q(√5) that multiplies and then
/// reduces its result to lowest terms.
///
/// `result` bounds the length of the result, and `factors` is the number of distinct integers that
/// are multiplied. `numbers` is the memory of all the numbers that are held during the products,
/// other than the operands.
pub(super) fn reduced_memory<R: Radix>(
    result: LengthBounds,
    numbers: MemoryEstimate,
    factors: usize,
) -> MemoryEstimate {
    let products = products_memory::<R>(result, numbers, factors);
    if result.denominator < LIMB_BITS {
        return products;
    }
    let common_factor = MemoryEstimate::limbs(limbs_for_bits::<R>(result.denominator));
    let shorter = limbs_for_bits::<R>(result.numerator.min(result.denominator));
    let cancelling = cancelling_memory(result.limbs::<R>(), shorter);
    products.max(result.memory::<R>() + common_factor + cancelling)
}

/// Returns the memory estimate for taking the gcd of two integers of `longer_limbs` and
/// `shorter_limbs` limbs, and then dividing them by it.
pub(super) fn cancelling_memory(longer_limbs: u128, shorter_limbs: u128) -> MemoryEstimate {
    MemoryEstimate::gcd(longer_limbs, shorter_limbs).max(MemoryEstimate::division(longer_limbs))
}

/// Returns the memory estimate for a square root or a quotient whose result has `limbs` limbs,
/// including the memory for building the radicand or dividend.
pub(super) fn division_memory(limbs: u128) -> MemoryEstimate {
    /// The memory for building the radicand of a square root or the dividend of a division, in
    /// multiples of the result's length. That operand is twice as long as the result, and up to
    /// three numbers of its length are held while it is built.
    const OPERAND_LENGTHS: u128 = 6;
    MemoryEstimate::limbs(OPERAND_LENGTHS * limbs) + MemoryEstimate::division(limbs)
}

/// Returns `x / divisor`, truncated toward zero. If `divisor` has one limb, the division is done in
/// place.
pub(super) fn quotient<R: Radix>(x: Int<R>, divisor: &Int<R>, run: Run<'_>) -> Outcome<Int<R>> {
    Ok(match divisor.limb_count() {
        1 if divisor.is_one() => x,
        1 => x / divisor,
        _ => run.div_rem(&x, divisor)?.0,
    })
}

/// Returns the square root of `square`, or `None` if it is not a perfect square.
fn exact_root<R: Radix>(square: &Int<R>, run: Run<'_>) -> Outcome<Option<Int<R>>> {
    if square.is_negative() {
        return Ok(None);
    }
    let root = run.sqrt(square)?;
    Ok((run.mul(&root, &root)? == *square).then_some(root))
}
