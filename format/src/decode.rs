//! From bytes to a certificate. The schema fixes the nesting, so nothing here recurses.

use crate::reader::DecodeFault::{Expected, NonCanonical, NotACertificate};
use crate::reader::{Fields, Read, Reader, require};
use crate::view::Section;
use crate::*;
use ciborium_ll::{Header, simple};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

/// The tag with which CBOR announces itself, and every file starts.
pub const SELF_DESCRIBE: [u8; 3] = [0xd9, 0xd9, 0xf7];
pub const CERTIFICATE_KEYS: &[&str] = &[
    "sigcert",
    "problem",
    "words",
    "facts",
    "signature_basis",
    "basis",
    "confluence",
    "dimension",
    "hilbert",
    "queries",
];
/// The sections come early, so that a reader refuses an unknown one before it misreads the rest.
pub const KEYS_WITH_SECTIONS: &[&str] = &[
    "sigcert",
    "sections",
    "problem",
    "words",
    "facts",
    "signature_basis",
    "basis",
    "confluence",
    "dimension",
    "hilbert",
    "queries",
];
pub const EXTENSION_KEYS: &[&str] = &["parameters", "root", "conditions", "scalars"];
pub const PROBLEM_KEYS: &[&str] = &["variables", "weights", "blocks", "side", "generators"];
pub const SIGNATURE_BASIS_KEYS: &[&str] = &["module_order", "bound", "representations", "pairs"];
pub const QUERY_KEYS: &[&str] = &["polynomial", "member", "multiplier", "remainder"];
pub const MODEL_KEYS: &[&str] = &["size", "matrices", "refutes", "infinite"];
pub const RESTATEMENT_KEYS: &[&str] = &["letters", "reversed", "refutes", "wreath", "certificate"];
/// Those of a certificate inside a section, which has no version of its own.
pub const INNER_KEYS: &[&str] = CERTIFICATE_KEYS.split_at(1).1;

/// A number by which the keys of any one map rise in a file. `None` if no map has this key.
pub fn key_position(key: &str) -> Option<usize> {
    let sections = Section::NAMES.map(|section| section.1);
    let maps = [
        KEYS_WITH_SECTIONS,
        &sections,
        EXTENSION_KEYS,
        PROBLEM_KEYS,
        SIGNATURE_BASIS_KEYS,
        QUERY_KEYS,
        MODEL_KEYS,
        RESTATEMENT_KEYS,
    ];
    maps.iter().find_map(|keys| keys.iter().position(|&known| known == key))
}

/// Reads a certificate of version 1. It accepts exactly the bytes that [`encode`] writes for the result.
pub fn decode(bytes: &[u8], limits: &Limits) -> Result<Certificate, DecodeError> {
    decode_up_to(VERSION, bytes, limits).map(|document| document.certificate)
}

/// Reads a file of any version. It accepts exactly the bytes that [`encode_document`] writes for
/// the result.
pub fn decode_document(bytes: &[u8], limits: &Limits) -> Result<Document, DecodeError> {
    decode_up_to(NEWEST_VERSION, bytes, limits)
}

fn decode_up_to(newest: u64, bytes: &[u8], limits: &Limits) -> Result<Document, DecodeError> {
    let mut reader =
        Reader { rest: bytes, left_at_item: bytes.len(), limits: *limits, allocated: 0 };
    let result = reader.document(newest);
    result.map_err(|fault| DecodeError { offset: bytes.len() - reader.left_at_item, fault })
}

fn exponent(size: u64) -> Read<u16> {
    Ok(Limits::NONE.admit(Limit::Exponent, size).map(|()| size as u16)?)
}

