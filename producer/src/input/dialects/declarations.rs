//! Tells how to write a free algebra that is declared as in Sage, Magma, Singular or GAP.

use super::integers;
use crate::input::error::Fault;
use sigcert_format::{Characteristic, name_length};

/// What a line of another system declares.
struct Foreign<'t> {
    system: &'static str,
    /// As listed there.
    names: Vec<String>,
    largest_first: bool,
    /// The text that names the coefficients.
    field: &'t str,
}

/// The fault of a file that cannot be read, if one of its lines is such a declaration.
pub fn find(text: &str) -> Option<Fault> {
    let mut end = 0;
    text.split_inclusive('\n').find_map(|line| {
        let start = end;
        end += line.len();
        let line = line.split('#').next().unwrap_or_default();
        let foreign = singular(line).or_else(|| constructor(line))?;
        let is_name = |name: &String| !name.is_empty() && name_length(name) == name.len();
        let is_sound = !foreign.names.is_empty() && foreign.names.iter().all(is_name);
        is_sound.then(|| foreign.fault(start, line))
    })
}

impl Foreign<'_> {
    fn fault(mut self, at: usize, line: &str) -> Fault {
        let system = self.system;
        let message = format!("this is a declaration of {system}, which is not read");
        let kinds =
            [("FreeGroup", "group"), ("FreeMonoid", "monoid"), ("FreeSemigroup", "semigroup")];
        if let Some((_, kind)) = kinds.iter().find(|kind| line.contains(kind.0)) {
            let names = self.names.join(", ");
            return Fault::new(at, message, format!("write the file as\n  {kind} <{names} | ...>"));
        }
        let mut help = String::from("the variables are listed smallest first");
        if self.largest_first {
            self.names.reverse();
            help += ", and this declaration lists them largest first";
        }
        help += &format!(". In place of this line, write\n  {}", self.names.join(", "));
        help += &field_line(self.field);
        let orders = ["dp", "lp", "rp", "wp", "Wp", "degrees", "order"];
        if line.split(|c: char| !c.is_alphanumeric()).any(|word| orders.contains(&word)) {
            help += "\nWords then compare by degree and from the left, as in Singular's Dp. \
                     Other degrees go in a weights: line";
        }
        Fault::new(at, message, help)
    }
}

fn field_line(field: &str) -> String {
    let field = field.trim();
    let is_finite = field.starts_with("GF(") || field.starts_with("FiniteField(");
    let order = if is_finite { between(field, '(', ')').unwrap_or_default() } else { field };
    match (field, order.parse::<u64>()) {
        ("0" | "QQ" | "Rationals" | "Rationals()" | "RationalField()", _) => String::new(),
        (_, Ok(order)) if Characteristic::new(order).is_valid() => format!("\n  GF({order})"),
        _ if integers::is_named(field) => {
            format!("\nThe problem is then solved over Q, and {}", integers::OVER_Z)
        }
        _ if is_finite => "\nOf the finite fields, only those of prime size are supported".into(),
        _ => "\nand then, unless the field is Q, a line such as GF(7) or parameters: q".into(),
    }
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.split_once(open)?.1.split_once(close)?.0)
}

/// The parts between the commas outside brackets, up to a bracket that closes all of them.
fn arguments(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_past = |c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth < 0
    };
    let text = &text[..text.find(is_past).unwrap_or(text.len())];
    let mut depth = 0;
    let separates = |c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth == 0 && c == ','
    };
    text.split(separates).map(str::trim).collect()
}

/// `ring r = 0,(x,y),Dp;`
fn singular(line: &str) -> Option<Foreign<'_>> {
    let (_, value) = line.trim_start().strip_prefix("ring ")?.split_once('=')?;
    let [field, listed, _, ..] = arguments(value)[..] else { return None };
    let listed = arguments(listed.strip_prefix('(').unwrap_or(listed));
    let names = listed.into_iter().flat_map(singular_names).collect();
    Some(Foreign { system: "Singular", names, largest_first: true, field })
}

/// The names in `x` or `x(1..3)`.
fn singular_names(entry: &str) -> Vec<String> {
    let family = || {
        let (stem, range) = entry.strip_suffix(')')?.split_once('(')?;
        let (first, last) = range.split_once("..")?;
        let range = first.parse::<u8>().ok()?..=last.parse().ok()?;
        Some(range.map(|index| format!("{stem}({index})")).collect())
    };
    family().unwrap_or_else(|| vec![entry.into()])
}

/// `F.<x,y> = FreeAlgebra(QQ)`, `F<x,y> := FreeAlgebra(K, 2);`, or a call with names in quotes.
fn constructor(line: &str) -> Option<Foreign<'_>> {
    let (target, call) = line.split_once("Free")?;
    let (_, inside) = call.split_once('(').filter(|_| target.trim_end().ends_with('='))?;
    let arguments = arguments(inside);
    let in_angles = between(target, '<', '>');
    let system = match (target.contains(":="), in_angles) {
        (false, _) => "Sage",
        (true, Some(_)) => "Magma",
        (true, None) => "GAP",
    };
    let named = inside.split("implementation").next().unwrap_or_default();
    let quoted = || named.split(['"', '\'']).skip(1).step_by(2).collect();
    let lists: Vec<&str> = in_angles.map_or_else(quoted, |list| vec![list]);
    let mut names: Vec<String> =
        lists.iter().flat_map(|list| list.split(',')).map(|name| name.trim().into()).collect();
    let count = arguments.iter().find_map(|argument| argument.parse::<u8>().ok());
    if let ([stem], Some(count @ 2..)) = (&names[..], count) {
        let first = u16::from(system != "Sage");
        names = (first..first + u16::from(count)).map(|index| format!("{stem}{index}")).collect();
    }
    // Sage's own free algebras have the first variable smallest, and those of Singular largest.
    let largest_first = system == "Magma" || line.contains("letterplace");
    Some(Foreign { system, names, largest_first, field: arguments.first()? })
}
