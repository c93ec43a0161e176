//! SIMD vectors of `W` lanes, where each lane is a 64-bit word or a double.
//!
//! The FFT and NTT are written once, against the traits [`Vectors`] and [`Doubles`]. A *back end*
//! is a type that implements these traits for one instruction set, and having a value of that type
//! proves that the CPU supports the instructions. To add a back end, add a file here and a variant
//! of the enum [`Kernel`], which selects one at run time.
//!
//! Every method of a back end must be `#[inline(always)]` and be called inside [`Vectors::enter`],
//! because only there may the compiler use the back end's instructions.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
mod avx512;
#[cfg(test)]
mod eight;
mod kernel;
#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon"
))]
mod neon;
#[cfg(any(
    test,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "wasm32", target_feature = "simd128")
    ))
))]
mod plain;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

pub use kernel::Priority;
pub(crate) use kernel::{HAS_DOUBLES, Kernel, Task};

// `Portable` is the back end with two lanes that runs on every CPU of the compilation target.
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
pub(crate) use plain::Plain as Portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) use simd128::Simd128 as Portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::Sse2 as Portable;

#[cfg(test)]
pub(crate) use plain::Plain;

/// The largest number of lanes in a SIMD vector of any supported instruction set. Tables of twiddle
/// factors are laid out for this width, so that one table serves all instruction sets.
pub(crate) const MAX_LANES: usize = 8;

/// The `W` lanes of a SIMD vector, as they are stored in memory. A double is stored as its bits.
pub(crate) type Line<const W: usize> = [u64; W];

/// Returns the array `[item(0), item(1), …]`. This replaces `core::array::from_fn`, whose guard
/// against panics is compiled for each closure and each instruction set, and adds seconds to the
/// build.
#[inline(always)]
pub(crate) fn array<T: Copy + Default, const N: usize>(item: impl Fn(usize) -> T) -> [T; N] {
    let (mut items, mut i) = ([T::default(); N], 0);
    while i < N {
        items[i] = item(i);
        i += 1;
    }
    items
}

/// The constant 1.5·2^52. Adding it to a double of absolute value below 2^51 rounds that double to
/// an integer, and leaves the integer in the low bits of the sum's mantissa.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// The double 2^52, for converting integers to doubles. Putting a 32-bit integer n into the low
/// bits of its mantissa gives the double 2^52 + n.
const LOW_CARRIER: f64 = (1u64 << 52) as f64;
/// The double 2^84, for converting integers to doubles. Putting a 32-bit integer n into the low
/// bits of its mantissa gives the double 2^84 + n·2^32.
const HIGH_CARRIER: f64 = (1u128 << 84) as f64;

/// Loads, stores and permutations of SIMD vectors with `W` lanes of 64 bits, for one instruction
/// set. The compiler turns the default methods into shuffle instructions.
pub(crate) trait Vectors<const W: usize>: Copy + Send + Sync {
    type Vector: Copy;

    fn load(self, line: &Line<W>) -> Self::Vector;
    fn store(self, x: Self::Vector) -> Line<W>;

    /// Runs `work` in a function that is compiled with this instruction set enabled. All other
    /// methods must be called inside `work`.
    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.load(&[word; W])
    }

    /// Returns the vector whose lane i is lane `source(i)` of the concatenation of `x` and `y`.
    #[inline(always)]
    fn shuffle(self, [x, y]: [Self::Vector; 2], source: impl Fn(usize) -> usize) -> Self::Vector {
        let both = [self.store(x), self.store(y)];
        self.load(&array(|i| both[source(i) / W][source(i) % W]))
    }

    /// Treats the four vectors as one sequence of lanes, and splits it with stride 4: lane i of
    /// result j is element 4i + j of the sequence.
    #[inline(always)]
    fn deinterleave(self, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let (even, odd) = (|i| 2 * i, |i| 2 * i + 1);
        let evens = [self.shuffle([a, b], even), self.shuffle([c, d], even)];
        let odds = [self.shuffle([a, b], odd), self.shuffle([c, d], odd)];
        [
            self.shuffle(evens, even),
            self.shuffle(odds, even),
            self.shuffle(evens, odd),
            self.shuffle(odds, odd),
        ]
    }

    /// Merges four vectors into one sequence, taking a lane from each in rotation, and returns the
    /// sequence as four vectors. This undoes [`deinterleave`](Self::deinterleave).
    #[inline(always)]
    fn interleave(self, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let (first, second) = (|i| i / 2 + i % 2 * W, |i| (W + i) / 2 + i % 2 * W);
        let low = [self.shuffle([a, c], first), self.shuffle([b, d], first)];
        let high = [self.shuffle([a, c], second), self.shuffle([b, d], second)];
        [
            self.shuffle(low, first),
            self.shuffle(low, second),
            self.shuffle(high, first),
            self.shuffle(high, second),
        ]
    }

    /// Returns two vectors: the first joins the lower halves of the vectors in `pair`, and the
    /// second joins their upper halves. Applying this twice restores `pair`.
    #[inline(always)]
    fn exchange_halves(self, pair: [Self::Vector; 2]) -> [Self::Vector; 2] {
        let lower = |i| if i < W / 2 { i } else { i + W / 2 };
        [
            self.shuffle(pair, lower),
            self.shuffle(pair, |i| lower(i) + W / 2),
        ]
    }

    /// Shifts `x` up by one lane, and fills lane 0 with the last lane of `previous`.
    #[inline(always)]
    fn predecessors(self, previous: Self::Vector, x: Self::Vector) -> Self::Vector {
        self.shuffle([previous, x], |i| i + W - 1)
    }
}

