//! Runs the programs, and takes their time and peak memory.

use serde_json::Value;
use sigcert::Presentation;
use sigcert::format::{Certificate, Limits, Problem, decode};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The exit codes of our programs at a limit, and those of `timeout` when the time ran out.
const UNFINISHED: [Option<i32>; 3] = [Some(3), Some(124), Some(137)];

pub struct Run {
    pub seconds: f64,
    pub megabytes: f64,
    pub finished: bool,
    pub out: String,
    err: String,
}

pub struct Proved {
    pub run: Run,
    pub timings: Value,
    pub summary: Value,
}

impl Proved {
    pub fn stage(&self, name: &str) -> f64 {
        self.timings[name].as_f64().unwrap_or(f64::NAN)
    }
}

pub struct Bench {
    programs: PathBuf,
    scratch: tempfile::TempDir,
    /// The seconds after which a program is ended.
    pub patience: f64,
}

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// Builds this workspace's programs, and gives their folder.
pub fn build() -> Result<PathBuf> {
    let packages = ["-p", "sigcert", "-p", "sigcert-checker", "-p", env!("CARGO_PKG_NAME")];
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["build", "--quiet", "--release"]).args(packages);
    if cfg!(debug_assertions) || !cargo.status()?.success() {
        return Err("the benchmarks need a release build: cargo run --release".into());
    }
    Ok(std::env::current_exe()?.with_file_name(""))
}

impl Bench {
    pub fn new(programs: &Path, patience: f64) -> Result<Self> {
        for name in ["sigcert", "sigcert-check"] {
            if !programs.join(name).is_file() {
                return Err(format!("there is no {name} in {}", programs.display()).into());
            }
        }
        Ok(Self { programs: programs.canonicalize()?, scratch: tempfile::tempdir()?, patience })
    }

    /// An older build may lack a flag.
    pub fn knows(&self, flag: &str) -> Result<bool> {
        let help = self.run(&self.programs.join("sigcert"), "prove --help", self.patience)?;
        Ok(help.out.split_whitespace().any(|word| word == flag))
    }

    fn run(&self, program: &Path, arguments: &str, patience: f64) -> Result<Run> {
        let mut command = Command::new("time");
        command.args(["-o", "peak", "-f", "%M"]);
        command
            .args(["timeout", "--foreground", "-s", "KILL", &patience.to_string()])
            .arg(program)
            .args(arguments.split_whitespace());
        let start = Instant::now();
        let output = command
            .current_dir(&self.scratch)
            .output()
            .map_err(|error| format!("GNU time: {error}"))?;
        let (seconds, status) = (start.elapsed().as_secs_f64(), output.status);
        let (out, err) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
        if !status.success() && !UNFINISHED.contains(&status.code()) {
            return Err(format!("{} {arguments}: {status}\n{out}{err}", program.display()).into());
        }
        let peak = std::fs::read_to_string(self.scratch.path().join("peak"))?;
        let kibibytes: f64 = peak.lines().last().unwrap_or_default().parse()?;
        Ok(Run {
            seconds,
            megabytes: kibibytes * 1024.0 / 1e6,
            finished: status.success(),
            out,
            err,
        })
    }

    pub fn prove(&self, problem: &Problem, flags: &str) -> Result<Proved> {
        let proved = self.prove_within(problem, flags, self.patience)?;
        if proved.run.finished {
            Ok(proved)
        } else {
            Err(format!("prove {flags} was ended after {:.0} s", proved.run.seconds).into())
        }
    }

    pub fn prove_within(&self, problem: &Problem, flags: &str, patience: f64) -> Result<Proved> {
        self.prove_over(&problem.clone().into(), flags, patience)
    }

    pub fn prove_over(
        &self,
        presentation: &Presentation,
        flags: &str,
        patience: f64,
    ) -> Result<Proved> {
        self.prove_file(&presentation.notation().plain(), flags, patience)
    }

