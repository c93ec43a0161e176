//! What each fuzz target holds true of any input, besides that nothing panics or hangs.
//! The targets are `arguments`, `digit_file`, `expression`, `list` and `ring`:
//!
//! ```sh
//! cargo fuzz run --fuzz-dir xtask/fuzz --sanitizer none digit_file -- \
//!     -dict=xtask/fuzz/words.dict -max_len=400 -timeout=10 -max_total_time=120
//! ```
// The command is no library, so its lower layers are compiled here again, and only partly called.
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
use input::files;
use session::{Console, Limits, Session};
use std::{env, fmt::Display, fs, path::PathBuf, process};

/// A session with so little memory that whatever it admits takes a moment.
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

/// A number alone is also a range of one.
pub fn arguments(text: &str) {
    let size = shown(text.parse::<Size>());
    let count = shown(args::count(text));
    let indices = shown(text.parse::<Indices>());
    // These would read the files that the fuzzer names.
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

/// An argument and a file never read as different lists, and a list reads back from its plain form.
pub fn list(text: &str) {
    let read = |argument: &str| {
        shown(input::list::read([("it", argument)], &session())).map(|[values]| values)
    };
    let path = temporary_file(text.as_bytes());
    let from_file = read(&format!("@{}", path.display()));
    fs::remove_file(path).unwrap();
    // An argument would read the files that the fuzzer names, and is not decoded as a file is.
    if text.contains(['@', '\\', '\r', '\0', '\x1b', '\u{feff}']) {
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

/// A text means the same in any encoding and with any line end.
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
    // Half of all numbers are found, so that both outcomes of a doubt are reached.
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

/// A value is the same in either radix and for the ring's own parser, and what is printed of it is read back.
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

/// Machine integers read what big ones do, or nothing; and what is printed is read back.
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

/// Words the error too, since that can panic as well.
fn shown<T>(outcome: Result<T, impl Display>) -> Option<T> {
    outcome.map_err(|error| format!("{error:#}")).ok()
}
