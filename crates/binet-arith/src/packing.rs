//! Between num-bigint's 64-bit words and 60-bit limbs: fifteen of those are sixteen of these.
//!
//! num-bigint lends no slice of its words and adopts no vector, so a copy is made either way, and
//! the repacking rides on it.

use crate::limbs::Value;
use crate::{buffer, parallel};
use num_bigint::{BigInt, BigUint, Sign};

const WORDS: usize = 15;
const LIMBS: usize = 16;
const MASK: u64 = (1 << 60) - 1;

pub(crate) fn from_biguint(x: &BigUint) -> Value {
    let groups = x.iter_u64_digits().len().div_ceil(WORDS);
    let mut limbs = buffer::zeroed(groups * LIMBS);
    // On 32-bit targets, skipping words is not free.
    let shares = if usize::BITS < 64 {
        1
    } else {
        parallel::shares(limbs.len())
    };
    let share = groups.div_ceil(shares).max(1);
    parallel::for_each(
        groups * LIMBS,
        limbs.chunks_mut(share * LIMBS).enumerate(),
        |(i, limbs)| {
            let mut words = x.iter_u64_digits();
            if i > 0 {
                words.nth(i * share * WORDS - 1);
            }
            for group in limbs.as_chunks_mut::<LIMBS>().0 {
                let mut below = 0;
                for (k, limb) in group[..WORDS].iter_mut().enumerate() {
                    let word = words.next().unwrap_or(0);
                    *limb = (word << (4 * k) | below) & MASK;
                    below = word >> (60 - 4 * k);
                }
                group[WORDS] = below;
            }
        },
    );
    Value::new(false, limbs)
}

pub(crate) fn from_bigint(x: &BigInt) -> Value {
    from_biguint(x.magnitude()).negated_if(x.sign() == Sign::Minus)
}

pub(crate) fn to_biguint(limbs: &[u64]) -> BigUint {
    BigUint::new(halves(limbs))
}

/// Frees the limbs before num-bigint makes its copy.
pub(crate) fn into_bigint(value: Value) -> BigInt {
    let (sign, halves) = (sign(&value), halves(value.limbs()));
    drop(value);
    BigInt::new(sign, halves)
}

pub(crate) fn to_bigint(value: &Value) -> BigInt {
    BigInt::from_biguint(sign(value), to_biguint(value.limbs()))
}

fn sign(value: &Value) -> Sign {
    if value.is_negative() {
        Sign::Minus
    } else {
        Sign::Plus
    }
}

/// The 32-bit halves of the words, which is how num-bigint takes them.
fn halves(limbs: &[u64]) -> alloc::vec::Vec<u32> {
    let groups = limbs.len().div_ceil(LIMBS);
    let mut halves = buffer::zeroed(groups * 2 * WORDS);
    let share = groups.div_ceil(parallel::shares(limbs.len())).max(1);
    let pieces = halves
        .chunks_mut(share * 2 * WORDS)
        .zip(limbs.chunks(share * LIMBS));
    parallel::for_each(limbs.len(), pieces, |(halves, limbs)| {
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
    halves.truncate((limbs.len() * WORDS).div_ceil(LIMBS / 2));
    halves
}
