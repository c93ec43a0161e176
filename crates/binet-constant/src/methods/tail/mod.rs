//! Sums the reciprocals of a sequence u(n) = A·αⁿ − B·βⁿ, where |α| > |β| and neither A nor B is 0.
//!
//! The reciprocals are added one by one, in a [`PlainSum`], up to the [`crossover`]: the index from
//! which |A·αⁿ| is the larger part. [`Clausen`]'s series then sums the rest. If |α| and |β| are so
//! close that the series would be slower, the plain sum goes on instead, until the reciprocals are
//! negligible.

mod crossover;
pub(crate) mod plain;

use crate::Error;
use crate::methods::clausen::Clausen;
use crate::methods::clausen::sizes::{self, CHUNK_DIVISOR, Rates};
use crate::methods::precision::Precision;
use binet_arith::internal::{Factor, Limbs, MemoryEstimate, Run};
use binet_arith::{BinaryInt, Int, Job, JobError, Radix};
use core::time::Duration;
use crossover::RATIO_LENGTHS;
use num_traits::{Signed, Zero};
use plain::PlainSum;

/// The infinite part of a sum of reciprocals: the terms of a recurrence of order 2 from some index
/// on. The recurrence's roots are real, non-zero and different in absolute value, and the terms are
/// not a geometric sequence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tail {
    coefficients: [BinaryInt; 2],
    start: [BinaryInt; 2],
    /// The index in the sequence of the tail's first term. It is needed to report the index of a
    /// term that is 0.
    index: i128,
    rates: Rates,
    /// Whether |B| > |A| when the tail's terms are written as A·αⁿ − B·βⁿ with |α| > |β|, counting
    /// n from its first term. The crossover, the index from which A·αⁿ is the larger part, then
    /// lies ahead.
    will_cross: bool,
}

impl Tail {
    #[inline]
    pub(crate) fn new(
        coefficients: [BinaryInt; 2],
        start: [BinaryInt; 2],
        index: i128,
    ) -> Result<Self, Error> {
        let [c1, c2] = &coefficients;
        let discriminant = c1.square() + c2 * 4;
        if discriminant.is_negative() {
            return Err(Error::ComplexRoots);
        } else if discriminant.is_zero() || c1.is_zero() {
            return Err(Error::RootsOfEqualSize);
        }
        Ok(Self {
            rates: Rates::of(&coefficients),
            will_cross: !crossover::is_behind(c1, &start),
            coefficients,
            start,
            index,
        })
    }

    /// Returns the length of the recurrence's inputs: a number of limbs, binary or decimal, that is
    /// enough to hold any coefficient or start term with 59 bits (about one limb) to spare.
    pub(crate) fn input_limbs(&self) -> usize {
        let given = self.coefficients.iter().chain(&self.start);
        (given.map(Int::digit_count).max().unwrap_or(0) / 59) as usize + 2
    }

    /// Returns whether Clausen's fast-converging series sums the recurrence's reciprocals faster
    /// than adding them one by one, at a working precision of `guarded` limbs. The two are about
    /// equally fast when the exact fraction of the series' last term has `guarded / CHUNK_DIVISOR`
    /// limbs, the length that is meant for a whole range of terms.
    fn is_accelerated(&self, guarded: u128) -> bool {
        /// An allowance for the few spare limbs that [`Rates::term_limbs`] adds when it estimates
        /// the length of the last term of Clausen's series.
        const SPARE_LIMBS: u128 = 8;
        self.rates.term_limbs(guarded, 0) <= guarded / CHUNK_DIVISOR + SPARE_LIMBS
    }

    /// Returns roughly how long it takes to sum the recurrence's reciprocals to `limbs` limbs after
    /// the point, if its roots are too close in absolute value for the time to be quasilinear.
    /// Otherwise it returns `None`.
    pub(crate) fn quadratic_time(&self, limbs: u128) -> Option<Duration> {
        /// The time to add the reciprocal of one term of the recurrence to the sum, with no series
        /// acceleration, in seconds for each limb of precision.
        const SECONDS_PER_TERM: f64 = 3e-8;
        /// The time to sum Clausen's series, in seconds for each limb of the exact fractions that
        /// it computes. Their total length is the precision times [`Rates::overhead`].
        const SECONDS_PER_OVERHEAD: f64 = 7e-7;
        /// The largest [overhead](Rates::overhead) at which the time of Clausen's series counts as
        /// quasilinear, being within a small factor of its best. The overhead is the total length
        /// of the series' exact fractions, as a multiple of the precision.
        const USUAL_OVERHEAD: f64 = 32.0;
        let per_limb = match self.is_accelerated(limbs) {
            true => self.rates.overhead() * SECONDS_PER_OVERHEAD,
            false => self.rates.plain_terms(limbs) * SECONDS_PER_TERM,
        };
        let time = Duration::try_from_secs_f64(per_limb * limbs as f64).unwrap_or(Duration::MAX);
        (self.rates.overhead() > USUAL_OVERHEAD).then_some(time)
    }

