//! The fast path for Fibonacci and Lucas numbers at small indices. It works in buffers on the
//! stack, and allocates only the result.
//!
//! In binary, the pair F(k), F(k − 1) comes from the precomputed table in [`anchors`]. In decimal
//! it comes from [`stack_pair`], which doubles the index starting from machine integers. One
//! further product then gives a term at the index 2k or 2k + 1.

use super::anchors::{self, Anchored, MAX_WORDS};
use super::{forms::Form, stack_pair};
use crate::{Sequence, words};
use binet_arith::internal::{
    COMPACT, Negative,
    slices::{self, Halves},
};
use binet_arith::{Number, Radix};

/// Whether the fast path that computes short Fibonacci and Lucas numbers on the stack is compiled.
/// It is left out on WebAssembly, and with the feature `compact` unless `std` is on too. There code
/// size matters more than a microsecond.
const ENABLED: bool = !COMPACT && !cfg!(target_family = "wasm");

/// The length, in 64-bit words, of the small stack buffer that is used for a Fibonacci or Lucas
/// number in binary, if the number fits it. Zeroing the full-length buffer would slow the shortest
/// numbers.
const SMALL_BUFFER_WORDS: usize = 16;
/// If F(k) and F(k − 1) together have at most this number of decimal limbs, they are computed in a
/// small stack buffer. Zeroing the full-length buffer would slow the shortest numbers.
const SMALL_BUFFER_LIMBS: usize = 48;

/// The greatest total length, in decimal limbs, of a pair F(k), F(k − 1) that is computed on the
/// stack.
const MAX_PAIR_LIMBS: usize = 256;

/// Returns the largest index k for which the pair F(k), F(k − 1) can be computed on the stack in
/// the radix `R`. Returns `None` if this build leaves out that fast path.
pub(super) const fn last<R: Radix>() -> Option<u64> {
    match R::RADIX {
        _ if !ENABLED => None,
        2 => Some(anchors::LAST),
        _ => Some(stack_pair::last_index(MAX_PAIR_LIMBS)),
    }
}

/// Returns whether the pair F(k), F(k − 1) can be computed on the stack in the radix `R`. If so,
/// the Fibonacci and Lucas numbers at the indices 2k and 2k + 1 can be too.
pub(super) const fn reaches<R: Radix>(k: u64) -> bool {
    matches!(last::<R>(), Some(last) if k <= last)
}

/// Returns the largest index m that has the parity of `n` and that the precomputed table of
/// Fibonacci numbers covers. The caller splits `n` into m and the even number n − m. Returns `None`
/// if n > 3m, or if this build has no table for the radix `R`.
pub(super) fn farthest_third<R: Radix>(n: u64) -> Option<u64> {
    let m = anchors::LAST - (anchors::LAST ^ n) % 2;
    (ENABLED && R::RADIX == 2 && n <= 3 * m).then_some(m)
}

/// Computes the term of `sequence` at index `n` on the stack, and negates it if `negative` is set.
/// `n / 2` must be small enough for the stack buffers, which [`reaches`] tests. It fails if the
/// result is negative and `T` is unsigned.
#[inline(always)]
pub(super) fn term<T: Number>(sequence: Sequence, n: u64, negative: bool) -> Result<T, Negative> {
    if let Some(word) = sequence.word(n) {
        T::try_from_word(negative, word)
    } else if T::Radix::RADIX == 2 && n <= anchors::LAST {
        from_anchor(Anchored::new(sequence.forms()[1], n), negative)
    } else {
        by_one_product(sequence, n, negative)
    }
}

#[inline(never)]
fn by_one_product<T: Number>(sequence: Sequence, n: u64, negative: bool) -> Result<T, Negative> {
    let (forms, addend) = sequence.factors(n);
    with_values::<T::Radix, _>(n / 2, forms, |([x, y], spare)| {
        let product = &mut spare[..x.len() + y.len()];
        product.fill(0);
        let y = if forms[0] == forms[1] { x } else { y };
        slices::write_product::<T::Radix>(x, y, product);
        slices::add_small::<T::Radix>(product, addend);
        T::try_from_limbs(negative, product)
    })
}

