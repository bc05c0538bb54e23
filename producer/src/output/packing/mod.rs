//! A certificate as JSON, or as CBOR in any spelling. Neither knows the schema: a tree of items is
//! written in the one encoding, and the strict decoder judges that.

mod cbor;
mod json;

use num_bigint::BigInt;
use sigcert_format::{
    Document, Limits, SELF_DESCRIBE, decode_document, encode_document, key_position,
};
use std::io::{self, Write};

/// The schema nests less deeply than this.
const DEEPEST: usize = 16;

enum Item {
    Null,
    Boolean(bool),
    Integer(BigInt),
    Text(String),
    List(Vec<Item>),
    /// In the order of the schema.
    Map(Vec<(String, Item)>),
}

/// Why and where data is not a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at {}: {message}", if place.is_empty() { "the top" } else { place })]
#[non_exhaustive]
pub struct PackError {
    /// Such as `.facts[3][1]`.
    pub place: String,
    /// What is wrong there.
    pub message: String,
}

type Packed<T> = Result<T, PackError>;

fn fault(message: impl ToString) -> PackError {
    PackError { place: String::new(), message: message.to_string() }
}

impl PackError {
    fn at_index(self, index: usize) -> Self {
        Self { place: format!("[{index}]{}", self.place), ..self }
    }

    fn at_key(self, key: &str) -> Self {
        Self { place: format!(".{:.40}{}", key.escape_default().to_string(), self.place), ..self }
    }
}

impl Item {
    fn map(mut entries: Vec<(String, Item)>) -> Packed<Self> {
        if let Some((key, _)) = entries.iter().find(|entry| key_position(&entry.0).is_none()) {
            return Err(fault("unknown key").at_key(key));
        }
        entries.sort_by_cached_key(|entry| (key_position(&entry.0), entry.0.clone()));
        match entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(fault("duplicate key").at_key(&pair[0].0)),
            None => Ok(Self::Map(entries)),
        }
    }
}

/// Writes all of a document as JSON, with the keys and shapes of docs/certificate.cddl.
pub fn unpack(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let mut bytes = Vec::new();
    encode_document(document, &mut bytes)?;
    json::write(&cbor::read(&bytes).map_err(io::Error::other)?, out)
}

/// Reads that JSON, or CBOR in any spelling. The document is not checked.
pub fn pack(data: &[u8], limits: &Limits) -> Result<Document, PackError> {
    let text = data.strip_prefix("\u{feff}".as_bytes()).unwrap_or(data).trim_ascii_start();
    let item = if text.starts_with(b"{") { json::read(text, limits)? } else { cbor::read(data)? };
    let mut bytes = SELF_DESCRIBE.to_vec();
    cbor::write(&item, &mut bytes);
    decode_document(&bytes, limits).map_err(|error| {
        cbor::locate(&item, error.offset.saturating_sub(SELF_DESCRIBE.len()), fault(error.fault))
    })
}
