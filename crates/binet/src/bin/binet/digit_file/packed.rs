//! Decimal digits held at two to a byte.

/// The digits of one block. Blocks, unlike one vector, grow without copying or slack.
pub(crate) const BLOCK_DIGITS: usize = 1 << 20;

#[derive(Debug, Default)]
pub(crate) struct PackedDigits {
    blocks: Vec<Vec<u8>>,
    /// The digits after the last full block, in ASCII.
    tail: Vec<u8>,
}

impl PackedDigits {
    pub(crate) fn len(&self) -> u64 {
        self.blocks.len() as u64 * BLOCK_DIGITS as u64 + self.tail.len() as u64
    }

    pub(crate) fn memory(&self) -> u64 {
        self.len() / 2
    }

    pub(super) fn extend(&mut self, mut ascii: &[u8]) {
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
    }

    /// The digits in ASCII: full blocks, then a short one that may be empty.
    pub(crate) fn into_blocks(self) -> impl Iterator<Item = Vec<u8>> {
        let unpack = |block: Vec<u8>| {
            let pairs = block
                .iter()
                .map(|pair| [b'0' + (pair >> 4), b'0' + (pair & 15)]);
            pairs.collect::<Vec<_>>().into_flattened()
        };
        self.blocks.into_iter().map(unpack).chain([self.tail])
    }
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
            ascii.chunks(9973).for_each(|piece| digits.extend(piece));
            assert_eq!(digits.len(), len as u64);
            assert!(digits.into_blocks().collect::<Vec<_>>().concat() == ascii);
        }
    }
}
