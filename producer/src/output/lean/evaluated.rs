//! Long proofs, as data for the evaluators `Paths` and `Polynomials` of the library.

use super::formula::{Formula, digit};
use super::lemmas::{Assumption, Citing, Lemmas, Reason};
use super::library::{balanced, table};
use super::paths::Paths;
use super::poly::Poly;
use super::statement::{Hypothesis, Statement, Structure};
use super::sums::{Summand, Sums};
use crate::algebra::plain::joined;
use crate::algebra::stopping::go_on;
use crate::error::Error;
use num_bigint::{BigInt, BigUint};
use sigcert_format::Letter;

const TERMS_IN_A_LINE: usize = 16;
/// Lean takes longer for each step of a larger one.
const STEPS_IN_A_DEFINITION: usize = 128;

/// Writes words as numbers.
#[derive(Clone, Copy)]
pub struct Coding {
    base: usize,
}

impl Coding {
    /// The base has room for a tag. It is odd, since Lean hashes only the low bits of a number.
    pub fn new(variables: usize) -> Self {
        Self { base: (variables + 2) | 1 }
    }

    fn number(self, word: &[Letter]) -> BigUint {
        word.iter().rev().fold(BigUint::ZERO, |higher, &letter| higher * self.base + digit(letter))
    }

    fn with_length(self, word: &[Letter]) -> String {
        format!("{} {}", self.number(word), word.len())
    }

    /// The terms rise as the evaluator compares them.
    fn poly(self, poly: &Poly) -> String {
        let numbered = poly
            .0
            .iter()
            .map(|((word, powers), value)| (self.number(word), powers, value, word.len()));
        let mut terms = Vec::from_iter(numbered);
        terms.sort();
        let lines = terms.chunks(TERMS_IN_A_LINE).map(|line| {
            let terms = line.iter().map(|(word, powers, value, length)| {
                format!(".term {} {powers:?} {word} {length} <| ", integer(value))
            });
            format!("({}.nil)", String::from_iter(terms))
        });
        balanced(".append", &Vec::from_iter(lines), "\n    ").unwrap_or(".nil".into())
    }
}

fn integer(value: &BigInt) -> String {
    if *value < BigInt::ZERO { format!("({value})") } else { value.to_string() }
}

fn definition(name: &str, kind: &str, body: &str) -> String {
    format!("noncomputable def {name} : {kind}.{{anyLevel}} setting := {body}\n")
}

/// The definitions of the lemmas that the roots need, within the namespace of their evaluator.
/// `body` may add others that a lemma needs.
fn definitions<Claim, Step: Citing>(
    namespace: &str,
    setting: String,
    lemmas: &Lemmas<Claim, Step>,
    roots: &[usize],
    body: impl Fn(usize, &mut String) -> String,
) -> Result<String, Error> {
    let mut text = format!("namespace {namespace}\n\ndef setting : Setting where\n{setting}\n\n");
    for lemma in lemmas.cone(roots, usize::MAX).into_iter().flatten() {
        go_on()?;
        let body = body(lemma, &mut text);
        text += &definition(&format!("f{lemma}"), "Fact", &body);
    }
    Ok(text + &format!("\nend {namespace}\n\n"))
}

/// A table with the hypothesis of each bit.
fn assumed(
    hypotheses: &[(Assumption, Hypothesis)],
    entry: impl Fn(&Hypothesis) -> String,
) -> String {
    let unused = Hypothesis::Equal([Formula::number(1), Formula::number(1)]);
    let all = hypotheses.iter().map(|it| &it.1).chain(hypotheses.is_empty().then_some(&unused));
    table(all.map(|hypothesis| format!("\n    {}", entry(hypothesis))).enumerate().collect())
}

fn word_pair(sides: &[Formula]) -> String {
    format!("({})", joined(sides.iter().map(Formula::word_data), ", "))
}

/// The hypotheses are those of the bits, as the theorems state them.
pub fn path_data(
    coding: Coding,
    paths: &Paths,
    roots: &[usize],
    hypotheses: &[(Assumption, Hypothesis)],
) -> Result<String, Error> {
    let lemmas = &paths.lemmas;
    let relations = assumed(hypotheses, |it| word_pair(it.formulas()));
    let setting = format!("  base := {}\n  relations := {relations}", coding.base);
    definitions("Paths", setting, lemmas, roots, |lemma, _| {
        let lemma = &lemmas.list[lemma];
        let [left, right] = lemma.claim.each_ref().map(|side| coding.with_length(side));
        let rule = format!("(.mk {} {left} {right})", lemma.used);
        match &lemma.reason {
            Reason::Assumed(assumption) => format!("relation {} {rule}", lemmas.bit(*assumption)),
            Reason::Steps(steps) => {
                let steps = steps.iter().map(|step| {
                    let back = if step.is_back { ".back" } else { "" };
                    format!(".step {} f{}{back} <| ", step.position, step.lemma)
                });
                format!("derived {rule} ({}.done)", String::from_iter(steps))
            }
        }
    })
}

