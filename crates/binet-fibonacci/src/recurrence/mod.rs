//! Linear recurrences with integer coefficients: the type [`Recurrence`] and its constructors.
//!
//! A recurrence of *order* k is u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k), with the *start values* u(0),
//! …, u(k − 1). Its terms are the coefficients of the power series P(x)/Q(x), its generating
//! function, where Q = 1 − C₁x − … − Cₖxᵏ and the polynomial P has a degree below k. To *jump* is
//! to compute the terms at an index n in about log n steps, without the terms before them.
//!
//! A [`Recurrence`] may have more start values than coefficients. Its first start values are then
//! *extra*: no later term depends on them. The algorithms work on a [`Core`], which omits them.
//!
//! - [`methods`] has the algorithms for a jump, each written once for integers and for residues.
//! - [`estimate`] bounds the length of an exact term before the term is computed.
//! - [`exact`] uses those two modules to compute exact terms within a memory limit.
//! - [`modular`] computes terms and periods under a modulus. In a few cases it calls `exact`.
//! - [`guess`] finds the recurrence that given terms obey.
//!
//! The mathematics is in `docs/mathematics/sequences.md`.

mod estimate;
mod exact;
mod guess;
pub(crate) mod methods;
mod modular;

pub use exact::{RecurrenceTerms, ring_power};
pub use modular::{
    LucasResidues, Period, RecurrenceResidues, RecurrenceResiduesU64, fibonacci_mod_u64,
    lucas_mod_u64, lucas_sequence_mod, pisano_period,
};

use crate::{Error, Sequence};
use alloc::{borrow::Cow, vec::Vec};
use binet_arith::BinaryInt;
use num_bigint::BigInt;
use num_traits::Zero;

/// A sequence of integers that is defined by a linear recurrence and its first terms.
///
/// The recurrence is u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k), and the start values u(0), …, u(k − 1)
/// are given. The order k may be any number from 1 up. The coefficients C₁, …, Cₖ may be any
/// integers: Cₖ may be 0, and the characteristic polynomial may have repeated roots.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Job, Recurrence};
///
/// let pell = Recurrence::new([2, 1], [0, 1]);
/// assert_eq!(pell.term(10, &Job::new()), Ok(BigInt::from(2378)));
/// assert_eq!(pell.term(-2, &Job::new()), Ok(BigInt::from(-2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Recurrence {
    /// The coefficients C₁, …, Cₖ of u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k). Cₖ is not 0, unless it
    /// is the only one.
    coefficients: Vec<BinaryInt>,
    /// The first terms of the sequence, from index 0. There is at least one for each coefficient.
    start: Vec<BinaryInt>,
}

impl Recurrence {
    /// Creates a recurrence of order 2. For any other order, use [`try_new`](Self::try_new).
    ///
    /// If `coefficients` is `[A, B]`, the recurrence is u(n) = A·u(n − 1) + B·u(n − 2). `start` is
    /// `[u(0), u(1)]`.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::new([1, 1], [2, 1]), Sequence::Lucas.into());
    /// ```
    pub fn new(coefficients: [impl Into<BigInt>; 2], start: [impl Into<BigInt>; 2]) -> Self {
        Self::trimmed(list(coefficients), list(start))
    }

