//! The stored forms of [`Poly`] and [`Modulus`].

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Unexpected, Visitor};
use serde::ser::{Serialize, Serializer};

use crate::{Modulus, Poly};

/// Text such as `"0x13"` in a format for people, and [`Poly::to_le_bytes`] in any other.
impl Serialize for Poly {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(&format_args!("{self:#x}"))
        } else {
            serializer.serialize_bytes(&self.to_le_bytes())
        }
    }
}

/// Text may be in any notation that `parse` reads, such as `"x^4 + x + 1"`.
impl<'de> Deserialize<'de> for Poly {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(PolyVisitor { takes_lists: false })
        } else {
            deserializer.deserialize_byte_buf(PolyVisitor { takes_lists: true })
        }
    }
}

struct PolyVisitor {
    /// Some binary formats store bytes as a list. A person who writes one may mean exponents.
    takes_lists: bool,
}

impl<'de> Visitor<'de> for PolyVisitor {
    type Value = Poly;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a binary polynomial, such as \"0x13\" or \"x^4 + x + 1\"")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Poly, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Poly, E> {
        Ok(Poly::from_le_bytes(bytes))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Poly, A::Error> {
        if !self.takes_lists {
            return Err(A::Error::invalid_type(Unexpected::Seq, &self));
        }
        let bytes = std::iter::from_fn(|| list.next_element().transpose());
        self.visit_bytes(&bytes.collect::<Result<Vec<u8>, _>>()?)
    }
}

/// Text such as `"x^233 + x^74 + 1"` in every format, since most moduli have few terms.
impl Serialize for Modulus {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Modulus {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}
