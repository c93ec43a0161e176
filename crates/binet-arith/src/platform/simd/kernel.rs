//! The choice of a back end.

use super::Fused;
use crate::platform::rounding;

/// Whether every CPU of the target has doubles in hardware, each rounded once. The x87 rounds twice,
/// and a microcontroller may have only singles.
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

/// Work that can run on any back end.
pub(crate) trait Task {
    type Output;

    #[allow(dead_code, reason = "targets with no such back end")]
    fn run<const W: usize, D: Fused<W>>(self, doubles: D) -> Self::Output;
    /// With no fused multiply-add.
    fn run_portable(self) -> Self::Output;
}

/// What long products are chosen for. Only the portable kernel has a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    /// The least time.
    Speed,
    /// The least scratch.
    Memory,
}

/// A back end that this CPU can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kernel {
    /// No floating point.
    Integer,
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
    #[cfg(test)]
    Eight,
}

impl Kernel {
    /// The kernels that this CPU can run, the fastest first.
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

    /// The default, unless `BINET_KERNEL` in the environment names another that is available.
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

    /// The fastest back end that the compiler was told of.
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

    /// This kernel, unless foreign code has left the thread in another rounding mode.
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

    /// The lanes of its doubles, if they are [`Fused`].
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
