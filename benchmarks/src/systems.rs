//! The benchmark systems, from their definitions.
//!
//! Those of Table 1 are from Hofstadler and Levandovskyy, "Modular Algorithms for Computing Gröbner
//! Bases in Free Algebras". The others are from the SymbolicData collection (CC0).

use sigcert::format::Problem;

const BRAID: &str = "z,y,x\nyxy = zyz, xyx = zxy, zxz = yzx";

pub fn system(name: &str) -> Option<Problem> {
    let text = match name {
        "P6" => p6(["2", "3", "5", "7", "11", "13"].map(String::from)),
        "P6-long" => {
            let mut random = fastrand::Rng::with_seed(6);
            p6([(); 6].map(|()| random.u128(10u128.pow(29)..10u128.pow(30)).to_string()))
        }
        "lp1" => "x,y,z\nz^4 + [y,x]yx - 3zyxz, x^3 + yxy - xyx, zyx - xyz + zxz".into(),
        "lv2" => "z,y,x\nxy + yz, (x - y)(x + y)".into(),
        "braid3" => format!("{BRAID}, x^3 + y^3 + z^3 + xyz"),
        "braidXY" => format!("{BRAID}, x(x^2 + 7xz - 8xy - 4yz + 5z^2 - 6y^2) = 2y^3 - 3z^3"),
        "amrhein" => "a,b,c,d,e,f\n2(fb + ec) + d^2 + a^2 + a, 2(fc + ed + ba) + b, 2(fd + ca) + e^2 + b^2 + c, \
                      2(fe + da + cb) + d, 2(ea + db) + f^2 + c^2 + e, 2(fa + eb + dc) + f".into(),
        "becker-niermann" => "x,y,z\nx^2 + xy(yz - 2) + y^4 + y^2 + z^2, xy(yz + z^3 - 2) + y^4 = x^3 y^2, \
                              xy^4 + yz^4 = 2x^2 y + 3".into(),
        "vermeer" => "w,v,u,y,x\nv^2 - 2vy + y^2 + u^2 - 2ux + x^2 = 1, v^2 = u^3, \
                      2v(x - u) + 3u^2 y = 3vu^2, 6w^2 vu^2 + 1 = w(3u^2 + 2v)".into(),
        "cyclic5" => cyclic(5),
        "cyclic6" => cyclic(6),
        "eco6" => eco(6),
        "metab3" => "x1,x2,x3\n[[x1,x3],[x2,x3]], [[x1,x2],[x1,x3]], [[x1,x2],[x2,x3]], \
                     [[x2,x3],[x1,x3]], [[x1,x3],[x1,x2]], [[x2,x3],[x1,x2]]".into(),
        "4nilp5s" => nilpotent(),
        "lascala-neuh" => pseudoplactic(),
        "serre-e6" => file((1..=6).rev(), serre(6, &[(1, 3, 1), (2, 4, 1), (3, 4, 1), (4, 5, 1), (5, 6, 1)])),
        // In the order of f4ncgb's file.
        "serre-ha11" => file(1..=3, serre(3, &[(1, 2, 1), (2, 3, 2)])),
        "serre-f4" => "f4,f3,f2,f1\n[f1,f2], [[f1,f3],f3], [f1,f4], [f2,f3], [[f2,f4],f4], [[f3,f1],f1], \
                       [[f3,f4],f4], [[f4,f2],f2], [f3,[f3,[f3,f4]]]".into(),
        // f4ncgb's name for the same relations.
        "braidX" => return system("braid3"),
        // A group presentation of Holt's, made homogeneous by a central h.
        "holt" => "h,y,x,b,a\nax = h^2, xa = h^2, by = h^2, yb = h^2, a^3 = h^3, b^5 = h^5, (ab)^6 = h^12, \
                   (a^2 b^4 ab)^2 = h^16, [a,h], [b,h], [x,h], [y,h]".into(),
        "quadrics" => "x1,x2,x3,x4\nx4(x4 - 5x2) + x1(6x4 - 9x2 + x1), \
                       x4(x4 - 4x3 + 13x2) + x3(11x1 - 9x4) = 7x1x4, x3(x3 - 7x2) + x1(9x4 + x1), \
                       x4(11x3 + 7x2) = 5x2^2 + 4x1x4, x4(x2 - 7x1) = x2(x2 + 13x1) + x1(4x3 - 2x2 + x1), \
                       15x4x1 + x2(4x2 + 15x1) + x1x2 = 9x3x4".into(),
        "dense-4-6" => dense_quadrics(4, 6, false),
        "dense-4-7" => dense_quadrics(4, 7, false),
        "dense-4-5" => dense_quadrics(4, 5, false),
        "dense-5-10" => dense_quadrics(5, 10, false),
        "affine-4-6" => dense_quadrics(4, 6, true),
        _ => crate::presentations::text(name)?,
    };
    let mut problem = sigcert::parse_problem(text, &Default::default()).ok()?;
    if name == "4nilp5s" {
        let mut seen = std::collections::HashSet::new();
        problem.generators.retain(|generator| seen.insert(generator.clone()));
    }
    Some(problem)
}

