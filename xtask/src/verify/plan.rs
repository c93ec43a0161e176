//! Which command lines are checked.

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

/// The rows on which every algorithm is tried.
const ALGORITHM_ROWS: [&str; 4] = ["fib -1000", "lucas -1001", "fib 400000", "lucas 1000000"];

/// How much is checked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    /// Enough to reach the transforms, and little enough for an emulator.
    Short,
    /// Every method, sum and algorithm, in under a minute.
    Default,
    /// Every row, and the constant by both series with one thread and with two.
    Full,
}

impl Scope {
    /// Where no reference is, the methods are held against each other at this many places.
    pub(super) fn places_for_agreement(self) -> u64 {
        match self {
            Self::Short => 30_011,
            Self::Default => 1_234_567,
            Self::Full => 12_345_678,
        }
    }

    /// The command lines that must print what this row says.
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

    /// Whether the row is within this scope's limit, of those given for each in turn.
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

/// Whether it asks for the truncated reciprocal Fibonacci constant on one line.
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
