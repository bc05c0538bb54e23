//! Answers the questions, or else finds the dimension, by whichever method gets there first.

use super::answering::{Answering, Basis, bare_certificate};
use super::grounds::Grounds;
use crate::algebra::Algebra;
use crate::algebra::conventions::marks::binomial;
use crate::algebra::evaluation::{all_plain, as_plain, plain};
use crate::algebra::restated::{Layout, Restated};
use crate::engine::assemble::action_on_normal_words;
use crate::engine::job::Job;
use crate::engine::pipeline::Pipeline;
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::Request;
use crate::engine::turns::{Aim, Turns};
use crate::error::Error;
use crate::run::control::Phase;
use num_traits::One;
use sigcert_format::{
    Certificate, Confluence, Dimension, Document, Expression, Limits, Model, Restatement, Side,
    Word, answers,
};

pub fn decide(
    algebra: &Algebra,
    questions: &[Expression],
    request: &Request,
) -> Result<Proof<Document>, Error> {
    let request = &request.for_answers();
    request.validate(algebra)?;
    let asked = algebra.admit(questions)?;
    let questions = &[&asked[..], &on_lone_words(algebra, &asked)].concat();
    let queries = all_plain(questions);
    let aim = match &queries {
        Some(queries) if queries.is_empty() => Aim::Dimension,
        Some(queries) => Aim::Queries(queries),
        // A formula is evaluated by a basis, so that is needed first.
        None => Aim::Basis,
    };
    let mut proof = Job::run(algebra, request, |job| {
        let deciding = Deciding { job, questions, asked: asked.len(), aim };
        deciding.run(&Turns::new(algebra, job.control, aim))
    })?;
    if is_answered(&proof.certificate, questions.is_empty()) {
        (proof.stopped, proof.degree_saved) = (None, None);
    }
    Ok(proof)
}

/// A lone word of a group is never a member, and whoever asks about one wants to know if it is 1.
fn on_lone_words(algebra: &Algebra, questions: &[Expression]) -> Vec<Expression> {
    let marks = &algebra.conventions().marks;
    let is_trivial = |question: &Expression| {
        let polynomial = as_plain(question).filter(|it| it.len() == 1 && marks.is_group)?;
        let (word, value) = polynomial.first_key_value()?;
        let is_lone = value.is_one() && !word.is_empty() && marks.inverses.word(word).is_some();
        is_lone.then(|| plain(binomial(algebra.field(), word.clone(), Word::new())))
    };
    questions.iter().filter_map(is_trivial).collect()
}

fn is_answered(Document { certificate, formulas, .. }: &Document, wants_dimension: bool) -> bool {
    match wants_dimension {
        true => certificate.dimension != Dimension::Unknown,
        false if certificate.queries.is_empty() => false,
        false => answers(&certificate.queries, formulas).all(|(_, query)| query.member.is_some()),
    }
}

#[derive(Clone, Copy)]
struct Deciding<'a> {
    job: Job<'a>,
    questions: &'a [Expression],
    /// The user's questions come first, and are so many.
    asked: usize,
    aim: Aim<'a>,
}

