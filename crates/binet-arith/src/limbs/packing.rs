//! Between num-bigint's 64-bit words and 60-bit limbs: fifteen of those are sixteen of these.
//!
//! num-bigint lends no slice of its words and adopts no vector, so a copy is made either way, and
//! the repacking rides on it.

use crate::limbs::Value;
use crate::platform::buffer::{self, Buffer};
use crate::platform::{COMPACT, threads};
use num_bigint::{BigInt, BigUint, Sign};

const WORDS: usize = 15;
const LIMBS: usize = 16;
/// Up to so many groups are packed on the stack.
const STACK_GROUPS: usize = 16;
/// Longer numbers are packed where they lie. For shorter ones the pool has a buffer.
const IN_PLACE_LIMBS: usize = 1 << 20;
const MASK: u64 = (1 << 60) - 1;

/// A 64-bit word as num-bigint takes it, the lower half first.
pub type Halves = [u32; 2];

pub(crate) fn from_biguint(x: &BigUint) -> Value {
    let mut limbs = buffer::zeroed(padded_len(x));
    unpack(x, &mut limbs);
    Value::new(false, limbs)
}

pub(crate) fn from_bigint(x: &BigInt) -> Value {
    from_biguint(x.magnitude()).negated_if(x.sign() == Sign::Minus)
}

pub(crate) fn from_halves(words: &[Halves]) -> Value {
    let mut limbs = buffer::zeroed(limbs_for_words(words.len()));
    unpack_halves(words, &mut limbs);
    Value::new(false, limbs)
}

/// The limbs of the whole groups that hold so many words.
pub const fn limbs_for_words(words: usize) -> usize {
    words.div_ceil(WORDS) * LIMBS
}

pub(crate) fn padded_len(x: &BigUint) -> usize {
    limbs_for_words(x.iter_u64_digits().len())
}

/// Writes the words as binary limbs, of which there are [`limbs_for_words`].
pub fn unpack_halves(words: &[Halves], limbs: &mut [u64]) {
    let word = |&[low, high]: &Halves| u64::from(low) | u64::from(high) << 32;
    unpack_groups(words.iter().map(word), limbs.as_chunks_mut().0);
}

pub(crate) fn unpack(x: &BigUint, limbs: &mut [u64]) {
    let len = limbs.len();
    // On 32-bit targets, skipping words is not free.
    let shares = if usize::BITS < 64 {
        1
    } else {
        threads::task_count(len)
    };
    let groups = limbs.as_chunks_mut().0;
    if shares == 1 {
        return unpack_groups(x.iter_u64_digits(), groups);
    }
    let share = groups.len().div_ceil(shares);
    threads::for_each(len, groups.chunks_mut(share).enumerate(), |(i, groups)| {
        let mut words = x.iter_u64_digits();
        if i > 0 {
            words.nth(i * share * WORDS - 1);
        }
        unpack_groups(words, groups);
    });
}

fn unpack_groups(mut words: impl ExactSizeIterator<Item = u64>, groups: &mut [[u64; LIMBS]]) {
    for limbs in groups {
        // With the length known first, the compiler drops the checks within a whole group.
        if words.len() < WORDS {
            return unpack_last_group(words, limbs);
        }
        unpack_group(&mut words, limbs);
    }
}

#[inline(never)]
fn unpack_last_group(mut words: impl ExactSizeIterator<Item = u64>, limbs: &mut [u64; LIMBS]) {
    *limbs = [0; LIMBS];
    unpack_group(&mut words, limbs);
}

#[inline(always)]
fn unpack_group(words: &mut impl Iterator<Item = u64>, limbs: &mut [u64; LIMBS]) {
    let mut below = 0;
    for (k, limb) in limbs.iter_mut().enumerate() {
        let Some(word) = (k < WORDS).then(|| words.next()).flatten() else {
            *limb = below;
            return;
        };
        *limb = (word << (4 * k) | below) & MASK;
        below = word >> (60 - 4 * k);
    }
}

#[inline]
pub(crate) fn to_biguint(limbs: &[u64]) -> BigUint {
    let len = halves_in(limbs.len());
    match limbs.len().div_ceil(LIMBS) {
        ..=2 if !COMPACT => on_stack::<2>(limbs, len),
        ..=6 if !COMPACT => on_stack::<6>(limbs, len),
        ..=STACK_GROUPS if !COMPACT => on_stack::<STACK_GROUPS>(limbs, len),
        _ => BigUint::from_slice(&pack(limbs)[..len]),
    }
}

