//! What can be learnt from an output in one pass, however long it is.

use super::reference::{self, Row};
use anyhow::{Result, ensure};
use sha2::{Digest, Sha256};
use std::io::{self, Write};

/// The bytes kept of the start: all that the reference text of the constant covers.
const HEAD: usize = reference::CONSTANT_LENGTH;
const TAIL: usize = 64;

/// 2^61 − 1, 10^18 + 9 and 2^64 − 59.
pub(super) const PRIMES: [u64; 3] = [(1 << 61) - 1, 1_000_000_000_000_000_009, u64::MAX - 58];

/// The digits that are taken into the residues at once.
const WORD_DIGITS: usize = 16;

pub(super) struct Summary {
    length: u64,
    head: Vec<u8>,
    tail: Vec<u8>,
    proof: Proof,
}

/// What ties down the middle of the output.
enum Proof {
    Hash(Sha256),
    Residues(Residues),
}

#[derive(Default)]
struct Residues {
    values: [u64; PRIMES.len()],
    non_digits: u64,
}

impl Summary {
    pub(super) fn with_hash() -> Self {
        Self::new(Proof::Hash(Sha256::new()))
    }

    /// For a natural number of which no hash is known.
    pub(super) fn with_residues() -> Self {
        Self::new(Proof::Residues(Residues::default()))
    }

    fn new(proof: Proof) -> Self {
        Self {
            length: 0,
            head: Vec::new(),
            tail: Vec::new(),
            proof,
        }
    }

    pub(super) fn sha256(&self) -> Option<String> {
        match &self.proof {
            Proof::Hash(hash) => Some(reference::hex(hash.clone())),
            Proof::Residues(_) => None,
        }
    }

    /// The last characters before the newline.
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
            "{length} characters, not {}",
            row.characters
        );
        let first = String::from_utf8_lossy(&self.head[..row.first.len().min(self.head.len())]);
        ensure!(
            first == row.first,
            "it starts {first:?}, not {:?}",
            row.first
        );
        ensure!(
            ends_as(tail, row.last),
            "it ends {tail:?}, not {:?}",
            row.last
        );
        if let Some(expected) = row.sha256 {
            let found = self.sha256().unwrap_or_default();
            ensure!(found == expected, "its SHA-256 is {found}, not {expected}");
        }
        Ok(())
    }

    /// Names the first place at which the start of the output leaves a constant's text.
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
                "place {place} is {found:?}, not {expected:?}"
            );
        }
        Ok(())
    }

    pub(super) fn check_residues(&self, expected: impl Fn(u64) -> Result<u64>) -> Result<()> {
        if let Proof::Residues(residues) = &self.proof {
            ensure!(
                residues.non_digits == 1,
                "the output is not digits and one newline"
            );
            for (prime, found) in PRIMES.into_iter().zip(residues.values) {
                let expected = expected(prime)?;
                ensure!(
                    found == expected,
                    "modulo {prime} it is {found}, not {expected}"
                );
            }
        }
        Ok(())
    }
}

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
        match &mut self.proof {
            Proof::Hash(hash) => hash.update(bytes),
            Proof::Residues(residues) => residues.update(bytes),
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
        // Without early exit the test is a few vector instructions.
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
