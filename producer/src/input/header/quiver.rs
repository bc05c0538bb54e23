//! The lines that declare a quiver, whose vertices and arrows are the letters of its path algebra.

use crate::algebra::conventions::quiver::Quiver;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::syntax::settings::Line;
use crate::input::tokens::{Kind, Token, spelled};
use sigcert_format::{Letter, Problem};
use std::collections::{BTreeMap, HashMap};

/// Each two vertices have a relation.
const MOST_VERTICES: usize = 500;
const VERTICES: &str = "list numbers or names, each once: vertices: 1, 2";
const ARROWS: &str = "write arrows: a: 1 -> 2, b: 2 -> 1";

#[derive(Default)]
pub struct Declared {
    /// The names of the idempotents.
    pub vertices: Vec<Token>,
    /// The source and the target of each.
    arrows: BTreeMap<String, [Token; 2]>,
    has_vertex_one: bool,
    /// Whether paths compose from the right, and the place of the line that says so.
    composition: Option<(bool, usize)>,
}

/// The idempotent of the vertex 1 is `e1`, and that of `v` is `v`.
fn idempotent(vertex: &Token) -> Parsed<Token> {
    let mut named = vertex.clone();
    match &vertex.kind {
        Kind::Name(_) => {}
        Kind::Number(digits) if !digits.contains('.') => {
            named.kind = Kind::Name(format!("e{digits}"))
        }
        _ => return Err(Fault::new(vertex.at, "expected a vertex", VERTICES)),
    }
    Ok(named)
}

impl Declared {
    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty() && self.arrows.is_empty()
    }

    pub fn is_vertex(&self, name: &str) -> bool {
        self.vertices.iter().any(|vertex| vertex.name() == Some(name))
    }

    pub fn has(&self, name: &str) -> bool {
        self.arrows.contains_key(name) || self.is_vertex(name)
    }

    fn refuse_repeated(&self, token: &Token) -> Parsed<()> {
        let Some(name) = token.name().filter(|name| self.has(name)) else { return Ok(()) };
        let message = format!("{} is declared twice", shortened(name));
        Err(Fault::new(token.at, message, "give each vertex and each arrow a name of its own"))
    }

    pub fn read_vertices(&mut self, list: &[Token]) -> Parsed<()> {
        for token in list.iter().filter(|token| !token.is(",")) {
            let vertex = idempotent(token)?;
            self.refuse_repeated(&vertex)?;
            if self.vertices.len() == MOST_VERTICES {
                let message = format!("this is over the limit of {MOST_VERTICES} vertices");
                return Err(Fault::new(token.at, message, "use a smaller quiver"));
            }
            self.has_vertex_one |= token.digits() == Some("1");
            self.vertices.push(vertex);
        }
        Ok(())
    }

    /// Gives the names of the arrows.
    pub fn read_arrows(&mut self, list: &[Token]) -> Parsed<Vec<Token>> {
        let mut names = Vec::new();
        for entry in list.split(|token| token.is(",")) {
            let at = entry.first().or(list.first()).map_or(0, |token| token.at);
            let malformed = || Fault::new(at, "this is not an arrow", ARROWS);
            let [arrow, colon, source, to, target] = entry else { return Err(malformed()) };
            let name =
                arrow.name().filter(|_| colon.is(":") && to.is("→")).ok_or_else(malformed)?;
            self.refuse_repeated(arrow)?;
            self.arrows.insert(name.into(), [idempotent(source)?, idempotent(target)?]);
            names.push(arrow.clone());
        }
        Ok(names)
    }

    /// The vertices that the variables lack become the smallest.
    pub fn add_vertices(&self, problem: &mut Problem) -> Parsed<()> {
        let is_unknown = |end: &&Token| !end.name().is_some_and(|name| self.is_vertex(name));
        if let Some(end) = self.arrows.values().flatten().find(is_unknown) {
            return Err(Fault::new(end.at, "this vertex is not declared", VERTICES));
        }
        let names = self.vertices.iter().filter_map(Token::name).map(String::from);
        let missing: Vec<_> = names.filter(|name| !problem.variables.contains(name)).collect();
        problem.blocks[0] += missing.len() as u32;
        problem.weights.splice(..0, missing.iter().map(|_| 1));
        problem.variables.splice(..0, missing);
        Ok(())
    }

    pub fn read_composition(&mut self, line: Line) -> Parsed<()> {
        let is_from_right =
            match &*spelled(line.without_last(",;")).replace('-', " ").to_lowercase() {
                "left to right" => false,
                "right to left" => true,
                _ => {
                    return Err(Fault::new(
                        line.at(),
                        "unknown composition",
                        "write left to right or right to left",
                    ));
                }
            };
        self.composition = Some((is_from_right, line.at()));
        Ok(())
    }

    pub fn refuse_lone_composition(&self) -> Parsed<()> {
        let Some((_, at)) = self.composition.filter(|_| self.is_empty()) else { return Ok(()) };
        Err(Fault::new(at, "composition is of the paths in a quiver, and none is declared", ARROWS))
    }

    pub fn in_letters_of(&self, problem: &Problem) -> Option<Quiver> {
        if self.is_empty() {
            return None;
        }
        let letters: HashMap<&str, Letter> =
            problem.variables.iter().map(String::as_str).zip(0..=Letter::MAX).collect();
        let letter = |token: &Token| letters[token.name().unwrap_or_default()];
        let is_from_right = self.composition.is_some_and(|composition| composition.0);
        let arrow = |(name, [source, target]): (&String, &[Token; 2])| {
            let ends = if is_from_right { [target, source] } else { [source, target] };
            (letters[&**name], ends.map(letter))
        };
        Some(Quiver {
            vertices: self.vertices.iter().map(letter).collect(),
            arrows: self.arrows.iter().map(arrow).collect(),
            is_direction_known: self.composition.is_some(),
            has_vertex_one: self.has_vertex_one && self.vertices.len() > 1,
        })
    }
}
