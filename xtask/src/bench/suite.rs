//! The types that describe a benchmark, chiefly [`Suite`]. The benchmarks themselves are listed in
//! [`suites`](super::suites).

use super::rounds::Cost;
use std::ops::RangeInclusive;

/// The program that is started in order to time one implementation.
#[derive(Clone, Copy)]
pub(super) enum Program {
    /// A pure-Rust library, run by the timing program in `xtask/peers`. The string is the library's
    /// name on that program's command line.
    Rust(&'static str),
    /// A C library, run by the timing program in `xtask/peers` only if `--c-peers` is given. The
    /// string is the library's name on that program's command line.
    C(&'static str),
    /// binet, forced to use its multiplication code for one instruction set. The string is the
    /// value for `BINET_KERNEL`, such as "avx2".
    Kernel(&'static str),
    /// binet as it was at the commit that the option `--against` names.
    Earlier,
    /// The Node.js script `cross/time.mjs`. The string is "binet" for binet's WebAssembly build, or
    /// "bigint" for JavaScript's own `BigInt`.
    Node(&'static str),
}

/// A library, or a variant of binet, that a benchmark times.
#[derive(Clone, Copy)]
pub(super) struct Implementation {
    pub(super) name: &'static str,
    pub(super) program: Program,
    /// The largest input size at which this implementation is timed. Larger inputs would take too
    /// long.
    pub(super) up_to: f64,
    /// The largest input size at which this implementation is also timed with several threads. At 0
    /// it is always timed with one thread only.
    pub(super) threaded_up_to: f64,
}

impl Implementation {
    pub(super) const fn new(name: &'static str, program: Program) -> Self {
        Self {
            name,
            program,
            up_to: f64::INFINITY,
            threaded_up_to: 0.0,
        }
    }

    pub(super) const fn threaded_up_to(self, threaded_up_to: f64) -> Self {
        Self {
            threaded_up_to,
            ..self
        }
    }

    pub(super) const fn up_to(self, up_to: f64) -> Self {
        Self { up_to, ..self }
    }
}

/// The input sizes at which a benchmark is timed.
pub(super) enum Sizes {
    /// An explicit list of input sizes. Each is a row in the benchmark's table, if there is a
    /// table.
    Rows(&'static [f64]),
    /// Many input sizes, evenly spaced on a logarithmic scale. The first field is the smallest
    /// size. Each pair in the second field extends the range: it holds the size to continue up to,
    /// and the number of steps per factor of 10.
    ///
    /// Such a sweep reveals whether binet is slow near a size at which it switches algorithms. It
    /// appears only in the summary, and has no table of its own.
    Sweep(f64, &'static [(f64, f64)]),
}

impl Sizes {
    pub(super) fn list(&self) -> Vec<f64> {
        let (first, segments) = match *self {
            Self::Rows(rows) => return rows.to_vec(),
            Self::Sweep(first, segments) => (first, segments),
        };
        let (mut sizes, mut start) = (vec![first], first);
        for &(end, per_decade) in segments {
            let steps = ((end / start).log10() * per_decade).ceil();
            for step in 1..steps as u32 {
                let size = start * (end / start).powf(f64::from(step) / steps);
                // Round to two significant digits, and make every second size odd: the work for
                // F(n) depends on whether n is even or odd.
                let unit = 10f64.powi(size.log10() as i32 - 1);
                sizes.push((size / unit).round() * unit + f64::from(step % 2));
            }
            sizes.push(end);
            start = end;
        }
        sizes
    }
}

/// The definition of one row in the summary table of `docs/performance.md`. The row compares a
/// benchmark's first implementation, normally binet, with the fastest of `peers`, at the input
/// sizes in `sizes`.
pub(super) struct Comparison {
    /// The name of the computation, as the summary table's first column shows it.
    pub(super) job: &'static str,
    pub(super) sizes: RangeInclusive<f64>,
    pub(super) peers: &'static [Implementation],
    /// Selects which measured time is compared: that of the first call, or that of the fastest
    /// call.
    pub(super) seconds: fn(Cost) -> f64,
}

/// A benchmark: one computation, which each of `implementations` performs at each input size in
/// `sizes`. The other implementations' times are reported as ratios to the first one's.
pub(super) struct Suite {
    /// The name that selects this benchmark on the command line, and marks its table in
    /// `docs/performance.md`.
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// The name of the computation on the command line of the timing program, which is
    /// `xtask/peers` or `cross/time.mjs`.
    pub(super) job: &'static str,
    /// The unit of the benchmark's input sizes, such as "bits" or "places". It is "n" if a size is
    /// an index or an exponent.
    pub(super) unit: &'static str,
    pub(super) sizes: Sizes,
    pub(super) threads: &'static [usize],
    pub(super) implementations: &'static [Implementation],
    /// The rows that this benchmark contributes to the summary table in `docs/performance.md`.
    pub(super) comparisons: &'static [Comparison],
    pub(super) plotted: bool,
    /// Whether the computation uses only functions that every release of binet has, so that
    /// `--against` can time it on an earlier commit. If not, it needs the feature `current` of
    /// `xtask/peers`.
    pub(super) works_on_releases: bool,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sweep_has_its_ends_and_both_parities() {
        let sizes = Sizes::Sweep(100.0, &[(1e3, 4.0), (1e4, 2.0)]).list();
        assert_eq!(sizes, [100.0, 181.0, 320.0, 561.0, 1e3, 3201.0, 1e4]);
    }
}
