//! `Job`, which holds a user's limits and callbacks for a long computation, and `JobError`, which
//! says why the computation was refused or stopped.

use core::fmt;
#[cfg(feature = "std")]
use std::time::{Duration, Instant};

/// The memory limit, time limit and callbacks of one long computation. The default `Job` has no
/// limits and no callbacks.
///
/// The callbacks may be called from any thread that works on the job.
///
/// ```
/// # use binet_arith as binet;
/// use binet::Job;
/// use std::sync::atomic::{AtomicBool, Ordering};
///
/// let stop = AtomicBool::new(false);
/// let stopped = || stop.load(Ordering::Relaxed);
/// let show = |done: f64| eprintln!("{:.0}%", 100.0 * done);
/// let job = Job::new().max_memory(2 << 30).on_progress(&show).cancel_when(&stopped);
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Job<'a> {
    pub(crate) max_memory: Option<u64>,
    pub(crate) progress: Option<&'a (dyn Fn(f64) + Sync)>,
    cancelled: Option<&'a (dyn Fn() -> bool + Sync)>,
    #[cfg(feature = "std")]
    deadline: Option<Instant>,
}

impl<'a> Job<'a> {
    /// Creates a job with no limits and no callbacks. A computation is still refused if the
    /// allocator will not reserve the memory that the computation needs.
    pub const fn new() -> Self {
        Self {
            max_memory: None,
            progress: None,
            cancelled: None,
            #[cfg(feature = "std")]
            deadline: None,
        }
    }

    /// Limits the memory that the computation itself allocates to `bytes`. If necessary, the
    /// computation uses a slower method that needs less memory. If no method fits, it fails with
    /// [`JobError::TooLarge`]. Most computations do so before any work, but one whose size shows
    /// only as it runs, such as a continued fraction or a reciprocal sum, may fail later.
    ///
    /// The limit does not cover what is done with the result, such as `to_string`.
    pub const fn max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Sets the progress callback. The computation calls `report` between its steps, with the
    /// fraction of the work that is done, from 0 to 1.
    pub const fn on_progress(mut self, report: &'a (dyn Fn(f64) + Sync)) -> Self {
        self.progress = Some(report);
        self
    }

    /// Sets the cancellation callback. The computation calls `cancelled` between its steps, and
    /// fails with [`JobError::Cancelled`] as soon as a call returns `true`.
    pub const fn cancel_when(mut self, cancelled: &'a (dyn Fn() -> bool + Sync)) -> Self {
        self.cancelled = Some(cancelled);
        self
    }

    /// Makes the computation fail with [`JobError::TimedOut`] once `limit` has passed. The time
    /// counts from this call, so all computations that are given this job have one deadline. The
    /// clock is read between steps, wherever the callback of [`cancel_when`](Self::cancel_when)
    /// would be called.
    ///
    /// So the computation returns some time after the deadline. That can be long in a thread pool
    /// that has other work, because a thread that waits in rayon runs the pool's other tasks. To
    /// avoid this, run the computation in a pool of its own.
    ///
    /// This method needs the feature `std`, and a clock: on `wasm32-unknown-unknown` it panics, as
    /// `Instant::now` does.
    ///
    /// ```
    /// # mod binet { pub use binet_arith::*; }
    /// let job = binet::Job::new().time_limit(std::time::Duration::from_millis(200));
    /// ```
    #[cfg(feature = "std")]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Returns a job that has this job's memory limit, but no callbacks and no time limit. It is
    /// for work that must not be interrupted.
    #[doc(hidden)]
    pub const fn with_memory_limit_only(&self) -> Job<'static> {
        Job {
            max_memory: self.max_memory,
            ..Job::new()
        }
    }

    /// Returns an error if the job has been cancelled or its time limit has passed.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), JobError> {
        #[cfg(feature = "std")]
        if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            return Err(JobError::TimedOut);
        }
        match self.cancelled {
            Some(cancelled) if cancelled() => Err(JobError::Cancelled),
            _ => Ok(()),
        }
    }

    /// Returns the most bytes that the job may hold. This is `max_memory` if that is set, but at
    /// most half the address space, which no allocation can exceed.
    pub(crate) fn limit(&self) -> u64 {
        self.max_memory.unwrap_or(u64::MAX).min(isize::MAX as u64)
    }
}

impl fmt::Debug for Job<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job")
            .field("max_memory", &self.max_memory)
            .finish_non_exhaustive()
    }
}

/// The reason why a computation under a [`Job`] gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JobError {
    /// The computation needs more memory than is available, even by the method that uses the least.
    TooLarge {
        /// The bytes that the computation needs at least. `u128::MAX` means that number or more.
        needed: u128,
        /// The limit that was exceeded, in bytes: the job's memory limit, or the largest allocation
        /// that the address space allows. It is `None` if the memory was within these limits but
        /// the allocator refused it.
        available: Option<u64>,
    },
    /// The job's `cancel_when` callback returned `true`.
    Cancelled,
    /// The job's `time_limit` has passed.
    TimedOut,
}

impl fmt::Display for JobError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TooLarge { needed, available } => {
                write!(f, "this needs {} of memory, ", ByteCount(needed))?;
                match available {
                    Some(available) => {
                        write!(f, "and {} is available", ByteCount(available.into()))
                    }
                    None => f.write_str("more than can be allocated"),
                }
            }
            Self::Cancelled => f.write_str("cancelled"),
            Self::TimedOut => f.write_str("the time limit has passed"),
        }
    }
}

impl core::error::Error for JobError {}

/// A number of bytes that is displayed in decimal units (kB, MB, …) and truncated to three
/// significant figures. The messages of [`JobError`] use this format.
///
/// ```
/// # use binet_arith as binet;
/// assert_eq!(binet::ByteCount(12_345_678).to_string(), "12.3 MB");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ByteCount(pub u128);

impl fmt::Display for ByteCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNITS: [&str; 6] = ["kB", "MB", "GB", "TB", "PB", "EB"];
        if self.0 < 1000 {
            return write!(f, "{} bytes", self.0);
        }
        let magnitude = self.0.ilog10();
        let Some(unit) = UNITS.get(magnitude as usize / 3 - 1) else {
            return write!(f, "over 10^{magnitude} bytes");
        };
        let figures = self.0 / 10u128.pow(magnitude - 2);
        match magnitude % 3 {
            0 => write!(f, "{}.{:02} {unit}", figures / 100, figures % 100),
            1 => write!(f, "{}.{} {unit}", figures / 10, figures % 10),
            _ => write!(f, "{figures} {unit}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::ToString;

    #[test]
    fn sizes_have_three_figures() {
        let sizes = [
            999,
            1000,
            12_345_678,
            999_999_999_999,
            10u128.pow(21),
            u128::MAX,
        ];
        let expected = [
            "999 bytes",
            "1.00 kB",
            "12.3 MB",
            "999 GB",
            "over 10^21 bytes",
            "over 10^38 bytes",
        ];
        assert_eq!(sizes.map(|size| ByteCount(size).to_string()), expected);
    }
}
