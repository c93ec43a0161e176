//! [`Constant`], which describes a named constant and computes it, and the shortcut
//! [`reciprocal_fibonacci`].

mod continued_fraction;
mod hex;

use crate::error::TOO_PRECISE;
use crate::methods::precision::Precision;
use crate::methods::{direct, series};
use crate::names::sum::Target;
use crate::results::certify::{self, GUARD_LIMBS, Rounded};
use crate::verify::{self, Places};
use crate::{Digits, Enclosure, Error, Method, Rounding, Sum};
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Binary, Decimal, Job, Radix};
use core::num::NonZeroU64;
use core::time::Duration;

/// Computes the reciprocal Fibonacci constant Σ 1/F(n), truncated to `places` decimal places.
///
/// It takes quasilinear time. A long result needs about 3.5 bytes of memory for each place.
///
/// # Panics
///
/// If the system cannot provide that memory, or `places` is beyond the limit of about 5·10¹⁰.
/// [`Constant::digits`] returns an error instead, and takes a memory limit.
///
/// ```
/// # mod binet { pub use binet_constant as constant; }
/// let digits = binet::constant::reciprocal_fibonacci(10_000).to_string();
/// assert!(digits.starts_with("3.359885666") && digits.ends_with("6503050162"));
/// ```
#[must_use]
#[track_caller]
#[inline]
pub fn reciprocal_fibonacci(places: u64) -> Digits {
    // This bypasses `Constant`, so that a program links only the `series` method.
    let rounded = certify::rounded(places, Rounding::Truncate, GUARD_LIMBS, |limbs| {
        let memory = series::memory(limbs, &Job::new());
        let run = Run::admit(&Job::new(), memory)?;
        let plan = series::Plan::within(Precision::new(limbs)?, memory);
        Ok(series::sum(Target::Sum(Sum::Fibonacci), plan, None, run)?)
    });
    match rounded {
        Ok(rounded) => Digits::new(rounded, places),
        Err(Error::Job(error)) => panic!("{error}"),
        Err(_) => panic!("{TOO_PRECISE}"),
    }
}

/// A description of a constant to compute: which one, and by what method. The default is the
/// reciprocal Fibonacci constant, by the fastest method.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
/// use binet::{Job, constant::{Constant, Rounding, Sum}};
///
/// let job = Job::new().max_memory(1 << 30);
/// let constant = Constant::new(Sum::Alternating);
/// assert_eq!(constant.digits(10, Rounding::Truncate, &job)?.to_string(), "0.2891446485");
/// assert!(constant.digits(1_000_000_000_000, Rounding::Truncate, &job).is_err());
/// # Ok::<(), binet::constant::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Constant {
    target: Target,
    method: Method,
    verified: bool,
}

impl Constant {
    /// Describes the constant `sum`, to be computed by the default method.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// use binet::constant::{Constant, Sum};
    /// assert_eq!(Constant::new(Sum::Fibonacci), Constant::default());
    /// ```
    pub const fn new(sum: Sum) -> Self {
        Self {
            target: Target::Sum(sum),
            method: Method::Series,
            verified: false,
        }
    }

