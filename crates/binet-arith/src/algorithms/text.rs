//! Converts limbs to text, and decimal text to limbs, in linear time. A decimal limb is exactly 18
//! decimal digits, and a binary limb is exactly 15 hexadecimal digits.

use crate::limbs::{Base, Value};
use crate::platform::buffer;
use alloc::borrow::Cow;
use core::fmt;

/// When a number is printed, the digits of this many limbs are passed to the `fmt::Write` in one
/// call.
const BATCH: usize = 64;
/// If at least this many limbs follow a number's top limb, several threads convert them to text.
#[cfg(feature = "threads")]
const PARALLEL_LIMBS: usize = 1 << 18;
const DECIMAL_DIGITS: usize = 18;
const HEX_DIGITS: usize = 15;
const ZEROS: u64 = u64::from_le_bytes(*b"00000000");

/// The error returned when the text to be parsed is not an integer.
///
/// ```
/// # mod binet { pub use binet_arith as arith; }
/// let error = binet::arith::parse_decimal("12x4").unwrap_err();
/// assert_eq!(error.to_string(), "unexpected 'x' at byte 2 of an integer");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseIntError(Fault);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fault {
    NoDigits,
    Unexpected { character: char, offset: usize },
}

impl ParseIntError {
    pub(crate) fn unexpected(text: &str, offset: usize) -> Self {
        let character = text[offset..].chars().next().unwrap_or_default();
        Self(Fault::Unexpected { character, offset })
    }
}

impl fmt::Display for ParseIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Fault::NoDigits => f.write_str("an integer needs at least one digit"),
            Fault::Unexpected { character, offset } => {
                write!(f, "unexpected {character:?} at byte {offset} of an integer")
            }
        }
    }
}

impl core::error::Error for ParseIntError {}

/// Checks that `text` is an optional sign and at least one digit in `radix`. Returns whether the
/// sign is `-`, and the ASCII digits without underscores. As in num-bigint, underscores are allowed
/// anywhere after the first digit.
pub(crate) fn sign_and_digits(
    text: &str,
    radix: u32,
) -> Result<(bool, Cow<'_, [u8]>), ParseIntError> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let stray = digits
        .bytes()
        .enumerate()
        .position(|(i, byte)| !(char::from(byte).is_digit(radix) || byte == b'_' && i > 0));
    if let Some(position) = stray {
        return Err(ParseIntError::unexpected(
            text,
            text.len() - digits.len() + position,
        ));
    }
    if digits.is_empty() {
        return Err(ParseIntError(Fault::NoDigits));
    }
    let digits = match digits.contains('_') {
        true => digits.bytes().filter(|&byte| byte != b'_').collect(),
        false => digits.as_bytes().into(),
    };
    Ok((text.starts_with('-'), digits))
}

/// Parses decimal digits, after an optional sign, into a number with decimal limbs.
pub(crate) fn parse_decimal(text: &str) -> Result<Value, ParseIntError> {
    let (negative, digits) = sign_and_digits(text, 10)?;
    let mut limbs = buffer::with_capacity(digits.len() / DECIMAL_DIGITS + 2);
    let limb = |digits: &[u8]| {
        digits
            .iter()
            .fold(0, |limb, digit| 10 * limb + u64::from(digit - b'0'))
    };
    limbs.extend(digits.rchunks(DECIMAL_DIGITS).map(limb));
    Ok(Value::new(negative, limbs))
}

/// Writes the absolute value of `value` to `out`: in decimal if `base` is decimal, and in
/// hexadecimal if it is binary. The text is streamed, and never held in memory as a whole.
pub(crate) fn write_magnitude(base: Base, value: &Value, out: &mut dyn fmt::Write) -> fmt::Result {
    let (top, rest) = value.limbs().split_last().unwrap_or((&0, &[]));
    match base {
        Base::Binary => write!(out, "{top:x}")?,
        Base::Decimal => write!(out, "{top}")?,
    }
    #[cfg(feature = "threads")]
    if rest.len() >= PARALLEL_LIMBS && crate::platform::threads::count() > 1 {
        return write_in_parallel(base, rest, out);
    }
    write_padded(base, rest, out)
}

/// Writes the digits of `limbs` to `out`, highest limb first. Each limb is padded with leading
/// zeros to 18 decimal digits, or to 15 hexadecimal digits if `base` is binary.
#[inline]
fn write_padded(base: Base, limbs: &[u64], out: &mut dyn fmt::Write) -> fmt::Result {
    match base {
        Base::Binary => write_limbs(limbs, hex_digits, out),
        Base::Decimal => write_limbs(limbs, decimal_digits, out),
    }
}