impl Deciding<'_> {
    fn run(self, turns: &Turns) -> Result<Reached<Document>, Error> {
        let job = self.job;
        job.control.begin(Phase::Goal);
        let mut task = job.task(self.aim.queries(), None);
        // A one-sided ideal always has a finite basis.
        task.others = (job.algebra.problem().side == Side::TwoSided).then_some(turns);
        task.module_suffices = self.is_about_module();
        let own = Pipeline::new(job, &task)
            .run(job.request.goal(&task), |draft| self.conclude(draft, &turns.models()));
        match (own, turns.closing()) {
            (Err(Error::Stopped), Some(layout)) => self.by_restatement(&layout, &turns.models()),
            (Err(Error::Stopped), None) if !matches!(self.aim, Aim::Basis) => {
                self.by_models(&turns.models())
            }
            (own, _) => own,
        }
    }

    fn is_about_module(self) -> bool {
        let algebra = self.job.algebra;
        let generators = algebra.structure().generators(algebra.problem());
        let is_of_module = |word: &Word| word.iter().any(|letter| generators.contains(letter));
        !generators.is_empty()
            && !matches!(self.aim, Aim::Basis)
            && self.aim.queries().iter().flat_map(|query| query.keys()).all(is_of_module)
    }

    /// The model of a module's finished table, unless all that is asked about is a member.
    fn table_of(self, draft: &Certificate) -> Result<Option<Model>, Error> {
        let are_members = draft.queries.iter().all(|query| query.member == Some(true));
        let is_needed = draft.queries.is_empty() || !are_members;
        match is_needed && draft.confluence == Confluence::Unclaimed && self.is_about_module() {
            true => action_on_normal_words(self.job.algebra, draft),
            false => Ok(None),
        }
    }

    /// From a draft in the user's order.
    fn conclude(
        self,
        mut draft: Certificate,
        models: &[Model],
    ) -> Result<Reached<Document>, Error> {
        let job = self.job;
        if let Some(model) = self.table_of(&draft)? {
            let size = Dimension::Finite(model.size.into());
            let models = &[model];
            let grounds = Grounds { least_dimension: Some(&size), ..Grounds::of_models(models) };
            return job.conclude(grounds.settle(job, draft)?);
        }
        let is_complete = draft.confluence == Confluence::Complete;
        let grounds = Grounds::of_models(models);
        let (questions, grounds) = match is_complete {
            // The normal form of a lone word says whether it is trivial.
            true => (&self.questions[..self.asked], Grounds::default()),
            false => (self.questions, grounds),
        };
        if !matches!(self.aim, Aim::Basis) {
            draft.queries.truncate(questions.len());
            return job.conclude(grounds.settle(job, draft)?);
        }
        let answering = Answering { certificate: &draft, formulas: &[], grounds, questions };
        match answering.attempt(job) {
            // A formula that is too large for the basis of a stopped run may not be for a whole one.
            Err(Error::TooLarge(_)) if !is_complete => job.conclude(draft),
            first => answering.until_accepted(job, first?),
        }
    }

    fn by_restatement(self, layout: &Layout, models: &[Model]) -> Result<Reached<Document>, Error> {
        let questions =
            if models.is_empty() { &self.questions[..self.asked] } else { self.questions };
        let answered = self.complete_basis(layout).and_then(|restatement| {
            let grounds = Grounds { restatement: Some(&restatement), ..Grounds::of_models(models) };
            Self { questions, ..self }.without_basis(grounds)
        });
        match answered {
            Err(Error::Stopped) => self.by_models(models),
            Err(_) if self.job.is_aborted() => self.by_models(models),
            answered => answered,
        }
    }

    /// This is quick, and may be all that a stopped run has to show.
    fn by_models(self, models: &[Model]) -> Result<Reached<Document>, Error> {
        self.job.control.begin(Phase::FallBack { seconds: f64::INFINITY });
        self.without_basis(Grounds::of_models(models))
    }

    fn complete_basis(self, layout: &Layout) -> Result<Restatement, Error> {
        let restated = Restated::new(self.job.algebra, layout);
        let request = &Request { no_pairs: true, ..self.job.request.clone() };
        let job = Job { algebra: &restated.algebra, request, ..self.job };
        // Those of the search in the user's order are none of this one.
        job.control.take_milestones();
        let task = job.task(&[], None);
        let conclude = |draft| Basis::conclude(job, draft);
        let basis = Pipeline::new(job, &task).run_whole(request.goal(&task), conclude)?;
        Ok(restated.section(basis.into_own_numbers()))
    }

    fn without_basis(self, grounds: Grounds) -> Result<Reached<Document>, Error> {
        let Self { job, questions, .. } = self;
        let certificate = &bare_certificate(job.algebra);
        let answering = Answering { certificate, formulas: &[], grounds, questions };
        let mut document = answering.attempt(job)?;
        // Members have ordinary derivations, so a reader of the earlier versions can check them.
        let is_idle = |it: &mut Box<Restatement>| !questions.is_empty() && it.refutes.is_empty();
        if document.restatement.take_if(is_idle).is_some() {
            let is_infinite = document.models.iter().any(|model| model.infinite.is_some());
            document.certificate.dimension =
                if is_infinite { Dimension::Infinite } else { Dimension::Unknown };
        }
        let verdict = job.test(&document, Limits::NONE)?;
        // If all is answered, the caller takes this back.
        Ok(Reached { result: document, verdict, cut_at: Some(0) })
    }
}