    pub fn prove_file(&self, text: &str, flags: &str, patience: f64) -> Result<Proved> {
        self.on_problem(text, &format!("prove --timings {flags}"), patience)
    }

    pub fn decide_file(&self, text: &str, flags: &str) -> Result<Proved> {
        self.on_problem(text, &format!("decide {flags}"), self.patience)
    }

    fn on_problem(&self, text: &str, command: &str, patience: f64) -> Result<Proved> {
        std::fs::write(self.scratch.path().join("problem"), text)?;
        let arguments = format!("{command} problem -o certificate --json");
        let run = self.run(&self.programs.join("sigcert"), &arguments, patience)?;
        let last_line = |text: &str| {
            serde_json::from_str(text.lines().last().unwrap_or_default()).unwrap_or_default()
        };
        Ok(Proved { timings: last_line(&run.err), summary: last_line(&run.out), run })
    }

    /// Checks the last certificate, within the default limits.
    pub fn check(&self, flags: &str) -> Result<Run> {
        let run = self.try_check(&format!("--problem problem {flags}"))?;
        if run.finished { Ok(run) } else { Err("the check took too long, or met a limit".into()) }
    }

    /// The same, whatever problem it states and whether or not the check finishes.
    pub fn try_check(&self, flags: &str) -> Result<Run> {
        let program = self.programs.join("sigcert-check");
        self.run(&program, &format!("certificate {flags}"), self.patience)
    }

    /// Runs a command of `sigcert` on the last certificate.
    pub fn on_certificate(&self, command: &str, arguments: &str) -> Result<Run> {
        let arguments = format!("{command} certificate {arguments}");
        self.run(&self.programs.join("sigcert"), &arguments, self.patience)
    }

    /// Has another checker read the last certificate.
    pub fn check_with(&self, program: &Path) -> Result<Run> {
        self.run(program, "certificate", self.patience)
    }

    pub fn certificate_megabytes(&self) -> Result<f64> {
        Ok(std::fs::metadata(self.scratch.path().join("certificate"))?.len() as f64 / 1e6)
    }

    pub fn certificate(&self) -> Result<Certificate> {
        Ok(decode(&std::fs::read(self.scratch.path().join("certificate"))?, &Limits::NONE)?)
    }

    /// Has another program run a script, which comes first in its arguments.
    pub fn script(&self, program: &str, script: &str, arguments: &str) -> Result<(Run, String)> {
        std::fs::write(self.scratch.path().join("script"), script)?;
        let mut run = self.run(program.as_ref(), &format!("script {arguments}"), self.patience)?;
        let printed = std::mem::take(&mut run.out);
        Ok((run, printed))
    }

    /// Singular's run up to a degree, and the size of its reduced basis if it finished.
    pub fn singular(
        &self,
        presentation: &Presentation,
        degree: u64,
        patience: f64,
    ) -> Result<(Run, Option<u64>)> {
        let Presentation { problem, field, .. } = presentation;
        let names: Vec<_> = problem.variables.iter().rev().map(String::as_str).collect();
        let generators: Vec<_> =
            problem.generators.iter().map(|f| presentation.notation().polynomial(f)).collect();
        let ground = match field.parameters() {
            [] => field.characteristic().number().to_string(),
            names => format!("(0,{})", names.join(",")),
        };
        let root = field.root().map(|root| format!("minpoly = {root};")).unwrap_or_default();
        let script = format!(
            "LIB \"freegb.lib\"; ring commuting = {ground}, ({}), Dp; {root}\n\
             def free = freeAlgebra(commuting, {degree});\n\
             setring free; option(redSB); option(redTail); ideal given = {};\nsize(twostd(given)); quit;",
            names.join(","),
            generators.join(",\n")
        );
        std::fs::write(self.scratch.path().join("script"), script)?;
        let run = self.run("Singular".as_ref(), "-q script", patience)?;
        let size = run.out.trim().parse().ok();
        Ok((run, size))
    }
}
