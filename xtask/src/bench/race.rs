//! Timing the entrants in turn on one size, so that the machine's noise falls on all alike.

use anyhow::{Context, Result, ensure};
use std::iter::repeat_n;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

/// The name of the lane that runs the first entrant once more.
pub(super) const CONTROL: &str = "control";

/// The times are trusted if the control's over the first entrant's is within a tenth.
pub(super) const TRUSTED: RangeInclusive<f64> = 1.0 / 1.1..=1.1;

/// The counts of rounds, each with the time that a lane may have had for it still to take part.
const ROUNDS: [(usize, Duration); 4] = [
    (2, Duration::MAX),
    (2, Duration::from_secs(6)),
    (5, Duration::from_secs(2)),
    (6, Duration::from_millis(250)),
];

/// The rounds that are added for as long as the times are not trusted.
const MORE_ROUNDS: (usize, Duration) = (200, Duration::from_secs(30));

/// An entrant at a thread count.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Lane {
    pub(super) name: &'static str,
    pub(super) threads: usize,
}

/// What one process measures. Noise only ever adds to any of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    /// The seconds of the first call.
    pub(super) first: f64,
    /// The seconds of the fastest call, with warm memory.
    pub(super) warm: f64,
    pub(super) peak_bytes: f64,
    /// The bytes of the fresh pages that the first call touches.
    pub(super) touched_bytes: f64,
}

impl Cost {
    /// Reads `FIRST WARM PEAK_BYTES TOUCHED_BYTES HASH`.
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

/// The least of a lane's costs at one size.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub(super) size: f64,
    pub(super) lane: Lane,
    pub(super) cost: Cost,
}

#[cfg(test)]
impl Timing {
    /// A timing whose first call takes twice as long as the others.
    pub(super) fn example(size: f64, name: &'static str, threads: usize, warm: f64) -> Self {
        let cost = Cost {
            first: 2.0 * warm,
            warm,
            peak_bytes: warm * 2e9,
            touched_bytes: warm * 3e9,
        };
        let lane = Lane { name, threads };
        Self { size, lane, cost }
    }
}

/// `start` runs a lane once and gives its line. All hashes must agree.
pub(super) fn race(
    size: f64,
    lanes: &[Lane],
    mut start: impl FnMut(Lane) -> Result<String>,
) -> Result<Vec<Timing>> {
    let mut least: Vec<Option<Cost>> = vec![None; lanes.len()];
    let mut spent = vec![Duration::ZERO; lanes.len()];
    let mut first = None;
    let planned: usize = ROUNDS.iter().map(|(count, _)| count).sum();
    let rounds = ROUNDS.into_iter().chain([MORE_ROUNDS]);
    let rounds = rounds.flat_map(|(count, allowed)| repeat_n(allowed, count));
    for (round, allowed) in rounds.enumerate() {
        if round >= planned && is_trusted(lanes, &least) {
            break;
        }
        // Each round starts one lane later, since a run inherits the state that the last one left.
        for index in (0..lanes.len()).map(|i| (i + round) % lanes.len()) {
            if spent[index] > allowed {
                continue;
            }
            let started = Instant::now();
            let (line, name) = (start(lanes[index])?, lanes[index].name);
            spent[index] += started.elapsed();
            let (cost, hash) =
                Cost::parse(&line).with_context(|| format!("{name} printed {line:?}"))?;
            let (other, expected) = first.get_or_insert((name, hash.to_owned()));
            ensure!(
                hash == expected,
                "at {size}, the results of {name} and {other} differ"
            );
            least[index] = Some(least[index].unwrap_or(cost).min(cost));
        }
    }
    let timings = lanes.iter().zip(least.into_iter().flatten());
    let timings = timings.map(|(&lane, cost)| Timing { size, lane, cost });
    Ok(timings.collect())
}

fn is_trusted(lanes: &[Lane], least: &[Option<Cost>]) -> bool {
    let warm = |index: usize| least[index].unwrap_or_default().warm;
    let control = lanes.iter().position(|lane| lane.name == CONTROL);
    control.is_none_or(|control| TRUSTED.contains(&(warm(control) / warm(0))))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lanes<const N: usize>(names: [&'static str; N]) -> [Lane; N] {
        names.map(|name| Lane { name, threads: 1 })
    }

    #[test]
    fn a_slow_run_does_not_count() {
        let mut slow_runs = ["900 900 900 900 same"; 9].into_iter();
        let timings = race(1.0, &lanes(["ours", "theirs"]), |lane| {
            let usual = match lane.name {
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
            (usize::MAX, planned + MORE_ROUNDS.0),
        ] {
            let mut runs = 0;
            let run = |lane: Lane| {
                runs += usize::from(lane.name == CONTROL);
                let is_slow = lane.name == CONTROL && runs <= slow_runs;
                Ok(format!("9 {} 1 1 same", if is_slow { 1.2 } else { 1.0 }))
            };
            race(1.0, &lanes(["ours", CONTROL]), run).unwrap();
            assert_eq!(runs, rounds);
        }
    }

    #[test]
    fn unequal_results_fail() {
        let run = |lane: Lane| Ok(format!("1 1 1 1 {}", lane.name));
        let error = race(7.0, &lanes(["ours", "theirs"]), run).err().unwrap();
        assert_eq!(
            error.to_string(),
            "at 7, the results of theirs and ours differ"
        );
    }
}
