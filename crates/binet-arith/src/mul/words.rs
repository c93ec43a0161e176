//! Multiplies num-bigint's `BigInt` and `BigUint`. Long factors are repacked from 64-bit words into
//! 60-bit limbs, multiplied by binet, and packed back. num-bigint multiplies short factors itself.

use super::thresholds::BIGINT_WORDS;
use super::transformed::index;
use super::{Context, Operand, Product};
use crate::limbs::{Base, packing};
use crate::platform::buffer::Buffer;
use crate::platform::job::JobError;
use crate::platform::run::{Run, unlimited};
use crate::platform::{COMPACT, threads};
use alloc::vec::Vec;
use num_bigint::{BigInt, BigUint, Sign};

#[inline]
pub(crate) fn product(x: &BigUint, y: &BigUint) -> BigUint {
    if is_small_product(x, y) {
        return x * y;
    }
    in_limbs(x, y)
}

fn in_limbs(x: &BigUint, y: &BigUint) -> BigUint {
    match packing::padded_len(x) + packing::padded_len(y) {
        ..=64 => on_stack::<64>(x, y),
        65..=128 => on_stack::<128>(x, y),
        129..=256 => on_stack::<256>(x, y),
        limbs => in_scratch(x, y, limbs),
    }
}

/// Returns x·y, computed in arrays of `N` 60-bit limbs on the stack. The lengths of the two
/// factors, each rounded up to whole groups of 16 limbs, must add up to at most `N`.
fn on_stack<const N: usize>(x: &BigUint, y: &BigUint) -> BigUint {
    let (mut factors, mut product) = ([0; N], [0; N]);
    let (first, second) = factors.split_at_mut(packing::padded_len(x));
    let first = unpacked(x, first);
    let second = if x == y { first } else { unpacked(y, second) };
    let product = &mut product[..first.len() + second.len()];
    super::write(Base::Binary, first, second, product);
    packing::to_biguint(product)
}

fn unpacked<'a>(x: &BigUint, limbs: &'a mut [u64]) -> &'a [u64] {
    packing::unpack(x, &mut limbs[..packing::padded_len(x)]);
    &limbs[..x.bits().div_ceil(60) as usize]
}

fn in_scratch(x: &BigUint, y: &BigUint, limbs: usize) -> BigUint {
    threads::enter(limbs, || {
        // Equal factors are transformed once.
        let other = (x != y).then(|| Unpacked::new(false, y, Run::UNLIMITED));
        let x = Unpacked::new(false, x, Run::UNLIMITED);
        let product = Product(x.operand(), other.as_ref().unwrap_or(&x).operand());
        let value = unlimited(Context::new(Base::Binary, Run::UNLIMITED).product(product));
        drop((x, other));
        packing::into_bigint(value).into_parts().1
    })
}

/// Returns whether x·y should be left to num-bigint, because a factor is short, or because this
/// build prefers small code to speed (the `compact` feature without `std`).
#[inline]
pub(crate) fn is_small_product(x: &BigUint, y: &BigUint) -> bool {
    COMPACT || x.iter_u64_digits().len().min(y.iter_u64_digits().len()) < BIGINT_WORDS
}

/// Evaluates each of the `sums` of products of `BigInt`s, and returns one value for each. Each
/// distinct factor is converted to limbs once, and the products share its FFT or NTT where
/// possible.
pub(crate) fn sums(run: Run, sums: &[&[(&BigInt, &BigInt)]]) -> Result<Vec<BigInt>, JobError> {
    let products = || sums.iter().copied().flatten();
    if products().all(|(x, y)| is_small_product(x.magnitude(), y.magnitude())) {
        return Ok(sums
            .iter()
            .map(|sum| sum.iter().map(|&(x, y)| x * y).sum())
            .collect());
    }
    let limbs = products()
        .map(|(x, y)| (x.bits() + y.bits()) / 60)
        .max()
        .unwrap_or(0);
    threads::enter(limbs as usize, || {
        let mut distinct = Vec::<&BigInt>::new();
        let pairs: Vec<_> = products()
            .map(|&(x, y)| [x, y].map(|x| index(&mut distinct, x)))
            .collect();
        let factors: Vec<_> = distinct
            .into_iter()
            .map(|x| Unpacked::new(x.sign() == Sign::Minus, x.magnitude(), run))
            .collect();
        let products: Vec<_> = pairs
            .iter()
            .map(|&[x, y]| Product(factors[x].operand(), factors[y].operand()))
            .collect();
        let mut rest = &products[..];
        let sums: Vec<_> = sums
            .iter()
            .filter_map(|sum| rest.split_off(..sum.len()))
            .collect();
        let values = Context::new(Base::Binary, run).sums(&sums)?;
        drop(factors);
        Ok(values.into_iter().map(packing::into_bigint).collect())
    })
}

/// A num-bigint factor that has been converted to 60-bit limbs in scratch memory. The field `limbs`
/// holds its absolute value in the first `len` entries, and then padding.
struct Unpacked {
    negative: bool,
    len: usize,
    limbs: Buffer<u64>,
}

impl Unpacked {
    fn new(negative: bool, magnitude: &BigUint, run: Run) -> Self {
        // Low-memory mode has no room to pad the buffer to huge pages, or to take a longer one from
        // the buffer pool.
        let allocate = if run.is_low_memory() {
            Buffer::exact
        } else {
            Buffer::new
        };
        let mut limbs = allocate(packing::padded_len(magnitude));
        let len = unpacked(magnitude, &mut limbs).len();
        Self {
            negative,
            len,
            limbs,
        }
    }

    fn operand(&self) -> Operand<'_> {
        Operand {
            negative: self.negative,
            limbs: &self.limbs[..self.len],
            spectrum: None,
        }
    }
}
