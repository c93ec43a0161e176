//! Powers by repeated squaring.

use crate::limbs::Value;
use crate::mul::Context;
use crate::platform::job::JobError;

impl Context<'_> {
    pub(crate) fn pow(self, base: &Value, exponent: u64) -> Result<Value, JobError> {
        let mut power = Value::limb(1);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power)?;
            match (exponent >> bit & 1, base.limbs()) {
                (0, _) => {}
                (_, &[limb]) => {
                    power.mul_add_limb(self.base, limb, 0);
                    power = power.negated_if(base.is_negative());
                }
                _ => power = self.mul(&power, base)?,
            }
        }
        Ok(power)
    }
}
