//! The combinations of every published crate's features.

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
    // `compact` changes no result and no API.
    let mut compact = cargo(
        "test --quiet -p binet --no-default-features --features compact --test released-program",
    );
    process::run(compact.arg(super::QUICK_BUILD))
}

/// The sets of features that differ in effect: those that hold all that their members turn on,
/// and nothing that one of them overrides.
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
    // `quickcheck` adds one file to the ring, which no other feature touches. It is tried with none
    // of them and with the most.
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