impl Reader<'_> {
    fn document(&mut self, newest: u64) -> Read<Document> {
        require(self.rest.iter().zip(&SELF_DESCRIBE).all(|(a, b)| a == b), || NotACertificate)?;
        self.header()?;
        let map = &mut self.map(CERTIFICATE_KEYS)?;
        let version = self.next(map)?.unsigned()?;
        require(version <= newest, || DecodeFault::NewerVersion(version))?;
        require(version >= VERSION, || NotACertificate)?;
        let mut document = Document::default();
        if version > VERSION {
            map.keys = KEYS_WITH_SECTIONS;
            self.next(map)?.sections(&mut document)?;
            require(document.version() >= version, || NonCanonical("a lower version would do"))?;
            require(document.version() <= version, || Expected("no section of a later version"))?;
        }
        document.certificate = self.certificate(map)?;
        self.left_at_item = self.rest.len();
        require(self.rest.is_empty(), || DecodeFault::TrailingBytes).map(|()| document)
    }

    /// The rest of a map, from the problem on.
    fn certificate(&mut self, map: &mut Fields) -> Read<Certificate> {
        let certificate = Certificate {
            problem: self.next(map)?.problem()?,
            words: self.next(map)?.word_table()?,
            facts: self.next(map)?.list(Self::fact)?,
            signature_basis: self.next(map)?.optional(Self::signature_basis)?,
            basis: self.next(map)?.list(Self::unsigned)?,
            confluence: self.next(map)?.optional(Self::confluence)?.unwrap_or_default(),
            dimension: self.next(map)?.optional(Self::dimension)?.unwrap_or_default(),
            hilbert: self.next(map)?.list(Self::natural)?,
            queries: self.next(map)?.list(Self::query)?,
        };
        self.next(map).map(|_| certificate)
    }

    /// Each is there only if it has something to hold.
    fn sections(&mut self, document: &mut Document) -> Read<()> {
        let Header::Map(Some(count)) = self.header()? else { return Err(Expected("a map")) };
        let mut last = None;
        for _ in 0..count {
            let name = self.text()?;
            let unknown = || DecodeFault::UnknownSection(name.chars().take(40).collect());
            let section =
                Section::NAMES.iter().find(|known| known.1 == name).ok_or_else(unknown)?.0;
            require(last != Some(section), || DecodeFault::DuplicateKey(name.into()))?;
            require(last < Some(section), || NonCanonical("a section is out of order"))?;
            match section {
                Section::Characteristic => {
                    document.characteristic = Characteristic::new(self.unsigned()?);
                }
                Section::Extension => document.extension = Some(self.extension()?),
                Section::Order => document.structure.wreath = self.named(&[(true, "wreath")])?,
                Section::Module => document.structure.module = Some(self.module()?),
                Section::Claimed => {
                    self.tuple(2, "a claimed basis: count, degree")?;
                    document.claimed =
                        Some(Claimed::new(self.unsigned()?, self.optional(Self::unsigned)?));
                }
                Section::Series => document.series = Some(self.series()?),
                Section::Formulas => document.formulas = self.list(Self::formula)?,
                Section::Models => document.models = self.list(Self::model)?,
                Section::Restatement => document.restatement = Some(self.restatement()?.into()),
            }
            last = Some(section);
            require(View::of(document).sections().last() == last, || {
                NonCanonical("an empty section")
            })?;
        }
        Ok(())
    }

    fn model(&mut self) -> Read<Model> {
        let map = &mut self.map(MODEL_KEYS)?;
        let model = Model {
            size: self.next(map)?.unsigned()?,
            matrices: self.next(map)?.list(|reader| reader.list(Self::matrix_term))?,
            refutes: self.next(map)?.list(Self::unsigned)?,
            infinite: self.next(map)?.optional(Self::eigenvector)?,
        };
        self.next(map).map(|_| model)
    }

    fn matrix_term(&mut self) -> Read<MatrixTerm> {
        self.tuple(5, "a term of a matrix: row, column, power, numerator, denominator")?;
        Ok(MatrixTerm::new(self.unsigned()?, self.unsigned()?, self.power()?, self.fraction()?))
    }

    fn eigenvector(&mut self) -> Read<Eigenvector> {
        self.tuple(4, "an eigenvector: line, start, word, power")?;
        Ok(Eigenvector::new(self.unsigned()?, self.word()?, self.word()?, self.power()?))
    }

    fn power(&mut self) -> Read<i32> {
        self.big()?.try_into().map_err(|_| Expected("a power of t that fits 32 bits"))
    }

    fn restatement(&mut self) -> Read<Restatement> {
        let map = &mut self.map(RESTATEMENT_KEYS)?;
        let restatement = Restatement {
            letters: self.next(map)?.list(Self::word)?,
            reversed: self.next(map)?.boolean("true or false")?,
            refutes: self.next(map)?.list(Self::unsigned)?,
            wreath: self.next(map)?.boolean("true or false")?,
            certificate: {
                let inner = &mut self.next(map)?.map(INNER_KEYS)?;
                self.certificate(inner)?
            },
        };
        self.next(map).map(|_| restatement)
    }

    fn module(&mut self) -> Read<Module> {
        self.tuple(2, "a module: side, rank")?;
        Ok(Module { side: self.named(&Side::NAMES)?, rank: self.unsigned()? })
    }

    fn series(&mut self) -> Read<Series> {
        self.tuple(3, "a series: numerator, denominator, growth")?;
        let numerator = self.list(Self::big)?;
        let denominator = self.list(Self::big)?;
        let growth = self.optional(|reader| match reader.peek()? {
            Header::Text(_) => reader.named(&[(Growth::Exponential, "exponential")]),
            _ => reader.unsigned().map(Growth::Polynomial),
        })?;
        Ok(Series { numerator, denominator, growth })
    }

    fn extension(&mut self) -> Read<Extension> {
        let map = &mut self.map(EXTENSION_KEYS)?;
        let extension = Extension {
            parameters: self.next(map)?.list(|reader| reader.text().map(String::from))?,
            root: self.next(map)?.optional(Self::integer_polynomial)?,
            conditions: self.next(map)?.list(Self::integer_polynomial)?,
            scalars: self.next(map)?.list(Self::scalar)?,
        };
        self.next(map).map(|_| extension)
    }

    fn integer_polynomial(&mut self) -> Read<IntegerPolynomial> {
        self.tuple(2, "a polynomial in the parameters: exponents, coefficients")?;
        let exponents = self.list(|reader| exponent(reader.unsigned()?))?;
        Ok(IntegerPolynomial { exponents, coefficients: self.integers()? })
    }

    fn scalar(&mut self) -> Read<Scalar> {
        self.tuple(3, "a scalar: numerator, divisor, powers")?;
        let numerator = self.integer_polynomial()?;
        let divisor = self.natural()?;
        let powers = self.list(|reader| {
            reader.tuple(2, "a power: condition, exponent")?;
            let condition = reader.unsigned()?;
            match reader.header()? {
                Header::Positive(n) => Ok((condition, exponent(n)? as i16)),
                Header::Negative(n) => Ok((condition, -(exponent(n.saturating_add(1))? as i16))),
                _ => Err(Expected("an exponent")),
            }
        })?;
        Ok(Scalar { numerator, divisor, powers })
    }

    fn formula(&mut self) -> Read<Formula> {
        self.tuple(3, "a formula: expression, first query, squarings")?;
        let expression = self.list(Self::operation)?;
        let first_query = self.unsigned()?;
        let squarings = self.list(|reader| reader.boolean("true or false"))?;
        Ok(Formula { expression, first_query, squarings })
    }

    fn operation(&mut self) -> Read<Operation> {
        match self.peek()? {
            Header::Array(_) => self.polynomial().map(Operation::Polynomial),
            Header::Text(_) => self.named(&Operation::NAMES),
            _ => self.unsigned().map(Operation::Power),
        }
    }

    fn boolean(&mut self, expected: &'static str) -> Read<bool> {
        match self.header()? {
            Header::Simple(value @ (simple::TRUE | simple::FALSE)) => Ok(value == simple::TRUE),
            _ => Err(Expected(expected)),
        }
    }

    fn problem(&mut self) -> Read<Problem> {
        let map = &mut self.map(PROBLEM_KEYS)?;
        let problem = Problem {
            variables: self.next(map)?.list(|reader| reader.text().map(String::from))?,
            weights: self.next(map)?.list(Self::unsigned)?,
            blocks: self.next(map)?.list(Self::unsigned)?,
            side: self.next(map)?.named(&Side::NAMES)?,
            generators: self.next(map)?.list(Self::polynomial)?,
        };
        self.next(map).map(|_| problem)
    }

    fn polynomial(&mut self) -> Read<Polynomial> {
        let terms = self.list(|reader| {
            reader.tuple(3, "a term: word, numerator, denominator")?;
            Ok((reader.word()?, reader.fraction()?))
        })?;
        let sorted = terms.is_sorted_by(|a, b| a.0 < b.0);
        require(sorted, || NonCanonical("terms are unsorted or repeated"))?;
        Ok(terms.into_iter().collect())
    }

    fn word(&mut self) -> Read<Word> {
        self.list(Self::unsigned)
    }

    fn fraction(&mut self) -> Read<BigRational> {
        let (numerator, denominator) = (self.big()?, self.big()?);
        require(denominator.is_positive(), || Expected("a positive denominator"))?;
        let lowest = denominator.is_one() || numerator.gcd(&denominator).is_one();
        require(lowest, || NonCanonical("a fraction is not in lowest terms"))?;
        Ok(BigRational::new_raw(numerator, denominator))
    }

    /// Each word is the length of the prefix it shares with the one before, then its other letters.
    fn word_table(&mut self) -> Read<WordTable> {
        let (mut table, mut word) = (WordTable::default(), Word::new());
        for _ in 0..self.array()? {
            let fresh = self.array()?.checked_sub(1).ok_or(Expected("a prefix length"))?;
            let shared: usize = self.unsigned()?;
            require(shared <= word.len(), || Expected("a prefix of the word before"))?;
            self.limits.admit(Limit::WordLength, (shared + fresh) as u64)?;
            self.allocate(8 + 2 * (shared + fresh))?;
            let replaced = word.get(shared).copied();
            word.truncate(shared);
            for _ in 0..fresh {
                word.push(self.unsigned()?);
            }
            let longest = replaced.is_none() || replaced.as_ref() != word.get(shared);
            require(longest, || NonCanonical("a shared prefix is cut short"))?;
            table.push(&word);
        }
        Ok(table)
    }

    fn fact(&mut self) -> Read<Fact> {
        self.tuple(4, "a fact: signature, words, coefficients, derivation")?;
        let signature = self.optional(Self::multiple)?;
        // The first word is given by its position, and each other by how far it lies below the last.
        let mut last: Option<WordId> = None;
        let words = self.list(|reader| {
            let number = reader.unsigned()?;
            last = last.map_or(Some(number), |last| last.checked_sub(number));
            last.ok_or(Expected("a gap within the word table"))
        })?;
        let coefficients = self.integers()?;
        Ok(Fact { signature, words, coefficients, derivation: self.optional(Self::derivation)? })
    }

    fn derivation(&mut self) -> Read<Derivation> {
        self.tuple(3, "a derivation: scale, steps, multipliers")?;
        let (scale, steps) = (self.big()?, self.list(Self::multiple)?);
        Ok(Derivation { scale, steps, multipliers: self.integers()? })
    }

    fn multiple(&mut self) -> Read<Multiple> {
        self.tuple(3, "a multiple: left, source, right")?;
        Ok(Multiple { left: self.unsigned()?, source: self.unsigned()?, right: self.unsigned()? })
    }

    fn signature_basis(&mut self) -> Read<SignatureBasis> {
        let map = &mut self.map(SIGNATURE_BASIS_KEYS)?;
        let module_order = self.next(map)?.named(&ModuleOrder::NAMES)?;
        let bound = match self.next(map)?.peek()? {
            Header::Array(_) => Bound::Below(self.multiple()?),
            _ => Bound::Degree(self.unsigned()?),
        };
        let representations = self.next(map)?.named(&Representations::NAMES)?;
        let pairs = self.next(map)?.list(Self::unsigned)?;
        self.next(map).map(|_| SignatureBasis { module_order, bound, representations, pairs })
    }

    fn confluence(&mut self) -> Read<Confluence> {
        match self.peek()? {
            Header::Text(_) => self.named(&[(Confluence::Complete, "complete")]),
            _ => self.unsigned().map(Confluence::UpTo),
        }
    }

    fn dimension(&mut self) -> Read<Dimension> {
        match self.peek()? {
            Header::Text(_) => self.named(&[((), "infinite")]).map(|()| Dimension::Infinite),
            _ => self.natural().map(Dimension::Finite),
        }
    }

    fn query(&mut self) -> Read<Query> {
        let map = &mut self.map(QUERY_KEYS)?;
        let polynomial = self.next(map)?.polynomial()?;
        let member = self.next(map)?.optional(|reader| reader.boolean("true, false or null"))?;
        let (multiplier, remainder) = (self.next(map)?.big()?, self.next(map)?.fact()?);
        self.next(map).map(|_| Query { polynomial, member, multiplier, remainder })
    }

    fn integers(&mut self) -> Read<Integers> {
        let count = self.array()?;
        let (mut list, mut digits, mut paid) = (Integers::default(), Vec::new(), 0);
        for _ in 0..count {
            self.integer(&mut digits)?;
            // One long integer widens the whole list, so that is paid for before it happens.
            if digits.len() > paid {
                self.allocate(count.saturating_mul(8 * (digits.len() - paid)))?;
                paid = digits.len();
            }
            list.push(&digits);
        }
        list.shrink_to_fit();
        Ok(list)
    }

    fn big(&mut self) -> Read<BigInt> {
        let mut digits = Vec::new();
        self.integer(&mut digits).map(|()| from_digits(&digits))
    }

    fn natural(&mut self) -> Read<BigUint> {
        self.big()?.try_into().map_err(|_| Expected("a natural number"))
    }
}
