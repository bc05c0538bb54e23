//! From a certificate to its one encoding.

use crate::decode::*;
use crate::reader::{LEAST, SIZES};
use crate::view::Section;
use crate::*;
use ciborium_ll::{Encoder, Header, simple, tag};
use num_bigint::BigInt;
use std::io::{Error, ErrorKind, Result, Write};

/// Writes a certificate as CBOR.
///
/// It fails if the writer does, or if the words of a fact rise, which the format cannot express.
pub fn encode(certificate: &Certificate, out: impl Write) -> Result<()> {
    encode_view(View::bare(certificate), out)
}

/// The same for a document, in the lowest format version that can hold it.
pub fn encode_document(document: &Document, out: impl Write) -> Result<()> {
    encode_view(View::of(document), out)
}

fn encode_view(view: View, out: impl Write) -> Result<()> {
    let mut writer = Writer { sink: out, out: Vec::new(), bignum: Vec::new() };
    writer.document(view)?;
    writer.sink.write_all(&writer.out)
}

struct Writer<W> {
    sink: W,
    /// What is not yet in the sink.
    out: Vec<u8>,
    bignum: Vec<u8>,
}

type Keys = std::slice::Iter<'static, &'static str>;

impl<W: Write> Writer<W> {
    /// The version and the sections. It gives the keys that are left.
    fn head(&mut self, view: View) -> Result<Keys> {
        self.out.write_all(&SELF_DESCRIBE)?;
        if view.version() == VERSION {
            let mut map = self.map(CERTIFICATE_KEYS)?;
            return self.next(&mut map)?.unsigned(&VERSION).map(|()| map);
        }
        let mut map = self.map(KEYS_WITH_SECTIONS)?;
        self.next(&mut map)?.unsigned(&view.version())?;
        self.next(&mut map)?.header(Header::Map(Some(view.sections().count())))?;
        for section in view.sections() {
            self.text(Section::NAMES[section as usize].1)?;
            match section {
                Section::Characteristic => self.unsigned(&view.characteristic.number())?,
                Section::Extension => {
                    self.optional(&view.extension, |out, it| out.extension(it))?
                }
                Section::Order => self.text("wreath")?,
                Section::Module => self.optional(&view.module, Self::module)?,
                Section::Claimed => self.optional(&view.claimed, |out, claimed| {
                    out.array(2)?.unsigned(&claimed.count)?;
                    out.optional(&claimed.degree, Self::unsigned)
                })?,
                Section::Series => self.optional(&view.series, |out, it| out.series(it))?,
                Section::Formulas => self.list(view.formulas, Self::formula)?,
                Section::Models => self.list(view.models, Self::model)?,
                Section::Restatement => {
                    self.optional(&view.restatement, |out, it| out.restatement(it))?
                }
            }
        }
        Ok(map)
    }

    fn model(&mut self, model: &Model) -> Result<()> {
        let map = &mut self.map(MODEL_KEYS)?;
        self.next(map)?.unsigned(&model.size)?;
        self.next(map)?.list(&model.matrices, |out, terms| out.list(terms, Self::matrix_term))?;
        self.next(map)?.list(&model.refutes, Self::unsigned)?;
        self.next(map)?.optional(&model.infinite, |out, claim| {
            out.array(4)?.unsigned(&claim.line)?;
            out.list(&claim.start, Self::unsigned)?;
            out.list(&claim.word, Self::unsigned)?;
            out.integer(&[claim.power.into()])
        })
    }

    fn matrix_term(&mut self, term: &MatrixTerm) -> Result<()> {
        self.array(5)?.unsigned(&term.row)?;
        self.unsigned(&term.column)?;
        self.integer(&[term.power.into()])?;
        self.big(term.coefficient.numer())?;
        self.big(term.coefficient.denom())
    }

    fn restatement(&mut self, restatement: &Restatement) -> Result<()> {
        let map = &mut self.map(RESTATEMENT_KEYS)?;
        self.next(map)?.list(&restatement.letters, |out, word| out.list(word, Self::unsigned))?;
        self.next(map)?.boolean(&restatement.reversed)?;
        self.next(map)?.list(&restatement.refutes, Self::unsigned)?;
        self.next(map)?.boolean(&restatement.wreath)?;
        let inner = &mut self.next(map)?.map(INNER_KEYS)?;
        self.certificate(inner, &restatement.certificate)
    }

    fn module(&mut self, module: &Module) -> Result<()> {
        self.array(2)?.text(Side::NAMES[module.side as usize].1)?;
        self.unsigned(&module.rank)
    }

    fn series(&mut self, series: &Series) -> Result<()> {
        self.array(3)?.list(&series.numerator, Self::big)?;
        self.list(&series.denominator, Self::big)?;
        self.optional(&series.growth, |out, growth| match growth {
            Growth::Polynomial(degree) => out.unsigned(degree),
            Growth::Exponential => out.text("exponential"),
        })
    }

