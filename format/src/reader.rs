//! Strict reading of single CBOR items: each value has one accepted encoding.

use crate::integers::digits_of_bytes;
use crate::{DIGIT_BITS, Limit, Limits, NEWEST_VERSION};
use ciborium_ll::{Decoder, Header, simple, tag};

/// Why and where bytes are not a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at byte {offset}: {fault}")]
pub struct DecodeError {
    /// The start of the item at fault.
    pub offset: usize,
    /// What is wrong with it.
    pub fault: DecodeFault,
}

/// The ways in which bytes fail to be a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum DecodeFault {
    #[error("not a sigcert certificate")]
    NotACertificate,
    #[error("format version {} {}", .0, remedy(*.0))]
    NewerVersion(u64),
    #[error("the section \"{}\" is unknown; install a newer sigcert", .0.escape_default())]
    UnknownSection(String),
    #[error("the file is truncated")]
    Truncated,
    #[error("trailing bytes follow the certificate")]
    TrailingBytes,
    #[error("non-canonical encoding: {0}")]
    NonCanonical(&'static str),
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("duplicate key \"{0}\"")]
    DuplicateKey(String),
    #[error("unknown key \"{}\"", .0.escape_default())]
    UnknownKey(String),
    #[error("the key \"{0}\" is missing or out of order")]
    MissingKey(&'static str),
    #[error(transparent)]
    Limit(#[from] Limit),
}

fn remedy(version: u64) -> String {
    if version <= NEWEST_VERSION {
        return "holds more than a `Certificate` can; read it with `decode_document`".into();
    }
    format!("is newer than version {NEWEST_VERSION}; install a newer sigcert")
}

pub type Read<T> = Result<T, DecodeFault>;
use DecodeFault::{Expected, NonCanonical, Truncated};

/// The bytes that follow the first of a header, in each of its forms.
pub const SIZES: [usize; 5] = [0, 1, 2, 4, 8];
/// The least number that needs a header of each length.
pub const LEAST: [u64; 10] = [0, 0, 24, 1 << 8, 0, 1 << 16, 0, 0, 0, 1 << 32];

pub struct Reader<'a> {
    pub rest: &'a [u8],
    /// The bytes that were left where the last item started.
    pub left_at_item: usize,
    pub limits: Limits,
    pub allocated: u64,
}

/// Progress through a map whose keys are fixed and come in a fixed order.
pub struct Fields {
    pub keys: &'static [&'static str],
    declared: usize,
    read: usize,
}

pub fn require(holds: bool, fault: impl FnOnce() -> DecodeFault) -> Read<()> {
    if holds { Ok(()) } else { Err(fault()) }
}

impl<'a> Reader<'a> {
    #[inline(always)]
    pub fn header(&mut self) -> Read<Header> {
        self.left_at_item = self.rest.len();
        let (header, argument) = match self.rest.first_chunk::<9>() {
            // These are nearly all of a file, and are read without a branch on size.
            Some([first @ (0x00..0x60 | 0x80..0xa0 | 0xc0..0xe0), following @ ..])
                if first % 32 < 28 =>
            {
                let size = SIZES[usize::from(first % 32).saturating_sub(23)];
                let long = u64::from_be_bytes(*following).checked_shr(64 - 8 * size as u32);
                let n = long.unwrap_or((first % 32).into());
                self.rest = &self.rest[1 + size..];
                let length = Some(usize::try_from(n).unwrap_or(usize::MAX));
                match first / 32 {
                    0 => (Header::Positive(n), n),
                    1 => (Header::Negative(n), n),
                    2 => (Header::Bytes(length), n),
                    4 => (Header::Array(length), n),
                    _ => (Header::Tag(n), n),
                }
            }
            _ => self.any_header()?,
        };
        let shortest = argument >= LEAST[self.left_at_item - self.rest.len()];
        require(shortest, || NonCanonical("a number is longer than it need be")).map(|()| header)
    }

    fn any_header(&mut self) -> Read<(Header, u64)> {
        let header = Decoder::from(&mut self.rest).pull().map_err(|error| match error {
            ciborium_ll::Error::Io(_) => Truncated,
            ciborium_ll::Error::Syntax(_) => Expected("a CBOR item"),
        })?;
        match header {
            Header::Positive(n) | Header::Negative(n) | Header::Tag(n) => Ok((header, n)),
            Header::Simple(n) => Ok((header, n.into())),
            Header::Bytes(n) | Header::Text(n) | Header::Array(n) | Header::Map(n) => {
                Ok((header, n.ok_or(NonCanonical("an indefinite length"))? as u64))
            }
            Header::Float(_) | Header::Break => Err(Expected("no float or break code")),
        }
    }

