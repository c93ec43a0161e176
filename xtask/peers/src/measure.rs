//! Measures the time and memory of a computation. Every library is measured by this code, so that
//! the results are comparable.

use std::fmt;
use std::fs::read_to_string;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::iter::{repeat, repeat_n};
use std::time::{Duration, Instant};

/// How long a computation is repeated after its first call, in order to find its fastest time.
const REPEAT_FOR: Duration = Duration::from_millis(8);

/// The number of timed batches of calls that may start even after [`REPEAT_FOR`] has passed, as
/// long as [`SETTLE_FOR`] has not. The memory allocator takes a few calls to reach its steady
/// speed.
const SETTLING_BATCHES: usize = 4;
/// The time after which a slow computation is not repeated again, even if it has run fewer than
/// [`SETTLING_BATCHES`] times since its first call.
const SETTLE_FOR: Duration = Duration::from_millis(200);

/// The minimum duration of a timed batch of calls. Quick calls are timed in batches, so that the
/// cost of reading the clock is negligible.
const BATCH: Duration = Duration::from_micros(100);

const PAGE: u64 = 4 << 10;
const HUGE_PAGE: u64 = 2 << 20;

/// The time and memory that one computation took, and a hash of its result. The memory figures are
/// for the first call, and are 0 on systems that do not report them.
pub struct Measurement {
    /// The time of the first call, in seconds. It includes building lookup tables and faulting in
    /// memory.
    first: f64,
    /// The time of the fastest call, in seconds.
    warm: f64,
    /// The process's peak resident memory, in bytes, up to the end of the first call.
    peak_bytes: u64,
    /// The total size, in bytes, of the memory pages that were faulted in during the first call.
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

/// Measures the first call of `call`, and then repeats it to find its fastest time. `result`
/// converts the computed value to a form whose hash is equal for all libraries, and is not timed.
///
/// Returns `None` if `call` does, which means that the library does not offer the computation.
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

/// Calls `call` `calls` times, and returns the total time and the last result. Returns `None` if
/// the last call does.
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

/// Returns the total size, in bytes, of the memory pages that all processes have faulted in since
/// the machine started. Linux does not count faults of huge pages for each process separately.
fn touched_bytes() -> u64 {
    let [all, huge] = ["pgfault ", "thp_fault_alloc "].map(|name| counter("/proc/vmstat", name));
    all * PAGE + huge * (HUGE_PAGE - PAGE)
}

/// Returns the number after `name` on the line of the file `path` that starts with `name`, or 0 if
/// there is no such file or line.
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
