//! Items from any CBOR, and to the one encoding. This works on ciborium's headers, as its serde
//! layer cannot read every long integer.

use super::{DEEPEST, Item, PackError, Packed, fault};
use ciborium_ll::{Decoder, Encoder, Header, simple, tag};
use num_bigint::{BigInt, Sign};

const SELF_DESCRIBE: u64 = 55799;

pub fn read(mut rest: &[u8]) -> Packed<Item> {
    let item = item(header(&mut rest)?, &mut rest, 0)?;
    if rest.is_empty() { Ok(item) } else { Err(fault("trailing bytes follow the certificate")) }
}

fn header(rest: &mut &[u8]) -> Packed<Header> {
    Decoder::from(rest)
        .pull()
        .map_err(|_| fault("the data is truncated, or is neither JSON nor CBOR"))
}

/// The header of the next of so many parts, or of parts that end in a break.
fn next(length: Option<usize>, read: usize, rest: &mut &[u8]) -> Packed<Option<Header>> {
    if length == Some(read) {
        return Ok(None);
    }
    Ok(Some(header(rest)?).filter(|&header| length.is_some() || header != Header::Break))
}

fn string(start: Header, rest: &mut &[u8]) -> Packed<Vec<u8>> {
    if let Header::Bytes(Some(length)) | Header::Text(Some(length)) = start {
        return Ok(rest
            .split_off(..length)
            .ok_or_else(|| fault("the data is truncated"))?
            .to_vec());
    }
    let mut whole = Vec::new();
    while let Some(part) = next(None, 0, rest)? {
        match (start, part) {
            (Header::Bytes(_), Header::Bytes(Some(_)))
            | (Header::Text(_), Header::Text(Some(_))) => {}
            _ => return Err(fault("expected a part of a string")),
        }
        whole.extend(string(part, rest)?);
    }
    Ok(whole)
}

fn item(start: Header, rest: &mut &[u8], depth: usize) -> Packed<Item> {
    Ok(match start {
        _ if depth > DEEPEST => return Err(fault("this is nested too deeply")),
        Header::Simple(simple::NULL) => Item::Null,
        Header::Simple(value @ (simple::TRUE | simple::FALSE)) => {
            Item::Boolean(value == simple::TRUE)
        }
        Header::Positive(n) => Item::Integer(n.into()),
        Header::Negative(n) => Item::Integer(!BigInt::from(n)),
        Header::Tag(SELF_DESCRIBE) if depth == 0 => item(header(rest)?, rest, 1)?,
        Header::Tag(kind @ (tag::BIGPOS | tag::BIGNEG)) => {
            let bytes @ Header::Bytes(_) = header(rest)? else {
                return Err(fault("expected bytes"));
            };
            let size = BigInt::from_bytes_be(Sign::Plus, &string(bytes, rest)?);
            Item::Integer(if kind == tag::BIGNEG { !size } else { size })
        }
        Header::Text(_) => Item::Text(String::from_utf8(string(start, rest)?).map_err(fault)?),
        Header::Array(length) => {
            let mut items = Vec::new();
            while let Some(start) = next(length, items.len(), rest)? {
                items.push(item(start, rest, depth + 1).map_err(|it| it.at_index(items.len()))?);
            }
            Item::List(items)
        }
        Header::Map(length) => {
            let mut entries = Vec::new();
            while let Some(start) = next(length, entries.len(), rest)? {
                let Item::Text(key) = item(start, rest, depth + 1)? else {
                    return Err(fault("a key must be text"));
                };
                let value = item(header(rest)?, rest, depth + 1).map_err(|it| it.at_key(&key))?;
                entries.push((key, value));
            }
            Item::map(entries)?
        }
        _ => return Err(fault("a certificate holds no float, bytes or other tag")),
    })
}

fn push(header: Header, out: &mut Vec<u8>) {
    // Writing to memory cannot fail.
    let _ = Encoder::from(out).push(header);
}

fn push_text(text: &str, out: &mut Vec<u8>) {
    push(Header::Text(Some(text.len())), out);
    out.extend(text.as_bytes());
}

/// All of an item but the items in it.
fn push_own(item: &Item, out: &mut Vec<u8>) {
    match item {
        Item::Null => push(Header::Simple(simple::NULL), out),
        Item::Boolean(value) => {
            push(Header::Simple(if *value { simple::TRUE } else { simple::FALSE }), out)
        }
        Item::Text(text) => push_text(text, out),
        Item::List(items) => push(Header::Array(Some(items.len())), out),
        Item::Map(entries) => push(Header::Map(Some(entries.len())), out),
        Item::Integer(value) => {
            let is_negative = value.sign() == Sign::Minus;
            let size = if is_negative { !value } else { value.clone() };
            if let Ok(n) = u64::try_from(&size) {
                return push(
                    if is_negative { Header::Negative(n) } else { Header::Positive(n) },
                    out,
                );
            }
            let bytes = size.to_bytes_be().1;
            push(Header::Tag(if is_negative { tag::BIGNEG } else { tag::BIGPOS }), out);
            push(Header::Bytes(Some(bytes.len())), out);
            out.extend(bytes);
        }
    }
}

fn parts(item: &Item) -> Box<dyn Iterator<Item = (Option<&str>, &Item)> + '_> {
    match item {
        Item::List(items) => Box::new(items.iter().map(|item| (None, item))),
        Item::Map(entries) => Box::new(entries.iter().map(|(key, item)| (Some(&key[..]), item))),
        _ => Box::new(std::iter::empty()),
    }
}

pub fn write(item: &Item, out: &mut Vec<u8>) {
    push_own(item, out);
    for (key, part) in parts(item) {
        key.into_iter().for_each(|key| push_text(key, out));
        write(part, out);
    }
}

/// Gives an error the place of what [`write`] puts at an offset.
pub fn locate(item: &Item, offset: usize, error: PackError) -> PackError {
    let mut written = Vec::new();
    push_own(item, &mut written);
    for (index, (key, part)) in parts(item).enumerate() {
        key.into_iter().for_each(|key| push_text(key, &mut written));
        let Some(inside) = offset.checked_sub(written.len()) else { break };
        write(part, &mut written);
        if offset < written.len() {
            let error = locate(part, inside, error);
            return if let Some(key) = key { error.at_key(key) } else { error.at_index(index) };
        }
    }
    error
}
