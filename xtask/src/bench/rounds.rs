//! Times several implementations of one computation, at one input size.
//!
//! The timing proceeds in rounds. A round runs each implementation once, so that a slow period of
//! the machine affects them all alike. The best result of each implementation is kept.

use anyhow::{Context, Result, ensure};
use std::iter::repeat_n;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

/// The name of the control: a second, independent timing of the first implementation in a
/// benchmark. The two times should be equal, so their ratio shows how noisy the machine is.
pub(super) const CONTROL: &str = "control";

/// The ratios, within 10 % of 1, at which a benchmark's times count as reliable. The ratio is
/// between two independent timings of one implementation: the control's time divided by the first
/// timing.
pub(super) const TRUSTED_RATIOS: RangeInclusive<f64> = 1.0 / 1.1..=1.1;

/// The rounds that are always run, as pairs of a number of rounds and a time limit. A round runs
/// each implementation once, but skips any whose total time so far is above the limit. Slow
/// implementations are therefore repeated less often.
const ROUNDS: [(usize, Duration); 4] = [
    (2, Duration::MAX),
    (2, Duration::from_secs(6)),
    (5, Duration::from_secs(2)),
    (6, Duration::from_millis(250)),
];

/// The extra rounds of timing that are run while the results are too noisy to trust: the maximum
/// number of rounds, and the total time after which an implementation is no longer run.
const EXTRA_ROUNDS: (usize, Duration) = (200, Duration::from_secs(30));

/// One thing to be timed: an implementation, such as "binet" or "GMP", with a number of threads.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Config {
    pub(super) name: &'static str,
    pub(super) threads: usize,
}

/// The time and memory that one benchmark process measured. Noise can only increase these values,
/// so the minimum over several processes is the best estimate.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    /// The time of the first call of the computation in the process, in seconds.
    pub(super) first: f64,
    /// The time of the fastest of the repeated calls, in seconds. By then the caches are warm.
    pub(super) warm: f64,
    /// The process's peak resident memory, in bytes, up to the end of the first call.
    pub(super) peak_bytes: f64,
    /// The total size, in bytes, of the memory pages that the first call faults in.
    pub(super) touched_bytes: f64,
}

impl Cost {
    /// Parses a benchmark process's output, `FIRST WARM PEAK_BYTES TOUCHED_BYTES HASH`, into the
    /// four fields of `Cost` and the hash of the computed result. Returns `None` if `line` is
    /// malformed.
    fn parse(line: &str) -> Option<(Self, &str)> {
        let mut fields = line.split_whitespace();
        let mut number = || fields.next()?.parse().ok();
        let cost = Self {
            first: number()?,
            warm: number()?,
            peak_bytes: number()?,
            touched_bytes: number()?,
        };
        Some((cost, fields.next()?))
    }

    fn min(self, other: Self) -> Self {
        Self {
            first: self.first.min(other.first),
            warm: self.warm.min(other.warm),
            peak_bytes: self.peak_bytes.min(other.peak_bytes),
            touched_bytes: self.touched_bytes.min(other.touched_bytes),
        }
    }
}

/// The best times and memory use that were measured for one implementation and thread count, at one
/// input size.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub(super) size: f64,
    pub(super) config: Config,
    pub(super) cost: Cost,
}

#[cfg(test)]
impl Timing {
    /// Returns a made-up timing for tests, whose fastest call takes `warm` seconds and whose first
    /// call takes twice as long.
    pub(super) fn example(size: f64, name: &'static str, threads: usize, warm: f64) -> Self {
        let cost = Cost {
            first: 2.0 * warm,
            warm,
            peak_bytes: warm * 2e9,
            touched_bytes: warm * 3e9,
        };
        let config = Config { name, threads };
        Self { size, config, cost }
    }
}