fn file(variables: impl Iterator<Item = usize>, relations: Vec<String>) -> String {
    let names: Vec<_> = variables.map(|i| format!("x{i}")).collect();
    format!("{}\n{}", names.join(","), relations.join(",\n"))
}

fn p6([k1, k2, k3, k4, k5, k6]: [String; 6]) -> String {
    format!("a,b,c\nc^2 (c + {k1}b + {k2}a) + {k3}bc^2 + {k4}aca, bc^2 + {k5}bab + {k6}a^3")
}

/// Every word of degree 2, and of lower degree if they are affine, has a random digit with a sign.
fn dense_quadrics(variables: usize, count: usize, is_affine: bool) -> String {
    let letters = || (1..=variables).map(|i| format!("*x{i}"));
    let mut words: Vec<_> =
        letters().flat_map(|a| letters().map(move |b| a.clone() + &b)).collect();
    if is_affine {
        words.extend(letters().chain([String::new()]));
    }
    let mut random = fastrand::Rng::with_seed(1);
    let mut term = |word: &String| {
        let sign = if random.bool() { '-' } else { '+' };
        format!("{sign}{}{word}", random.u8(1..=9))
    };
    file(1..=variables, (0..count).map(|_| words.iter().map(&mut term).collect()).collect())
}

/// The cyclic n-roots system, with the variables of each product in rising order.
fn cyclic(n: usize) -> String {
    let product = |start: usize, length: usize| {
        let factors = (0..n).filter(|i| (i + n - start) % n < length);
        factors.map(|i| format!("x{}", i + 1)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..n).map(|start| product(start, length)).collect::<Vec<_>>().join(" + ");
    file(1..=n, (1..n).map(sum).chain([product(0, n) + " - 1"]).collect())
}

/// Morgan's economics model.
fn eco(n: usize) -> String {
    let linear: String = (1..n).map(|i| format!("x{i} + ")).collect();
    let relation = |k: usize| {
        let products: String = (1..n - k).map(|i| format!(" + x{i}*x{}", i + k)).collect();
        format!("(x{k}{products})*x{n} = {k}")
    };
    file(1..=n, [linear + "1"].into_iter().chain((1..n).rev().map(relation)).collect())
}

/// The left-normed commutators of length 5 in five generators.
fn nilpotent() -> String {
    let pairs = (1..=5).flat_map(|i| (i + 1..=5).map(move |j| format!("[x{j},x{i}]")));
    let longer = |shorter: Vec<String>, _| {
        shorter.iter().flat_map(|inner| (1..=5).map(move |k| format!("[{inner},x{k}]"))).collect()
    };
    file((1..=5).rev(), (0..3).fold(pairs.collect(), longer))
}

/// Serre's relations. Each edge of the diagram comes with its multiplicity.
fn serre(rank: usize, edges: &[(usize, usize, usize)]) -> Vec<String> {
    let mut relations = Vec::new();
    for (i, j) in (1..=rank).flat_map(|i| (1..=rank).map(move |j| (i, j))) {
        let edge = edges.iter().find(|edge| (edge.0, edge.1) == (i.min(j), i.max(j)));
        let brackets = edge.map_or(usize::from(i < j), |edge| edge.2 + 1);
        let nested = (0..brackets).fold(format!("x{i}"), |inner, _| format!("[{inner},x{j}]"));
        relations.extend((brackets > 0).then_some(nested));
    }
    relations
}

/// Cubic relations of the kind of Knuth's in six letters, and one of degree 6.
fn pseudoplactic() -> String {
    let mut relations = Vec::new();
    for top in (2..=6).rev() {
        relations.extend((1..top).rev().map(|i| format!("x{top}*[x{i},x{top}]")));
        for middle in (1..top).rev() {
            relations.extend((middle + 1..top).rev().map(|i| format!("x{i}x{top}x{middle} + x{top}x{i}x{middle} - x{i}x{middle}x{top} - x{top}x{middle}x{i}")));
            relations.push(format!("x{middle}*[x{top},x{middle}]"));
            relations.extend((1..middle).rev().map(|i| format!("x{top}x{i}x{middle} + x{i}x{top}x{middle} - x{i}x{middle}x{top} - x{middle}x{top}x{i}")));
        }
    }
    relations.push(
        "(2([x2,x1]x4x3 + [x1,x3]x4x2 + x3x4x1x2 - x2x4x1x3)x5 + 2x4(x2x5x1x3 - x3x5x1x2) \
         + [x2,x1]x5[x3,x4] + [x1,x3]x5[x2,x4] + [x4,x1]x5[x2,x3] \
         + x2x5(x1[x4,x3] + x4x1x3 - x3x1x4) + x3x5(x1[x2,x4] + x2x1x4 - x4x1x2) \
         + x4x5(x1[x3,x2] + x3x1x2 - x2x1x3))x6"
            .into(),
    );
    file((1..=6).rev(), relations)
}
