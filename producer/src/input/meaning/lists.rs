//! Whether a bracket that stands as a whole relation is a list of relations or a commutator.

use super::Reader;
use crate::algebra::conventions::Object;
use crate::input::dialects::{gap, sage, singular};
use crate::input::error::{Fault, Parsed};
use crate::input::syntax::clause;
use crate::input::tokens::{Kind, Token, enclosed, outermost, spelled};
use sigcert_format::Letter;

/// What the entries of a list are to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Relations(Object),
    /// A basis that is to be confirmed.
    Claimed,
    /// The generators of the subgroup that this letter stands for.
    Subgroup(Letter),
}

enum Reading {
    List,
    Commutator,
}

/// A pair of brackets with what stands between its commas. A comma may follow the last entry.
struct Bracket<'t> {
    tokens: &'t [Token],
    entries: Vec<&'t [Token]>,
}

impl<'t> Bracket<'t> {
    fn of(tokens: &'t [Token]) -> Option<Self> {
        Some(Self { tokens, entries: entries(enclosed(tokens)?)? })
    }

    fn square(tokens: &'t [Token]) -> Option<Self> {
        Self::of(tokens).filter(|_| tokens[0].is("["))
    }

    fn at(&self) -> usize {
        self.tokens[0].at
    }

    /// Whether it holds something that no commutator does, or is laid out as Magma does it.
    fn is_marked(&self) -> bool {
        let is_statement = |entry: &&[Token]| {
            outermost(entry).any(|at| entry[at].is("=")) || clause::position(entry).is_some()
        };
        let is_magma = self.entries.iter().all(|entry| entry[0].starts_line)
            && self.tokens[self.tokens.len() - 1].starts_line;
        let is_gap = self.entries.iter().all(|entry| gap::has_coefficient(entry))
            || gap::is_spaced(self.tokens) && self.tokens.iter().any(Token::is_gap);
        self.entries.len() < 2 || self.entries.iter().any(is_statement) || is_magma || is_gap
    }

    fn described(&self) -> String {
        match self.entries[..] {
            [a, b] => format!("a list of the relations {} and {}", spelled(a), spelled(b)),
            _ => "a list of relations".into(),
        }
    }
}

fn entries(inside: &[Token]) -> Option<Vec<&[Token]>> {
    let mut entries: Vec<_> = clause::entries(inside).into_iter().map(|entry| entry.0).collect();
    entries.pop_if(|last| last.is_empty());
    entries.iter().all(|entry| !entry.is_empty()).then_some(entries)
}

/// `1`, `a^0` or GAP's identity.
fn is_empty_word(entry: &[Token]) -> bool {
    match entry {
        [one] => one.digits() == Some("1"),
        [_, caret, zero] => caret.is("^") && zero.digits() == Some("0"),
        _ => false,
    }
}

