//! Converts a number between binary and decimal limbs, with multiplications and no division.
//!
//! The number is cut into short parts, and each is converted by Horner's rule. Each two
//! neighbouring parts, low and high, are then merged into low + high·(old base)^k, where k is the
//! number of old limbs in the low part. That is computed in the new base, and is repeated level by
//! level until one part is left. All the products of a level have the same power as a factor, so
//! they can share its FFT or NTT.

use crate::limbs::packing;
use crate::limbs::{Base, Value};
use crate::mul::{Context, Operand, Product};
use crate::platform::job::JobError;
use crate::platform::{MemoryEstimate, Priority, threads};
use alloc::vec::Vec;
use num_bigint::BigUint;

/// A number of up to this many limbs is converted to the other radix by Horner's rule, which takes
/// quadratic time. A longer number is first cut into parts of at most this length.
const HORNER_LIMBS: usize = 24;

impl MemoryEstimate {
    /// Estimates the memory to convert a number of `limbs` limbs between binary and decimal. The
    /// estimate includes the result, but not the operand.
    pub fn conversion(limbs: u128) -> Self {
        /// The memory for the numbers in a radix conversion, as a multiple of the operand's length.
        /// The conversion cuts the operand into parts, and repeatedly joins neighbouring parts as
        /// low + high·power. This covers all the parts before and after one round of joining, and
        /// the power.
        const MEMORY_FACTOR: u128 = 3;
        // A decimal limb holds a little less than a binary one, and the length of each part may be
        // rounded up.
        let limbs = limbs.saturating_add(limbs / 128 + 8);
        (Self::limbs(limbs) * MEMORY_FACTOR + Self::transforms(Priority::Speed, limbs, 2, 1))
            .without_low_memory_mode()
    }
}

impl Context<'_> {
    /// Converts `value`, whose limbs are in the base `from`, to this context's base.
    pub(crate) fn rebase(self, from: Base, value: &Value) -> Result<Value, JobError> {
        if from == self.base {
            return Ok(value.clone());
        }
        if value.len() <= HORNER_LIMBS {
            return Ok(horner(from, self.base, value.limbs()).negated_if(value.is_negative()));
        }
        let levels = value
            .len()
            .div_ceil(HORNER_LIMBS)
            .next_power_of_two()
            .ilog2();
        let leaf_len = value.len().div_ceil(1 << levels);
        let leaves = value.limbs().chunks(leaf_len).collect();
        let mut parts = threads::map_if(value.len(), leaves, |leaf| horner(from, self.base, leaf));
        let mut power = horner(from, self.base, Value::limb(1).shl(leaf_len).limbs());
        let quiet = Self {
            run: self.run.silent(),
            ..self
        };
        for level in 0..levels {
            self.run.report(f64::from(level) / f64::from(levels))?;
            if level > 0 {
                power = quiet.mul(&power, &power)?;
            }
            parts = quiet.merge_level(parts, &power)?;
        }
        Ok(parts.remove(0).negated_if(value.is_negative()))
    }

    /// Does one round of a radix conversion: joins each two neighbouring `parts` of the number
    /// (lowest first), low and high, into low + high·`power`. A last part without a partner is
    /// returned unchanged.
    fn merge_level(self, parts: Vec<Value>, power: &Value) -> Result<Vec<Value>, JobError> {
        let merges = parts.len() / 2;
        let spectrum = (merges > 2)
            .then(|| self.spectrum(power, 2 * power.len()))
            .flatten();
        let power = Operand {
            spectrum: spectrum.as_ref(),
            ..power.into()
        };
        let merge = |(low, high): (Value, Option<Value>)| {
            let Some(high) = high else { return Ok(low) };
            let mut merged = self.product(Product((&high).into(), power))?;
            merged.add(self.base, &low);
            Ok(merged)
        };
        let mut parts = parts.into_iter();
        let pairs = core::iter::from_fn(|| Some((parts.next()?, parts.next())));
        // A few long merges run sequentially. Each product then uses all the threads by itself, and
        // less memory is needed.
        let limbs = 2 * merges * power.limbs.len();
        if threads::task_count(limbs) == 1 || merges < 8 * threads::count() {
            return pairs.map(merge).collect();
        }
        threads::map(pairs.collect(), merge).into_iter().collect()
    }
}

/// Converts `limbs` from the base `from` to the base `to` by Horner's rule. Each step takes half a
/// limb, because a whole limb in the old base might not fit a limb in the new one.
fn horner(from: Base, to: Base, limbs: &[u64]) -> Value {
    let root = from.sqrt();
    let mut value = Value::new(false, Vec::with_capacity(limbs.len() + 2));
    for limb in limbs.iter().rev() {
        value.mul_add_limb(to, root, limb / root);
        value.mul_add_limb(to, root, limb % root);
    }
    value
}

/// Converts the absolute value of `value`, whose limbs are in `base`, to a `BigUint`. It is meant
/// for short numbers, because it takes quadratic time for decimal limbs.
pub(crate) fn small_to_biguint(base: Base, value: &Value) -> BigUint {
    match base {
        Base::Binary => packing::to_biguint(value.limbs()),
        Base::Decimal => packing::to_biguint(horner(base, Base::Binary, value.limbs()).limbs()),
    }
}

/// Converts `x` to limbs in `base`. It is meant for short numbers, because it takes quadratic time
/// for decimal limbs.
pub(crate) fn small_from_biguint(base: Base, x: &BigUint) -> Value {
    let binary = packing::from_biguint(x);
    match base {
        Base::Binary => binary,
        Base::Decimal => horner(Base::Binary, base, binary.limbs()),
    }
}
