//! Estimates the memory of polynomials and their products from their dimensions alone: [`Shape`]
//! for integer coefficients, and [`ResidueShape`] for residues. The thresholds between the methods
//! of multiplying polynomials are here too, because the estimates depend on them.

use crate::engine::Limbs;
use crate::int::{Binary, BinaryInt, Int, Radix, limbs_for_bits};
use crate::modular::ORDINARY_LIMBS;
use crate::platform::{MemoryEstimate, Priority};

/// A polynomial with integer coefficients is multiplied term by term if its number of coefficients,
/// times the limbs of the longest one, is at most this. The alternative, packing it into one
/// integer, would pad each of its coefficients to the length of the other polynomial's
/// coefficients.
const TERMWISE_LIMBS: u128 = 64;

/// A polynomial with at most this many integer coefficients is squared without packing it into one
/// integer. The FFT or NTT of each coefficient is cached, and each coefficient of the square is
/// computed from those transforms, as a sum of products.
const SHARING_COEFFICIENTS: u128 = 6;

/// Polynomials with up to this many coefficients are multiplied term by term, and not packed into
/// integers, if their coefficients are residues of a modulus of more than 64 bits and at most 256
/// limbs ([`ORDINARY_LIMBS`]).
const DIRECT_LEN: usize = 4;
/// Polynomials whose coefficients have up to this many limbs in total are multiplied term by term,
/// and not packed into integers, if the coefficients are residues of a modulus of more than 64
/// bits.
const DIRECT_LIMBS: u128 = 96;

/// The dimensions of a polynomial with integer coefficients, from which its memory is estimated.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The number of coefficients in the polynomial.
    pub len: u128,
    /// An upper bound on the number of limbs in each coefficient of the polynomial.
    pub limbs: u128,
}

impl Shape {
    /// Returns the dimensions of a polynomial with `len` coefficients of up to `bits` bits each,
    /// stored in the radix `R`.
    pub fn new<R: Radix>(len: usize, bits: u128) -> Self {
        Self {
            len: len as u128,
            limbs: limbs_for_bits::<R>(bits),
        }
    }

    /// Returns the dimensions of the polynomial whose coefficients are `values`.
    pub fn of<R: Radix>(values: &[Int<R>]) -> Self {
        let limbs = values.iter().map(Int::limb_count).max().unwrap_or(0);
        Self {
            len: values.len() as u128,
            limbs: limbs as u128,
        }
    }

    /// Returns the dimensions of a polynomial with `len` coefficients that are as long as this
    /// one's.
    #[must_use]
    pub fn with_len(self, len: u128) -> Self {
        Self { len, ..self }
    }

    /// Returns whether a polynomial with these dimensions is small enough to be multiplied term by
    /// term.
    pub(super) fn is_short(self) -> bool {
        self.len * self.limbs.max(1) <= TERMWISE_LIMBS
    }

    /// Returns whether a polynomial with these dimensions is squared from the cached FFTs or NTTs
    /// of its single coefficients, and not by packing it into one integer.
    pub(super) fn shares_transforms(self) -> bool {
        self.len <= SHARING_COEFFICIENTS
    }

    /// Estimates the memory that stores a polynomial with these dimensions.
    pub fn memory(self) -> MemoryEstimate {
        /// The memory that one coefficient of a polynomial takes in addition to its digits, in
        /// limbs: the big integer's own struct, and up to eight limbs of spare capacity.
        const OVERHEAD: u128 = (size_of::<BinaryInt>() / size_of::<u64>()) as u128 + 8;
        MemoryEstimate::limbs((self.len * (self.limbs + OVERHEAD)).saturating_add(OVERHEAD))
    }

    /// Returns the dimensions (the count of coefficients, and the limbs in each) of a list of `len`
    /// coefficients of the product of two polynomials, whose dimensions are `self` and `other`.
    pub fn times(self, other: Self, len: u128) -> Self {
        Self {
            len,
            limbs: self.limbs + other.limbs + 1,
        }
    }

    /// Estimates the memory to compute and store `len` coefficients of the product of two
    /// polynomials with the dimensions `self` and `other`.
    pub fn product_memory(self, other: Self, len: u128) -> MemoryEstimate {
        let result = self.times(other, len);
        if self.is_short() || other.is_short() {
            return result.memory() + MemoryEstimate::products(result.limbs, 2, 1);
        }
        let packed = (self.len + other.len) * result.limbs;
        MemoryEstimate::limbs(packed).max(result.memory()) + MemoryEstimate::products(packed, 2, 1)
    }

