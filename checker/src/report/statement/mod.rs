//! What a certificate that passed says, in words that a referee can compare with a paper.

mod elsewhere;
mod sections;

use super::polynomials::{self, ScalarSizes, Terms, fits, further_members, is_within};
use super::presentation;
use crate::definitions::WordOrder;
use crate::{Characteristics, Extent, Verdict};
use sigcert_format::monoid::Monoid;
use sigcert_format::{
    Answered, Bound, Certificate, Claimed, Dimension, Document, Extension, Fact, Module,
    ModuleOrder, Polynomial, Problem, Query, Refuter, Restatement, Series, Side, SignatureBasis,
    View, expression_text,
};

/// A basis or normal form is short if it fills a screen at most.
const SHORT_BYTES: usize = 4000;
const SHORT_BASIS: usize = 50;
/// The problem is printed whole unless that takes more than anyone could compare.
const STATED_BYTES: usize = 16 << 20;

/// The problem and every claim, a line each, with the basis and the normal forms where they are
/// short. `verdict` must be the one for this certificate.
pub fn statement(certificate: &Certificate, verdict: &Verdict) -> String {
    Writer::new(View::bare(certificate), verdict, false).write()
}

/// The same with nothing left out, however long that is.
pub fn full_statement(certificate: &Certificate, verdict: &Verdict) -> String {
    Writer::new(View::bare(certificate), verdict, true).write()
}

/// As [`statement`]. `verdict` must be that of [`check_document`](crate::check_document).
pub fn document_statement(document: &Document, verdict: &Verdict) -> String {
    Writer::new(View::of(document), verdict, false).write()
}

/// The same with nothing left out, however long that is.
pub fn full_document_statement(document: &Document, verdict: &Verdict) -> String {
    Writer::new(View::of(document), verdict, true).write()
}

