//! Tests that a failed allocation ends the command with status 2 and one line, and leaves the
//! output file and its folder as they were.

use super::linux::{ORDINARY, WITHOUT_PROC, has_root};
use super::{assert_untouched, contents, directory};
use crate::{binet, shell};
use std::fs;
use tempfile::tempdir;

/// A command line for each subcommand. `$IN` is a folder of long inputs.
const JOBS: [&str; 14] = [
    "fib 2e6 --verify",
    "lucas 3e5..3e5+9 --blocks",
    "fib @$IN/term --mod 1e9+7",
    "constant 3e4",
    "constant --check $IN/constant",
    "constant --continued-fraction 3000 --coefficients 2,1 --start 0,1",
    "recurrence 2 --coefficients 1,1 --start 1,@$IN/term",
    "recurrence 9000 --coefficients @$IN/row --start @$IN/row --mod 1e9+7",
    "guess @$IN/ones",
    "eval @$IN/term -d 1e4",
    "pisano 1e9 --coefficients 1,1,1 --start 0,0,@$IN/term",
    "zeckendorf @$IN/term",
    "index --file $IN/term",
    "completions zsh",
];

/// Returns a value of `ulimit -v`, in KiB, that is only just enough to load and start the command.
/// Returns `None` under an emulator, whose own memory would count against the limit.
fn least_limit() -> Option<u64> {
    if option_env!("BINET_LAUNCHER").is_some() {
        return None;
    }
    let (mut too_low, mut enough) = (0, 1 << 17);
    while enough - too_low > 16 {
        let limit = (too_low + enough) / 2;
        let script = format!(r#"ulimit -c 0 && ulimit -v {limit} && exec "$0" --version"#);
        match shell(&script, ".".as_ref()).status {
            Some(0) => enough = limit,
            _ => too_low = limit,
        }
    }
    // The address space that the start takes varies by a few pages.
    Some(enough + 64)
}

#[test]
fn every_subcommand_succeeds_or_names_memory_under_any_limit() {
    let Some(least) = least_limit() else { return };
    let inputs = tempdir().unwrap();
    let files = [
        ("term", binet("fib 2e5").result()),
        ("constant", crate::CONSTANT.into()),
        ("row", "0,".repeat(2999) + "1"),
        ("ones", "1,".repeat(3000)),
    ];
    for (name, text) in files {
        fs::write(inputs.path().join(name), text).unwrap();
    }
    for job in JOBS {
        let job = job.replace("$IN", inputs.path().to_str().unwrap()) + " --quiet";
        let expected = binet(&job).result();
        let is_enough = |more: u64| {
            let (directory, limit) = (directory(), least + more);
            let script = format!(r#"ulimit -v {limit} && exec "$0" {job} -o f"#);
            let run = shell(&script, directory.path());
            if run.status != Some(0) {
                run.is_refused("of memory");
                assert_untouched(&directory);
                return false;
            }
            assert!(contents(&directory, "f") == expected, "{script}");
            assert_eq!(fs::read_dir(&directory).unwrap().count(), 1, "{script}");
            true
        };
        assert!((6..=17).any(|bits| is_enough(1 << bits)), "{job}");
    }
}

/// The limit leaves no room for the output buffer, which is allocated once the temporary file
/// exists.
#[test]
fn the_old_file_stays_and_nothing_is_left_however_the_file_is_written() {
    let Some(least) = least_limit().filter(|_| has_root()) else {
        return;
    };
    let setups = [
        "true",
        "chown nobody f && chmod 666 f",
        "chmod 555 .",
        "chmod 555 . && TMPDIR=missing",
    ];
    for setup in setups {
        let (directory, spare) = (directory(), tempdir().unwrap());
        let script = format!(
            "export TMPDIR={} && {setup} && {WITHOUT_PROC} prlimit --as={} {ORDINARY} fib 10 -o f",
            spare.path().display(),
            least << 10
        );
        shell(&script, directory.path()).is_refused("out of memory");
        assert_untouched(&directory);
        assert_eq!(fs::read_dir(&spare).unwrap().count(), 0, "{setup}");
    }
}
