//! The bodies of the fuzz targets for binet's parsers. Each public function checks properties that
//! must hold for any input, and the fuzzer also reports any panic or hang.
//!
//! The targets are `arguments`, `digit_file`, `expression`, `list` and `ring`. Run one like this:
//!
//! ```sh
//! cargo fuzz run --fuzz-dir xtask/fuzz --sanitizer none digit_file -- \
//!     -dict=xtask/fuzz/words.dict -max_len=400 -timeout=10 -max_total_time=120
//! ```
// The command is a binary, which cannot be a dependency, so the modules that are fuzzed are
// included here by path. Only some of their items are used.
#![allow(dead_code, unused_imports)]

#[path = "../../../crates/binet/src/bin/binet/args/mod.rs"]
mod args;
#[path = "../../../crates/binet/src/bin/binet/input/mod.rs"]
mod input;
#[path = "../../../crates/binet/src/bin/binet/session/mod.rs"]
mod session;

use args::{Indices, Number, Size};
use binet::{
    BigInt, BinaryInt, DecimalInt, Expression,
    ring::{HalfPair, Surd},
};
use input::{files, list};
use session::{Console, Limits, Session};
use std::{env, fmt::Display, fs, path::PathBuf, process};

/// Returns the command's settings for fuzzing: quiet, one thread, and a memory limit of 64 KiB. Any
/// computation that fits this limit finishes quickly.
fn session() -> Session {
    let (quiet, shows_progress, threads, memory) = (true, false, 1, 64 << 10);
    Session::new(
        Console {
            quiet,
            shows_progress,
        },
        Limits { threads, memory },
    )
}

/// Fuzzes the parsers of numeric command-line arguments. If `text` is a valid integer, then parsing
/// it as a range of indices, as a count or (if it is only digits) as a memory size must give a
/// consistent value.
pub fn arguments(text: &str) {
    let size = shown(text.parse::<Size>());
    let count = shown(args::count(text));
    let indices = shown(text.parse::<Indices>());
    // `@FILE` would read whichever file the fuzzer happens to name.
    if text.contains('@') {
        return;
    }
    let value = |number: &Number| shown(number.value::<BigInt>("it", &session()));
    let Some(alone) = shown(text.parse()).as_ref().and_then(value) else {
        return;
    };
    assert_eq!(indices.unwrap().span(&session()).unwrap().first, alone);
    assert_eq!(count, u64::try_from(&alone).ok().filter(|&n| n > 0));
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        assert_eq!(size.map(|size| size.0), count.map(u128::from));
    }
}

/// Fuzzes the parser of integer lists. If `text` is accepted both as a command-line argument and as
/// a file's contents, the two lists must be equal. A list must also parse back to itself when it is
/// printed with commas.
pub fn list(text: &str) {
    let read = |argument: &str| {
        let options = [("it", argument, list::Role::Terms { offset: None })];
        shown(list::read(options, &session())).map(|[list]| list.values)
    };
    let path = temporary_file(text.as_bytes());
    let from_file = read(&format!("@{}", path.display()));
    fs::remove_file(path).unwrap();
    // In an argument, `@FILE` would read whichever file the fuzzer happens to name. The other
    // characters are treated differently in a file, whose text is decoded first.
    if text.contains(['@', '\r', '\0', '\x1b', '\u{feff}']) {
        return;
    }
    let typed = read(text);
    assert!(typed.is_none() || from_file.is_none() || typed == from_file);
    if let Some(values) = typed.or(from_file) {
        let plain: Vec<_> = values.iter().map(BigInt::to_string).collect();
        let plain = plain.join(", ");
        assert!(plain.len() > 400 || read(&plain) == Some(values));
    }
}

fn temporary_file(bytes: &[u8]) -> PathBuf {
    let path = env::temp_dir().join(format!("binet-fuzz-{}", process::id()));
    fs::write(&path, bytes).unwrap();
    path
}

/// Fuzzes the readers of files that hold a number's digits. UTF-8 text in `bytes` must give the
/// same results after conversion to UTF-16 with CRLF line ends.
pub fn digit_file(bytes: &[u8]) {
    let meanings = read_in_every_way(bytes);
    if let Ok(text) = str::from_utf8(bytes)
        && !text.contains(['\r', '\0'])
    {
        let saved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let saved: Vec<_> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(read_in_every_way(&saved), meanings);
    }
}

