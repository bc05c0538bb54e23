//! A place in the text, and what reading up to it has cost.

use crate::{Limit, Limits, name_length};
use num_bigint::BigInt;

pub type Parsed<T> = Result<T, String>;

pub const LINE_ENDS: [char; 2] = ['\n', '\r'];
pub const OVER_LIMIT: &str = "over the size limit of a problem file";
/// The first node of a polynomial's map has room for eleven terms.
pub const BYTES_PER_GENERATOR: u64 = 1024;
/// Each pair of brackets takes room on the stack.
const MOST_NESTING: usize = 100;
/// The characters of a name that an error repeats: enough to find it.
const LONGEST_QUOTE: usize = 80;

pub struct Cursor<'a> {
    text: &'a str,
    rest: &'a str,
    pub limits: &'a Limits,
    /// Nothing is ever given back, so this bounds the work too.
    memory: u64,
    nesting: usize,
}

pub fn digits_length(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

pub fn over(limit: Limit) -> String {
    format!("{OVER_LIMIT}: {limit}")
}

pub fn undeclared(name: &str) -> String {
    format!("{name:.LONGEST_QUOTE$} is not declared")
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        Self { text, rest: text, limits, memory: 0, nesting: 0 }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// For an error that is found later than its place.
    pub fn go_back_to(&mut self, offset: usize) {
        self.rest = &self.text[offset..];
    }

    /// The text from the next token on.
    pub fn ahead(&self) -> &'a str {
        self.rest.trim_start()
    }

    pub fn is_at_end(&self) -> bool {
        self.ahead().is_empty()
    }

    pub fn is_at_number(&self) -> bool {
        self.ahead().starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn is_at_line_end(&self) -> bool {
        self.rest.chars().take_while(|c| !LINE_ENDS.contains(c)).all(char::is_whitespace)
    }

    /// Each part of the header ends its line, or `0-x` would be a characteristic and a generator.
    pub fn end_of_line(&self) -> Parsed<()> {
        self.is_at_line_end().then_some(()).ok_or_else(|| "expected a new line".into())
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.ahead().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        self.eat(token).then_some(()).ok_or_else(|| format!("expected {token}"))
    }

    /// Reads an opening bracket, if it comes next.
    pub fn open(&mut self, bracket: &str) -> Parsed<bool> {
        let is_there = self.eat(bracket);
        self.nesting += usize::from(is_there);
        if self.nesting > MOST_NESTING {
            return Err(format!(
                "{OVER_LIMIT}: brackets can be nested {MOST_NESTING} deep at most"
            ));
        }
        Ok(is_there)
    }

    pub fn close(&mut self, bracket: &str) -> Parsed<()> {
        self.nesting -= 1;
        self.expect(bracket)
    }

    /// Reads what the rest of a line has, where the next line could pass for more of it.
    pub fn within_line<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let (whole, ahead) = (self.text, self.ahead());
        self.rest = &ahead[..ahead.find(LINE_ENDS).unwrap_or(ahead.len())];
        self.text = &whole[..whole.len() - ahead.len() + self.rest.len()];
        let result = read(self);
        (self.text, self.rest) = (whole, &whole[self.offset()..]);
        result.and_then(|value| self.end_of_line().map(|()| value))
    }

    fn take(&mut self, what: &str, length: fn(&str) -> usize) -> Parsed<&'a str> {
        let token;
        (token, self.rest) = self.ahead().split_at(length(self.ahead()));
        if token.is_empty() { Err(format!("expected {what}")) } else { Ok(token) }
    }

    pub fn name(&mut self) -> Parsed<&'a str> {
        self.take("a variable", name_length)
    }

    pub fn digits(&mut self) -> Parsed<&'a str> {
        self.take("a number", digits_length)
    }

    pub fn small(&mut self) -> Parsed<u32> {
        self.digits()?.parse().map_err(|_| "expected a number below 2^32".into())
    }

    pub fn big(&mut self) -> Parsed<BigInt> {
        let digits = self.digits()?;
        // A digit holds at least three bits.
        self.admit(Limit::CoefficientBits, 3 * digits.len() as u64)?;
        digits.parse().map_err(|_| "expected a number".into())
    }

    /// Whether an exponent is negative, and its size, if one comes next.
    pub fn exponent(&mut self) -> Parsed<Option<(bool, u32)>> {
        if !self.eat("^") {
            return Ok(None);
        }
        let is_negative = self.eat("-");
        if !self.is_at_number() {
            return Err("expected a number as the exponent, as in a^2 or a^-1".into());
        }
        let size = self.small().map_err(|message| format!("{OVER_LIMIT}: {message}"))?;
        Ok(Some((is_negative, size)))
    }

    /// One item or more, with a separator between each two.
    pub fn list<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn allocate(&mut self, bytes: u64) -> Parsed<()> {
        self.memory = self.memory.saturating_add(bytes);
        self.admit(Limit::Memory, self.memory)
    }

    pub fn allocate_word(&mut self, letters: u64) -> Parsed<()> {
        self.admit(Limit::WordLength, letters)?;
        self.allocate(size_of::<crate::Letter>() as u64 * letters)
    }

    pub fn admit(&self, limit: Limit, amount: u64) -> Parsed<()> {
        self.limits.admit(limit, amount).map_err(over)
    }
}