    fn extension(&mut self, extension: &Extension) -> Result<()> {
        let map = &mut self.map(EXTENSION_KEYS)?;
        self.next(map)?.list(&extension.parameters, |out, name| out.text(name))?;
        self.next(map)?.optional(&extension.root, Self::integer_polynomial)?;
        self.next(map)?.list(&extension.conditions, Self::integer_polynomial)?;
        self.next(map)?.list(&extension.scalars, |out, scalar| {
            out.array(3)?.integer_polynomial(&scalar.numerator)?;
            out.big(&scalar.divisor.clone().into())?;
            out.list(&scalar.powers, |out, &(condition, exponent)| {
                out.array(2)?.unsigned(&condition)?;
                out.integer(&[exponent.into()])
            })
        })
    }

    fn integer_polynomial(&mut self, polynomial: &IntegerPolynomial) -> Result<()> {
        self.array(2)?.list(&polynomial.exponents, Self::unsigned)?;
        self.list(polynomial.coefficients.iter(), Self::integer)
    }

    fn formula(&mut self, formula: &Formula) -> Result<()> {
        self.array(3)?.list(&formula.expression, |out, operation| match operation {
            Operation::Polynomial(polynomial) => out.polynomial(polynomial),
            Operation::Power(exponent) => out.unsigned(exponent),
            Operation::Sum => out.text("+"),
            Operation::Difference => out.text("-"),
            Operation::Product => out.text("*"),
        })?;
        self.unsigned(&formula.first_query)?;
        self.list(&formula.squarings, Self::boolean)
    }

    fn boolean(&mut self, &value: &bool) -> Result<()> {
        self.header(Header::Simple(if value { simple::TRUE } else { simple::FALSE }))
    }

    fn document(&mut self, view: View) -> Result<()> {
        let map = &mut self.head(view)?;
        self.certificate(map, view.certificate)
    }

    fn certificate(&mut self, map: &mut Keys, certificate: &Certificate) -> Result<()> {
        self.next(map)?.problem(&certificate.problem)?;
        self.next(map)?.word_table(&certificate.words)?;
        self.next(map)?.list(&certificate.facts, Self::fact)?;
        self.next(map)?.optional(&certificate.signature_basis, Self::signature_basis)?;
        self.next(map)?.list(&certificate.basis, Self::unsigned)?;
        match certificate.confluence {
            Confluence::Unclaimed => self.next(map)?.header(Header::Simple(simple::NULL))?,
            Confluence::UpTo(degree) => self.next(map)?.unsigned(&degree)?,
            Confluence::Complete => self.next(map)?.text("complete")?,
        }
        match &certificate.dimension {
            Dimension::Unknown => self.next(map)?.header(Header::Simple(simple::NULL))?,
            Dimension::Finite(count) => self.next(map)?.big(&count.clone().into())?,
            Dimension::Infinite => self.next(map)?.text("infinite")?,
        }
        self.next(map)?.list(&certificate.hilbert, |out, count| out.big(&count.clone().into()))?;
        self.next(map)?.list(&certificate.queries, Self::query)
    }

