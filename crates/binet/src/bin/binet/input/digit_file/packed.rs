//! Stores a long sequence of decimal digits at two to a byte, while a file is being read.

use super::fault::ReadError;
use binet::DecimalInt;

/// The number of digits in each of the separately allocated blocks in which [`PackedDigits`] stores
/// a long number. Unlike a single vector, a list of blocks grows without copying the digits and
/// with little unused capacity.
const BLOCK_DIGITS: usize = 1 << 20;

/// A growable sequence of decimal digits, which takes about half a byte for each.
#[derive(Debug, Default)]
pub(super) struct PackedDigits {
    /// All but the newest of the stored decimal digits, in vectors of exactly `BLOCK_DIGITS` digits
    /// each. A byte holds two digits, the first in its high four bits.
    blocks: Vec<Vec<u8>>,
    /// The newest of the stored digits, in ASCII. Once there are `BLOCK_DIGITS` of them, they are
    /// packed two to a byte and moved out of this buffer.
    tail: Vec<u8>,
}

impl PackedDigits {
    pub(super) fn len(&self) -> u64 {
        self.blocks.len() as u64 * BLOCK_DIGITS as u64 + self.tail.len() as u64
    }

    pub(super) fn memory(&self) -> u64 {
        self.len() / 2
    }

    /// Returns the value, from 0 to 9, of the digit at index `at`. The first digit has index 0.
    pub(super) fn get(&self, at: u64) -> u8 {
        let block = (at / BLOCK_DIGITS as u64) as usize;
        let at = (at % BLOCK_DIGITS as u64) as usize;
        match self.blocks.get(block) {
            Some(pairs) => unpack(pairs[at / 2])[at % 2] - b'0',
            None => self.tail[at] - b'0',
        }
    }

    /// Appends the decimal digits in `ascii` to the stored digits. Fails if the stored digits then
    /// take more than `max_memory` bytes.
    pub(super) fn extend(&mut self, mut ascii: &[u8], max_memory: u64) -> Result<(), ReadError> {
        while !ascii.is_empty() {
            let (now, later) = ascii.split_at(ascii.len().min(BLOCK_DIGITS - self.tail.len()));
            self.tail.extend_from_slice(now);
            ascii = later;
            if self.tail.len() == BLOCK_DIGITS {
                let (pairs, _) = self.tail.as_chunks();
                self.blocks.push(
                    pairs
                        .iter()
                        .map(|[high, low]| high << 4 | low & 15)
                        .collect(),
                );
                self.tail.clear();
            }
        }
        if self.memory() > max_memory {
            return Err(ReadError::OutOfMemory);
        }
        Ok(())
    }

    pub(super) fn truncate(&mut self, len: u64) {
        if len < self.len() {
            let full = (len / BLOCK_DIGITS as u64) as usize;
            if let Some(block) = self.blocks.drain(full..).next() {
                self.tail = unpack_block(block);
            }
            self.tail.truncate((len % BLOCK_DIGITS as u64) as usize);
        }
    }

    /// Returns the stored digits in ASCII, in order, as a series of vectors. Each vector has
    /// `BLOCK_DIGITS` digits, except that the last is shorter and may be empty.
    pub(super) fn into_blocks(self) -> impl Iterator<Item = Vec<u8>> {
        self.blocks.into_iter().map(unpack_block).chain([self.tail])
    }

    /// Converts the stored decimal digits to an integer. They are parsed in blocks of a fixed
    /// length, and the blocks' values are concatenated in pairs, as in a binary tree. So each digit
    /// is copied only about log₂(number of blocks) times.
    pub(super) fn into_integer(self) -> DecimalInt {
        // The value of some consecutive digits, and how many they are.
        type Part = (DecimalInt, u64);
        let join = |(high, high_len): Part, (low, low_len): Part| {
            (high.shl_digits(low_len) + low, high_len + low_len)
        };
        let mut parts: Vec<Part> = Vec::new();
        for block in self.into_blocks().filter(|block| !block.is_empty()) {
            let value = String::from_utf8_lossy(&block).parse();
            let mut part = (value.expect("a block is digits"), block.len() as u64);
            while let Some(high) = parts.pop_if(|(_, len)| *len == part.1) {
                part = join(high, part);
            }
            parts.push(part);
        }
        let whole = parts.into_iter().rev().reduce(|low, high| join(high, low));
        whole.unwrap_or_default().0
    }
}

fn unpack(pair: u8) -> [u8; 2] {
    [b'0' + (pair >> 4), b'0' + (pair & 15)]
}

fn unpack_block(block: Vec<u8>) -> Vec<u8> {
    let pairs: Vec<_> = block.into_iter().map(unpack).collect();
    pairs.into_flattened()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_come_back_as_they_went_in() {
        for len in [0, 1, BLOCK_DIGITS, 2 * BLOCK_DIGITS + 1] {
            let ascii: Vec<u8> = b"31415926535897"
                .iter()
                .copied()
                .cycle()
                .take(len)
                .collect();
            let mut digits = PackedDigits::default();
            for chunk in ascii.chunks(9973) {
                digits.extend(chunk, u64::MAX).unwrap();
            }
            assert_eq!(digits.len(), len as u64);
            for at in (0..len).step_by(99_991) {
                assert_eq!(digits.get(at as u64), ascii[at] - b'0');
            }
            let kept = len - len / 3;
            digits.truncate(kept as u64);
            assert!(digits.into_blocks().collect::<Vec<_>>().concat() == ascii[..kept]);
        }
    }
}
