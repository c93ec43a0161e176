//! A constant's continued fraction: the terms on which every number within its error agrees.

mod terms;

pub use terms::ContinuedFraction;

use crate::memory::{self, Needs, bytes};
use crate::precision::limbs_holding;
use crate::sum::Target;
use crate::{Constant, Error};
use binet_arith::engine::{Demand, Limbs, Run, gcd_memory, release_scratch};
use binet_arith::{Binary, BinaryInt, Job};
use num_traits::{One, Zero};

const _: () = assert!(crate::certify::ERROR <= 1 << 32);

/// The share of the time that the constant itself takes.
const SUMMED: f64 = 0.2;

impl Constant {
    /// This many terms of the continued fraction, the integer part among them. Each is certain.
    ///
    /// A term takes 1.03 decimal places on average (Lochs), and a half-gcd finds them all in
    /// quasilinear time. Where the terms are larger than that allows for, as those of a
    /// [Lambert series](Self::lambert_series) are, the work starts again at twice the precision.
    ///
    /// # Errors
    ///
    /// As for [`digits`](Self::digits), and if the constant is [verified](Self::verified). A new
    /// start is sized anew, and may be refused in its turn.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::{Constant, Sum}};
    /// let fraction = Constant::new(Sum::Alternating).continued_fraction(7, &Job::new())?;
    /// assert_eq!(fraction.to_string(), "[0; 3, 2, 5, 1, 1, 11]");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    pub fn continued_fraction(self, terms: u64, job: &Job<'_>) -> Result<ContinuedFraction, Error> {
        if self.verified {
            return Err(Error::ContinuedFractionNotVerifiable);
        }
        let mut limbs = self.limbs_for(terms);
        loop {
            let fraction = self.expand(terms, limbs, job)?;
            if fraction.len() as u64 == terms {
                return Ok(fraction);
            }
            limbs *= 2;
        }
    }

    /// An upper bound on the bytes that [`continued_fraction`](Self::continued_fraction) holds at
    /// once under this job, the result included, unless it has to start again.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::Constant};
    /// assert!(Constant::default().continued_fraction_memory(10_000_000, &Job::new()) < 1 << 28);
    /// ```
    #[must_use]
    pub fn continued_fraction_memory(self, terms: u64, job: &Job<'_>) -> u128 {
        self.larger_demand(terms, self.limbs_for(terms), job)
            .peak(job)
    }

    /// The limbs that nearly always suffice. For almost every number, n terms take 3.4238·n bits,
    /// with a standard deviation of 2.7·√n. The half-gcd stops a few limbs early.
    fn limbs_for(self, terms: u64) -> u128 {
        let terms = u128::from(terms);
        let usual = (terms * 34_238 / 10_000 + 20 * terms.isqrt()) / 60 + 10;
        match self.target {
            Target::Sum(_) => usual,
            // The second term is about φ^k.
            Target::Lambert(k) => usual + limbs_holding(2 * u128::from(k.get())),
        }
    }

    /// The demand of the sum or of its expansion, which follow each other.
    fn larger_demand(self, terms: u64, limbs: u128, job: &Job<'_>) -> Demand {
        let (sum, expansion) = (self.demand(limbs), needs(terms, limbs).demand());
        core::cmp::max_by_key(sum, expansion, |demand| demand.peak(job))
    }

    /// Up to this many terms, as far as so many limbs decide them.
    fn expand(self, terms: u64, limbs: u128, job: &Job<'_>) -> Result<ContinuedFraction, Error> {
        Run::admit(job, self.larger_demand(terms, limbs, job))?;
        let scaled = self.approximate::<Binary>(limbs, job, SUMMED)?;
        release_scratch();

        let run = needs(terms, limbs).admit(job)?.part(SUMMED, 1.0);
        // Both counts fit the memory.
        let (terms, limbs) = (terms as usize, limbs as usize);
        let mut fraction = ContinuedFraction::with_capacity(terms);
        let unit = BinaryInt::one().shl_limbs(limbs);
        run.certain_quotients(scaled.max(BinaryInt::zero()), unit, |term| {
            if fraction.len() < terms {
                fraction.push(term);
            }
        })?;
        run.report(1.0)?;
        Ok(fraction)
    }
}

/// What the expansion of a number of this many limbs after the point allocates.
fn needs(terms: u64, limbs: u128) -> Needs {
    let limbs = limbs + 1;
    // The terms' product has half the limbs, and a long term half a limb at least. Their list may
    // be twice as long as it is full.
    let result = u128::from(terms) * size_of::<u32>() as u128 + bytes(2 * limbs);
    let working = gcd_memory(limbs, limbs);
    Needs {
        peak: result + working,
        scratch: working.saturating_sub(bytes(6 * limbs)),
        numbers: Some(result + bytes(8 * limbs)),
        threads: memory::threads(limbs),
    }
}
