//! `--verify`'s check of the bytes that go out. It reads them back as numbers modulo the prime, and
//! shares no code with what formats them.

use binet::VERIFICATION_PRIME as PRIME;
use std::{collections::VecDeque, io};

/// So many digits of either radix fit a word, and are taken in one step.
const RUN: usize = 16;

/// What the text of a result must come to. It is known from the request and from the check of the
/// computation, and not from the number that is formatted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fingerprint {
    pub(crate) radix: u8,
    /// The digits as an integer, with their sign and without their point, modulo the prime.
    pub(crate) residue: u64,
    pub(crate) places: u64,
}

#[derive(Default)]
pub(super) struct Proofreader {
    /// The results whose last line has not been read.
    due: VecDeque<Fingerprint>,
    result: Reading,
    has_failed: bool,
}

#[derive(Default)]
struct Reading {
    residue: u64,
    digits: u64,
    is_negative: bool,
    starts_with_zero: bool,
    /// The count of digits before the point.
    point: Option<u64>,
    /// Whether the last byte was a comma or a point, after which `--blocks` goes on in a new line.
    goes_on: bool,
}

impl Proofreader {
    pub(super) fn expect(&mut self, fingerprint: Fingerprint) {
        self.due.push_back(fingerprint);
    }

    /// Fails if this text or any before it is not what is expected.
    pub(super) fn read(&mut self, text: &[u8]) -> io::Result<()> {
        self.has_failed = self.has_failed || self.take(text).is_none();
        self.verdict()
    }

    /// Fails unless every result has been read to its end.
    pub(super) fn finish(&mut self) -> io::Result<()> {
        self.has_failed |= !self.due.is_empty();
        self.verdict()
    }

    fn verdict(&self) -> io::Result<()> {
        match self.has_failed {
            true => Err(io::Error::other(format!(
                "verification failed: the text is not the result modulo {PRIME}"
            ))),
            false => Ok(()),
        }
    }

    fn take(&mut self, mut text: &[u8]) -> Option<()> {
        while !text.is_empty() {
            let (expected, result) = (*self.due.front()?, &mut self.result);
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
                    (_, self.result) = (self.due.pop_front(), Reading::default())
                }
                _ => return None,
            }
            text = rest;
        }
        Some(())
    }
}

impl Reading {
    /// Takes the digits that start the text, and gives the rest.
    fn take_digits<'a, const RADIX: u64>(&mut self, mut text: &'a [u8]) -> &'a [u8] {
        self.starts_with_zero |= self.digits == 0 && text.starts_with(b"0");
        let is_digit =
            |byte: &u8| byte.is_ascii_digit() | (RADIX == 16 && matches!(byte, b'a'..=b'f'));
        let scale = reduced(u128::from(RADIX).pow(RUN as u32));
        // A test with no early exit becomes one vector instruction.
        while let Some((run, rest)) = text.split_first_chunk::<RUN>()
            && run.iter().fold(true, |all, byte| all & is_digit(byte))
        {
            let run = u128::from_le_bytes(*run);
            let [first, second] = [run as u64, (run >> 64) as u64].map(eight_digits::<RADIX>);
            self.append(first * RADIX.pow(8) + second, scale, RUN);
            text = rest;
        }
        while let Some((digit, rest)) = text.split_first().filter(|(byte, _)| is_digit(byte)) {
            self.append(digit_values(u64::from(*digit)), RADIX, 1);
            text = rest;
        }
        text
    }

    /// Appends so many digits, which multiply those before them by `scale`.
    fn append(&mut self, value: u64, scale: u64, count: usize) {
        self.residue = reduced(u128::from(self.residue) * u128::from(scale) + u128::from(value));
        (self.digits, self.goes_on) = (self.digits + count as u64, false);
    }

    fn is(&self, expected: Fingerprint) -> bool {
        let whole_digits = self.point.unwrap_or(self.digits);
        let residue = if self.is_negative {
            PRIME - self.residue
        } else {
            self.residue
        };
        // A leading zero does not change the residue.
        (whole_digits == 1 || whole_digits > 1 && !self.starts_with_zero)
            && (residue % PRIME, self.digits - whole_digits) == (expected.residue, expected.places)
    }
}

/// Each byte's value as a digit. Bit 6 tells a letter, whose low half is 9 less than its value.
fn digit_values(bytes: u64) -> u64 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    (bytes & (15 * ONES)) + 9 * ((bytes >> 6) & ONES)
}

/// The value of eight digits, the first in the lowest byte. Neighbours are joined three times over.
fn eight_digits<const RADIX: u64>(bytes: u64) -> u64 {
    let join = |parts: u64, digits: u32| {
        (parts.wrapping_mul(RADIX.pow(digits))).wrapping_add(parts >> (8 * digits))
    };
    let pairs = join(digit_values(bytes), 1) & 0x00ff_00ff_00ff_00ff;
    let fours = join(pairs, 2) & 0x0000_ffff_0000_ffff;
    join(fours, 4) & 0xffff_ffff
}

/// The number modulo the prime, which is so near 2^64 that it takes no division.
fn reduced(number: u128) -> u64 {
    let fold = |x: u128| (x >> 64) * u128::from(PRIME.wrapping_neg()) + u128::from(x as u64);
    let small = fold(fold(number));
    small.checked_sub(PRIME.into()).unwrap_or(small) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    /// F(100) and its residue, which is from Python.
    const F100: &str = "354224848179261915075";
    const RESIDUE: u64 = 3_736_710_778_780_483_714;

    /// Whether the text passes, which must not depend on how it is cut into writes.
    fn passes(text: &str, expected: &[(u8, u64, u64)]) -> bool {
        let verdicts = [1, 7, 1000].map(|piece| {
            let mut proofreader = Proofreader::default();
            for &(radix, residue, places) in expected {
                proofreader.expect(Fingerprint {
                    radix,
                    residue,
                    places,
                });
            }
            let read = text
                .as_bytes()
                .chunks(piece)
                .try_for_each(|piece| proofreader.read(piece));
            read.and(proofreader.finish()).is_ok()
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
