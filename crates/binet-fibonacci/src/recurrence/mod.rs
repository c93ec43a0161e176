//! Linear recurrences with integer coefficients.
//!
//! `methods` reach a far term in any ring, and `sizing` bounds its length beforehand. On those stand
//! the `exact` terms, and on these the `modular` ones. `guess` goes from terms to their recurrence.

mod exact;
mod guess;
pub(crate) mod methods;
mod modular;
mod sizing;

pub use exact::{RecurrenceTerms, ring_power};
pub use modular::{
    LucasResidues, Period, RecurrenceResidues, RecurrenceResiduesU64, fibonacci_mod_u64,
    lucas_mod_u64, lucas_sequence_mod, pisano_period,
};

use crate::{Error, Sequence};
use alloc::vec::Vec;
use binet_arith::BinaryInt;
use num_bigint::BigInt;
use num_traits::Zero;

/// The sequence with u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k) and given u(0), …, u(k − 1), for any order
/// k ≥ 1. Any integers will do, Cₖ = 0 and repeated roots included.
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
    coefficients: Vec<BinaryInt>,
    /// There are as many start values as coefficients, and at least one.
    start: Vec<BinaryInt>,
}

impl Recurrence {
    /// A recurrence of order 2. For any other order, use [`try_new`](Self::try_new).
    ///
    /// It is u(n) = A·u(n − 1) + B·u(n − 2), from `[A, B]` and `[u(0), u(1)]`.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::new([1, 1], [2, 1]), Sequence::Lucas.into());
    /// ```
    pub fn new(coefficients: [impl Into<BigInt>; 2], start: [impl Into<BigInt>; 2]) -> Self {
        Self {
            coefficients: list(coefficients),
            start: list(start),
        }
    }

    /// The recurrence with coefficients C₁, …, Cₖ that starts u(0), …, u(k − 1).
    ///
    /// # Errors
    ///
    /// [`Error::UnequalLists`] if the lists differ in length or are empty.
    /// [`with_leading_terms`](Self::with_leading_terms) takes more start values.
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
        Ok(Self {
            coefficients,
            start,
        })
    }

    /// [`try_new`](Self::try_new) for a sequence whose first terms may stand outside its recurrence, as
    /// many in the OEIS do. The recurrence goes on from the last start values, and the earlier ones
    /// stand as given. Each of those adds a last coefficient 0 to the [`order`](Self::order), so there
    /// are then no terms at negative indices.
    ///
    /// Indices count from the first start value. If that is u(I), term n is at index n − I.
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
        let (mut coefficients, start) = (list(coefficients), list(start));
        if (1..start.len()).contains(&coefficients.len()) {
            coefficients.resize(start.len(), BinaryInt::zero());
        }
        Self::from_lists(coefficients, start)
    }

    /// The Lucas sequence U(P, Q): A = P and B = −Q, from 0 and 1.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::{Recurrence, Sequence};
    /// assert_eq!(Recurrence::lucas_u(1, -1), Sequence::Fibonacci.into());
    /// ```
    pub fn lucas_u(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Self {
        Self::new([p.into(), -q.into()], [0, 1])
    }

    /// The Lucas sequence V(P, Q): A = P and B = −Q, from 2 and P.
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

    /// k, the number of coefficients.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::Recurrence;
    /// assert_eq!(Recurrence::lucas_u(3, 2).order(), 2);
    /// ```
    #[must_use]
    pub fn order(&self) -> usize {
        self.coefficients.len()
    }

    /// C₁, C₂, … up to the last that is not 0, or C₁ alone if all are. With [`start`](Self::start), they
    /// are what [`with_leading_terms`](Self::with_leading_terms) takes.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// let powers = binet::Recurrence::new([3, 0], [7, 1]);
    /// assert_eq!(powers.coefficients(), [3.into()]);
    /// assert_eq!(powers.start(), [7.into(), 1.into()]);
    /// ```
    #[must_use]
    pub fn coefficients(&self) -> &[BinaryInt] {
        let last = self.coefficients.iter().rposition(|c| !c.is_zero());
        &self.coefficients[..=last.unwrap_or(0)]
    }

    /// u(0), …, u(k − 1). [`coefficients`](Self::coefficients) has an example.
    #[must_use]
    pub fn start(&self) -> &[BinaryInt] {
        &self.start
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
