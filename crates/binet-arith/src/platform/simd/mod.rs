//! Vectors of `W` words or doubles, and their back ends. Holding a back end's value proves that the
//! CPU can run it. A new one is a file here and a variant of [`Kernel`].
//!
//! Every method must be `#[inline(always)]` and be called inside [`Vectors::enter`]: only there may
//! the compiler use the back end's instructions.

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

// The portable kernel runs on the two doubles that every CPU of the target has.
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

/// The most lanes of any back end. Tables are laid out for it, and so serve them all.
pub(crate) const MAX_LANES: usize = 8;

/// A vector in memory.
pub(crate) type Line<const W: usize> = [u64; W];

/// The array of `item(0)`, `item(1)` and so on. `core::array::from_fn` would do, but its guard against
/// panics is compiled for each closure and each back end, and that takes seconds.
#[inline(always)]
pub(crate) fn array<T: Copy + Default, const N: usize>(item: impl Fn(usize) -> T) -> [T; N] {
    let (mut items, mut i) = ([T::default(); N], 0);
    while i < N {
        items[i] = item(i);
        i += 1;
    }
    items
}

/// Adding this to a double below 2^51 rounds it to an integer and leaves that in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// A 32-bit word in the low bits of these adds itself, or itself times 2^32, to their value.
const LOW_CARRIER: f64 = (1u64 << 52) as f64;
const HIGH_CARRIER: f64 = (1u128 << 84) as f64;

/// Moving lanes about. The compiler turns the provided methods into shuffles.
pub(crate) trait Vectors<const W: usize>: Copy + Send + Sync {
    type Vector: Copy;

    fn load(self, line: &Line<W>) -> Self::Vector;
    fn store(self, x: Self::Vector) -> Line<W>;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.load(&[word; W])
    }

    /// Lane i is lane `source(i)` of the two vectors laid end to end.
    #[inline(always)]
    fn shuffle(self, [x, y]: [Self::Vector; 2], source: impl Fn(usize) -> usize) -> Self::Vector {
        let both = [self.store(x), self.store(y)];
        self.load(&array(|i| both[source(i) / W][source(i) % W]))
    }

    /// Deals the lanes of four vectors round, as cards to four hands.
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

    /// Undoes [`deinterleave`](Self::deinterleave).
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

    /// The lower halves of both vectors, and the upper halves. Twice is as never.
    #[inline(always)]
    fn exchange_halves(self, pair: [Self::Vector; 2]) -> [Self::Vector; 2] {
        let lower = |i| if i < W / 2 { i } else { i + W / 2 };
        [
            self.shuffle(pair, lower),
            self.shuffle(pair, |i| lower(i) + W / 2),
        ]
    }

    /// Each lane's predecessor, where `x` follows `previous`.
    #[inline(always)]
    fn predecessors(self, previous: Self::Vector, x: Self::Vector) -> Self::Vector {
        self.shuffle([previous, x], |i| i + W - 1)
    }
}

/// IEEE 754 arithmetic, rounded to nearest.
pub(crate) trait Doubles<const W: usize>: Vectors<W> {
    fn sum(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn difference(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn product(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// z + x·y
    #[inline(always)]
    fn mul_add(self, x: Self::Vector, y: Self::Vector, z: Self::Vector) -> Self::Vector {
        self.sum(z, self.product(x, y))
    }

    /// z − x·y
    #[inline(always)]
    fn mul_sub(self, x: Self::Vector, y: Self::Vector, z: Self::Vector) -> Self::Vector {
        self.difference(z, self.product(x, y))
    }

    /// The lanes `(word >> 32) | high` and `(word & 0xffff_ffff) | low`; `low` ends in 32 zeros.
    #[inline(always)]
    fn split_words(self, words: &Line<W>, high: u64, low: u64) -> [Self::Vector; 2] {
        [
            self.load(&array(|i| words[i] >> 32 | high)),
            self.load(&array(|i| words[i] & 0xffff_ffff | low)),
        ]
    }

    /// The words `(high << 32) + low − offset`, wrapping.
    #[inline(always)]
    fn join_words(self, high: Self::Vector, low: Self::Vector, offset: u64) -> Line<W> {
        let (high, low) = (self.store(high), self.store(low));
        array(|i| (high[i] << 32).wrapping_add(low[i]).wrapping_sub(offset))
    }

    #[inline(always)]
    fn constant(self, x: f64) -> Self::Vector {
        self.splat(x.to_bits())
    }

    /// The integer nearest x·y, which is below 2^51 and may be rounded to a double first.
    #[inline(always)]
    fn nearest_product(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        let rounder = self.constant(ROUNDER);
        self.difference(self.mul_add(x, y, rounder), rounder)
    }

    /// A multiple of 2^32 and a number below that, which add up to each word.
    #[inline(always)]
    fn halves(self, words: &Line<W>) -> [Self::Vector; 2] {
        let [high, low] = self.split_words(words, HIGH_CARRIER.to_bits(), LOW_CARRIER.to_bits());
        [
            self.difference(high, self.constant(HIGH_CARRIER)),
            self.difference(low, self.constant(LOW_CARRIER)),
        ]
    }

    /// 2^32·`high` + `low` in two's complement, for integers below 2^51.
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

/// Doubles whose `mul_add` and `mul_sub` round only once.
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
        let hands = d.deinterleave(vectors);
        assert_eq!(
            hands.map(|x| d.store(x)),
            from_fn(|j| from_fn(|i| (4 * i + j) as u64))
        );
        assert_eq!(d.interleave(hands).map(|x| d.store(x)), lines);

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
