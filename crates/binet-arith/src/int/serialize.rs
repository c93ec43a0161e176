//! Implements serde's traits for [`Int`]. A number is stored as one string of decimal digits,
//! whatever its radix.

use super::{Int, Radix};
use crate::platform::threads;
use core::{fmt, marker::PhantomData};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

impl<R: Radix> Serialize for Int<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, R: Radix> Deserialize<'de> for Int<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // `deserialize_str` would not do, because some formats support it only for short strings.
        deserializer.deserialize_string(Text(PhantomData))
    }
}

struct Text<R>(PhantomData<R>);

impl<R: Radix> de::Visitor<'_> for Text<R> {
    type Value = Int<R>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string of decimal digits")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Int<R>, E> {
        threads::without_pool(|| text.parse()).map_err(E::custom)
    }
}
