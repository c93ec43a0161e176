//! Iterates over the exact terms of a recurrence. If it has k coefficients, the iterator's first k
//! terms after any extra start values are computed directly, by a [`Plan`]. Every later term is
//! computed from the k terms before it.

use super::plan::Plan;
use crate::error::{Error, or_panic};
use crate::recurrence::Recurrence;
use crate::recurrence::estimate::{Planner, growth, list_memory};
use alloc::{collections::VecDeque, vec::Vec};
use binet_arith::internal::{MemoryEstimate, Run, Shape, add_product, limbs_for_bits};
use binet_arith::{Binary, BinaryInt, Int, Job, JobError, Number, Radix};
use core::iter::FusedIterator;
use num_traits::{Signed, Zero};

impl Recurrence {
    /// Returns an endless iterator over the terms from index `n` on.
    ///
    /// Creating the iterator costs about as much as computing one term for each of the
    /// [`coefficients`](Self::coefficients), and `job` applies only to that work. Each further term
    /// costs a product and an addition for each coefficient that is not 0.
    ///
    /// If `T` is `BigUint`, the iterator ends before the first negative term. That can happen only
    /// if a coefficient is negative.
    ///
    /// # Errors
    ///
    /// The errors of [`term`](Self::term), with [`Error::NotAnInteger`] if any term from `n` on is
    /// a fraction. [`Error::Negative`] if `T` is `BigUint` and any of the iterator's first
    /// [`order`](Self::order) terms is negative.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Recurrence};
    /// let perrin = Recurrence::try_new([0, 1, 1], [3, 0, 2])?;
    /// let terms = perrin.iter_from::<BigInt>(-2, &Job::new())?;
    /// assert!(terms.take(8).eq([1, -1, 3, 0, 2, 3, 2, 5].map(BigInt::from)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn iter_from<T: Number>(&self, n: i64, job: &Job<'_>) -> Result<RecurrenceTerms<T>, Error> {
        let checked = if is_signed::<T>() { 0 } else { self.order() };
        let (terms, run) = self.start_iterating::<T>(n, checked, self.coefficients.len(), job)?;
        let mut has_negative = terms.ready().any(Signed::is_negative);
        let window = &terms.window;
        if checked > terms.ready().count() && window.weights.iter().any(|(_, c)| c.is_negative()) {
            let mut ahead = window.clone();
            for _ in terms.ready().count()..checked {
                has_negative |= ahead.step(run)?.is_negative();
            }
        }
        T::try_from_word(has_negative, 1)?;
        Ok(terms)
    }

    /// Returns the `len` terms from index `n` on. `len` is at least the order of this recurrence.
    pub(in crate::recurrence) fn list_from(
        &self,
        n: i64,
        len: usize,
        job: &Job<'_>,
    ) -> Result<Vec<BinaryInt>, Error> {
        let (mut terms, run) = self.start_iterating::<BinaryInt>(n, len, len, job)?;
        let mut list = Vec::with_capacity(len);
        list.extend(terms.extra);
        if list.len() + terms.unseen == len {
            list.extend(terms.window.terms);
            return Ok(list);
        }
        list.extend(terms.window.terms.iter().cloned());
        while list.len() < len {
            list.push(terms.window.step(run)?.clone());
        }
        Ok(list)
    }

    /// Returns an iterator over the terms from index `n` on, and the [`Run`] (cancellation and
    /// memory limit) under which the caller may advance it to the first `wanted` of them. If that
    /// takes any step, the memory that is checked includes `copies` copies of the longest term.
    fn start_iterating<'a, T: Number>(
        &self,
        n: i64,
        wanted: usize,
        copies: usize,
        job: &Job<'a>,
    ) -> Result<(RecurrenceTerms<T>, Run<'a>), Error> {
        let (split, mut planner) = (self.split(n)?, Planner::new(job));
        let from = n - split.skipped;
        let core = split.core.shortened(from.unsigned_abs(), &mut planner)?;
        let order = core.order();
        // `count` of the window's first `order` terms are not start values, and must be computed.
        let count = from.unsigned_abs().min(order as u64) as usize;
        let (given, first) = match n < 0 {
            true => (&core.start[..order - count], from),
            false => (&core.start[count..], from.max(order as i64)),
        };
        let others = (count > 0)
            .then(|| Plan::new(&core, first, count, &mut planner))
            .transpose()?;
        let mut working = others
            .as_ref()
            .map_or(MemoryEstimate::default(), Plan::memory::<T::Radix>);
        if wanted > split.extra.len() + order {
            let ends = [n, n.saturating_add(wanted as i64)];
            working = working.max(self.steps_memory::<T::Radix>(ends, copies, &mut planner)?);
        }
        let lists = copy_memory::<T::Radix>(&[&core.coefficients, split.extra, given]);
        let run = planner.admit_the_work(lists + working)?;

        let convert = |value| run.silent().convert(value);
        let extra = split.extra.iter().map(convert).collect::<Result<_, _>>()?;
        let mut terms = VecDeque::with_capacity(order + 1);
        for value in given {
            terms.push_back(convert(value)?);
        }
        let mut weights = Vec::new();
        for (place, coefficient) in core.coefficients.iter().rev().enumerate() {
            if !coefficient.is_zero() {
                weights.push((place, convert(coefficient)?));
            }
        }
        for value in others.map_or(Ok(Vec::new()), |others| others.values(run))? {
            match n < 0 {
                true => terms.push_front(value),
                false => terms.push_back(value),
            }
        }
        let terms = RecurrenceTerms {
            extra,
            window: Window { weights, terms },
            unseen: order,
        };
        Ok((terms, run))
    }

    /// Returns an upper bound on the bytes that the iterator of [`iter_from`](Self::iter_from)
    /// holds while it advances to index `n`. The iterator stores one term for each coefficient,
    /// and the start values until it has returned them.
    ///
    /// The memory limit of `job` applies only to the work of finding this bound.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Job, Recurrence};
    /// let pell = Recurrence::lucas_u(2, -1);
    /// assert!(pell.stepping_memory::<DecimalInt>(1_000_000, &Job::new()) < 2_000_000);
    /// ```
    #[must_use]
    pub fn stepping_memory<T: Number>(&self, n: i64, job: &Job<'_>) -> u128 {
        let mut planner = Planner::new(&job.with_memory_limit_only());
        let ends = [n, n.saturating_add(self.coefficients.len() as i64)];
        let steps = match self.steps_memory::<T::Radix>(ends, 0, &mut planner) {
            Err(Error::Job(JobError::TooLarge { needed, .. })) => return needed,
            steps => steps.unwrap_or_default(),
        };
        let lists = copy_memory::<T::Radix>(&[&self.coefficients, &self.start]);
        planner.bytes_with((lists + steps).without_low_memory_mode())
    }

    /// Estimates the memory for computing the terms between the indices `first` and `last` one by
    /// one in radix `R`, while `copies` further terms are held.
    fn steps_memory<R: Radix>(
        &self,
        [first, last]: [i64; 2],
        copies: usize,
        planner: &mut Planner<'_>,
    ) -> Result<MemoryEstimate, Error> {
        // A plan's bound holds for every term between the start values and the plan's index.
        let core = self.split(first)?.core;
        let mut limbs = limbs_for_bits::<R>(growth::bits(core.start));
        let before_start = (first < 0).then_some(first);
        for n in before_start
            .into_iter()
            .chain([last.max(self.order() as i64)])
        {
            limbs = limbs.max(Plan::one(self, n, planner)?.limbs::<R>());
        }
        let products = match growth::bits(&core.coefficients) {
            // A coefficient of one limb, in either radix, multiplies without scratch memory.
            ..60 => MemoryEstimate::default(),
            bits => MemoryEstimate::products(limbs + limbs_for_bits::<R>(bits), 2, 1),
        };
        // In addition to the window, there are the next term and the copy that is returned. Each
        // number's capacity may be twice its length.
        let window = Shape {
            len: core.order() as u128 + 2,
            limbs: 2 * limbs,
        };
        let len = copies as u128;
        Ok(window.memory() + Shape { len, limbs }.memory() + products)
    }
}

