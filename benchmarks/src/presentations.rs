//! Presentations of groups and algebras of the kind that users bring, from their definitions.

/// The problem file of a presentation.
pub fn text(name: &str) -> Option<String> {
    Some(match name {
        // The Mathieu group on its standard generators, from the ATLAS of Finite Group Representations.
        "m11" => "a,b,B\na^2 = 1, b*B = 1, B*b = 1, b^2 = B^2, (a*b)^11 = 1, (a*b^2)^6 = 1, \
                  (a*b)^2*a*B*a*b*a*b^2*a*B*a*b*(a*B)^2 = 1"
            .into(),
        // The Coxeter group, with the diagram numbered as in Bourbaki.
        "weyl-e8" => {
            let edges = [(1, 3), (2, 4), (3, 4), (4, 5), (5, 6), (6, 7), (7, 8)];
            braid_quotient(8, &edges, |s| format!("{s}^2 = 1"))
        }
        "fibonacci-2-7" => fibonacci_group(&["a", "b", "c", "d", "e", "f", "g"]),
        // A small group whose relations collapse late.
        "order-84" => "a,A,b,B,c,C\na*A = 1, A*a = 1, b*B = 1, B*b = 1, c*C = 1, C*c = 1, \
                       a^3 = 1, a*b*c*a*C*b*c^2 = 1, a*c*B = 1"
            .into(),
        // Shephard and Todd's G32, which Coxeter showed to be the braid group on five strands modulo cubes.
        "g32" => braid_quotient(4, &FIVE_STRANDS, |s| format!("{s}^3 = 1")),
        // Its Hecke algebra in the sense of Broué, Malle and Rouquier, with the parameters 1, 2 and 3.
        "cubic-hecke-5" => {
            braid_quotient(4, &FIVE_STRANDS, |s| format!("({s} - 1)*({s} - 2)*({s} - 3)"))
        }
        "fomin-kirillov-5" => fomin_kirillov(5),
        "quantum-s8" => quantum_permutations(8),
        // The Fano plane: three nonzero vectors of three bits are a line if they add up to zero.
        "quantum-fano" => quantum_matroid(7, |[a, b, c]| (a + 1) ^ (b + 1) == c + 1),
        "quantum-u37" => quantum_matroid(7, |_| false),
        "nichols-aff7" => nichols_affine(),
        // Sklyanin's algebra in four generators, with the parameters 7, 4/3 and -25/31.
        "sklyanin-4" => "w,z,y,x\n[x,y] = 7*(z*w + w*z), 3*[x,z] = 4*(y*w + w*y), \
                         31*[x,w] = -25*(y*z + z*y), x*y + y*x = [z,w], x*z + z*x = [w,y], \
                         x*w + w*x = [y,z]"
            .into(),
        _ => return None,
    })
}

const FIVE_STRANDS: [(usize, usize); 3] = [(1, 2), (2, 3), (3, 4)];

fn file(variables: impl Iterator<Item = String>, relations: Vec<String>) -> String {
    format!("{}\n{}", variables.collect::<Vec<_>>().join(","), relations.join(",\n"))
}

/// The pairs i < j from 1 to n, in lexicographic order.
fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..=n).flat_map(move |i| (i + 1..=n).map(move |j| (i, j)))
}

/// Artin's relations for a simply laced diagram, and one more for each generator.
fn braid_quotient(rank: usize, edges: &[(usize, usize)], power: fn(String) -> String) -> String {
    let generators = (1..=rank).map(|i| format!("s{i}"));
    let artin = pairs(rank).map(|(i, j)| match edges.contains(&(i, j)) {
        true => format!("s{i}*s{j}*s{i} = s{j}*s{i}*s{j}"),
        false => format!("[s{i},s{j}]"),
    });
    file(generators.clone(), generators.map(power).chain(artin).collect())
}

/// Conway's group F(2, n), in which each generator is the product of the two before it. Capitals are
/// the inverses.
fn fibonacci_group(names: &[&str]) -> String {
    let inverses = names.iter().map(|name| name.to_uppercase());
    let right = names.iter().zip(inverses.clone()).map(|(g, inverse)| format!("{g}*{inverse} = 1"));
    let left = names.iter().zip(inverses.clone()).map(|(g, inverse)| format!("{inverse}*{g} = 1"));
    let name = |i: usize| names[i % names.len()];
    let products =
        (0..names.len()).map(|i| format!("{}*{} = {}", name(i), name(i + 1), name(i + 2)));
    let variables = names.iter().map(|name| name.to_string()).chain(inverses);
    file(variables, right.chain(left).chain(products).collect())
}

