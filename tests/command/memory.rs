//! Tests of `--max-memory`. When the command refuses a job for lack of memory, its error says how
//! much is needed. The job must succeed with that amount as its limit, and stay within it. If the
//! error says "at least", the job may be refused again with a higher amount.

use crate::{Run, binet, command};
use std::{fs, path::Path, thread, time::Duration};

/// The resident memory, in bytes, that is allowed under any `--max-memory`. An unoptimised build of
/// the command needs this amount even for the smallest job.
const PROGRAM_BYTES: f64 = 16e6;

/// The command lines that are tested with a memory limit. The `bool` is `true` if the command can
/// estimate all the memory before it starts the work, so that it may refuse the job at most once.
const JOBS: [(&str, bool); 29] = [
    ("fib 2e7", true),
    ("lucas 1e7 --algorithm matrix --radix 16", true),
    ("fib 2e7..2e7+3 --verify", true),
    ("fib 5e6..5e6+1 --algorithm lucas", true),
    ("fib 1e18 --head 1e5", true),
    ("fib 1e18..1e18+2 --head 1e5", true),
    ("lucas 1e9 --tail 2e5", true),
    ("lucas 1e9..1e9+2 --tail 2e5", true),
    ("fib 1e9 --mod 7^3e5", false),
    ("fib 1e8..1e8+3 --mod 7^2e5", false),
    ("fib @long --mod 7", false),
    ("constant 5e5 --verify", true),
    ("constant 2e5 --method gosper --radix 16", true),
    ("constant --continued-fraction 2e5", true),
    ("constant --check constant", false),
    ("recurrence 5e6 --coefficients 1,1,1 --start 0,0,1", true),
    (
        "recurrence 3e6..3e6+9 --coefficients 1,1,1 --start 0,0,1",
        true,
    ),
    ("recurrence 100000 --coefficients @row --start @row", false),
    (
        "recurrence 1e5 --coefficients @row --start @row --mod 1e9+7",
        false,
    ),
    ("recurrence 0 --coefficients @sum --start 1", false),
    ("eval phi^1e6/(3^1e6+1) -d 1e6", true),
    ("eval @exact", false),
    ("index --file term", false),
    ("pisano 1e18", true),
    ("constant 2e5 --coefficients 2,1 --start 0,1", false),
    (
        "constant --continued-fraction 5e4 --coefficients 3,-2 --start 0,1",
        false,
    ),
    ("guess 1,1,2,3,5,8", false),
    ("pisano 10 --coefficients 1,1,1 --start 0,0,1", false),
    ("zeckendorf 7^3e5", false),
];

/// Runs `binet` with `arguments` in `folder`, with its result going to the file `result`. Returns
/// the outcome and the peak resident memory that was observed, in bytes. The peak is 0 under an
/// emulator and on systems other than Linux.
fn run_measuring_memory(arguments: &str, folder: &Path) -> (Run, f64) {
    let mut command = command(&format!("{arguments} --quiet --threads 2 -o result"));
    let errors = folder.join("errors");
    command
        .current_dir(folder)
        .stderr(fs::File::create(&errors).unwrap());
    let (mut child, mut kilobytes) = (command.spawn().unwrap(), 0.0);
    let status = loop {
        let report = fs::read_to_string(format!("/proc/{}/status", child.id()));
        let peak = report
            .as_deref()
            .ok()
            .and_then(|report| report.split_once("VmHWM:"));
        kilobytes = peak
            .and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok())
            .unwrap_or(kilobytes);
        match child.try_wait().unwrap() {
            Some(status) => break status.code(),
            None => thread::sleep(Duration::from_millis(1)),
        }
    };
    let (stdout, stderr) = (String::new(), fs::read_to_string(errors).unwrap());
    // Under an emulator, the peak would include the emulator's own memory.
    let is_native = option_env!("BINET_LAUNCHER").is_none();
    (
        Run {
            status,
            stdout,
            stderr,
        },
        if is_native { kilobytes * 1024.0 } else { 0.0 },
    )
}

