//! Checks a command's output in one pass and in constant memory, however long the output is.
//!
//! The output is written to a [`Summary`], which is then compared with the reference values.

use super::reference::{self, Row};
use anyhow::{Result, ensure};
use sha2::{Digest, Sha256};
use std::io::{self, Write};

/// The number of bytes that are kept from the start of binet's output. It is enough for a
/// comparison with all of `tests/reference/constant.txt`.
const HEAD: usize = reference::CONSTANT_LENGTH;
/// The number of bytes that are kept from the end of binet's output.
const TAIL: usize = 64;

/// The primes modulo which a long printed integer is checked: 2^61 − 1, 10^18 + 9 and 2^64 − 59.
pub(super) const PRIMES: [u64; 3] = [(1 << 61) - 1, 1_000_000_000_000_000_009, u64::MAX - 58];

/// The number of decimal digits that are parsed into one `u64` for each update of the residues
/// modulo `PRIMES`.
const WORD_DIGITS: usize = 16;

/// A writer that keeps only the length, the first bytes, the last bytes and a checksum of the
/// output that is written to it.
pub(super) struct Summary {
    length: u64,
    head: Vec<u8>,
    tail: Vec<u8>,
    checksum: Checksum,
}

/// A checksum of a command's whole output, which covers the part between the first and last bytes
/// that are kept.
enum Checksum {
    Hash(Sha256),
    Residues(Residues),
}

/// The residues, modulo each of `PRIMES`, of the decimal integer that has been read so far, and the
/// number of bytes that were not digits.
#[derive(Default)]
struct Residues {
    values: [u64; PRIMES.len()],
    non_digits: u64,
}

impl Summary {
    pub(super) fn with_hash() -> Self {
        Self::new(Checksum::Hash(Sha256::new()))
    }

    /// Returns an empty summary that reads the output as a non-negative decimal integer, and
    /// computes it modulo each of `PRIMES`. Use it when there is no reference hash.
    pub(super) fn with_residues() -> Self {
        Self::new(Checksum::Residues(Residues::default()))
    }

    fn new(checksum: Checksum) -> Self {
        Self {
            length: 0,
            head: Vec::new(),
            tail: Vec::new(),
            checksum,
        }
    }

    pub(super) fn sha256(&self) -> Option<String> {
        match &self.checksum {
            Checksum::Hash(hash) => Some(reference::hex(hash.clone())),
            Checksum::Residues(_) => None,
        }
    }

    /// Returns the last `count` characters of the output, not counting its final newline.
    pub(super) fn last(&self, count: usize) -> String {
        let tail = self.tail.trim_ascii_end();
        String::from_utf8_lossy(&tail[tail.len().saturating_sub(count)..]).into_owned()
    }

    pub(super) fn check_row(&self, row: &Row) -> Result<()> {
        let tail = String::from_utf8_lossy(&self.tail);
        ensure!(tail.ends_with('\n'), "the output does not end in a newline");
        let (tail, length) = (&tail[..tail.len() - 1], self.length - 1);
        ensure!(
            length == row.characters,
            "the output has {length} characters, but the reference has {}",
            row.characters
        );
        let first = String::from_utf8_lossy(&self.head[..row.first.len().min(self.head.len())]);
        ensure!(
            first == row.first,
            "the output starts with {first:?}, but the reference starts with {:?}",
            row.first
        );
        ensure!(
            ends_as(tail, row.last),
            "the output ends with {tail:?}, but the reference ends with {:?}",
            row.last
        );
        if let Some(expected) = row.sha256 {
            let found = self.sha256().unwrap_or_default();
            ensure!(
                found == expected,
                "the output has the SHA-256 {found}, but the reference has {expected}"
            );
        }
        Ok(())
    }

    /// Checks that the start of the output agrees with `constant`, the text of a number with one
    /// digit before the point. The error names the first decimal place that differs.
    pub(super) fn check_places(&self, constant: &str) -> Result<()> {
        let pairs = self
            .head
            .trim_ascii_end()
            .iter()
            .zip(constant.trim_end().as_bytes());
        for (offset, (&found, &expected)) in pairs.enumerate() {
            let (place, found, expected) =
                (offset.saturating_sub(1), found as char, expected as char);
            ensure!(
                found == expected,
                "decimal place {place} is {found:?}, not {expected:?} as in the reference"
            );
        }
        Ok(())
    }

    /// Checks that the printed integer, modulo each prime in `PRIMES`, equals `expected(prime)`. It
    /// does nothing if this summary computes a hash instead of residues.
    pub(super) fn check_residues(&self, expected: impl Fn(u64) -> Result<u64>) -> Result<()> {
        if let Checksum::Residues(residues) = &self.checksum {
            ensure!(
                residues.non_digits == 1,
                "the output is not digits followed by one newline, as an integer should be"
            );
            for (prime, found) in PRIMES.into_iter().zip(residues.values) {
                let expected = expected(prime)?;
                ensure!(
                    found == expected,
                    "the output is {found} modulo {prime}, not {expected} as binet gives with --mod"
                );
            }
        }
        Ok(())
    }
}

/// Returns whether the text `tail` ends with `last`. If `last` is digits followed by `±1`, the
/// number that ends `tail` may differ from those digits by 1.
pub(super) fn ends_as(tail: &str, last: &str) -> bool {
    let Some(near) = last.strip_suffix("±1") else {
        return tail.ends_with(last);
    };
    let found = tail
        .get(tail.len().saturating_sub(near.len())..)
        .unwrap_or_default();
    match (found.parse::<u128>(), near.parse::<u128>()) {
        (Ok(found), Ok(near)) => found.abs_diff(near) <= 1,
        _ => false,
    }
}

impl Write for Summary {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.length += bytes.len() as u64;
        self.head
            .extend(&bytes[..bytes.len().min(HEAD - self.head.len())]);
        self.tail.extend(&bytes[bytes.len().saturating_sub(TAIL)..]);
        self.tail.drain(..self.tail.len().saturating_sub(TAIL));
        match &mut self.checksum {
            Checksum::Hash(hash) => hash.update(bytes),
            Checksum::Residues(residues) => residues.update(bytes),
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Residues {
    fn update(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks::<WORD_DIGITS>();
        words.iter().for_each(|word| self.push(word));
        self.push(rest);
    }

    #[inline(always)]
    fn push(&mut self, bytes: &[u8]) {
        // Unlike `all`, `fold` has no early exit, so it compiles to a few vector instructions.
        if bytes
            .iter()
            .fold(true, |all, byte| all & byte.is_ascii_digit())
        {
            return self.push_digits(bytes);
        }
        for byte in bytes {
            if byte.is_ascii_digit() {
                self.push_digits(&[*byte])
            } else {
                self.non_digits += 1
            }
        }
    }

    #[inline(always)]
    fn push_digits(&mut self, digits: &[u8]) {
        let word = digits
            .iter()
            .fold(0, |word, digit| 10 * word + u64::from(digit - b'0'));
        let scale = 10u128.pow(digits.len() as u32);
        for (value, prime) in self.values.iter_mut().zip(PRIMES) {
            *value = ((u128::from(*value) * scale + u128::from(word)) % u128::from(prime)) as u64;
        }
    }
}
