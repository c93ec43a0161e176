//! Computes a divisor's reciprocal by Newton's iteration, and approximate quotients by multiplying
//! with that reciprocal.

use super::SMALL_DIVISION_LIMBS;
use crate::limbs::Value;
use crate::mul::Spectrum;
use crate::mul::{Context, Operand, Product};
use crate::platform::job::JobError;

/// The approximate reciprocal of a divisor, as a fixed-point number with `scale` limbs after the
/// point. The field `precision` is the length, in limbs, of the longest quotient for which it is
/// precise enough.
pub(crate) struct Reciprocal {
    /// The reciprocal of the divisor, as a fixed-point number whose number of limbs after the point
    /// is the field `scale`. Its relative error is below 4/BASE^(p + 1), where BASE is the base of
    /// a limb and p is the field `precision`, the most limbs that a quotient may have.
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

    /// Returns this reciprocal with its FFT or NTT cached, which saves time if it is used for many
    /// quotients.
    pub(crate) fn cached(self, context: Context) -> Self {
        Self {
            spectrum: context.spectrum(&self.value, self.value.len() + self.precision + 1),
            ..self
        }
    }

    /// Returns an approximation of `x`·BASE^`up`/(d·BASE^`down`), where d is the divisor whose
    /// reciprocal this is, and BASE is the base of a limb.
    ///
    /// Let p be the precision, in limbs, with which the reciprocal was made. The absolute error is
    /// at most 1 + 5/BASE if the result is below BASE^p, and at most 1 + 15/BASE if it is below
    /// 3·BASE^p.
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

/// Computes the reciprocal of `d` by Newton's iteration. Returns BASE^(`d.len()` + `precision` +
/// 1)/`d`, where BASE is the base of a limb, with a relative error below 4ε, where ε =
/// 1/BASE^(`precision` + 1).
///
/// The result is at least 1/ε. A Newton step turns a rough reciprocal r into r + r·(1 − `d`·r). It
/// truncates `d`, the residual 1 − `d`·r and its result, and each adds a relative error of at most
/// ε. The step's own error is the square of the error of r, which is far less than ε.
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
