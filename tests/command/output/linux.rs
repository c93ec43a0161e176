//! Tests of `-o FILE` that need Linux: with other users' files, on mounts and full disks, and with
//! signals and failing system calls that strace injects.

use super::{assert_untouched, contents, directory};
use crate::{Run, shell};
use std::{env, fs, os::unix::fs::MetadataExt};
use tempfile::{TempDir, tempdir};

/// The shell words that start `binet` without root's capabilities, so that file permissions apply
/// to it as to an ordinary user. Files owned by `nobody` then stand for another user's files.
pub(super) const ORDINARY: &str = r#"setpriv --bounding-set=-all "$0""#;

/// The shell words that hide /proc from the command that follows them. A temporary file must then
/// have a name from the start, as on systems other than Linux.
pub(super) const WITHOUT_PROC: &str =
    r#"unshare --mount sh -c 'mount -t tmpfs none /proc && exec "$@"' -"#;

/// Returns whether the shell command `probe` succeeds, which shows that `what` (such as "strace")
/// is available. If it is not, the caller skips its test. In CI this panics instead, so that no
/// test is skipped there.
fn has(what: &str, probe: &str) -> bool {
    let has_it = shell(probe, ".".as_ref()).status == Some(0);
    assert!(has_it || env::var_os("CI").is_none(), "CI needs {what}");
    if !has_it {
        eprintln!("left out: this test needs {what}");
    }
    has_it
}

pub(crate) fn has_root() -> bool {
    has("root", "test $(id -u) = 0 && unshare --mount true")
}

pub(super) fn has_strace() -> bool {
    has("strace", "strace -o /dev/null true")
}