    /// Returns the memory estimate for summing the reciprocals of this tail of a recurrence, to
    /// `limbs` limbs after the point.
    pub(crate) fn memory(&self, limbs: u128) -> MemoryEstimate {
        let (guarded, input_limbs) = (self.rates.guarded(limbs), self.input_limbs());
        let last = crossover::last_limbs(guarded, input_limbs) + 2 * input_limbs as u128;
        let ratio_limbs = RATIO_LENGTHS * input_limbs * usize::from(self.will_cross);
        let gained = self.rates.limbs_gained_over(ratio_limbs as u128);
        match self.is_accelerated(guarded) {
            true => self.memory_with(guarded, input_limbs as u128 + gained.min(last)),
            false => self.memory_with(guarded, last),
        }
    }

    /// Returns the memory estimate for summing the recurrence's reciprocals at a working precision
    /// of `guarded` limbs. `term_limbs` bounds the length of the terms whose reciprocals are added
    /// one by one, before any series acceleration.
    fn memory_with(&self, guarded: u128, term_limbs: u128) -> MemoryEstimate {
        /// The memory for testing that no term of the recurrence nearly cancels
        /// ([`crossover::is_clear`]), as a multiple of the length of the recurrence's coefficients
        /// and start terms.
        const CROSSOVER_LENGTHS: u128 = 64;
        let longest = match self.is_accelerated(guarded) {
            true => self.rates.term_limbs(guarded, term_limbs),
            false => term_limbs,
        };
        let crossover =
            CROSSOVER_LENGTHS * self.input_limbs() as u128 * u128::from(self.will_cross);
        sizes::memory(guarded, longest.max(crossover / 4), self.rates.root_limbs())
            + MemoryEstimate::limbs(guarded + crossover)
    }

    /// Sums the reciprocals of the terms in `leading` and of this infinite tail of a recurrence, in
    /// fixed point with `limbs` limbs after the point. The error is less than 2 units in the last
    /// place. It first checks the memory estimate against the limit of `job`. The progress that it
    /// reports rises from 0 to `progress_end`.
    pub(crate) fn approximate<R: Radix>(
        &self,
        leading: &[BinaryInt],
        limbs: u128,
        job: &Job<'_>,
        progress_end: f64,
    ) -> Result<Int<R>, Error> {
        let admit = |memory| Run::admit(job, memory).map(|run| run.part(0.0, progress_end));
        let mut run = admit(self.memory(limbs))?;
        let guarded = Precision::new(self.rates.guarded(limbs))?.limbs();
        let mut plain = PlainSum::new(guarded);
        for term in leading.iter().filter(|term| term.limb_count() <= guarded) {
            plain.add(&run.silent().convert(term)?, run)?;
        }
        let rest = self.walk(&mut plain, guarded as u128, &mut run, admit)?;
        let mut total = plain.finish(run)?;
        if let Some(series) = rest {
            total += series.sum(guarded, run)?;
        }
        run.report(1.0)?;
        Ok(total.shr_limbs(guarded - limbs as usize))
    }

    /// Steps through the recurrence's terms and adds the reciprocal of each to the running sum
    /// `plain`, at a working precision of `guarded` limbs. Returns Clausen's fast-converging series
    /// for the remaining terms as soon as that applies and is faster, or `None` once the remaining
    /// reciprocals are negligible.
    ///
    /// If the terms grow longer than was estimated, it calls `admit` to check a larger memory
    /// estimate against the job's limit. The result replaces `run`, the handle for progress and
    /// cancellation.
    fn walk<'a, R: Radix>(
        &self,
        plain: &mut PlainSum<R>,
        guarded: u128,
        run: &mut Run<'a>,
        admit: impl Fn(MemoryEstimate) -> Result<Run<'a>, JobError>,
    ) -> Result<Option<Clausen<R>>, Error> {
        let convert = |[x, y]: &[BinaryInt; 2]| -> Result<[Int<R>; 2], JobError> {
            Ok([run.silent().convert(x)?, run.silent().convert(y)?])
        };
        let (coefficients, start) = (convert(&self.coefficients)?, convert(&self.start)?);
        let (is_accelerated, input_limbs) = (self.is_accelerated(guarded), self.input_limbs());
        let mut last_limbs = crossover::last_limbs(guarded, input_limbs);
        let (mut window, mut index, mut longest) = (start.clone(), self.index, 0);
        loop {
            let limbs = window[0].limb_count() as u128;
            let is_behind = crossover::is_behind(&coefficients[0], &window);
            if limbs == 0 {
                return Err(Error::ZeroTerm { index });
            } else if is_behind && is_accelerated {
                let series = Clausen::of_recurrence(coefficients, window, self.rates, *run)?;
                return Ok(Some(series));
            } else if limbs > last_limbs {
                if is_behind || crossover::is_clear(&coefficients, &start, input_limbs, *run)? {
                    return Ok(None);
                }
                // A term at the crossover may be tiny or 0, and only computing it can tell. So
                // allow longer terms, and go on.
                last_limbs *= 2;
                *run = admit(self.memory_with(guarded, last_limbs + 2 * input_limbs as u128))?;
            }
            plain.add(&window[0], *run)?;
            let [[c1, c2], [u0, u1]] =
                [&coefficients, &window].map(|pair| pair.each_ref().map(Factor::new));
            let [next] = run.silent().sums([&[(&c1, &u1), (&c2, &u0)]])?;
            (window, index) = ([core::mem::take(&mut window[1]), next], index + 1);
            longest = longest.max(if is_accelerated { 0 } else { limbs });
            run.report(longest as f64 / guarded as f64)?;
        }
    }
}
