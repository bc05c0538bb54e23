//! The matrices as scripts for GAP and Sage.
//!
//! The user's names may be reserved there, or be no names at all, so they appear only in strings.

use super::{Matrices, Matrix};
use sigcert_format::{Extension, Side};
use std::io::{self, Write};

/// GAP has no sparse matrices of its own, so a full one is made only when it is asked for.
const GAP_FUNCTIONS: &str = "\
sigcert.full := function(entries, rows, columns)
  local full, entry;
  full := List([1 .. rows], row -> ListWithIdenticalEntries(columns, Zero(sigcert.one)));
  for entry in entries do
    full[entry[1]][entry[2]] := sigcert.coefficients[entry[3]];
  od;
  return full;
end;;
sigcert.matrices := function()
  return List(sigcert.entries, entries -> sigcert.full(entries, sigcert.dimension, sigcert.dimension));
end;;";

impl Matrices {
    /// Writes a file for GAP's `Read`, which defines the record `sigcert`.
    pub fn write_gap(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_comments(out)?;
        writeln!(out, "# sigcert.matrices() gives a full matrix for each of sigcert.variables.")?;
        writeln!(out, "# An entry is [row, column, position in sigcert.coefficients], from 1.")?;
        writeln!(out, "sigcert := rec(dimension := {});;", self.basis.len())?;
        self.write_gap_field(out)?;
        let count = self.field.parameters().len();
        let names: Vec<_> = (1..=count).map(|at| format!("sigcert.parameters[{at}]")).collect();
        let coefficients = self.texts_in(&names).join(",\n");
        writeln!(out, "sigcert.coefficients := List([{coefficients}], c -> c * sigcert.one);;")?;
        writeln!(out, "sigcert.basis := {};;", strings(&self.basis))?;
        writeln!(out, "sigcert.variables := {};;", names_of(&self.matrices))?;
        writeln!(out, "sigcert.generators := {};;", names_of(&self.vectors))?;
        for (key, list) in [("entries", &self.matrices), ("vector_entries", &self.vectors)] {
            write!(out, "sigcert.{key} := ")?;
            write_entries(list, 1, out)?;
            writeln!(out, ";;")?;
        }
        writeln!(out, "{GAP_FUNCTIONS}")?;
        let shape = self.vector_shape("sigcert.dimension");
        writeln!(
            out,
            "sigcert.vectors := List(sigcert.vector_entries, e -> Flat(sigcert.full(e, {shape})));;"
        )
    }

    fn write_gap_field(&self, out: &mut dyn Write) -> io::Result<()> {
        let names = strings(self.field.parameters());
        let root = self.root_in("Indeterminate(Rationals, 1)");
        let (parameters, one) = match (self.field.characteristic().prime(), root) {
            (Some(prime), _) => ("[]".into(), format!("One(GF({prime}))")),
            (_, Some(root)) => {
                let monic = format!("StandardAssociate(PolynomialRing(Rationals, [1]), {root})");
                let is_rational = self
                    .field
                    .extension()
                    .and_then(|it| it.root.as_ref())
                    .is_some_and(|it| it.degree() == 1);
                // GAP's extension of degree 1 is the rationals, whose primitive element is 1.
                let root_of = |field: &str| match is_rational {
                    true => format!("RootsOfUPol({monic})"),
                    false => format!("[PrimitiveElement({field})]"),
                };
                let field = format!("AlgebraicExtension(Rationals, {monic}, {names}[1])");
                match self.beside_root() {
                    [] => (root_of(&field), "One(sigcert.parameters[1])".into()),
                    others => {
                        writeln!(out, "sigcert.constants := {field};;")?;
                        let each = "name -> Indeterminate(sigcert.constants, name)";
                        let others = format!("List({}, {each})", strings(others));
                        let root = root_of("sigcert.constants");
                        (
                            format!("Concatenation({root}, {others})"),
                            "One(sigcert.parameters[2])".into(),
                        )
                    }
                }
            }
            _ if self.field.is_rational() => ("[]".into(), "1".into()),
            _ => (
                format!("List({names}, name -> Indeterminate(Rationals, name))"),
                "One(sigcert.parameters[1])".into(),
            ),
        };
        writeln!(out, "sigcert.parameters := {parameters};;\nsigcert.one := {one};;")
    }