/// Reads a file with the contents `bytes` in four ways: as all the digits of a constant, as a
/// constant of which three places are wanted, as a real number, and as an integer to search for.
/// Each result is `None` if the file is rejected.
fn read_in_every_way(bytes: &[u8]) -> [Option<String>; 4] {
    let path = temporary_file(bytes);
    let constant = |wanted| {
        let mut expansion = shown(files::read_expansion(
            &path,
            wanted,
            input::Outline::BelowTen,
            &session(),
        ))?;
        expansion.expect_below_one();
        let (places, _, _) = (
            expansion.places(),
            expansion.stated_places(),
            expansion.ambiguity(),
        );
        let digits: String = expansion.into_digits().map(char::from).collect();
        assert_eq!(digits.len() as u64, places + 1);
        Some(digits)
    };
    let (whole, start) = (constant(None), constant(Some(3)));
    assert!(whole.is_none() || whole == start);
    let decimal = shown(files::read_real(&path, &session()));
    // The search succeeds for about half of all numbers. An ambiguous file is accepted only if the
    // search succeeds, so this covers both outcomes.
    let find =
        |number: &DecimalInt| Ok((number.digit_count() % 2 == 0).then(|| number.to_string()));
    let term = shown(files::search(&path, &session(), find)).map(|search| match search {
        files::Search::Found(digits) => digits,
        files::Search::NotFound(number, pieces) => format!("{number} in {pieces}"),
    });
    fs::remove_file(path).unwrap();
    let decimal = decimal.map(|expression| format!("{expression:?}"));
    [whole, start, decimal, term]
}

/// Fuzzes the expression parser. The value of `text` must be equal in binary and in decimal
/// arithmetic, must agree with the parser of `Surd` if that accepts `text`, and must parse back to
/// itself when it is printed.
pub fn expression(text: &str) {
    let job = session().job();
    shown(Expression::parse_integer(text));
    let surd = text.parse::<Surd<BigInt>>().ok();
    let Some(expression) = shown(text.parse::<Expression>()) else {
        return assert_eq!(surd, None);
    };
    let places = shown(expression.rounded(20, &job)).map(|places| places.to_string());
    let Some(value) = shown(expression.value::<DecimalInt>(&job)) else {
        return;
    };
    let printed = value.to_string();
    assert!(surd.is_none_or(|surd| surd.to_string() == printed));
    if printed.len() > 2000 {
        return;
    }
    if let Ok(binary) = expression.value::<BinaryInt>(&job) {
        assert_eq!(binary.to_string(), printed);
    }
    let (again, job): (Expression, _) = (printed.parse().unwrap(), binet::Job::new());
    assert_eq!(again.value::<DecimalInt>(&job).unwrap(), value);
    let places_again = again.rounded(20, &job).unwrap().to_string();
    assert!(places.is_none_or(|places| places == places_again));
}

/// Fuzzes the parsers of `Surd` and `HalfPair`, the number types of `binet::ring`. A value must
/// parse back to itself when it is printed. With `i8` or `i64` parts, parsing must either fail or
/// give the value that it gives with `BigInt` parts.
pub fn ring(text: &str) {
    let printed = shown(text.parse::<Surd<BigInt>>()).map(|surd| {
        let printed = surd.to_string();
        assert_eq!(printed.parse(), Ok(surd));
        printed
    });
    let pair = shown(text.parse::<HalfPair<BigInt>>()).map(|pair| {
        assert_eq!(pair.to_string().parse().as_ref(), Ok(&pair));
        pair.to_string()
    });
    let small_surd = shown(text.parse::<Surd<i8>>()).map(|surd| surd.to_string());
    let small_pair = shown(text.parse::<HalfPair<i64>>()).map(|pair| pair.to_string());
    assert!(small_surd.is_none() || small_surd == printed);
    assert!(small_pair.is_none() || small_pair == pair);
}

/// Converts `outcome` to an `Option`. An error is formatted before it is discarded, so that a panic
/// in the formatting is found too.
fn shown<T>(outcome: Result<T, impl Display>) -> Option<T> {
    outcome.map_err(|error| format!("{error:#}")).ok()
}