impl Reader<'_> {
    /// The statements without the brackets of a list around them, and without Singular's labels.
    pub(super) fn unlisted(
        &mut self,
        mut statements: Vec<Vec<Token>>,
        purpose: Purpose,
    ) -> Parsed<Vec<Vec<Token>>> {
        if let [only] = &statements[..] {
            if let Some(listed) = self.sole(only, purpose)? {
                return Ok(listed);
            }
        } else {
            statements
                .iter()
                .filter_map(|it| Bracket::square(it))
                .try_for_each(|it| self.among_others(&it, purpose))?;
        }
        singular::remove_labels(&mut statements, &self.names);
        Ok(statements)
    }

    /// The entries, if the only statement is a list.
    fn sole(&mut self, tokens: &[Token], purpose: Purpose) -> Parsed<Option<Vec<Vec<Token>>>> {
        let owned = |entries: Vec<&[Token]>| entries.into_iter().map(Vec::from).collect();
        if let Some(inside) = sage::generators(tokens, self.presentation, &mut self.scope.notes)? {
            return Ok(entries(inside).map(owned));
        }
        let Some(bracket) = Bracket::of(tokens) else { return Ok(None) };
        if !tokens[0].is("[") {
            let is_anticommutator =
                tokens[0].is("{") && bracket.entries.len() == 2 && self.are_names(&bracket);
            let help = "write a list with no brackets, a commutator as [a, b], and an \
                        anticommutator with = 0 after it";
            let fault =
                Fault::new(bracket.at(), "this looks like a list of relations in brackets", help);
            return if bracket.entries.len() < 2 || is_anticommutator {
                Ok(None)
            } else {
                Err(fault)
            };
        } else if let Some(equations) = self.pairs(&bracket, purpose)? {
            return Ok(Some(equations));
        }
        let reading = match bracket.entries[..] {
            _ if bracket.is_marked() => Reading::List,
            [first, second] => self.of_two(&bracket, first, second, purpose)?,
            _ => self.of_many(&bracket, purpose)?,
        };
        Ok(matches!(reading, Reading::List).then(|| owned(bracket.entries)))
    }

    fn is_name(&self, entry: &[Token]) -> bool {
        matches!(entry, [only] if only.name().is_some_and(|name| self.names.is_declared(name)))
    }

    fn are_names(&self, bracket: &Bracket) -> bool {
        bracket.entries.iter().all(|entry| self.is_name(entry))
    }

    /// Few would list a bare variable beside a word, or a linear relation beside a commutator.
    fn suggests_commutator(&self, simple: &[Token], other: &[Token]) -> bool {
        let is_linear_term =
            |term: &[Token]| self.is_name(term) || matches!(term, [it] if it.digits().is_some());
        let is_linear = simple.split(|token| token.is("+-")).all(is_linear_term);
        let is_nested = Bracket::of(other).is_some_and(|it| it.entries.len() >= 2);
        is_linear && is_nested || self.is_name(simple) && !other.iter().any(|token| token.is("+-="))
    }

    fn of_two(
        &mut self,
        bracket: &Bracket,
        a: &[Token],
        b: &[Token],
        purpose: Purpose,
    ) -> Parsed<Reading> {
        let is_likely = self.suggests_commutator(a, b) || self.suggests_commutator(b, a);
        let is_spaced = gap::is_spaced(bracket.tokens);
        let is_nested = [a, b].iter().any(|entry| Bracket::square(entry).is_some());
        let is_plain = !is_spaced && (is_nested || self.are_names(bracket));
        let reading = match purpose {
            Purpose::Subgroup(_) if is_spaced => Reading::List,
            Purpose::Subgroup(_) => return Err(self.undecided(bracket, purpose)),
            _ if is_spaced && !is_likely => Reading::List,
            Purpose::Relations(_) if is_likely && is_plain => return Ok(Reading::Commutator),
            Purpose::Relations(_) if is_likely => Reading::Commutator,
            // A wrong reading would refute a right basis.
            Purpose::Claimed if is_likely && is_plain => Reading::Commutator,
            _ => return Err(self.undecided(bracket, purpose)),
        };
        Ok(self.noted(bracket, reading, purpose))
    }

    fn of_many(&mut self, bracket: &Bracket, purpose: Purpose) -> Parsed<Reading> {
        let has_name = bracket.entries.iter().any(|entry| self.is_name(entry));
        let is_spaced = gap::is_spaced(bracket.tokens);
        let starts_with_word = bracket.entries[..2].iter().any(|entry| entry.len() > 1);
        let reading = match purpose {
            _ if is_spaced && !has_name => return Ok(Reading::List),
            Purpose::Relations(Object::Group) if !is_spaced && self.are_names(bracket) => {
                return Ok(Reading::Commutator);
            }
            _ if is_spaced => Reading::List,
            Purpose::Relations(Object::Group) | Purpose::Subgroup(_) if !has_name => Reading::List,
            Purpose::Relations(Object::Group) | Purpose::Subgroup(_) => {
                return Err(self.undecided(bracket, purpose));
            }
            _ if !has_name => return Ok(Reading::List),
            _ if starts_with_word => Reading::List,
            _ => return Err(self.undecided(bracket, purpose)),
        };
        Ok(self.noted(bracket, reading, purpose))
    }

    /// Beside other relations, a bracket is a commutator. One that looks like a list is not passed over.
    fn among_others(&mut self, bracket: &Bracket, purpose: Purpose) -> Parsed<()> {
        let has_name = bracket.entries.iter().any(|entry| self.is_name(entry));
        let is_pasted = gap::is_spaced(bracket.tokens) || bracket.is_marked();
        match bracket.entries.len() {
            3.. if is_pasted || !has_name => return Err(self.undecided(bracket, purpose)),
            2 if is_pasted && !self.are_names(bracket) => {
                _ = self.noted(bracket, Reading::Commutator, purpose)
            }
            _ => {}
        }
        Ok(())
    }

    /// A name stands for one value, but those who come from GAP give names to lists.
    pub(super) fn judge_definition(&mut self, value: &[Token]) -> Parsed<()> {
        let Some(bracket) = Bracket::square(value).filter(|it| it.entries.len() > 1) else {
            return Ok(());
        };
        let has_name =
            bracket.entries.iter().any(|entry| self.is_name(entry) || self.is_member(entry));
        if has_name && !gap::is_spaced(value) || self.are_names(&bracket) {
            return Ok(());
        }
        let help = "let cannot name a list. Put a commutator in round brackets, as in ([x^2, y^2])";
        Err(Fault::ambiguous(bracket.at(), "this", "a list", "a commutator", help))
    }

    /// Whether it has the form `x[i]`.
    fn is_member(&self, entry: &[Token]) -> bool {
        entry[0].name().is_some() && enclosed(&entry[1..]).is_some()
    }

    /// GAP gives the relations of a monoid, and those of a group on request, as pairs of equal words.
    fn pairs(&mut self, list: &Bracket, purpose: Purpose) -> Parsed<Option<Vec<Vec<Token>>>> {
        let pair = |entry| Bracket::square(entry).filter(|it| it.entries.len() == 2);
        let pairs: Option<Vec<_>> = list.entries.iter().map(|entry| pair(entry)).collect();
        let Some(pairs @ [_, ..]) = pairs.as_deref() else { return Ok(None) };
        let has_one = pairs.iter().flat_map(|pair| &pair.entries).any(|entry| is_empty_word(entry));
        let is_spaced = pairs.iter().all(|pair| gap::is_spaced(pair.tokens));
        let are_names = pairs.iter().all(|pair| self.are_names(pair));
        let object = match purpose {
            Purpose::Relations(object) => object,
            Purpose::Claimed if is_spaced || !are_names => self.conventions.object,
            _ => return Ok(None),
        };
        match object {
            Object::Monoid | Object::Semigroup => {}
            Object::Group if has_one => {}
            _ if has_one || is_spaced && !are_names => {
                let help =
                    "write each relation with =, as in a*b = b*a, and leave out the outer brackets";
                let pairs = "GAP's pairs of equal words";
                return Err(Fault::ambiguous(list.at(), "this", pairs, "commutators", help));
            }
            _ if are_names && !is_spaced => return Ok(None),
            _ => {
                let text =
                    "each [u, v] here is a commutator; for GAP's pairs of equal words, write u = v";
                self.scope.notes.add(list.at(), "pairs", || text.into());
                return Ok(None);
            }
        }
        let equation = |pair: &Bracket| {
            let comma = &pair.tokens[1 + pair.entries[0].len()];
            [pair.entries[0], &[comma.becoming(Kind::Symbol('='))], pair.entries[1]].concat()
        };
        Ok(Some(pairs.iter().map(equation).collect()))
    }

    fn how_to_say(&self, purpose: Purpose) -> String {
        let value = u8::from(self.commutes_as_group);
        match purpose {
            Purpose::Subgroup(_) => {
                "list the generators with no brackets, and write a commutator as ([a, b])".into()
            }
            _ => format!(
                "write a list with no brackets around it, and a commutator with = {value} after it"
            ),
        }
    }

    fn undecided(&self, bracket: &Bracket, purpose: Purpose) -> Fault {
        let list = if let Purpose::Subgroup(_) = purpose {
            "a list of words".into()
        } else {
            bracket.described()
        };
        Fault::ambiguous(bracket.at(), "this", &list, "their commutator", &self.how_to_say(purpose))
    }

    fn noted(&mut self, bracket: &Bracket, reading: Reading, purpose: Purpose) -> Reading {
        let (taken, other) = match reading {
            Reading::List => ("a list", "one commutator"),
            Reading::Commutator => ("one commutator", "a list"),
        };
        let (text, advice) = (spelled(bracket.tokens), self.how_to_say(purpose));
        let note = || {
            format!("{text} is read as {taken}, and not as {other}. To leave no doubt, {advice}")
        };
        self.scope.notes.add(bracket.at(), "list", note);
        reading
    }
}
