//! What the release wrote is still written, and still read. See `README.md` before you change it.

use binet::ring::{HalfPair, Surd};
use binet::{BigInt, DecimalInt};
use std::{fs, path::PathBuf, process::Command};

fn folder() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../tests/release/written"]
        .iter()
        .collect()
}

fn contents(name: &str) -> String {
    fs::read_to_string(folder().join(name)).unwrap()
}

/// The rows of `commands.tsv`: a file, the arguments that wrote it, those that read it, the answer.
fn rows() -> Vec<[String; 4]> {
    let row = |line: &str| Vec::from_iter(line.split('\t').map(String::from)).try_into();
    let table = contents("commands.tsv");
    let rows = Vec::from_iter(table.lines().skip(1).map(|line| row(line).unwrap()));
    assert!(!rows.is_empty());
    rows
}

fn binet(arguments: &str) -> String {
    let program = option_env!("BINET_LAUNCHER").unwrap_or(env!("CARGO_BIN_EXE_binet"));
    let mut command = Command::new(program);
    let ended = (command.args(arguments.split(' ')).current_dir(folder()))
        .output()
        .unwrap();
    assert!(ended.status.success(), "{arguments}: {ended:?}");
    String::from_utf8(ended.stdout).unwrap()
}

#[test]
fn the_same_arguments_write_the_same_bytes() {
    for [file, writer, ..] in rows() {
        assert_eq!(binet(&writer), contents(&file), "{writer}");
    }
}

#[test]
fn digit_files_are_read() {
    for [file, _, reader, answer] in rows().iter().filter(|row| row[2] != "-") {
        assert_eq!(binet(&format!("{reader} {file}")).trim_end(), answer);
    }
}

type Elements = (
    Vec<HalfPair<i64>>,
    Vec<Surd<i128>>,
    HalfPair<BigInt>,
    Surd<DecimalInt>,
);

fn elements() -> Elements {
    let pairs = [(0, 0), (2, 0), (0, -2), (1, 1), (-7, 3), (i64::MIN, 4)];
    let surds = [(1, 0, 2), (0, 1, 5), (-3, -4, 7), (1, -1, i128::MAX)];
    (
        Vec::from(pairs.map(|(a, b)| HalfPair::new(a, b).unwrap())),
        Vec::from(surds.map(|(a, b, d)| Surd::new(a, b, d).unwrap())),
        HalfPair::phi().pow(301),
        Surd::new(2.into(), (-1).into(), 3.into()).unwrap().pow(99),
    )
}

#[test]
fn serde_text_is_read_and_written() {
    let text = contents("elements.json");
    assert_eq!(serde_json::from_str::<Elements>(&text).unwrap(), elements());
    assert_eq!(serde_json::to_string_pretty(&elements()).unwrap(), text);
}
