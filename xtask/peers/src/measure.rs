//! The jobs, and the one way in which every library is timed on them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Short jobs are repeated for this long, the first call included.
const REPEAT_FOR: Duration = Duration::from_millis(100);
/// From this index on, F(n) is timed on its first call alone.
const SINGLE_CALL_INDEX: u64 = 5_000_000;

#[derive(Clone, Copy)]
pub enum Work {
    Product { bits: u64 },
    Square { bits: u64 },
    Fibonacci { n: u64 },
    FibonacciText { n: u64 },
    Constant { places: u64 },
}

impl Work {
    pub fn new(name: &str, size: u64) -> Option<Self> {
        Some(match name {
            "product" => Self::Product { bits: size },
            "square" => Self::Square { bits: size },
            "fib" => Self::Fibonacci { n: size },
            "fib-text" => Self::FibonacciText { n: size },
            "constant" => Self::Constant { places: size },
            _ => return None,
        })
    }
}

pub struct Measurement {
    pub seconds: f64,
    pub peak_bytes: u64,
    pub hash: u64,
}

pub trait Library {
    type Integer;
    type Text: AsRef<[u8]>;

    fn integer(&self, words: &[u64]) -> Self::Integer;
    fn words(&self, x: &Self::Integer) -> Vec<u64>;
    /// For a square, `x` and `y` are the same object.
    fn product(&self, x: &Self::Integer, y: &Self::Integer) -> Self::Integer;
    fn fibonacci(&self, n: u64) -> Self::Integer;
    fn fibonacci_text(&self, n: u64) -> Self::Text;

    /// The reciprocal Fibonacci constant, truncated, if the library has it.
    fn constant(&self, _places: u64) -> Option<Self::Text> {
        None
    }

    fn measure(&self, work: Work) -> Option<Measurement> {
        let integer = |x| Some(hash(self.words(&x)));
        let text = |text: Self::Text| Some(hash(text.as_ref()));
        let repeat_below = |n| {
            if n < SINGLE_CALL_INDEX {
                REPEAT_FOR
            } else {
                Duration::ZERO
            }
        };
        match work {
            Work::Product { bits } => {
                let [x, y] = [1, 2].map(|seed| self.integer(&random_words(bits, seed)));
                time(REPEAT_FOR, || self.product(black_box(&x), &y), integer)
            }
            Work::Square { bits } => {
                let x = self.integer(&random_words(bits, 1));
                time(REPEAT_FOR, || self.product(black_box(&x), &x), integer)
            }
            Work::Fibonacci { n } => {
                time(repeat_below(n), || self.fibonacci(black_box(n)), integer)
            }
            Work::FibonacciText { n } => time(repeat_below(n), || self.fibonacci_text(n), text),
            // FLINT remembers a constant, so a second call would say nothing.
            Work::Constant { places } => time(
                Duration::ZERO,
                || self.constant(places),
                |digits| text(digits?),
            ),
        }
    }
}

fn time<T>(
    at_least: Duration,
    call: impl Fn() -> T,
    hash: impl FnOnce(T) -> Option<u64>,
) -> Option<Measurement> {
    let start = Instant::now();
    let mut calls = 0;
    loop {
        // The clock is read between ever longer batches, so that it does not weigh on short calls.
        for _ in 0..calls / 8 {
            black_box(call());
        }
        let result = call();
        calls += calls / 8 + 1;
        let elapsed = start.elapsed();
        if elapsed >= at_least {
            let (seconds, peak_bytes) = (elapsed.as_secs_f64() / f64::from(calls), peak_bytes());
            return Some(Measurement {
                seconds,
                peak_bytes,
                hash: hash(result)?,
            });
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

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A number of exactly this many bits.
fn random_words(bits: u64, seed: u64) -> Vec<u64> {
    let mut words: Vec<u64> = (0..bits.div_ceil(64)).map(|i| hash((seed, i))).collect();
    if let Some(top) = words.last_mut() {
        *top = (*top | 1 << 63) >> (bits.wrapping_neg() % 64);
    }
    words
}
