//! Formats a benchmark's timings, as lines for the terminal and as a Markdown table for the manual.

use super::rounds::{Config, Cost, Timing};
use super::suite::Suite;

/// Formats `timings`, which all have one input size, as a line each for the terminal. Every time is
/// followed by its ratio to that of the first timing with an equal thread count.
pub(super) fn lines(timings: &[Timing]) -> String {
    let line = |timing: &Timing| {
        let Config { name, threads } = timing.config;
        let ours = timings
            .iter()
            .find(|other| other.config.threads == threads)
            .unwrap_or(timing);
        let (cost, ours) = (timing.cost, ours.cost);
        format!(
            "{:>13}  {threads} thread{:1}  {name:<16}{:>9}{:>7}, first{:>9}{:>7}, peak{:>8}, touched{:>8}\n",
            size(timing.size),
            if threads > 1 { "s" } else { "" },
            time(cost.warm),
            ratio(cost.warm, ours.warm),
            time(cost.first),
            ratio(cost.first, ours.first),
            memory(cost.peak_bytes),
            memory(cost.touched_bytes),
        )
    };
    timings.iter().map(line).collect()
}

/// Formats the `timings` of the benchmark `suite` as a Markdown table, with a row for each input
/// size and thread count. A row has the first implementation's time, and the other implementations'
/// times as ratios to it.
///
/// If the suite has several thread counts, the table also shows the first implementation's speed-up
/// from threads and the memory that it faults in, and the first-call time and peak memory of the
/// first two implementations.
pub(super) fn markdown(suite: &Suite, timings: &[Timing]) -> String {
    let ran = |name: &&str| timings.iter().any(|timing| timing.config.name == *name);
    let names: Vec<_> = suite
        .implementations
        .iter()
        .map(|implementation| implementation.name)
        .filter(ran)
        .collect();
    let is_threaded = suite.threads.len() > 1;
    let in_detail = &names[..if is_threaded { names.len().min(2) } else { 0 }];

    let mut header = vec![suite.unit.to_owned()];
    header.extend(is_threaded.then(|| "threads".into()));
    header.extend(names.iter().map(|&name| name.into()));
    for what in ["first call", "peak"] {
        header.extend(in_detail.iter().map(|name| format!("{name}'s {what}")));
    }
    header.extend(is_threaded.then(|| "touched".into()));
    let mut rows = vec![vec!["--:".into(); header.len()]];
    rows.insert(0, header);

    for ours in timings
        .iter()
        .filter(|timing| timing.config.name == names[0])
    {
        let threads = ours.config.threads;
        let find = |name, threads| {
            let config = Config { name, threads };
            let mut same_size = timings.iter().filter(|timing| timing.size == ours.size);
            Some(same_size.find(|timing| timing.config == config)?.cost)
        };
        let cells = |names: &[_], cell: &dyn Fn(Cost) -> String| -> Vec<_> {
            let cell = |&name| find(name, threads).map_or_else(String::new, cell);
            names.iter().map(cell).collect()
        };
        let mut row = vec![size(ours.size)];
        let ours = ours.cost;
        row.extend(is_threaded.then(|| threads.to_string()));
        row.push(match find(names[0], 1) {
            Some(alone) if threads > 1 => {
                format!("{} (÷{:.2})", time(ours.warm), alone.warm / ours.warm)
            }
            _ => time(ours.warm),
        });
        row.extend(cells(&names[1..], &|other| {
            ratio_marking_loss(other.warm, ours.warm)
        }));
        if is_threaded {
            row.push(time(ours.first));
            row.extend(cells(&in_detail[1..], &|other| {
                ratio_marking_loss(other.first, ours.first)
            }));
            row.extend(cells(in_detail, &|cost| memory(cost.peak_bytes)));
            row.push(memory(ours.touched_bytes));
        }
        rows.push(row);
    }
    rows.iter()
        .map(|row| format!("| {} |\n", row.join(" | ")))
        .collect()
}

/// Formats a benchmark's input size, as in `2301`, `10^6` or `3.5·10^7 + 1`.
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

fn ratio(theirs: f64, ours: f64) -> String {
    format!("{}×", figures(theirs / ours))
}

/// Formats the ratio of another library's time, `theirs`, to binet's time, `ours`. The text is in
/// Markdown bold if binet is slower.
fn ratio_marking_loss(theirs: f64, ours: f64) -> String {
    match theirs < ours {
        true => format!("**{}**", ratio(theirs, ours)),
        false => ratio(theirs, ours),
    }
}

fn memory(bytes: f64) -> String {
    format!("{:.0} MB", bytes / 1e6)
}

/// Formats `value` with two decimal places below 10, one below 100, and none from 100 on. From 1 to
/// 999, that makes three significant digits.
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
        .map(|(name, threads, seconds)| Timing::example(3e7 + 1.0, name, threads, seconds));
        let expected = "\
            | places | threads | binet | FLINT | binet's first call | FLINT's first call | binet's peak | FLINT's peak | touched |\n\
            | --: | --: | --: | --: | --: | --: | --: | --: | --: |\n\
            | 3·10^7 + 1 | 1 | 4.00 ms | 12.5× | 8.00 ms | 12.5× | 8 MB | 100 MB | 12 MB |\n\
            | 3·10^7 + 1 | 2 | 2.50 ms (÷1.60) | **0.80×** | 5.00 ms | **0.80×** | 5 MB | 4 MB | 8 MB |\n";
        assert_eq!(markdown(&SUITES[0], &timings), expected);
    }
}
