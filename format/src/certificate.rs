//! What a certificate holds. Nothing here is true until the checker has said so.

use crate::{Integers, Polynomial, Problem, WordId, WordTable};
use num_bigint::{BigInt, BigUint};

/// The format version that holds a [`Certificate`] alone.
pub const VERSION: u64 = 1;

/// A problem, claims about it, and their proofs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Certificate {
    /// The ideal and the monomial order.
    pub problem: Problem,
    /// Every word used, those of generators and queries too, rising in the monomial order.
    pub words: WordTable,
    /// Members of the ideal, each derived from the generators and the facts before it.
    pub facts: Vec<Fact>,
    /// The claim that some facts are the reduced signature basis within a bound.
    pub signature_basis: Option<SignatureBasis>,
    /// The claim that these facts are interreduced, listed by rising leading word.
    pub basis: Vec<u32>,
    /// The claim that the diamond lemma's conditions hold for the basis.
    pub confluence: Confluence,
    /// The claimed dimension of the quotient.
    pub dimension: Dimension,
    /// The claimed numbers of normal words of degree 0, 1, and so on.
    pub hilbert: Vec<BigUint>,
    /// Claims about single polynomials.
    pub queries: Vec<Query>,
}

/// A polynomial with coprime integer coefficients, the first positive, and its proof.
///
/// It stands for its monic multiple. The zero polynomial has no terms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fact {
    /// The exact signature, if one is claimed. Its source is a generator.
    pub signature: Option<Multiple>,
    /// The words, largest first.
    pub words: Vec<WordId>,
    /// One coefficient for each word.
    pub coefficients: Integers,
    /// The proof. Only a signature pair may go without.
    pub derivation: Option<Derivation>,
}

/// The product `left·source·right`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Multiple {
    /// The word on the left.
    pub left: WordId,
    /// Counts from 0 through the generators, denominators cleared, and then through the facts.
    pub source: u32,
    /// The word on the right.
    pub right: WordId,
}

/// The identity `scale`·(the fact) = Σ `multipliers[j]`·`steps[j]`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Derivation {
    /// Not zero.
    pub scale: BigInt,
    /// Under a signature, the first step is at it and the others are below it.
    pub steps: Vec<Multiple>,
    /// One nonzero integer for each step.
    pub multipliers: Integers,
}

/// The reduced signature basis within a bound, less the zero pairs at trivial signatures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureBasis {
    /// The order of signatures.
    pub module_order: ModuleOrder,
    /// The signatures taken in.
    pub bound: Bound,
    /// How the pairs are derived.
    pub representations: Representations,
    /// The facts that are pairs, by rising position and signature.
    pub pairs: Vec<u32>,
}

/// How module monomials `a·[i]·b` of equal degree compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleOrder {
    /// By `i`, `a`, `b`.
    Dopot,
    /// By `a·b`, `i`, `a`.
    Dotop,
    /// By `a·lm(f_i)·b`, `i`, `a`.
    Schreyer,
}

impl ModuleOrder {
    /// Each value with its name in files and on the command line.
    pub const NAMES: [(Self, &str); 3] =
        [(Self::Dopot, "dopot"), (Self::Dotop, "dotop"), (Self::Schreyer, "schreyer")];
}

/// Which signatures a signature basis takes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// Those of at most this degree.
    Degree(u64),
    /// Those strictly below this one.
    Below(Multiple),
}

/// What the derivations of signature pairs look like.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Representations {
    /// They may cite earlier facts.
    #[default]
    Recursive,
    /// They cite generators alone, and are the unique ones that no syzygy reduces.
    Expanded,
    /// There are none, and the checker finds the reductions.
    None,
}

impl Representations {
    /// Each value with its name in files and on the command line.
    pub const NAMES: [(Self, &str); 3] =
        [(Self::Recursive, "recursive"), (Self::Expanded, "expanded"), (Self::None, "none")];
}

/// Which generators and ambiguities the basis is claimed to reduce to zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Confluence {
    /// None.
    #[default]
    Unclaimed,
    /// Those of at most this degree.
    UpTo(u64),
    /// All: the basis is complete.
    Complete,
}

/// The dimension of the quotient.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Dimension {
    /// Nothing is claimed.
    #[default]
    Unknown,
    /// This number.
    Finite(BigUint),
    /// Infinite.
    Infinite,
}

/// A polynomial and its remainder modulo the basis.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    /// The polynomial asked about.
    pub polynomial: Polynomial,
    /// Whether it lies in the ideal; `None` where that is not decided.
    pub member: Option<bool>,
    /// Not zero. The remainder's derivation has this many times the polynomial, denominators
    /// cleared, added to its sum.
    pub multiplier: BigInt,
    /// A multiple of the remainder. It is not a member of the ideal, and nothing can cite it.
    pub remainder: Fact,
}
