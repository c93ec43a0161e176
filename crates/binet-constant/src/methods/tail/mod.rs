//! The sum of a sequence that has both its roots in it.
//!
//! Its terms are added as they stand until the [crossing] is behind, and Clausen's series
//! takes the rest. Where the roots are so near in size that the series would be the slower, the plain
//! sum goes on until its terms are too long to count.

mod crossover;
pub(crate) mod plain;

use crate::Error;
use crate::methods::clausen::Clausen;
use crate::methods::clausen::sizes::{self, Rates, CHUNK_DIVISOR};
use crate::methods::precision::Precision;
use binet_arith::internal::{Factor, Limbs, MemoryEstimate, Run};
use binet_arith::{BinaryInt, Int, Job, JobError, Radix};
use core::time::Duration;
use crossover::RATIO_LENGTHS;
use num_traits::{Signed, Zero};
use plain::PlainSum;

/// A recurrence of order 2 whose roots are real, of different size and not 0, and whose terms are no
/// geometric sequence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tail {
    coefficients: [BinaryInt; 2],
    start: [BinaryInt; 2],
    /// The index of the first start term.
    index: i128,
    rates: Rates,
    /// Whether the crossing lies after the start terms.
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

    /// So many limbs of either radix hold 2^59 times each coefficient and start term.
    pub(crate) fn input_limbs(&self) -> usize {
        let given = self.coefficients.iter().chain(&self.start);
        (given.map(Int::digit_count).max().unwrap_or(0) / 59) as usize + 2
    }

    /// Whether Clausen's series is the faster, at a precision that has its guard. It is about as fast as
    /// the plain sum when its last term fills a stretch.
    fn is_accelerated(&self, guarded: u128) -> bool {
        /// A term's estimate has up to this many limbs to spare.
        const SPARE_LIMBS: u128 = 8;
        self.rates.term_limbs(guarded, 0) <= guarded / CHUNK_DIVISOR + SPARE_LIMBS
    }

    /// Roughly the time for so many limbs, if the roots are too near in size for it to be quasilinear.
    pub(crate) fn quadratic_time(&self, limbs: u128) -> Option<Duration> {
        /// These are the times for a limb of precision and each plain term, or each unit of overhead.
        const SECONDS_PER_TERM: f64 = 3e-8;
        const SECONDS_PER_OVERHEAD: f64 = 7e-7;
        /// Up to this overhead, the series is within a small factor of its best.
        const USUAL_OVERHEAD: f64 = 32.0;
        let per_limb = match self.is_accelerated(limbs) {
            true => self.rates.overhead() * SECONDS_PER_OVERHEAD,
            false => self.rates.plain_terms(limbs) * SECONDS_PER_TERM,
        };
        let time = Duration::try_from_secs_f64(per_limb * limbs as f64).unwrap_or(Duration::MAX);
        (self.rates.overhead() > USUAL_OVERHEAD).then_some(time)
    }

    /// The need of a sum to so many limbs.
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

    /// The need if the plain sum's terms have up to so many limbs.
    fn memory_with(&self, guarded: u128, term_limbs: u128) -> MemoryEstimate {
        /// Looking at the crossing holds numbers of this many heights in all.
        const CROSSOVER_LENGTHS: u128 = 64;
        let longest = match self.is_accelerated(guarded) {
            true => self.rates.term_limbs(guarded, term_limbs),
            false => term_limbs,
        };
        let crossover = CROSSOVER_LENGTHS * self.input_limbs() as u128 * u128::from(self.will_cross);
        sizes::memory(guarded, longest.max(crossover / 4), self.rates.root_limbs())
            + MemoryEstimate::limbs(guarded + crossover)
    }

    /// The sum with the reciprocals of the `leading` terms, times BASE^limbs, off by less than 2. The
    /// job's progress rises to `progress_end`.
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

    /// Adds terms to the plain sum, and gives the series of the others unless they are too small to count.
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
                // Only the terms themselves can tell whether the one at the crossing is 0.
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
