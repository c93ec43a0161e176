//! Parses the command line, and turns clap's error messages into messages of one line.

use super::{Cli, number};
use anyhow::{Result, anyhow};
use clap::{
    Parser,
    error::{ContextKind, ContextValue, ErrorKind},
};
use std::{env, ffi::OsString};

/// Parses the process's command-line arguments. If there are none, or they ask for the help or the
/// version, this prints the help or the version and exits the process.
pub(crate) fn parse() -> Result<Cli> {
    let mut arguments: Vec<_> = env::args_os().map(spell_out).collect();
    mark_negative_terms(&mut arguments);
    Cli::try_parse_from(arguments).map_err(|error| match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
        | ErrorKind::DisplayVersion => error.exit(),
        _ => anyhow!(one_line(error)),
    })
}

/// Rewrites an `argument` such as `-oFILE` or `-d50` as `--output=FILE` or `--digits=50`, and
/// returns any other argument unchanged. Without this, clap would take such a short option for a
/// value wherever a negative number is allowed.
fn spell_out(argument: OsString) -> OsString {
    let (long, value) = match argument.to_str().and_then(|text| text.split_at_checked(2)) {
        None | Some((_, "")) => return argument,
        Some(("-o", file)) => ("output", file),
        Some(("-d", digits)) if !digits.starts_with(char::is_alphabetic) => ("digits", digits),
        Some(_) => return argument,
    };
    format!("--{long}={}", value.strip_prefix('=').unwrap_or(value)).into()
}

/// Puts a space before each of the `arguments` that is a further term of `guess` and starts with a
/// minus sign, like the `-2,` of `guess 1, -2, 4`. Without it, clap would take the term for an
/// option.
fn mark_negative_terms(arguments: &mut [OsString]) {
    let guess = arguments.iter().position(|argument| argument == "guess");
    for at in guess.map_or(0..0, |guess| guess + 2..arguments.len()) {
        let is_file = arguments[at - 1] == "-o" || arguments[at - 1] == "--output";
        if let [b'-', b'0'..=b'9', ..] = arguments[at].as_encoded_bytes()
            && !is_file
        {
            arguments[at] = format!(" {}", arguments[at].to_string_lossy()).into();
        }
    }
}

/// Joins the message of `error` and clap's tips into one line, leaving out the usage summary.
fn one_line(mut error: clap::Error) -> String {
    if let Some(ContextValue::String(value)) = error.get(ContextKind::InvalidValue) {
        // An argument that accepts negative numbers accepts any leading hyphen, so clap reports a
        // mistyped option as an invalid value for that argument.
        if value.starts_with("--") {
            return format!("unexpected argument '{value}'; see --help");
        }
        let value = number::abridged(value);
        error.insert(ContextKind::InvalidValue, ContextValue::String(value));
    }
    error.remove(ContextKind::Usage);
    let text = error.to_string();
    let paragraphs = text.trim_start_matches("error: ").split("\n\n");
    let paragraphs = paragraphs.filter(|paragraph| !paragraph.starts_with("For more information"));
    let unwrapped = |paragraph: &str| paragraph.split_whitespace().collect::<Vec<_>>().join(" ");
    paragraphs.map(unwrapped).collect::<Vec<_>>().join("; ")
}
