//! `binet index`.

use crate::{
    Status,
    args::IndexArgs,
    digit_file::{Kind, PackedDigits},
    session::Session,
};
use anyhow::{Result, bail};
use binet::{DecimalInt, fibonacci_index};
use std::path::Path;

pub(super) fn run(args: &IndexArgs, session: &Session) -> Result<Status> {
    let (number, name) = match (&args.number, &args.file) {
        (Some(number), _) => (session.evaluate(number)?, number.to_string()),
        (_, Some(path)) => {
            let number = read(path, session)?;
            let name = format!("the {}-digit number that was read", number.digit_count());
            (number, name)
        }
        (None, None) => bail!("a number or --file is needed"),
    };
    match session.compute(|job| fibonacci_index(&number, job))? {
        Some(n) => session.output.write_line(n).map(|()| Status::Yes),
        None => {
            session
                .console
                .note(format_args!("{name} is not a Fibonacci number"));
            Ok(Status::No)
        }
    }
}

fn read(path: &Path, session: &Session) -> Result<DecimalInt> {
    let file = session.read_digits(path, Kind::Integer)?;
    // The last join holds its two halves, one of them shifted, and the sum.
    session.admit(3 * u128::from(file.digits.memory()))?;
    let magnitude = to_integer(file.digits)?;
    Ok(if file.negative { -magnitude } else { magnitude })
}

/// Joins blocks of equal length as soon as it can, so that each digit is copied only log n times.
fn to_integer(digits: PackedDigits) -> Result<DecimalInt> {
    type Piece = (DecimalInt, u64);
    let join = |(high, high_len): Piece, (low, low_len): Piece| {
        (high.shl_digits(low_len) + low, high_len + low_len)
    };
    let mut pieces: Vec<Piece> = Vec::new();
    for block in digits.into_blocks().filter(|block| !block.is_empty()) {
        let mut piece = (str::from_utf8(&block)?.parse()?, block.len() as u64);
        while let Some(high) = pieces.pop_if(|(_, len)| *len == piece.1) {
            piece = join(high, piece);
        }
        pieces.push(piece);
    }
    let whole = pieces.into_iter().rev().reduce(|low, high| join(high, low));
    Ok(whole.unwrap_or_default().0)
}
