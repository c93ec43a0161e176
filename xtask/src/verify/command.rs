//! Runs the `binet` command as a child process, and measures its time and memory.

use super::reference;
use crate::process;
use anyhow::{Context, Result, ensure};
use std::{
    env,
    ffi::OsString,
    io::{self, BufReader, Write},
    process::{Command, Stdio},
    time::{Duration, Instant},
};
use wait4::Wait4;

/// A way to start `binet`: the binary itself, or an emulator with the binary among its arguments.
pub(crate) struct Binet {
    program: OsString,
    prefix: Vec<OsString>,
}

/// The wall-clock time and the peak resident memory, in bytes, of one `binet` process.
#[derive(Clone, Copy, Debug)]
pub(super) struct Usage {
    pub(super) time: Duration,
    pub(super) peak_memory: u64,
}

impl Binet {
    pub(crate) fn new(
        program: impl Into<OsString>,
        prefix: impl IntoIterator<Item: Into<OsString>>,
    ) -> Self {
        Self {
            program: program.into(),
            prefix: prefix.into_iter().map(Into::into).collect(),
        }
    }

    /// Builds the `binet` command with `cargo build --release`, and returns a way to start it.
    pub(crate) fn release() -> Result<Self> {
        process::run(&mut process::cargo("build --release --package binet"))?;
        // Find the target directory from xtask's own path, since the user may have moved it.
        let xtask = env::current_exe()?;
        let target = xtask.ancestors().nth(2).context(
            "cannot find Cargo's target directory; start this program with `cargo xtask`",
        )?;
        let binary = target
            .join("release")
            .join(format!("binet{}", env::consts::EXE_SUFFIX));
        Ok(Self::new(binary, [""; 0]))
    }

    pub(super) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.prefix);
        command
    }

    /// Runs `binet` with `arguments` in the folder `tests/reference`, and copies its output to
    /// `sink` as it arrives. An exit status other than 0 is an error.
    pub(super) fn stream(&self, arguments: &str, sink: &mut impl Write) -> Result<Usage> {
        let started = Instant::now();
        let mut child = (self.command().args(arguments.split_whitespace()))
            .current_dir(reference::directory())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .spawn()
            .with_context(|| process::cannot_start(&self.program))?;
        let stdout = child
            .stdout
            .take()
            .context("bug in xtask: binet's output is not piped")?;
        let copied = io::copy(&mut BufReader::with_capacity(1 << 16, stdout), sink);
        let ended = child.wait4()?;
        copied?;
        ensure!(
            ended.status.success(),
            "binet failed ({}); its error message, if any, is above",
            ended.status
        );
        Ok(Usage {
            time: started.elapsed(),
            peak_memory: ended.rusage.maxrss,
        })
    }

    /// Runs `binet` with `arguments` and returns its whole output, which should be small enough to
    /// hold in memory.
    pub(super) fn output(&self, arguments: &str) -> Result<String> {
        let mut output = Vec::new();
        self.stream(arguments, &mut output)?;
        Ok(String::from_utf8(output)?)
    }
}
