//! Sums of products by one transform, where its exactness limit and the memory allow.

use super::{Context, Operand, Product};
use crate::limbs::Value;
use crate::platform::job::JobError;
use crate::platform::threads;
use crate::transform::ntt::{self, MAX_SUMS, MAX_TERMS, Plan, Source, Spectrum, Sums, Term};
use alloc::vec::Vec;

/// `None` where they do not. With `wrap`, a power of two, the sums are right only modulo base^wrap − 1.
pub(super) fn sums(
    context: Context,
    sums: &[&[Product]],
    wrap: Option<usize>,
) -> Option<Result<Vec<Value>, JobError>> {
    let products = || sums.iter().copied().flatten();
    let coefficients = wrap.or(products().map(|product| product.coefficients()).max())?;
    let exact = |sum: &&[Product]| {
        let longest_column: usize = sum.iter().map(|product| product.shorter()).sum();
        sum.len() <= MAX_TERMS && longest_column <= ntt::capacity(context.base)
    };
    if coefficients > Plan::MAX_COEFFICIENTS || sums.len() > MAX_SUMS || !sums.iter().all(exact) {
        return None;
    }
    // A kept transform is worth a plan somewhat longer than needed.
    let plan = products()
        .flat_map(|product| [product.0.spectrum, product.1.spectrum])
        .find_map(|spectrum| {
            let plan = spectrum?.plan;
            (coefficients..=coefficients + coefficients / 2 + 32)
                .contains(&plan.coefficients())
                .then_some(plan)
        })
        .unwrap_or_else(|| Plan::new(coefficients));
    if wrap.is_some_and(|width| width != plan.coefficients()) {
        return None;
    }

    let mut factors = Factors {
        plan,
        fresh: Vec::new(),
        kept: Vec::new(),
    };
    // Signs count relative to a sum's first product's, so a lone product never needs a complement.
    let flipped = |sum: &[Product]| sum.first().is_some_and(|product| product.is_negative());
    let mut terms = Vec::with_capacity(products().count());
    let mut ranges = [const { 0..0 }; MAX_SUMS];
    for (sum, range) in sums.iter().zip(&mut ranges) {
        let start = terms.len();
        terms.extend(
            sum.iter()
                .filter(|product| product.shorter() > 0)
                .map(|product| Term {
                    left: factors.source(product.0),
                    right: factors.source(product.1),
                    negative: product.is_negative() != flipped(sum),
                }),
        );
        *range = start..terms.len();
    }
    let Factors { fresh, kept, .. } = &factors;
    if ntt::scratch(plan, fresh.len(), sums.len()) > context.run.scratch() {
        return None;
    }
    let terms = &ranges.map(|range| &terms[range])[..sums.len()];
    let task = Sums {
        plan,
        base: context.base,
        fresh,
        kept,
        sums: terms,
        coefficients,
        run: context.run,
    };
    let values = threads::enter(coefficients, || context.kernel.run(task));
    let with_sign = |(value, sum): (Value, &&[Product])| value.negated_if(flipped(sum));
    Some(values.map(|values| values.into_iter().zip(sums).map(with_sign).collect()))
}

/// What a caller who keeps transforms needs: three kept, and two sums of two fresh factors.
pub(super) fn memory_with_kept(plan: Plan) -> u128 {
    ntt::scratch(plan, 2, 2) + ntt::scratch(plan, 3, 3)
}

/// The distinct factors of a call.
struct Factors<'a> {
    plan: Plan,
    fresh: Vec<&'a [u64]>,
    kept: Vec<&'a Spectrum>,
}

impl<'a> Factors<'a> {
    fn source(&mut self, operand: Operand<'a>) -> Source {
        match operand.spectrum {
            Some(spectrum) if spectrum.plan == self.plan => {
                Source::Kept(index(&mut self.kept, spectrum))
            }
            _ => Source::Fresh(index(&mut self.fresh, operand.limbs)),
        }
    }
}

/// The place of `item` in the list, by identity; it is added if it is new.
pub(crate) fn index<'a, T: ?Sized>(list: &mut Vec<&'a T>, item: &'a T) -> usize {
    list.iter()
        .position(|&other| core::ptr::eq(other, item))
        .unwrap_or_else(|| {
            list.push(item);
            list.len() - 1
        })
}
