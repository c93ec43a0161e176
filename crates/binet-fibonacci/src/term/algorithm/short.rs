//! Terms that stay on the stack until they become numbers. Binary ones come from the table of
//! anchors, and decimal ones by doubling from machine words.

use super::anchors::{self, Anchored, MOST_WORDS};
use super::{forms::Form, stack_pair};
use crate::{Sequence, words};
use binet_arith::internal::{
    COMPACT, Negative,
    slices::{self, Halves},
};
use binet_arith::{Number, Radix};

/// Where the size of the code counts for more than a microsecond, no term is short.
const EXIST: bool = !COMPACT && !cfg!(target_family = "wasm");

/// Zeroing a whole buffer would slow the shortest terms. So there is a small one for binary values of
/// up to so many words, and for decimal pairs of up to so many limbs.
const FEW_WORDS: usize = 16;
const FEW_LIMBS: usize = 48;

/// The limbs of the longest decimal pair.
const MOST_LIMBS: usize = 256;

/// The last index at which a pair is short.
pub(super) const fn last<R: Radix>() -> Option<u64> {
    match R::RADIX {
        _ if !EXIST => None,
        2 => Some(anchors::LAST),
        _ => Some(stack_pair::last_index(MOST_LIMBS)),
    }
}

/// Whether the pair at k is short, and so the terms at 2k and 2k + 1.
pub(super) const fn reaches<R: Radix>(k: u64) -> bool {
    matches!(last::<R>(), Some(last) if k <= last)
}

/// The last index in the table with the parity of n, if that is at least a third of n.
pub(super) fn farthest_third<R: Radix>(n: u64) -> Option<u64> {
    let m = anchors::LAST - (anchors::LAST ^ n) % 2;
    (EXIST && R::RADIX == 2 && n <= 3 * m).then_some(m)
}

/// The term at n, negated if `negative` says so.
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

/// The values of two forms at k, each negated if `negative` says so.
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
    let (mut few, mut most);
    let buffer: &mut [Halves] = if value.words() <= FEW_WORDS {
        few = [[0; 2]; FEW_WORDS];
        &mut few
    } else {
        most = [[0; 2]; MOST_WORDS];
        &mut most
    };
    T::try_from_halves(negative, value.write(buffer))
}

/// The limbs of two numbers, and room for their product.
type Values<'a> = ([&'a [u64]; 2], &'a mut [u64]);

/// Lends `finish` the values of two forms at k.
#[inline(always)]
fn with_values<R: Radix, T>(k: u64, forms: [Form; 2], finish: impl FnOnce(Values<'_>) -> T) -> T {
    let (mut binary, mut few, mut most);
    finish(if R::RADIX == 2 {
        binary = [[0; BINARY_LIMBS]; 4];
        binary_values(k, forms, &mut binary)
    } else if k <= stack_pair::last_index(FEW_LIMBS) {
        few = [0; stack_pair::words(FEW_LIMBS)];
        stack_pair::values(k, forms, &mut few)
    } else {
        most = [0; stack_pair::words(MOST_LIMBS)];
        stack_pair::values(k, forms, &mut most)
    })
}

const BINARY_LIMBS: usize = slices::limbs_for_words(MOST_WORDS);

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
    let mut words = [[0; 2]; MOST_WORDS];
    let words = Anchored::new(form, k).write(&mut words);
    let limbs = &mut buffer[..slices::limbs_for_words(words.len())];
    slices::unpack_halves(words, limbs);
    let top = limbs.iter().rposition(|&limb| limb != 0);
    &limbs[..top.map_or(0, |top| top + 1)]
}
