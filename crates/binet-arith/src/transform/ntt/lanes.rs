//! Four residues at a time: the one trait that the transform is written over.

use super::field::Field;
use super::montgomery::Portable;
use crate::platform::simd::{Kernel, Quad};

/// A prime, in every lane, with the inverse that the back end reduces by.
#[derive(Clone, Copy)]
pub(crate) struct Modulus<V> {
    pub(crate) prime: V,
    pub(crate) inverse: V,
}

/// Arithmetic on signed residues that are reduced lazily. `ntt/bounds.rs` proves that they never
/// outgrow what [`Lanes::mul`] accepts.
///
/// Every method must be `#[inline(always)]` and be called inside [`Lanes::enter`]: only there may
/// the compiler use the back end's instructions.
pub(crate) trait Lanes: Copy + Send + Sync {
    type Vector: Copy;

    /// The three primes and their constants, in this back end's encoding.
    fn fields(self) -> &'static [Field; 3];
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    fn load(self, quad: &Quad) -> Self::Vector;
    fn store(self, x: Self::Vector) -> Quad;
    fn splat(self, word: u64) -> Self::Vector;
    fn transpose(self, rows: [Self::Vector; 4]) -> [Self::Vector; 4];

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// For |x·y| < 4p², a residue of x·y of size at most p/2 + |x·y|/2^52.
    fn mul(self, x: Self::Vector, y: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;
    /// The part of the work of multiplying by `y` that does not depend on the other factor.
    fn hint(self, y: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;
    /// As [`Lanes::mul`], given `y`'s hint. It is no less work, but less of it has to wait.
    fn mul_hinted(
        self,
        x: Self::Vector,
        y: Self::Vector,
        hint: Self::Vector,
        m: Modulus<Self::Vector>,
    ) -> Self::Vector;
    /// For |x| ≤ 16p, a residue of x of size at most 0.501p.
    fn reduce(self, x: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;

    /// Residues of four limbs, each below 2^60.
    fn residues(self, limbs: &[u64; 4], m: Modulus<Self::Vector>) -> Self::Vector;
    fn integers(self, x: Self::Vector) -> [i64; 4];
}

/// Work that can run on any back end.
pub(crate) trait Task {
    type Output;
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

impl Kernel {
    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        #[cfg(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(
                target_arch = "aarch64",
                target_endian = "little",
                target_feature = "neon"
            )
        ))]
        if let Some(lanes) = self.doubles() {
            return task.run(lanes);
        }
        task.run(Portable)
    }
}
