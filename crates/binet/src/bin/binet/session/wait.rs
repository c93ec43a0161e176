//! Warns the user of a computation that will take long, from an estimate made beforehand or from
//! the progress that the computation reports.

use super::console::Console;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// The user is warned of a computation only if it is expected to take at least this long.
const LONG_WAIT: Duration = Duration::from_secs(60);

/// How long a computation runs before its total time is predicted from its progress. Earlier
/// reports are too uneven, and work that ends this soon needs no warning.
const TRIAL: Duration = Duration::from_secs(5);

/// Prints a note that a computation will take roughly `time`, followed by `advice`. Does nothing if
/// `time` is less than a minute.
pub(super) fn announce(console: Console, time: Duration, advice: &str) {
    const UNITS: [(&str, u64); 4] = [
        ("years", 31_557_600),
        ("days", 86_400),
        ("hours", 3600),
        ("minutes", 60),
    ];
    if time >= LONG_WAIT {
        let seconds = time.as_secs();
        let fitting = UNITS.into_iter().find(|(_, unit)| seconds >= 2 * unit);
        let (name, unit) = fitting.unwrap_or(("seconds", 1));
        let count = seconds / unit;
        console.note(format_args!(
            "this will take roughly {count} {name}: {advice}"
        ));
    }
}

/// Predicts the total time of one computation from its progress reports, which may come from any
/// thread.
#[derive(Default)]
pub(super) struct Forecast {
    has_warned: AtomicBool,
}

impl Forecast {
    /// Returns the total time of a computation that has done the fraction `done` of its work in the
    /// time `elapsed`, if the user should now be warned. That happens at most once: at the first
    /// report after a few seconds that predicts a minute or more.
    pub(super) fn long_wait(&self, elapsed: Duration, done: f64) -> Option<Duration> {
        let total = Duration::try_from_secs_f64(elapsed.as_secs_f64() / done).ok()?;
        let is_long = elapsed >= TRIAL && total >= LONG_WAIT;
        (is_long && !self.has_warned.swap(true, Relaxed)).then_some(total)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_wait_is_predicted_once_and_only_after_the_trial() {
        let forecast = Forecast::default();
        let reports = [(1, 0.001), (6, 0.0), (7, 0.125), (8, 0.0625), (9, 0.0625)];
        let totals =
            reports.map(|(seconds, done)| forecast.long_wait(Duration::from_secs(seconds), done));
        assert_eq!(
            totals,
            [None, None, None, Some(Duration::from_secs(128)), None]
        );
    }
}
