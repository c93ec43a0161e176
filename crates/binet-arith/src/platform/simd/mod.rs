//! The vector back ends, and the choice between them. Holding one proves that the CPU can run it.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon"
))]
mod neon;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use avx2::Avx2 as Vectorised;
#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon"
))]
use neon::Neon as Vectorised;

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_endian = "little",
        target_feature = "neon"
    )
)))]
#[derive(Clone, Copy, Debug)]
enum Vectorised {}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_endian = "little",
        target_feature = "neon"
    )
)))]
impl Vectorised {
    const NAME: &str = "portable";

    fn detect() -> Option<Self> {
        None
    }
}

/// Four words in memory, in the back end's own encoding.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(crate) struct Quad(pub(crate) [u64; 4]);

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

    #[cfg(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(
            target_arch = "aarch64",
            target_endian = "little",
            target_feature = "neon"
        )
    ))]
    pub(crate) fn doubles(self) -> Option<impl Doubles> {
        self.0
    }
}

/// Four doubles. The three `fused_` operations must round once: exactness rests on it.
pub(crate) trait Doubles: Copy + Send + Sync {
    type Vector: Copy;

    fn with_features<T>(self, work: impl FnOnce() -> T) -> T;
    fn with_bits(self, bits: [u64; 4]) -> Self::Vector;
    fn bits(self, x: Self::Vector) -> [u64; 4];
    /// The lanes `(word >> 32) | high` and `(word & 0xffff_ffff) | low`; `low` ends in 32 zeros.
    fn halves(self, words: &[u64; 4], high: u64, low: u64) -> (Self::Vector, Self::Vector);
    fn transposed(self, rows: [Self::Vector; 4]) -> [Self::Vector; 4];

    fn sum(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn difference(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn product(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// z + x·y
    fn fused_add(self, x: Self::Vector, y: Self::Vector, z: Self::Vector) -> Self::Vector;
    /// z − x·y
    fn fused_sub(self, x: Self::Vector, y: Self::Vector, z: Self::Vector) -> Self::Vector;
}
