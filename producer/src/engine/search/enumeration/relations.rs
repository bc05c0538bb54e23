//! The equations between words that an enumeration traces.

use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{NodeId, Nodes};
use crate::engine::search::setting::Setting;
use sigcert_format::{Letter, Side, Word};

/// The number of a relation together with a place at which it is cut.
pub type Form = u32;

/// An equation u = v. With x·X = 1, the equation u·x = v may also be *cut* as u = v·X.
#[derive(Clone)]
pub struct Relation {
    /// The polynomial u − v.
    pub source: NodeId,
    /// Each side, followed by the inverses of the other side's last letters.
    pub paths: [Word; 2],
    /// The letters of both sides, which is the same at every cut.
    pub length: usize,
    /// The letters of u.
    pub own_cut: usize,
    first_form: Form,
}

impl Relation {
    /// The two sides, when the first has `cut` letters.
    pub fn sides(&self, cut: usize) -> [&[Letter]; 2] {
        [&self.paths[0][..cut], &self.paths[1][..self.length - cut]]
    }

    pub fn form(&self, cut: usize) -> Form {
        self.first_form + cut as Form
    }

    /// The cut nearest to `wanted` at which neither side is longer than its reach. There must be one.
    pub fn cut_within(&self, reaches: [usize; 2], wanted: usize) -> usize {
        wanted.clamp(self.length.saturating_sub(reaches[1]), reaches[0])
    }
}

/// x·X = 1, for some letter x.
#[derive(Clone, Copy)]
pub struct Inverse {
    pub letter: Letter,
    pub relation: usize,
}

#[derive(Clone)]
pub struct Relations {
    pub list: Vec<Relation>,
    /// So many of them, the first, are traced from every node. The rest are traced from the root.
    pub everywhere: usize,
    pub inverses: Vec<Option<Inverse>>,
    /// The letters from here on are the generators of a module, which only the root has edges for.
    pub algebra_letters: usize,
    /// Words are read backwards, so that the generator of a left module comes first.
    pub is_mirrored: bool,
    /// Whether no relation of a module is left out for not being an equation between words.
    pub are_all: bool,
    /// The root has no edges but those of the module's generators, so the monoid gets no nodes.
    pub is_module_alone: bool,
}

/// The two words of a node that is their difference.
fn difference<W: Monomial>(setting: Setting, nodes: &Nodes<W>, id: NodeId) -> Option<[Word; 2]> {
    let node = nodes.get(id);
    let [lead, tail] = &node.words[..] else { return None };
    let spell = |word: &W| word.letters(&setting.task.alphabet);
    (node.values[1] == setting.field.prime - 1).then(|| [spell(lead), spell(tail)])
}

impl Relations {
    /// `None` unless each relation of the algebra is zero or a difference of two words.
    pub fn new<W: Monomial>(
        setting: Setting,
        nodes: &Nodes<W>,
        generators: &[NodeId],
    ) -> Option<Self> {
        let algebra = setting.task.algebra;
        let mut relations = Self {
            list: Vec::new(),
            everywhere: 0,
            inverses: vec![None; setting.task.alphabet.size()],
            algebra_letters: algebra.structure().generators(algebra.problem()).start.into(),
            is_mirrored: algebra.structure().module.is_some_and(|it| it.side == Side::Left),
            are_all: true,
            is_module_alone: false,
        };
        let mut equations = Vec::new();
        for &source in generators {
            let Some(lead) = nodes.get(source).words.first() else { continue };
            let lead = relations.as_written(&lead.letters(&setting.task.alphabet));
            match difference(setting, nodes, source) {
                Some(sides) => equations.push((source, sides.map(|it| relations.as_written(&it)))),
                None if relations.is_of_module(&lead) => relations.are_all = false,
                None => return None,
            }
        }
        // A short relation fills the table with the fewest new nodes. The inverses come first.
        equations.sort_by_key(|(_, [u, v])| (relations.is_of_module(u), u.len() + v.len()));
        for (source, sides) in equations {
            relations.everywhere += usize::from(!relations.is_of_module(&sides[0]));
            relations.push(source, sides);
        }
        Some(relations)
    }

    /// The same with the first of some rules, as far as they have so many letters in all. Those are
    /// traced from the root.
    pub fn with_rules<W: Monomial>(
        &self,
        setting: Setting,
        nodes: &Nodes<W>,
        rules: &[NodeId],
        mut most_letters: usize,
    ) -> Self {
        let mut relations = self.clone();
        for &source in rules {
            let Some([u, v]) = difference(setting, nodes, source) else { continue };
            let Some(left) = most_letters.checked_sub(u.len() + v.len()) else { break };
            most_letters = left;
            relations.push(source, [u, v].map(|side| self.as_written(&side)));
        }
        relations
    }

    pub fn of_module_alone(self) -> Self {
        Self { is_module_alone: true, ..self }
    }

    /// From a word as the table reads it to the word itself, and back.
    pub fn as_written(&self, word: &[Letter]) -> Word {
        if self.is_mirrored { word.iter().rev().copied().collect() } else { word.to_vec() }
    }

    fn is_of_module(&self, word: &[Letter]) -> bool {
        word.first().is_some_and(|&letter| usize::from(letter) >= self.algebra_letters)
    }

    fn push(&mut self, source: NodeId, sides: [Word; 2]) {
        let is_everywhere = self.list.len() < self.everywhere;
        let extended = |own: &Word, other: &Word| {
            let inverses = other.iter().rev().map_while(|&x| self.inverses[usize::from(x)]);
            own.iter().copied().chain(inverses.map(|inverse| inverse.letter)).collect()
        };
        let [u, v] = &sides;
        let paths = match (&u[..], &v[..]) {
            // Any other cut of x·X = 1 would lean on that very relation.
            (&[x, letter], []) if is_everywhere && self.inverses[usize::from(x)].is_none() => {
                self.inverses[usize::from(x)] = Some(Inverse { letter, relation: self.list.len() });
                sides.clone()
            }
            _ => [extended(u, v), extended(v, u)],
        };
        let first_form = self.list.last().map_or(0, |last| last.form(last.length + 1));
        let (length, own_cut) = (u.len() + v.len(), u.len());
        self.list.push(Relation { source, paths, length, own_cut, first_form });
    }

    /// The relation of a form, and its cut.
    pub fn of_form(&self, form: Form) -> (&Relation, usize) {
        let relation = &self.list[self.list.partition_point(|it| it.first_form <= form) - 1];
        (relation, (form - relation.first_form) as usize)
    }

    pub fn letters(&self) -> usize {
        self.inverses.len()
    }

    pub fn of_every_node(&self) -> &[Relation] {
        &self.list[..self.everywhere]
    }

    pub fn of_root(&self) -> &[Relation] {
        &self.list[self.everywhere..]
    }
}