    fn problem(&mut self, problem: &Problem) -> Result<()> {
        let map = &mut self.map(PROBLEM_KEYS)?;
        self.next(map)?.list(&problem.variables, |out, name| out.text(name))?;
        self.next(map)?.list(&problem.weights, Self::unsigned)?;
        self.next(map)?.list(&problem.blocks, Self::unsigned)?;
        self.next(map)?.text(Side::NAMES[problem.side as usize].1)?;
        self.next(map)?.list(&problem.generators, Self::polynomial)
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Result<()> {
        self.list(polynomial, |out, (word, coefficient)| {
            out.array(3)?.list(word, Self::unsigned)?;
            out.big(coefficient.numer())?;
            out.big(coefficient.denom())
        })
    }

    fn word_table(&mut self, table: &WordTable) -> Result<()> {
        self.array(table.count())?;
        let mut last: &[Letter] = &[];
        for word in table.iter() {
            let shared = word.iter().zip(last).take_while(|(a, b)| a == b).count();
            self.array(1 + word.len() - shared)?.unsigned(&(shared as u64))?;
            word[shared..].iter().try_for_each(|letter| self.unsigned(letter))?;
            last = word;
        }
        Ok(())
    }

    fn fact(&mut self, fact: &Fact) -> Result<()> {
        self.sink.write_all(&self.out)?;
        self.out.clear();
        self.array(4)?.optional(&fact.signature, Self::multiple)?;
        let mut last: Option<WordId> = None;
        self.list(&fact.words, |out, &word| {
            let number = last.replace(word).map_or(Some(word), |last| last.checked_sub(word));
            let rising = || Error::new(ErrorKind::InvalidInput, "the words of a fact rise");
            out.unsigned(&number.ok_or_else(rising)?)
        })?;
        self.list(fact.coefficients.iter(), Self::integer)?;
        self.optional(&fact.derivation, |out, derivation| {
            out.array(3)?.big(&derivation.scale)?;
            out.list(&derivation.steps, Self::multiple)?;
            out.list(derivation.multipliers.iter(), Self::integer)
        })
    }

    fn multiple(&mut self, multiple: &Multiple) -> Result<()> {
        self.list(&[multiple.left, multiple.source, multiple.right], Self::unsigned)
    }

    fn signature_basis(&mut self, basis: &SignatureBasis) -> Result<()> {
        let map = &mut self.map(SIGNATURE_BASIS_KEYS)?;
        self.next(map)?.text(ModuleOrder::NAMES[basis.module_order as usize].1)?;
        match &basis.bound {
            Bound::Degree(degree) => self.next(map)?.unsigned(degree)?,
            Bound::Below(signature) => self.next(map)?.multiple(signature)?,
        }
        self.next(map)?.text(Representations::NAMES[basis.representations as usize].1)?;
        self.next(map)?.list(&basis.pairs, Self::unsigned)
    }

    fn query(&mut self, query: &Query) -> Result<()> {
        let map = &mut self.map(QUERY_KEYS)?;
        self.next(map)?.polynomial(&query.polynomial)?;
        self.next(map)?.optional(&query.member, Self::boolean)?;
        self.next(map)?.big(&query.multiplier)?;
        self.next(map)?.fact(&query.remainder)
    }

    fn big(&mut self, value: &BigInt) -> Result<()> {
        self.integer(&to_digits(value))
    }

    fn integer(&mut self, digits: &[i64]) -> Result<()> {
        // CBOR stores a negative n as −1 − n, which is one less than its size.
        let negative = digits.iter().any(|&digit| digit < 0);
        if let [low, high @ ..] = digits
            && high.iter().all(|&digit| digit == 0)
        {
            return self.number(u8::from(negative), low.unsigned_abs() - u64::from(negative));
        }
        let mut borrow = i64::from(negative);
        self.bignum.clear();
        self.bignum.resize(2 + 6 * digits.len(), 0);
        for (chunk, digit) in self.bignum.rchunks_exact_mut(6).zip(digits) {
            chunk.copy_from_slice(&(digit.abs() - borrow).to_be_bytes()[2..]);
            borrow = i64::from(digit.abs() < borrow);
        }
        let bytes = &self.bignum[self.bignum.iter().take_while(|&&byte| byte == 0).count()..];
        if bytes.len() <= 8 {
            let n = bytes.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
            return self.number(u8::from(negative), n);
        }
        let mut encoder = Encoder::from(&mut self.out);
        encoder.push(Header::Tag(if negative { tag::BIGNEG } else { tag::BIGPOS }))?;
        encoder.bytes(bytes, None)
    }

    /// The header of an integer or an array, without a branch on its size.
    #[inline(always)]
    fn number(&mut self, major_type: u8, n: u64) -> Result<()> {
        let form = SIZES[1..].iter().map(|size| usize::from(n >= LEAST[1 + size])).sum::<usize>();
        let mut bytes = [32 * major_type + if form == 0 { n as u8 } else { 23 + form as u8 }; 9];
        bytes[1..].copy_from_slice(&n.rotate_right(8 * SIZES[form] as u32).to_be_bytes());
        self.out.extend(bytes);
        self.out.truncate(self.out.len() - 8 + SIZES[form]);
        Ok(())
    }

    fn header(&mut self, header: Header) -> Result<()> {
        Encoder::from(&mut self.out).push(header)
    }

    fn unsigned<T: Copy + Into<u64>>(&mut self, number: &T) -> Result<()> {
        self.number(0, (*number).into())
    }

    fn text(&mut self, text: &str) -> Result<()> {
        Encoder::from(&mut self.out).text(text, None)
    }

    fn array(&mut self, length: usize) -> Result<&mut Self> {
        self.number(4, length as u64).map(|()| self)
    }

    fn list<I>(
        &mut self,
        items: I,
        mut item: impl FnMut(&mut Self, I::Item) -> Result<()>,
    ) -> Result<()>
    where
        I: IntoIterator<IntoIter: ExactSizeIterator>,
    {
        let mut items = items.into_iter();
        self.array(items.len())?;
        items.try_for_each(|value| item(self, value))
    }

    fn optional<T>(
        &mut self,
        value: &Option<T>,
        item: fn(&mut Self, &T) -> Result<()>,
    ) -> Result<()> {
        match value {
            Some(value) => item(self, value),
            None => self.header(Header::Simple(simple::NULL)),
        }
    }

    fn map(&mut self, keys: &'static [&'static str]) -> Result<Keys> {
        self.header(Header::Map(Some(keys.len()))).map(|()| keys.iter())
    }

    fn next(&mut self, keys: &mut Keys) -> Result<&mut Self> {
        keys.next().map_or(Ok(()), |key| self.text(key)).map(|()| self)
    }
}
