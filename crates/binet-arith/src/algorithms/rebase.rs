//! From one limb base to the other, by multiplications alone: low + high·(old base)^k, worked out
//! in the new base. All merges of a level share the power's transform.

use crate::limbs::packing;
use crate::limbs::{Base, Value};
use crate::mul::{Context, Operand, Product};
use crate::platform::job::JobError;
use crate::platform::{MemoryEstimate, Priority, threads};
use alloc::vec::Vec;
use num_bigint::BigUint;

/// Up to this many limbs, a change of radix goes by Horner's rule.
const HORNER_LIMBS: usize = 24;

impl MemoryEstimate {
    /// A change of radix of `limbs` limbs, with its result and without its operand.
    pub fn conversion(limbs: u128) -> Self {
        /// The parts of two levels and the power take this many times the length.
        const MEMORY_FACTOR: u128 = 3;
        // A decimal limb holds a little less than a binary one, and each part may round up.
        let limbs = limbs.saturating_add(limbs / 128 + 8);
        (Self::limbs(limbs) * MEMORY_FACTOR + Self::transforms(Priority::Speed, limbs, 2, 1))
            .without_low_memory_mode()
    }
}

impl Context<'_> {
    /// The number that has these limbs in base `from`, in this context's base.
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
        // A few long merges go in turn: each splits between the threads by itself, in less memory.
        let limbs = 2 * merges * power.limbs.len();
        if threads::task_count(limbs) == 1 || merges < 8 * threads::count() {
            return pairs.map(merge).collect();
        }
        threads::map(pairs.collect(), merge).into_iter().collect()
    }
}

/// Half a limb at a time, since a whole one need not be below the new base.
fn horner(from: Base, to: Base, limbs: &[u64]) -> Value {
    let root = from.sqrt();
    let mut value = Value::new(false, Vec::with_capacity(limbs.len() + 2));
    for limb in limbs.iter().rev() {
        value.mul_add_limb(to, root, limb / root);
        value.mul_add_limb(to, root, limb % root);
    }
    value
}

/// The magnitude of a short number.
pub(crate) fn small_to_biguint(base: Base, value: &Value) -> BigUint {
    match base {
        Base::Binary => packing::to_biguint(value.limbs()),
        Base::Decimal => packing::to_biguint(horner(base, Base::Binary, value.limbs()).limbs()),
    }
}

/// A short number.
pub(crate) fn small_from_biguint(base: Base, x: &BigUint) -> Value {
    let binary = packing::from_biguint(x);
    match base {
        Base::Binary => binary,
        Base::Decimal => horner(Base::Binary, base, binary.limbs()),
    }
}
