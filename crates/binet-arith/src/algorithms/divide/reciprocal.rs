//! Computes a divisor's reciprocal by Newton's iteration, and approximate quotients by multiplying
//! with that reciprocal.

use super::SMALL_DIVISION_LIMBS;
use crate::limbs::Value;
use crate::mul::Spectrum;
use crate::mul::{Context, Operand, Product};
use crate::platform::job::JobError;

/// The approximate reciprocal of a divisor, as a fixed-point number. It is precise enough for
/// quotients of up to `precision` limbs.
pub(crate) struct Reciprocal {
    /// BASE^`scale` divided by the divisor, with a relative error below 4/BASE^(`precision` + 1).
    value: Value,
    scale: usize,
    precision: usize,
    spectrum: Option<Spectrum>,
}

impl Reciprocal {
    pub(crate) fn new(context: Context, d: &Value, precision: usize) -> Result<Self, JobError> {
        Ok(Self {
            value: newton(context, d, precision)?,
            scale: d.len() + precision + 1,
            precision,
            spectrum: None,
        })
    }

    /// Returns this reciprocal with its transform cached, which saves time if it is used for many
    /// quotients.
    pub(crate) fn cached(self, context: Context) -> Self {
        Self {
            spectrum: context.spectrum(&self.value, self.value.len() + self.precision + 1),
            ..self
        }
    }

    /// Returns an approximation of x·BASE^up/(d·BASE^down), where d is the divisor.
    ///
    /// The error is at most 1 + 5/BASE if the quotient is below BASE^`self.precision`, and at most
    /// 1 + 15/BASE if the quotient is below three times that bound.
    pub(crate) fn quotient(
        &self,
        context: Context,
        x: &Value,
        up: usize,
        down: usize,
    ) -> Result<Value, JobError> {
        let dropped = x.len().saturating_sub(self.precision + 2);
        let top = Operand {
            limbs: &x.limbs()[dropped..],
            ..x.into()
        };
        let reciprocal = Operand {
            spectrum: self.spectrum.as_ref(),
            ..(&self.value).into()
        };
        let product = context.product(Product(top, reciprocal))?;
        Ok(product.shr((self.scale + down).saturating_sub(up + dropped)))
    }
}

/// Returns BASE^(`d.len()` + `precision` + 1)/`d`, with a relative error below 4ε, where ε =
/// 1/BASE^(`precision` + 1).
///
/// The result is at least 1/ε. Truncating `d`, truncating the residual (the error term of Newton's
/// step) and the final shift each add a relative error of at most ε. The error of Newton's step
/// itself is the square of the previous step's error, which is far less than ε.
fn newton(context: Context, d: &Value, precision: usize) -> Result<Value, JobError> {
    let d = d.shr(d.len().saturating_sub(precision + 2));
    if d.len() + precision + 2 <= SMALL_DIVISION_LIMBS {
        let power = Value::limb(1).shl(d.len() + precision + 1);
        return Ok(context.short_div_rem(&power, &d).0);
    }
    let half = precision / 2 + 1;
    let rough = newton(context.part(0.0, 0.5), &d, half)?;
    let scale = d.len() + half + 1;
    let residual =
        context
            .part(0.5, 0.8)
            .residual(&Value::limb(1), scale, [&d, &rough], d.len() + 1)?;
    let dropped = (d.len() + half).saturating_sub(precision + 1);
    let correction = context.part(0.8, 1.0).mul(&rough, &residual.shr(dropped))?;
    let mut reciprocal = rough.shl(precision - half);
    reciprocal.add(
        context.base,
        &correction.shr(scale + half - precision - dropped),
    );
    Ok(reciprocal)
}
