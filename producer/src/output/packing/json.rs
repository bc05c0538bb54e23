//! Items as JSON, with integers of any length.

use super::{DEEPEST, Item, Packed, fault};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde::ser::{Error, Serialize, Serializer};
use serde_json::value::RawValue;
use sigcert_format::{Limit, Limits};
use std::io::{self, Write};

/// Keeps repeated keys, which a map would lose.
struct Entries;

impl<'a> Visitor<'a> for Entries {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

pub fn read(text: &[u8], limits: &Limits) -> Packed<Item> {
    item(serde_json::from_slice(text).map_err(fault)?, limits, 0)
}

/// Each level is read from its own text, so that no number passes through a float.
fn item(raw: &RawValue, limits: &Limits, depth: usize) -> Packed<Item> {
    let text = raw.get();
    Ok(match text.as_bytes().first() {
        _ if depth > DEEPEST => return Err(fault("this is nested too deeply")),
        Some(b'n') => Item::Null,
        Some(b't' | b'f') => Item::Boolean(text == "true"),
        Some(b'"') => Item::Text(serde_json::from_str(text).map_err(fault)?),
        Some(b'[') => {
            let parts: Vec<&RawValue> = serde_json::from_str(text).map_err(fault)?;
            let read = |(index, raw)| item(raw, limits, depth + 1).map_err(|it| it.at_index(index));
            Item::List(parts.into_iter().enumerate().map(read).collect::<Packed<_>>()?)
        }
        Some(b'{') => {
            let parts =
                serde_json::Deserializer::from_str(text).deserialize_map(Entries).map_err(fault)?;
            let read = |(key, raw): (String, _)| {
                let value = item(raw, limits, depth + 1).map_err(|it| it.at_key(&key))?;
                Ok((key, value))
            };
            Item::map(parts.into_iter().map(read).collect::<Packed<_>>()?)?
        }
        _ => {
            // A digit holds at least three bits.
            limits.admit(Limit::CoefficientBits, 3 * text.len() as u64).map_err(fault)?;
            Item::Integer(text.parse().map_err(|_| fault("expected an integer, in digits alone"))?)
        }
    })
}

impl Serialize for Item {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_none(),
            Self::Boolean(value) => value.serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
            Self::List(items) => items.serialize(serializer),
            Self::Map(entries) => {
                serializer.collect_map(entries.iter().map(|(key, item)| (key, item)))
            }
            Self::Integer(value) => RawValue::from_string(value.to_string())
                .map_err(S::Error::custom)?
                .serialize(serializer),
        }
    }
}

/// A line for each key of the document, and for each of its facts and queries.
pub fn write(document: &Item, out: &mut dyn Write) -> io::Result<()> {
    let Item::Map(entries) = document else { return Err(io::Error::other("this is no document")) };
    for (index, (key, value)) in entries.iter().enumerate() {
        write!(out, "{}\n\"{key}\": ", if index == 0 { "{" } else { "," })?;
        match value {
            Item::List(items) if matches!(&key[..], "facts" | "queries") && !items.is_empty() => {
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}\n  ", if index == 0 { "[" } else { "," })?;
                    serde_json::to_writer(&mut *out, item)?;
                }
                write!(out, "\n]")?;
            }
            _ => serde_json::to_writer(&mut *out, value)?,
        }
    }
    writeln!(out, "\n}}")
}
