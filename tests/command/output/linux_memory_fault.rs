//! Tests that `--verify` detects faulty hardware. The tests pause the running command, and flip
//! bits of its numbers through `/proc/PID/mem`.

use super::{assert_untouched, directory, linux::has_strace};
use crate::{BINET, Run, shell};
use std::{
    fs::{self, File},
    os::unix::fs::FileExt,
    process::{Command, Stdio},
    thread,
    time::Duration,
};
use tempfile::{TempDir, tempdir};

/// Arguments that print 100 Fibonacci numbers of over 1,100 limbs each. The output fills the
/// command's output buffer several times, so the first write happens before all the numbers are
/// computed.
const TERMS: &str = "fib 100000..100099";

/// The number of consecutive 64-bit words in a process's memory that must look like decimal limbs
/// (from 2^48 to below 10^18) for them to be taken as part of a long number. Other data has no such
/// sequence.
const LIMBS_IN_A_ROW: usize = 500;

#[test]
fn a_mismatch_is_trouble_and_leaves_the_old_file() {
    if !has_strace() {
        return;
    }
    let directory = directory();
    with_a_fault(&format!("{TERMS} --verify -o f"), &directory).is_refused("verification failed");
    assert_untouched(&directory);

    // Without `--verify`, the command succeeds despite the fault, and writes a wrong result.
    with_a_fault(&format!("{TERMS} -o f"), &directory).result();
    let compared = shell(&format!(r#""$0" {TERMS} | cmp -s - f"#), directory.path());
    assert_eq!(compared.status, Some(1));
}

/// When the first part of the text is written, the number has already been verified. So only the
/// check of the written text can detect a fault at that time.
#[test]
fn a_fault_during_the_writing_is_caught_too() {
    if !has_strace() {
        return;
    }
    for job in ["fib 4e6", "constant 6e5 --blocks"] {
        let directory = directory();
        let run = with_a_fault(&format!("{job} --verify --threads 1 -o f"), &directory);
        assert_eq!(run.status, Some(2), "{run:?}");
        assert!(run.stderr.contains("the written digits differ"), "{run:?}");
        assert_untouched(&directory);
    }
}

/// Runs `binet` with `arguments` in `directory`, and pauses it at its first `write` system call to
/// flip a bit in each long number in its memory. Returns the outcome after it has resumed and
/// finished.
fn with_a_fault(arguments: &str, directory: &TempDir) -> Run {
    let logs = tempdir().unwrap();
    let log = logs.path().join("calls");
    let mut child = Command::new("strace")
        .args(["-D", "-e", "inject=write:signal=STOP:when=1", "-o"])
        .args([log.as_path(), BINET.as_ref()])
        .args(arguments.split(' '))
        .current_dir(directory)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    while !fs::read_to_string(&log).is_ok_and(|calls| calls.contains("stopped by SIGSTOP")) {
        assert_eq!(child.try_wait().unwrap(), None);
        thread::sleep(Duration::from_millis(5));
    }
    spoil_long_numbers(child.id());
    shell(&format!("kill -CONT {}", child.id()), directory.path()).result();
    child.wait_with_output().unwrap().into()
}

fn spoil_long_numbers(process: u32) {
    let mut options = File::options();
    let memory = (options.read(true).write(true)).open(format!("/proc/{process}/mem"));
    let maps = fs::read_to_string(format!("/proc/{process}/maps"));
    let (memory, maps) = (memory.unwrap(), maps.unwrap());
    for (addresses, _) in maps.lines().filter_map(|line| line.split_once(" rw-p ")) {
        let (start, end) = addresses.split_once('-').unwrap();
        let [start, end] = [start, end].map(|hex| u64::from_str_radix(hex, 16).unwrap());
        let mut bytes = vec![0; (end - start) as usize];
        memory.read_exact_at(&mut bytes, start).unwrap();
        let mut in_a_row = 0;
        for (&word, address) in bytes.as_chunks().0.iter().zip((start..).step_by(8)) {
            let word = u64::from_ne_bytes(word);
            let is_limb = (1 << 48..10u64.pow(18)).contains(&word);
            in_a_row = if is_limb { in_a_row + 1 } else { 0 };
            if in_a_row == LIMBS_IN_A_ROW {
                let spoilt = (word ^ 1).to_ne_bytes();
                memory.write_all_at(&spoilt, address).unwrap();
            }
        }
    }
}
