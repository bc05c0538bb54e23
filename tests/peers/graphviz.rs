//! Graphviz reads the graph of the matrices, and finds the edges in it that the group has.

use sigcert_tests::programs::Scratch;

/// The label of each edge's start, its own and that of its end, as Graphviz reads them.
fn edges(problem: &str) -> Vec<String> {
    let scratch = Scratch::default();
    scratch.write("p.ms", problem).run("sigcert prove p.ms").expect(0, &[]);
    scratch.run("sigcert show p.cert --matrices dot > p.dot").expect(0, &[]);
    assert_eq!(scratch.run("dot -Tsvg p.dot").expect(0, &["</svg>"]).err, "");
    let listed = scratch
        .run(r#"gvpr 'E { print($.tail.label, " | ", $.label, " | ", $.head.label) }' p.dot"#);
    let mut edges: Vec<_> = listed.expect(0, &[]).out.lines().map(String::from).collect();
    edges.sort();
    edges
}

#[test]
fn a_group_gives_its_cayley_graph() {
    assert_eq!(edges("group <a | a^3>"), ["1 | a | a", "a | a | a^-1", "a^-1 | a | 1"]);
    assert_eq!(edges("group <node, edge | node^2, edge^3, (node*edge)^2>").len(), 12);
}

#[test]
fn coefficients_and_the_side_are_kept() {
    let module = "σ'\nparameters: q\nleft module: v\nσ'^2*v = -v/q";
    assert_eq!(edges(module), ["v | σ' | σ'*v", "σ'*v | σ': -1/q | v"]);
}
