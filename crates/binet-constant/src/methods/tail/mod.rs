//! Sums the reciprocals of a sequence u(n) = A·αⁿ − B·βⁿ, where |α| > |β| and neither A nor B is 0.
//!
//! The reciprocals are added one by one, in a [`PlainSum`], up to the [`crossover`]: the index from
//! which |A·αⁿ| is the larger part. [`Clausen`]'s series then sums the rest. If |α| and |β| are so
//! close that the series would be slower, the plain sum goes on instead, until the reciprocals are
//! negligible. Terms that are so large that their reciprocals lie below the precision are skipped.

mod crossover;
mod forecast;
pub(crate) mod plain;

pub(crate) use crossover::norm;

use crate::Error;
use crate::methods::clausen::Clausen;
use crate::methods::clausen::sizes::{self, CHUNK_DIVISOR, Rates};
use crate::methods::precision::Precision;
use crate::methods::quadratic::{Element, Quadratic};
use binet_arith::internal::{Factor, Limbs, MemoryEstimate, Run, limbs_for_bits};
use binet_arith::{Binary, BinaryInt, Decimal, Int, Job, JobError, Radix};
use core::time::Duration;
use forecast::{Forecast, Lengths};
use num_traits::{Signed, Zero};
use plain::PlainSum;

/// The infinite part of a sum of reciprocals: the terms of a recurrence of order 2 from some index
/// on. The recurrence's roots are real, non-zero and different in absolute value, and the terms are
/// not a geometric sequence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tail {
    coefficients: [BinaryInt; 2],
    start: [BinaryInt; 2],
    /// The number of terms, counted from `self.start`, that come before the first term of the sum.
    /// They are jumped over only when a precision is so high that the later terms count.
    skipped: u64,
    /// The index in the sequence of the tail's first term. It is needed to report the index of a
    /// term that is 0.
    index: i128,
    rates: Rates,
    /// Whether |B| > |A| when the terms are written as A·αⁿ − B·βⁿ with |α| > |β|, counting n from
    /// `self.start`. The crossover, the index from which A·αⁿ is the larger part, then lies ahead.
    will_cross: bool,
    /// An upper bound on the absolute value of log₂|B/A| when the terms are written as A·αⁿ − B·βⁿ,
    /// counting n from `self.start`.
    gap_bits: u128,
}

impl Tail {
    /// Describes the terms of the recurrence with these `coefficients`, from the terms `start` on.
    /// The first has the index `index`, and `norm` is what the function [`norm`] returns for them.
    /// Fails if the roots are complex or have equal absolute values.
    #[inline]
    pub(crate) fn new(
        coefficients: [BinaryInt; 2],
        start: [BinaryInt; 2],
        norm: &BinaryInt,
        index: i128,
    ) -> Result<Self, Error> {
        let [c1, c2] = &coefficients;
        let discriminant = c1.square() + c2 * 4;
        if discriminant.is_negative() {
            return Err(Error::ComplexRoots);
        } else if discriminant.is_zero() || c1.is_zero() {
            return Err(Error::RootsOfEqualSize);
        }
        let rates = Rates::of(&coefficients);
        let [u0, u1, norm] = [&start[0], &start[1], norm].map(|x| u128::from(x.digit_count()));
        // A·(α − β) and B·(α − β) are at most |u(1)| + |α·u(0)| in absolute value, and their
        // product is the norm.
        let larger_bits = u1.max(u0 + rates.power_bits(1)[1]) + 1;
        Ok(Self {
            will_cross: !crossover::is_behind(c1, &start),
            gap_bits: 2 * larger_bits + 1 - norm,
            skipped: 0,
            rates,
            coefficients,
            start,
            index,
        })
    }

    /// Returns this tail without its first `count` terms, and computes none of them. Returns `None`
    /// unless the terms that remain are certain to be long, and so not 0.
    #[inline]
    pub(crate) fn without_first(self, count: u64) -> Option<Self> {
        let has_crossed = (self.rates).ratio_reaches(count.checked_sub(1)?, self.gap_bits);
        let later = Self {
            skipped: count,
            index: self.index + i128::from(count),
            ..self
        };
        ((has_crossed || !later.will_cross) && later.is_negligible(0)).then_some(later)
    }

