//! What the releases wrote is still written, and still read. See `README.md` before you change it.

use binet::ring::{HalfPair, Surd};
use binet::{BigInt, BinaryInt, DecimalInt};
use std::{fs, path::PathBuf, process::Command};

const RELEASES: [&str; 3] = ["e4fe2fc", "6e33630", "c953076"];

fn folder(release: &str) -> PathBuf {
    let tests = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/release");
    [tests, release, "written"].iter().collect()
}

fn contents(release: &str, name: &str) -> String {
    fs::read_to_string(folder(release).join(name)).unwrap()
}

/// The rows of `commands.tsv`: a file, the arguments that wrote it, those that read it, the answer.
/// A `-` stands where binet did not write the file, or cannot read it.
fn rows(release: &str) -> Vec<[String; 4]> {
    let row = |line: &str| Vec::from_iter(line.split('\t').map(String::from)).try_into();
    let table = contents(release, "commands.tsv");
    let rows = Vec::from_iter(table.lines().skip(1).map(|line| row(line).unwrap()));
    assert!(!rows.is_empty());
    rows
}

fn binet(release: &str, arguments: &str) -> String {
    let program = option_env!("BINET_LAUNCHER").unwrap_or(env!("CARGO_BIN_EXE_binet"));
    let mut command = Command::new(program);
    let ended = (command
        .args(arguments.split(' '))
        .current_dir(folder(release)))
    .output()
    .unwrap();
    assert!(ended.status.success(), "{arguments}: {ended:?}");
    String::from_utf8(ended.stdout).unwrap()
}

#[test]
fn the_same_arguments_write_the_same_bytes() {
    for release in RELEASES {
        for [file, writer, ..] in rows(release).iter().filter(|row| row[1] != "-") {
            assert_eq!(binet(release, writer), contents(release, file), "{writer}");
        }
    }
}

#[test]
fn files_are_read() {
    for release in RELEASES {
        for [file, _, reader, answer] in rows(release).iter().filter(|row| row[2] != "-") {
            let arguments = format!("{reader} {file}").replace("@ ", "@");
            assert_eq!(binet(release, &arguments).trim_end(), answer);
        }
    }
}

/// `guess` prints arguments for `recurrence`, so a stored line is read by passing it back.
#[test]
fn the_line_of_a_guess_is_read_as_arguments() {
    for (file, more, term) in [
        ("guess.txt", "", "81\n"),
        ("guess-leading.txt", "", "40\n"),
        ("guess-residues.txt", " --mod 11", "7\n"),
    ] {
        let line = contents("c953076", file);
        let arguments = format!("recurrence 10 {}{more}", line.trim_end());
        assert_eq!(binet("c953076", &arguments), term, "{file}");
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
fn the_serde_text_of_the_ring_is_read_and_written() {
    let text = contents("e4fe2fc", "elements.json");
    assert_eq!(serde_json::from_str::<Elements>(&text).unwrap(), elements());
    assert_eq!(serde_json::to_string_pretty(&elements()).unwrap(), text);
}

fn integers<T: From<BigInt>>() -> Vec<T> {
    let limb = BigInt::from(10).pow(18);
    let values = [0.into(), (-7).into(), limb, -binet::fibonacci(301)];
    Vec::from(values.map(T::from))
}

#[test]
fn the_serde_text_of_integers_is_read_and_written() {
    let text = contents("6e33630", "integers.json");
    let both = (integers::<DecimalInt>(), integers::<BinaryInt>());
    assert_eq!(serde_json::to_string_pretty(&both).unwrap(), text);
    assert_eq!(both, serde_json::from_str(&text).unwrap());
}
