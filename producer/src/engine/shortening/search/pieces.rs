//! Cuts a derivation into pieces whose multiples share words, so that each can be shortened alone.

use super::super::fingerprint::Fingerprint;
use super::super::relations::Relations;
use super::super::sum::{Product, Sum};
use super::incidence::Incidence;
use super::plan::Plan;
use foldhash::HashMap;
use sigcert_format::{Letter, Word};

pub type Piece = Vec<(Product, u64)>;

/// In a pass by paths, the sum of each piece has at most two words, unless it is a single multiple.
pub fn cut(
    relations: &Relations,
    sum: &Sum,
    Plan { by_paths, piece_size: size, .. }: Plan,
    random: &mut fastrand::Rng,
) -> Vec<Piece> {
    let terms = Vec::from_iter(sum);
    let links = Links::new(relations, &terms);
    let is_on_path = |word: u32| {
        let users = links.users.at(word);
        let is_binomial = |&user: &u32| relations.is_binomial(terms[user as usize].0.generator);
        links.totals[word as usize] == 0 && users.len() == 2 && users.iter().all(is_binomial)
    };
    let mut seeds = Vec::from_iter(0..terms.len() as u32);
    random.shuffle(&mut seeds);
    let mut is_taken = vec![false; terms.len()];
    let mut pieces = Vec::new();
    for seed in seeds {
        if std::mem::replace(&mut is_taken[seed as usize], true) {
            continue;
        }
        let mut members = vec![seed];
        let mut visited = 0;
        while let Some(&member) = members.get(visited).filter(|_| members.len() < size) {
            visited += 1;
            let words =
                links.words[member as usize].iter().filter(|&&word| !by_paths || is_on_path(word));
            for &user in words.flat_map(|&word| links.users.at(word)) {
                if members.len() < size && !std::mem::replace(&mut is_taken[user as usize], true) {
                    members.push(user);
                }
            }
        }
        let term = |member: u32| (terms[member as usize].0.clone(), *terms[member as usize].1);
        pieces.push(members.into_iter().map(term).collect());
    }
    pieces
}

struct Links {
    /// Those of each term.
    words: Vec<Vec<u32>>,
    users: Incidence,
    /// The coefficient of each word in the whole sum.
    totals: Vec<u64>,
}

impl Links {
    fn new(relations: &Relations, terms: &[(&Product, &u64)]) -> Self {
        let image = &relations.image;
        let mut ids = HashMap::default();
        let mut totals = Vec::new();
        let mut words = Vec::new();
        for &(product, &multiplier) in terms {
            let [before, after] = [&product.left, &product.right].map(|it| Fingerprint::of(it));
            let mut own = Vec::new();
            for term in relations.of(product.generator) {
                let fingerprint = before.then(term.fingerprint).then(after).value;
                let id = *ids.entry(fingerprint).or_insert(totals.len());
                totals.resize(ids.len(), 0);
                totals[id] = image.modulo.add(totals[id], image.product(multiplier, term.value));
                own.push(id as u32);
            }
            words.push(own);
        }
        let pairs =
            || (0..).zip(&words).flat_map(|(user, own)| own.iter().map(move |&word| (word, user)));
        let users = Incidence::new(totals.len(), pairs);
        Self { words, users, totals }
    }
}

/// Takes off the letters that all multiples have at their start and at their end, and gives these. A
/// pool would otherwise spend most of its room on rewriting them.
pub fn strip(piece: &mut Piece) -> [Word; 2] {
    let Some((first, _)) = piece.first() else { return Default::default() };
    let mut start = &first.left[..];
    let mut end = &first.right[..];
    for (product, _) in piece.iter() {
        start = &start[..agreeing(start.iter(), product.left.iter())];
        end = &end[end.len() - agreeing(end.iter().rev(), product.right.iter().rev())..];
    }
    let [start, end] = [start.to_vec(), end.to_vec()];
    for (product, _) in piece {
        product.left.drain(..start.len());
        product.right.truncate(product.right.len() - end.len());
    }
    [start, end]
}

fn agreeing<'a>(a: impl Iterator<Item = &'a Letter>, b: impl Iterator<Item = &'a Letter>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).count()
}
