//! Writes the reciprocal Fibonacci constant to a new file, with a given number of decimal places.
//!
//! `cargo run --release --example digits_to_file -- 1000000 constant.txt`

use binet::Job;
use binet::constant::{Constant, Rounding};
use std::io::{BufWriter, Write};
use std::{env, error::Error, fs::File};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [places, path] = &arguments[..] else {
        return Err("give the number of places and a file's name".into());
    };
    let places = places.parse()?;
    // Create the file first, so that a bad name is reported before the long computation.
    let mut file = BufWriter::new(File::create_new(path)?);

    let digits = Constant::default().digits(places, Rounding::Truncate, &Job::new())?;
    // The digits are formatted and written in chunks, so their whole text is never in memory.
    writeln!(file, "{digits}")?;
    file.flush()?;
    println!("{path} holds {places} places of about {digits:.10}");
    Ok(())
}
