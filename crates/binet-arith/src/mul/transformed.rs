//! Evaluates sums of products with an FFT or NTT. This module chooses a [`Plan`] (the kind and
//! length of the transform) that is exact and fits the memory limit, and lists the distinct factors
//! so that each is transformed only once.

use super::{Context, Operand, Product, karatsuba};
use crate::limbs::{Base, Value};
use crate::platform::job::JobError;
use crate::platform::run::Run;
use crate::platform::simd::Kernel;
use crate::transform::{FactorLengths, MAX_SUMS, Plan, Source, Sums, Term};
use alloc::{vec, vec::Vec};

impl Context<'_> {
    /// Chooses the kind and length of the transform (an FFT or NTT) for a single `product`. Returns
    /// `None` if no transform is both exact and within the memory limit.
    pub(super) fn plan_for(self, product: Product) -> Option<Plan> {
        self.plan(&[&[product]], &|plan| {
            self.has_room(|| {
                with_single_product(plan, product, self.run, |sums| {
                    plan.scratch(sums.uncached.len(), 1)
                })
            })
        })
    }

    /// Chooses one plan (a kind and length of FFT or NTT) for all the `sums` of products. The plan
    /// must give exact results, and `fits` must accept its memory use. Returns `None` if there is
    /// no such plan.
    ///
    /// The plan of a factor's cached transform is preferred, even if it is about 50 % longer than
    /// needed, because that factor then need not be transformed again. Otherwise the fastest plan
    /// is chosen.
    fn plan(self, sums: &[&[Product]], fits: &dyn Fn(Plan) -> bool) -> Option<Plan> {
        let products = || sums.iter().copied().flatten();
        let coefficients = products().map(|product| product.coefficients()).max()?;
        let loads = sums
            .iter()
            .map(|sum| FactorLengths::of(sum.iter().map(|product| product.lens())));
        let load = loads.reduce(FactorLengths::max)?;
        let serves = |plan: &Plan| {
            (coefficients..=coefficients + coefficients / 2 + 64).contains(&plan.coefficients())
                && plan.kernel == self.kernel
                && plan.is_exact(load)
                && fits(*plan)
        };
        (products()
            .flat_map(|product| product.cached_plans())
            .find(serves))
        .or_else(|| Plan::new(self.kernel, self.base, coefficients, load, fits))
    }
}

impl Product<'_> {
    pub(super) fn cached_plans(self) -> impl Iterator<Item = Plan> {
        [self.0.spectrum, self.1.spectrum]
            .map(|spectrum| Some(spectrum?.plan))
            .into_iter()
            .flatten()
    }
}

/// Evaluates a single `product` with the FFT or NTT that `plan` describes. If the product is too
/// long for that transform, it wraps around: the result is right only modulo BASE^w ± 1, where BASE
/// is the base of a limb, and [`Plan::modulus`] gives w and the sign.
pub(super) fn product(context: Context, plan: Plan, product: Product) -> Result<Value, JobError> {
    let mut values = [Value::ZERO];
    with_single_product(plan, product, context.run, |sums| {
        plan.sums(sums, &mut values)
    })?;
    let [value] = values;
    Ok(value.negated_if(product.is_negative()))
}

/// Writes x·y into `product`, which must be all zeros and have `x.len() + y.len()` limbs. It uses
/// an FFT or NTT, or Karatsuba's method if neither is exact for these lengths.
pub(super) fn write(kernel: Kernel, base: Base, x: &[u64], y: &[u64], product: &mut [u64]) {
    match Plan::new(
        kernel,
        base,
        product.len() - 1,
        FactorLengths::of([[x.len(), y.len()]]),
        &|_| true,
    ) {
        Some(plan) => {
            with_single_product(plan, Product(x.into(), y.into()), Run::UNLIMITED, |sums| {
                plan.write(sums, product)
            })
        }
        None => karatsuba::write(base, x, y, product),
    }
}

/// Describes `product`, without its sign, as a [`Sums`] (the input from which an FFT or NTT
/// computes sums of products). Calls `work` with that description, and returns its result. A
/// factor's cached transform is used only if it has the kind and length that `plan` gives. Nothing
/// is allocated.
#[inline]
fn with_single_product<T>(
    plan: Plan,
    product: Product,
    run: Run,
    work: impl FnOnce(&Sums) -> T,
) -> T {
    use Source::{Cached, Uncached};
    let Product(x, y) = product;
    let is_square = core::ptr::eq(x.limbs, y.limbs);
    let (uncached, cached, left, right): (&[_], &[_], _, _) =
        match (x.spectrum_for(plan), y.spectrum_for(plan)) {
            (Some(x), _) | (_, Some(x)) if is_square => (&[], &[x], Cached(0), Cached(0)),
            (Some(x), Some(y)) => (&[], &[x, y], Cached(0), Cached(1)),
            (Some(x), None) => (&[y.limbs], &[x], Uncached(0), Cached(0)),
            (None, Some(y)) => (&[x.limbs], &[y], Uncached(0), Cached(0)),
            (None, None) if is_square => (&[x.limbs], &[], Uncached(0), Uncached(0)),
            (None, None) => (&[x.limbs, y.limbs], &[], Uncached(0), Uncached(1)),
        };
    let sums: &[&[Term]] = &[&[Term {
        left,
        right,
        negative: false,
    }]];
    work(&Sums {
        uncached,
        cached,
        sums,
        coefficients: product.coefficients(),
        run,
    })
}

