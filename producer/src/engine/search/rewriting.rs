//! A set of rules without signatures: any leading word may cancel a word that holds it.

use super::kernel::{Key, NodeId, Nodes, Reducer, Row, Rules, Workspace};
use super::setting::{Halt, Setting};
use crate::algebra::words::{Automaton, Match, Monomial, ROOT};
use foldhash::HashMap;
use sigcert_format::{Letter, Word};

pub struct Rule {
    pub node: NodeId,
    pub lead: Word,
    pub degree: u64,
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

/// A member of the ideal that a complete basis reduces to zero.
#[derive(Clone, Copy)]
pub enum Item {
    Member(NodeId),
    Overlap(Overlap),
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
        let lead = lead.letters(&self.setting.task.alphabet);
        let degree = self.setting.task.alphabet.degree(&lead);
        self.rules.push(Rule { node, lead, degree, retired: false });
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
            self.rules[number as usize].node = node;
        }
        self.nodes.rules_changed(None);
    }

    pub fn row_at(&self, word: &W, letters: &[Letter], found: Match) -> Row<W> {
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

    /// The overlaps up to a degree that start in a rule and end in one numbered `from` or more.
    /// Those with a third leading word inside are left out: it splits them into two shorter ones.
    pub fn overlaps(&self, first: u32, from: u32, top_degree: u64) -> Vec<Overlap> {
        let mut found = Vec::new();
        let longest = usize::try_from(top_degree).unwrap_or(usize::MAX);
        let lead = &self.rules[first as usize].lead;
        let steps = self.leads.each_bare_overlap(lead, from, longest, |start, second| {
            found.push(Overlap { first, second, start: start as u32 });
        });
        self.nodes.count_work(steps);
        found.retain(|&overlap| self.degree(Item::Overlap(overlap)) <= top_degree);
        found
    }

    /// What an overlap's word has before the second leading word, and after the first.
    pub fn margins(&self, overlap: Overlap) -> (&[Letter], &[Letter]) {
        let [first, second] =
            [overlap.first, overlap.second].map(|rule| &self.rules[rule as usize].lead);
        let (left, shared) = first.split_at(overlap.start as usize);
        (left, &second[shared.len()..])
    }

    /// The degree of an overlap's word, or of a member's leading word.
    pub fn degree(&self, item: Item) -> u64 {
        let alphabet = &self.setting.task.alphabet;
        match item {
            Item::Member(node) => {
                let lead = self.nodes.get(node).words.first();
                lead.map_or(0, |lead| alphabet.degree(&lead.letters(alphabet)))
            }
            Item::Overlap(overlap) => {
                alphabet.degree(self.margins(overlap).0)
                    + self.rules[overlap.second as usize].degree
            }
        }
    }

    /// An overlap needs no reduction once a rule of it is retired, or a third leading word splits it.
    pub fn is_needed(&self, item: Item) -> bool {
        let Item::Overlap(overlap) = item else { return true };
        let [first, second] =
            [overlap.first, overlap.second].map(|rule| &self.rules[rule as usize]);
        if first.retired || second.retired {
            return false;
        }
        let right = self.margins(overlap).1;
        let mut state = ROOT;
        first.lead[1..].iter().chain(&right[..right.len() - 1]).all(|&letter| {
            state = self.leads.step(state, letter);
            !self.leads.ends_in_match(state)
        })
    }

    /// The row that is an item, less a second one with the same leading word if it is an overlap.
    pub fn rows(&self, item: Item) -> Result<(Row<W>, Option<Row<W>>), Halt> {
        let overlap = match item {
            Item::Member(node) => return Ok((Row::whole(self.setting, node), None)),
            Item::Overlap(overlap) => overlap,
        };
        let alphabet = &self.setting.task.alphabet;
        if !W::holds(alphabet, self.degree(item)) {
            return Err(Halt::WordTooLong);
        }
        let (left, right) = self.margins(overlap);
        let whole = |rule: u32| Row::whole(self.setting, self.rules[rule as usize].node);
        let first = Row { right: W::new(alphabet, right), ..whole(overlap.first) };
        Ok((first, Some(Row { left: W::new(alphabet, left), ..whole(overlap.second) })))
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
