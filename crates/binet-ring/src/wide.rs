//! Defines [`Wide`], a signed integer of fixed capacity that is kept on the stack. An operation on
//! machine integers is repeated in `Wide` if an intermediate value overflows `i128`. The capacity
//! is enough for all the arithmetic of `HalfPair` and `Surd` (in [`crate::formulas`]), as long as
//! the inputs and the result fit `i128`.

use core::cmp::Ordering;

use crate::arithmetic::Arithmetic;

/// The capacity, in 64-bit limbs, of [`Wide`], the integer type for intermediate values that
/// overflow `i128`.
///
/// The longest such value arises when a `Surd<i128>` (a + b√5)/d very close to zero is converted to
/// `f64`. Then b is shifted left to a length of up to 448 bits, and multiplied by the 533-bit
/// numerator of a fraction that approximates √5. The remaining limbs leave room for the division by
/// that fraction's denominator.
const LIMBS: usize = 20;

/// A signed integer of up to [`LIMBS`] 64-bit limbs, kept on the stack as a sign and an absolute
/// value. It holds intermediate values that overflow `i128`.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Wide {
    /// Whether the integer is below zero. It is always `false` for zero.
    negative: bool,
    /// The number of limbs that the integer's absolute value occupies. The highest of them is not
    /// zero, so the integer 0 has none.
    len: usize,
    /// The integer's absolute value in base 2^64, least significant limb first. The unused limbs at
    /// the top are all zero.
    limbs: [u64; LIMBS],
}

impl Wide {
    /// Makes the integer with the absolute value `limbs`, negated if `negative` is `true`. `bound`
    /// is an upper bound on the number of limbs in use: `limbs[bound..]` must be all zero.
    fn new(negative: bool, limbs: [u64; LIMBS], bound: usize) -> Self {
        let len = trimmed(&limbs[..bound]).len();
        Self {
            negative: negative && len > 0,
            len,
            limbs,
        }
    }

    fn used(&self) -> &[u64] {
        &self.limbs[..self.len]
    }

    /// Returns `self` − |`other`| if `other_negative` is `true`, and `self` + |`other`| otherwise.
    /// Returns `None` on overflow.
    fn add_signed(&self, other: &Self, other_negative: bool) -> Option<Self> {
        let (large, small, negative) = match compare(self.used(), other.used()) {
            Ordering::Less => (other, self, other_negative),
            _ => (self, other, self.negative),
        };
        let mut limbs = large.limbs;
        let window = limbs.get_mut(..=large.len)?;
        if self.negative == other_negative {
            add_multiple(window, small.used(), 1);
        } else {
            subtract_multiple(window, small.used(), 1);
        }
        Some(Self::new(negative, limbs, large.len + 1))
    }

    /// Returns `self / divisor`, rounded toward zero, by schoolbook long division, or `None` on
    /// overflow. `divisor` must be positive.
    fn truncated_quotient(&self, divisor: &Self) -> Option<Self> {
        // Scale both operands so that the top bit of the divisor is set. A quotient digit that is
        // estimated from the top limbs is then at most 3 too low, and the inner loop corrects it.
        let scale = Self::from_machine(1 << divisor.used().last()?.leading_zeros())?;
        let (mut rest, divisor) = (self.times(&scale)?, divisor.times(&scale)?);
        let top = divisor.len;
        let digits = (rest.len + 1).saturating_sub(top);
        let mut quotient = [0; LIMBS];
        for place in (0..digits).rev() {
            let window = rest.limbs.get_mut(place..=place + top)?;
            let leading = u128::from(window[top]) << 64 | u128::from(window[top - 1]);
            let mut digit = (leading / (u128::from(divisor.limbs[top - 1]) + 1)) as u64;
            subtract_multiple(window, divisor.used(), digit);
            while compare(trimmed(window), divisor.used()).is_ge() {
                subtract_multiple(window, divisor.used(), 1);
                digit += 1;
            }
            quotient[place] = digit;
        }
        Some(Self::new(self.negative, quotient, digits))
    }
}

impl Arithmetic for Wide {
    fn from_machine(value: i128) -> Option<Self> {
        let mut limbs = [0; LIMBS];
        limbs[0] = value.unsigned_abs() as u64;
        limbs[1] = (value.unsigned_abs() >> 64) as u64;
        Some(Self::new(value < 0, limbs, 2))
    }

    fn to_machine(&self) -> Option<i128> {
        let magnitude = u128::from(self.limbs[1]) << 64 | u128::from(self.limbs[0]);
        match (self.len, self.negative) {
            (3.., _) => None,
            (_, true) => 0i128.checked_sub_unsigned(magnitude),
            (_, false) => magnitude.try_into().ok(),
        }
    }

    fn sign(&self) -> i8 {
        if self.negative {
            -1
        } else {
            i8::from(self.len > 0)
        }
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        self.add_signed(other, other.negative)
    }

