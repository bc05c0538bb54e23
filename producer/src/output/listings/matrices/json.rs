//! The matrices as they are serialised.

use super::{Matrices, Matrix, MatrixEntry};
use serde::{Serialize, Serializer};
use sigcert_format::Side;

#[derive(Serialize)]
struct Object<'a> {
    dimension: usize,
    characteristic: u64,
    parameters: &'a [String],
    root: Option<String>,
    conditions: Vec<String>,
    side: &'static str,
    convention: String,
    basis: &'a [String],
    matrices: Vec<Named<'a>>,
    vectors: Vec<Named<'a>>,
}

#[derive(Serialize)]
struct Named<'a> {
    name: &'a str,
    entries: Entries<'a>,
}

/// With the text of each coefficient.
struct Entries<'a>(&'a [MatrixEntry], &'a [String]);

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|it| (it.row, it.column, &self.1[it.coefficient])))
    }
}

fn named<'a>(list: &'a [Matrix], texts: &'a [String]) -> Vec<Named<'a>> {
    list.iter().map(|it| Named { name: &it.name, entries: Entries(&it.entries, texts) }).collect()
}

impl Serialize for Matrices {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let texts = self.coefficient_texts();
        let extension = self.field.extension().into_iter();
        let conditions = extension.flat_map(|own| own.conditions.iter().map(|it| own.text(it)));
        let object = Object {
            dimension: self.basis.len(),
            characteristic: self.field.characteristic().number(),
            parameters: self.field.parameters(),
            root: self.field.root(),
            conditions: conditions.collect(),
            side: if self.side == Side::Left { "left" } else { "right" },
            convention: format!("{} An entry is [row, column, value], from 0.", self.convention()),
            basis: &self.basis,
            matrices: named(&self.matrices, &texts),
            vectors: named(&self.vectors, &texts),
        };
        object.serialize(serializer)
    }
}
