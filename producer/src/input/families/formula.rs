//! Whole-number arithmetic and conditions, as in indices, ranges and after `if`.

use super::Scope;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::tokens::Token;

/// In tokens. This also bounds the depth of a formula.
pub const LONGEST_FORMULA: usize = 200;
const FUNCTIONS: [&str; 3] = ["abs", "min", "max"];
const COMPARISONS: &str = "=≠<>≤≥";
const FORM: &str = "use whole numbers, names from let and for, + - * / % ^, abs, min and max";
const CONDITION: &str = "compare with = != < <= > >=, and join comparisons with and, or, not";

pub struct Formula {
    at: usize,
    node: Node,
}

enum Node {
    Number(i64),
    Name(String),
    Binary(Operator, Box<[Formula; 2]>),
    /// The first operand, and each further one with the sign before it.
    Comparisons(Box<Formula>, Vec<(char, Formula)>),
    Not(Box<Formula>),
}

#[derive(Clone, Copy)]
enum Operator {
    Arithmetic(char),
    Distance,
    Min,
    Max,
    And,
    Or,
}

/// Whether every name in `tokens` stands for a number or a function of numbers.
pub fn is_numeric(tokens: &[Token], scope: &Scope) -> bool {
    let is_known = |name: &str| scope.value(name).is_some() || FUNCTIONS.contains(&name);
    !tokens.is_empty() && tokens.iter().filter_map(Token::name).all(is_known)
}

pub fn uses_scope(tokens: &[Token], scope: &Scope) -> bool {
    tokens.iter().filter_map(Token::name).any(|name| scope.value(name).is_some())
}

/// The value of `tokens`, which follow the place `at`.
pub fn evaluate(tokens: &[Token], at: usize, scope: &Scope) -> Parsed<i64> {
    Formula::read(tokens, at)?.number(scope)
}

impl Formula {
    pub fn read(tokens: &[Token], at: usize) -> Parsed<Self> {
        if tokens.len() > LONGEST_FORMULA {
            let message = format!("this formula is over the limit of {LONGEST_FORMULA} symbols");
            return Err(Fault::new(at, message, "name a part of it with let"));
        }
        let mut reader = Reader { rest: tokens, at };
        let formula = reader.disjunction()?;
        match reader.rest.first() {
            Some(token) => Err(Fault::new(token.at, "the formula should end here", FORM)),
            None => Ok(formula),
        }
    }

    fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self { at: left.at, node: Node::Binary(operator, Box::new([left, right])) }
    }

    pub fn number(&self, scope: &Scope) -> Parsed<i64> {
        match &self.node {
            Node::Number(value) => Ok(*value),
            Node::Name(name) => scope.value(name).ok_or_else(|| undefined(name, self.at)),
            Node::Binary(Operator::And | Operator::Or, _)
            | Node::Comparisons(..)
            | Node::Not(_) => Err(Fault::new(self.at, "expected a number, not a condition", FORM)),
            Node::Binary(operator, operands) => {
                let (left, right) = (operands[0].number(scope)?, operands[1].number(scope)?);
                operator.apply(left, right).ok_or_else(|| {
                    let help = "divide only without a remainder, and stay below 2^63";
                    Fault::new(self.at, "this has no value as a whole number", help)
                })
            }
        }
    }

    pub fn holds(&self, scope: &Scope) -> Parsed<bool> {
        match &self.node {
            Node::Binary(Operator::And, both) => Ok(both[0].holds(scope)? && both[1].holds(scope)?),
            Node::Binary(Operator::Or, both) => Ok(both[0].holds(scope)? || both[1].holds(scope)?),
            Node::Not(condition) => Ok(!condition.holds(scope)?),
            Node::Comparisons(first, others) => {
                let mut left = first.number(scope)?;
                for (sign, operand) in others {
                    let right = operand.number(scope)?;
                    if !compare(left, *sign, right) {
                        return Ok(false);
                    }
                    left = right;
                }
                Ok(true)
            }
            _ => Err(Fault::new(self.at, "expected a condition, not a number", CONDITION)),
        }
    }
}

impl Operator {
    fn apply(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Self::Arithmetic('+') => left.checked_add(right),
            Self::Arithmetic('-') => left.checked_sub(right),
            Self::Arithmetic('*') => left.checked_mul(right),
            Self::Arithmetic('/') => left.checked_div(right).filter(|_| left % right == 0),
            Self::Arithmetic('%') => left.checked_rem_euclid(right),
            Self::Arithmetic(_) => left.checked_pow(right.try_into().ok()?),
            Self::Distance => left.abs_diff(right).try_into().ok(),
            Self::Min => Some(left.min(right)),
            Self::Max => Some(left.max(right)),
            Self::And | Self::Or => None,
        }
    }
}

fn compare(left: i64, sign: char, right: i64) -> bool {
    match sign {
        '<' => left < right,
        '>' => left > right,
        '≤' => left <= right,
        '≥' => left >= right,
        '≠' => left != right,
        _ => left == right,
    }
}

fn undefined(name: &str, at: usize) -> Fault {
    let name = shortened(name);
    let help = format!(
        "end this relation with for {name} in 1..4, or start the file with let {name} = 4. \
         A certificate does not keep the names of let"
    );
    Fault::new(at, format!("{name} has no value"), help)
}

