//! Between num-bigint's 64-bit words and 60-bit limbs: fifteen of those are sixteen of these.
//!
//! num-bigint lends no slice of its words and adopts no vector, so a copy is made either way, and
//! the repacking rides on it.

use crate::limbs::Value;
use crate::platform::buffer::{self, Buffer};
use crate::platform::threads;
use num_bigint::{BigInt, BigUint, Sign};

const WORDS: usize = 15;
const LIMBS: usize = 16;
const MASK: u64 = (1 << 60) - 1;

pub(crate) fn from_biguint(x: &BigUint) -> Value {
    let mut limbs = buffer::zeroed(padded_len(x));
    unpack(x, &mut limbs);
    Value::new(false, limbs)
}

pub(crate) fn from_bigint(x: &BigInt) -> Value {
    from_biguint(x.magnitude()).negated_if(x.sign() == Sign::Minus)
}

pub(crate) fn padded_len(x: &BigUint) -> usize {
    x.iter_u64_digits().len().div_ceil(WORDS) * LIMBS
}

pub(crate) fn unpack(x: &BigUint, limbs: &mut [u64]) {
    let len = limbs.len();
    // On 32-bit targets, skipping words is not free.
    let shares = if usize::BITS < 64 {
        1
    } else {
        threads::shares(len)
    };
    let groups = limbs.as_chunks_mut::<LIMBS>().0;
    let share = groups.len().div_ceil(shares).max(1);
    threads::for_each(len, groups.chunks_mut(share).enumerate(), |(i, groups)| {
        let mut words = x.iter_u64_digits();
        if i > 0 {
            words.nth(i * share * WORDS - 1);
        }
        for group in groups {
            // With the length known first, the compiler drops the checks within a whole group.
            if words.len() >= WORDS {
                unpack_group(group, || words.next().unwrap_or(0));
            } else {
                return unpack_last_group(group, words);
            }
        }
    });
}

#[inline(never)]
fn unpack_last_group(limbs: &mut [u64; LIMBS], mut words: impl Iterator<Item = u64>) {
    unpack_group(limbs, || words.next().unwrap_or(0));
}

#[inline(always)]
fn unpack_group(limbs: &mut [u64; LIMBS], mut next_word: impl FnMut() -> u64) {
    let mut below = 0;
    for (k, limb) in limbs[..WORDS].iter_mut().enumerate() {
        let word = next_word();
        *limb = (word << (4 * k) | below) & MASK;
        below = word >> (60 - 4 * k);
    }
    limbs[WORDS] = below;
}

pub(crate) fn to_biguint(limbs: &[u64]) -> BigUint {
    BigUint::from_slice(&pack(limbs)[..halves_in(limbs.len())])
}

pub(crate) fn to_bigint(value: &Value) -> BigInt {
    BigInt::from_biguint(sign(value), to_biguint(value.limbs()))
}

/// Frees the limbs before num-bigint makes its copy.
pub(crate) fn into_bigint(value: Value) -> BigInt {
    let (sign, len, halves) = (sign(&value), value.len(), pack(value.limbs()));
    drop(value);
    BigInt::from_slice(sign, &halves[..halves_in(len)])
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
    let share = groups.div_ceil(threads::shares(limbs.len())).max(1);
    let pieces = halves
        .chunks_mut(share * 2 * WORDS)
        .zip(limbs.chunks(share * LIMBS));
    threads::for_each(limbs.len(), pieces, |(halves, limbs)| {
        let (whole, rest) = limbs.as_chunks::<LIMBS>();
        let mut last = [0; LIMBS];
        last[..rest.len()].copy_from_slice(rest);
        let groups = halves.as_chunks_mut::<{ 2 * WORDS }>().0;
        for (halves, limbs) in groups.iter_mut().zip(whole.iter().chain([&last])) {
            for k in 0..WORDS {
                let word = limbs[k] >> (4 * k) | limbs[k + 1] << (60 - 4 * k);
                [halves[2 * k], halves[2 * k + 1]] = [word as u32, (word >> 32) as u32];
            }
        }
    });
    halves
}