/// Estimates the memory for making and storing a copy in radix `R` of each number in `lists`.
fn copy_memory<R: Radix>(lists: &[&[BinaryInt]]) -> MemoryEstimate {
    let (mut copies, mut bits) = (MemoryEstimate::default(), 0);
    for list in lists {
        (copies, bits) = (copies + list_memory(list), bits.max(growth::bits(list)));
    }
    let converting = (R::RADIX != Binary::RADIX && bits > u64::BITS.into())
        .then(|| MemoryEstimate::conversion(limbs_for_bits::<R>(bits)));
    copies * 2 + converting.unwrap_or_default()
}

fn is_signed<T: Number>() -> bool {
    T::try_from_word(true, 1).is_ok()
}

/// An iterator over the exact terms of a recurrence, returned by [`Recurrence::iter_from`]. It
/// never ends, unless `T` is `BigUint` and a term is negative.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Job, Recurrence, RecurrenceTerms};
/// let mut pell: RecurrenceTerms<BigInt> = Recurrence::lucas_u(2, -1).iter_from(10, &Job::new())?;
/// assert_eq!(pell.next(), Some(2378.into()));
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct RecurrenceTerms<T: Number> {
    /// The extra start values (those on which no later term depends) that the iterator has yet to
    /// return. They come before the terms in the field `window`.
    extra: VecDeque<Int<T::Radix>>,
    window: Window<T::Radix>,
    /// The number of terms that the iterator has computed but not yet returned. They are the last
    /// terms in the field `window`.
    unseen: usize,
}

