//! The fast machinery agrees with the plain one. The other tests compare them on each sample too.

use crate::arithmetic::seeded;
use crate::samples::*;
use proptest::prelude::*;
use sigcert_checker::Condition;
use sigcert_format::{Limits, ModuleOrder, decode};
use sigcert_tests::assert_machineries_agree;
use sigcert_tests::draft::Draft;
use sigcert_tests::programs::root;

#[test]
fn on_the_golden_files() {
    let files = std::fs::read_dir(root().join("tests/golden/v1")).unwrap();
    let decoded = files.filter_map(|file| {
        decode(&std::fs::read(file.unwrap().path()).unwrap(), &Limits::NONE).ok()
    });
    assert!(decoded.map(|certificate| assert_machineries_agree(&certificate)).count() > 20);
}

/// Many variables make the automata sparse. All but x and y are too heavy to be counted.
#[test]
fn on_counts_of_normal_words_over_few_and_many_variables() {
    let words = prop::collection::btree_set("[xy]{1,4}", 0..5);
    proptest!(seeded(60), |(words in words, y_weight in 1..3usize, spare in prop::sample::select(vec![0, 130]))| {
        let is_minimal = |word: &&String| words.iter().all(|other| other == *word || !word.contains(other));
        let degree = |word: &str| word.len() + (y_weight - 1) * word.matches('y').count();
        let mut leads: Vec<_> = words.iter().filter(is_minimal).collect();
        leads.sort_by_key(|word| degree(word));
        let texts: Vec<_> = leads.iter().map(|word| word.chars().map(String::from).collect::<Vec<_>>().join("*")).collect();
        let names: String = (0..spare).map(|i| format!(",z{i}")).collect();
        let problem = format!("x,y{names}\n0\nweights: 1,{y_weight}{}\n{}", ",99".repeat(spare), texts.join(","));
        let mut draft = Draft::new(&problem).with(complete);
        for (index, text) in texts.iter().enumerate() {
            draft = draft.fact(text, &format!("[{}]", index + 1)).with(|claims| claims.basis.push(index as u32));
        }
        let mut counts = [0; 7];
        for number in 1..1u32 << counts.len() {
            let word = format!("{number:b}")[1..].replace('0', "x").replace('1', "y");
            if degree(&word) < counts.len() && leads.iter().all(|lead| !word.contains(*lead)) {
                counts[degree(&word)] += 1;
            }
        }
        assert_machineries_agree(&draft.clone().hilbert(&counts).build());
        prop_assert!(sigcert_tests::check(&draft.clone().hilbert(&counts).build()).is_ok());
        counts[6] += 1;
        rejects(draft.hilbert(&counts), Condition::Hilbert, "the quotient");
    });
}

#[test]
fn on_pairs_over_many_variables() {
    for (order, _) in ModuleOrder::NAMES {
        let widen = |claims: &mut sigcert_format::Certificate| {
            claims.problem.variables.extend((0..130).map(|i| format!("z{i}")));
            claims.problem.weights.resize(132, 1);
            claims.problem.blocks = vec![132];
        };
        let mut draft = Draft::by_oracle("x,y\n0\nx*y*x - x*y - y", order, 7).bare().with(widen);
        assert_machineries_agree(&draft.build());
        assert!(sigcert_tests::check(&draft.build()).is_ok());
        rejects(draft.clone().bounded(order, 9).bare(), Condition::Uncovered, "");
        draft.claim().pairs.remove(0);
        assert_machineries_agree(&draft.build());
    }
}
