//! The one table of settings, and the lines that give them.

use crate::input::error::{Fault, Parsed, shortened};
use crate::input::tokens::{Token, spelled, without_last};
use sigcert_format::Side;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Weights,
    Side,
    Order,
    Parameters,
    Root,
    Conjugates,
    Module(Side),
    Subgroup,
    Invertible,
    Adjoints,
    Hermitian,
    Vertices,
    Arrows,
    Composition,
}

/// Where a line may stand among the others.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    AfterVariables,
    /// It may come before the variables too.
    Anywhere,
    /// It names letters, so it may be repeated and may stand in place of the variables.
    Letters,
}

/// What follows the colon.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    /// Families of names, which are written out before the line is read.
    Names,
    /// The same, but an entry may be a number.
    Numbers,
    /// They are read once all names are known, and may go on over several lines.
    Expressions,
}

pub struct Row {
    pub name: &'static str,
    pub setting: Setting,
    pub place: Place,
    pub content: Content,
}

const fn row(name: &'static str, setting: Setting, place: Place, content: Content) -> Row {
    Row { name, setting, place, content }
}

static TABLE: [Row; 15] = [
    row("weights", Setting::Weights, Place::AfterVariables, Content::Numbers),
    row("side", Setting::Side, Place::AfterVariables, Content::Names),
    row("order", Setting::Order, Place::Anywhere, Content::Names),
    row("parameters", Setting::Parameters, Place::Anywhere, Content::Names),
    row("root", Setting::Root, Place::Anywhere, Content::Names),
    row("left module", Setting::Module(Side::Left), Place::Anywhere, Content::Names),
    row("right module", Setting::Module(Side::Right), Place::Anywhere, Content::Names),
    row("subgroup", Setting::Subgroup, Place::Anywhere, Content::Expressions),
    row("invertible", Setting::Invertible, Place::Letters, Content::Names),
    row("adjoints", Setting::Adjoints, Place::Letters, Content::Names),
    row("hermitian", Setting::Hermitian, Place::Letters, Content::Names),
    row("conjugates", Setting::Conjugates, Place::Anywhere, Content::Expressions),
    row("vertices", Setting::Vertices, Place::Letters, Content::Numbers),
    row("arrows", Setting::Arrows, Place::Letters, Content::Numbers),
    row("composition", Setting::Composition, Place::Anywhere, Content::Names),
];

pub fn named(name: &str) -> Option<&'static Row> {
    let name = if name.eq_ignore_ascii_case("parameter") { "parameters" } else { name };
    TABLE.iter().find(|row| row.name.eq_ignore_ascii_case(name))
}

/// A line that starts with one or two words and a colon.
#[derive(Clone, Copy)]
pub struct Line<'t> {
    pub heading: &'t [Token],
    /// With any comma or semicolon that ends the line.
    pub value: &'t [Token],
}

impl<'t> Line<'t> {
    pub fn of(line: &'t [Token]) -> Option<Self> {
        let words = line.iter().take(2).take_while(|token| token.name().is_some()).count();
        let is_setting = words > 0 && line.get(words)?.is(":");
        is_setting.then(|| Self { heading: &line[..words], value: &line[words + 1..] })
    }

    pub fn at(&self) -> usize {
        self.heading[0].at
    }

    pub fn row(&self) -> Option<&'static Row> {
        named(&spelled(self.heading))
    }

    pub fn known_row(&self) -> Parsed<&'static Row> {
        self.row().ok_or_else(|| {
            let name = spelled(self.heading);
            if name.eq_ignore_ascii_case("module") {
                let help = "write right module: m, n, or left module: m, n";
                return Fault::new(self.at(), "the module needs a side, left or right", help);
            }
            let names: Vec<_> = TABLE.iter().map(|row| row.name).collect();
            let help = format!(
                "the settings are {}. A prime field is a line such as GF(7). Remove a label or a \
                 heading, or move it behind a #",
                names.join(", ")
            );
            Fault::new(self.at(), format!("unknown setting {}", shortened(&name)), help)
        })
    }

    /// The value without one of these marks at its end.
    pub fn without_last(&self, marks: &str) -> &'t [Token] {
        without_last(self.value, marks)
    }

    /// The names in a list, in which the commas may be left out.
    pub fn names(&self, help: &str) -> Parsed<Vec<String>> {
        let name = |token: &Token| {
            token
                .name()
                .map(String::from)
                .ok_or_else(|| Fault::new(token.at, "expected a name", help))
        };
        self.without_last(",;").iter().filter(|token| !token.is(",")).map(name).collect()
    }
}