/// Parses the error of a `run` that was refused for lack of memory. Returns the number of bytes
/// that the error asks for, and whether it says "at least", which means that more may be needed.
fn requested_memory(run: &Run) -> (f64, bool) {
    run.is_refused(" of memory");
    let (_, rest) = run.stderr.split_once("this needs ").unwrap();
    let words: Vec<_> = rest.trim_start_matches("at least ").split(' ').collect();
    let unit = ["bytes", "kB", "MB", "GB"]
        .iter()
        .position(|&unit| unit == words[1]);
    let bytes = words[0].parse::<f64>().unwrap() * 1000f64.powi(unit.unwrap() as i32);
    (bytes.round(), rest.starts_with("at least"))
}

/// Runs the command line `job` with a tiny `--max-memory`, and after each refusal runs it again
/// with the amount that the error asks for. Returns the number of refusals, the limit that was
/// enough, and the peak memory under that limit, both in bytes.
fn retry_with_requested_memory(job: &str, folder: &Path) -> (usize, f64, f64) {
    let (mut limit, mut may_be_refused) = (50e3, true);
    for refusals in 0..=3 {
        let (run, peak) = run_measuring_memory(&format!("{job} --max-memory {limit}"), folder);
        assert!(
            peak <= PROGRAM_BYTES.max(limit),
            "{job} took {peak} of {limit}"
        );
        if run.status == Some(0) {
            return (refusals, limit, peak);
        }
        assert!(
            may_be_refused,
            "{job} was told that {limit} is enough: {run:?}"
        );
        (limit, may_be_refused) = requested_memory(&run);
    }
    panic!("{job} was refused four times");
}

#[test]
fn the_memory_that_a_refusal_asks_for_is_enough_in_every_subcommand() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("long", "7".repeat(300_000)),
        ("row", "0,".repeat(29_999) + "1"),
        ("sum", "1+".repeat(100_000) + "1"),
        ("term", binet("fib 2e7").result()),
        ("constant", binet("constant 3e5").result()),
        ("exact", binet("eval phi^2e6").result()),
    ];
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    for (job, is_known_in_advance) in JOBS {
        let (refusals, ..) = retry_with_requested_memory(job, folder.path());
        assert!(
            refusals <= 1 || !is_known_in_advance,
            "{job}: {refusals} refusals"
        );
    }
}

#[cfg(unix)]
#[test]
fn long_arguments_count_against_the_limit() {
    let list = "1,".repeat(60_000);
    let jobs = [
        format!("recurrence 5 --coefficients {list} --start {list}"),
        format!("eval {}1", "1+".repeat(60_000)),
    ];
    for job in jobs {
        let (refusals, ..) = retry_with_requested_memory(&job, tempfile::tempdir().unwrap().path());
        assert!(refusals > 0);
    }
}

#[test]
fn a_short_job_under_a_long_modulus_asks_for_little() {
    let tribonacci = "recurrence 1000 --coefficients 1,1,1 --start 0,0,1";
    for job in ["fib 10", "fib 5..20", tribonacci] {
        let folder = tempfile::tempdir().unwrap();
        let (_, limit, peak) =
            retry_with_requested_memory(&format!("{job} --mod 10^1e7"), folder.path());
        assert!(
            peak == 0.0 || limit <= 3.0 * peak,
            "{job} took {peak} of {limit}"
        );
        assert_eq!(
            fs::read_to_string(folder.path().join("result")).unwrap(),
            binet(job).result()
        );
    }
}

/// The recurrence has order 4,000, so each step needs the previous 4,000 terms. At the end of the
/// range those terms alone take 30 MB.
#[test]
fn a_range_counts_all_the_terms_that_a_step_needs() {
    let list = format!("2,{}1", "0,".repeat(3998));
    binet(&format!(
        "recurrence 0..60000 --coefficients {list} --start {list} --max-memory 30MB"
    ))
    .is_refused("of memory");
}
