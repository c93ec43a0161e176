//! The serde support. A `HalfPair` or a `Surd` is serialised as one string, its `Display` text, and
//! is deserialised by parsing that string.

use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Coefficient, HalfPair, ParseError, Surd};

impl<T: Coefficient + Display> Serialize for HalfPair<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<T: Coefficient + Display> Serialize for Surd<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, T: Coefficient> Deserialize<'de> for HalfPair<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(deserializer)
    }
}

impl<'de, T: Coefficient> Deserialize<'de> for Surd<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(deserializer)
    }
}

/// Deserialises a string and parses it as an `Element`, which is a `HalfPair` or a `Surd`.
///
/// Some formats can provide a borrowed string only if it is short, and formats without an allocator
/// cannot provide an owned one. So this asks for an owned string only if `Element` needs to be
/// dropped, as big integers do. Only such an element can have a long text, and its use of the heap
/// shows that there is an allocator.
fn read<'de, Element: FromStr<Err = ParseError>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Element, D::Error> {
    if core::mem::needs_drop::<Element>() {
        deserializer.deserialize_string(Text(PhantomData))
    } else {
        deserializer.deserialize_str(Text(PhantomData))
    }
}

/// The serde visitor that parses a string as the type `Element`, which is a `HalfPair` or a `Surd`.
struct Text<Element>(PhantomData<Element>);

impl<Element: FromStr<Err = ParseError>> de::Visitor<'_> for Text<Element> {
    type Value = Element;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string such as \"(1 + √5)/2\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Element, E> {
        text.parse().map_err(E::custom)
    }
}
