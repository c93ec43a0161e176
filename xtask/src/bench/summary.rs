//! The table of where binet stands: a line for each claim.

use super::race::Timing;
use super::suite::{Claim, Suite};
use super::table::{figures, size, time};

pub(super) const HEADER: &str = "\
| job | size | against | binet's lead | least at | on two threads | binet at the largest |
| --- | --- | --- | --: | --: | --: | --: |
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
    let lead = |ours: &Timing| {
        let theirs = timings.iter().filter(|other| {
            (other.size, other.lane.threads) == (ours.size, ours.lane.threads)
                && claim.peers.iter().any(|peer| peer.name == other.lane.name)
        });
        let fastest = theirs.map(|other| other.seconds).min_by(f64::total_cmp)?;
        Some((fastest / ours.seconds, ours.size))
    };
    let [alone, shared] = [1, 2].map(|threads| {
        let mut leads: Vec<_> = ours(threads).filter_map(lead).collect();
        leads.sort_by(|a, b| a.0.total_cmp(&b.0));
        leads
    });
    let least_at = match alone[..] {
        [(_, at), _, ..] => size(at),
        _ => String::new(),
    };
    Some(format!(
        "{} {} | {least_at} | {} | {} |\n",
        key(suite, claim),
        range(&alone),
        range(&shared),
        time(ours(1).next_back()?.seconds),
    ))
}

/// From the least lead to the greatest. A loss is in bold.
fn range(sorted: &[(f64, f64)]) -> String {
    let lead = |&(lead, _): &(f64, f64)| match lead < 1.0 {
        true => format!("**{}**", figures(lead)),
        false => figures(lead),
    };
    match sorted {
        [] => String::new(),
        [only] => format!("{}×", lead(only)),
        [least, .., most] => format!("{} to {}×", lead(least), lead(most)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::{race::Lane, suites::SUITES};

    #[test]
    fn a_line_has_the_worst_ratio_to_the_fastest_peer() {
        let timings = [
            (1e4, "binet", 1.0),
            (1e4, "GMP", 0.1),
            (1e5, "binet", 1.0),
            (1e5, "GMP", 2.0),
            (1e5, "FLINT", 3.0),
            (2.5e5 + 1.0, "binet", 2.0),
            (2.5e5 + 1.0, "GMP", 9.0),
            (2.5e5 + 1.0, "FLINT", 1.0),
        ]
        .map(|(size, name, seconds)| Timing {
            size,
            lane: Lane { name, threads: 1 },
            seconds,
            peak_bytes: 0.0,
        });
        let suite = &SUITES[1];
        let expected = "| F(n) | n = 10^5 to 10^7 | FLINT, GMP | **0.50** to 2.00× | 2.5·10^5 + 1 |  | 2.00 s |\n";
        assert_eq!(line(suite, &suite.claims[3], &timings).unwrap(), expected);
        assert_eq!(line(suite, &suite.claims[3], &timings[..2]), None);
    }
}
