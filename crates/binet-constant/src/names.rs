//! Lists of names in messages.

use core::fmt;

pub(crate) fn write_list(
    f: &mut fmt::Formatter<'_>,
    heading: &str,
    items: impl IntoIterator<Item: fmt::Display>,
) -> fmt::Result {
    f.write_str(heading)?;
    let mut separator = ":";
    for item in items {
        write!(f, "{separator} {item}")?;
        separator = ",";
    }
    Ok(())
}
