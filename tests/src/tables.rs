//! Documents whose dimension rests on a model.

use sigcert::Options;
use sigcert_format::{Confluence, Document, MatrixTerm, Model};

/// The free module on one generator, modulo the edges of a table in the letters x and y. Its basis
/// claims nothing, and its model is the part of the table that is reached.
pub fn document_of_table(targets: &[[usize; 2]], is_left: bool) -> Document {
    let (mut points, mut words) = (vec![0], vec!["m".to_string()]);
    let mut relations = Vec::new();
    let mut matrices = vec![Vec::new(), Vec::new(), vec![(0, 0)]];
    let mut from = 0;
    while let Some(&point) = points.get(from) {
        for (letter, name) in ["x", "y"].into_iter().enumerate() {
            let word = &words[from];
            let product = if is_left { format!("{name}*{word}") } else { format!("{word}*{name}") };
            let target = targets[point][letter] % targets.len();
            let to = points.iter().position(|&known| known == target).unwrap_or(points.len());
            if to == points.len() {
                points.push(target);
                words.push(product);
            } else {
                relations.push(format!("{product} = {}", words[to]));
            }
            matrices[letter].push(if is_left { (to, from) } else { (from, to) });
        }
        from += 1;
    }
    let side = if is_left { "left" } else { "right" };
    let text = format!("x, y\n{side} module: m\n{}", relations.join(", "));
    let algebra = sigcert::Algebra::parse(text, &Default::default()).unwrap();
    let mut document =
        algebra.prove(&[], &Options::default()).unwrap().certificate.document().clone();
    let matrix = |mut places: Vec<(usize, usize)>| {
        places.sort_unstable();
        let one = || num_rational::BigRational::from_integer(1.into());
        Vec::from_iter(places.iter().map(|it| MatrixTerm::new(it.0 as u32, it.1 as u32, 0, one())))
    };
    document
        .models
        .push(Model::new(points.len() as u32, matrices.into_iter().map(matrix).collect()));
    document.certificate.confluence = Confluence::Unclaimed;
    document.certificate.hilbert.clear();
    document
}
