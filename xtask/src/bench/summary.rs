//! Formats the summary table at the top of `docs/performance.md`, which has a row for each
//! [`Comparison`].
//!
//! The column "binet's lead" is the fastest other library's time divided by binet's, so a value
//! below 1 means that binet is slower. The column "control" is the ratio of two independent timings
//! of binet, and shows the noise.

use super::rounds::{CONTROL, TRUSTED_RATIOS, Timing};
use super::suite::{Comparison, Suite};
use super::table::{figures, size, time};

pub(super) const HEADER: &str = "\
| job | size | against | binet's lead | least at | on two threads | binet at the largest | control |
| --- | --- | --- | --: | --: | --: | --: | --: |
";

/// Returns the first three cells of the summary table's row for `comparison`: the computation, the
/// input sizes and the other libraries. They identify the row when the page is updated.
pub(super) fn key(suite: &Suite, comparison: &Comparison) -> String {
    let mut sizes = [comparison.sizes.start(), comparison.sizes.end()]
        .map(|&end| size(end))
        .to_vec();
    sizes.dedup();
    let sizes = match (suite.unit, sizes.join(" to ")) {
        ("n", sizes) => format!("n = {sizes}"),
        (unit, sizes) => format!("{sizes} {unit}"),
    };
    let peers: Vec<_> = comparison.peers.iter().map(|peer| peer.name).collect();
    format!("| {} | {sizes} | {} |", comparison.job, peers.join(", "))
}

/// Formats the summary table's row for `comparison`, from the `timings` of the benchmark `suite`.
/// Returns `None` if none of the comparison's input sizes was timed.
pub(super) fn line(suite: &Suite, comparison: &Comparison, timings: &[Timing]) -> Option<String> {
    let ours = |threads| {
        timings.iter().filter(move |timing| {
            timing.config.name == suite.implementations[0].name
                && timing.config.threads == threads
                && comparison.sizes.contains(&timing.size)
        })
    };
    let seconds = |timing: &Timing| (comparison.seconds)(timing.cost);
    // Returns a pair (ratio, size) for each input size, sorted by ratio. The ratio is the best time
    // among the implementations that `is_compared` selects, divided by binet's time.
    let ratios = |threads, is_compared: &dyn Fn(&str) -> bool| {
        let ratio = |ours: &Timing| {
            let theirs = timings.iter().filter(|other| {
                (other.size, other.config.threads) == (ours.size, threads)
                    && is_compared(other.config.name)
            });
            let fastest = theirs.map(seconds).min_by(f64::total_cmp)?;
            Some((fastest / seconds(ours), ours.size))
        };
        let mut ratios: Vec<_> = ours(threads).filter_map(ratio).collect();
        ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        ratios
    };
    let is_peer = |name: &str| comparison.peers.iter().any(|peer| peer.name == name);
    let [one_thread, two_threads] = [1, 2].map(|threads| ratios(threads, &is_peer));
    let least_at = match one_thread[..] {
        [(_, at), _, ..] => size(at),
        _ => String::new(),
    };
    let is_loss = |ratio| ratio < 1.0;
    Some(format!(
        "{} {} | {least_at} | {} | {} | {} |\n",
        key(suite, comparison),
        range(&one_thread, is_loss),
        range(&two_threads, is_loss),
        time(seconds(ours(1).next_back()?)),
        range(&ratios(1, &|name| name == CONTROL), |ratio| !TRUSTED_RATIOS
            .contains(&ratio)),
    ))
}

/// Formats the lowest and the highest ratio as in "1.50 to 2.00×", in bold where `is_bad` holds.
/// `sorted` has pairs of a ratio of times and an input size, in increasing order of ratio.
fn range(sorted: &[(f64, f64)], is_bad: fn(f64) -> bool) -> String {
    let text = |&(ratio, _): &(f64, f64)| match is_bad(ratio) {
        true => format!("**{}**", figures(ratio)),
        false => figures(ratio),
    };
    match sorted {
        [] => String::new(),
        [only] => format!("{}×", text(only)),
        [least, .., most] => format!("{} to {}×", text(least), text(most)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::suites::SUITES;

    #[test]
    fn a_line_has_the_worst_ratio_to_the_fastest_peer() {
        let timings = [
            (1e4, "binet", 1.0),
            (1e4, "GMP", 0.1),
            (1e5, "binet", 1.0),
            (1e5, CONTROL, 0.95),
            (1e5, "GMP", 2.0),
            (1e5, "FLINT", 3.0),
            (2.5e5 + 1.0, "binet", 2.0),
            (2.5e5 + 1.0, CONTROL, 2.4),
            (2.5e5 + 1.0, "GMP", 9.0),
            (2.5e5 + 1.0, "FLINT", 1.0),
        ]
        .map(|(size, name, seconds)| Timing::example(size, name, 1, seconds));
        let suite = &SUITES[1];
        let expected = "| F(n) | n = 10^5 to 10^7 | FLINT, GMP | **0.50** to 2.00× | 2.5·10^5 + 1 |  | 2.00 s | 0.95 to **1.20**× |\n";
        assert_eq!(
            line(suite, &suite.comparisons[3], &timings).unwrap(),
            expected
        );
        assert_eq!(line(suite, &suite.comparisons[3], &timings[..2]), None);
    }
}
