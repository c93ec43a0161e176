//! Converts between num-bigint's 64-bit words and binet's 60-bit binary limbs. *Unpacking* turns
//! words into limbs, and *packing* turns limbs into words. Both work in *groups* of 960 bits, which
//! are 15 words or 16 limbs.
//!
//! num-bigint neither exposes its words as a slice nor takes ownership of a vector of them. So each
//! direction needs a copy anyway, and the bits are rearranged during that copy.

use crate::limbs::Value;
use crate::platform::buffer::{self, Buffer};
use crate::platform::{COMPACT, threads};
use num_bigint::{BigInt, BigUint, Sign};

/// The number of 64-bit words in a group of 960 bits, the shortest length that is a whole number of
/// both words and 60-bit limbs.
const GROUP_WORDS: usize = 15;
/// The number of 60-bit limbs in a group of 960 bits, the shortest length that is a whole number of
/// both limbs and 64-bit words.
const GROUP_LIMBS: usize = 16;
/// The greatest length, in groups of 16 limbs, of a number that is converted to num-bigint's words
/// in an array on the stack. That saves allocating a buffer.
const STACK_GROUPS: usize = 16;
/// The length, in limbs, from which `into_bigint` converts a number to num-bigint's words within
/// the number's own memory. A shorter number goes through temporary memory, which is small enough
/// to be on the stack or to be kept for reuse.
const IN_PLACE_LIMBS: usize = 1 << 20;
const MASK: u64 = (1 << 60) - 1;

/// A 64-bit word as two 32-bit halves, the lower half first. num-bigint's constructors take words
/// in this form.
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

/// Returns the number of 60-bit limbs to allocate for `words` 64-bit words. It is rounded up to a
/// multiple of 16, because the conversion turns 15 words into 16 limbs at a time.
pub const fn limbs_for_words(words: usize) -> usize {
    words.div_ceil(GROUP_WORDS) * GROUP_LIMBS
}

pub(crate) fn padded_len(x: &BigUint) -> usize {
    limbs_for_words(x.iter_u64_digits().len())
}

/// Converts the 64-bit `words` to 60-bit limbs, and writes those to `limbs`. `limbs` must have 16
/// items for every 15 words or part of 15, as [`limbs_for_words`] computes.
pub fn unpack_halves(words: &[Halves], limbs: &mut [u64]) {
    let word = |&[low, high]: &Halves| u64::from(low) | u64::from(high) << 32;
    unpack_groups(words.iter().map(word), limbs.as_chunks_mut().0);
}

pub(crate) fn unpack(x: &BigUint, limbs: &mut [u64]) {
    let len = limbs.len();
    // Each task must skip to its first word in num-bigint's iterator. That is not free on 32-bit
    // targets, so they use one task.
    let task_count = if usize::BITS < 64 {
        1
    } else {
        threads::task_count(len)
    };
    let groups = limbs.as_chunks_mut().0;
    if task_count == 1 {
        return unpack_groups(x.iter_u64_digits(), groups);
    }
    let groups_per_task = groups.len().div_ceil(task_count);
    threads::for_each(
        len,
        groups.chunks_mut(groups_per_task).enumerate(),
        |(i, groups)| {
            let mut words = x.iter_u64_digits();
            if i > 0 {
                words.nth(i * groups_per_task * GROUP_WORDS - 1);
            }
            unpack_groups(words, groups);
        },
    );
}

fn unpack_groups(mut words: impl ExactSizeIterator<Item = u64>, groups: &mut [[u64; GROUP_LIMBS]]) {
    for limbs in groups {
        // Checking the length first lets the compiler drop the checks within a whole group.
        if words.len() < GROUP_WORDS {
            return unpack_last_group(words, limbs);
        }
        unpack_group(&mut words, limbs);
    }
}

#[inline(never)]
fn unpack_last_group(
    mut words: impl ExactSizeIterator<Item = u64>,
    limbs: &mut [u64; GROUP_LIMBS],
) {
    *limbs = [0; GROUP_LIMBS];
    unpack_group(&mut words, limbs);
}

