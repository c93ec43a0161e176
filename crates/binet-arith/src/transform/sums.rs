//! The types that describe a request for sums of products, to either the FFT or the
//! number-theoretic transform.

use crate::platform::Run;

/// The maximum number of sums of products that one [`Sums`] request may contain.
pub(crate) const MAX_SUMS: usize = 4;
/// The maximum number of products in one sum. The number-theoretic transform adds the products
/// without reducing them, and a longer sum could be too large for exact arithmetic in doubles.
pub(crate) const MAX_TERMS: usize = 8;

/// A transform of at least this length, in limbs, reports its progress and checks for cancellation
/// while it runs. A shorter one does neither.
pub(super) const REPORTING_LIMBS: usize = 1 << 13;

/// Identifies one factor of a product, by its index in the `uncached` or the `cached` list of a
/// [`Sums`] request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Uncached(usize),
    Cached(usize),
}

/// One term of a sum of products: `left` times `right`, which is subtracted if `negative` is set
/// and added otherwise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) left: Source,
    pub(crate) right: Source,
    pub(crate) negative: bool,
}

/// A request to compute several sums of products, such as a·b + c·d, with one transform plan.
///
/// The plan must be exact for each sum, and longer than every factor. The transforms in `cached`
/// must have been made with that plan.
pub(crate) struct Sums<'a> {
    /// The limbs of each factor that has yet to be transformed.
    pub(crate) uncached: &'a [&'a [u64]],
    /// The data of each factor's transform that was computed earlier and cached.
    pub(crate) cached: &'a [&'a [u64]],
    /// The terms of each sum.
    pub(crate) sums: &'a [&'a [Term]],
    /// The number of polynomial coefficients (one per limb) in the longest product. If the plan has
    /// fewer, the product wraps around: it is computed modulo BASE^w ± 1, where w is the plan's
    /// length.
    pub(crate) coefficients: usize,
    pub(crate) run: Run<'a>,
}

/// A summary of the lengths of the factors in a sum of products. It decides whether a transform is
/// precise enough to compute that sum exactly.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FactorLengths {
    /// The number of products in the sum.
    pub(super) terms: usize,
    /// The most limb-by-limb products that are added into any one coefficient of the result. It is
    /// the total of the lengths of each product's shorter factor.
    pub(super) products_per_coefficient: usize,
    /// The number of limb-by-limb products in the whole sum. Each product contributes the length of
    /// one factor times the length of the other.
    pub(super) limb_products: f64,
}

impl FactorLengths {
    /// Summarises a sum of products. Each item of `products` holds the lengths, in limbs, of the
    /// two factors of one product.
    #[inline]
    pub(crate) fn of(products: impl IntoIterator<Item = [usize; 2]>) -> Self {
        products
            .into_iter()
            .fold(Self::default(), |load, [x, y]| Self {
                terms: load.terms + 1,
                products_per_coefficient: load.products_per_coefficient.saturating_add(x.min(y)),
                limb_products: load.limb_products + x as f64 * y as f64,
            })
    }

    /// Returns the maximum of `self` and `other` in each field. A transform that is exact for the
    /// result is exact for both.
    pub(crate) fn max(self, other: Self) -> Self {
        Self {
            terms: self.terms.max(other.terms),
            products_per_coefficient: self
                .products_per_coefficient
                .max(other.products_per_coefficient),
            limb_products: self.limb_products.max(other.limb_products),
        }
    }
}
