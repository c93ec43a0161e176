//! The enums with which a caller chooses a named sum and a method, and their names as text.

pub(crate) mod method;
pub(crate) mod sum;
