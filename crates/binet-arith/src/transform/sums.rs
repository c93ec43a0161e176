//! The types that describe a request for sums of products, to either the FFT or the
//! number-theoretic transform.

use crate::platform::Run;

/// The maximum number of sums of products that one [`Sums`] request may contain.
pub(crate) const MAX_SUMS: usize = 4;
/// The maximum number of products in one sum. The number-theoretic transform adds the products
/// without reducing them, and a longer sum could be too large for exact arithmetic in doubles.
pub(crate) const MAX_TERMS: usize = 8;

/// The length, in limbs, from which a transform reports its progress and checks for cancellation
/// while it runs. The FFT compares it with the length of each sub-transform, and the
/// number-theoretic transform with the length of the product.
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
    /// The forward transforms of the factors that were transformed earlier, one slice of words for
    /// each factor.
    pub(crate) cached: &'a [&'a [u64]],
    /// The sums to compute. Each is a list of the products that it adds or subtracts.
    pub(crate) sums: &'a [&'a [Term]],
    /// The number of polynomial coefficients (one per limb) in the longest product. If the
    /// transform is too short for them, the product wraps around: it is computed modulo BASE^w ± 1,
    /// where BASE is the base of a limb and w is the transform's length in limbs.
    pub(crate) coefficients: usize,
    pub(crate) run: Run<'a>,
}

/// A summary of the lengths of the factors in a sum of products. It decides whether a transform is
/// precise enough to compute that sum exactly.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FactorLengths {
    /// The number of products in the sum of products whose factors are described.
    pub(super) terms: usize,
    /// The most limb-by-limb products that are added into any one polynomial coefficient of a sum
    /// of products. Each product in the sum contributes the length of its shorter factor.
    pub(super) products_per_coefficient: usize,
    /// The total number of limb-by-limb products in a sum of products. Each product contributes the
    /// length of one factor times the length of the other.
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

    /// Combines the factor lengths of two sums of products, by taking the maximum of each field. A
    /// transform that is exact for the combined lengths is exact for both sums.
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