/// Returns the shell words that start `binet` under strace, with the strace options `options`. The
/// system calls are written to the file `calls` in the folder `log`.
fn traced(options: &str, log: &TempDir) -> String {
    format!(r#"strace -o {}/calls {options} "$0""#, log.path().display())
}

fn entries(directory: &TempDir) -> usize {
    fs::read_dir(directory).unwrap().count()
}

fn inode(directory: &TempDir) -> u64 {
    directory.path().join("f").metadata().unwrap().ino()
}

/// Asserts that `run` failed with an error that names the file in which the result was saved
/// instead, and returns that file's contents. A relative name is looked up in `directory`.
#[track_caller]
fn kept_result(run: &Run, directory: &TempDir) -> String {
    run.is_refused("; the result was saved in ");
    let path = run.stderr.trim_end().rsplit(' ').next().unwrap();
    contents(directory, path)
}

#[test]
fn where_no_rename_or_no_temporary_file_can_work_the_file_is_written_in_place() {
    if !has_root() {
        return;
    }
    let setups = [
        "chown nobody . f && chmod 1777 . && chmod 666 f",
        "chown nobody f && chmod 666 f",
        "chgrp nogroup f",
        "chmod 555 .",
    ];
    for setup in setups {
        let directory = directory();
        let run = |script: &str| shell(script, directory.path());
        let identity = || run("stat -c '%i %u %g %a' f").result();
        run(setup).result();
        let before = identity();
        run(&format!("{ORDINARY} fib 1e18 -o f")).is_refused("memory");
        assert_untouched(&directory);
        run(&format!("{ORDINARY} fib 1 -o f")).result();
        assert_eq!(contents(&directory, "f"), "1\n", "{setup}");
        assert_eq!((identity(), entries(&directory)), (before, 1), "{setup}");
    }
}

#[test]
fn what_cannot_be_written_at_all_is_refused_at_once() {
    if !has_root() {
        return;
    }
    for (setup, name) in [("chmod 444 f", "f"), ("chmod 555 .", "new")] {
        let directory = directory();
        let script = format!("{setup} && {ORDINARY} fib 1e9 --algorithm iterate -o {name}");
        shell(&script, directory.path()).is_refused("Permission denied");
        assert_untouched(&directory);
    }
}

#[test]
fn a_file_that_is_a_mount_is_written_in_place() {
    if !has_root() {
        return;
    }
    let directory = directory();
    let script = r#"touch mount && unshare --mount \
        sh -c 'mount --bind f mount && "$0" fib 10 -o mount' "$0""#;
    shell(script, directory.path()).result();
    assert_eq!(contents(&directory, "f"), "55\n");
    assert_eq!(entries(&directory), 2);
}

/// Runs the shell script `script` in a temporary folder. The subfolder `disk` is a tmpfs with the
/// mount options `options`, and holds a file `f` with the text "old". Returns the script's outcome
/// and the contents of `disk/f` afterwards.
fn on_a_small_disk(options: &str, script: &str) -> (Run, String) {
    let folder = tempdir().unwrap();
    let whole = format!(
        "mkdir disk && mount -t tmpfs -o {options} none disk && printf old >disk/f || exit 9
        export TMPDIR=$PWD; {script}; status=$?; cp disk/f after; exit $status"
    );
    fs::write(folder.path().join("script"), whole).unwrap();
    let run = shell(r#"unshare --mount sh -c '. ./script' "$0""#, folder.path());
    (run, contents(&folder, "after"))
}

/// An expression whose value, φ^1000000, prints as 418 kB. The command cannot know that length in
/// advance, because long numbers cancel in it.
const UNPREDICTABLE: &str = "phi^1e6+phi^1e6-phi^1e6";

#[test]
fn a_result_of_known_length_is_refused_before_it_is_computed() {
    if !has_root() {
        return;
    }
    let run = |arguments| on_a_small_disk("size=100k", &format!(r#""$0" {arguments} -o disk/f"#));
    for arguments in [
        "recurrence 1e8 --coefficients 1,1 --start 0,1",
        "recurrence -1e8 --coefficients 1,1 --start 0,1 --radix 16",
        "recurrence 0..1e5 --coefficients 1,1,1 --start 0,0,1",
        "recurrence 1e8 --coefficients 0,4 --start 1,0",
        "fib 0..1e12 --mod 7",
        "fib 1e30 --head 1e6",
        "lucas -1e30..-1e30+999 --tail 1000",
        "eval 3^1e8",
        "zeckendorf 10^23000",
    ] {
        let (refused, after) = run(arguments);
        refused.is_refused("the result needs");
        assert_eq!(after, "old", "{arguments}");
    }
    // These results fit, although the terms next to them or the digits asked for would not.
    for (arguments, result) in [
        ("recurrence 1e7+1 --coefficients 0,4 --start 1,0", "0\n"),
        (
            "recurrence 1e9 --coefficients 2,-1 --start 0,1",
            "1000000000\n",
        ),
        ("fib 10 --head 1e6", "55\n"),
        ("eval 3^1e6-3^1e6", "0\n"),
    ] {
        assert_eq!(run(arguments).1, result, "{arguments}");
    }
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    if !has_root() {
        return;
    }
    let mounted = "touch mount && mount --bind disk/f mount";
    let (anothers, filled) = (
        "chown nobody disk/f && chmod 666 disk/f",
        "cat /dev/zero >disk/zeros 2>/dev/null",
    );
    let cases = [
        (
            "size=100k",
            format!(r#"{mounted} && "$0" fib 1e9 --algorithm iterate -o mount"#),
            "the disk has",
        ),
        (
            "size=100k",
            r#""$0" eval phi --digits 1e6 -o disk/f"#.into(),
            "the disk has",
        ),
        (
            "size=100k",
            r#""$0" constant --continued-fraction 49000 --coefficients 1,1 --start 0,1 -o disk/f"#
                .into(),
            "the result was saved in",
        ),
        (
            "size=100k",
            format!(r#"{mounted} && "$0" eval {UNPREDICTABLE} -o mount"#),
            "the result was saved in",
        ),
        (
            "size=600k",
            format!("{anothers} && {ORDINARY} eval {UNPREDICTABLE} -o disk/f"),
            "the result was saved in",
        ),
        (
            "size=100k,nr_inodes=3",
            format!(r#"{filled}; "$0" eval {UNPREDICTABLE} -o disk/f"#),
            "the result was saved in",
        ),
        (
            "size=100k,nr_inodes=2",
            r#""$0" fib 0..20000 --mod 1e9 -o disk/f"#.into(),
            "the result was saved in",
        ),
        (
            "size=1m,nr_inodes=2",
            format!(r#"(ulimit -f 100; "$0" eval {UNPREDICTABLE} -o disk/f)"#),
            "too large",
        ),
    ];
    for (options, script, words) in cases {
        let (run, after) = on_a_small_disk(options, &script);
        run.is_refused(words);
        assert!(after == "old", "{script}");
    }
}

/// The disk has room for the temporary file, but not for a second copy in the file itself.
#[test]
fn a_file_that_has_no_room_for_the_result_keeps_its_time() {
    if !has_root() {
        return;
    }
    let script = format!(
        "chown nobody disk/f && chmod 666 disk/f && touch -d @1000 disk/f
        {ORDINARY} fib 7e5 -o disk/f; stat -c %Y disk/f"
    );
    let (run, after) = on_a_small_disk("size=200k", &script);
    assert!(run.stderr.contains("the result was saved in"), "{run:?}");
    assert_eq!((&*run.stdout, &*after), ("1000\n", "old"));
}

#[test]
fn a_file_in_a_read_only_folder_needs_room_for_only_one_copy() {
    if !has_root() {
        return;
    }
    let script =
        format!("mkdir disk/tmp && chmod 555 disk && TMPDIR=disk/tmp {ORDINARY} fib 7e5 -o disk/f");
    let (run, after) = on_a_small_disk("size=200k", &script);
    run.result();
    assert!(after == crate::binet("fib 7e5").result());
}

#[test]
fn a_sync_that_is_not_supported_is_replaced_by_a_plain_one() {
    if !has_strace() {
        return;
    }
    for error in ["EOPNOTSUPP", "ENOTTY"] {
        let (directory, log) = (directory(), tempdir().unwrap());
        let binet = traced(
            &format!("-e fsync -e inject=fsync:error={error}:when=1"),
            &log,
        );
        shell(&format!("{binet} fib 10 -o new"), directory.path()).result();
        assert_eq!(contents(&directory, "new"), "55\n");
        // The file is synced twice, and then its folder.
        assert_eq!(contents(&log, "calls").matches("fsync(").count(), 3);
    }
}

#[test]
fn room_is_secured_by_writing_where_it_cannot_be_allocated() {
    if !has_root() || !has_strace() {
        return;
    }
    // The disk does not tell its free space either, so only the attempt shows that it is full.
    let binet = r#"strace -o /dev/null -e inject=fallocate,/^statfs:error=EOPNOTSUPP "$0""#;
    let write =
        |job: &str| on_a_small_disk("size=100k,nr_inodes=2", &format!("{binet} {job} -o disk/f"));
    let (run, after) = write(&format!("eval {UNPREDICTABLE}"));
    run.is_refused("No space left");
    assert!(after == "old");
    assert_eq!(write("fib 20").1, "6765\n");
    assert_eq!(write("fib 1").1, "1\n");
}

#[test]
fn a_folder_that_may_not_be_listed_is_synced_with_its_disk() {
    if !has_root() || !has_strace() {
        return;
    }
    let (directory, log) = (directory(), tempdir().unwrap());
    let binet = traced("-e trace=syncfs,/^rename", &log);
    let script = format!("chmod 333 . && setpriv --bounding-set=-all {binet} fib 10 -o new");
    shell(&script, directory.path()).result();
    let calls = contents(&log, "calls");
    assert!(
        calls.split_once("rename").unwrap().1.contains("syncfs("),
        "{calls}"
    );
}

#[test]
fn any_signal_waits_while_the_file_itself_is_written() {
    if !has_root() || !has_strace() {
        return;
    }
    // These are SIGINT, SIGIO, SIGPWR, and real-time signals.
    for signal in [2, 29, 30, 35, 60] {
        let (directory, log) = (directory(), tempdir().unwrap());
        let inject = format!("-P f -e inject=write:signal={signal}:when=2");
        let binet = traced(&inject, &log);
        // The result is copied from the temporary folder, or without one is written directly.
        let spare = if signal % 2 == 0 {
            ""
        } else {
            "TMPDIR=missing"
        };
        let script = format!(
            r#"chmod 555 . && env --default-signal {spare} setpriv --bounding-set=-all \
                {binet} fib 4e6 -o f
            echo $?; "$0" fib 4e6 | cmp - f"#
        );
        let run = shell(&script, directory.path());
        assert_eq!(
            (run.status, &*run.stdout),
            (Some(0), &*format!("{}\n", 128 + signal)),
            "{run:?}"
        );
    }
}

#[test]
fn a_rename_keeps_owner_group_mode_and_acl() {
    if !has_root() || !has("setfacl", "setfacl --version") {
        return;
    }
    let setups = [
        "chmod 600 f && setfacl -m user:nobody:rw f",
        // The folder's default ACL must not be applied to a file that did not have it before.
        "chmod 640 f && setfacl -d -m user:nobody:rw .",
        "chown nobody:nogroup f && chmod 2750 f",
    ];
    for setup in setups {
        let directory = directory();
        let run = |script| shell(script, directory.path()).result();
        run(setup);
        let (access, old) = (run("getfacl f"), inode(&directory));
        run(r#""$0" fib 10 -o f"#);
        assert_eq!(contents(&directory, "f"), "55\n");
        assert_eq!(run("getfacl f"), access, "{setup}");
        assert_ne!(inode(&directory), old, "{setup}");
    }
}

#[test]
fn the_file_is_synced_before_the_rename_and_its_folder_after() {
    if !has_strace() {
        return;
    }
    for name in ["new", "f"] {
        let (directory, log) = (directory(), tempdir().unwrap());
        let binet = traced("-y -e trace=fsync,/^rename", &log);
        shell(&format!("{binet} fib 10 -o {name}"), directory.path()).result();
        let calls = contents(&log, "calls");
        let (before, after) = calls.split_once("rename").unwrap();
        let folder = directory.path().canonicalize().unwrap();
        assert!(
            before.contains(&format!("<{}/", folder.display())),
            "{calls}"
        );
        assert!(
            after.contains(&format!("<{}>", folder.display())),
            "{calls}"
        );
    }
}

#[test]
fn a_long_temporary_file_is_synced_as_it_grows_so_that_no_signal_waits_for_all_of_it() {
    if !has_strace() {
        return;
    }
    let (directory, log) = (directory(), tempdir().unwrap());
    let binet = traced("-e trace=fsync,write", &log);
    // These 700 terms take 146 MB.
    let script = format!("{binet} fib 1e6..1e6+699 -o f");
    shell(&script, directory.path()).result();
    let calls = contents(&log, "calls");
    assert!(calls.find("fsync(").unwrap() < calls.rfind("write(").unwrap());
}

/// The signals include SIGKILL, because `ulimit -t` sends that unless only a soft limit is set.
#[test]
fn a_signal_during_the_write_leaves_the_old_file_and_no_temporary_file() {
    if !has_strace() {
        return;
    }
    let signals = [
        ("INT", 2),
        ("TERM", 15),
        ("USR1", 10),
        ("ALRM", 14),
        ("XCPU", 24),
        ("PWR", 30),
        ("KILL", 9),
    ];
    for (signal, number) in signals {
        for prefix in ["", WITHOUT_PROC] {
            if prefix == WITHOUT_PROC && (signal == "KILL" || !has_root()) {
                continue;
            }
            let (directory, log) = (directory(), tempdir().unwrap());
            let binet = traced(&format!("-e inject=write:signal={signal}:when=2"), &log);
            // If a shell started the tests in the background, they inherit an ignored SIGINT.
            let binet = format!("env --default-signal {binet}");
            let script = format!("ulimit -c 0; {prefix} {binet} fib 4e6 -o f; echo $?");
            let run = shell(&script, directory.path());
            assert_eq!(run.stdout, format!("{}\n", 128 + number), "{run:?}");
            assert_untouched(&directory);
        }
    }
}

#[test]
fn a_result_that_cannot_be_delivered_is_kept() {
    if !has_strace() {
        return;
    }
    let no_rename = "-e inject=/^rename:error=EBUSY";
    let no_name = "-e inject=linkat:error=ENOENT:when=1..3";
    // The first write goes to the temporary file, and the second to the destination `f`.
    let full = |nth| format!("-e inject=write:error=ENOSPC:when={nth}");
    let no_room = "-e inject=fallocate:error=ENOSPC";
    let cases = [
        (full(1), false, [1, 1]),
        (format!("{no_rename} {no_room}"), false, [2, 0]),
        (format!("{no_rename} {}", full(2)), true, [2, 0]),
        (format!("{no_name} {}", full(2)), true, [1, 1]),
    ];
    for (faults, was_begun, files) in cases {
        let (directory, log, spare) = (directory(), tempdir().unwrap(), tempdir().unwrap());
        let binet = traced(&faults, &log);
        let script = format!("TMPDIR={} {binet} fib 10 -o f", spare.path().display());
        let run = shell(&script, directory.path());
        assert_eq!(kept_result(&run, &directory), "55\n", "{faults}");
        assert_eq!(contents(&directory, "f"), "old", "{faults}");
        assert_eq!(run.stderr.contains("incomplete"), was_begun, "{run:?}");
        assert_eq!([entries(&directory), entries(&spare)], files, "{faults}");
    }
}

#[test]
fn a_result_outlives_its_folder() {
    let (directory, spare) = (directory(), tempdir().unwrap());
    // The command opens its output before its input. The shell blocks on the named pipe until the
    // command opens it, so the folder is removed only after the output has been opened.
    let script = format!(
        r#"mkdir gone && mkfifo input
        TMPDIR={} "$0" index --file input -o gone/f &
        {{ rmdir gone; echo 55; }} >input; wait $!"#,
        spare.path().display()
    );
    let run = shell(&script, directory.path());
    assert_eq!(kept_result(&run, &directory), "10\n");
    let kept = fs::read_dir(&spare).unwrap().next().unwrap().unwrap();
    assert_eq!(kept.metadata().unwrap().mode() & 0o777, 0o600);
}
