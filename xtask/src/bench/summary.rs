//! The table of where binet stands: a line for each claim.

use super::race::{CONTROL, TRUSTED, Timing};
use super::suite::{Claim, Suite};
use super::table::{figures, size, time};

pub(super) const HEADER: &str = "\
| job | size | against | binet's lead | least at | on two threads | binet at the largest | control |
| --- | --- | --- | --: | --: | --: | --: | --: |
";

/// The cells that start the claim's line, by which it is found again.
pub(super) fn key(suite: &Suite, claim: &Claim) -> String {
    let mut sizes = [claim.sizes.start(), claim.sizes.end()]
        .map(|&end| size(end))
        .to_vec();
    sizes.dedup();
    let sizes = match (suite.unit, sizes.join(" to ")) {
        ("n", sizes) => format!("n = {sizes}"),
        (unit, sizes) => format!("{sizes} {unit}"),
    };
    let peers: Vec<_> = claim.peers.iter().map(|peer| peer.name).collect();
    format!("| {} | {sizes} | {} |", claim.job, peers.join(", "))
}

/// There is no line if none of the claim's sizes was timed.
pub(super) fn line(suite: &Suite, claim: &Claim, timings: &[Timing]) -> Option<String> {
    let ours = |threads| {
        timings.iter().filter(move |timing| {
            timing.lane.name == suite.entrants[0].name
                && timing.lane.threads == threads
                && claim.sizes.contains(&timing.size)
        })
    };
    let seconds = |timing: &Timing| (claim.seconds)(timing.cost);
    // Each size with the time of the fastest rival over ours, from the least ratio to the greatest.
    let ratios = |threads, is_rival: &dyn Fn(&str) -> bool| {
        let ratio = |ours: &Timing| {
            let theirs = timings.iter().filter(|other| {
                (other.size, other.lane.threads) == (ours.size, threads)
                    && is_rival(other.lane.name)
            });
            let fastest = theirs.map(seconds).min_by(f64::total_cmp)?;
            Some((fastest / seconds(ours), ours.size))
        };
        let mut ratios: Vec<_> = ours(threads).filter_map(ratio).collect();
        ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        ratios
    };
    let is_peer = |name: &str| claim.peers.iter().any(|peer| peer.name == name);
    let [alone, shared] = [1, 2].map(|threads| ratios(threads, &is_peer));
    let least_at = match alone[..] {
        [(_, at), _, ..] => size(at),
        _ => String::new(),
    };
    let is_loss = |lead| lead < 1.0;
    Some(format!(
        "{} {} | {least_at} | {} | {} | {} |\n",
        key(suite, claim),
        range(&alone, is_loss),
        range(&shared, is_loss),
        time(seconds(ours(1).next_back()?)),
        range(&ratios(1, &|name| name == CONTROL), |ratio| !TRUSTED
            .contains(&ratio)),
    ))
}

/// From the least ratio to the greatest. A bad one is in bold.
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
        assert_eq!(line(suite, &suite.claims[3], &timings).unwrap(), expected);
        assert_eq!(line(suite, &suite.claims[3], &timings[..2]), None);
    }
}
