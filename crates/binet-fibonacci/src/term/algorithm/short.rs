//! Terms that stay on the stack until they become numbers. Binary ones come from the table of
//! anchors, and decimal ones by doubling from machine words.

use super::anchors::{self, Anchored, MOST_WORDS};
use super::forms::{Form, NEIGHBOURS};
use super::pair::{LAST_IN_WORDS, Pair, halvings};
use crate::{Sequence, words};
use binet_arith::engine::{Negative, slices, slices::Halves};
use binet_arith::platform::{COMPACT, Run};
use binet_arith::{Decimal, JobError, Number, Radix};
use core::mem::swap;

/// Where the size of the code counts for more than a microsecond, no term is short.
const EXIST: bool = !COMPACT && !cfg!(target_family = "wasm");

/// Zeroing a whole buffer would slow the shortest terms. So there is a small one for binary values of
/// up to so many words, and for decimal pairs of up to so many limbs.
const FEW_WORDS: usize = 16;
const FEW_LIMBS: usize = 48;

/// The limbs of the longest decimal pair.
const MOST_LIMBS: usize = 256;

/// The last index whose decimal pair has at most so many limbs. A limb takes more than 86 terms.
const fn last_decimal(limbs: usize) -> u64 {
    86 * (limbs as u64 / 2 - 1)
}

/// The last index at which a pair is short.
pub(super) const fn last<R: Radix>() -> Option<u64> {
    match R::RADIX {
        _ if !EXIST => None,
        2 => Some(anchors::LAST),
        _ => Some(last_decimal(MOST_LIMBS)),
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
    with_values::<T::Radix, _>(
        n / 2,
        forms,
        |Values {
             pair: [x, y],
             spare,
         }| {
            let product = &mut spare[..x.len() + y.len()];
            product.fill(0);
            let y = if forms[0] == forms[1] { x } else { y };
            slices::write_product::<T::Radix>(x, y, product);
            slices::add_small::<T::Radix>(product, addend);
            T::try_from_limbs(negative, product)
        },
    )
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
    with_values::<T::Radix, _>(k, forms, |Values { pair, .. }| {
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
struct Values<'a> {
    pair: [&'a [u64]; 2],
    spare: &'a mut [u64],
}

/// Lends `finish` the values of two forms at k.
#[inline(always)]
fn with_values<R: Radix, T>(k: u64, forms: [Form; 2], finish: impl FnOnce(Values<'_>) -> T) -> T {
    let (mut binary, mut few, mut most);
    finish(if R::RADIX == 2 {
        binary = [[0; BINARY_LIMBS]; 4];
        binary_values(k, forms, &mut binary)
    } else if k <= last_decimal(FEW_LIMBS) {
        few = [0; DecimalPair::words(FEW_LIMBS)];
        decimal_values(k, forms, &mut few)
    } else {
        most = [0; DecimalPair::words(MOST_LIMBS)];
        decimal_values(k, forms, &mut most)
    })
}

const BINARY_LIMBS: usize = slices::limbs_for_words(MOST_WORDS);

fn binary_values(k: u64, forms: [Form; 2], buffer: &mut [[u64; BINARY_LIMBS]; 4]) -> Values<'_> {
    fn value(form: Form, k: u64, limbs: &mut [u64]) -> &[u64] {
        let mut words = [[0; 2]; MOST_WORDS];
        let words = Anchored::new(form, k).write(&mut words);
        let limbs = &mut limbs[..slices::limbs_for_words(words.len())];
        slices::unpack_halves(words, limbs);
        &limbs[..limbs
            .iter()
            .rposition(|&limb| limb != 0)
            .map_or(0, |top| top + 1)]
    }
    let [x, y, spare @ ..] = buffer;
    let x = value(forms[0], k, x);
    Values {
        pair: [
            x,
            if forms[0] == forms[1] {
                x
            } else {
                value(forms[1], k, y)
            },
        ],
        spare: spare.as_flattened_mut(),
    }
}

fn decimal_values(n: u64, forms: [Form; 2], buffer: &mut [u64]) -> Values<'_> {
    let count = halvings(n, LAST_IN_WORDS);
    let mut pair = DecimalPair::new(words::pair(n >> count), buffer);
    for bit in (0..count).rev() {
        (pair.double(n >> bit, Run::UNLIMITED)).expect("nothing cancels it");
    }
    if forms != NEIGHBOURS {
        pair.apply(forms);
    }
    Values {
        pair: [0, pair.stride].map(|start| &pair.limbs[start..][..pair.len]),
        spare: pair.spare,
    }
}

/// A pair that lives in a borrowed buffer.
struct DecimalPair<'a> {
    /// x starts at 0 and y at `stride`, and each is followed by zeros up to that length.
    limbs: &'a mut [u64],
    /// Where the next products go.
    spare: &'a mut [u64],
    len: usize,
    stride: usize,
}

impl<'a> DecimalPair<'a> {
    /// The words of the buffer for a pair that grows to this many limbs together.
    const fn words(limbs: usize) -> usize {
        2 * (limbs + 12)
    }

    /// Starts with numbers below the square of the base, in a buffer of zeros.
    fn new(pair: [u128; 2], buffer: &'a mut [u64]) -> Self {
        let (limbs, spare) = buffer.split_at_mut(buffer.len() / 2);
        for (x, limbs) in pair.into_iter().zip(limbs.chunks_mut(4)) {
            [limbs[0], limbs[1]] = slices::two_limbs::<Decimal>(x);
        }
        Self {
            limbs,
            spare,
            len: 2,
            stride: 4,
        }
    }
}

impl Pair for DecimalPair<'_> {
    #[inline(always)]
    fn square(&mut self, _: Run<'_>) -> Result<(), JobError> {
        let (len, stride) = (2 * self.len, 2 * self.len + 2);
        self.spare[..2 * stride].fill(0);
        for i in 0..2 {
            let x = &self.limbs[i * self.stride..][..self.len];
            slices::write_product::<Decimal>(x, x, &mut self.spare[i * stride..][..len]);
        }
        swap(&mut self.limbs, &mut self.spare);
        (self.len, self.stride) = (len, stride);
        Ok(())
    }

    #[inline(always)]
    fn mix(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]) {
        let (x, y) = self.limbs.split_at_mut(self.stride);
        let mut len = self.len;
        let pair = [&mut x[..len], &mut y[..len]];
        let tops = slices::mix::<Decimal>(pair, forms, addends.map(i64::from));
        [x[len], y[len]] = tops.map(i64::cast_unsigned);
        while len > 0 && x[len] | y[len] == 0 {
            len -= 1;
        }
        self.len = len + 1;
    }
}
