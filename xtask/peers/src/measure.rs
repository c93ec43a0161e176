//! The one way in which every library is timed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

const REPEAT_FOR: Duration = Duration::from_millis(8);

/// Short calls are timed in batches at least this long, so that reading the clock does not weigh on them.
const BATCH: Duration = Duration::from_micros(100);

pub struct Measurement {
    pub seconds: f64,
    pub peak_bytes: u64,
    pub hash: u64,
}

/// Which calls are timed. That goes by the job and its size alone, so it is the same for all.
#[derive(Clone, Copy)]
pub enum Calls {
    /// The first, with the tables and the fresh pages that it needs.
    First,
    /// The fastest batch after the first call, as in a program that makes many.
    Later,
}

impl Calls {
    /// There is no measurement if the call gives nothing, as a job that the library lacks does.
    pub fn time<T, H: Hash>(
        self,
        call: impl Fn() -> Option<T>,
        result: impl FnOnce(T) -> H,
    ) -> Option<Measurement> {
        let at_least = match self {
            Self::First => Duration::ZERO,
            Self::Later => call().map(|_| REPEAT_FOR)?,
        };
        let (start, mut calls, mut seconds) = (Instant::now(), 1, f64::INFINITY);
        loop {
            let batch = Instant::now();
            for _ in 1..calls {
                black_box(call());
            }
            let last = black_box(call())?;
            let elapsed = batch.elapsed();
            if elapsed < BATCH && !at_least.is_zero() {
                calls *= 2;
                continue;
            }
            seconds = seconds.min(elapsed.as_secs_f64() / f64::from(calls));
            if start.elapsed() >= at_least {
                return Some(Measurement {
                    seconds,
                    peak_bytes: peak_bytes(),
                    hash: hash(result(last)),
                });
            }
        }
    }
}

/// Zero where the system does not tell.
fn peak_bytes() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    line.and_then(|line| line.trim_end_matches("kB").trim().parse::<u64>().ok())
        .unwrap_or(0)
        * 1024
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
