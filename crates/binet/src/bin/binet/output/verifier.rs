//! Checks the text that is written under `--verify`. The bytes are parsed back into numbers modulo
//! a 64-bit prime, `VERIFICATION_PRIME`, and each number is compared with its expected
//! [`Checksum`]. This shares no code with the formatting, so it also catches errors made there.

use binet::VERIFICATION_PRIME as PRIME;
use std::{collections::VecDeque, io};

/// The number of digits that are parsed in one step. The value of 16 digits fits a `u64`, in
/// decimal and in hexadecimal.
const DIGITS_PER_STEP: usize = 16;

/// The radix, the number of places, and the residue modulo a prime that the printed text of one
/// result must have under `--verify`. They come from the user's options and from an independent
/// computation, not from the number that is being printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Checksum {
    pub(crate) radix: u8,
    /// The residue that a printed number must have modulo `VERIFICATION_PRIME`, the 64-bit prime
    /// that `--verify` uses. The number is read as an integer, with its sign and without its point.
    pub(crate) residue: u64,
    /// The number of digits that a printed number must have after its point, which is 0 for an
    /// integer.
    pub(crate) places: u64,
}

/// Parses the command's output as it is written, and checks each number in it against a `Checksum`.
#[derive(Default)]
pub(super) struct Verifier {
    /// The checksums of the printed numbers that this verifier has yet to finish parsing, in the
    /// order of output.
    expected: VecDeque<Checksum>,
    result: PartialNumber,
    has_failed: bool,
}

/// What has been parsed so far of the text of one number.
#[derive(Default)]
struct PartialNumber {
    /// The digits parsed so far of one printed number, read as an integer without sign or point,
    /// modulo the 64-bit prime that `--verify` uses.
    residue: u64,
    digits: u64,
    is_negative: bool,
    starts_with_zero: bool,
    /// How many digits the printed number that is being parsed has before its point, or `None` if
    /// no point has been read.
    point: Option<u64>,
    /// Whether the last byte parsed of a printed number was a comma or a point. A newline after one
    /// of these does not end the number: `--blocks` continues it on the next line.
    goes_on: bool,
}

impl Verifier {
    pub(super) fn expect(&mut self, checksum: Checksum) {
        self.expected.push_back(checksum);
    }

    /// Parses `text`, the next bytes of the output. Fails if these or any earlier bytes are
    /// malformed, or complete a number that does not match its checksum.
    pub(super) fn read(&mut self, text: &[u8]) -> io::Result<()> {
        self.has_failed = self.has_failed || self.take(text).is_none();
        self.verdict()
    }

    /// Ends the check. Fails unless every expected result has been read to its end and has matched
    /// its checksum.
    pub(super) fn finish(&mut self) -> io::Result<()> {
        self.has_failed |= !self.expected.is_empty();
        self.verdict()
    }

    fn verdict(&self) -> io::Result<()> {
        match self.has_failed {
            true => Err(io::Error::other(format!(
                "verification failed: the written digits differ from the result modulo {PRIME}; \
                 do not use them, and run the command again"
            ))),
            false => Ok(()),
        }
    }

    /// Parses `text`, the next bytes of the command's output, and checks each number that ends in
    /// it. Returns `None` at an unexpected byte or at a number that does not match its checksum,
    /// and otherwise `Some(())`.
    fn take(&mut self, mut text: &[u8]) -> Option<()> {
        while !text.is_empty() {
            let (expected, result) = (*self.expected.front()?, &mut self.result);
            let rest = match expected.radix {
                10 => result.take_digits::<10>(text),
                _ => result.take_digits::<16>(text),
            };
            let Some((&mark, rest)) = rest.split_first() else {
                break;
            };
            let goes_on = std::mem::replace(&mut result.goes_on, matches!(mark, b',' | b'.'));
            match mark {
                b'-' if result.digits == 0 && !result.is_negative => result.is_negative = true,
                b'.' if result.digits > 0 && result.point.is_none() => {
                    result.point = Some(result.digits)
                }
                b',' => {}
                b'\n' if goes_on => {}
                b'\n' if result.is(expected) => {
                    (_, self.result) = (self.expected.pop_front(), PartialNumber::default())
                }
                _ => return None,
            }
            text = rest;
        }
        Some(())
    }
}

impl PartialNumber {
    /// Appends the digits at the start of `text` to the number being parsed, and returns the rest
    /// of `text`.
    fn take_digits<'a, const RADIX: u64>(&mut self, mut text: &'a [u8]) -> &'a [u8] {
        self.starts_with_zero |= self.digits == 0 && text.starts_with(b"0");
        let is_digit =
            |byte: &u8| byte.is_ascii_digit() | (RADIX == 16 && matches!(byte, b'a'..=b'f'));
        let scale = reduced(u128::from(RADIX).pow(DIGITS_PER_STEP as u32));
        // Unlike `all`, `fold` has no early exit, so the test compiles to one vector instruction.
        while let Some((digits, rest)) = text.split_first_chunk::<DIGITS_PER_STEP>()
            && digits.iter().fold(true, |all, byte| all & is_digit(byte))
        {
            let digits = u128::from_le_bytes(*digits);
            let [first, second] = [digits as u64, (digits >> 64) as u64].map(eight_digits::<RADIX>);
            self.append(first * RADIX.pow(8) + second, scale, DIGITS_PER_STEP);
            text = rest;
        }
        while let Some((digit, rest)) = text.split_first().filter(|(byte, _)| is_digit(byte)) {
            self.append(digit_values(u64::from(*digit)), RADIX, 1);
            text = rest;
        }
        text
    }

    /// Appends `count` digits, whose value is `value`, to the number being parsed, which is kept
    /// only modulo a 64-bit prime. `scale` is the radix to the power `count`, modulo that prime.
    fn append(&mut self, value: u64, scale: u64, count: usize) {
        self.residue = reduced(u128::from(self.residue) * u128::from(scale) + u128::from(value));
        (self.digits, self.goes_on) = (self.digits + count as u64, false);
    }

    fn is(&self, expected: Checksum) -> bool {
        let whole_digits = self.point.unwrap_or(self.digits);
        let residue = if self.is_negative {
            PRIME - self.residue
        } else {
            self.residue
        };
        // An extra leading zero would not change the residue, so it needs a test of its own.
        (whole_digits == 1 || whole_digits > 1 && !self.starts_with_zero)
            && (residue % PRIME, self.digits - whole_digits) == (expected.residue, expected.places)
    }
}

