//! Chooses the command lines that `cargo xtask verify` runs: which reference results are checked,
//! and with which methods, algorithms and thread counts.

use super::reference::Row;

const ALGORITHMS: [&str; 9] = [
    "square-multiply",
    "houston",
    "doubling",
    "dijkstra",
    "lucas",
    "matrix",
    "integer-pairs",
    "rounding",
    "iterate",
];

/// The command lines in `tests/reference/results.tsv` that are also run with each `--algorithm`.
const ALGORITHM_ROWS: [&str; 4] = ["fib -1000", "lucas -1001", "fib 400000", "lucas 1000000"];

/// How many of the reference results `cargo xtask verify` checks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    /// Only short results: long enough to use FFT multiplication, but quick enough for an emulator.
    Short,
    /// Every `--method`, `--sum` and `--algorithm` of the command, on results that take under a
    /// minute in all.
    Default,
    /// All of `results.tsv`, the long results with both one thread and two. The methods `series` and
    /// `gosper` both compute the reciprocal Fibonacci constant at every length.
    Full,
}

impl Scope {
    /// Returns the number of decimal places at which the methods for the reciprocal Fibonacci
    /// constant are compared with each other. No reference result has this length.
    pub(super) fn places_for_agreement(self) -> u64 {
        match self {
            Self::Short => 30_011,
            Self::Default => 1_234_567,
            Self::Full => 12_345_678,
        }
    }

    /// Returns the command lines whose output must match the reference result `row`: the row's own
    /// arguments, with various methods, algorithms and thread counts. The list is empty if the
    /// result is too long for this scope.
    pub(super) fn command_lines(self, row: &Row) -> Vec<String> {
        if !self.reaches(row, [300_000, 30_000_000, u64::MAX]) {
            return Vec::new();
        }
        let options = match row.arguments {
            line if line.starts_with("constant") && !line.contains("--coefficients") => {
                self.constant_options(row)
            }
            line if ALGORITHM_ROWS.contains(&line) => self.algorithm_options(row),
            _ => vec![String::new()],
        };
        let threads: &[_] = match self {
            _ if row.arguments.contains("--threads") => &[""],
            Self::Full if row.characters > 1000 || is_plain_constant(row.arguments) => {
                &[" --threads 1", " --threads 2"]
            }
            _ => &[""],
        };
        let lines = options
            .iter()
            .map(|options| format!("{}{options}", row.arguments));
        lines
            .flat_map(|line| {
                threads
                    .iter()
                    .map(move |threads| format!("{line}{threads}"))
            })
            .collect()
    }

    /// Returns whether the output that `row` describes is short enough for this scope.
    /// `most_characters` holds the maximum lengths for `Short`, `Default` and `Full`, in that
    /// order.
    fn reaches(self, row: &Row, most_characters: [u64; 3]) -> bool {
        row.characters <= most_characters[self as usize]
    }

    fn constant_options(self, row: &Row) -> Vec<String> {
        let gosper_applies = !row.arguments.contains("--sum");
        let lambert_applies = !row.arguments.contains("--sum lucas");
        let methods = [
            ("series", true),
            (
                "series --verify --quiet",
                !row.arguments.contains("--continued-fraction"),
            ),
            (
                "gosper",
                gosper_applies && self.reaches(row, [200_000, 2_000_000, u64::MAX]),
            ),
            (
                "lambert",
                lambert_applies && self.reaches(row, [20_000, 2_000_000, 20_000_000]),
            ),
            ("direct", self.reaches(row, [1000, 20_000, 20_000])),
        ];
        let methods = methods.into_iter().filter(|&(_, is_tried)| is_tried);
        methods
            .map(|(method, _)| format!(" --method {method}"))
            .collect()
    }

    fn algorithm_options(self, row: &Row) -> Vec<String> {
        let is_tried =
            |&name: &&str| name != "iterate" || self.reaches(row, [1000, 100_000, 100_000]);
        let others = ALGORITHMS
            .into_iter()
            .filter(is_tried)
            .map(|name| format!(" --algorithm {name}"));
        [String::new(), " --verify --quiet".to_owned()]
            .into_iter()
            .chain(others)
            .collect()
    }
}

/// Returns whether the command line `arguments` prints the reciprocal Fibonacci constant in the
/// default form: in decimal, truncated, and on one line.
pub(super) fn is_plain_constant(arguments: &str) -> bool {
    let changes = [
        "--sum",
        "--coefficients",
        "--round",
        "--blocks",
        "--radix",
        "--continued-fraction",
    ];
    arguments.starts_with("constant") && !changes.iter().any(|option| arguments.contains(option))
}