    /// Writes a file for Sage's `load`, which defines the dictionary `sigcert`.
    pub fn write_sage(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_comments(out)?;
        let count = self.field.parameters().len();
        let names: Vec<_> = (0..count).map(|at| format!("p[{at}]")).collect();
        writeln!(
            out,
            "# sigcert['matrices'] has a sparse matrix for each of sigcert['variables']."
        )?;
        writeln!(out, "def sigcert():\n    from json import loads")?;
        writeln!(out, "    field = {}\n    size = {}", self.sage_field(), self.basis.len())?;
        // Sage's preparser passes over strings, and is slow on long lists of numbers.
        writeln!(out, "    texts = loads('''{}''')", strings(&self.texts_in(&names)))?;
        let root = if self.beside_root().is_empty() { "" } else { "field.base_ring().gens() + " };
        writeln!(
            out,
            "    values = [field(sage_eval(t, {{'p': {root}field.gens()}})) for t in texts]"
        )?;
        writeln!(out, "    def sparse(entries, rows, columns):")?;
        writeln!(out, "        known = {{(i, j): values[k] for i, j, k in entries}}")?;
        writeln!(out, "        return matrix(field, rows, columns, known, sparse=True)")?;
        for (key, list) in [("matrices", &self.matrices), ("vectors", &self.vectors)] {
            write!(out, "    {key} = loads('''")?;
            write_entries(list, 0, out)?;
            writeln!(out, "''')")?;
        }
        writeln!(out, "    return dict(field=field, dimension=size,")?;
        writeln!(out, "        basis=loads('''{}'''),", strings(&self.basis).replace('\'', "\\'"))?;
        writeln!(out, "        variables={},", names_of(&self.matrices))?;
        writeln!(out, "        generators={},", names_of(&self.vectors))?;
        writeln!(out, "        matrices=[sparse(e, size, size) for e in matrices],")?;
        let shape = self.vector_shape("size");
        writeln!(out, "        vectors=[vector(sparse(e, {shape})) for e in vectors])")?;
        writeln!(out, "sigcert = sigcert()")
    }

    fn sage_field(&self) -> String {
        let is_plain = |name: &String| {
            name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        let own = self.field.parameters();
        let names = match own.iter().all(is_plain) {
            true => own.to_vec(),
            false => Vec::from_iter((1..=own.len()).map(|at| format!("p{at}"))),
        };
        let functions = |base: &str, names| {
            format!("PolynomialRing({base}, {}).fraction_field()", strings(names))
        };
        match (self.field.characteristic().prime(), self.root_in("x")) {
            (Some(prime), _) => format!("GF({prime})"),
            (_, Some(root)) => {
                let (name, others) = names.split_at(1);
                let numbers = format!("NumberField(QQ['x']('{root}'), {})", strings(name));
                if others.is_empty() { numbers } else { functions(&numbers, others) }
            }
            _ if self.field.is_rational() => "QQ".into(),
            _ => functions("QQ", &names),
        }
    }

    fn write_comments(&self, out: &mut dyn Write) -> io::Result<()> {
        self.heading().iter().try_for_each(|line| writeln!(out, "# {line}"))
    }

    fn vector_shape(&self, size: &str) -> String {
        if self.side == Side::Left { format!("{size}, 1") } else { format!("1, {size}") }
    }

    /// The other parameters, if there is a root.
    fn beside_root(&self) -> &[String] {
        self.field.extension().filter(|it| it.root.is_some()).map_or(&[], |it| it.names().1)
    }

    /// The polynomial of the root, in this variable.
    fn root_in(&self, name: &str) -> Option<String> {
        let root = self.field.extension()?.root.as_ref()?;
        Some(Extension::new(vec![name.into()], None).text(root))
    }
}

/// No name holds a double quote or a backslash.
fn strings(texts: &[String]) -> String {
    let quoted: Vec<_> = texts.iter().map(|text| format!("\"{text}\"")).collect();
    format!("[{}]", quoted.join(", "))
}

fn names_of(list: &[Matrix]) -> String {
    strings(&Vec::from_iter(list.iter().map(|matrix| matrix.name.clone())))
}

/// A list of lists of triples, whose numbers count from `first`.
fn write_entries(list: &[Matrix], first: usize, out: &mut dyn Write) -> io::Result<()> {
    let comma = |index: usize| if index == 0 { "" } else { "," };
    write!(out, "[")?;
    for (index, matrix) in list.iter().enumerate() {
        write!(out, "{}\n[", comma(index))?;
        for (index, entry) in matrix.entries.iter().enumerate() {
            let [row, column, value] =
                [entry.row, entry.column, entry.coefficient].map(|it| it + first);
            write!(out, "{}[{row},{column},{value}]", comma(index))?;
        }
        write!(out, "]")?;
    }
    write!(out, "]")
}