    /// Describes the Lambert series Λ(q) = Σ qⁿ/(1 − qⁿ) over n ≥ 1, at q = φ^−`k`. The methods
    /// [`Series`](Method::Series) and [`Lambert`](Method::Lambert) can compute it.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::{Constant, Rounding}};
    /// use std::num::NonZeroU64;
    ///
    /// let constant = Constant::lambert_series(NonZeroU64::new(2).unwrap());
    /// let digits = constant.digits(10, Rounding::Truncate, &Job::new())?;
    /// assert_eq!(digits.to_string(), "0.8828541617");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    pub const fn lambert_series(k: NonZeroU64) -> Self {
        Self {
            target: Target::Lambert(k),
            method: Method::Series,
            verified: false,
        }
    }

    /// Chooses the method of computation. All methods that apply to the constant give the same
    /// result, and the default is the fastest.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::{Constant, Method}};
    /// let by = |method| Constant::default().method(method).enclosure(1000, &Job::new());
    /// assert_eq!(by(Method::Gosper)?, by(Method::Series)?);
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    pub const fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Turns on verification: the finished digits or bits are checked modulo [a large
    /// prime](binet_fibonacci::VERIFICATION_PRIME). The check is independent: it uses neither the
    /// series' coefficients nor any long product from the computation. It takes a few per cent more
    /// time, and no more memory.
    ///
    /// A failed check gives [`Error::Mismatch`], and any method but [`Series`](Method::Series)
    /// gives [`Error::NotVerifiable`]. A continued fraction cannot be verified, so asking for one
    /// is an error too.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::{Constant, Rounding}};
    ///
    /// let digits = Constant::default().verified().digits(10, Rounding::Truncate, &Job::new())?;
    /// assert_eq!(digits.to_string(), "3.3598856662");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    pub const fn verified(self) -> Self {
        Self {
            verified: true,
            ..self
        }
    }

    /// Computes the constant to `places` decimal places. Every method but [`Method::Direct`] takes
    /// quasilinear time.
    ///
    /// # Errors
    ///
    /// It fails at once if the method does not apply to the constant or cannot verify it as asked,
    /// if the work does not fit the job's memory limit, or if `places` is beyond about 5·10¹⁰. It
    /// fails later if the job is cancelled, or if a [verified](Self::verified) result does not pass
    /// its check.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::{Constant, Rounding, Sum}};
    /// let digits = Constant::new(Sum::Odd).digits(8, Rounding::Nearest, &Job::new())?;
    /// assert_eq!(digits.to_string(), "1.82451516");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[inline]
    pub fn digits(self, places: u64, rounding: Rounding, job: &Job<'_>) -> Result<Digits, Error> {
        let rounded = self.rounded(places, Places::new(10, places), rounding, job)?;
        Ok(Digits::new(rounded, places))
    }

    /// Computes lower and upper bounds on the constant, with `bits` bits after the point. That
    /// costs as much as 0.3·`bits` decimal places.
    ///
    /// # Errors
    ///
    /// As for [`digits`](Self::digits).
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::Constant};
    /// let enclosure = Constant::default().enclosure(16, &Job::new())?;
    /// assert_eq!(format!("{:x}", enclosure.lower()), "35c21");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[inline]
    pub fn enclosure(self, bits: u64, job: &Job<'_>) -> Result<Enclosure, Error> {
        let rounded =
            self.rounded::<Binary>(bits, Places::new(2, bits), Rounding::Truncate, job)?;
        let lower = rounded.scaled.into();
        Ok(Enclosure { lower, bits })
    }

    /// Returns an upper bound on the bytes that [`digits`](Self::digits) holds at one time for
    /// `places` places under `job`, including the result. Computing the bound takes almost no time.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::Constant};
    /// assert!(Constant::default().peak_memory(100_000_000, &Job::new()) < 1 << 30);
    /// ```
    #[must_use]
    pub fn peak_memory(self, places: u64, job: &Job<'_>) -> u128 {
        let limbs = certify::limbs::<Decimal>(places, GUARD_LIMBS);
        self.memory(limbs, job).bytes_under(job)
    }

    /// Returns roughly how long a desktop computer would take for `places` decimal places, if the
    /// method takes quadratic time. Returns `None` if the method is quasilinear. The estimate is
    /// meant for a warning, and may be wrong by a small factor.
    ///
    /// ```
    /// # mod binet { pub use binet_constant as constant; }
    /// use binet::constant::{Constant, Method};
    /// let constant = Constant::default();
    /// assert_eq!(constant.quadratic_time(1_000_000), None);
    /// assert!(constant.method(Method::Direct).quadratic_time(1_000_000).unwrap().as_secs() > 3600);
    /// ```
    #[must_use]
    pub fn quadratic_time(self, places: u64) -> Option<Duration> {
        let limbs = certify::limbs::<Decimal>(places, GUARD_LIMBS);
        (self.method == Method::Direct).then(|| direct::time(limbs))
    }

    fn memory(self, limbs: u128, job: &Job<'_>) -> MemoryEstimate {
        self.method.memory(self.target, limbs, job)
    }

    /// Computes the constant, rounded to `digits` digits after the point in the radix `R`. `asked`
    /// is the same precision as the user stated it. Only verification reads `asked`, so that it
    /// notices if `digits` is wrong.
    fn rounded<R: Radix>(
        self,
        digits: u64,
        asked: Places,
        rounding: Rounding,
        job: &Job<'_>,
    ) -> Result<Rounded<R>, Error> {
        let Self { target, method, .. } = self;
        match (self.verified, method.is_verifiable()) {
            (true, true) => verify::rounded(target, digits, asked, rounding, job),
            (true, false) => Err(Error::NotVerifiable { method }),
            (false, _) => certify::rounded(digits, rounding, GUARD_LIMBS, |limbs| {
                method.approximate(target, limbs, job, 1.0)
            }),
        }
    }
}

impl Default for Constant {
    fn default() -> Self {
        Self::new(Sum::default())
    }
}