#[inline(never)]
fn on_stack<const GROUPS: usize>(limbs: &[u64], len: usize) -> BigUint {
    let mut halves = [[0; 2 * WORDS]; GROUPS];
    pack_groups(limbs, &mut halves);
    BigUint::from_slice(&halves.as_flattened()[..len])
}

pub(crate) fn to_bigint(value: &Value) -> BigInt {
    BigInt::from_biguint(sign(value), to_biguint(value.limbs()))
}

/// Touches no fresh memory but that of num-bigint's copy, and holds the number at most twice.
pub(crate) fn into_bigint(value: Value) -> BigInt {
    let (sign, len) = (sign(&value), value.len());
    if len <= STACK_GROUPS * LIMBS {
        return to_bigint(&value);
    } else if len < IN_PLACE_LIMBS || COMPACT {
        let halves = pack(value.limbs());
        drop(value);
        return BigInt::from_slice(sign, &halves[..halves_in(len)]);
    }
    let (mut limbs, mut packed) = (value.into_limbs(len), [[0; 2 * WORDS]; STACK_GROUPS]);
    for start in (0..len).step_by(STACK_GROUPS * LIMBS) {
        let end = len.min(start + STACK_GROUPS * LIMBS);
        pack_groups(&limbs[start..end], &mut packed);
        let halves = &mut buffer::as_halves(&mut limbs)[halves_in(start)..halves_in(end)];
        halves.copy_from_slice(&packed.as_flattened()[..halves.len()]);
    }
    BigInt::from_slice(sign, &buffer::as_halves(&mut limbs)[..halves_in(len)])
}

fn sign(value: &Value) -> Sign {
    if value.is_negative() {
        Sign::Minus
    } else {
        Sign::Plus
    }
}

fn halves_in(limbs: usize) -> usize {
    2 * (limbs - limbs / LIMBS)
}

/// The 32-bit halves of the words, which is how num-bigint takes them.
fn pack(limbs: &[u64]) -> Buffer<u32> {
    let groups = limbs.len().div_ceil(LIMBS);
    let mut halves = Buffer::unpadded(groups * 2 * WORDS);
    let share = groups.div_ceil(threads::task_count(limbs.len())).max(1);
    let pieces = halves
        .chunks_mut(share * 2 * WORDS)
        .zip(limbs.chunks(share * LIMBS));
    threads::for_each(limbs.len(), pieces, |(halves, limbs)| {
        pack_groups(limbs, halves.as_chunks_mut().0)
    });
    halves
}

fn pack_groups(limbs: &[u64], groups: &mut [[u32; 2 * WORDS]]) {
    let (whole, rest) = limbs.as_chunks::<LIMBS>();
    for (halves, limbs) in groups.iter_mut().zip(whole) {
        pack_group(limbs, halves);
    }
    if let (Some(top), Some(halves)) = (rest.last(), groups.get_mut(whole.len())) {
        pack_group(rest, halves);
        halves.as_chunks_mut().0[rest.len() - 1] = to_halves(top >> (4 * (rest.len() - 1)));
    }
}

/// Every word that takes bits from two of the limbs.
#[inline(always)]
fn pack_group(limbs: &[u64], halves: &mut [u32; 2 * WORDS]) {
    for (k, (word, pair)) in halves
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(limbs.windows(2))
        .enumerate()
    {
        *word = to_halves(pair[0] >> (4 * k) | pair[1] << (60 - 4 * k));
    }
}

/// The halves of a word.
#[inline(always)]
pub const fn to_halves(word: u64) -> Halves {
    [word as u32, (word >> 32) as u32]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packing_in_place_gives_the_same_number() {
        for len in [0, 1, LIMBS, STACK_GROUPS * LIMBS - 1].map(|more| IN_PLACE_LIMBS + more) {
            let limb = |i: u64| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 4;
            let value = Value::new(len % 2 == 1, (1..=len as u64).map(limb).collect());
            let copied = to_bigint(&value);
            assert!(from_bigint(&copied) == value);
            assert!(into_bigint(value) == copied);
        }
    }
}
