//! A path algebra as a quotient of the free algebra on its vertices and arrows.

use super::error::{Fault, Parsed, shortened};
use super::tokens::{Kind, Token};
use crate::algebra::field::Field;
use crate::algebra::marks::binomial;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Letter, Polynomial, Problem, Word};
use std::collections::{BTreeMap, HashMap};

/// Each two vertices have a relation.
const MOST_VERTICES: usize = 500;
const VERTICES: &str = "list numbers or names, each once: vertices: 1, 2";
const ARROWS: &str = "write arrows: a: 1 -> 2, b: 2 -> 1";

#[derive(Default)]
pub struct Quiver {
    /// The names of the idempotents.
    pub vertices: Vec<Token>,
    /// The source and the target of each.
    arrows: BTreeMap<String, [Token; 2]>,
    has_vertex_one: bool,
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

impl Quiver {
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

    /// The vertices are orthogonal idempotents with sum 1, and each arrow is fixed by its ends.
    pub fn add_relations(
        &self,
        problem: &mut Problem,
        field: &Field,
        places: &[usize],
    ) -> Parsed<()> {
        if self.is_empty() {
            return Ok(());
        }
        let letters: HashMap<&str, Letter> =
            problem.variables.iter().map(String::as_str).zip(0..=Letter::MAX).collect();
        let letter = |token: &Token| letters[token.name().unwrap_or_default()];
        let vertices: Vec<_> = self.vertices.iter().map(letter).collect();
        let ends: BTreeMap<_, _> = self
            .arrows
            .iter()
            .map(|(name, ends)| (letters[&**name], ends.each_ref().map(letter)))
            .collect();
        self.refuse_one_for_a_vertex(&problem.generators, &vertices, places)?;
        refuse_backward_paths(&problem.generators, &ends, places)?;

        let relations = &mut problem.generators;
        let mut sum = binomial(field, vec![vertices[0]], Word::new());
        sum.extend(vertices.iter().map(|&vertex| (vec![vertex], BigRational::one())));
        relations.push(sum);
        for &left in &vertices {
            relations.extend(vertices.iter().map(|&right| match left == right {
                true => binomial(field, vec![left, left], vec![left]),
                false => Polynomial::from([(vec![left, right], BigRational::one())]),
            }));
        }
        for (arrow, [source, target]) in ends {
            relations.push(binomial(field, vec![source, arrow], vec![arrow]));
            relations.push(binomial(field, vec![arrow, target], vec![arrow]));
        }
        Ok(())
    }

    /// In `a*b = 1` the 1 may be the vertex. Beside an idempotent it cannot be.
    fn refuse_one_for_a_vertex(
        &self,
        relations: &[Polynomial],
        vertices: &[Letter],
        places: &[usize],
    ) -> Parsed<()> {
        if !self.has_vertex_one || vertices.len() == 1 {
            return Ok(());
        }
        for (relation, &at) in relations.iter().zip(places) {
            let names_a_vertex = relation.keys().flatten().any(|letter| vertices.contains(letter));
            if relation.contains_key(&Word::new()) && !names_a_vertex {
                let help =
                    "write e1 for the vertex 1, and the sum of the vertices for the identity";
                return Err(Fault::ambiguous(at, "the number here", "a vertex", "a scalar", help));
            }
        }
        Ok(())
    }
}

/// Refuses relations whose products of arrows are paths only if read from right to left.
fn refuse_backward_paths(
    relations: &[Polynomial],
    ends: &BTreeMap<Letter, [Letter; 2]>,
    places: &[usize],
) -> Parsed<()> {
    let mut first_backward = None;
    for (relation, &at) in relations.iter().zip(places) {
        for word in relation.keys() {
            let arrows: Vec<_> = word.iter().map_while(|letter| ends.get(letter)).collect();
            let is_forward = arrows.windows(2).all(|pair| pair[0][1] == pair[1][0]);
            let is_backward = arrows.windows(2).all(|pair| pair[0][0] == pair[1][1]);
            if is_forward && !is_backward {
                return Ok(());
            } else if is_backward && !is_forward {
                first_backward.get_or_insert(at);
            }
        }
    }
    let message = "a product here is a path only from right to left, so it is 0";
    let help = "paths compose from left to right: a*b is a and then b";
    first_backward.map_or(Ok(()), |at| Err(Fault::new(at, message, help)))
}
