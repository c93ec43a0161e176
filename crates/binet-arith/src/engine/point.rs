//! An integer's digits with a point among them.

use core::fmt::{self, Write};

const ZEROS: &str = "00000000000000000000000000000000";

/// Writes an integer of `digit_count` digits, without its sign, so that `places` of them follow a
/// point and at least one precedes it. The text passes through in pieces.
pub fn write_pointed(
    out: &mut dyn Write,
    places: u64,
    digit_count: u64,
    integer: fmt::Arguments<'_>,
) -> fmt::Result {
    // Zero has no digits, but prints as one.
    let printed = digit_count.max(1);
    let whole_digits = printed.saturating_sub(places).max(1);
    let mut out = Pointed {
        out,
        before_point: Some(whole_digits),
    };
    let mut zeros = whole_digits + places - printed;
    while zeros > 0 {
        let piece = zeros.min(ZEROS.len() as u64);
        out.write_str(ZEROS.get(..piece as usize).ok_or(fmt::Error)?)?;
        zeros -= piece;
    }
    out.write_fmt(integer)
}

struct Pointed<'a> {
    out: &'a mut dyn Write,
    /// The digits that are still due before the point, until that is written.
    before_point: Option<u64>,
}

impl Write for Pointed<'_> {
    fn write_str(&mut self, digits: &str) -> fmt::Result {
        let digits = digits.strip_prefix('-').unwrap_or(digits);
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
    use crate::DecimalInt;
    use alloc::{format, string::String};

    #[test]
    fn the_point_may_fall_before_within_or_after_any_piece() {
        for digits in ["0", "7", "120", &"123456789".repeat(140)] {
            for places in (0..80).chain([1151, 1152, 1153, 1259, 1260, 1261]) {
                let mut expected = format!("{digits:0>width$}", width = places + 1);
                if places > 0 {
                    expected.insert(expected.len() - places, '.');
                }
                let x: DecimalInt = digits.parse().unwrap();
                for x in [-&x, x] {
                    let (mut text, count) = (String::new(), x.digit_count());
                    write_pointed(&mut text, places as u64, count, format_args!("{x}")).unwrap();
                    assert_eq!(text, expected);
                }
            }
        }
    }
}