    /// Returns `true` if this tail of a recurrence starts so far along that its reciprocals are
    /// certain to total less than one unit in the last of `limbs` limbs after the point.
    ///
    /// For terms A·αⁿ − B·βⁿ that start after the crossover, at n = m + 1, the total is below
    /// 3/|A·α^m|. A·B·(α − β)² is an integer other than 0, so 3/|A| is at most three times as long
    /// as the coefficients and start terms.
    fn is_negligible(&self, limbs: u128) -> bool {
        let [bits, _] = self.rates.power_bits(self.skipped.saturating_sub(1));
        bits / u128::from(Binary::DIGITS) >= limbs + 3 * self.given_limbs()
    }

    /// Returns a number of limbs, binary or decimal, that is enough to hold any of the recurrence's
    /// coefficients and start terms with 59 bits (about one limb) to spare.
    fn given_limbs(&self) -> u128 {
        let given = self.coefficients.iter().chain(&self.start);
        u128::from(given.map(Int::digit_count).max().unwrap_or(0) / 59) + 2
    }

    /// Returns an upper bound on the limbs by which the recurrence's terms grow between its start
    /// terms and the first term of the sum.
    pub(crate) fn skipped_limbs(&self) -> u128 {
        match self.skipped {
            0 => 0,
            count => {
                limbs_for_bits::<Decimal>(self.rates.power_bits(count)[1]) + self.given_limbs()
            }
        }
    }

    /// Returns the length of the sum's inputs: a number of limbs, binary or decimal, that is enough
    /// to hold any coefficient, and either of the first two terms of the sum, with 59 bits (about
    /// one limb) to spare.
    pub(crate) fn input_limbs(&self) -> u128 {
        self.given_limbs() + self.skipped_limbs()
    }

    /// Returns roughly how long the terms of this tail of a recurrence are.
    fn lengths(&self) -> Lengths {
        let ([growth, decay], skipped) = (self.rates.in_bits(), self.skipped as f64);
        let [u0, u1] = self.start.each_ref().map(|x| x.digit_count() as f64);
        let larger = u0.max(u1 - growth);
        let smaller = larger - self.gap_bits as f64;
        let [a, b] = match self.will_cross {
            true => [smaller, larger],
            false => [larger, smaller],
        };
        Lengths {
            rates: self.rates,
            a_bits: a + skipped * growth,
            b_bits: b + skipped * (growth - decay),
        }
    }

    /// Returns roughly the precision, in limbs of the radix `R` after the point, at which the
    /// reciprocals of this tail of a recurrence begin to count. It ignores a single term that is
    /// far shorter than its neighbours.
    pub(crate) fn visible_limbs<R: Radix>(&self) -> u128 {
        limbs_for_bits::<R>(self.lengths().shortest_bits() as u128).min(self.input_limbs())
    }

