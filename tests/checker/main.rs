//! Tests of the checker and the format that do not need the producer.

mod accepted;
mod action;
mod arithmetic;
mod codec;
mod diamond;
mod edges;
mod extensions;
mod false_answers;
mod false_pairs;
mod fields;
mod formulas;
mod golden;
mod grammar;
mod inverted;
mod limits;
mod malformed;
mod models;
mod norms;
mod program;
mod referee;
mod reference;
mod restatement;
mod samples;
mod statement;
mod structures;
mod syntax;
