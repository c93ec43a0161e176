//! The integer square root by Newton's iteration. Each step doubles the length of the root. The
//! result is then corrected by its exact remainder.

use super::divide::SMALL_DIVISION_LIMBS;
use crate::algorithms::rebase::{small_from_biguint, small_to_biguint};
use crate::limbs::Value;
use crate::mul::Context;
use crate::platform::job::JobError;

impl Context<'_> {
    /// Returns ⌊√a⌋. Panics if `a` is negative.
    pub(crate) fn sqrt(self, a: &Value) -> Result<Value, JobError> {
        assert!(
            !a.is_negative(),
            "attempt to take the square root of a negative number"
        );
        let mut root = self.part(0.0, 0.8).approximate_sqrt(a)?;
        if a.len() <= SMALL_DIVISION_LIMBS {
            return Ok(root);
        }
        let mut excess = self
            .part(0.8, 1.0)
            .residual(a, 0, [&root, &root], root.len() + 1)?;
        // `excess` is a − root². It is kept up to date by (r + 1)² − r² = r + (r + 1).
        let one = Value::limb(1);
        while !excess.is_negative() {
            excess.sub(self.base, &root);
            root.add(self.base, &one);
            excess.sub(self.base, &root);
        }
        while excess.is_negative() {
            excess.add(self.base, &root);
            root.sub(self.base, &one);
            excess.add(self.base, &root);
        }
        Ok(root)
    }

    /// Returns √a with an absolute error of less than 3.
    ///
    /// It takes the root of `a` without its lowest 2k limbs, where k is about a quarter of the
    /// length of `a`, and then makes one Newton step. With BASE as the base of a limb, the error
    /// bound follows:
    ///
    /// 1. Multiplied by BASE^k, the shorter root has an error of less than 4·BASE^k.
    /// 2. So an exact Newton step would leave an error of about 8·BASE^(2k)/√a ≤ 8/BASE.
    /// 3. The step's division is approximate, which adds less than 2, and truncating its dividend
    ///    adds 1/BASE.
    fn approximate_sqrt(self, a: &Value) -> Result<Value, JobError> {
        if a.len() <= SMALL_DIVISION_LIMBS {
            return Ok(small_from_biguint(
                self.base,
                &small_to_biguint(self.base, a).sqrt(),
            ));
        }
        let k = (a.len() - 3) / 4;
        let top = a.shr(2 * k);
        let rough = self.part(0.0, 0.5).approximate_sqrt(&top)?;
        let mut excess = self
            .part(0.5, 0.6)
            .residual(&top, 0, [&rough, &rough], rough.len() + 1)?
            .shl(k);
        drop(top);
        excess.add(self.base, &a.slice(k, k));
        let mut root = rough.shl(k);
        let mut twice = rough;
        twice.mul_add_limb(self.base, 2, 0);
        root.add(
            self.base,
            &self
                .part(0.6, 1.0)
                .approximate_quotient(&excess, &twice, 0)?,
        );
        Ok(root)
    }
}
