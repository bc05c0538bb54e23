//! Why a check gave no verdict of proof.

use sigcert_format::Limit;

/// A check that did not pass.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// A claim is false or unproved. The text names the place, in the user's variables.
    #[error("{1}: {0}")]
    Rejected(Condition, String),
    /// The check would cost too much. This says nothing about the claims.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// The system gave no random number for the modular check.
    #[error("no random prime could be drawn")]
    NoRandomness,
}

/// The condition that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Condition {
    #[error("the statement is not well formed")]
    Statement,
    #[error("the word table must rise from the empty word and hold the words of the statement")]
    WordTable,
    #[error("a word, letter, generator or fact is out of range")]
    OutOfRange,
    #[error("the terms are unsorted, repeated or zero")]
    Terms,
    #[error("not monic: the coefficients must be coprime, and the first positive")]
    NotMonic,
    #[error("a word of a one-sided ideal must have the tag once, at its fixed end")]
    Tag,
    #[error("a step cites its own or a later fact")]
    Circular,
    #[error("a scale or multiplier is zero or missing")]
    ZeroMultiplier,
    #[error("the derivation is missing, or is not of the declared kind")]
    Representation,
    #[error("a degree or signature bound proves nothing under a block order")]
    BlockOrder,
    #[error("not minimal: pairs must have signatures, and these must rise strictly")]
    PairOrder,
    #[error("not minimal: the signature is outside the bound")]
    OutsideBound,
    #[error("not minimal: a multiple of an earlier pair does as well at this signature")]
    Redundant,
    #[error("not minimal: the signature is a multiple of a trivial one")]
    Trivial,
    #[error("not reduced: a term is reducible")]
    Reducible,
    #[error("not genuine: the first step is not at the signature")]
    Start,
    #[error("not genuine: a step is not below the signature")]
    StepSignature,
    #[error("not genuine: the derivation does not add up to the polynomial")]
    Identity,
    #[error("not genuine: the signature's polynomial does not reduce to a multiple of this one")]
    Remainder,
    #[error("not reduced: an expanded representation is unsorted or has a term at a syzygy")]
    Expanded,
    #[error("cover criterion: the generator has no pair")]
    MissingGenerator,
    #[error("cover criterion: the ambiguity is not covered")]
    Uncovered,
    #[error("the basis must list nonzero facts by strictly rising leading word")]
    BasisOrder,
    #[error("no leading word of the basis divides this pair's")]
    BasisShort,
    #[error("diamond lemma: the basis does not reduce this to zero")]
    Unresolved,
    #[error("the dimension of the quotient is wrong or unproved")]
    Dimension,
    #[error("the numbers of normal words are wrong or unproved")]
    Hilbert,
    #[error("the answer on membership does not follow from the remainder")]
    Membership,
    #[error("it is no prime below 2^62")]
    NotPrime,
    #[error("over GF(p) a number must be an integer above -p/2 and at most p/2")]
    Residue,
    #[error("over this field a scale, and a query's own multiplier, must be 1")]
    Scaled,
    #[error(
        "a module is left or right, over a two-sided quotient, and its generators end the last block and have weight 1"
    )]
    ModuleShape,
    #[error("either no word has a generator of the module, or each has one, at its fixed end")]
    ModuleElement,
    #[error("the rational function is not the series of the normal words, or is unproved")]
    Series,
    #[error("the growth is wrong or unproved")]
    Growth,
    #[error("a claimed basis must consist of queries that are members, and no part of a formula")]
    ClaimedMembers,
    #[error(
        "the basis is not complete as far as the claim goes, or a degree means nothing in this order"
    )]
    ClaimedExtent,
    #[error("no leading word of the claimed basis divides this one")]
    ClaimedShort,
    #[error("a number names no scalar")]
    Unnamed,
    #[error("it may vanish where the claims are said to hold: a condition is missing")]
    MayVanish,
    #[error("a formula proves nothing about a one-sided ideal")]
    OneSidedFormula,
    #[error("a formula's queries must exist, and follow those of the formula before")]
    FormulaQueries,
    #[error("the expression is not well formed")]
    Expression,
    #[error("the multiplications that are listed are not those of the expression")]
    Multiplications,
    #[error("the query is not the value that the formula has there")]
    FormulaValue,
    #[error("a model or a restatement proves nothing about a one-sided ideal")]
    OneSidedSection,
    #[error("the positions of the refuted queries must exist and rise")]
    Refutes,
    #[error(
        "a model needs a positive size, and for each variable a matrix of that size whose terms rise and are not zero"
    )]
    ModelShape,
    #[error("it does not vanish at the matrices")]
    NoModel,
    #[error("it vanishes at the matrices, or may where the claims are said to hold")]
    Vanishes,
    #[error(
        "an eigenvector needs a line of the matrices, a word of the quotient, a word of the algebra and a power that is not 0"
    )]
    EigenvectorShape,
    #[error("the word does not multiply the vector by that power of t")]
    NoEigenvector,
    #[error(
        "its letters must name each variable once and by its own name, and otherwise words of the algebra"
    )]
    RestatedLetters,
    #[error("a module keeps its generators, and its words cannot be read from the right")]
    RestatedModule,
    #[error(
        "its ideal must be two-sided, with the same generators and then one for each added letter"
    )]
    RestatedIdeal,
    #[error("its query must be the same one, and be no member")]
    RestatedQuery,
}

pub type Checked<T = ()> = Result<T, Failure>;

impl Failure {
    /// The same, of the certificate inside a restatement.
    pub(crate) fn in_restatement(self) -> Self {
        match self {
            Self::Rejected(condition, place) => condition.at(format!("the restatement, {place}")),
            other => other,
        }
    }
}

impl Condition {
    /// Rejects unless the condition holds. The place is worked out only then.
    pub(crate) fn unless(self, holds: bool, place: impl FnOnce() -> String) -> Checked {
        if holds { Ok(()) } else { Err(self.at(place())) }
    }

    pub(crate) fn at(self, place: String) -> Failure {
        Failure::Rejected(self, place)
    }
}
