//! A set of rules without signatures: any leading word may cancel a word that holds it.

use super::kernel::{Key, NodeId, Nodes, Reducer, Row, Rules, Workspace};
use super::setting::{Halt, Setting};
use crate::words::{Automaton, Match, Monomial};
use foldhash::HashMap;
use sigcert_format::{Letter, Word};

pub struct Rule {
    pub node: NodeId,
    pub lead: Word,
    pub retired: bool,
}

pub struct Rewriting<'a, W> {
    pub setting: Setting<'a>,
    nodes: &'a Nodes<W>,
    pub rules: Vec<Rule>,
    pub leads: Automaton,
    /// The rules added since the automaton was built. Until then they cancel only their own lead.
    fresh: HashMap<W, u32>,
}

/// The leading word of rule `second` starts at `start` in that of `first`, and ends beyond it.
#[derive(Clone, Copy)]
pub struct Overlap {
    pub first: u32,
    pub second: u32,
    pub start: u32,
}

impl<'a, W: Monomial> Rewriting<'a, W> {
    /// The nodes are nonzero, with distinct leading words.
    pub fn new(setting: Setting<'a>, nodes: &'a Nodes<W>, basis: &[NodeId]) -> Self {
        let leads = Automaton::new(setting.task.alphabet.size(), std::iter::empty());
        let mut rewriting =
            Self { setting, nodes, rules: Vec::new(), leads, fresh: HashMap::default() };
        basis.iter().for_each(|&node| rewriting.add(node));
        rewriting.rebuild();
        rewriting
    }

    pub fn add(&mut self, node: NodeId) {
        let lead = &self.nodes.get(node).words[0];
        self.nodes.rules_changed(Some(lead));
        self.fresh.insert(lead.clone(), self.rules.len() as u32);
        self.rules.push(Rule {
            node,
            lead: lead.letters(&self.setting.task.alphabet),
            retired: false,
        });
    }

    pub fn is_fresh(&self, word: &W) -> bool {
        self.fresh.contains_key(word)
    }

    pub fn rebuild(&mut self) {
        let patterns = self.in_use().map(|(number, rule)| (number, &rule.lead[..]));
        self.leads = Automaton::new(self.setting.task.alphabet.size(), patterns);
        self.nodes.count_work(self.leads.size());
        self.fresh.clear();
        self.nodes.rules_changed(None);
    }

    /// Gives rules new nodes with the same leading words.
    pub fn replace(&mut self, numbers: &[u32], nodes: Vec<NodeId>) {
        for (&number, node) in numbers.iter().zip(nodes) {
            if std::mem::replace(&mut self.rules[number as usize].node, node) != node {
                self.nodes.rules_changed(None);
            }
        }
    }

    fn row_at(&self, word: &W, letters: &[Letter], found: Match) -> Row<W> {
        let alphabet = &self.setting.task.alphabet;
        let (left, right) =
            word.around(alphabet, letters, found.start as usize, found.end as usize);
        Row { left, source: self.rules[found.rule as usize].node, right }
    }

    pub fn in_use(&self) -> impl Iterator<Item = (u32, &Rule)> {
        (0..).zip(&self.rules).filter(|(_, rule)| !rule.retired)
    }

    /// The nodes of the rules in use, by rising leading word.
    pub fn basis(&self) -> Vec<NodeId> {
        let mut basis: Vec<_> = self.in_use().map(|(_, rule)| rule.node).collect();
        basis.sort_by_key(|&node| &self.nodes.get(node).words[0]);
        basis
    }

    /// The overlaps that start in a rule and end in one numbered `from` or more, with their degrees.
    pub fn overlaps(&self, first: u32, from: u32) -> impl Iterator<Item = (u64, Overlap)> {
        let (alphabet, lead) = (&self.setting.task.alphabet, &self.rules[first as usize].lead);
        self.leads.overlaps(lead, from).flat_map(move |(start, seconds)| {
            let before = alphabet.degree(&lead[..start]);
            seconds.iter().map(move |&second| {
                let degree = before + alphabet.degree(&self.rules[second as usize].lead);
                (degree, Overlap { first, second, start: start as u32 })
            })
        })
    }

    pub fn overlap_word(&self, overlap: Overlap) -> Word {
        let [first, second] =
            [overlap.first, overlap.second].map(|rule| &self.rules[rule as usize].lead);
        [&first[..overlap.start as usize], second].concat()
    }

    /// An overlap needs no reduction if a rule of it is retired, or if a third leading word splits
    /// it into two overlaps on shorter words.
    pub fn is_needed(&self, overlap: Overlap) -> bool {
        let mut matches = 0;
        self.leads.for_each(&self.overlap_word(overlap), |_| matches += 1);
        matches == 2
            && [overlap.first, overlap.second]
                .iter()
                .all(|&rule| !self.rules[rule as usize].retired)
    }

    /// The two rows whose difference is the overlap's S-polynomial.
    pub fn sides(&self, overlap: Overlap) -> Result<(Row<W>, Row<W>), Halt> {
        let (alphabet, letters) = (&self.setting.task.alphabet, self.overlap_word(overlap));
        if !W::holds(alphabet, alphabet.degree(&letters)) {
            return Err(Halt::WordTooLong);
        }
        let (word, end) =
            (W::new(alphabet, &letters), self.rules[overlap.first as usize].lead.len() as u32);
        let first = self.row_at(&word, &letters, Match { rule: overlap.first, start: 0, end });
        let second =
            Match { rule: overlap.second, start: overlap.start, end: letters.len() as u32 };
        Ok((first, self.row_at(&word, &letters, second)))
    }
}

impl<W: Monomial> Rules<W> for Rewriting<'_, W> {
    fn setting(&self) -> Setting<'_> {
        self.setting
    }

    fn nodes(&self) -> &Nodes<W> {
        self.nodes
    }

    fn below(&self) -> Option<&Key<W>> {
        None
    }

    fn find(&self, word: &W, letters: &[Letter]) -> Option<Reducer<W>> {
        let whole = |&rule: &u32| Match { rule, start: 0, end: letters.len() as u32 };
        let at = self.leads.find_map(letters, Some).or_else(|| self.fresh.get(word).map(whole))?;
        Some(Reducer { at, signature: None, row: None })
    }

    fn row(
        &self,
        _: &mut Workspace<W>,
        word: &W,
        letters: &[Letter],
        found: Match,
    ) -> Result<Row<W>, Halt> {
        Ok(self.row_at(word, letters, found))
    }
}
