//! Tests of jobs that are too large, that would take very long, or that must save memory to fit a
//! limit.

use crate::{Run, binet, command};
use std::{
    io::{BufRead, BufReader},
    process::Stdio,
};

const TOO_LARGE: [(&str, &str); 15] = [
    ("fib 1e18", "of memory"),
    ("fib 9223372036854775807", "of memory"),
    ("lucas -2^63 --radix 16", "of memory"),
    ("fib 2^63", "too large"),
    ("fib 1e999999999", "too large"),
    ("fib 9^9^9", "too large"),
    ("fib 9^9^9^9", "too large"),
    ("fib 1e1e1", "unexpected 'e'"),
    ("fib 1e18 --head 1e17", "of memory"),
    ("fib 5 --mod 10^1e15", "of memory"),
    ("index 10^1e19", "of memory"),
    ("constant --digits 1e15", "of memory"),
    (
        "recurrence 2^63 --coefficients 2,1 --start 0,1",
        "too large",
    ),
    (
        "recurrence 9^9^9^9 --coefficients 2,1 --start 0,1",
        "too large",
    ),
    (
        "recurrence 1e17 --coefficients 2,1 --start 0,1",
        "of memory",
    ),
];

#[test]
fn an_oversized_job_is_refused() {
    for (arguments, words) in TOO_LARGE {
        binet(arguments).is_refused(words);
    }
}

/// The job fits `--max-memory`, but no system has the address space for it.
#[test]
fn memory_that_the_system_refuses_is_given_as_a_figure() {
    binet("fib 1e18 --max-memory 9EB").is_refused(" PB");
}

#[test]
fn a_huge_figure_has_one_qualifier() {
    binet("guess 1,2,4,9^9^9^9").is_refused("this needs over 10^");
}

#[test]
fn a_refusal_names_a_limit_that_is_enough() {
    for job in ["fib 1e7", "constant --digits 2e5"] {
        let run = binet(&format!("{job} --max-memory 100kB"));
        run.is_refused("and 100 kB is available");
        let needed = run
            .stderr
            .split(' ')
            .skip_while(|&word| word != "needs")
            .skip(1)
            .take(2);
        let low_memory = binet(&format!(
            "{job} --max-memory {}",
            needed.collect::<String>()
        ));
        assert!(low_memory.result() == binet(job).result(), "{job}");
    }
}

#[test]
fn a_hundred_million_places_need_at_most_240_megabytes_on_every_kernel() {
    for kernel in ["", "portable", "integer"] {
        let mut command = command("constant 1e8 --verify --threads 2 --max-memory 1MB");
        command.env("BINET_KERNEL", kernel);
        let run = Run::from(command);
        run.is_refused(" MB of memory");
        let megabytes: u32 = run.stderr.split(' ').nth(3).unwrap().parse().unwrap();
        assert!(megabytes <= 240, "{run:?}");
    }
}

#[test]
fn too_many_threads_are_not_started() {
    let run = binet("fib 10 --threads 1e6");
    assert_eq!((run.status, &*run.stdout), (Some(0), "55\n"));
    assert!(run.stderr.contains("of the 1000000 threads"), "{run:?}");
    binet("fib 10 --threads 1e6 --quiet").prints("55");
}

#[test]
fn quadratic_work_is_announced_before_it_starts() {
    let ones = "1,".repeat(10_000);
    let jobs = [
        "fib 1e8 --algorithm iterate",
        "constant --digits 2e6 --method direct",
        "fib 10^1e6 --count",
        &format!("recurrence 10^1e5 --mod 3 --coefficients {ones} --start {ones}"),
    ];
    let units = [["hours", "days"]; 3].into_iter().chain([["minutes"; 2]]);
    for (job, units) in jobs.into_iter().zip(units) {
        let mut child = command(job)
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let note = BufReader::new(child.stderr.take().unwrap()).lines().next();
        child.kill().unwrap();
        child.wait().unwrap();
        let note = note.unwrap().unwrap();
        assert!(
            units.iter().any(|unit| note.contains(unit)),
            "{job}: {note}"
        );
    }
}

#[cfg(target_os = "linux")]
mod capped {
    use super::*;
    use crate::{output::linux::has_root, shell};

    fn under(limit: &str, arguments: &str) -> Run {
        shell(
            &format!("ulimit {limit} && exec \"$0\" {arguments}"),
            ".".as_ref(),
        )
    }

    #[test]
    fn the_limits_of_the_process_count() {
        for limit in ["-v 900000", "-d 900000"] {
            for (arguments, words) in TOO_LARGE {
                under(limit, arguments).is_refused(words);
            }
            under(limit, "fib 2e10 --max-memory 1TB").is_refused("MB is available");
            under(limit, "fib 1e999999999 --mod 7").is_refused("of memory");
            under(limit, "fib 10 --threads 1e6 --quiet").prints("55");
        }
    }

    /// `ulimit -d` limits only data. The program's code and its reserved addresses, which take
    /// several megabytes, must not be subtracted from that limit.
    #[test]
    fn only_data_counts_against_its_limit() {
        let run = under("-d 8000", "fib 1e18 --threads 1");
        run.is_refused("MB is available");
        let (before, _) = run.stderr.split_once(" MB is available").unwrap();
        let megabytes = before.rsplit(' ').next().unwrap().parse().unwrap();
        assert!((6.5..8.2).contains::<f64>(&megabytes), "{run:?}");
        // All four threads fit this limit on data. As `ulimit -v`, it would allow only one.
        under("-d 100000", "fib 10 --threads 4").prints("55");
        let low_memory = under("-d 45000", "fib 5e7 --threads 4 --quiet");
        assert!(low_memory.result() == binet("fib 5e7").result());
    }

    #[test]
    fn a_long_sum_in_a_list_is_refused_before_it_is_parsed() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "1+".repeat(2_000_000) + "1").unwrap();
        let job = format!(
            "recurrence 0 --start 1 --coefficients @{}",
            file.path().display()
        );
        under("-v 200000", &job).is_refused("of memory");
    }

    #[test]
    fn work_goes_on_with_the_threads_that_start() {
        // The limit on processes does not apply to root. So root switches to an unused user ID,
        // which has no other processes that would count against the limit.
        let is_root = rustix::process::geteuid().is_root();
        let user = format!(
            "setpriv --bounding-set=-all --ruid={}",
            1_000_000 + std::process::id()
        );
        let with = |processes, arguments| {
            let user = if is_root { &user } else { "" };
            let script = format!(r#"exec {user} prlimit --nproc={processes} "$0" {arguments}"#);
            shell(&script, ".".as_ref())
        };
        with(1, "fib 10").prints("55");
        let expected = binet("fib 1e7").result();
        for processes in if has_root() { 1..=2 } else { 1..=1 } {
            let run = with(processes, "fib 1e7 --threads 4");
            let note = format!(
                "binet: using {processes} of the 4 threads asked for, \
                 because of this system's limits\n"
            );
            assert_eq!((run.status, run.stderr), (Some(0), note));
            assert!(run.stdout == expected);
        }
    }

    #[test]
    fn a_job_fits_itself_into_a_small_address_space() {
        let low_memory = under("-v 60000", "fib 5e7 --threads 8 --quiet");
        assert!(low_memory.result() == binet("fib 5e7").result());
    }
}