    /// Creates the recurrence u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k) of any order k, where
    /// `coefficients` is C₁, …, Cₖ and `start` is u(0), …, u(k − 1).
    ///
    /// # Errors
    ///
    /// [`Error::UnequalLists`] if the lists differ in length or are empty. To give more start
    /// values than coefficients, use [`with_leading_terms`](Self::with_leading_terms).
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Recurrence};
    /// let tribonacci = Recurrence::try_new([1, 1, 1], [0, 0, 1])?;
    /// assert_eq!(tribonacci.term(10, &Job::new()), Ok(BigInt::from(81)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn try_new(
        coefficients: impl IntoIterator<Item: Into<BigInt>>,
        start: impl IntoIterator<Item: Into<BigInt>>,
    ) -> Result<Self, Error> {
        Self::from_lists(list(coefficients), list(start))
    }

    fn from_lists(coefficients: Vec<BinaryInt>, start: Vec<BinaryInt>) -> Result<Self, Error> {
        if coefficients.is_empty() || coefficients.len() != start.len() {
            return Err(Error::UnequalLists {
                coefficients: coefficients.len(),
                start: start.len(),
            });
        }
        Ok(Self::trimmed(coefficients, start))
    }

    /// Creates a recurrence, and removes the trailing zeros of its `coefficients`. There must be at
    /// least one coefficient, and at least as many values in `start`.
    fn trimmed(mut coefficients: Vec<BinaryInt>, start: Vec<BinaryInt>) -> Self {
        let last = coefficients.iter().rposition(|c| !c.is_zero());
        coefficients.truncate(last.unwrap_or(0) + 1);
        Self {
            coefficients,
            start,
        }
    }

    /// Creates a recurrence from its `coefficients` and its first terms `start`. Unlike
    /// [`try_new`](Self::try_new), it allows more start values than coefficients. This suits a
    /// sequence whose first terms do not obey its recurrence, like many in the OEIS (the On-Line
    /// Encyclopedia of Integer Sequences).
    ///
    /// The recurrence continues from the last values of `start`, and the earlier values stay as
    /// given. Each extra start value appends a coefficient 0, and so adds 1 to the
    /// [`order`](Self::order), but later terms and periods cost no more for that. If there are
    /// extra values, the sequence has no terms at negative indices.
    ///
    /// The first start value always has index 0. If your source numbers the terms from 1, say,
    /// subtract 1 from its indices.
    ///
    /// # Errors
    ///
    /// [`Error::UnequalLists`] if there are no coefficients, or more of them than start values.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Recurrence};
    /// // The squares on the edge of an n × n board: 1, 4, 8, 12, … from n = 1 on.
    /// let (edge, offset) = (Recurrence::with_leading_terms([2, -1], [1, 4, 8])?, 1);
    /// assert_eq!(edge.term(8 - offset, &Job::new()), Ok(BigInt::from(28)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn with_leading_terms(
        coefficients: impl IntoIterator<Item: Into<BigInt>>,
        start: impl IntoIterator<Item: Into<BigInt>>,
    ) -> Result<Self, Error> {
        let (coefficients, start) = (list(coefficients), list(start));
        if (1..start.len()).contains(&coefficients.len()) {
            return Ok(Self::trimmed(coefficients, start));
        }
        Self::from_lists(coefficients, start)
    }

    /// Creates the Lucas sequence of the first kind, U(n) = `p`·U(n − 1) − `q`·U(n − 2), which
    /// starts with U(0) = 0 and U(1) = 1.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::lucas_u(1, -1), Sequence::Fibonacci.into());
    /// ```
    pub fn lucas_u(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Self {
        Self::new([p.into(), -q.into()], [0, 1])
    }

    /// Creates the Lucas sequence of the second kind, V(n) = `p`·V(n − 1) − `q`·V(n − 2), which
    /// starts with V(0) = 2 and V(1) = `p`.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::lucas_v(1, -1), Sequence::Lucas.into());
    /// ```
    pub fn lucas_v(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Self {
        let p = p.into();
        Self::new([p.clone(), -q.into()], [2.into(), p])
    }

    /// Returns the order of the recurrence: the number of its coefficients, trailing zeros
    /// included. It equals the number of start values.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::Recurrence;
    /// assert_eq!(Recurrence::lucas_u(3, 2).order(), 2);
    /// ```
    #[must_use]
    pub fn order(&self) -> usize {
        self.start.len()
    }

    /// Returns the coefficients without trailing zeros, or a single 0 if all are 0. Passing them
    /// and [`start`](Self::start) to [`with_leading_terms`](Self::with_leading_terms) recreates
    /// this recurrence.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// let powers = binet::Recurrence::new([3, 0], [7, 1]);
    /// assert_eq!(powers.coefficients(), [3.into()]);
    /// assert_eq!(powers.start(), [7.into(), 1.into()]);
    /// ```
    #[must_use]
    pub fn coefficients(&self) -> &[BinaryInt] {
        &self.coefficients
    }

    /// Returns the start values: the first [`order`](Self::order) terms, from index 0.
    /// [`coefficients`](Self::coefficients) has an example.
    #[must_use]
    pub fn start(&self) -> &[BinaryInt] {
        &self.start
    }

    /// Prepares to read this sequence from index `n` on, by separating the extra start values from
    /// the rest. Fails with [`Error::NotReversible`] if `n` is negative and no term comes before
    /// the start values.
    fn split(&self, n: i64) -> Result<Split<'_>, Error> {
        let (extra, start) = self.start.split_at(self.order() - self.coefficients.len());
        let coefficients = Cow::Borrowed(&self.coefficients[..]);
        let core = Core {
            coefficients,
            start,
        };
        if n < 0 && (!extra.is_empty() || core.last_coefficient().is_zero()) {
            return Err(Error::NotReversible);
        }
        let skipped = n.clamp(0, extra.len() as i64);
        Ok(Split {
            skipped,
            extra: &extra[skipped as usize..],
            core,
        })
    }

    /// Returns a recurrence without extra start values, and the index at which it has this
    /// sequence's term `n`. Fails as [`split`](Self::split) does.
    fn core_for_term(&self, n: i64) -> Result<(Core<'_>, i64), Error> {
        let split = self.split(n)?;
        let core = match split.extra.get(..1) {
            Some(start) => Core {
                coefficients: Cow::Borrowed(&self.coefficients[..1]),
                start,
            },
            None => split.core,
        };
        Ok((core, n - split.skipped))
    }
}

/// The terms of a [`Recurrence`] from an index n on. They are the values in `extra`, followed by
/// the terms of `core` from index n − `skipped` on.
struct Split<'a> {
    /// The number of extra start values (those on which no later term depends) before the first
    /// wanted term.
    skipped: i64,
    /// The extra start values (those on which no later term depends) from the first wanted term on.
    extra: &'a [BinaryInt],
    core: Core<'a>,
}

/// A recurrence with exactly one start value for each coefficient. It borrows the last start values
/// of a [`Recurrence`], and numbers its terms from the first of those.
struct Core<'a> {
    coefficients: Cow<'a, [BinaryInt]>,
    start: &'a [BinaryInt],
}

impl Core<'_> {
    fn order(&self) -> usize {
        self.start.len()
    }

    fn last_coefficient(&self) -> &BinaryInt {
        &self.coefficients[self.order() - 1]
    }
}

fn list(values: impl IntoIterator<Item: Into<BigInt>>) -> Vec<BinaryInt> {
    values
        .into_iter()
        .map(|value| BinaryInt::from(value.into()))
        .collect()
}

impl From<Sequence> for Recurrence {
    fn from(sequence: Sequence) -> Self {
        Self::new([1, 1], sequence.start())
    }
}
