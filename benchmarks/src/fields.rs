//! The suites over other fields than Q.

use crate::measure::Result;
use crate::rows::{HOMOGENEOUS, LIFTING, PRESENTATIONS, TABLE_1};
use crate::suites::{Runner, heading, named, ratio, seconds};
use sigcert::Presentation;
use sigcert::format::Characteristic;

const PRIME: u64 = 32_003;

/// A name, the problem, its bound, the degree that Singular needs, and the size of the basis.
type Row = (&'static str, String, Option<u64>, u64, u64);

fn modulo(name: &str, characteristic: u64) -> Result<Presentation> {
    let mut presentation = Presentation::from(named(name)?);
    presentation.field = Characteristic::new(characteristic).into();
    Ok(presentation)
}

fn rows() -> Result<[Row; 10]> {
    let each = |letters: &str, relation: &str| -> String {
        letters
            .chars()
            .map(|letter| format!("\n{}", relation.replace('t', &letter.to_string())))
            .collect()
    };
    let cubic = "t^3 = a t^2 + b t + c";
    let quartic = each("xy", "t^4 = a t^3 + b t^2 + c t + d");
    let quadratic = each("xyz", "t^2 = a t + b");
    let braids = "xyx = yxy\nyzy = zyz\nxz = zx";
    let sklyanin = "ayz + bzy + x^2, azx + bxz + y^2, axy + byx + z^2";
    let odd = "(q^3 + q + q^-1 + q^-3)";
    let serre = format!(
        "x^2y - (q^3 + q^-3)xyx + yx^2,
         y^4x - {odd}y^3xy + (q^4 + q^2 + 2 + q^-2 + q^-4)y^2xy^2 - {odd}yxy^3 + xy^4"
    );
    let sl2 = "KE = z^2EK, KF = z^-2FK, EF - FE = (K - K^2)/(z - z^-1), E^3, F^3, K^3 = 1";
    let nichols = "a^2, b^2, c^2, d^2, ba + db + ad, ca + bc + ab, da + cd + ac, cb + dc + bd,
                   cad + bac + dab";
    let modular = modulo("sklyanin-4", PRIME)?.notation().plain();
    Ok([
        (
            "cubic-hecke-3",
            format!("x,y\nparameters: a,b,c\nxyx = yxy{}", each("xy", cubic)),
            None,
            12,
            6,
        ),
        (
            "cubic-hecke-4",
            format!("x,y,z\nparameters: a,b,c\n{braids}{}", each("xyz", cubic)),
            None,
            24,
            54,
        ),
        ("quartic-hecke-3", format!("x,y\nparameters: a,b,c,d\nxyx = yxy{quartic}"), None, 20, 17),
        (
            "hecke-g12",
            format!("x,y,z\nparameters: a,b\nxyzx = yzxy\nyzxy = zxyz{quadratic}"),
            None,
            14,
            24,
        ),
        ("sklyanin-3", format!("x,y,z\nparameters: a,b\n{sklyanin}"), Some(8), 8, 21),
        ("quantum-serre-g2", format!("x,y\nparameters: q\n{serre}"), Some(16), 16, 6),
        ("small-sl2", format!("E,F,K\nroot: z^2 + z + 1 = 0\n{sl2}"), None, 10, 11),
        ("pauli", "X,Y,Z\nroot: i^2 = -1\nX^2 = 1, Y^2 = 1, Z^2 = 1, XY = iZ".into(), None, 6, 9),
        ("nichols-a4", format!("a,b,c,d\n2\n{nichols}"), None, 12, 11),
        ("sklyanin-4", modular, Some(11), 11, 99),
    ])
}

impl Runner {
    pub fn fields(&self) -> Result<()> {
        heading(
            "Row | Field | Basis | Conditions | Prove s | File MB | Check s | Singular s | Ratio",
        );
        for (name, text, bound, degree, size) in rows()?.into_iter().filter(|row| self.wants(row.0))
        {
            let presentation = Presentation::parse(text, &Default::default())?;
            let field = &presentation.field;
            let flags = bound.map(|bound| format!("--degree {bound}")).unwrap_or_default();
            let proved = self.bench.prove_over(&presentation, &flags, self.bench.patience)?;
            let conditions = proved.summary["conditions"].as_array().map_or(0, Vec::len);
            print!(
                "| {name} | {field} | {size} | {conditions} | {} | {:.1} | {} ",
                seconds(&proved.run),
                proved.stage("bytes") / 1e6,
                seconds(&self.bench.check("")?),
            );
            self.against_singular(name, &presentation, degree, size, &proved)?;
        }
        Ok(())
    }

    /// The two take turns, and the better of two runs counts.
    pub fn prime(&self) -> Result<()> {
        heading(&format!("Row | Q s | GF({PRIME}) s | Ratio"));
        let bounded = |name, degree, order| (name, format!("--degree {degree} {order}"));
        let rows = (TABLE_1.map(|row| bounded(row.0, row.1, "--module-order dopot")).into_iter())
            .chain(HOMOGENEOUS.map(|row| bounded(row.0, row.1, "")))
            .chain(LIFTING.map(|row| bounded(row.0, row.1, "")))
            .chain(PRESENTATIONS.map(|row| (row.0, row.1.to_string())));
        for (name, flags) in rows.filter(|row| self.wants(row.0)) {
            let mut runs = [Vec::new(), Vec::new()];
            for turn in [0, 1, 0, 1] {
                let presentation = modulo(name, [0, PRIME][turn])?;
                runs[turn]
                    .push(self.bench.prove_over(&presentation, &flags, self.bench.patience)?.run);
            }
            let best =
                runs.map(|runs| runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)));
            if let [Some(rational), Some(modular)] = best {
                let times = [&rational, &modular].map(seconds).join(" | ");
                println!("| {name} {flags} | {times} | {} |", ratio(&rational, &modular));
            }
        }
        Ok(())
    }
}
