//! Runs clippy on each published crate with each distinct combination of its Cargo features, and
//! tests the feature `compact`.

use crate::metadata::{Metadata, items, text};
use crate::process::{self, cargo};
use anyhow::Result;
use serde_json::Value;

pub(super) fn check() -> Result<()> {
    let metadata = Metadata::of(crate::root())?;
    for package in metadata.published() {
        let name = text(&package["name"]);
        for features in combinations(&package["features"]) {
            super::clippy(&format!(
                "-p {name} --no-default-features --features={features}"
            ))?;
            println!("ok   {name} [{features}]");
        }
    }
    // The feature `compact` must change no result and no API, so the test programs of the releases
    // must pass with it.
    let mut compact = cargo(
        "test --quiet -p binet --no-default-features --features compact --test released-program",
    );
    process::run(compact.arg(super::QUICK_BUILD))
}

/// Returns the combinations of Cargo features that are worth checking, each as a comma-separated
/// list. `table` is a package's `[features]` table.
///
/// A combination is left out if it has the effect of another one: if it omits a feature that one of
/// its members enables, or if it has `compact` together with `std`, which overrides `compact`.
fn combinations(table: &Value) -> Vec<String> {
    let names = table.as_object().into_iter().flat_map(|table| table.keys());
    let mut sets = vec![Vec::new()];
    for name in names.filter(|&name| name != "default") {
        let with_name = sets.iter().map(|set| [set, &[name.as_str()][..]].concat());
        sets.extend(with_name.collect::<Vec<_>>());
    }
    sets.retain(|set| {
        let mut implied = set.iter().flat_map(|&name| items(&table[name])).map(text);
        implied.all(|name| table.get(name).is_none() || set.contains(&name))
    });
    sets.retain(|set| !(set.contains(&"std") && set.contains(&"compact")));
    // `quickcheck` only adds one file to `binet-ring`, which no other feature affects. So it is
    // checked only alone and in the largest combinations.
    let most = sets.iter().map(Vec::len).max().unwrap_or(0);
    sets.retain(|set| !set.contains(&"quickcheck") || [1, most].contains(&set.len()));
    sets.iter().map(|set| set.join(",")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_distinct_combination_comes_once() {
        let table = serde_json::json!({
            "compact": [],
            "default": ["threads"],
            "serde": ["dep:serde"],
            "std": ["num-bigint/std"],
            "threads": ["std"],
        });
        let expected = [
            "",
            "compact",
            "serde",
            "compact,serde",
            "std",
            "serde,std",
            "std,threads",
            "serde,std,threads",
        ];
        assert_eq!(combinations(&table), expected);
    }
}
