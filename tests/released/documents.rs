//! `sigcert`, with no feature: making documents, and asking them.

use num_rational::BigRational;
use sigcert::checker::{self, Verdict};
use sigcert::format::{
    Certificate, Document, Expression, Limits, Polynomial, Problem, Query, Side, Word,
};
use sigcert::{
    Answer, Confirmation, Error, Export, Field, Matrices, Matrix, MatrixEntry, Options, PackError,
    Presentation, Proof, Summary, Term, TrivialSyzygy, Verified, confirm, convert_document,
    derivation_in, export_document, export_document_unchecked, matrices, normal_words_in, pack,
    prove_document, query_document, resume_document, trivial_syzygies_in, unpack,
};
use std::fmt::Debug;
use std::io::{self, Write};

type Proved<C> = Result<Proof<C>, Error>;
type Judged<C> = Result<(Confirmation, Proof<C>), Error>;

typed! {
    prove_document: fn(&Problem, &[Expression], &Options) -> Proved<Document>;
    resume_document: fn(&Document, Limits, &[Expression], &Options) -> Proved<Document>;
    query_document: fn(&Document, Limits, &[Expression], &Options) -> Proved<Document>;
    convert_document: fn(&Document, Limits, &Options) -> Proved<Document>;
    confirm: fn(&Presentation, &[Polynomial], Option<u64>, &Options) -> Judged<Document>;

    normal_words_in: fn(&Document, &Verdict, usize) -> Result<Vec<Word>, Error>;
    derivation_in: fn(&Certificate, &Field, &Query) -> Result<Vec<Term>, Error>;
    trivial_syzygies_in: fn(&Certificate, &Field) -> Result<Vec<TrivialSyzygy>, Error>;
    matrices: fn(&Document, &Verdict) -> Result<Matrices, Error>;

    export_document: fn(&Document, &Verdict, Export, &mut dyn Write) -> io::Result<()>;
    export_document_unchecked: fn(&Document, &mut dyn Write) -> io::Result<()>;
    pack: fn(&[u8], &Limits) -> Result<Document, PackError>;
    unpack: fn(&Document, &mut dyn Write) -> io::Result<()>;
    Summary::new: fn(&Document, Option<&Verdict>) -> Result<Summary, Error>;

    Matrices::coefficient_texts: fn(&Matrices) -> Vec<String>;
    Matrices::write_gap: fn(&Matrices, &mut dyn Write) -> io::Result<()>;
    Matrices::write_sage: fn(&Matrices, &mut dyn Write) -> io::Result<()>;
    Matrices::write_text: fn(&Matrices, &mut dyn Write) -> io::Result<()>;

    Verified::check: fn(Document, &checker::Options) -> Result<Verified, Error>;
    Verified::from_bytes: fn(&[u8], Limits) -> Result<Verified, Error>;
    Verified::prove: fn(&Presentation, &[Expression], &Options) -> Proved<Verified>;
    Verified::resume: fn(&Verified, &[Expression], &Options) -> Proved<Verified>;
    Verified::query: fn(&Verified, &[Expression], &Options) -> Proved<Verified>;
    Verified::convert: fn(&Verified, &Options) -> Proved<Verified>;
    Verified::confirm: fn(&Presentation, &[Polynomial], Option<u64>, &Options) -> Judged<Verified>;
    Verified::document: fn(&Verified) -> &Document;
    Verified::verdict: fn(&Verified) -> &Verdict;
    Verified::presentation: fn(&Verified) -> &Presentation;
    Verified::basis: fn(&Verified) -> Vec<Polynomial>;
    Verified::answers: fn(&Verified) -> Vec<Answer>;
    Verified::derivation: fn(&Verified, usize) -> Result<Vec<Term>, Error>;
    Verified::normal_form: fn(&Verified, &Polynomial) -> Result<Polynomial, Error>;
    Verified::contains: fn(&Verified, &Polynomial) -> Result<Option<bool>, Error>;
    Verified::evaluate: fn(&Verified, &Expression) -> Result<Polynomial, Error>;
    Verified::normal_words: fn(&Verified, usize) -> Result<Vec<Word>, Error>;
    Verified::matrices: fn(&Verified) -> Result<Matrices, Error>;
    Verified::trivial_syzygies: fn(&Verified) -> Result<Vec<TrivialSyzygy>, Error>;
    Verified::export: fn(&Verified, Export, &mut dyn Write) -> io::Result<()>;
}

callable! {
    fn saves(verified: &Verified, out: impl Write) -> io::Result<()> {
        verified.save(out)
    }

    fn unwraps<C>(proof: Proof<C>) -> C {
        proof.certificate
    }
}

open_struct!(Answer { question: Expression, member: Option<bool>, remainder: Polynomial });
open_struct!(Matrices {
    side: Side,
    field: Field,
    basis: Vec<String>,
    coefficients: Vec<BigRational>,
    matrices: Vec<Matrix>,
    vectors: Vec<Matrix>,
});
open_struct!(Matrix { name: String, entries: Vec<MatrixEntry> });
open_struct!(MatrixEntry { row: usize, column: usize, coefficient: usize });
open_struct!(PackError { place: String, message: String });

open_enum!(Confirmation { Confirmed, Outside(usize), Missed(usize), Undecided });

plain_data!(Answer, Confirmation, Matrix, MatrixEntry, PackError);
has_auto_traits!(Verified, Matrices, Summary, Proof<Document>, Proof<Verified>);
implements!(Verified, Matrices, Summary, Proof<Document>, Proof<Verified>: Debug);
implements!(Matrices, Summary: Clone);
implements!(Confirmation, MatrixEntry: Copy);
implements!(PackError: std::error::Error);
serializable!(Matrices, Summary);
