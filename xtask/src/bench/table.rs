//! A suite's timings as text.

use super::race::{Lane, Timing};
use super::suite::Suite;

/// A line for each timing of one size, with its ratio to the first entrant at that thread count.
pub(super) fn lines(timings: &[Timing]) -> String {
    let line = |timing: &Timing| {
        let Lane { name, threads } = timing.lane;
        let ours = timings
            .iter()
            .find(|other| other.lane.threads == threads)
            .unwrap_or(timing);
        format!(
            "{:>14}  {threads} thread{:1}  {name:<16}{:>10}{:>10}{:>10}\n",
            size(timing.size),
            if threads > 1 { "s" } else { "" },
            time(timing.seconds),
            ratio(timing, ours),
            memory(timing.peak_bytes),
        )
    };
    timings.iter().map(line).collect()
}

/// The first entrant's time and the others' over it, in bold where they win. Where threads vary,
/// also the first two entrants' memory and what the first gains from its threads.
pub(super) fn markdown(suite: &Suite, timings: &[Timing]) -> String {
    let ran = |name: &&str| timings.iter().any(|timing| timing.lane.name == *name);
    let names: Vec<_> = suite
        .entrants
        .iter()
        .map(|entrant| entrant.name)
        .filter(ran)
        .collect();
    let is_threaded = suite.threads.len() > 1;
    let with_memory = &names[..if is_threaded { names.len().min(2) } else { 0 }];

    let mut header = vec![suite.unit.to_owned()];
    header.extend(is_threaded.then(|| "threads".into()));
    header.extend(names.iter().map(|&name| name.into()));
    header.extend(with_memory.iter().map(|name| format!("{name}'s peak")));
    let mut rows = vec![vec!["--:".into(); header.len()]];
    rows.insert(0, header);

    for ours in timings.iter().filter(|timing| timing.lane.name == names[0]) {
        let threads = ours.lane.threads;
        let find = |name, threads| {
            let lane = Lane { name, threads };
            timings
                .iter()
                .find(|timing| timing.size == ours.size && timing.lane == lane)
        };
        let mut row = vec![size(ours.size)];
        row.extend(is_threaded.then(|| threads.to_string()));
        row.push(match find(names[0], 1) {
            Some(alone) if threads > 1 => format!(
                "{} (÷{:.2})",
                time(ours.seconds),
                alone.seconds / ours.seconds
            ),
            _ => time(ours.seconds),
        });
        row.extend(names[1..].iter().map(|name| match find(name, threads) {
            Some(other) if other.seconds < ours.seconds => format!("**{}**", ratio(other, ours)),
            Some(other) => ratio(other, ours),
            None => String::new(),
        }));
        let peak =
            |name| find(name, threads).map_or_else(String::new, |timing| memory(timing.peak_bytes));
        row.extend(with_memory.iter().copied().map(peak));
        rows.push(row);
    }
    rows.iter()
        .map(|row| format!("| {} |\n", row.join(" | ")))
        .collect()
}

/// As `2301`, `10^6` or `3.5·10^7 + 1`.
pub(super) fn size(size: f64) -> String {
    let size = size as u64;
    if size < 10_000 {
        return size.to_string();
    }
    let exponent = size.ilog10();
    let unit = 10u64.pow(exponent - 1);
    let mut text = match size / unit {
        10 => format!("10^{exponent}"),
        tenths => format!("{}·10^{exponent}", tenths as f64 / 10.0),
    };
    if let rest @ 1.. = size % unit {
        text += &format!(" + {rest}");
    }
    text
}

pub(super) fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (unit, name) = units
        .into_iter()
        .find(|&(unit, _)| seconds >= unit)
        .unwrap_or((1e-9, "ns"));
    format!("{} {name}", figures(seconds / unit))
}

fn ratio(theirs: &Timing, ours: &Timing) -> String {
    format!("{}×", figures(theirs.seconds / ours.seconds))
}

fn memory(bytes: f64) -> String {
    format!("{:.0} MB", bytes / 1e6)
}

/// Three figures, or all before the point.
pub(super) fn figures(value: f64) -> String {
    let places = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.places$}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::suites::SUITES;

    #[test]
    fn ratios_are_at_equal_thread_counts_and_losses_stand_out() {
        let timings = [
            ("binet", 1, 0.004),
            ("binet", 2, 0.0025),
            ("FLINT", 1, 0.05),
            ("FLINT", 2, 0.002),
        ]
        .map(|(name, threads, seconds)| Timing {
            size: 3e7 + 1.0,
            lane: Lane { name, threads },
            seconds,
            peak_bytes: seconds * 2e9,
        });
        let expected = "\
            | places | threads | binet | FLINT | binet's peak | FLINT's peak |\n\
            | --: | --: | --: | --: | --: | --: |\n\
            | 3·10^7 + 1 | 1 | 4.00 ms | 12.5× | 8 MB | 100 MB |\n\
            | 3·10^7 + 1 | 2 | 2.50 ms (÷1.60) | **0.80×** | 5 MB | 4 MB |\n";
        assert_eq!(markdown(&SUITES[0], &timings), expected);
    }
}
