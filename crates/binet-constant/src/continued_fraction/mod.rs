//! A constant's continued fraction: the terms on which every number within its error agrees.

mod terms;

pub use terms::ContinuedFraction;

use crate::precision::limbs_holding;
use crate::sum::Target;
use crate::{Constant, Error, schedule};
use binet_arith::internal::{Limbs, Need, Run};
use binet_arith::{Binary, BinaryInt, Job, release_scratch};
use num_traits::{One, Zero};

const _: () = assert!(crate::certify::ERROR <= 1 << 32);

/// The share of the time that the constant itself takes.
pub(crate) const SUMMED: f64 = 0.2;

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
    #[inline]
    pub fn continued_fraction(self, terms: u64, job: &Job<'_>) -> Result<ContinuedFraction, Error> {
        if self.verified {
            return Err(Error::ContinuedFractionNotVerifiable);
        }
        let mut limbs = self.limbs_for(terms);
        loop {
            job.check_memory(memory(self.need(limbs, job), terms, limbs, job))?;
            let scaled = (self.method).approximate::<Binary>(self.target, limbs, job, SUMMED)?;
            let fraction = expand(scaled.max(BinaryInt::zero()), terms, limbs, job)?;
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
        let limbs = self.limbs_for(terms);
        memory(self.need(limbs, job), terms, limbs, job)
    }

    fn limbs_for(self, terms: u64) -> u128 {
        match self.target {
            Target::Sum(_) => usual_limbs(terms),
            // The second term is about φ^k.
            Target::Lambert(k) => usual_limbs(terms) + limbs_holding(2 * u128::from(k.get())),
        }
    }
}

/// The limbs that nearly always suffice. For almost every number, n terms take 3.4238·n bits, with a
/// standard deviation of 2.7·√n. The half-gcd stops a few limbs early.
pub(crate) fn usual_limbs(terms: u64) -> u128 {
    let terms = u128::from(terms);
    (terms * 34_238 / 10_000 + 20 * terms.isqrt()) / 60 + 10
}

/// The bytes of a sum with this need or of its expansion, which follow each other.
pub(crate) fn memory(sum: Need, terms: u64, limbs: u128, job: &Job<'_>) -> u128 {
    let expanding = euclid_need(limbs).under_beside(result_bytes(terms, limbs), job);
    sum.under(job).max(expanding)
}

/// Up to this many terms of a number that is not negative, as far as its limbs after the point decide them.
#[inline]
pub(crate) fn expand(
    scaled: BinaryInt,
    terms: u64,
    limbs: u128,
    job: &Job<'_>,
) -> Result<ContinuedFraction, Error> {
    release_scratch();
    let run = Run::admit_beside(job, result_bytes(terms, limbs), euclid_need(limbs))?;
    let run = run.part(SUMMED, 1.0);
    // Both counts fit the memory.
    let (terms, limbs) = (terms as usize, limbs as usize);
    let mut fraction = ContinuedFraction::with_capacity(terms);
    run.certain_quotients(scaled, BinaryInt::one().shl_limbs(limbs), |term| {
        if fraction.len() < terms {
            fraction.push(term);
        }
    })?;
    run.report(1.0)?;
    Ok(fraction)
}

/// The bytes of the terms of a number of `limbs` limbs after the point. Their product has half as many limbs,
/// and a long term half a limb at least. The list of long terms may be twice as long as it is full.
fn result_bytes(terms: u64, limbs: u128) -> u128 {
    u128::from(terms) * size_of::<u32>() as u128 + Need::limbs(2 * (limbs + 1)).peak()
}

/// The need of the half-gcd of that number and its unit.
fn euclid_need(limbs: u128) -> Need {
    /// The numbers take this many times their length, and the rest of the need is scratch.
    const HELD_LENGTHS: u128 = 6;
    let gcd = Need::gcd(limbs + 1, limbs + 1);
    let held = Need::limbs(HELD_LENGTHS * (limbs + 1)).peak();
    let scratch = gcd.peak().saturating_sub(held);
    gcd + schedule::left_by_shorter(scratch, schedule::tree_threads(limbs + 1))
}
