//! The one way in which every library is timed.

use std::fmt;
use std::fs::read_to_string;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::iter::{repeat, repeat_n};
use std::time::{Duration, Instant};

/// The calls after the first are repeated for this long.
const REPEAT_FOR: Duration = Duration::from_millis(8);

/// An allocator takes a few calls to settle, so this many are made if they end within [`SETTLE_FOR`].
const SETTLING_BATCHES: usize = 4;
const SETTLE_FOR: Duration = Duration::from_millis(200);

/// Short calls are timed in batches at least this long, so that reading the clock does not weigh on them.
const BATCH: Duration = Duration::from_micros(100);

const PAGE: u64 = 4 << 10;
const HUGE_PAGE: u64 = 2 << 20;

/// The bytes are those of the first call, or zero where the system does not tell.
pub struct Measurement {
    /// The seconds of the first call, with the tables and the fresh pages that it needs.
    first: f64,
    /// The least seconds of any call.
    warm: f64,
    peak_bytes: u64,
    touched_bytes: u64,
    hash: u64,
}

impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (peak, touched) = (self.peak_bytes, self.touched_bytes);
        let (first, warm, hash) = (self.first, self.warm, self.hash);
        write!(f, "{first:e} {warm:e} {peak} {touched} {hash:x}")
    }
}

/// There is no measurement if the call gives nothing, as a job that the library lacks does.
pub fn time<T, H: Hash>(
    call: impl Fn() -> Option<T>,
    result: impl FnOnce(T) -> H,
) -> Option<Measurement> {
    let touched_before = touched_bytes();
    let (first, value) = batch(&call, 1)?;
    let (peak_bytes, touched_bytes) = (peak_bytes(), touched_bytes() - touched_before);
    let hash = hash(result(value));
    let (start, mut calls, mut warm) = (Instant::now(), 1, first.as_secs_f64());
    let deadlines = repeat_n(SETTLE_FOR, SETTLING_BATCHES).chain(repeat(REPEAT_FOR));
    for _ in deadlines.take_while(|&deadline| start.elapsed() < deadline) {
        match batch(&call, calls)?.0 {
            elapsed if elapsed < BATCH => calls *= 2,
            elapsed => warm = warm.min(elapsed.as_secs_f64() / f64::from(calls)),
        }
    }
    Some(Measurement {
        first: first.as_secs_f64(),
        warm,
        peak_bytes,
        touched_bytes,
        hash,
    })
}

/// The time of so many calls, and the last result.
fn batch<T>(call: impl Fn() -> Option<T>, calls: u32) -> Option<(Duration, T)> {
    let start = Instant::now();
    for _ in 1..calls {
        black_box(call());
    }
    let last = black_box(call())?;
    Some((start.elapsed(), last))
}

fn peak_bytes() -> u64 {
    counter("/proc/self/status", "VmHWM:") * 1024
}

/// The fresh pages that the whole machine has touched. Linux counts huge ones for no single process.
fn touched_bytes() -> u64 {
    let [all, huge] = ["pgfault ", "thp_fault_alloc "].map(|name| counter("/proc/vmstat", name));
    all * PAGE + huge * (HUGE_PAGE - PAGE)
}

fn counter(path: &str, name: &str) -> u64 {
    let text = read_to_string(path).unwrap_or_default();
    let line = text.lines().find_map(|line| line.strip_prefix(name));
    (line.and_then(|line| line.split_whitespace().next()?.parse().ok())).unwrap_or(0)
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
