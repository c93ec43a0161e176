//! Helpers that run other programs, and tell the user what to install if a program is missing.

use anyhow::{Context, Result, ensure};
use std::{
    env,
    ffi::OsStr,
    process::{Command, Stdio},
};

/// Returns a command that runs cargo in the workspace's root, with `arguments` split at whitespace.
/// It uses the cargo that started this program.
pub(crate) fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(crate::root());
    command.args(arguments.split_whitespace());
    command
}

/// Runs `command` and lets it print to the terminal. An exit status other than 0 is an error.
pub(crate) fn run(command: &mut Command) -> Result<()> {
    output(command.stdout(Stdio::inherit())).map(drop)
}

/// Runs `command` and returns its standard output. An exit status other than 0 is an error.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let ended = (command.stderr(Stdio::inherit()).output())
        .with_context(|| cannot_start(command.get_program()))?;
    ensure!(
        ended.status.success(),
        "a command failed ({}); see its output, or run it by hand: {command:?}\n{}",
        ended.status,
        String::from_utf8_lossy(&ended.stdout)
    );
    Ok(String::from_utf8(ended.stdout)?)
}

/// Returns the error message for a `program` that could not be started.
pub(crate) fn cannot_start(program: &OsStr) -> String {
    let program = program.display();
    format!("cannot start {program} (check that it is installed and executable)")
}

/// A program that must be on the `PATH`, and the Debian packages that supply it.
#[derive(Clone, Copy)]
pub(crate) struct Tool {
    pub(crate) program: &'static str,
    pub(crate) packages: &'static str,
}

impl Tool {
    pub(crate) const fn new(program: &'static str, packages: &'static str) -> Self {
        Self { program, packages }
    }

    /// Returns the program's name if the program can be started, and otherwise an error that says
    /// which packages to install.
    pub(crate) fn require(self) -> Result<&'static str> {
        let Self { program, packages } = self;
        ensure!(
            Command::new(program).arg("--version").output().is_ok(),
            "{program} is not on the PATH; on Debian, install it with `apt-get install {packages}`"
        );
        Ok(program)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_tool_names_its_package() {
        let error = Tool::new("no-such-emulator", "emulators")
            .require()
            .unwrap_err();
        assert!(error.to_string().contains("apt-get install emulators"));
    }

    #[test]
    fn a_failed_command_is_an_error() {
        assert!(
            output(&mut cargo("--version"))
                .unwrap()
                .starts_with("cargo")
        );
        assert!(run(&mut cargo("--no-such-option")).is_err());
    }
}
