//! What a suite is made of. `suites` lists them.

use super::race::Cost;
use std::ops::RangeInclusive;

/// How an entrant is started.
#[derive(Clone, Copy)]
pub(super) enum Program {
    /// A library of `xtask/peers`, by its name there.
    Rust(&'static str),
    /// The same, if the C peers are built.
    C(&'static str),
    /// binet with this kernel forced.
    Kernel(&'static str),
    /// binet as it was at the commit that `--against` names.
    Earlier,
    /// A way of `cross/time.mjs`.
    Node(&'static str),
}

#[derive(Clone, Copy)]
pub(super) struct Entrant {
    pub(super) name: &'static str,
    pub(super) program: Program,
    /// Beyond this size it would take too long.
    pub(super) up_to: f64,
    /// Beyond this size it is timed on one thread only.
    pub(super) threaded_up_to: f64,
}

impl Entrant {
    pub(super) const fn new(name: &'static str, program: Program) -> Self {
        Self {
            name,
            program,
            up_to: f64::INFINITY,
            threaded_up_to: 0.0,
        }
    }

    pub(super) const fn threaded_up_to(self, threaded_up_to: f64) -> Self {
        Self {
            threaded_up_to,
            ..self
        }
    }

    pub(super) const fn up_to(self, up_to: f64) -> Self {
        Self { up_to, ..self }
    }
}

pub(super) enum Sizes {
    Rows(&'static [f64]),
    /// The first size, and then the end of each stretch with its steps to a factor of 10. A sweep
    /// shows that no threshold hides a loss between the rows, and has no table.
    Sweep(f64, &'static [(f64, f64)]),
}

impl Sizes {
    pub(super) fn list(&self) -> Vec<f64> {
        let (first, stretches) = match *self {
            Self::Rows(rows) => return rows.to_vec(),
            Self::Sweep(first, stretches) => (first, stretches),
        };
        let (mut sizes, mut start) = (vec![first], first);
        for &(end, per_decade) in stretches {
            let steps = ((end / start).log10() * per_decade).ceil();
            for step in 1..steps as u32 {
                let size = start * (end / start).powf(f64::from(step) / steps);
                // Two figures, and by turns even and odd, since an index's last bit matters.
                let unit = 10f64.powi(size.log10() as i32 - 1);
                sizes.push((size / unit).round() * unit + f64::from(step % 2));
            }
            sizes.push(end);
            start = end;
        }
        sizes
    }
}

/// A line of the summary: the first entrant against the fastest of some others, over some sizes.
pub(super) struct Claim {
    pub(super) job: &'static str,
    pub(super) sizes: RangeInclusive<f64>,
    pub(super) peers: &'static [Entrant],
    /// The time that is compared.
    pub(super) seconds: fn(Cost) -> f64,
}

/// One job at several sizes. Ratios are to the first entrant.
pub(super) struct Suite {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// The job's name in `xtask/peers` or in `cross/time.mjs`.
    pub(super) job: &'static str,
    /// What a size counts.
    pub(super) unit: &'static str,
    pub(super) sizes: Sizes,
    pub(super) threads: &'static [usize],
    pub(super) entrants: &'static [Entrant],
    pub(super) claims: &'static [Claim],
    pub(super) plotted: bool,
    /// Whether the job is built without the feature `current` of `xtask/peers`.
    pub(super) is_released: bool,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sweep_has_its_ends_and_both_parities() {
        let sizes = Sizes::Sweep(100.0, &[(1e3, 4.0), (1e4, 2.0)]).list();
        assert_eq!(sizes, [100.0, 181.0, 320.0, 561.0, 1e3, 3201.0, 1e4]);
    }
}
