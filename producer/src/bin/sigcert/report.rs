//! The summary that ends a command which made a certificate.

use crate::exit::{Code, Exit, Outcome};
use crate::limits::{Guard, within};
use crate::listing::{Entry, Listing};
use crate::shell::quoted;
use crate::{files, progress};
use serde::Serialize;
use sigcert::checker::{Extent, Verdict};
use sigcert::format::{Dimension, Limits, Side, View};
use sigcert::front_end::{Saved, Typed, field_text, is_standard, shown};
use sigcert::{Export, Findings, Proof, Summary};
use std::io::{self, Write};
use std::path::Path;

/// The machine that checks may have more threads than this one, and be slower.
const MEMORY_MARGIN: u64 = 4;
const WORK_MARGIN: u64 = 16;
const NO_LIMITS: &str = " --no-limits";

/// What a command was run for.
pub enum Purpose {
    Basis {
        /// What follows `--resume CERT` in the command that carries a stopped run on.
        options_to_go_on: String,
    },
    Answers,
    /// With its text, if one was found.
    Solution(Option<String>),
}

pub struct Report<'a, C> {
    pub proof: &'a Proof<C>,
    pub saved: Option<Saved>,
    /// A file that the checker reads as this very problem.
    pub problem_file: Option<&'a Path>,
    pub json: bool,
    pub derivations: bool,
    /// On how the problem and the queries were read.
    pub notes: Vec<String>,
    pub purpose: Purpose,
    /// What else may help a stopped run.
    pub advice: Option<String>,
    pub typed: Option<Typed<'a>>,
}

#[derive(Serialize)]
struct RunRecord {
    #[serde(flatten)]
    summary: Summary,
    status: &'static str,
    stopped: bool,
    degree_reached: Option<u64>,
    degree_saved: Option<u64>,
    certificate: Option<String>,
    notes: Vec<String>,
    /// The key is there only if one was sought.
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Option<String>>,
    /// The key is there only if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    derivations: Option<Option<Vec<Entry>>>,
}

impl<'a, C: AsRef<Findings>> Report<'a, C> {
    pub fn new(proof: &'a Proof<C>, saved: Option<Saved>, json: bool) -> Self {
        Self {
            proof,
            saved,
            problem_file: None,
            json,
            derivations: false,
            notes: Vec::new(),
            purpose: Purpose::Basis { options_to_go_on: String::new() },
            advice: None,
            typed: None,
        }
    }

    fn findings(&self) -> &Findings {
        self.proof.certificate.as_ref()
    }

    /// The summary, and why it lacks the derivations if those are too large.
    fn text(&self) -> Outcome<(Vec<u8>, Option<Exit>)> {
        let wanted = self.derivations && self.proof.verdict.is_some();
        let listed = wanted.then(|| Listing::derivations(self.findings())).transpose();
        let (listed, failure) = match listed {
            Ok(listed) => (listed, None),
            Err(failure) => (None, Some(failure)),
        };
        let mut text = Vec::new();
        let written = match self.json {
            true => self.write_json(listed, &mut text),
            false => self.write_text(listed, &mut text),
        };
        written.map(|()| (text, failure)).map_err(|error| Code::Failed.because(error))
    }

    /// The text is made within the limits.
    pub fn print(&self, guard: &Guard, limits: &Limits) -> Outcome {
        let Proof { verdict, stopped, .. } = self.proof;
        guard.enter_wording();
        let (text, failure) = within(limits, || self.text())??;
        guard.enter_writing();
        if self.saved.as_ref().is_some_and(|saved| is_standard(&saved.path)) {
            progress::note(String::from_utf8_lossy(&text).trim_end());
        } else {
            files::print(|out| out.write_all(&text))?;
        }
        if let Some(failure) = failure {
            return Err(failure);
        }
        if let Some(stop) = stopped {
            let reason = progress::stop_text(*stop);
            progress::remark(&format!("stopped early by {reason}; what was finished is saved"));
        }
        let is_open = stopped.is_some() || matches!(self.purpose, Purpose::Solution(None));
        Ok(match verdict {
            Some(Verdict { prime: None, .. }) if is_open => Code::Stopped,
            Some(Verdict { prime: None, .. }) => Code::Done,
            _ => Code::Unproved,
        })
    }

    fn status(&self) -> (&'static str, String) {
        let field = field_text(View::of(self.findings().document()));
        match self.proof.verdict {
            Some(Verdict { prime: None, .. }) => {
                ("verified", format!("verified exactly over {field}"))
            }
            Some(_) => {
                ("probable", "probable: it passed modulo a random prime, which is no proof".into())
            }
            None => ("unchecked", "not checked, so no result is stated".into()),
        }
    }

