//! Makes a type of mutations from a table of named changes to a document.

use fastrand::Rng;
use sigcert_format::Document;

/// A change gives `None` where the document has nothing for it to act on.
pub(super) type Change = fn(&mut Document, &mut Rng) -> Option<()>;

macro_rules! mutation_from_table {
    ($name:ident, $changes:ident) => {
        /// One change, which can be applied to any document.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub struct $name {
            kind: usize,
            seed: u64,
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                write!(out, "{} ({})", $changes[self.kind].0, self.seed)
            }
        }

        impl $name {
            /// The mutation that a fuzzer's bytes stand for. The first picks the kind.
            pub fn from_bytes([kind, a, b, c]: [u8; 4]) -> Self {
                let seed = u32::from_le_bytes([a, b, c, 0]).into();
                Self { kind: usize::from(kind) % $changes.len(), seed }
            }

            /// Makes the change; or the next kind of change, where this one has nothing to act on.
            pub fn apply(self, document: &mut Document) {
                let random = &mut Rng::with_seed(self.seed);
                let mut changes = $changes.iter().cycle().skip(self.kind).take($changes.len());
                changes.find_map(|change| change.1(document, random));
            }
        }
    };
}

pub(super) use mutation_from_table;