#[inline(always)]
fn unpack_group(words: &mut impl Iterator<Item = u64>, limbs: &mut [u64; GROUP_LIMBS]) {
    let mut below = 0;
    for (k, limb) in limbs.iter_mut().enumerate() {
        let Some(word) = (k < GROUP_WORDS).then(|| words.next()).flatten() else {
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
    match limbs.len().div_ceil(GROUP_LIMBS) {
        ..=2 if !COMPACT => on_stack::<2>(limbs, len),
        ..=6 if !COMPACT => on_stack::<6>(limbs, len),
        ..=STACK_GROUPS if !COMPACT => on_stack::<STACK_GROUPS>(limbs, len),
        _ => BigUint::from_slice(&pack(limbs)[..len]),
    }
}

#[inline(never)]
fn on_stack<const GROUPS: usize>(limbs: &[u64], len: usize) -> BigUint {
    let mut halves = [[0; 2 * GROUP_WORDS]; GROUPS];
    pack_groups(limbs, &mut halves);
    BigUint::from_slice(&halves.as_flattened()[..len])
}

pub(crate) fn to_bigint(value: &Value) -> BigInt {
    BigInt::from_biguint(sign(value), to_biguint(value.limbs()))
}

/// Converts `value`, which has binary limbs, to a `BigInt`. At most two copies of the number exist
/// at a time, and only the `BigInt` needs new pages of memory.
pub(crate) fn into_bigint(value: Value) -> BigInt {
    let (sign, len) = (sign(&value), value.len());
    if len <= STACK_GROUPS * GROUP_LIMBS {
        return to_bigint(&value);
    } else if len < IN_PLACE_LIMBS || COMPACT {
        let halves = pack(value.limbs());
        drop(value);
        return BigInt::from_slice(sign, &halves[..halves_in(len)]);
    }
    let (mut limbs, mut packed) = (value.into_limbs(len), [[0; 2 * GROUP_WORDS]; STACK_GROUPS]);
    for start in (0..len).step_by(STACK_GROUPS * GROUP_LIMBS) {
        let end = len.min(start + STACK_GROUPS * GROUP_LIMBS);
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

/// Returns the number of 32-bit halves in the 64-bit words that hold `limbs` 60-bit limbs.
fn halves_in(limbs: usize) -> usize {
    2 * (limbs - limbs / GROUP_LIMBS)
}

/// Packs the 60-bit `limbs` into 64-bit words. Returns each word as two 32-bit halves, lower half
/// first, which is the form that num-bigint takes.
fn pack(limbs: &[u64]) -> Buffer<u32> {
    let groups = limbs.len().div_ceil(GROUP_LIMBS);
    let mut halves = Buffer::unpadded(groups * 2 * GROUP_WORDS);
    let groups_per_task = groups.div_ceil(threads::task_count(limbs.len())).max(1);
    let tasks = halves
        .chunks_mut(groups_per_task * 2 * GROUP_WORDS)
        .zip(limbs.chunks(groups_per_task * GROUP_LIMBS));
    threads::for_each(limbs.len(), tasks, |(halves, limbs)| {
        pack_groups(limbs, halves.as_chunks_mut().0)
    });
    halves
}

fn pack_groups(limbs: &[u64], groups: &mut [[u32; 2 * GROUP_WORDS]]) {
    let (whole, rest) = limbs.as_chunks::<GROUP_LIMBS>();
    for (halves, limbs) in groups.iter_mut().zip(whole) {
        pack_group(limbs, halves);
    }
    if let (Some(top), Some(halves)) = (rest.last(), groups.get_mut(whole.len())) {
        pack_group(rest, halves);
        halves.as_chunks_mut().0[rest.len() - 1] = to_halves(top >> (4 * (rest.len() - 1)));
    }
}

/// Packs up to 16 limbs of 60 bits into 64-bit words, and writes the words to `halves`. It writes
/// only the words that take bits from two limbs, so with fewer than 16 limbs the caller must write
/// the top word.
#[inline(always)]
fn pack_group(limbs: &[u64], halves: &mut [u32; 2 * GROUP_WORDS]) {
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

/// Splits `word` into its lower and upper 32 bits, in that order.
#[inline(always)]
pub const fn to_halves(word: u64) -> Halves {
    [word as u32, (word >> 32) as u32]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packing_in_place_gives_the_same_number() {
        for len in
            [0, 1, GROUP_LIMBS, STACK_GROUPS * GROUP_LIMBS - 1].map(|more| IN_PLACE_LIMBS + more)
        {
            let limb = |i: u64| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 4;
            let value = Value::new(len % 2 == 1, (1..=len as u64).map(limb).collect());
            let copied = to_bigint(&value);
            assert!(from_bigint(&copied) == value);
            assert!(into_bigint(value) == copied);
        }
    }
}
