//! The memory of polynomials and of their products.

use crate::engine::Limbs;
use crate::int::{Binary, BinaryInt, Int, Radix, limbs_for_bits};
use crate::modular::ORDINARY_LIMBS;
use crate::platform::{MemoryEstimate, Priority};

/// A factor of up to this many limbs in all is multiplied term by term. In slots it would be padded
/// to the length of the other's coefficients.
const TERMWISE_LIMBS: u128 = 64;

/// Up to this many coefficients, those of a square are sums of products that share their transforms.
const SHARING_COEFFICIENTS: u128 = 6;

/// Long residues of ordinary size are multiplied one by one, with no slots, up to this many
/// coefficients or this many limbs in all.
const DIRECT_LEN: usize = 4;
const DIRECT_LIMBS: u128 = 96;

/// The size of a polynomial with integer coefficients.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The number of coefficients.
    pub len: u128,
    /// No coefficient has more limbs than this.
    pub limbs: u128,
}

impl Shape {
    /// The shape of `len` coefficients of up to so many bits.
    pub fn new<R: Radix>(len: usize, bits: u128) -> Self {
        Self {
            len: len as u128,
            limbs: limbs_for_bits::<R>(bits),
        }
    }

    /// The shape of these coefficients.
    pub fn of<R: Radix>(values: &[Int<R>]) -> Self {
        let limbs = values.iter().map(Int::limb_count).max().unwrap_or(0);
        Self {
            len: values.len() as u128,
            limbs: limbs as u128,
        }
    }

    /// The shape of `len` coefficients like these.
    #[must_use]
    pub fn with_len(self, len: u128) -> Self {
        Self { len, ..self }
    }

    pub(super) fn is_short(self) -> bool {
        self.len * self.limbs.max(1) <= TERMWISE_LIMBS
    }

    pub(super) fn shares_transforms(self) -> bool {
        self.len <= SHARING_COEFFICIENTS
    }

    /// The memory that holds the polynomial.
    pub fn memory(self) -> MemoryEstimate {
        /// Each number has a header, and up to eight spare limbs.
        const OVERHEAD: u128 = (size_of::<BinaryInt>() / size_of::<u64>()) as u128 + 8;
        MemoryEstimate::limbs((self.len * (self.limbs + OVERHEAD)).saturating_add(OVERHEAD))
    }

    /// The shape of `len` coefficients of a product.
    pub fn times(self, other: Self, len: u128) -> Self {
        Self {
            len,
            limbs: self.limbs + other.limbs + 1,
        }
    }

    /// The need of computing and holding `len` coefficients of a product.
    pub fn product_memory(self, other: Self, len: u128) -> MemoryEstimate {
        let result = self.times(other, len);
        if self.is_short() || other.is_short() {
            return result.memory() + MemoryEstimate::products(result.limbs, 2, 1);
        }
        let packed = (self.len + other.len) * result.limbs;
        MemoryEstimate::limbs(packed).max(result.memory()) + MemoryEstimate::products(packed, 2, 1)
    }

    /// The need of computing and holding the square.
    pub fn square_memory(self) -> MemoryEstimate {
        let result = self.times(self, 2 * self.len);
        if self.shares_transforms() {
            let kept = MemoryEstimate::transforms(Priority::Speed, result.limbs, 1, 1) * self.len;
            // A factor whose length does not suit its kept transform is transformed anew.
            return result.memory()
                + kept
                + MemoryEstimate::products(result.limbs, self.len as usize, 1);
        }
        result.memory() + MemoryEstimate::products(result.len * result.limbs, 1, 1)
    }
}

/// The size of the residues under a modulus of so many bits.
#[derive(Clone, Copy, Debug)]
pub struct ResidueShape(pub u64);

impl ResidueShape {
    /// At least the limbs of a residue that is not fully reduced.
    pub fn limbs(self) -> u128 {
        limbs_for_bits::<Binary>(self.0.into()) + 2
    }

    /// The memory that holds and reduces a list of this many residues.
    pub fn list_memory(self, len: u128) -> MemoryEstimate {
        /// Lists of words may have this many spare places in all.
        const SPARE_WORDS: u128 = 16;
        /// The reduction of a long residue holds this many more numbers.
        const REDUCING: u128 = 5;
        match self.is_word() {
            true => MemoryEstimate::limbs(len + SPARE_WORDS),
            false => self.integers_memory(len + REDUCING),
        }
    }

    /// The memory of this many residues as integers. Each keeps that of the product it came from.
    pub fn integers_memory(self, len: u128) -> MemoryEstimate {
        let limbs = 2 * self.limbs();
        Shape { len, limbs }.memory()
    }

    /// At least the limbs of this many slots for a product's coefficients.
    pub fn slot_limbs(self, len: u128) -> u128 {
        /// A slot of words has a sign bit, and its width is rounded up to an even number.
        const WORD_PADDING_BITS: u128 = 4;
        /// Long residues are up to five times the modulus, and a slot is an even number of limbs.
        const LONG_PADDING_BITS: u128 = 132;
        let padding = if self.is_word() {
            WORD_PADDING_BITS
        } else {
            LONG_PADDING_BITS
        };
        let width = 2 * u128::from(self.0) + u128::from(len.ilog2()) + padding;
        limbs_for_bits::<Binary>(len * width) + 8
    }

    /// Whether polynomials of this many residues are multiplied with no slots.
    pub fn is_direct(self, len: usize) -> bool {
        if self.is_word() {
            // The longer the residues are, the more limbs their slots would take.
            return len as u64 <= 2 * self.0.max(16);
        }
        let is_ordinary = self.0 <= ORDINARY_LIMBS as u64 * u64::from(Binary::DIGITS);
        is_ordinary && len <= DIRECT_LEN || len as u128 * self.limbs() <= DIRECT_LIMBS
    }

    fn is_word(self) -> bool {
        self.0 <= u64::BITS.into()
    }
}