/// Fomin and Kirillov's quadratic algebra. The variables are ordered by their second index, which
/// makes it far harder than the lexicographic order does.
fn fomin_kirillov(n: usize) -> String {
    let mut relations: Vec<_> = pairs(n).map(|(i, j)| format!("x{i}{j}^2")).collect();
    for (i, j) in pairs(n) {
        let disjoint = pairs(n).filter(|&(k, l)| i < k && k != j && l != j);
        relations.extend(disjoint.map(|(k, l)| format!("[x{i}{j},x{k}{l}]")));
    }
    for (i, j) in pairs(n) {
        for k in j + 1..=n {
            let [ij, jk, ik] = [(i, j), (j, k), (i, k)].map(|(a, b)| format!("x{a}{b}"));
            relations.push(format!("{ij}*{jk} = {jk}*{ik} + {ik}*{ij}"));
            relations.push(format!("{jk}*{ij} = {ik}*{jk} + {ij}*{ik}"));
        }
    }
    file((2..=n).flat_map(|j| (1..j).map(move |i| format!("x{i}{j}"))), relations)
}

/// Wang's quantum permutation group: a matrix of projections, in which each row and each column is
/// orthogonal and sums to 1.
fn quantum_permutations(n: usize) -> String {
    let rows = (0..n).map(|i| (0..n).map(|j| format!("u{i}_{j}")).collect::<Vec<_>>());
    let columns = (0..n).map(|j| (0..n).map(|i| format!("u{i}_{j}")).collect());
    let lines: Vec<_> = rows.clone().chain(columns).collect();
    let mut relations: Vec<_> = rows.clone().flatten().map(|u| format!("{u}^2 = {u}")).collect();
    relations.extend(lines.iter().map(|line| line.join(" + ") + " = 1"));
    for line in &lines {
        for u in line {
            relations.extend(line.iter().filter(|&v| v != u).map(|v| format!("{u}*{v}")));
        }
    }
    file(rows.flatten(), relations)
}

/// The quantum automorphism group of a simple matroid of rank 3, by its bases: no basis is mapped
/// to three points that are not one, nor the reverse. Each relation is followed by its transpose,
/// which is a harder order for a search than the sorted one.
fn quantum_matroid(n: usize, is_line: impl Fn([usize; 3]) -> bool) -> String {
    let triples = (0..n * n * n).map(|k| [k / (n * n), k / n % n, k % n]);
    // With equal neighbours, the relations of a quantum permutation say it already.
    let triples = triples.filter(|[a, b, c]| a != b && b != c);
    let (bases, others): (Vec<_>, Vec<_>) =
        triples.partition(|&triple| triple[0] != triple[2] && !is_line(triple));
    let mut text = quantum_permutations(n);
    for basis in &bases {
        for other in &others {
            for (rows, columns) in [(basis, other), (other, basis)] {
                let factors = [0, 1, 2].map(|k| format!("u{}_{}", rows[k], columns[k]));
                text += &format!(",\n{}", factors.join("*"));
            }
        }
    }
    text
}

/// Graña's Nichols algebra of the affine rack i ▷ j = 3j - 2i modulo 7, with the cocycle -1. Each
/// orbit of the braiding (i, j) ↦ (i ▷ j, i) sums to zero, and there is one relation of degree 6.
fn nichols_affine() -> String {
    let braid = |&(i, j): &(usize, usize)| Some(((3 * j + 5 * i) % 7, i));
    let mut relations = Vec::new();
    for first in (0..7).flat_map(|i| (0..7).map(move |j| (i, j))) {
        let others = std::iter::successors(braid(&first), braid).take_while(|&pair| pair != first);
        let orbit: Vec<_> = others.chain([first]).collect();
        if orbit.iter().min() == Some(&first) {
            let terms: Vec<_> = orbit.iter().map(|(i, j)| format!("x{i}*x{j}")).collect();
            relations.push(terms.join(" + "));
        }
    }
    relations.push("(x0*x1*x2)^2 + (x1*x2*x0)^2 + (x2*x0*x1)^2".into());
    file((0..7).map(|i| format!("x{i}")), relations)
}