    fn minus(&self, other: &Self) -> Option<Self> {
        self.add_signed(other, !other.negative)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let mut limbs = [0; LIMBS];
        for (place, &digit) in other.used().iter().enumerate() {
            add_multiple(limbs.get_mut(place..=place + self.len)?, self.used(), digit);
        }
        Some(Self::new(
            self.negative != other.negative,
            limbs,
            self.len + other.len,
        ))
    }

    fn divided(&self, divisor: &Self) -> Option<(Self, Self)> {
        let quotient = self.truncated_quotient(divisor)?;
        let remainder = self.minus(&quotient.times(divisor)?)?;
        if remainder.negative {
            return Some((quotient.minus(&Self::small(1))?, remainder.plus(divisor)?));
        }
        Some((quotient, remainder))
    }
}

impl Ord for Wide {
    fn cmp(&self, other: &Self) -> Ordering {
        let magnitudes = compare(self.used(), other.used());
        let alike = if self.negative {
            magnitudes.reverse()
        } else {
            magnitudes
        };
        other.negative.cmp(&self.negative).then(alike)
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn trimmed(mut limbs: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = limbs {
        limbs = rest;
    }
    limbs
}

/// Compares two unsigned integers that are given as limbs, least significant first. Neither `x` nor
/// `y` may end in a zero limb.
fn compare(x: &[u64], y: &[u64]) -> Ordering {
    x.len()
        .cmp(&y.len())
        .then_with(|| x.iter().rev().cmp(y.iter().rev()))
}

/// Splits `x` into its low 64 bits and its high 64 bits, in that order.
fn words(x: u128) -> (u64, u64) {
    (x as u64, (x >> 64) as u64)
}

/// Adds `limbs` times `factor` to `window`. Both slices are unsigned integers, least significant
/// limb first. The sum must fit in `window`.
fn add_multiple(window: &mut [u64], limbs: &[u64], factor: u64) {
    let mut carry = 0;
    for (place, slot) in window.iter_mut().enumerate() {
        let limb = limbs.get(place).copied().unwrap_or(0);
        (*slot, carry) =
            words(u128::from(limb) * u128::from(factor) + u128::from(carry) + u128::from(*slot));
    }
}

/// Subtracts `limbs` times `factor` from `window`. Both slices are unsigned integers, least
/// significant limb first. The difference must not be negative.
fn subtract_multiple(window: &mut [u64], limbs: &[u64], factor: u64) {
    let mut borrow = 0;
    for (place, slot) in window.iter_mut().enumerate() {
        let limb = limbs.get(place).copied().unwrap_or(0);
        let (low, high) = words(u128::from(limb) * u128::from(factor) + u128::from(borrow));
        let (difference, wrapped) = slot.overflowing_sub(low);
        (*slot, borrow) = (difference, high + u64::from(wrapped));
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use quickcheck::Gen;

    use super::*;

    fn to_big(x: &Wide) -> BigInt {
        let magnitude = x
            .used()
            .iter()
            .rev()
            .fold(BigInt::ZERO, |high, limb| (high << 64) + limb);
        magnitude * x.sign()
    }

    /// Returns a random integer of up to 9 limbs. Most limbs have extreme values, which cause long
    /// chains of carries and poor estimates of a quotient digit.
    fn operand(g: &mut Gen) -> Wide {
        let mut limbs = [0; LIMBS];
        let len = usize::from(<u8 as quickcheck::Arbitrary>::arbitrary(g)) % 10;
        for limb in &mut limbs[..len] {
            let random = quickcheck::Arbitrary::arbitrary(g);
            *limb = *g
                .choose(&[0, 1, 1 << 63, u64::MAX >> 1, u64::MAX, random])
                .unwrap();
        }
        Wide::new(quickcheck::Arbitrary::arbitrary(g), limbs, len)
    }

    #[test]
    fn agrees_with_num_bigint() {
        let g = &mut Gen::from_size_and_seed(100, 1);
        for _ in 0..20_000 {
            let (x, y) = (operand(g), operand(g));
            let (big_x, big_y) = (to_big(&x), to_big(&y));
            assert_eq!(x.cmp(&y), big_x.cmp(&big_y));
            assert_eq!(x.to_machine(), big_x.to_machine());
            assert_eq!(to_big(&x.plus(&y).unwrap()), &big_x + &big_y);
            assert_eq!(to_big(&x.minus(&y).unwrap()), &big_x - &big_y);
            assert_eq!(to_big(&x.times(&y).unwrap()), &big_x * &big_y);
            if y.sign() > 0 {
                let (quotient, remainder) = x.divided(&y).unwrap();
                assert_eq!(
                    Some((to_big(&quotient), to_big(&remainder))),
                    big_x.divided(&big_y)
                );
            }
        }
    }

    #[test]
    fn reports_its_own_overflow() {
        let full = Wide::new(false, [u64::MAX; LIMBS], LIMBS);
        assert!(full.plus(&full).is_none());
        assert!(full.scaled(2).is_none());
    }
}