/// Replaces each of the eight bytes in `bytes`, an ASCII decimal or hexadecimal digit, by the
/// digit's value. The value is the low four bits of the byte, plus 9 for a letter. Only a letter
/// has bit 6 set.
fn digit_values(bytes: u64) -> u64 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    (bytes & (15 * ONES)) + 9 * ((bytes >> 6) & ONES)
}

/// Returns the value of the eight ASCII digits in `bytes`, whose lowest byte is the most
/// significant digit. Adjacent digits are combined into pairs, then into groups of four, and then
/// into one number.
fn eight_digits<const RADIX: u64>(bytes: u64) -> u64 {
    let join = |parts: u64, digits: u32| {
        (parts.wrapping_mul(RADIX.pow(digits))).wrapping_add(parts >> (8 * digits))
    };
    let pairs = join(digit_values(bytes), 1) & 0x00ff_00ff_00ff_00ff;
    let fours = join(pairs, 2) & 0x0000_ffff_0000_ffff;
    join(fours, 4) & 0xffff_ffff
}

/// Returns `number` modulo `VERIFICATION_PRIME`, the prime that `--verify` uses. That prime is just
/// below 2^64, so no division is needed: the high 64 bits are multiplied by 2^64 minus the prime,
/// and added to the low 64 bits.
fn reduced(number: u128) -> u64 {
    let fold = |x: u128| (x >> 64) * u128::from(PRIME.wrapping_neg()) + u128::from(x as u64);
    let small = fold(fold(number));
    small.checked_sub(PRIME.into()).unwrap_or(small) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    /// F(100), and below it its residue modulo `PRIME`, which was computed with Python.
    const F100: &str = "354224848179261915075";
    const RESIDUE: u64 = 3_736_710_778_780_483_714;

    /// Returns whether `text` matches the checksums `expected`, each given as radix, residue and
    /// places. Asserts that the answer does not depend on how the text is split into writes.
    fn passes(text: &str, expected: &[(u8, u64, u64)]) -> bool {
        let verdicts = [1, 7, 1000].map(|chunk| {
            let mut verifier = Verifier::default();
            for &(radix, residue, places) in expected {
                verifier.expect(Checksum {
                    radix,
                    residue,
                    places,
                });
            }
            let read = text
                .as_bytes()
                .chunks(chunk)
                .try_for_each(|chunk| verifier.read(chunk));
            read.and(verifier.finish()).is_ok()
        });
        assert!(
            verdicts.iter().all(|&verdict| verdict == verdicts[0]),
            "{text}"
        );
        verdicts[0]
    }

    #[test]
    fn every_format_of_a_right_result_passes() {
        let text = format!(
            "{F100}\n-354,\n224848179261915075\n0\n1333db76a7c594bfc3\n3.\n35,\n9\n0.028\n"
        );
        let expected = [
            (10, RESIDUE, 0),
            (10, PRIME - RESIDUE, 0),
            (10, 0, 0),
            (16, RESIDUE, 0),
            (10, 3359, 3),
            (10, 28, 3),
        ];
        assert!(passes(&text, &expected));
    }

    #[test]
    fn no_swapped_changed_lost_or_added_byte_passes() {
        let right = format!("{F100}\n").into_bytes();
        for at in 0..right.len() {
            let edited = |edit: &dyn Fn(&mut Vec<u8>)| {
                let mut text = right.clone();
                edit(&mut text);
                text
            };
            let mut wrong = vec![
                edited(&|text| text.swap(at.saturating_sub(1), at)),
                edited(&|text| _ = text.remove(at)),
            ];
            for byte in *b"07a-.\n " {
                wrong.extend([
                    edited(&|text| text[at] = byte),
                    edited(&|text| text.insert(at, byte)),
                ]);
            }
            for text in wrong.into_iter().filter(|text| *text != right) {
                let text = String::from_utf8(text).unwrap();
                assert!(!passes(&text, &[(10, RESIDUE, 0)]), "{text:?}");
            }
        }
        assert!(!passes("33.59\n", &[(10, 3359, 3)]));
    }

    #[test]
    fn the_reduction_is_a_remainder() {
        let prime = u128::from(PRIME);
        for number in [0, prime - 1, prime, 1 << 64, (prime << 60) - 1, u128::MAX] {
            assert_eq!(u128::from(reduced(number)), number % prime);
        }
    }
}