/// Writes the digits of `limbs` to `out`, highest limb first and each padded with leading zeros, as
/// [`write_padded`] does. Other threads convert the next chunks of `limbs` to text while this
/// thread writes.
#[cfg(feature = "threads")]
fn write_in_parallel(base: Base, limbs: &[u64], out: &mut dyn fmt::Write) -> fmt::Result {
    const CHUNKS_IN_PROGRESS: usize = 4;
    const MAX_CHUNK_LIMBS: usize = 1 << 15;
    // The chunks in progress take less than half as much memory as the number. Even a job in
    // low-memory mode had that much to spare.
    let tasks = limbs
        .rchunks(MAX_CHUNK_LIMBS.min(limbs.len() / (8 * CHUNKS_IN_PROGRESS)))
        .map(<[u64]>::to_vec)
        .map(|limbs| {
            move || {
                let mut text = alloc::string::String::with_capacity(limbs.len() * DECIMAL_DIGITS);
                write_padded(base, &limbs, &mut text).map(|()| text)
            }
        });
    crate::platform::ahead::results(CHUNKS_IN_PROGRESS, tasks)
        .try_for_each(|text| out.write_str(&text?))
}

fn write_limbs<const DIGITS: usize>(
    limbs: &[u64],
    digits: impl Fn(u64) -> [u8; DIGITS],
    out: &mut dyn fmt::Write,
) -> fmt::Result {
    let mut text = [[0; DIGITS]; BATCH];
    for batch in limbs.rchunks(BATCH) {
        for (text, &limb) in text.iter_mut().zip(batch.iter().rev()) {
            *text = digits(limb);
        }
        out.write_str(str::from_utf8(text[..batch.len()].as_flattened()).map_err(|_| fmt::Error)?)?;
    }
    Ok(())
}

fn hex_digits(limb: u64) -> [u8; HEX_DIGITS] {
    core::array::from_fn(|i| b"0123456789abcdef"[(limb >> (56 - 4 * i)) as usize % 16])
}

fn decimal_digits(limb: u64) -> [u8; DECIMAL_DIGITS] {
    const EIGHT: u64 = 100_000_000;
    let (upper, top) = (limb / EIGHT, (limb / EIGHT / EIGHT) as u8);
    let mut digits = [0; DECIMAL_DIGITS];
    digits[..2].copy_from_slice(&[b'0' + top / 10, b'0' + top % 10]);
    digits[2..10].copy_from_slice(&eight_digits(upper - u64::from(top) * EIGHT));
    digits[10..].copy_from_slice(&eight_digits(limb % EIGHT));
    digits
}

/// Returns the eight ASCII digits of `x`, which must be below 10^8.
///
/// It splits `x` into groups of four digits, then two, then one, with all the groups packed into
/// one word. Each division of the packed groups is a multiplication and a shift, which a test shows
/// to be exact.
fn eight_digits(x: u64) -> [u8; 8] {
    let fours = (x / 10_000) | ((x % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | ((twos - 10 * tens) << 8) | ZEROS).to_le_bytes()
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_four_digits_print_in_either_half() {
        for x in (0..10_000).flat_map(|x| [x, x * 10_000 + 9999, 99_990_000 + x]) {
            assert_eq!(super::eight_digits(x), alloc::format!("{x:08}").as_bytes());
        }
    }

    /// In the broadcast, every other thread of the thread pool waits for the lock that the printing
    /// thread holds. So printing would deadlock if it waited for one of them.
    #[cfg(feature = "threads")]
    #[test]
    fn long_text_is_the_same_and_does_not_wait_for_a_free_thread() {
        use super::*;
        use alloc::string::String;
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(3)
            .build()
            .unwrap();
        for (base, len) in [
            (Base::Decimal, PARALLEL_LIMBS),
            (Base::Decimal, PARALLEL_LIMBS + 1),
            (Base::Binary, PARALLEL_LIMBS + 999),
        ] {
            let limb = |i: u64| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) % base.value();
            let value = Value::new(false, (1..=len as u64).map(limb).collect());
            let mut expected = String::new();
            write_padded(base, value.limbs(), &mut expected).unwrap();
            let shared = std::sync::Mutex::new(String::new());
            let print = || {
                let mut text = shared.lock().unwrap();
                text.clear();
                write_magnitude(base, &value, &mut *text).unwrap();
                assert!(*text == expected.trim_start_matches('0'));
            };
            pool.install(print);
            pool.broadcast(|_| print());
        }
    }
}
