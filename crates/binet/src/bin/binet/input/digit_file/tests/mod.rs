//! Helpers for testing the reader of digit files, and tests of unusual encodings and endless input.

mod constants;
mod integers;
mod properties;

use super::*;
use crate::input::testing::saved_forms;
use std::io;

const CONSTANT: Kind = Kind::Constant { wanted: None };

/// A function that reads a file's bytes as one kind of number, and returns that number as plain
/// text.
type Reading = fn(&[u8]) -> Result<String, ReadError>;

fn integer(bytes: &[u8]) -> Result<String, ReadError> {
    let number = Written::read(bytes, Kind::Exact, u64::MAX)?;
    Ok(Decimal::integer(number)?.into_scaled().to_string())
}

fn decimal(bytes: &[u8]) -> Result<String, ReadError> {
    let decimal = Decimal::new(Written::read(bytes, Kind::Exact, u64::MAX)?);
    let places = decimal.places;
    Ok(format!("{}e-{places}", decimal.into_scaled()))
}

fn constant(bytes: &[u8]) -> Result<String, ReadError> {
    let expansion = Expansion::new(Written::read(bytes, CONSTANT, u64::MAX)?, Outline::BelowTen)?;
    let places = expansion.places();
    let mut text: String = expansion.into_digits().map(char::from).collect();
    assert_eq!(text.len() as u64, places + 1);
    text.insert(1, '.');
    Ok(text)
}

/// Reads a constant as if its digits had turned out to be wrong, so that any ambiguity in the file
/// becomes an error.
fn unconfirmed(bytes: &[u8]) -> Result<String, ReadError> {
    let ambiguity = Written::read(bytes, CONSTANT, u64::MAX)?.take_ambiguity();
    ambiguity.map_or_else(|| constant(bytes), Err)
}

/// Reads the text of each `(text, expected)` case in every encoding and with every line end, and
/// checks `is_right(outcome, expected)`. Panics with a list of all the cases that fail.
#[track_caller]
fn assert_all<'a>(
    read: Reading,
    cases: impl IntoIterator<Item = (&'a str, &'a str)>,
    is_right: fn(&Result<String, String>, &str) -> bool,
) {
    let failure = |(text, expected): (&str, &str)| {
        let forms = saved_forms(text).into_iter();
        let mut outcomes = forms.map(|bytes| read(&bytes).map_err(|error| error.to_string()));
        let wrong = outcomes.find(|outcome| !is_right(outcome, expected))?;
        Some(format!("{text:?} gave {wrong:?}, not {expected:?}\n"))
    };
    let failures: String = cases.into_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures}");
}

#[track_caller]
fn assert_reads(read: Reading, texts: &[&str], value: &str) {
    let cases = texts.iter().map(|&text| (text, value));
    assert_all(read, cases, |outcome, value| {
        outcome.as_deref() == Ok(value)
    });
}

#[track_caller]
fn assert_refuses(read: Reading, cases: &[(&str, &str)]) {
    assert_all(read, cases.iter().copied(), |outcome, reason| {
        outcome.as_ref().is_err_and(|error| error.contains(reason))
    });
}

#[test]
fn windows_1252() {
    let text = b"D\xe9cimales de psi\n3,359\xa0885\x85";
    assert_eq!(constant(text).unwrap(), "3.359885");
    let error = constant(b"3.35\xff9").unwrap_err().to_string();
    assert!(error.starts_with("line 1, column 5: unexpected byte"));
}

#[test]
fn digits_behind_a_long_title_are_not_skipped() {
    let line = "word ".repeat(4096) + &"1".repeat(40) + "\n55";
    let error = integer(line.as_bytes()).unwrap_err();
    assert!(error.to_string().contains("unexpected character"));
}

#[test]
fn an_endless_source_ends_at_the_memory_limit() {
    let outcome = Written::read(io::repeat(b'7'), Kind::Exact, 1 << 20);
    assert!(matches!(outcome, Err(ReadError::OutOfMemory)));
}

#[test]
fn an_endless_source_of_no_digits_is_no_title() {
    let fault = |source: &mut dyn Read| match Written::read(source, Kind::Exact, u64::MAX) {
        Err(ReadError::At(position, Fault::Stray(c))) => (position.line, c),
        other => panic!("{other:?}"),
    };
    let words = "yes\n".repeat(1000);
    assert_eq!(fault(&mut io::repeat(0)), (1, '\0'));
    assert_eq!(fault(&mut words.as_bytes()), (41, 'y'));
    assert_eq!(fault(&mut b"55\n".chain(words.as_bytes())), (42, 'y'));
}
