//! Chooses the kernel, which is the version of the FFT and NTT code for one instruction set, and
//! runs generic code with that instruction set.

use super::Fused;
use crate::platform::rounding;

/// Whether every CPU of the compilation target has double-precision arithmetic in hardware that
/// rounds each result once. This excludes the x87, which rounds twice, and microcontrollers, which
/// may have only single precision.
pub(crate) const HAS_DOUBLES: bool = cfg!(any(
    target_feature = "sse2",
    target_family = "wasm",
    all(target_arch = "aarch64", target_feature = "neon"),
    all(
        not(target_os = "none"),
        any(
            all(target_arch = "arm", target_abi = "eabihf"),
            target_arch = "loongarch64",
            target_arch = "powerpc64",
            target_arch = "riscv64",
            target_arch = "s390x",
        )
    ),
));

/// Work that is generic over the SIMD instruction set. It has one method for instruction sets with
/// fused multiply-add and one for those without, and [`Kernel::run`] calls the one that suits the
/// CPU.
pub(crate) trait Task {
    type Output;

    /// Runs this task with `doubles`, a SIMD instruction set that has `W` lanes and fused
    /// multiply-add.
    #[allow(dead_code, reason = "targets with no such back end")]
    fn run<const W: usize, D: Fused<W>>(self, doubles: D) -> Self::Output;
    /// Runs this task without fused multiply-add, for CPUs that have only basic SIMD instructions
    /// or only integer arithmetic.
    fn run_portable(self) -> Self::Output;
}

/// Whether long products should favour speed or low memory use. It matters only to the portable
/// floating-point code, for CPUs without fused multiply-add. There the FFT is faster than the NTT
/// but needs more scratch memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    /// Multiply in the least time.
    Speed,
    /// Multiply with the least scratch memory.
    Memory,
}

/// A version of the FFT and NTT code for one instruction set, which this CPU can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kernel {
    /// The version of the multiplication code that uses only integer arithmetic, and no floating
    /// point.
    Integer,
    /// The version of the FFT and NTT code that uses vectors of two doubles, without fused
    /// multiply-add. The [`Priority`] chooses between its FFT, which is faster, and its NTT, which
    /// needs less memory.
    Portable(Priority),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2(super::avx2::Avx2),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    Avx512(super::avx512::Avx512),
    #[cfg(all(
        target_arch = "aarch64",
        target_endian = "little",
        target_feature = "neon"
    ))]
    Neon,
    /// The version of the FFT and NTT code that emulates the eight lanes of AVX-512 with arrays,
    /// for tests.
    #[cfg(test)]
    Eight,
}

impl Kernel {
    /// Returns the kernels (versions of the FFT and NTT code) that this CPU can run, with the
    /// fastest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        [
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
            super::avx512::Avx512::detect().map(Self::Avx512),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            super::avx2::Avx2::detect().map(Self::Avx2),
            #[cfg(all(
                target_arch = "aarch64",
                target_endian = "little",
                target_feature = "neon"
            ))]
            Some(Self::Neon),
            HAS_DOUBLES.then_some(Self::Portable(Priority::Speed)),
            Some(Self::Integer),
            #[cfg(test)]
            HAS_DOUBLES.then_some(Self::Eight),
        ]
        .into_iter()
        .flatten()
    }

    /// Returns the fastest kernel (version of the FFT and NTT code) that this CPU can run, unless
    /// the environment variable `BINET_KERNEL` names another that it can run. The choice is made
    /// once per process.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn best() -> Self {
        static BEST: std::sync::OnceLock<Kernel> = std::sync::OnceLock::new();
        *BEST.get_or_init(|| {
            let wanted = std::env::var_os("BINET_KERNEL").unwrap_or_default();
            let named = Self::available().find(|kernel| wanted == kernel.name());
            named.or(Self::available().next()).unwrap_or(Self::Integer)
        })
    }

    /// Returns the fastest kernel (version of the FFT and NTT code) that the target features of
    /// this build allow. Without `std`, the CPU's features are not detected at run time.
    #[cfg(not(feature = "std"))]
    #[inline]
    pub(crate) fn best() -> Self {
        Self::available().next().unwrap_or(Self::Integer)
    }

    #[inline]
    pub(crate) fn with_priority(self, priority: Priority) -> Self {
        match self {
            Self::Portable(_) => Self::Portable(priority),
            _ => self,
        }
    }

    /// Returns `self` if the calling thread rounds to nearest, as the floating-point FFT and NTT
    /// require. Returns the integer-only version of the code if foreign code has left the thread in
    /// another rounding mode.
    #[inline]
    pub(crate) fn if_rounding_to_nearest(self) -> Self {
        if !HAS_DOUBLES || rounding::is_to_nearest() {
            self
        } else {
            Self::Integer
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Integer => "integer",
            Self::Portable(_) => "portable",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2(_) => "avx2",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
            Self::Avx512(_) => "avx512",
            #[cfg(all(
                target_arch = "aarch64",
                target_endian = "little",
                target_feature = "neon"
            ))]
            Self::Neon => "neon",
            #[cfg(test)]
            Self::Eight => "eight",
        }
    }

    /// Returns the number of doubles in a SIMD vector of this kernel's instruction set, or `None`
    /// if that instruction set has no fused multiply-add.
    #[inline]
    pub(crate) fn fused_lanes(self) -> Option<usize> {
        struct Lanes;
        impl Task for Lanes {
            type Output = Option<usize>;

            fn run<const W: usize, D: Fused<W>>(self, _: D) -> Option<usize> {
                Some(W)
            }

            fn run_portable(self) -> Option<usize> {
                None
            }
        }
        self.run(Lanes)
    }

    #[inline]
    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        match self {
            Self::Integer | Self::Portable(_) => task.run_portable(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2(doubles) => task.run(doubles),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
            Self::Avx512(doubles) => task.run(doubles),
            #[cfg(all(
                target_arch = "aarch64",
                target_endian = "little",
                target_feature = "neon"
            ))]
            Self::Neon => task.run(super::neon::Neon),
            #[cfg(test)]
            Self::Eight => task.run(super::eight::Eight),
        }
    }
}