/// Computes a·F(k) + b·F(k − 1) on the stack for each `[a, b]` in `forms`, and negates each value
/// whose entry in `negative` is `true`. `k` must be small enough for the stack buffers, which
/// [`reaches`] tests. It fails if a result is negative and `T` is unsigned.
#[inline(always)]
pub(super) fn pair<T: Number>(
    k: u64,
    forms: [Form; 2],
    negative: [bool; 2],
) -> Result<(T, T), Negative> {
    if T::Radix::RADIX == 2 {
        return Ok((
            binary_value(forms[0], k, negative[0])?,
            binary_value(forms[1], k, negative[1])?,
        ));
    }
    with_values::<T::Radix, _>(k, forms, |(pair, _)| {
        let value = |i: usize| T::try_from_limbs(negative[i], pair[i]);
        Ok((value(0)?, value(1)?))
    })
}

#[inline(always)]
fn binary_value<T: Number>(form @ [x, y]: Form, k: u64, negative: bool) -> Result<T, Negative> {
    if k >= words::LAST_LUCAS.into() {
        return from_anchor(Anchored::new(form, k), negative);
    }
    let [this, before] = words::pair(k);
    let value = this
        .wrapping_mul(x as u128)
        .wrapping_add(before.wrapping_mul(y as u128));
    T::try_from_word(negative, value)
}

#[inline(always)]
fn from_anchor<T: Number>(value: Anchored, negative: bool) -> Result<T, Negative> {
    let (mut small, mut large);
    let buffer: &mut [Halves] = if value.words() <= SMALL_BUFFER_WORDS {
        small = [[0; 2]; SMALL_BUFFER_WORDS];
        &mut small
    } else {
        large = [[0; 2]; MAX_WORDS];
        &mut large
    };
    T::try_from_halves(negative, value.write(buffer))
}

/// The limbs of two numbers, and a free buffer that has room for their product.
type Values<'a> = ([&'a [u64]; 2], &'a mut [u64]);

/// Computes a·F(k) + b·F(k − 1) in a stack buffer for each `[a, b]` in `forms`. Calls `finish` with
/// the limbs of the two values and room for their product, and returns its result.
#[inline(always)]
fn with_values<R: Radix, T>(k: u64, forms: [Form; 2], finish: impl FnOnce(Values<'_>) -> T) -> T {
    let (mut binary, mut small, mut large);
    finish(if R::RADIX == 2 {
        binary = [[0; BINARY_LIMBS]; 4];
        binary_values(k, forms, &mut binary)
    } else if k <= stack_pair::last_index(SMALL_BUFFER_LIMBS) {
        small = [0; stack_pair::words(SMALL_BUFFER_LIMBS)];
        stack_pair::values(k, forms, &mut small)
    } else {
        large = [0; stack_pair::words(MAX_PAIR_LIMBS)];
        stack_pair::values(k, forms, &mut large)
    })
}

const BINARY_LIMBS: usize = slices::limbs_for_words(MAX_WORDS);

fn binary_values(k: u64, forms: [Form; 2], buffer: &mut [[u64; BINARY_LIMBS]; 4]) -> Values<'_> {
    let [x, y, spare @ ..] = buffer;
    let x = binary_limbs(forms[0], k, x);
    let is_square = forms[0] == forms[1];
    let y = if is_square {
        x
    } else {
        binary_limbs(forms[1], k, y)
    };
    ([x, y], spare.as_flattened_mut())
}

fn binary_limbs(form: Form, k: u64, buffer: &mut [u64]) -> &[u64] {
    let mut words = [[0; 2]; MAX_WORDS];
    let words = Anchored::new(form, k).write(&mut words);
    let limbs = &mut buffer[..slices::limbs_for_words(words.len())];
    slices::unpack_halves(words, limbs);
    let top = limbs.iter().rposition(|&limb| limb != 0);
    &limbs[..top.map_or(0, |top| top + 1)]
}