    /// Predicts the work of summing this tail of a recurrence at a working precision of `guarded`
    /// limbs.
    fn forecast(&self, guarded: u128) -> Forecast {
        (self.lengths()).forecast(guarded, self.is_accelerated(guarded))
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
    /// the point, if that time is far from quasilinear. Otherwise it returns `None`.
    pub(crate) fn quadratic_time(&self, limbs: u128) -> Option<Duration> {
        let guarded = self.rates.guarded(limbs);
        self.forecast(guarded).time_if_slow(guarded)
    }

    /// Returns the memory estimate for summing the reciprocals of the terms in `leading` and of
    /// this tail of a recurrence, to `limbs` limbs after the point.
    pub(crate) fn memory(&self, leading: &[BinaryInt], limbs: u128) -> MemoryEstimate {
        self.memory_up_to(leading, limbs, limbs)
    }

    /// Returns the memory estimate for summing the reciprocals of the terms in `leading` and of
    /// this tail of a recurrence to `limbs` limbs after the point, and again to `most_limbs` limbs
    /// if the first result may be too imprecise.
    pub(crate) fn memory_up_to(
        &self,
        leading: &[BinaryInt],
        limbs: u128,
        most_limbs: u128,
    ) -> MemoryEstimate {
        if self.is_negligible(limbs) {
            return MemoryEstimate::limbs(2 * limbs) + MemoryEstimate::BOOKKEEPING;
        }
        let (guarded, input_limbs) = (self.rates.guarded(most_limbs), self.input_limbs());
        let (last, gained) = match self.will_cross && self.skipped == 0 {
            true => (
                crossover::last_limbs(guarded, input_limbs),
                (self.rates).limbs_gained_over(limbs_for_bits::<Decimal>(self.gap_bits)),
            ),
            false => (guarded + input_limbs, self.rates.root_limbs()),
        };
        let last = last + 2 * input_limbs;
        let before_series = input_limbs + self.rates.root_limbs() + gained.min(last);
        let [first, second] = [limbs, most_limbs].map(|limbs| {
            let is_accelerated = self.is_accelerated(self.rates.guarded(limbs));
            let term_limbs = if is_accelerated { before_series } else { last };
            self.memory_with(leading, guarded, term_limbs, is_accelerated)
        });
        first.max(second)
    }

    /// Returns the memory estimate for summing the reciprocals of the terms in `leading` and of the
    /// recurrence, at a working precision of `guarded` limbs. `term_limbs` bounds the length of the
    /// recurrence's terms that are computed, and `is_accelerated` says whether Clausen's series
    /// sums the later ones.
    fn memory_with(
        &self,
        leading: &[BinaryInt],
        guarded: u128,
        term_limbs: u128,
        is_accelerated: bool,
    ) -> MemoryEstimate {
        /// The memory for testing that no term of the recurrence nearly cancels
        /// ([`crossover::is_clear`]), as a multiple of the length of the recurrence's coefficients
        /// and start terms.
        const CROSSOVER_LENGTHS: u128 = 64;
        let longest = match is_accelerated {
            true => self.rates.term_limbs(guarded, term_limbs),
            false => term_limbs,
        };
        let crossover = CROSSOVER_LENGTHS * self.given_limbs() * u128::from(self.will_cross);
        sizes::memory(guarded, longest.max(crossover / 4), self.rates.root_limbs())
            + MemoryEstimate::limbs(guarded + crossover)
            + plain::list_memory(leading)
    }

    /// Sums the reciprocals of the terms in `leading` and of this infinite tail of a recurrence, in
    /// fixed point with `limbs` limbs after the point. The error is less than 2 units in the last
    /// place. It first checks the memory estimate against the limit of `job`. The progress that it
    /// reports rises from 0 to `progress_end`.
    ///
    /// `leading` must be empty if this tail comes from [`without_first`](Self::without_first).
    pub(crate) fn approximate<R: Radix>(
        &self,
        leading: &[BinaryInt],
        limbs: u128,
        job: &Job<'_>,
        progress_end: f64,
    ) -> Result<Int<R>, Error> {
        let admit = |memory| Run::admit(job, memory).map(|run| run.part(0.0, progress_end));
        let mut run = admit(self.memory(leading, limbs))?;
        if self.is_negligible(limbs) {
            Precision::new(limbs)?;
            run.report(1.0)?;
            return Ok(Int::zero());
        }
        let guarded = Precision::new(self.rates.guarded(limbs))?.limbs();
        let mut plain = PlainSum::new(guarded);
        for term in leading.iter().filter(|term| term.limb_count() <= guarded) {
            plain.add(&run.silent().convert(term)?, run)?;
        }
        let admit_terms = |term_limbs| {
            let is_accelerated = self.is_accelerated(guarded as u128);
            admit(self.memory_with(leading, guarded as u128, term_limbs, is_accelerated))
        };
        let rest = self.walk(&mut plain, guarded as u128, &mut run, admit_terms)?;
        let mut total = plain.finish(run)?;
        if let Some((mut series, zero_limbs)) = rest {
            // The series' first term u is at least BASE^`zero_limbs`. The terms divided by that
            // power still have |A − B| ≥ 1 and |A| ≥ 1/2, so the series' error bound holds for
            // them. Their reciprocals need that many limbs fewer after the point.
            series.scale = Element(series.scale.0.map(|x| x.shl_limbs(zero_limbs)));
            let forecast = self.forecast(guarded as u128);
            let run = run.part(forecast.plain_share(), 1.0);
            total += series.sum(guarded - zero_limbs, forecast.series_terms, run)?;
        }
        run.report(1.0)?;
        Ok(total.shr_limbs(guarded - limbs as usize))
    }

    /// Steps through the recurrence's terms and adds the reciprocal of each to the running sum
    /// `plain`, at a working precision of `guarded` limbs. Returns `None` once the remaining
    /// reciprocals are negligible. As soon as Clausen's fast-converging series applies and is
    /// faster, it returns that series for the remaining terms, and one less than the first one's
    /// length in limbs.
    ///
    /// If the terms grow longer than was estimated, it passes a new bound on their limbs to
    /// `admit`, which checks the job's memory limit. The result replaces `run`, the handle for
    /// progress and cancellation.
    fn walk<'a, R: Radix>(
        &self,
        plain: &mut PlainSum<R>,
        guarded: u128,
        run: &mut Run<'a>,
        admit: impl Fn(u128) -> Result<Run<'a>, JobError>,
    ) -> Result<Option<(Clausen<R>, usize)>, Error> {
        let convert = |[x, y]: &[BinaryInt; 2]| -> Result<[Int<R>; 2], JobError> {
            Ok([run.silent().convert(x)?, run.silent().convert(y)?])
        };
        let (coefficients, start) = (convert(&self.coefficients)?, convert(&self.start)?);
        let mut window =
            Quadratic::new(coefficients.clone()).terms_at(self.skipped, &start, *run)?;
        let (is_accelerated, forecast) = (self.is_accelerated(guarded), self.forecast(guarded));
        let (input_limbs, root_limbs) = (self.input_limbs(), self.rates.root_limbs());
        // Between two terms of `long` limbs, the reciprocals of even 2^64 terms total less than one
        // unit in the last place. A jump of `most_steps` lengthens a term by at most `input_limbs`.
        let long = guarded + root_limbs + 2;
        let most_steps = (59 * input_limbs / self.rates.power_bits(1)[1]) as u64;
        let mut last_limbs = crossover::last_limbs(guarded, input_limbs);
        let (mut index, mut added) = (self.index, 0.0);
        loop {
            let [limbs, next_limbs] = window.each_ref().map(|term| term.limb_count() as u128);
            if limbs == 0 {
                return Err(Error::ZeroTerm { index });
            } else if crossover::is_behind(&coefficients[0], &window) {
                if limbs > guarded {
                    // The reciprocals total less than 7 units in the last place.
                    return Ok(None);
                } else if is_accelerated && next_limbs <= limbs + root_limbs {
                    // A first term that nearly cancels is added on its own, so that the series can
                    // work at the lower precision that the later terms need.
                    let series = Clausen::of_recurrence(coefficients, window, self.rates, *run)?;
                    return Ok(Some((series, limbs as usize - 1)));
                }
            } else if limbs > last_limbs {
                if crossover::is_clear(&coefficients, &start, input_limbs as usize, *run)? {
                    return Ok(None);
                }
                // A term at the crossover may be tiny or 0, and only computing it can tell. So
                // allow longer terms, and go on.
                last_limbs *= 2;
                *run = admit(last_limbs + 2 * input_limbs)?;
            } else if limbs >= long {
                let lengths = long..=last_limbs;
                let steps =
                    crossover::approach(&coefficients, &mut window, lengths, most_steps, *run);
                index += i128::from(steps?);
            }
            plain.add(&window[0], *run)?;
            let [[c1, c2], [u0, u1]] =
                [&coefficients, &window].map(|pair| pair.each_ref().map(Factor::new));
            let [next] = run.silent().sums([&[(&c1, &u1), (&c2, &u0)]])?;
            (window, index) = ([core::mem::take(&mut window[1]), next], index + 1);
            added += 1.0;
            (run.part(0.0, forecast.plain_share())).report(added / forecast.plain_terms)?;
        }
    }
}