/// Lane-wise arithmetic on SIMD vectors of `W` doubles. It follows IEEE 754, and rounds to nearest.
pub(crate) trait Doubles<const W: usize>: Vectors<W> {
    fn sum(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn difference(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn product(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// Returns `z + x·y` in each lane. The product may be rounded first, unless the instruction set
    /// has fused multiply-add ([`Fused`]).
    #[inline(always)]
    fn mul_add(self, x: Self::Vector, y: Self::Vector, z: Self::Vector) -> Self::Vector {
        self.sum(z, self.product(x, y))
    }

    /// Returns `z − x·y` in each lane. The product may be rounded first, unless the instruction set
    /// has fused multiply-add ([`Fused`]).
    #[inline(always)]
    fn mul_sub(self, x: Self::Vector, y: Self::Vector, z: Self::Vector) -> Self::Vector {
        self.difference(z, self.product(x, y))
    }

    /// Splits each of `words` into its 32-bit halves. Returns two vectors, whose lanes have the
    /// bits `(word >> 32) | high` and `(word & 0xffff_ffff) | low`. The lowest 32 bits of `low`
    /// must be zero.
    #[inline(always)]
    fn split_words(self, words: &Line<W>, high: u64, low: u64) -> [Self::Vector; 2] {
        [
            self.load(&array(|i| words[i] >> 32 | high)),
            self.load(&array(|i| words[i] & 0xffff_ffff | low)),
        ]
    }

    /// Returns `(high << 32) + low − offset` for each lane, in wrapping arithmetic on the bits of
    /// the lanes as 64-bit integers.
    #[inline(always)]
    fn join_words(self, high: Self::Vector, low: Self::Vector, offset: u64) -> Line<W> {
        let (high, low) = (self.store(high), self.store(low));
        array(|i| (high[i] << 32).wrapping_add(low[i]).wrapping_sub(offset))
    }

    #[inline(always)]
    fn constant(self, x: f64) -> Self::Vector {
        self.splat(x.to_bits())
    }

    /// Returns the integer nearest to `x·y` in each lane, as a double. |`x·y`| must be below 2^51.
    /// The product may be rounded to a double before it is rounded to an integer.
    #[inline(always)]
    fn nearest_product(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        let rounder = self.constant(ROUNDER);
        self.difference(self.mul_add(x, y, rounder), rounder)
    }

    /// Converts each of `words` exactly to two doubles whose sum is the word. The first vector
    /// holds the upper parts, which are multiples of 2^32. The second holds the lower parts, which
    /// are below 2^32.
    #[inline(always)]
    fn halves(self, words: &Line<W>) -> [Self::Vector; 2] {
        let [high, low] = self.split_words(words, HIGH_CARRIER.to_bits(), LOW_CARRIER.to_bits());
        [
            self.difference(high, self.constant(HIGH_CARRIER)),
            self.difference(low, self.constant(LOW_CARRIER)),
        ]
    }

    /// Returns 2^32·`high` + `low` for each lane, as a 64-bit word in two's complement. The lanes
    /// of `high` and `low` must be doubles that hold integers of absolute value below 2^51.
    #[inline(always)]
    fn words(self, high: Self::Vector, low: Self::Vector) -> Line<W> {
        let rounder = self.constant(ROUNDER);
        self.join_words(
            self.sum(high, rounder),
            self.sum(low, rounder),
            ROUNDER.to_bits(),
        )
    }
}

/// Marks an instruction set with fused multiply-add: its `mul_add` and `mul_sub` round only once.
pub(crate) trait Fused<const W: usize>: Doubles<W> {}

#[cfg(test)]
mod tests {
    use super::*;
    use core::array::from_fn;

    struct Moves;

    impl Task for Moves {
        type Output = ();

        fn run<const W: usize, D: Fused<W>>(self, doubles: D) {
            check(doubles);
        }

        fn run_portable(self) {
            check(Portable);
        }
    }

    fn check<const W: usize, D: Doubles<W>>(d: D) {
        let lines: [Line<W>; 4] = from_fn(|j| from_fn(|i| (W * j + i) as u64));
        let vectors = lines.map(|line| d.load(&line));
        let deinterleaved = d.deinterleave(vectors);
        assert_eq!(
            deinterleaved.map(|x| d.store(x)),
            from_fn(|j| from_fn(|i| (4 * i + j) as u64))
        );
        assert_eq!(d.interleave(deinterleaved).map(|x| d.store(x)), lines);

        let [x, y, ..] = lines;
        let exchanged = [&x[..W / 2], &y[..W / 2], &x[W / 2..], &y[W / 2..]].concat();
        let pair = [vectors[0], vectors[1]];
        assert_eq!(
            d.exchange_halves(pair).map(|x| d.store(x)).concat(),
            exchanged
        );
        assert_eq!(
            d.store(d.predecessors(pair[0], pair[1])),
            y.map(|lane| lane - 1)
        );

        let words = from_fn(|i| (1 << 60) - 1 - ((i as u64) << 31));
        let [high, low] = d.halves(&words);
        let negative = d.constant(-1.0 / (1u64 << 32) as f64);
        let negated = d.words(
            d.product(high, negative),
            d.difference(d.constant(0.0), low),
        );
        assert_eq!(negated, words.map(u64::wrapping_neg));
    }

    #[test]
    fn every_back_end_moves_lanes_alike() {
        Kernel::available().for_each(|kernel| kernel.run(Moves));
        check(Plain);
    }
}