    fn write_text(&self, derivations: Option<Listing>, out: &mut Vec<u8>) -> io::Result<()> {
        let Proof { verdict, stopped, .. } = self.proof;
        let findings = self.findings();
        match (verdict, self.typed) {
            (Some(_), Some(typed)) => findings.write_summary(typed, out)?,
            (Some(_), None) => findings.export(Export::Summary, out)?,
            (None, _) => writeln!(out, "Order:       {}", findings.algebra().notation().order())?,
        }
        self.write_outcome(out)?;
        writeln!(out, "Status:      {}", self.status().1)?;
        if let (Some(stop), Some(saved)) = (stopped, self.proof.degree_saved) {
            let reason = progress::stop_text(*stop);
            let reached = self.proof.progress.degree;
            let kept = match verdict {
                Some(Verdict { extent: Extent::Complete, .. }) => "saved the complete basis".into(),
                _ => format!("reached degree {reached}, saved degree {saved}"),
            };
            let was_asked = self.typed.is_some_and(|typed| !typed.texts.is_empty());
            let is_unanswered = was_asked && findings.document().certificate.queries.is_empty();
            let lost = if is_unanswered { ", and no answer to the queries" } else { "" };
            writeln!(out, "Stopped:     by {reason}; {kept}{lost}")?;
        }
        if let Some(saved) = self.saved.as_ref().filter(|saved| !is_standard(&saved.path)) {
            writeln!(out, "Certificate: {} ({} bytes)", shown(&saved.path), saved.size)?;
        }
        if let Some(saved) = self.saved.as_ref().filter(|saved| saved.is_file) {
            writeln!(out, "Check with:  {}", self.check_command(&saved.path, saved.size))?;
            if let (Some(_), Purpose::Basis { options_to_go_on }) = (stopped, &self.purpose) {
                writeln!(out, "Go on with:  {}", self.command_to_go_on(saved, options_to_go_on))?;
            }
        }
        if let Some(advice) = &self.advice {
            writeln!(out, "Try next:    {advice}")?;
        }
        if self.may_need_no_basis() {
            writeln!(
                out,
                "Or ask:      `sigcert decide`, which may find the answers or the dimension without this basis"
            )?;
        }
        derivations.map_or(Ok(()), |listing| listing.write_text(out))
    }

    fn write_outcome(&self, out: &mut Vec<u8>) -> io::Result<()> {
        let methods = Vec::from_iter(self.findings().methods().iter().map(ToString::to_string));
        let has_ended = self.proof.stopped.is_none();
        match &self.purpose {
            Purpose::Basis { .. } => Ok(()),
            Purpose::Answers if methods.is_empty() => {
                writeln!(out, "Method:      none has found an answer")
            }
            Purpose::Answers => writeln!(out, "Method:      {}", methods.join(", and ")),
            Purpose::Solution(Some(text)) => writeln!(out, "Solution:    ? = {text}"),
            Purpose::Solution(None) if has_ended => {
                let extension = &self.findings().document().extension;
                let has_parameters = extension.as_ref().is_some_and(|it| !it.names().1.is_empty());
                let scope = if has_parameters { ", except perhaps at special values" } else { "" };
                writeln!(
                    out,
                    "Solution:    none{scope}; the search ran to its end, but the certificate does not prove that there is none"
                )
            }
            Purpose::Solution(None) => writeln!(out, "Solution:    none was found before the stop"),
        }
    }

    /// Whether a search for a basis was stopped, and that basis may be infinite.
    fn may_need_no_basis(&self) -> bool {
        let certificate = &self.findings().document().certificate;
        matches!(self.purpose, Purpose::Basis { .. })
            && self.proof.stopped.is_some()
            && certificate.dimension == Dimension::Unknown
            && certificate.problem.side == Side::TwoSided
    }

    fn write_json(&self, derivations: Option<Listing>, out: &mut Vec<u8>) -> io::Result<()> {
        let stopped = self.proof.stopped;
        let record = RunRecord {
            summary: self.findings().summary(),
            status: self.status().0,
            stopped: stopped.is_some(),
            degree_reached: stopped.map(|_| self.proof.progress.degree),
            degree_saved: self.proof.degree_saved,
            certificate: self.saved.as_ref().map(|saved| saved.path.to_string_lossy().into()),
            notes: self.notes.clone(),
            solution: match &self.purpose {
                Purpose::Solution(text) => Some(text.clone()),
                _ => None,
            },
            derivations: self.derivations.then(|| derivations.map(Listing::json)),
        };
        files::write_json(out, &record)
    }

    fn check_command(&self, path: &Path, size: usize) -> String {
        let mut command = format!("sigcert-check {}", quoted(path));
        if let Some(file) = self.problem_file {
            command += &format!(" --problem {}", quoted(file));
        }
        command + &self.raised_limits(size)
    }

    fn command_to_go_on(&self, saved: &Saved, options: &str) -> String {
        let mut command = format!("sigcert prove --resume {}{options}", quoted(&saved.path));
        if !self.raised_limits(saved.size).is_empty() && !options.ends_with(NO_LIMITS) {
            command += NO_LIMITS;
        }
        command
    }

    /// The flags that the checker needs to admit the certificate.
    fn raised_limits(&self, size: usize) -> String {
        let Some(verdict @ Verdict { prime: None, .. }) = self.proof.verdict else {
            // What the exact check costs is not known.
            return NO_LIMITS.into();
        };
        let mut flags = String::new();
        let default = Limits::for_size(size);
        for (flag, needed, default) in [
            ("word-length", verdict.word_length, default.word_length),
            ("coefficient-bits", verdict.coefficient_bits, default.coefficient_bits),
            ("memory", verdict.memory.saturating_mul(MEMORY_MARGIN), default.memory),
            ("work", verdict.work.saturating_mul(WORK_MARGIN), default.work),
        ] {
            if needed > default {
                flags += &format!(" --max-{flag} {needed}");
            }
        }
        flags
    }
}