/// The same for sums.
pub fn sum_data(
    coding: Coding,
    sums: &Sums,
    roots: &[usize],
    parameters: usize,
    hypotheses: &[(Assumption, Hypothesis)],
) -> Result<String, Error> {
    let lemmas = &sums.lemmas;
    let entry = |hypothesis: &Hypothesis| match hypothesis {
        Hypothesis::Equal([left, right]) => format!("(.equal {} {})", left.data(), right.data()),
        Hypothesis::Cancels(scalar) => format!("(.cancels {})", scalar.data()),
    };
    let hypotheses = assumed(hypotheses, entry);
    let setting = format!(
        "  base := {}\n  parameters := {parameters}\n  hypotheses := {hypotheses}",
        coding.base
    );
    definitions("Polynomials", setting, lemmas, roots, |position, earlier| {
        let lemma = &lemmas.list[position];
        let claim = &lemma.claim;
        let poly = coding.poly(&claim.poly);
        if let Reason::Assumed(assumption) = lemma.reason {
            return format!("relation {} {poly}", lemmas.bit(assumption));
        }
        let conditions = claim.scale.factors().map(|it| lemmas.bit(Assumption::Condition(it)));
        let sum = |steps: &[String]| balanced(".both", steps, "\n    ").unwrap_or(".none".into());
        let mut steps =
            Vec::from_iter(lemma.steps().iter().flat_map(|step| summands(coding, step)));
        if steps.len() > STEPS_IN_A_DEFINITION {
            let part = |(number, part)| {
                let name = format!("f{position}_{number}");
                *earlier += &definition(&name, "Steps", &sum(part));
                name
            };
            steps = steps.chunks(STEPS_IN_A_DEFINITION).enumerate().map(part).collect();
        }
        format!(
            "derived {} {} {} {} {:?}\n  {poly}\n  {}",
            lemma.used,
            claim.divisor,
            claim.scale.number,
            claim.exponent(),
            Vec::from_iter(conditions),
            sum(&steps)
        )
    })
}

/// One for each term of the scalar.
fn summands(coding: Coding, step: &Summand) -> impl Iterator<Item = String> {
    let multiple = format!(
        "{} f{} {}",
        coding.with_length(&step.left),
        step.lemma,
        coding.number(&step.right)
    );
    let terms = step.scalar.0.iter();
    terms.map(move |((_, powers), value)| {
        format!("(.step {} {powers:?} {multiple})", integer(value))
    })
}

/// The theorem's variables as `Letters`.
fn letters(statement: &Statement) -> String {
    let named =
        statement.letters().into_iter().map(|it| (digit(it), statement.names.letter(it).into()));
    let one = (0, statement.typed(&Formula::number(1)));
    format!("⟨Sigcert.Table.get {}, by rfl⟩", table([one].into_iter().chain(named).collect()))
}

/// The theorem's hypotheses as `Given`.
fn given<Claim, Step: Citing>(statement: &Statement, lemmas: &Lemmas<Claim, Step>) -> String {
    let each = statement.hypotheses.iter().map(|&(assumption, _)| {
        format!("(.only {} {})", lemmas.bit(assumption), statement.name_of(assumption))
    });
    balanced(".and", &Vec::from_iter(each), " ").unwrap_or(".none".into())
}

pub fn of_path(statement: &Statement, paths: &Paths, root: usize) -> String {
    let powers = match statement.structure {
        Structure::Ring => {
            "⟨(· ^ ·), Lean.Grind.Semiring.pow_zero, Lean.Grind.Semiring.pow_succ⟩".into()
        }
        _ if statement.has_power_laws() => {
            format!("⟨(· ^ ·), {}⟩", statement.power_laws().join(", "))
        }
        _ => ".byProducts".into(),
    };
    format!(
        "\n  Sigcert.Paths.conclude {} {powers}\n    Sigcert.Paths.f{root} {}\n    {}",
        letters(statement),
        word_pair(&statement.conclusion),
        given(statement, &paths.lemmas)
    )
}

pub fn of_sum(statement: &Statement, sums: &Sums, root: usize) -> String {
    const EVALUATOR: &str = "Sigcert.Polynomials";
    let parameters = statement.parameters();
    let mut central = format!("{EVALUATOR}.central_nil");
    for position in (0..parameters.len()).rev() {
        central = format!("({EVALUATOR}.central_cons {} {central})", statement.central(position));
    }
    let [left, right] = statement.conclusion.each_ref().map(Formula::data);
    let cancel = statement.cancel().unwrap_or(format!("{EVALUATOR}.cancel_one"));
    let lines = [
        format!(
            "\n  {EVALUATOR}.conclude ⟨{}, [{}], {central}⟩",
            letters(statement),
            parameters.join(", ")
        ),
        format!("{EVALUATOR}.f{root} {left} {right}"),
        format!("{} {cancel} {}", statement.divisor, given(statement, &sums.lemmas)),
    ];
    lines.join("\n    ")
}