    /// Estimates the memory to compute and store the square of a polynomial with these dimensions.
    pub fn square_memory(self) -> MemoryEstimate {
        let result = self.times(self, 2 * self.len);
        if self.shares_transforms() {
            let cached = MemoryEstimate::transforms(Priority::Speed, result.limbs, 1, 1) * self.len;
            // If a cached transform has the wrong length for a sum, its factor is transformed
            // again.
            return result.memory()
                + cached
                + MemoryEstimate::products(result.limbs, self.len as usize, 1);
        }
        result.memory() + MemoryEstimate::products(result.len * result.limbs, 1, 1)
    }
}

/// The length of a modulus, in bits. Its methods estimate the memory of residues modulo such a
/// number, and of polynomials with those residues as coefficients.
#[derive(Clone, Copy, Debug)]
pub struct ResidueShape(pub u64);

impl ResidueShape {
    /// Returns an upper bound on the number of limbs in one residue, even if that is not fully
    /// reduced.
    pub fn limbs(self) -> u128 {
        limbs_for_bits::<Binary>(self.0.into()) + 2
    }

    /// Estimates the memory to store a list of `len` residues, and to reduce them by the modulus.
    pub fn list_memory(self, len: u128) -> MemoryEstimate {
        /// The number of words that the memory estimate for residues modulo a 64-bit number adds to
        /// their count, to cover the spare capacity of the vectors that hold them.
        const SPARE_WORDS: u128 = 16;
        /// The number of temporary big integers, each counted as one residue in the memory
        /// estimate, that are held during one reduction by a modulus of more than 64 bits.
        const REDUCING: u128 = 5;
        match self.is_word() {
            true => MemoryEstimate::limbs(len + SPARE_WORDS),
            false => self.integers_memory(len + REDUCING),
        }
    }

    /// Estimates the memory of `len` residues that are stored as big integers, and not as machine
    /// words. Each counts at twice its length, because it keeps the allocation of the product that
    /// it was reduced from.
    pub fn integers_memory(self, len: u128) -> MemoryEstimate {
        let limbs = 2 * self.limbs();
        Shape { len, limbs }.memory()
    }

    /// Returns an upper bound on the length, in limbs, of one integer into which `len` coefficients
    /// of a product of two polynomials of residues are packed (Kronecker substitution). The
    /// coefficients are not yet reduced, so each is about twice as long as the modulus.
    pub fn slot_limbs(self, len: u128) -> u128 {
        /// The extra bits to allow for each coefficient when a polynomial of residues is packed
        /// into one integer, if the modulus has at most 64 bits. They cover a sign bit, and
        /// rounding the coefficient's width up to an even number of bits.
        const WORD_PADDING_BITS: u128 = 4;
        /// The extra bits to allow for each coefficient when a polynomial of residues is packed
        /// into one integer, if the modulus has more than 64 bits. They cover partly reduced
        /// residues, of up to five times the modulus, and rounding the coefficient's width up to an
        /// even number of limbs.
        const LONG_PADDING_BITS: u128 = 132;
        let padding = if self.is_word() {
            WORD_PADDING_BITS
        } else {
            LONG_PADDING_BITS
        };
        let width = 2 * u128::from(self.0) + u128::from(len.ilog2()) + padding;
        limbs_for_bits::<Binary>(len * width) + 8
    }

    /// Returns whether polynomials with `len` residues as coefficients are multiplied directly,
    /// term by term, and not by packing them into integers.
    pub fn is_direct(self, len: usize) -> bool {
        if self.is_word() {
            // Longer residues would take more limbs when packed, so the direct method stays faster
            // up to a greater `len`.
            return len as u64 <= 2 * self.0.max(16);
        }
        let is_ordinary = self.0 <= ORDINARY_LIMBS as u64 * u64::from(Binary::DIGITS);
        is_ordinary && len <= DIRECT_LEN || len as u128 * self.limbs() <= DIRECT_LIMBS
    }

    fn is_word(self) -> bool {
        self.0 <= u64::BITS.into()
    }
}
