//! Prints a fixed-point number: the digits of an integer, with a point inserted among them.

use crate::algorithms::text;
use crate::int::{Decimal, DecimalInt, Int, Radix};
use crate::platform::threads;
use core::fmt::{self, Write};
use num_traits::Signed;

const ZEROS: &str = "00000000000000000000000000000000";

/// A fixed-point number for printing, with `places` digits after the point. The digits are decimal
/// if `R` is [`Decimal`], and hexadecimal if it is binary. `Display` streams the text, and writes
/// at least one digit before the point.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PointNumber<R: Radix> {
    /// This fixed-point number with its point removed: its value times 10^`places`, or times
    /// 16^`places` if `R` is binary, where `places` is the number of digits after the point.
    pub scaled: Int<R>,
    /// The number of digits after the point. They are decimal, or hexadecimal if `R` is binary.
    pub places: u64,
}

impl PointNumber<Decimal> {
    /// Rounds to the nearest number with `places` digits after the point, which must be fewer than
    /// `self.places`. A tie is rounded away from zero. It does not wait for the thread pool, so
    /// formatting may call it.
    #[must_use]
    pub fn rounded_to(self, places: u64) -> Self {
        let excess = self.places - places;
        let half = DecimalInt::from(if self.scaled.is_negative() { -5 } else { 5 });
        let scaled = threads::without_pool(|| {
            (self.scaled + half.shl_digits(excess - 1)).shr_digits(excess)
        });
        Self { scaled, places }
    }
}

impl<R: Radix> fmt::Display for PointNumber<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.scaled.is_negative() {
            f.write_char('-')?;
        }
        // `digit_count` is 0 for zero, which is still printed as one digit.
        let per_place = if R::RADIX == 2 { 4 } else { 1 };
        let printed = self.scaled.digit_count().div_ceil(per_place).max(1);
        let whole_digits = printed.saturating_sub(self.places).max(1);
        let mut out = WithPoint {
            out: f,
            before_point: Some(whole_digits),
        };
        let mut zeros = whole_digits + self.places - printed;
        while zeros > 0 {
            let chunk = zeros.min(ZEROS.len() as u64);
            out.write_str(ZEROS.get(..chunk as usize).ok_or(fmt::Error)?)?;
            zeros -= chunk;
        }
        text::write_magnitude(R::LIMB, &self.scaled.value, &mut out)
    }
}

/// A writer that passes digits on to `out`, and inserts a point after a given number of them.
struct WithPoint<'a> {
    out: &'a mut dyn Write,
    /// The number of digits that this writer must still pass on before it inserts the point of a
    /// fixed-point number, or `None` once it has inserted the point.
    before_point: Option<u64>,
}

impl Write for WithPoint<'_> {
    fn write_str(&mut self, digits: &str) -> fmt::Result {
        let Some(due) = self.before_point else {
            return self.out.write_str(digits);
        };
        self.before_point = due.checked_sub(digits.len() as u64);
        if self.before_point.is_some() {
            return self.out.write_str(digits);
        }
        let (whole, places) = digits.split_at_checked(due as usize).ok_or(fmt::Error)?;
        write!(self.out, "{whole}.{places}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::format;

    #[test]
    fn the_point_may_fall_before_within_or_after_any_chunk() {
        for digits in ["0", "7", "120", &"123456789".repeat(140)] {
            for places in (0..80).chain([1151, 1152, 1153, 1259, 1260, 1261]) {
                let mut expected = format!("{digits:0>width$}", width = places + 1);
                if places > 0 {
                    expected.insert(expected.len() - places, '.');
                }
                let (x, places) = (digits.parse::<DecimalInt>().unwrap(), places as u64);
                for (scaled, sign) in [(-&x, if digits == "0" { "" } else { "-" }), (x, "")] {
                    assert_eq!(
                        format!("{}", PointNumber { scaled, places }),
                        [sign, &expected].concat()
                    );
                }
            }
        }
    }
}
