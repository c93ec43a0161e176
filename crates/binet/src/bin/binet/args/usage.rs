//! Reading the command line, and saying in one line what is wrong with it.

use super::{Cli, number};
use anyhow::{Result, anyhow};
use clap::{
    Parser,
    error::{ContextKind, ContextValue, ErrorKind},
};
use std::{env, ffi::OsString};

/// Reads the arguments. If there are none, or they ask for help or the version, it prints that
/// and exits.
pub(crate) fn parse() -> Result<Cli> {
    Cli::try_parse_from(env::args_os().map(spell_out)).map_err(|error| match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
        | ErrorKind::DisplayVersion => error.exit(),
        _ => anyhow!(one_line(error)),
    })
}

/// Gives `-oFILE` and `-d50` their long forms. Where a negative number may stand, clap would take
/// them for one.
fn spell_out(argument: OsString) -> OsString {
    let (long, value) = match argument.to_str().and_then(|text| text.split_at_checked(2)) {
        None | Some((_, "")) => return argument,
        Some(("-o", file)) => ("output", file),
        Some(("-d", digits)) if !digits.starts_with(char::is_alphabetic) => ("digits", digits),
        Some(_) => return argument,
    };
    format!("--{long}={}", value.strip_prefix('=').unwrap_or(value)).into()
}

/// Joins clap's message and its tips into one line, without the usage.
fn one_line(mut error: clap::Error) -> String {
    if let Some(ContextValue::String(value)) = error.get(ContextKind::InvalidValue) {
        // An argument that may be negative also catches an option that was mistyped.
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
