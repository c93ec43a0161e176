//! Four residues at a time: the one trait that the transform is written over, and the choice of
//! its back end. Holding a back end's value proves that the CPU can run it.

mod portable;

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        mod avx2;
        mod doubles;
        use avx2::Avx2 as Vectorised;
    }
    all(target_arch = "aarch64", target_endian = "little", target_feature = "neon") => {
        mod doubles;
        mod neon;
        use neon::Neon as Vectorised;
    }
    _ => {
        use portable::Portable as Vectorised;

        impl Vectorised {
            const NAME: &str = "portable";

            fn detect() -> Option<Self> {
                None
            }
        }
    }
}

use crate::ntt::Field;

/// Four words in memory, in the back end's own encoding.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(crate) struct Quad(pub(crate) [u64; 4]);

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

/// A back end that this CPU can run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernel(Option<Vectorised>);

impl Kernel {
    #[cfg(any(test, feature = "std"))]
    pub(crate) const PORTABLE: Self = Self(None);

    /// The fastest back end, unless the environment sets `BINET_KERNEL=portable`.
    #[cfg(feature = "std")]
    pub(crate) fn best() -> Self {
        static BEST: std::sync::OnceLock<Kernel> = std::sync::OnceLock::new();
        *BEST.get_or_init(|| match std::env::var_os("BINET_KERNEL") {
            Some(name) if name == "portable" => Self::PORTABLE,
            _ => Self(Vectorised::detect()),
        })
    }

    /// The fastest back end that the compiler was told of.
    #[cfg(not(feature = "std"))]
    pub(crate) fn best() -> Self {
        Self(Vectorised::detect())
    }

    pub(crate) fn is_vectorised(self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn name(self) -> &'static str {
        self.0.map_or("portable", |_| Vectorised::NAME)
    }

    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Some(lanes) => task.run(lanes),
            None => task.run(portable::Portable),
        }
    }
}
