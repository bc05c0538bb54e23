//! The lines before the polynomials: the variables and the settings.

mod conjugates;
pub mod field;
mod letters;
mod quiver;
pub mod ranges;
mod structure;
mod variables;

pub use letters::add_relations;

use super::ParseOptions;
use super::error::{Fault, Parsed};
use super::meaning::names::Names;
use super::meaning::scope::Scope;
use super::syntax::outline::{Outline, next_setting};
use super::syntax::settings::{self, Line, Place, Setting};
use super::tokens::{Token, next_line, without_last};
use crate::algebra::conventions::{Conventions, Object};
use crate::algebra::field::Field;
use crate::algebra::presentation::Presentation;
use field::Scalars;
use letters::Letters;
use sigcert_format::Problem;
use structure::Declared;
use variables::{Declaration, VARIABLES_FIRST};

const READ_OVER: &str = "read the file with Presentation::parse";

/// A caller that knows only Q must not be given a problem over another field.
#[derive(Clone, Copy, PartialEq)]
pub enum Fields {
    OnlyQ,
    Any,
}

pub struct Header<'t> {
    /// It has no relations yet.
    pub presentation: Presentation,
    pub conventions: Conventions,
    pub declaration: Declaration<'t>,
    pub letters: Letters,
    pub subgroup: Option<Line<'t>>,
    /// The tokens that are left.
    pub body: &'t [Token],
}

/// What the settings have said.
#[derive(Default)]
struct Settings<'t> {
    seen: Vec<Setting>,
    scalars: Scalars,
    declared: Declared,
    letters: Letters,
    subgroup: Option<Line<'t>>,
    conjugates: Option<Line<'t>>,
}

/// What stands in place of the line of variables, if anything does.
pub fn variables_in_place(outline: &Outline) -> Parsed<Option<Vec<Token>>> {
    if outline.generators.is_some() || !outline.names_letters() {
        return Ok(outline.generators.clone());
    }
    let mut letters = Letters::default();
    for line in outline.early.iter().filter_map(|line| Line::of(line)) {
        if let Some(row) = line.row().filter(|row| row.place == Place::Letters) {
            letters.read(line, row)?;
        }
    }
    let variables = letters.variables();
    outline.refuse_late_variables(&variables)?;
    Ok(Some(variables))
}

pub fn read<'t>(
    outline: &Outline<'t>,
    mut in_place: Option<&'t [Token]>,
    options: &ParseOptions,
    fields: Fields,
    scope: &mut Scope,
) -> Parsed<Header<'t>> {
    let mut problem = Problem::default();
    let mut body = outline.rest;
    let variables = in_place.as_mut().unwrap_or(&mut body);
    let start = next_line(variables).0.first().map_or(0, |token| token.at);
    let declaration = Declaration::read(&mut problem, variables)?;
    problem.weights = vec![1; problem.variables.len()];
    problem.validate().map_err(|error| Fault::new(start, error.to_string(), VARIABLES_FIRST))?;

    let mut settings = Settings::default();
    for line in &outline.early {
        if !settings.read(line, &mut problem, scope)? {
            let help = "put the relations after the settings, and give the characteristic once";
            return Err(Fault::new(
                line[0].at,
                "this line stands among the settings, but is none",
                help,
            ));
        }
    }
    while let (line, after) = next_setting(body)
        && settings.read(line, &mut problem, scope)?
    {
        body = after;
    }
    let field = settings.scalars.field(options.characteristic, start)?;
    // A characteristic or a setting shows where the variables end.
    if settings.seen.is_empty() && settings.scalars.characteristic.is_none() {
        declaration
            .refuse_relations(&Names::new(&problem.variables), !next_line(body).0.is_empty())?;
    }
    settings.add_subgroup(outline.object, &problem, &field, scope)?;
    if fields == Fields::OnlyQ {
        settings.refuse_all_but_q(&field, start)?;
    }

    let Settings { declared, mut letters, subgroup, conjugates, .. } = settings;
    if options.largest_first {
        problem.variables.reverse();
        problem.weights.reverse();
        problem.blocks.reverse();
    }
    problem.side = options.side.unwrap_or(problem.side);
    match declared.wreath {
        Some(_) if outline.object == Object::Group => {
            problem.blocks = vec![1; problem.variables.len()]
        }
        Some(at) if problem.blocks.len() == 1 && problem.variables.len() > 1 => {
            let text = "the variables are one block, so the wreath order has one level. Only a group has a \
                        level for each generator. For that, write the variables and the relations without \
                        < and >, with each variable on a line that ends in a comma";
            scope.notes.add(at, "wreath", || text.into());
        }
        _ => {}
    }
    letters.add_to(&mut problem, outline.object, &field)?;
    let structure = declared.apply(&mut problem, field.parameters())?;
    let presentation = Presentation { field, structure, ..problem.into() };
    let mut conventions =
        Conventions { object: outline.object, ..letters.conventions(&presentation) };
    if let Some(line) = conjugates {
        conventions.conjugation = conjugates::read(line, &presentation, &conventions, scope)?;
    } else if let Some(at) = letters.at.filter(|_| !conventions.marks.adjoints.is_empty()) {
        conjugates::note_lookalikes(&presentation.field, at, &mut scope.notes);
    }
    Ok(Header { presentation, conventions, declaration, letters, subgroup, body })
}

