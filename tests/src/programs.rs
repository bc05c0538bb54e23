//! Runs the project's programs, and shell lines that use them, in a scratch directory.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// Only a program that hangs takes this long, however busy the machine is.
pub const DEADLINE: Duration = Duration::from_secs(300);
const POLLING_PERIOD: Duration = Duration::from_millis(10);

/// A run with no bound says this once it has lasted half a second.
pub const MAY_NOT_END: &str = "with no bound this may not end";

/// On a busy machine any run may last long enough to warn that it may not end.
pub fn without_warning(text: &str) -> String {
    text.split_inclusive('\n').filter(|line| !line.contains(MAY_NOT_END)).collect()
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Cargo builds a program only for the tests of its own package, so they are built here, unless
/// `SIGCERT_PROGRAMS` names a folder that has them.
static PROGRAMS: LazyLock<PathBuf> = LazyLock::new(|| {
    if let Some(folder) = std::env::var_os("SIGCERT_PROGRAMS") {
        return folder.into();
    }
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

/// Each `$ ` line in the `console` blocks of a page, with the output that the page shows for it.
pub fn console_steps(page: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(root().join(page)).unwrap();
    let blocks = text.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
    let steps = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    let parts = steps.map(|step| step.split_once('\n').unwrap_or((step, "")));
    parts.map(|(command, shown)| (command.into(), shown.into())).collect()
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

    fn command(&self, line: &str) -> Command {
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
        let id = child.id();
        let input = input.to_owned();
        let (sender, finished) = mpsc::channel();
        thread::spawn(move || {
            // A program may refuse its arguments before it reads.
            let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
            let _ = sender.send(child.wait_with_output());
        });
        let Ok(output) = finished.recv_timeout(DEADLINE) else {
            send_signal("KILL", id);
            panic!("{line} did not end");
        };
        let output = output.unwrap();
        let [out, err] =
            [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into());
        Run { code: output.status.code(), out, err }
    }

    /// Starts one command in place of the shell, so that signals reach it.
    pub fn start(&self, command: &str) -> Running {
        let mut child = self.command(&format!("exec {command}")).spawn().unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
        let (sender, errors) = mpsc::channel();
        thread::spawn(move || lines.try_for_each(|line| sender.send(line.unwrap())));
        Running { child, errors, deadline: Instant::now() + DEADLINE }
    }
}

fn send_signal(name: &str, process: u32) {
    let line = format!("kill -{name} {process}");
    Command::new("bash").args(["-c", &line]).output().unwrap();
}

/// A program in the background. Each wait for it fails at the deadline, and a drop ends it.
pub struct Running {
    child: Child,
    errors: Receiver<String>,
    deadline: Instant,
}

impl Running {
    pub fn id(&self) -> u32 {
        self.child.id()
    }

    pub fn signal(&self, name: &str) {
        send_signal(name, self.id());
    }

    /// Waits for the next line of its errors, and asserts that the text is in it.
    #[track_caller]
    pub fn expect_error(&self, text: &str) {
        let line = self.next_error().unwrap_or_default();
        assert!(line.contains(text), "no {text:?} in {line:?}");
    }

    #[track_caller]
    fn next_error(&self) -> Option<String> {
        let line = self.errors.recv_timeout(self.time_left());
        assert_ne!(line, Err(RecvTimeoutError::Timeout), "the program is silent");
        line.ok()
    }

    fn time_left(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    /// Waits a moment for it to end, and says whether it is still running.
    #[track_caller]
    pub fn lasts(&mut self) -> bool {
        assert!(!self.time_left().is_zero(), "the program did not end");
        thread::sleep(POLLING_PERIOD);
        self.child.try_wait().unwrap().is_none()
    }

    /// Waits for its end, and gives the errors that are not read yet. Its output must fit a pipe.
    #[track_caller]
    pub fn finish(mut self) -> Run {
        while self.lasts() {}
        let code = self.child.wait().unwrap().code();
        let out = std::io::read_to_string(self.child.stdout.take().unwrap()).unwrap();
        let err = std::iter::from_fn(|| self.next_error()).map(|line| line + "\n").collect();
        Run { code, out, err }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
