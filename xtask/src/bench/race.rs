//! Timing the entrants in turn on one size, so that the machine's noise falls on all alike.

use anyhow::{Context, Result, ensure};
use std::iter::repeat_n;
use std::time::{Duration, Instant};

/// The counts of rounds, each with the time that a lane may have had for it still to take part.
const ROUNDS: [(usize, Duration); 3] = [
    (3, Duration::from_secs(4)),
    (4, Duration::from_millis(1500)),
    (14, Duration::from_millis(400)),
];

/// An entrant at a thread count.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Lane {
    pub(super) name: &'static str,
    pub(super) threads: usize,
}

/// A lane's least time at one size, and its least peak. Noise only ever adds to either.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub(super) size: f64,
    pub(super) lane: Lane,
    pub(super) seconds: f64,
    pub(super) peak_bytes: f64,
}

/// `start` runs a lane once and gives its line, `SECONDS PEAK_BYTES HASH`. All hashes must agree.
pub(super) fn race(
    size: f64,
    lanes: &[Lane],
    mut start: impl FnMut(Lane) -> Result<String>,
) -> Result<Vec<Timing>> {
    let mut samples = vec![Vec::new(); lanes.len()];
    let mut first = None;
    let mut spent = vec![Duration::ZERO; lanes.len()];
    let rounds = ROUNDS
        .into_iter()
        .flat_map(|(count, allowed)| repeat_n(allowed, count));
    for (round, allowed) in rounds.enumerate() {
        // Each round starts one lane later, since a run inherits the state that the last one left.
        for index in (0..lanes.len()).map(|i| (i + round) % lanes.len()) {
            if spent[index] > allowed {
                continue;
            }
            let started = Instant::now();
            let (line, name) = (start(lanes[index])?, lanes[index].name);
            spent[index] += started.elapsed();
            let (sample, hash) =
                parse(&line).with_context(|| format!("{name} printed {line:?}"))?;
            let (other, expected) = first.get_or_insert((name, hash.to_owned()));
            ensure!(
                hash == expected,
                "at {size}, the results of {name} and {other} differ"
            );
            samples[index].push(sample);
        }
    }
    let timings = lanes.iter().zip(samples).map(|(&lane, samples)| {
        let [seconds, peak_bytes] = [0, 1].map(|field| {
            samples
                .iter()
                .map(|sample| sample[field])
                .fold(f64::INFINITY, f64::min)
        });
        Timing {
            size,
            lane,
            seconds,
            peak_bytes,
        }
    });
    Ok(timings.collect())
}

fn parse(line: &str) -> Option<([f64; 2], &str)> {
    let mut fields = line.split_whitespace();
    let mut number = || fields.next()?.parse().ok();
    Some(([number()?, number()?], fields.next()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    const LANES: [Lane; 2] = [
        Lane {
            name: "ours",
            threads: 1,
        },
        Lane {
            name: "theirs",
            threads: 1,
        },
    ];

    #[test]
    fn a_slow_run_does_not_count() {
        let mut slow_runs = ["900 900 same"; 9].into_iter();
        let timings = race(1.0, &LANES, |lane| {
            let usual = if lane == LANES[0] {
                "2 30 same"
            } else {
                "5 70 same"
            };
            Ok(slow_runs.next().unwrap_or(usual).into())
        });
        let least = timings
            .unwrap()
            .into_iter()
            .map(|timing| (timing.seconds, timing.peak_bytes));
        assert!(least.eq([(2.0, 30.0), (5.0, 70.0)]));
    }

    #[test]
    fn unequal_results_fail() {
        let error = race(7.0, &LANES, |lane| Ok(format!("1 1 {}", lane.name)))
            .err()
            .unwrap();
        assert_eq!(
            error.to_string(),
            "at 7, the results of theirs and ours differ"
        );
    }
}