impl<'t> Settings<'t> {
    /// Takes in a line, and says whether it is a setting or the characteristic.
    fn read(&mut self, tokens: &'t [Token], problem: &mut Problem, scope: &Scope) -> Parsed<bool> {
        let Some(line) = Line::of(tokens) else {
            let content = without_last(tokens, ",;");
            return Ok(self.scalars.characteristic.is_none()
                && self.scalars.read_characteristic(content, problem)?);
        };
        let row = line.known_row()?;
        if row.place != Place::Letters && self.seen.contains(&row.setting) {
            let help = match row.setting {
                Setting::Root => "only one root is supported: give one that generates the others",
                _ => "keep one line",
            };
            return Err(Fault::new(line.at(), format!("{} is set twice", row.name), help));
        }
        self.seen.push(row.setting);
        match row.setting {
            Setting::Weights => {
                problem.weights = structure::weights(line, problem.variables.len())?
            }
            Setting::Side => problem.side = structure::side(line)?,
            Setting::Order => self.declared.read_order(line)?,
            Setting::Module(side) => self.declared.read_module(line, side)?,
            Setting::Parameters | Setting::Root => {
                self.scalars.extend(line, row.setting, problem, scope)?
            }
            Setting::Conjugates => self.conjugates = Some(line),
            Setting::Subgroup => self.subgroup = Some(line),
            Setting::Composition => self.letters.quiver.read_composition(line)?,
            Setting::Invertible
            | Setting::Adjoints
            | Setting::Hermitian
            | Setting::Vertices
            | Setting::Arrows => self.letters.read(line, row)?,
        }
        Ok(true)
    }

    fn add_subgroup(
        &mut self,
        object: Object,
        problem: &Problem,
        field: &Field,
        scope: &Scope,
    ) -> Parsed<()> {
        let Some(line) = self.subgroup else { return Ok(()) };
        if object != Object::Group {
            let help = "write group <a, b | …>, or for a monoid or an algebra right module: m";
            return Err(Fault::new(line.at(), "a subgroup needs a group", help));
        }
        let numbers = scope.numbers();
        let names = problem.variables.iter().chain(field.parameters()).chain(&scope.others);
        let taken: Vec<_> =
            names.chain(numbers.iter().map(|it| &it.0)).map(String::as_str).collect();
        self.declared.add_cosets(&taken, line.at())
    }

    fn refuse_all_but_q(&self, field: &Field, start: usize) -> Parsed<()> {
        let (at, message) =
            match (field.characteristic().prime(), &self.scalars.extended, self.declared.at()) {
                (Some(prime), ..) => (
                    self.scalars.characteristic.map_or(start, |stated| stated.1),
                    format!("the characteristic is {prime}, but only Q is supported here"),
                ),
                (_, Some((_, at)), _) => (*at, "only Q is supported here".into()),
                (.., Some(at)) => (at, "a module or a wreath order is not supported here".into()),
                _ => return Ok(()),
            };
        Err(Fault::new(at, message, READ_OVER))
    }
}

/// Refuses a setting that comes after a relation, or lacks its colon.
pub fn refuse_stray_settings(body: &[Token], names: &Names, scope: &Scope) -> Parsed<()> {
    for start in (0..body.len()).filter(|&at| body[at].starts_line) {
        let line = &body[start..];
        let is_unknown = |name: &&str| !names.is_word(name) && scope.value(name).is_none();
        let (name, message) = match (
            Line::of(line).and_then(|it| it.row()),
            line[0].name().and_then(settings::named),
        ) {
            (Some(row), _) => (row.name, format!("the {}: line comes after a relation", row.name)),
            (_, Some(row))
                if line[0].name().filter(is_unknown).is_some() && !names.has_family(row.name) =>
            {
                (row.name, format!("a colon is missing after {}", row.name))
            }
            _ => continue,
        };
        let help = format!("put the {name}: line between the variables and the relations");
        return Err(Fault::new(line[0].at, message, help));
    }
    Ok(())
}
