//! Writes arguments as chains, which become ordinary derivations.

use super::arguments::Arguments;
use super::contexts::{Context, NO_CONTEXT};
use super::history::{Citation, Cited, End, History};
use super::relations::{Form, Relation, Relations};
use super::table::{Node, Table};
use crate::algebra::words::{Alphabet, NONE};
use crate::engine::search::kernel::{Chain, NodeId};
use crate::engine::search::setting::{Halt, Setting};
use foldhash::HashMap;
use sigcert_format::{Letter, Multiple, Word, WordId, WordTable};
use std::ops::Range;

/// Where chains are kept.
pub trait Store {
    fn add_chain(&self, chain: Chain, words: &WordTable) -> NodeId;

    /// A basis element is a fact, which a generator is not.
    fn is_derived(&self, node: NodeId) -> bool;
}

/// An equation's first side less its second, as ± a node. It is `None` if the sides are one word.
type Equation = Option<(NodeId, bool)>;

/// The steps of a chain, as the table reads words.
#[derive(Default)]
struct Steps {
    multiples: Vec<Multiple>,
    negated: Vec<bool>,
}

impl Steps {
    fn push(&mut self, left: WordId, equation: Equation, right: WordId, is_negative: bool) {
        if let Some((source, is_reversed)) = equation {
            self.multiples.push(Multiple { left, source, right });
            self.negated.push(is_negative != is_reversed);
        }
    }
}

pub struct Writer<'a> {
    alphabet: &'a Alphabet,
    table: &'a Table,
    relations: &'a Relations,
    arguments: Arguments<'a>,
    store: &'a dyn Store,
    words: &'a mut WordTable,
    empty_word: WordId,
    word_of_node: Vec<WordId>,
    word_of_context: Vec<WordId>,
    /// For each argument that is a fact.
    facts: Vec<Equation>,
    forms: HashMap<Form, Equation>,
    steps: Steps,
    scratch: Word,
}

impl<'a> Writer<'a> {
    pub fn new(
        alphabet: &'a Alphabet,
        arguments: Arguments<'a>,
        store: &'a dyn Store,
        words: &'a mut WordTable,
    ) -> Self {
        let History { table, relations, .. } = arguments.history;
        words.push(&[]);
        Self {
            alphabet,
            table,
            relations,
            arguments,
            store,
            empty_word: words.count() as WordId - 1,
            words,
            word_of_node: vec![NONE; table.end() as usize],
            word_of_context: Vec::new(),
            facts: Vec::new(),
            forms: HashMap::default(),
            steps: Steps::default(),
            scratch: Word::new(),
        }
    }

    /// The node of each rule.
    pub fn write(mut self, setting: Setting) -> Result<Vec<NodeId>, Halt> {
        self.arguments.settle();
        for place in 0..self.arguments.list.len() {
            setting.poll()?;
            let fact = if self.arguments.list[place].is_fact { self.fact(place) } else { None };
            self.facts.push(fact);
        }
        let mut nodes = Vec::new();
        for ([lead, tail], citations) in std::mem::take(&mut self.arguments.rules) {
            setting.poll()?;
            self.cite(citations, NO_CONTEXT, false);
            nodes.extend(self.conclude([lead, tail]).map(|(node, _)| node));
        }
        Ok(nodes)
    }

    fn fact(&mut self, place: usize) -> Equation {
        let argument = &self.arguments.list[place];
        let End { node, letter } = argument.subject;
        let (mut subject, mut target) = (Word::new(), Word::new());
        self.table.spell(node, &mut subject);
        subject.extend(letter);
        self.table.spell(self.table.event(argument.event).target, &mut target);
        self.cite(argument.citations.clone(), NO_CONTEXT, false);
        self.conclude([&subject, &target])
    }

    /// Adds the steps of some citations, each times a context.
    fn cite(&mut self, citations: Range<usize>, context: Context, negated: bool) {
        for index in citations {
            let history = &mut self.arguments.history;
            let Citation { left, cited, right, is_negative } = history.citations[index];
            let right = history.contexts.join(right, context, &mut self.scratch);
            let is_negative = is_negative != negated;
            let equation = match cited {
                Cited::Relation(form) => self.form(form),
                Cited::Event(event) => {
                    let place = self.arguments.place(event);
                    let argument = &self.arguments.list[place];
                    if !argument.is_fact {
                        self.cite(argument.citations.clone(), right, is_negative);
                        continue;
                    }
                    self.facts[place]
                }
            };
            let (left, right) = (self.node_word(left), self.context_word(right));
            self.steps.push(left, equation, right, is_negative);
        }
    }

