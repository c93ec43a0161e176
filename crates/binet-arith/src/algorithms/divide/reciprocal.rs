//! A reciprocal by Newton's iteration, and the quotients that are read off it.

use super::SMALL_DIVISION_LIMBS;
use crate::limbs::Value;
use crate::mul::Spectrum;
use crate::mul::{Context, Operand, Product};
use crate::platform::job::JobError;

/// The reciprocal of a divisor d, for quotients below B^precision.
pub(crate) struct Reciprocal {
    /// B^scale/d, with a relative error below 4/B^(precision + 1).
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

    /// Keeps the transform, for many quotients.
    pub(crate) fn cached(self, context: Context) -> Self {
        Self {
            spectrum: context.spectrum(&self.value, self.value.len() + self.precision + 1),
            ..self
        }
    }

    /// x·B^up/(d·B^down), off by 1 + 5/B if that is below B^precision, and by 1 + 15/B if it is
    /// below three times that.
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

/// B^(len(d) + precision + 1)/d, with a relative error below 4/B^(precision + 1).
///
/// The result is at least B^(precision + 1). Truncating `d`, truncating the residual and the last
/// shift each cost one such unit, and Newton's own error, the square of the previous one, far less.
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
