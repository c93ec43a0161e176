//! What is asked of either transform.

use crate::platform::Run;

/// The most sums in one call.
pub(crate) const MAX_SUMS: usize = 4;
/// The most terms in one sum; more residues could outgrow a double.
pub(crate) const MAX_TERMS: usize = 8;

/// From this many limbs, a transform reports its progress and can be cancelled on the way.
pub(super) const WATCHED_LIMBS: usize = 1 << 13;

/// Where a factor's transform comes from: an index into `uncached` or `cached` of [`Sums`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Uncached(usize),
    Cached(usize),
}

/// One product in a sum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) left: Source,
    pub(crate) right: Source,
    pub(crate) negative: bool,
}

/// Sums of products for one plan, which is exact for each. Every factor is shorter than the plan,
/// and the kept ones were made with it.
pub(crate) struct Sums<'a> {
    pub(crate) uncached: &'a [&'a [u64]],
    /// The words of the transforms that were kept.
    pub(crate) cached: &'a [&'a [u64]],
    pub(crate) sums: &'a [&'a [Term]],
    /// The coefficients of the longest product. Beyond the plan's, it wraps around.
    pub(crate) coefficients: usize,
    pub(crate) run: Run<'a>,
}

/// What a sum asks of a transform's precision.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Load {
    pub(super) terms: usize,
    /// The most products of limbs in one coefficient.
    pub(super) column: usize,
    /// The products of limbs in all of them.
    pub(super) area: f64,
}

impl Load {
    /// The load of products whose factors have these lengths.
    #[inline]
    pub(crate) fn of(products: impl IntoIterator<Item = [usize; 2]>) -> Self {
        products
            .into_iter()
            .fold(Self::default(), |load, [x, y]| Self {
                terms: load.terms + 1,
                column: load.column.saturating_add(x.min(y)),
                area: load.area + x as f64 * y as f64,
            })
    }

    /// A load that is no lighter than either.
    pub(crate) fn max(self, other: Self) -> Self {
        Self {
            terms: self.terms.max(other.terms),
            column: self.column.max(other.column),
            area: self.area.max(other.area),
        }
    }
}
