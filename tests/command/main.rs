//! Tests of the `binet` command, which start it as a child process. This file has the helpers that
//! they share. Very long results are checked by `cargo xtask verify` instead.

mod arguments;
mod digit_files;
mod expressions;
mod limits;
mod lists;
mod memory;
mod output;
mod ranges;
mod recurrences;
mod results;
mod sums;

use std::{
    io::Write,
    process::{Command, Output, Stdio},
};

/// The path of the `binet` command under test. Under emulation, `cargo xtask cross` sets
/// `BINET_LAUNCHER` to a script that starts the command in the emulator.
const BINET: &str = match option_env!("BINET_LAUNCHER") {
    Some(launcher) => launcher,
    None => env!("CARGO_BIN_EXE_binet"),
};

/// The reciprocal Fibonacci constant to 10,000 places, and a newline.
const CONSTANT: &str = include_str!("../reference/constant.txt");

fn command(arguments: &str) -> Command {
    let mut command = Command::new(BINET);
    command
        .args(arguments.split_whitespace())
        .stdin(Stdio::null());
    command
}

fn binet(arguments: &str) -> Run {
    command(arguments).into()
}

fn binet_with_input(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut command = command(arguments);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A write error is ignored, because the command may reject the input before reading all of it.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child.wait_with_output().unwrap().into()
}

/// Runs the shell script `script` in `directory`. In the script, `$0` is the path of the `binet`
/// command.
#[cfg(unix)]
fn shell(script: &str, directory: &std::path::Path) -> Run {
    let mut command = Command::new("sh");
    command.args(["-c", script, BINET]).current_dir(directory);
    command.into()
}

/// The exit status and the output of a finished process. `status` is `None` if a signal ended it.
#[derive(Debug)]
struct Run {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
        Self {
            status: output.status.code(),
            stdout,
            stderr,
        }
    }
}

impl From<Command> for Run {
    fn from(mut command: Command) -> Self {
        command.output().unwrap().into()
    }
}

impl Run {
    /// Asserts that the command succeeded and wrote nothing to standard error, and returns its
    /// standard output.
    #[track_caller]
    fn result(self) -> String {
        assert!(self.status == Some(0) && self.stderr.is_empty(), "{self:?}");
        self.stdout
    }

    #[track_caller]
    fn prints(self, line: &str) {
        assert_eq!(self.result(), format!("{line}\n"));
    }

    /// Asserts that the command exited with status 2, printed no result, and wrote a one-line error
    /// that contains `words`.
    #[track_caller]
    fn is_refused(&self, words: &str) {
        let is_one_line = self.stderr.starts_with("binet: ") && self.stderr.lines().count() == 1;
        assert!(
            self.status == Some(2) && self.stdout.is_empty() && is_one_line,
            "{self:?}"
        );
        assert!(self.stderr.contains(words), "{self:?}");
    }
}
