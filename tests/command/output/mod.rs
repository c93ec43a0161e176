//! Tests of writing the result to a file with `-o`, and of what happens when the output cannot be
//! written.

#[cfg(target_os = "linux")]
pub(crate) mod linux;
#[cfg(target_os = "linux")]
mod linux_memory_fault;
#[cfg(target_os = "linux")]
mod linux_out_of_memory;

use crate::{Run, command};
use std::{fs, io::Read, path::Path, process::Stdio};
use tempfile::{TempDir, tempdir};

/// Creates a temporary directory with one file, `f`, that holds the text "old".
fn directory() -> TempDir {
    let directory = tempdir().unwrap();
    fs::write(directory.path().join("f"), "old").unwrap();
    directory
}

fn binet_in(directory: &TempDir, arguments: &str) -> Run {
    let mut command = command(arguments);
    command.current_dir(directory);
    command.into()
}

fn contents(directory: &TempDir, name: impl AsRef<Path>) -> String {
    fs::read_to_string(directory.path().join(name)).unwrap()
}

#[track_caller]
fn assert_untouched(directory: &TempDir) {
    assert_eq!(contents(directory, "f"), "old");
    assert_eq!(fs::read_dir(directory).unwrap().count(), 1);
}

#[test]
fn a_file_is_created_or_replaced() {
    let directory = directory();
    for name in ["f", "new"] {
        assert_eq!(
            binet_in(&directory, &format!("fib 10 -o {name}")).result(),
            ""
        );
        assert_eq!(contents(&directory, name), "55\n");
    }
    binet_in(&directory, "fib 10 -o -").prints("55");
    assert_eq!(fs::read_dir(&directory).unwrap().count(), 2);
}

#[test]
fn the_option_is_read_in_every_spelling_and_place() {
    for option in ["-o f", "-of", "-o=f", "--output f", "--output=f"] {
        for line in [format!("fib {option} -10"), format!("fib -10 {option}")] {
            let directory = directory();
            assert_eq!(binet_in(&directory, &line).result(), "");
            assert_eq!(contents(&directory, "f"), "-55\n", "{line}");
        }
    }
}

#[test]
fn a_bad_destination_fails_before_the_computation() {
    let directory = directory();
    for name in ["missing/f", ".", "f/f", "new/", &"long".repeat(100)] {
        let endless = format!("fib 1e9 --algorithm iterate -o {name}");
        binet_in(&directory, &endless).is_refused(&format!("cannot write {name}"));
    }
    assert_untouched(&directory);
}

#[test]
fn no_result_leaves_the_old_file() {
    let directory = directory();
    binet_in(&directory, "fib 1e18 -o f").is_refused("memory");
    assert_eq!(binet_in(&directory, "index 4 -o f").status, Some(1));
    assert_untouched(&directory);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = command("fib 1e7 --blocks");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    assert_eq!(Run::from(child.wait_with_output().unwrap()).result(), "");
}

#[cfg(unix)]
mod unix {
    use super::*;
    use crate::shell;
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

    #[test]
    fn a_link_is_followed_and_kept() {
        let directory = directory();
        fs::create_dir(directory.path().join("links")).unwrap();
        for (link, target) in [("links/live", "f"), ("links/dangling", "new")] {
            symlink(Path::new("..").join(target), directory.path().join(link)).unwrap();
            binet_in(&directory, &format!("fib 10 -o {link}")).result();
            assert!(directory.path().join(link).is_symlink());
            assert_eq!(contents(&directory, target), "55\n");
        }
        symlink("loop", directory.path().join("loop")).unwrap();
        binet_in(&directory, "fib 10 -o loop").is_refused("cannot write loop");
    }

    #[test]
    fn permissions_are_kept_or_follow_the_umask() {
        let directory = directory();
        let script = r#"chmod 600 f && umask 027 && "$0" fib 10 -o f && "$0" fib 10 -o new"#;
        shell(script, directory.path()).result();
        let mode = |name| {
            directory
                .path()
                .join(name)
                .metadata()
                .unwrap()
                .permissions()
                .mode()
        };
        assert_eq!([mode("f") & 0o777, mode("new") & 0o777], [0o600, 0o640]);
    }

    #[test]
    fn devices_pipes_and_descriptors_are_written_in_place() {
        let directory = directory();
        assert_eq!(binet_in(&directory, "fib 10 -o /dev/null").result(), "");
        assert!(
            fs::metadata("/dev/null")
                .unwrap()
                .file_type()
                .is_char_device()
        );
        let script = r#"mkfifo pipe; "$0" fib 10 -o pipe & cat pipe; wait; test -p pipe"#;
        shell(script, directory.path()).prints("55");
        shell(r#""$0" fib 10 -o /dev/stdout >>f"#, directory.path()).result();
        assert_eq!(contents(&directory, "f"), "old55\n");
    }

    #[test]
    fn a_failed_write_leaves_the_old_file() {
        let directory = directory();
        shell(r#"ulimit -f 8; "$0" fib 1e6 -o f"#, directory.path()).is_refused("cannot write f");
        assert_untouched(&directory);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_full_device_is_an_error() {
        let directory = directory();
        binet_in(&directory, "fib 10 -o /dev/full").is_refused("No space left");
        shell(r#""$0" fib 10 >/dev/full"#, directory.path()).is_refused("standard output");
    }
}