    pub fn peek(&mut self) -> Read<Header> {
        let before = self.rest;
        self.header().inspect(|_| self.rest = before)
    }

    pub fn allocate(&mut self, bytes: usize) -> Read<()> {
        self.allocated = self.allocated.saturating_add(bytes as u64);
        Ok(self.limits.admit(Limit::Memory, self.allocated)?)
    }

    #[inline(always)]
    pub fn unsigned<T: TryFrom<u64>>(&mut self) -> Read<T> {
        let Header::Positive(n) = self.header()? else { return Err(Expected("a natural number")) };
        T::try_from(n).map_err(|_| Expected("a smaller number"))
    }

    /// Reads an integer of any size as digits, which need not be in normal form.
    #[inline(always)]
    pub fn integer(&mut self, digits: &mut Vec<i64>) -> Read<()> {
        digits.clear();
        let header = self.header()?;
        match header {
            Header::Positive(n) | Header::Negative(n) => {
                digits.extend([(n % (1 << DIGIT_BITS)) as i64, (n >> DIGIT_BITS) as i64]);
            }
            Header::Tag(tag::BIGPOS | tag::BIGNEG) => {
                let Header::Bytes(Some(n)) = self.header()? else { return Err(Expected("bytes")) };
                let bytes = self.take(n)?;
                require(n > 8 && bytes[0] != 0, || NonCanonical("a short or padded bignum"))?;
                self.limits.admit(Limit::CoefficientBits, 8 * n as u64)?;
                digits.extend(digits_of_bytes(bytes));
            }
            _ => return Err(Expected("an integer")),
        }
        if matches!(header, Header::Negative(_) | Header::Tag(tag::BIGNEG)) {
            digits[0] += 1;
            digits.iter_mut().for_each(|digit| *digit = -*digit);
        }
        Ok(())
    }

    fn take(&mut self, length: usize) -> Read<&'a [u8]> {
        self.rest.split_off(..length).ok_or(Truncated)
    }

    pub fn text(&mut self) -> Read<&'a str> {
        let Header::Text(Some(length)) = self.header()? else { return Err(Expected("text")) };
        str::from_utf8(self.take(length)?).map_err(|_| Expected("UTF-8 text"))
    }

    pub fn named<T: Clone>(&mut self, names: &[(T, &str)]) -> Read<T> {
        let text = self.text()?;
        names
            .iter()
            .find(|entry| entry.1 == text)
            .map(|entry| entry.0.clone())
            .ok_or(Expected("a known name"))
    }

    /// An array's length, which is never more than the bytes that are left.
    #[inline(always)]
    pub fn array(&mut self) -> Read<usize> {
        let Header::Array(Some(length)) = self.header()? else { return Err(Expected("an array")) };
        require(length <= self.rest.len(), || Truncated).map(|()| length)
    }

    #[inline(always)]
    pub fn tuple(&mut self, length: usize, name: &'static str) -> Read<()> {
        require(self.array()? == length, || Expected(name))
    }

    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let length = self.array()?;
        // A declared length is not believed further than the items that turn up.
        let mut items = Vec::with_capacity(length.min(1 << 16));
        for _ in 0..length {
            items.push(item(self)?);
        }
        self.allocate(size_of_val(items.as_slice())).map(|()| items)
    }

    pub fn optional<T>(&mut self, item: impl FnOnce(&mut Self) -> Read<T>) -> Read<Option<T>> {
        match self.peek()? {
            Header::Simple(simple::NULL) => self.header().map(|_| None),
            _ => item(self).map(Some),
        }
    }

    pub fn map(&mut self, keys: &'static [&'static str]) -> Read<Fields> {
        let Header::Map(Some(declared)) = self.header()? else { return Err(Expected("a map")) };
        Ok(Fields { keys, declared, read: 0 })
    }

    /// Steps over the next key, which must be the next of the fixed ones; or, after the last of
    /// those, makes sure that the map has ended.
    pub fn next(&mut self, map: &mut Fields) -> Read<&mut Self> {
        let wanted = map.keys.get(map.read).copied();
        let found = if map.read < map.declared { Some(self.text()?) } else { None };
        match (found, wanted) {
            _ if found == wanted => map.read += 1,
            (Some(key), _) if map.keys[..map.read].contains(&key) => {
                return Err(DecodeFault::DuplicateKey(key.into()));
            }
            (Some(key), _) if !map.keys.contains(&key) => {
                return Err(DecodeFault::UnknownKey(key.chars().take(40).collect()));
            }
            _ => return Err(DecodeFault::MissingKey(wanted.unwrap_or_default())),
        }
        Ok(self)
    }
}