struct Writer<'a> {
    view: View<'a>,
    certificate: &'a Certificate,
    problem: &'a Problem,
    /// About the bytes in the text of each scalar.
    scalar_sizes: ScalarSizes,
    verdict: &'a Verdict,
    order: WordOrder,
    full: bool,
    /// The bytes that are left for the generators, the bound and the queries.
    room: usize,
    lines: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(view: View<'a>, verdict: &'a Verdict, full: bool) -> Self {
        let certificate = view.certificate;
        let problem = &certificate.problem;
        let order = WordOrder::new(problem, view.structure());
        let room = if full { usize::MAX } else { STATED_BYTES };
        let scalar_sizes = ScalarSizes::new(view.extension);
        Self {
            view,
            certificate,
            problem,
            scalar_sizes,
            verdict,
            order,
            full,
            room,
            lines: Vec::new(),
        }
    }

    fn write(mut self) -> String {
        // With no `..` here, a new section does not compile until it is named, beside its words.
        let View {
            certificate,
            characteristic: _,
            extension,
            wreath,
            module,
            // The answers have them.
            formulas: _,
            series,
            claimed,
            models,
            restatement,
        } = self.view;
        self.ideal();
        extension.into_iter().for_each(|extension| self.validity(extension));
        Characteristics::of(self.view, self.verdict).iter().for_each(|it| self.elsewhere(it));
        module.into_iter().for_each(|module| self.module(module));
        let monoid = Monoid::of(self.view).filter(Monoid::is_evident);
        monoid.iter().for_each(|monoid| self.presentation(monoid));
        self.word_order(wreath);
        certificate.signature_basis.iter().for_each(|claim| self.pairs(claim));
        self.basis();
        models.iter().zip(1..).for_each(|(model, number)| self.model(model, number));
        restatement.into_iter().for_each(|restatement| self.restatement(restatement));
        self.quotient();
        self.lines.extend(monoid.as_ref().and_then(|it| presentation::count(self.view, it)));
        series.into_iter().for_each(|series| self.series(series));
        for answered in self.view.answers() {
            self.query(answered);
            let meaning =
                monoid.as_ref().and_then(|it| Some(it.meaning(answered)?.text(it.noun())));
            self.lines.extend(meaning.map(|meaning| format!("  So {meaning}.")));
        }
        claimed.into_iter().for_each(|claimed| self.claimed(claimed));
        if self.verdict.skipped_derivations > 0 {
            self.lines.push(format!(
                "Note: the pairs were recomputed. Their stored derivations ({}) were skipped, not \
                 checked, and may be wrong.",
                self.verdict.skipped_derivations
            ));
        }
        self.lines.join("\n")
    }

    fn has_room(&mut self, bytes: usize) -> bool {
        self.room.checked_sub(bytes).map(|left| self.room = left).is_some()
    }

    fn text(&self, terms: Terms) -> String {
        self.problem.polynomial_text_in(self.view.extension, terms)
    }

    fn fits(&self, fact: &Fact, factor_bits: u64, room: &mut usize) -> bool {
        let scalars = self.scalar_sizes.of(fact.coefficients.values());
        room.checked_sub(scalars).map(|left| *room = left).is_some()
            && fits(self.certificate, fact, factor_bits, room)
    }

    fn validity(&mut self, extension: &Extension) {
        let place = extension.validity(|polynomial| {
            match self.has_room(polynomials::text_size(extension, polynomial)) {
                true => extension.text(polynomial),
                false => "(too long to print without --full)".into(),
            }
        });
        let generic = if extension.root.is_none() { "over that field, and " } else { "" };
        self.lines.push(format!("Holds: {generic}{place}, in any field of characteristic 0"));
    }

    fn stated(&mut self, polynomial: &Polynomial) -> String {
        if !self.has_room(polynomials::stated_size(self.problem, &self.scalar_sizes, polynomial)) {
            return "(too long to print without --full)".into();
        }
        polynomials::stated_text(&self.order, self.problem, self.view.extension, polynomial)
    }

    /// A number that is a degree, which is no length if there are weights.
    fn degree(&self, degree: u64) -> String {
        let is_length = self.problem.weights.iter().all(|&weight| weight == 1);
        if is_length { degree.to_string() } else { format!("{degree} (weighted)") }
    }

    fn ideal(&mut self) {
        let side = Side::NAMES[self.problem.side as usize].1;
        let field = self.view.field_name();
        let variables = self.problem.variables.join(", ");
        let nothing = if self.problem.generators.is_empty() { " nothing: it is zero" } else { "" };
        self.lines
            .push(format!("Ideal: the {side} ideal of {field}<{variables}> generated by{nothing}"));
        for (generator, number) in self.problem.generators.iter().zip(1..) {
            let text = self.stated(generator);
            self.lines.push(format!("  f{number} = {text}"));
        }
    }

    fn module(&mut self, module: Module) {
        let structure = self.view.structure();
        let (algebra, own) =
            self.problem.variables.split_at(structure.generators(self.problem).start.into());
        self.lines.push(format!(
            "Module: the {} module with the generators {own} and the relations that hold them, over \
             the algebra in {algebra} with the other relations. Below, the quotient is this module, \
             and its elements in the ideal are zero in it. {own} count in the degree of a bound, \
             and not in that of a normal word.",
            Side::NAMES[module.side as usize].1,
            own = own.join(", "),
            algebra = algebra.join(", "),
        ));
    }

    fn presentation(&mut self, monoid: &Monoid) {
        match self.has_room(presentation::size(self.problem)) {
            true => self.lines.extend(presentation::lines(self.view, monoid)),
            false => self.lines.push(format!(
                "The relations present a {}, which is too long to print without --full",
                monoid.noun()
            )),
        }
    }

    fn claimed(&mut self, claimed: Claimed) {
        let extent = claimed.degree.map(|top| format!(" up to degree {}", self.degree(top)));
        self.lines.push(format!(
            "Confirmed: the first {} queries are a Gröbner basis of the ideal{}",
            claimed.count,
            extent.unwrap_or_default()
        ));
    }

    fn series(&mut self, series: &Series) {
        let text = series.text_beside(self.view.extension);
        self.lines.push(format!("Series of the normal words by degree: {text}"));
        self.lines.extend(series.growth.map(|growth| format!("Growth of the quotient: {growth}")));
    }

    fn word_order(&mut self, wreath: bool) {
        let variables = &self.problem.variables;
        self.lines.push(format!("Order: {}", order_text(self.problem, wreath)));
        // Letters of different alphabets can look alike.
        let parameters = self.view.extension.iter().flat_map(|it| &it.parameters);
        let added = self.view.restatement.into_iter().flat_map(Restatement::added).map(|it| it.0);
        for name in variables.iter().chain(parameters).chain(added).filter(|it| !it.is_ascii()) {
            self.lines.push(format!("Name: {name} is {}", name.escape_default()));
        }
    }

    fn pairs(&mut self, claim: &SignatureBasis) {
        let count = claim.pairs.len();
        let order = ModuleOrder::NAMES[claim.module_order as usize].1;
        let bound = match claim.bound {
            Bound::Degree(degree) => format!("of degree at most {}", self.degree(degree)),
            Bound::Below(bound) => {
                let [left, right] =
                    [bound.left, bound.right].map(|id| self.certificate.words.get(id));
                let size = [left, right].map(|word| polynomials::word_size(self.problem, word));
                if self.has_room(size.iter().sum()) {
                    format!(
                        "below {}",
                        self.problem.signature_text(left, bound.source as usize, right)
                    )
                } else {
                    "below one that is too long to print without --full".into()
                }
            }
        };
        // A zero generator has no word to tag, which moves its signatures against the others'.
        let is_shifted = self.problem.side != Side::TwoSided
            && self.problem.generators.iter().any(Polynomial::is_empty)
            && matches!(claim.bound, Bound::Below(_));
        self.lines.push(if is_shifted {
            format!(
                "Pairs: {count}, for signatures {bound} in a variant of {order} in which those of \
                 a zero generator count one degree lower. Under {order} itself that bound may take \
                 in other pairs. Trivial syzygies are not counted."
            )
        } else {
            format!(
                "Pairs: {count}, the reduced signature basis under {order} for signatures {bound}; \
                 trivial syzygies are not counted"
            )
        });
    }

    fn basis(&mut self) {
        let Certificate { facts, basis, .. } = self.certificate;
        let elements: Vec<_> = basis.iter().map(|&fact| &facts[fact as usize]).collect();
        let size = elements.len();
        match self.verdict.extent {
            Extent::Complete => {
                self.lines.push(format!("Basis: size {size}, complete: the reduced Gröbner basis"));
                self.elements(&elements, 1);
            }
            Extent::UpToDegree(top) => self.truncated_basis(&elements, top),
            Extent::Partial if size == 0 && self.has_other_proofs() => {
                self.lines.push("Basis: none is claimed in this order".into());
                self.verdict.degree.into_iter().for_each(|top| self.bound(top));
            }
            Extent::Partial => {
                self.lines.push(format!(
                    "Basis: size {size}, partial: interreduced members of the ideal. \
                     A nonzero remainder does not show that a polynomial is outside the ideal."
                ));
                self.elements(&elements, 1);
                self.verdict.degree.into_iter().for_each(|top| self.bound(top));
            }
        }
    }

    fn has_other_proofs(&self) -> bool {
        !self.view.models.is_empty() || self.view.restatement.is_some()
    }

    fn truncated_basis(&mut self, elements: &[&Fact], top: u64) {
        let size = elements.len() - further_members(self.certificate, self.verdict);
        let (within, beyond) = elements.split_at(size);
        let top = self.degree(top);
        self.lines.push(format!(
            "Basis: size {size}, complete up to degree {top}: the ideal is homogeneous, so \
             membership is decided up to that degree. Nothing is said of higher degrees."
        ));
        self.elements(within, 1);
        if !beyond.is_empty() {
            self.lines.push(format!(
                "Further members of the ideal, of higher degree: {}. They need not belong to the \
                 reduced Gröbner basis.",
                beyond.len()
            ));
            self.elements(beyond, size + 1);
        }
    }

    fn elements(&mut self, elements: &[&Fact], first_number: usize) {
        let mut room = SHORT_BYTES;
        let is_short = |fact: &&Fact| {
            let lead_bits = fact.coefficients.values().next().map_or(0, |lead| lead.bits());
            self.fits(fact, lead_bits, &mut room)
        };
        let are_short = elements.len() <= SHORT_BASIS && elements.iter().all(is_short);
        if !self.full && !are_short {
            return self.lines.push("  (too long to print without --full)".into());
        }
        for (fact, number) in elements.iter().zip(first_number..) {
            let text = self.text(polynomials::monic(self.certificate, fact));
            self.lines.push(format!("  g{number} = {text}"));
        }
    }

    fn bound(&mut self, top: u64) {
        let (products, holds) = match self.problem.side {
            Side::TwoSided => ("a*f_i*b", "contains"),
            Side::Left => ("a*f_i", "ends with"),
            Side::Right => ("f_i*b", "starts with"),
        };
        let top = self.degree(top);
        self.lines.push(format!(
            "Bound: if a combination of products {products}, each of degree at most {top}, is not \
             zero, then its leading word {holds} a leading word of the basis"
        ));
    }

    fn quotient(&mut self) {
        let Certificate { dimension, hilbert, .. } = self.certificate;
        match dimension {
            Dimension::Unknown => {}
            Dimension::Finite(count) => {
                self.lines.push(format!("Dimension of the quotient: {count}"))
            }
            Dimension::Infinite => self.lines.push("Dimension of the quotient: infinite".into()),
        }
        if self.view.has_dimension_by_model() {
            self.lines.push(
                "  That many words of the module are normal, and a model shows that they are independent."
                    .into(),
            );
        }
        if let Some(top) = hilbert.len().checked_sub(1) {
            // With the dimension from a restatement, an incomplete basis may leave more words normal.
            let is_all = self.verdict.extent == Extent::Complete
                && *dimension == Dimension::Finite(hilbert.iter().sum());
            let rest = if is_all { "there are no more" } else { "higher degrees are not listed" };
            let top = self.degree(top as u64);
            self.lines.push(format!(
                "Normal words by degree from 0: {hilbert:?}, to degree {top}; {rest}"
            ));
        }
    }

    fn query(&mut self, Answered { formula, query, refuter }: Answered) {
        let asked = match formula {
            Some(formula) => expression_text(&formula.expression, |leaf| self.stated(leaf)),
            None => self.stated(&query.polynomial),
        };
        let answer = match (query.member, refuter) {
            (Some(true), _) => return self.lines.push(format!("Query {asked}: a member")),
            (_, Some(refuter)) => {
                let reason = match refuter {
                    Refuter::Model(index) => format!("it is not zero in model {}", index + 1),
                    Refuter::Restated(_) => "it is none in the restatement".into(),
                };
                return self.lines.push(format!("Query {asked}: not a member; {reason}"));
            }
            (Some(false), None) => "not a member",
            (None, None) => "not decided",
        };
        let name =
            if is_within(self.verdict.extent, self.certificate, &self.order, &query.remainder) {
                "its normal form is"
            } else {
                "its remainder, which is not proved to be the normal form, is"
            };
        let text = if self.full || self.has_short_remainder(query) {
            self.text(polynomials::remainder(self.certificate, query))
        } else {
            "too long to print without --full".into()
        };
        self.lines.push(format!("Query {asked}: {answer}; {name} {text}"));
    }

    fn has_short_remainder(&mut self, query: &Query) -> bool {
        let scale = query.remainder.derivation.iter().map(|derivation| derivation.scale.bits());
        let denominators = query.polynomial.values().map(|value| value.denom().bits() - 1);
        let factor_bits = query.multiplier.bits() + scale.chain(denominators).sum::<u64>();
        let mut room = SHORT_BYTES;
        self.fits(&query.remainder, factor_bits, &mut room) && self.has_room(SHORT_BYTES - room)
    }
}

fn order_text(problem: &Problem, wreath: bool) -> String {
    let Problem { weights, blocks, .. } = problem;
    let degree = match (blocks.len(), wreath) {
        (1, _) => "degree",
        (_, false) => "degree in each block, largest first",
        (_, true) => "the wreath order with these levels, each by degree",
    };
    format!("{}, weights {weights:?}; by {degree}, then from the left", problem.order_text())
}