struct Reader<'t> {
    rest: &'t [Token],
    /// The place of the last token taken.
    at: usize,
}

impl<'t> Reader<'t> {
    fn take_if(&mut self, fits: impl Fn(&Token) -> bool) -> Option<&'t Token> {
        self.rest.first().filter(|token| fits(token))?;
        self.rest.split_off_first().inspect(|token| self.at = token.at)
    }

    fn symbol(&mut self, symbols: &str) -> Option<char> {
        self.take_if(|token| token.is(symbols)).and_then(Token::symbol)
    }

    fn word(&mut self, word: &str) -> bool {
        self.take_if(|token| token.name() == Some(word)).is_some()
    }

    fn expect(&mut self, symbol: &str) -> Parsed<char> {
        self.symbol(symbol).ok_or_else(|| self.missing(symbol))
    }

    fn missing(&self, what: &str) -> Fault {
        let at = self.rest.first().map_or(self.at, |token| token.at);
        Fault::new(at, format!("expected {what}"), FORM)
    }

    fn here(&self, node: Node) -> Formula {
        Formula { at: self.at, node }
    }

    fn disjunction(&mut self) -> Parsed<Formula> {
        let mut formula = self.conjunction()?;
        while self.word("or") {
            formula = Formula::binary(Operator::Or, formula, self.conjunction()?);
        }
        Ok(formula)
    }

    fn conjunction(&mut self) -> Parsed<Formula> {
        let mut formula = self.comparisons()?;
        while self.word("and") {
            formula = Formula::binary(Operator::And, formula, self.comparisons()?);
        }
        Ok(formula)
    }

    fn comparisons(&mut self) -> Parsed<Formula> {
        if self.word("not") {
            return Ok(Formula { at: self.at, node: Node::Not(Box::new(self.comparisons()?)) });
        }
        let first = self.sum()?;
        let mut others: Vec<(char, Formula)> = Vec::new();
        while let Some(sign) = self.symbol(COMPARISONS) {
            if sign == '≠' && others.last().is_some_and(|last| last.0 == '≠') {
                let (all, some) = ("that all differ", "that only neighbours do");
                let help = "write i != j and j != k and i != k";
                return Err(Fault::ambiguous(self.at, "a chain of !=", all, some, help));
            }
            others.push((sign, self.sum()?));
        }
        if others.is_empty() {
            return Ok(first);
        }
        Ok(Formula { at: first.at, node: Node::Comparisons(Box::new(first), others) })
    }

    fn sum(&mut self) -> Parsed<Formula> {
        let mut formula = self.product()?;
        while let Some(sign) = self.symbol("+-") {
            formula = Formula::binary(Operator::Arithmetic(sign), formula, self.product()?);
        }
        Ok(formula)
    }

    fn product(&mut self) -> Parsed<Formula> {
        let is_multiple = matches!(self.rest, [n, x, ..] if n.digits().is_some() && x.name().is_some() && n.touches(x));
        let mut formula = self.power()?;
        if is_multiple {
            formula = Formula::binary(Operator::Arithmetic('*'), formula, self.power()?);
        }
        while let Some(sign) = self.symbol("*/%") {
            formula = Formula::binary(Operator::Arithmetic(sign), formula, self.power()?);
        }
        Ok(formula)
    }

    fn power(&mut self) -> Parsed<Formula> {
        if let Some(sign) = self.symbol("+-") {
            let zero = self.here(Node::Number(0));
            return Ok(Formula::binary(Operator::Arithmetic(sign), zero, self.power()?));
        }
        let base = self.operand()?;
        match self.symbol("^") {
            Some(sign) => Ok(Formula::binary(Operator::Arithmetic(sign), base, self.operand()?)),
            None => Ok(base),
        }
    }

    fn operand(&mut self) -> Parsed<Formula> {
        if let Some(open) = self.symbol("({") {
            let inner = self.disjunction()?;
            self.expect(if open == '(' { ")" } else { "}" })?;
            return Ok(inner);
        } else if self.symbol("|").is_some() {
            let inner = self.sum()?;
            self.expect("|")?;
            return Ok(self.absolute(inner));
        }
        let token = self.take_if(Token::is_atom).ok_or_else(|| self.missing("a number"))?;
        match token.name() {
            Some("abs") => {
                let inner = self.operand()?;
                Ok(self.absolute(inner))
            }
            Some("min") => self.of_two(Operator::Min),
            Some("max") => self.of_two(Operator::Max),
            Some(name) => Ok(self.here(Node::Name(name.into()))),
            None => match token.digits().unwrap_or_default().parse() {
                Ok(value) => Ok(self.here(Node::Number(value))),
                Err(_) => Err(Fault::new(token.at, "this is not a whole number below 2^63", FORM)),
            },
        }
    }

    fn absolute(&self, inner: Formula) -> Formula {
        Formula::binary(Operator::Distance, inner, self.here(Node::Number(0)))
    }

    fn of_two(&mut self, operator: Operator) -> Parsed<Formula> {
        self.expect("(")?;
        let first = self.sum()?;
        self.expect(",")?;
        let second = self.sum()?;
        self.expect(")")?;
        Ok(Formula::binary(operator, first, second))
    }
}