    /// A relation at some cut. Each cut follows from the one that is a letter nearer to its own.
    fn form(&mut self, form: Form) -> Equation {
        let (relation, cut) = self.relations.of_form(form);
        let mut equation = Some((relation.source, false));
        if cut == relation.own_cut {
            return equation;
        } else if let Some(&known) = self.forms.get(&form) {
            return known;
        }
        let waiting = std::mem::take(&mut self.steps);
        let mut reached = relation.own_cut;
        while reached != cut {
            let next = if cut < reached { reached - 1 } else { reached + 1 };
            equation = match self.forms.get(&relation.form(next)) {
                Some(&known) => known,
                None => self.move_letter(relation, equation, reached, next),
            };
            self.forms.insert(relation.form(next), equation);
            reached = next;
        }
        self.steps = waiting;
        equation
    }

    /// From p·x = q to p = q·X, or the same with the sides exchanged.
    fn move_letter(
        &mut self,
        relation: &Relation,
        equation: Equation,
        cut: usize,
        next: usize,
    ) -> Equation {
        let losing = usize::from(next > cut);
        let (&letter, kept) = relation.sides(cut)[losing].split_last()?;
        let inverse = self.relations.inverses[usize::from(letter)]?;
        let cancelling = Some((self.relations.list[inverse.relation].source, false));
        let (kept, factor) = (self.word(kept), self.word(&[inverse.letter]));
        self.steps.push(self.empty_word, equation, factor, false);
        self.steps.push(kept, cancelling, self.empty_word, losing == 0);
        self.conclude(relation.sides(next))
    }

    /// Makes a chain of the steps so far, whose sum is the first side less the second.
    fn conclude(&mut self, sides: [&[Letter]; 2]) -> Equation {
        let equation = match (&self.steps.multiples[..], &self.steps.negated[..]) {
            _ if sides[0] == sides[1] => None,
            (&[Multiple { left, source, right }], &[is_negative])
                if self.words.get(left).is_empty()
                    && self.words.get(right).is_empty()
                    && self.store.is_derived(source) =>
            {
                Some((source, is_negative))
            }
            _ => Some(self.add_chain(sides)),
        };
        self.steps.multiples.clear();
        self.steps.negated.clear();
        equation
    }

    fn add_chain(&mut self, sides: [&[Letter]; 2]) -> (NodeId, bool) {
        let [first, second] = sides.map(|side| self.word(side));
        let is_reversed =
            self.alphabet.compare(self.words.get(first), self.words.get(second)).is_lt();
        let as_written = |&step: &Multiple| match self.relations.is_mirrored {
            true => Multiple { left: step.right, right: step.left, ..step },
            false => step,
        };
        let chain = Chain {
            words: if is_reversed { [second, first] } else { [first, second] },
            steps: self.steps.multiples.iter().map(as_written).collect(),
            negated: self.steps.negated.iter().map(|&own| own != is_reversed).collect(),
        };
        (self.store.add_chain(chain, self.words), is_reversed)
    }

    fn word(&mut self, letters: &[Letter]) -> WordId {
        self.scratch.clear();
        self.scratch.extend(letters);
        self.scratch_word()
    }

    fn scratch_word(&mut self) -> WordId {
        if self.relations.is_mirrored {
            self.scratch.reverse();
        }
        self.words.push(&self.scratch);
        self.words.count() as WordId - 1
    }

    fn node_word(&mut self, node: Node) -> WordId {
        if self.word_of_node[node as usize] == NONE {
            self.table.spell(node, &mut self.scratch);
            self.word_of_node[node as usize] = self.scratch_word();
        }
        self.word_of_node[node as usize]
    }

    fn context_word(&mut self, context: Context) -> WordId {
        let index = context as usize;
        self.word_of_context.resize(self.word_of_context.len().max(index + 1), NONE);
        if self.word_of_context[index] == NONE {
            self.scratch.clear();
            self.scratch.extend(self.arguments.history.contexts.letters(context));
            self.word_of_context[index] = self.scratch_word();
        }
        self.word_of_context[index]
    }
}
