//! The two bases of a limb, and carry propagation in each.
//!
//! A *column* is the sum of everything that lands on one limb position, such as the limb products
//! in a multiplication. The functions here divide a column by the base, which gives the limb for
//! that position and the carry into the next.
//!
//! Both bases are about 2^60, so they can share the FFT and NTT code, its error bound, and the
//! lengths at which each algorithm takes over.

/// The base of the limbs of a number. Formulas write its value as BASE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    /// Limbs in base 2^60, each of 60 bits.
    Binary,
    /// Limbs in base 10^18, each of 18 decimal digits.
    Decimal,
}

impl Base {
    #[inline]
    pub(crate) const fn value(self) -> u64 {
        self.sqrt() * self.sqrt()
    }

    #[inline]
    pub(crate) const fn sqrt(self) -> u64 {
        match self {
            Self::Binary => 1 << 30,
            Self::Decimal => 1_000_000_000,
        }
    }

    /// Propagates a carry through one limb position, where `column` is the sum of what lands on
    /// that position. Divides `column + carry` by this base, rounding down, and returns the
    /// remainder (a limb) and the quotient (the next carry). Requires |`column`| < 2^110 and
    /// |`carry`| < 2^62.
    #[inline(always)]
    pub(crate) fn carry(self, column: i128, carry: i64) -> (u64, i64) {
        let base = self.value() as i64;
        match self {
            Self::Binary => {
                let low = (column as i64 & (base - 1)) + carry;
                (
                    (low & (base - 1)) as u64,
                    (column >> 60) as i64 + (low >> 60),
                )
            }
            Self::Decimal => {
                // The quotient is estimated without `carry`, so that the CPU can work on
                // consecutive columns at once. The estimate's error is at most 1, and for a small
                // carry it is almost always 0.
                const RECIPROCAL: i128 = (1 << 122) / Base::Decimal.value() as i128;
                let quotient = ((i128::from((column >> 48) as i64) * RECIPROCAL) >> 74) as i64;
                let limb = (column as i64).wrapping_sub(quotient.wrapping_mul(base)) + carry;
                if (0..base).contains(&limb) {
                    (limb as u64, quotient)
                } else {
                    correct_decimal(limb, quotient)
                }
            }
        }
    }

    /// Propagates a carry through one limb position, in 64-bit arithmetic. Divides `column + carry`
    /// by this base, rounding down, and returns the remainder (a limb) and the quotient (the next
    /// carry). |`column`| must be at most 7 times the base, and |`carry`| at most 2^20.
    #[inline(always)]
    pub(crate) fn carry_word(self, column: i64, carry: i64) -> (u64, i64) {
        let base = self.value() as i64;
        if self == Self::Binary {
            return (
                ((column + carry) & (base - 1)) as u64,
                (column + carry) >> 60,
            );
        }
        const RECIPROCAL: i64 = ((1 << 91) / Base::Decimal.value() as i128) as i64;
        let quotient = ((column >> 33) * RECIPROCAL) >> 58;
        match column - quotient * base + carry {
            limb if (0..base).contains(&limb) => (limb as u64, quotient),
            limb => correct_decimal(limb, quotient),
        }
    }

    /// Divides the unsigned `column + carry` by this base, and returns the remainder (a limb) and
    /// the quotient (the next carry). `column` may be at most the sum of eight products of two
    /// limbs, plus two limbs. `carry` must be 0 or a quotient that this function returned.
    #[inline(always)]
    pub(crate) fn split(self, column: u128, carry: u64) -> (u64, u64) {
        let base = self.value();
        match self {
            Self::Binary => {
                let total = column + u128::from(carry);
                (total as u64 % base, (total >> 60) as u64)
            }
            Self::Decimal => {
                // The quotient is estimated without `carry`, as in `Self::carry`. The estimate is
                // too small by less than 3.
                const RECIPROCAL: u128 = (1 << 123) / Base::Decimal.value() as u128;
                let quotient = ((u128::from((column >> 59) as u64) * RECIPROCAL) >> 64) as u64;
                let rest = (column as u64).wrapping_sub(quotient.wrapping_mul(base)) + carry;
                (rest % base, quotient + rest / base)
            }
        }
    }

    /// Propagates a carry through one limb position, where `column`, the sum of what lands on that
    /// position, must be below 2^127. Returns `column` plus the carry, modulo this base. The carry
    /// is kept in two parts, as `wide + narrow`. Both start at 0, and each call updates them for
    /// the next position.
    #[inline(always)]
    pub(crate) fn split_long(self, column: u128, (wide, narrow): &mut (u128, u64)) -> u64 {
        let (base, column) = (u128::from(self.value()), column + *wide);
        if self == Self::Binary {
            *wide = column / base;
            return (column % base) as u64;
        }
        // The column may be too large for `split`. So most of the value of its bits from 2^120 up
        // goes straight to the next column, and only top·(2^120 mod BASE) stays here.
        const TOP: u128 = 1 << 120;
        let (limb, top) = (column % TOP, column / TOP);
        *wide = top * (TOP / base);
        let (limb, carry) = self.split(limb + top * (TOP % base), *narrow);
        *narrow = carry;
        limb
    }

    /// Adds `value` to the number in `limbs`, and returns the signed carry out of the top limb.
    /// Requires |`value`| < 2^109.
    pub(crate) fn add_wide(self, limbs: &mut [u64], mut value: i128) -> i64 {
        for limb in limbs {
            if value == 0 {
                break;
            }
            let carry;
            (*limb, carry) = self.carry(value + i128::from(*limb), 0);
            value = carry.into();
        }
        value as i64
    }
}

/// Corrects a division by 10^18 whose estimated `quotient` left a remainder, `limb`, outside
/// 0..10^18. Returns the true remainder and quotient.
#[cold]
fn correct_decimal(limb: i64, quotient: i64) -> (u64, i64) {
    let base = Base::Decimal.value() as i64;
    (
        limb.rem_euclid(base) as u64,
        quotient + limb.div_euclid(base),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carry_is_floored_division_up_to_its_limits() {
        for base in [Base::Binary, Base::Decimal] {
            let limb = i128::from(base.value());
            let largest = ((1 << 110) - 1) / limb - 1;
            for quotient in [0, 1, 12345, largest / 3, largest]
                .into_iter()
                .flat_map(|q| [q, -q])
            {
                for offset in [-1, 0, 1, 1 << 48, limb / 2, limb - (1 << 48), limb - 1] {
                    for carry in [0, 1, -1, 1 << 50, (1 << 62) - 1, 1 - (1 << 62)] {
                        let column = quotient * limb + offset;
                        let total = column + i128::from(carry);
                        let expected =
                            (total.rem_euclid(limb) as u64, total.div_euclid(limb) as i64);
                        assert_eq!(base.carry(column, carry), expected);
                    }
                }
            }
        }
    }

    #[test]
    fn split_is_division_up_to_its_limits() {
        for base in [Base::Binary, Base::Decimal] {
            let limb = u128::from(base.value());
            let largest = 8 * (limb - 1) * (limb - 1) + 2 * (limb - 1);
            for column in [
                0,
                1,
                limb - 1,
                limb,
                largest / 3,
                largest - (1 << 59),
                largest,
            ] {
                for carry in [0, 1, base.value() - 1, 8 * base.value()] {
                    let total = column + u128::from(carry);
                    assert_eq!(
                        base.split(column, carry),
                        ((total % limb) as u64, (total / limb) as u64)
                    );
                }
            }
        }
    }
}
