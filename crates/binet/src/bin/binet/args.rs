//! The command line.

use crate::{
    number::{self, Number},
    size::Size,
};
use anyhow::{Result, anyhow};
use binet::{
    Algorithm,
    constant::{Method, Sum},
};
use clap::{
    Args, Parser, Subcommand, ValueEnum, ValueHint,
    builder::{PossibleValuesParser, TypedValueParser},
    error::{ContextKind, ContextValue, ErrorKind},
};
use clap_complete::Shell;
use std::{env, error::Error, ffi::OsString, path::PathBuf, str::FromStr};

/// Exact Fibonacci arithmetic
#[derive(Debug, Parser)]
#[command(
    name = "binet",
    version,
    arg_required_else_help = false,
    after_help = "\
Examples:
  binet fib 1e8 -o f.txt         F(100,000,000), all 20,898,764 digits
  binet fib 10^100 --head 20     the first digits of F(10^100)
  binet constant --digits 1e6    a million places of the reciprocal Fibonacci constant
  binet index 832040             which Fibonacci number this is

Numbers may be typed 1000000, 1_000_000, 1,000,000, 1e6, 2.5e6, 10^6 or -7.
Exit status: 0 done or yes, 1 no, 2 trouble."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options of every subcommand")]
pub(crate) struct Options {
    /// Use up to T threads [default: all cores]
    #[arg(long, global = true, value_name = "T", allow_hyphen_values = true)]
    #[arg(value_parser = number::count::<1>)]
    pub(crate) threads: Option<u64>,
    /// Write the result to FILE, which is replaced only when the result is complete
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) output: Option<PathBuf>,
    /// Stay within SIZE, such as 500MB or 4GiB [default: what the system allows]
    #[arg(long, global = true, value_name = "SIZE", allow_hyphen_values = true)]
    pub(crate) max_memory: Option<Size>,
    /// Show no progress and no notes, only errors
    #[arg(long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The Fibonacci number F(N)
    #[command(after_help = "\
Examples:
  binet fib 100                  354224848179261915075
  binet fib -4                   -3
  binet fib 1e18 --mod 2^64      13142498416641831483
  binet fib 1e10 --count         2089876403
  binet fib 1e9 --blocks -o f.txt")]
    Fib(TermArgs),
    /// The Lucas number L(N)
    #[command(after_help = "\
Examples:
  binet lucas 15                 1364
  binet lucas 15 --radix 16      554
  binet lucas 1e6 --tail 5       28127")]
    Lucas(TermArgs),
    /// The reciprocal Fibonacci constant 1/F(1) + 1/F(2) + …, or a related sum
    #[command(after_help = "\
Examples:
  binet constant --digits 10                 3.3598856662
  binet constant --digits 5 --round          3.35989
  binet constant --digits 10 --sum lucas     1.9628581732
  binet constant --check digits.txt")]
    Constant(ConstantArgs),
    /// The term u(N) of u(n) = A·u(n−1) + B·u(n−2)
    #[command(after_help = "\
Examples:
  binet recurrence 10 --coefficients 2,1 --start 0,1                 2378
  binet recurrence 1e30 --coefficients 3,-2 --start 0,1 --mod 1000   375")]
    Recurrence(Box<RecurrenceArgs>),
    /// The period of the Fibonacci numbers modulo M
    #[command(after_help = "\
Examples:
  binet pisano 1000              1500")]
    Pisano {
        /// The modulus, from 1 to 2^64 − 1
        #[arg(value_name = "M", allow_hyphen_values = true, value_parser = number::count::<1>)]
        modulus: u64,
    },
    /// The n with F(n) = NUMBER; exit status 1 if there is none
    #[command(after_help = "\
Examples:
  binet index 144                12
  binet index -3                 -4
  binet fib 1e7 | binet index --file -")]
    Index(IndexArgs),
    /// A script of completions for a shell
    #[command(after_help = "\
Examples:
  binet completions bash -o ~/.local/share/bash-completion/completions/binet
  binet completions fish -o ~/.config/fish/completions/binet.fish")]
    Completions {
        /// The shell that will read it
        shell: Shell,
    },
}

