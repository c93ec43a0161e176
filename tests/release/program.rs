//! A user's program for each release. See `README.md` before you change one.

#[path = "e4fe2fc/program/mod.rs"]
mod first_release;
#[path = "6e33630/program/mod.rs"]
mod second_release;
#[path = "c953076/program/mod.rs"]
mod third_release;
