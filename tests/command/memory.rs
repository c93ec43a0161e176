//! The promise of a refusal for memory: its figure, passed back, is enough.

use crate::{Run, binet, command};
use std::{fs, path::Path, thread, time::Duration};

/// Even the smallest job takes this much, in a program that is not optimised.
const PROGRAM_BYTES: f64 = 16e6;

/// Each job, and whether its need can be known before any of it is done.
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

/// The run, and the most resident memory that was seen while it lasted. Only Linux shows that.
fn watched(arguments: &str, folder: &Path) -> (Run, f64) {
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
    // An emulator's own memory would count too.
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

/// The bytes that a refusal names, and whether it says that more may be needed.
fn figure(run: &Run) -> (f64, bool) {
    run.is_refused(" of memory");
    let (_, rest) = run.stderr.split_once("this needs ").unwrap();
    let words: Vec<_> = rest.trim_start_matches("at least ").split(' ').collect();
    let unit = ["bytes", "kB", "MB", "GB"]
        .iter()
        .position(|&unit| unit == words[1]);
    let bytes = words[0].parse::<f64>().unwrap() * 1000f64.powi(unit.unwrap() as i32);
    (bytes.round(), rest.starts_with("at least"))
}

/// Passes each figure back until the job is done. It gives the count of refusals, the last limit and
/// the peak under it.
fn follow_the_figures(job: &str, folder: &Path) -> (usize, f64, f64) {
    let (mut limit, mut may_be_refused) = (50e3, true);
    for refusals in 0..=3 {
        let (run, peak) = watched(&format!("{job} --max-memory {limit}"), folder);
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
        (limit, may_be_refused) = figure(&run);
    }
    panic!("{job} was refused four times");
}

#[test]
fn a_refusals_figure_is_enough_in_every_subcommand() {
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
    for (job, is_foreseen) in JOBS {
        let (refusals, ..) = follow_the_figures(job, folder.path());
        assert!(refusals <= 1 || !is_foreseen, "{job}: {refusals} refusals");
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
        let (refusals, ..) = follow_the_figures(&job, tempfile::tempdir().unwrap().path());
        assert!(refusals > 0);
    }
}

#[test]
fn a_short_job_under_a_long_modulus_asks_for_little() {
    let tribonacci = "recurrence 1000 --coefficients 1,1,1 --start 0,0,1";
    for job in ["fib 10", "fib 5..20", tribonacci] {
        let folder = tempfile::tempdir().unwrap();
        let (_, limit, peak) = follow_the_figures(&format!("{job} --mod 10^1e7"), folder.path());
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

/// At the end of this range, the last 4,000 terms take 30 MB.
#[test]
fn a_range_counts_all_the_terms_that_a_step_needs() {
    let list = format!("2,{}1", "0,".repeat(3998));
    binet(&format!(
        "recurrence 0..60000 --coefficients {list} --start {list} --max-memory 30MB"
    ))
    .is_refused("of memory");
}