#[derive(Debug, Args)]
#[group(skip)]
#[command(group = clap::ArgGroup::new("part"))]
pub(crate) struct TermArgs {
    /// The index, of either sign; of any size with --mod, --head, --tail or --count
    #[arg(allow_hyphen_values = true)]
    pub(crate) n: Number,
    /// How to compute the whole number
    #[arg(long, value_name = "NAME", default_value_t)]
    #[arg(value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    pub(crate) algorithm: Algorithm,
    /// Print the residue modulo M
    #[arg(
        long = "mod",
        value_name = "M",
        group = "part",
        allow_hyphen_values = true
    )]
    #[arg(value_parser = number::positive)]
    pub(crate) modulus: Option<Number>,
    /// Print the first K decimal digits
    #[arg(long, value_name = "K", group = "part", allow_hyphen_values = true)]
    #[arg(value_parser = number::count::<1>)]
    pub(crate) head: Option<u64>,
    /// Print the last K decimal digits
    #[arg(long, value_name = "K", group = "part", allow_hyphen_values = true)]
    #[arg(value_parser = number::count::<1>)]
    pub(crate) tail: Option<u64>,
    /// Print the number of decimal digits
    #[arg(long, group = "part")]
    pub(crate) count: bool,
    /// Print in decimal or in hex
    #[arg(long, default_value = "10")]
    pub(crate) radix: Radix,
    /// Print lines of 100 digits
    #[arg(long)]
    pub(crate) blocks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Radix {
    #[value(name = "10")]
    Decimal,
    #[value(name = "16")]
    Hex,
}

#[derive(Debug, Args)]
pub(crate) struct ConstantArgs {
    /// Print D places after the point, truncated; with --check, compare only these
    #[arg(
        long,
        value_name = "D",
        required_unless_present = "check",
        allow_hyphen_values = true
    )]
    #[arg(value_parser = number::count::<0>)]
    pub(crate) digits: Option<u64>,
    /// Sum 1/F(n), 1/L(n), 1/F(2n), 1/F(2n−1) or ±1/F(n)
    #[arg(long, default_value_t, value_parser = one_of(Sum::ALL, Sum::name))]
    pub(crate) sum: Sum,
    /// How to compute it
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL, Method::name))]
    pub(crate) method: Method,
    /// Round the last place to nearest
    #[arg(long)]
    pub(crate) round: bool,
    /// Print lines of 100 digits
    #[arg(long, conflicts_with = "check")]
    pub(crate) blocks: bool,
    /// Compare with the digits in FILE (- is standard input); exit status 1 if they differ
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) check: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct RecurrenceArgs {
    /// The index, of either sign; of any size with --mod
    #[arg(allow_hyphen_values = true)]
    pub(crate) n: Number,
    /// The coefficients of u(n−1) and u(n−2)
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, value_parser = number::pair)]
    pub(crate) coefficients: [Number; 2],
    /// The terms u(0) and u(1)
    #[arg(long, value_name = "U0,U1", allow_hyphen_values = true, value_parser = number::pair)]
    pub(crate) start: [Number; 2],
    /// Print the residue modulo M
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    #[arg(value_parser = number::positive)]
    pub(crate) modulus: Option<Number>,
}

#[derive(Debug, Args)]
#[group(required = true, multiple = false)]
pub(crate) struct IndexArgs {
    /// The number to look for
    #[arg(allow_hyphen_values = true)]
    pub(crate) number: Option<Number>,
    /// Read the number from FILE (- is standard input)
    #[arg(long, value_hint = ValueHint::FilePath)]
    pub(crate) file: Option<PathBuf>,
}

/// Parses a name, and offers all the names to the help and the completions.
fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + FromStr<Err: Error + Send + Sync + 'static> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

/// Reads the arguments. If they ask for help or the version, it prints that and exits.
pub(crate) fn parse() -> Result<Cli> {
    Cli::try_parse_from(env::args_os().map(spell_out_output)).map_err(|error| match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => error.exit(),
        _ => anyhow!(one_line(error)),
    })
}

/// Where a negative number may stand, clap would take `-oFILE` for one.
fn spell_out_output(argument: OsString) -> OsString {
    match argument.to_str().and_then(|text| text.strip_prefix("-o")) {
        None | Some("") => argument,
        Some(file) => format!("--output={}", file.strip_prefix('=').unwrap_or(file)).into(),
    }
}

/// clap's message and tips, without its usage.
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