/// Evaluates all the `sums` of products with FFTs or NTTs of one kind and length, and returns a
/// value for each sum. Returns `None` if there are more than [`MAX_SUMS`] sums, or if no transform
/// is both exact and within the memory limit.
pub(super) fn sums(context: Context, sums: &[&[Product]]) -> Option<Result<Vec<Value>, JobError>> {
    if let [&[single]] = *sums {
        return Some(product(context, context.plan_for(single)?, single).map(|value| vec![value]));
    }
    if sums.len() > MAX_SUMS {
        return None;
    }
    let products = || {
        sums.iter()
            .copied()
            .flatten()
            .filter(|product| product.shorter() > 0)
    };
    let plan = context.plan(sums, &|plan| {
        context.has_room(|| {
            let mut factors = Factors::new(plan);
            products().for_each(|&product| _ = factors.term(product, false));
            plan.scratch(factors.uncached.len(), sums.len())
        })
    })?;
    // A sum that starts with a negative product is computed with all its signs flipped. The result
    // is then often positive, which saves a pass to complement its limbs.
    let flipped = |sum: &[Product]| sum.first().is_some_and(|product| product.is_negative());
    let (mut factors, mut terms) = (Factors::new(plan), Vec::with_capacity(products().count()));
    let mut ranges = [const { 0..0 }; MAX_SUMS];
    for (sum, range) in sums.iter().zip(&mut ranges) {
        let start = terms.len();
        let nonzero = sum.iter().filter(|product| product.shorter() > 0);
        terms.extend(nonzero.map(|&product| factors.term(product, flipped(sum))));
        *range = start..terms.len();
    }
    let task = Sums {
        uncached: &factors.uncached,
        cached: &factors.cached,
        sums: &ranges.map(|range| &terms[range])[..sums.len()],
        coefficients: products().map(|product| product.coefficients()).max()?,
        run: context.run,
    };
    let mut values = vec![Value::ZERO; sums.len()];
    let with_sign = |(value, sum): (Value, &&[Product])| value.negated_if(flipped(sum));
    Some(
        plan.sums(&task, &mut values)
            .map(|()| values.into_iter().zip(sums).map(with_sign).collect()),
    )
}

impl<'a> Operand<'a> {
    fn spectrum_for(self, plan: Plan) -> Option<&'a [u64]> {
        Some(
            &self
                .spectrum
                .filter(|spectrum| spectrum.plan == plan)?
                .words,
        )
    }
}

/// The distinct factors of some sums of products, collected so that each is transformed (by an FFT
/// or NTT) only once. The field `uncached` holds the limbs of the factors still to be transformed,
/// and `cached` holds the transforms that already exist with the required kind and length.
struct Factors<'a> {
    plan: Plan,
    uncached: Vec<&'a [u64]>,
    cached: Vec<&'a [u64]>,
}

impl<'a> Factors<'a> {
    fn new(plan: Plan) -> Self {
        Self {
            plan,
            uncached: Vec::new(),
            cached: Vec::new(),
        }
    }

    fn term(&mut self, product: Product<'a>, flipped: bool) -> Term {
        Term {
            left: self.source(product.0),
            right: self.source(product.1),
            negative: product.is_negative() != flipped,
        }
    }

    fn source(&mut self, operand: Operand<'a>) -> Source {
        match operand.spectrum_for(self.plan) {
            Some(spectrum) => Source::Cached(index(&mut self.cached, spectrum)),
            None => Source::Uncached(index(&mut self.uncached, operand.limbs)),
        }
    }
}

/// Returns the index of `item` in `list`, after appending it if it is not there. Items are compared
/// by address, not by value.
pub(super) fn index<'a, T: ?Sized>(list: &mut Vec<&'a T>, item: &'a T) -> usize {
    list.iter()
        .position(|&other| core::ptr::eq(other, item))
        .unwrap_or_else(|| {
            list.push(item);
            list.len() - 1
        })
}