/// Runs each of `configs` repeatedly, alternating between them, and returns the best timing of
/// each. `size` is the input size, which only labels the timings.
///
/// `start` runs one benchmark process and returns its line of output. Each line ends in a hash of
/// the computed result, and it is an error if two hashes differ.
pub(super) fn time_in_rounds(
    size: f64,
    configs: &[Config],
    mut start: impl FnMut(Config) -> Result<String>,
) -> Result<Vec<Timing>> {
    let mut least: Vec<Option<Cost>> = vec![None; configs.len()];
    let mut spent = vec![Duration::ZERO; configs.len()];
    let mut first = None;
    let planned: usize = ROUNDS.iter().map(|(count, _)| count).sum();
    let rounds = ROUNDS.into_iter().chain([EXTRA_ROUNDS]);
    let rounds = rounds.flat_map(|(count, allowed)| repeat_n(allowed, count));
    for (round, allowed) in rounds.enumerate() {
        if round >= planned && is_trusted(configs, &least) {
            break;
        }
        // Each round starts one position later in `configs`, because a process is affected by the
        // state in which the previous one left the machine.
        for index in (0..configs.len()).map(|i| (i + round) % configs.len()) {
            if spent[index] > allowed {
                continue;
            }
            let started = Instant::now();
            let (line, name) = (start(configs[index])?, configs[index].name);
            spent[index] += started.elapsed();
            let (cost, hash) = Cost::parse(&line).with_context(|| {
                format!(
                    "{name} printed {line:?}, which is not a measurement; its timing program must \
                     print only FIRST WARM PEAK_BYTES TOUCHED_BYTES HASH"
                )
            })?;
            let (other, expected) = first.get_or_insert((name, hash.to_owned()));
            ensure!(
                hash == expected,
                "{name} and {other} computed different results at size {size}; run \
                 `cargo xtask verify` to check binet, and check how the benchmark calls each"
            );
            least[index] = Some(least[index].unwrap_or(cost).min(cost));
        }
    }
    let timings = configs.iter().zip(least.into_iter().flatten());
    let timings = timings.map(|(&config, cost)| Timing { size, config, cost });
    Ok(timings.collect())
}

/// Returns whether the first of `configs` and its repeat, named `CONTROL`, have nearly equal times,
/// or `true` if there is no repeat. `least` holds the best cost so far of each of `configs`.
fn is_trusted(configs: &[Config], least: &[Option<Cost>]) -> bool {
    let warm = |index: usize| least[index].unwrap_or_default().warm;
    let control = configs.iter().position(|config| config.name == CONTROL);
    control.is_none_or(|control| TRUSTED_RATIOS.contains(&(warm(control) / warm(0))))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn configs<const N: usize>(names: [&'static str; N]) -> [Config; N] {
        names.map(|name| Config { name, threads: 1 })
    }

    #[test]
    fn a_slow_run_does_not_count() {
        let mut slow_runs = ["900 900 900 900 same"; 9].into_iter();
        let timings = time_in_rounds(1.0, &configs(["ours", "theirs"]), |config| {
            let usual = match config.name {
                "ours" => "3 2 30 40 same",
                _ => "6 5 70 80 same",
            };
            Ok(slow_runs.next().unwrap_or(usual).into())
        });
        let least = (timings.unwrap().into_iter())
            .map(|Timing { cost: c, .. }| [c.first, c.warm, c.peak_bytes, c.touched_bytes]);
        assert!(least.eq([[3.0, 2.0, 30.0, 40.0], [6.0, 5.0, 70.0, 80.0]]));
    }

    #[test]
    fn rounds_are_added_until_the_control_agrees() {
        let planned: usize = ROUNDS.iter().map(|(count, _)| count).sum();
        for (slow_runs, rounds) in [
            (0, planned),
            (planned + 2, planned + 3),
            (usize::MAX, planned + EXTRA_ROUNDS.0),
        ] {
            let mut runs = 0;
            let run = |config: Config| {
                runs += usize::from(config.name == CONTROL);
                let is_slow = config.name == CONTROL && runs <= slow_runs;
                Ok(format!("9 {} 1 1 same", if is_slow { 1.2 } else { 1.0 }))
            };
            time_in_rounds(1.0, &configs(["ours", CONTROL]), run).unwrap();
            assert_eq!(runs, rounds);
        }
    }

    #[test]
    fn unequal_results_fail() {
        let run = |config: Config| Ok(format!("1 1 1 1 {}", config.name));
        let error = time_in_rounds(7.0, &configs(["ours", "theirs"]), run)
            .err()
            .unwrap();
        assert_eq!(
            error.to_string(),
            "theirs and ours computed different results at size 7; run `cargo xtask verify` to \
             check binet, and check how the benchmark calls each"
        );
    }
}