impl<T: Number> RecurrenceTerms<T> {
    /// Yields the terms that a new iterator holds, which are the first that it will return.
    fn ready(&self) -> impl Iterator<Item = &Int<T::Radix>> {
        self.extra.iter().chain(&self.window.terms)
    }
}

/// The latest terms of a recurrence, and the coefficients that give the next term from them.
#[derive(Clone, Debug)]
struct Window<R: Radix> {
    /// The recurrence's non-zero coefficients. Each pair is a position in the list of the latest
    /// terms (0 for the oldest), and the coefficient that multiplies the term at that position.
    weights: Vec<(usize, Int<R>)>,
    /// The most recently computed terms, oldest first. There is one for each coefficient.
    terms: VecDeque<Int<R>>,
}

impl<R: Radix> Window<R> {
    /// Computes the next term of the recurrence, stores it in place of the oldest, and returns it.
    fn step(&mut self, run: Run<'_>) -> Result<&Int<R>, Error> {
        run.check()?;
        let mut next = Int::zero();
        for (place, weight) in &self.weights {
            add_product(&mut next, &self.terms[*place], weight, run)?;
        }
        self.terms.pop_front();
        self.terms.push_back(next);
        Ok(&self.terms[self.terms.len() - 1])
    }
}

impl<T: Number> Iterator for RecurrenceTerms<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if let Some(term) = self.extra.pop_front() {
            // `iter_from` has checked that `T` can hold every start value.
            return T::try_from_int(term).ok();
        } else if self.unseen == 0 {
            or_panic(self.window.step(Run::UNLIMITED));
            self.unseen = 1;
        }
        let term = self.window.terms[self.window.terms.len() - self.unseen].clone();
        // If `T` cannot hold the term, `unseen` does not change, so every later call also ends
        // here.
        let term = T::try_from_int(term).ok()?;
        self.unseen -= 1;
        Some(term)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (if is_signed::<T>() { usize::MAX } else { 0 }, None)
    }
}

impl<T: Number> FusedIterator for RecurrenceTerms<T> {}
