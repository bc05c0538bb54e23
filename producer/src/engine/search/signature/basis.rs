//! The pairs found so far, with the indexes over them.

use super::echelon::Echelon;
use super::multiples::SignatureIndex;
use super::order::Order;
use crate::algebra::words::{Alphabet, Automaton, Match, Monomial};
use crate::engine::search::kernel::{Key, NodeId, Nodes, Row};
use crate::engine::search::setting::Setting;
use dashmap::DashMap;
use foldhash::HashMap;
use sigcert_format::{Letter, ModuleOrder, Word};

pub struct Pair<W> {
    pub node: NodeId,
    pub signature: Key<W>,
    /// `None` for a syzygy.
    pub lead: Option<W>,
    pub lead_letters: Word,
    /// The degree of the signature less that of the leading word.
    pub excess: u64,
}

pub struct Basis<'a, W> {
    pub setting: Setting<'a>,
    pub order: Order<W>,
    pub nodes: Nodes<W>,
    pub pairs: Vec<Pair<W>>,
    pub by_signature: SignatureIndex,
    /// The leading words of the pairs of finished degrees.
    pub leads: Automaton,
    /// The degree being worked on. No rule of a higher one is looked at.
    pub degree: u64,
    /// The number of settled pairs.
    pub settled: usize,
    /// The leading words of the current degree's pairs. A proper multiple of one has a signature
    /// of higher degree, so for now they cancel only themselves.
    pub fresh: HashMap<W, u32>,
    /// For a reducible word, its multiple of least signature with the tail reduced. `None` while
    /// reductions are too short to gain from them.
    pub lemmas: Option<DashMap<W, Row<W>, foldhash::fast::RandomState>>,
    /// It takes the place of the lemmas, if the setting asks for it.
    pub echelon: Option<Echelon<W>>,
}

impl<'a, W: Monomial> Basis<'a, W> {
    pub fn new(setting: Setting<'a>, order: ModuleOrder) -> Self {
        let (task, letters) = (setting.task, setting.task.alphabet.size());
        Self {
            setting,
            order: Order::new(task, order),
            nodes: Nodes::new(),
            pairs: Vec::new(),
            by_signature: SignatureIndex::new(letters, task.generator_count()),
            leads: Automaton::new(letters, std::iter::empty()),
            degree: 0,
            settled: 0,
            fresh: HashMap::default(),
            lemmas: None,
            echelon: setting.uses_echelon.then(Echelon::new),
        }
    }

    #[inline(always)]
    pub fn alphabet(&self) -> &'a Alphabet {
        &self.setting.task.alphabet
    }

    pub fn key(&self, left: &[Letter], generator: usize, right: &[Letter]) -> Key<W> {
        let alphabet = self.alphabet();
        let degree = [left, self.setting.task.lead(generator), right]
            .map(|part| alphabet.degree(part))
            .iter()
            .sum();
        self.order.key(degree, W::new(alphabet, left), generator as u32, W::new(alphabet, right))
    }

    pub fn add(&mut self, node: NodeId, signature: Key<W>) {
        let (alphabet, number) = (self.alphabet(), self.pairs.len() as u32);
        let (left, right) = (signature.left.letters(alphabet), signature.right.letters(alphabet));
        self.by_signature.insert(&left, signature.generator, &right, number);
        let lead = self.nodes.get(node).words.first().cloned();
        lead.iter().for_each(|lead| self.nodes.rules_changed(Some(lead)));
        self.fresh.extend(lead.clone().zip(Some(number)));
        if let Some(echelon) = &mut self.echelon {
            echelon.families.add(number, signature.degree, &self.nodes.get(node).words);
        }
        let lead_letters = lead.as_ref().map_or_else(Word::new, |lead| lead.letters(alphabet));
        let excess = signature.degree - alphabet.degree(&lead_letters);
        self.pairs.push(Pair { node, signature, lead, lead_letters, excess });
    }

    pub fn begin(&mut self, degree: u64) {
        self.degree = degree;
        self.nodes.rules_changed(None);
    }

    /// Moves the current degree's pairs into the automaton.
    pub fn settle(&mut self) {
        if !self.fresh.is_empty() {
            let patterns =
                self.nonzero_pairs().map(|(number, pair)| (number, &pair.lead_letters[..]));
            self.leads = Automaton::new(self.alphabet().size(), patterns);
            self.nodes.count_work(self.leads.size());
            self.fresh.clear();
        }
        self.settled = self.pairs.len();
    }

    /// Forgets the pairs of the degree being worked on.
    pub fn drop_unsettled(&mut self) {
        self.pairs.truncate(self.settled);
        self.echelon.iter_mut().for_each(|echelon| echelon.families.truncate(self.settled));
        self.fresh.clear();
    }

    pub fn nonzero_pairs(&self) -> impl Iterator<Item = (u32, &Pair<W>)> {
        (0..).zip(&self.pairs).filter(|(_, pair)| pair.lead.is_some())
    }

    /// The multiple at a match.
    #[inline(always)]
    pub fn row_at(&self, word: &W, letters: &[Letter], at: Match) -> Row<W> {
        let (left, right) =
            word.around(self.alphabet(), letters, at.start as usize, at.end as usize);
        Row { left, source: self.pairs[at.rule as usize].node, right }
    }

    /// The signature of the multiple at a match in a word of the given degree.
    #[inline(always)]
    pub fn signature_at(&self, word: &W, letters: &[Letter], degree: u64, at: Match) -> Key<W> {
        let pair = &self.pairs[at.rule as usize];
        let (left, right) =
            word.around(self.alphabet(), letters, at.start as usize, at.end as usize);
        self.order.multiple(degree + pair.excess, &left, &pair.signature, &right)
    }

    /// The pairs whose leading word holds no other, by rising leading word.
    pub fn minimal_pairs(&self) -> Vec<NodeId> {
        let is_minimal =
            |&(number, pair): &(u32, &Pair<W>)| !self.leads.holds_other(&pair.lead_letters, number);
        let mut minimal: Vec<_> =
            self.nonzero_pairs().filter(is_minimal).map(|(_, pair)| pair).collect();
        minimal.sort_by_key(|pair| &pair.lead);
        minimal.iter().map(|pair| pair.node).collect()
    }
}
