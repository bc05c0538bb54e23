//! Runs the project's programs, and shell lines that use them, in a scratch directory.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Cargo builds a program only for the tests of its own package, so they are built here.
static PROGRAMS: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["build", "--quiet", "--bins"]);
    if cfg!(feature = "producer") {
        cargo.arg("--workspace");
    } else {
        cargo.args(["-p", "sigcert-checker", "-p", "sigcert-tests", "--no-default-features"]);
        cargo.args(["--features", "sigcert-checker/cli"]);
    }
    cargo.args((!cfg!(debug_assertions)).then_some("--release"));
    assert!(cargo.status().unwrap().success());
    std::env::current_exe().unwrap().ancestors().nth(2).unwrap().into()
});

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    /// Asserts the exit code, and that each text is in the output or the errors.
    #[track_caller]
    pub fn expect(self, code: i32, texts: &[&str]) -> Self {
        let shown = format!("{}{}", self.out, self.err);
        assert_eq!(self.code, Some(code), "{shown}");
        assert!(!shown.contains("panicked"), "{shown}");
        texts.iter().for_each(|text| assert!(shown.contains(text), "no {text:?} in:\n{shown}"));
        self
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

pub struct Scratch(tempfile::TempDir);

impl Default for Scratch {
    fn default() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        std::os::unix::fs::symlink(root().join("examples"), scratch.path("examples")).unwrap();
        scratch
    }
}

impl Scratch {
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The names of the files, hidden ones too.
    pub fn files(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<_> = names.filter(|name| name != "examples").collect();
        names.sort();
        names
    }

    pub fn command(&self, line: &str) -> Command {
        let path = format!("{}:{}", PROGRAMS.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("bash");
        shell.args(["-c", line]).env("PATH", path).current_dir(self.0.path());
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        shell
    }

    pub fn run(&self, line: &str) -> Run {
        self.run_with_input(line, "")
    }

    pub fn run_with_input(&self, line: &str, input: &str) -> Run {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into());
        Run { code: output.status.code(), out, err }
    }
}
