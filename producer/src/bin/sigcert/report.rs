//! The summary that ends a command which made a certificate.

use crate::destination::Saved;
use crate::exit::{Code, Outcome};
use crate::files::{self, is_standard, shown};
use crate::listing::Listing;
use crate::progress;
use crate::shell::quoted;
use serde_json::Value;
use sigcert::checker::Verdict;
use sigcert::format::{Certificate, Limits};
use sigcert::{Export, Proof};
use std::io::{self, Write};
use std::path::Path;

/// The machine that checks may have more threads than this one, and be slower.
const MEMORY_MARGIN: u64 = 4;
const WORK_MARGIN: u64 = 16;

pub struct Report<'a> {
    pub proof: &'a Proof,
    pub saved: Option<Saved>,
    /// A file that the checker reads as this very problem.
    pub problem_file: Option<&'a Path>,
    pub json: bool,
    pub derivations: bool,
}

impl Report<'_> {
    pub fn print(&self) -> Outcome {
        let Proof { certificate, verdict, stopped, .. } = self.proof;
        // The summary is printed even if the derivations are too large.
        let wanted = self.derivations && verdict.is_some();
        let (listed, failure) = match wanted.then(|| Listing::derivations(certificate)).transpose()
        {
            Ok(listed) => (listed, None),
            Err(failure) => (None, Some(failure)),
        };
        let mut text = Vec::new();
        let written = match self.json {
            true => self.write_json(listed, &mut text),
            false => self.write_text(listed, &mut text),
        };
        written.map_err(|error| Code::Failed.because(error))?;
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
        Ok(match verdict {
            Some(Verdict { prime: None, .. }) if stopped.is_some() => Code::Stopped,
            Some(Verdict { prime: None, .. }) => Code::Done,
            _ => Code::Unproved,
        })
    }

    fn status(&self) -> (&'static str, &'static str) {
        match self.proof.verdict {
            Some(Verdict { prime: None, .. }) => ("verified", "verified exactly over Q"),
            Some(_) => ("probable", "probable: it passed modulo a random prime, which is no proof"),
            None => ("unchecked", "not checked, so no result is stated"),
        }
    }

    fn write_text(&self, derivations: Option<Listing>, out: &mut Vec<u8>) -> io::Result<()> {
        let Proof { certificate, verdict, stopped, .. } = self.proof;
        match verdict {
            Some(verdict) => sigcert::export(certificate, verdict, Export::Summary, out)?,
            None => writeln!(out, "Order:       {}", certificate.problem.order_text())?,
        }
        writeln!(out, "Status:      {}", self.status().1)?;
        if let Some(saved) = self.saved.as_ref().filter(|saved| !is_standard(&saved.path)) {
            writeln!(out, "Certificate: {} ({} bytes)", shown(&saved.path), saved.size)?;
        }
        if let Some(saved) = self.saved.as_ref().filter(|saved| saved.is_file) {
            writeln!(out, "Check with:  {}", self.check_command(&saved.path, saved.size))?;
            if stopped.is_some() {
                writeln!(out, "Go on with:  sigcert prove --resume {}", quoted(&saved.path))?;
            }
        }
        derivations.map_or(Ok(()), |listing| listing.write_text(out))
    }

    fn write_json(&self, derivations: Option<Listing>, out: &mut Vec<u8>) -> io::Result<()> {
        let Proof { certificate, verdict, stopped, .. } = self.proof;
        let mut summary = json_summary(certificate, verdict.as_ref())?;
        summary["status"] = self.status().0.into();
        summary["stopped"] = stopped.is_some().into();
        summary["certificate"] =
            self.saved.as_ref().map(|saved| saved.path.to_string_lossy()).into();
        if self.derivations {
            summary["derivations"] = derivations.map(Listing::json).into();
        }
        writeln!(out, "{summary}")
    }

    fn check_command(&self, path: &Path, size: usize) -> String {
        let mut command = format!("sigcert-check {}", quoted(path));
        if let Some(file) = self.problem_file {
            command += &format!(" --problem {}", quoted(file));
        }
        let Some(verdict @ Verdict { prime: None, .. }) = self.proof.verdict else {
            // What the exact check costs is not known.
            return command + " --no-limits";
        };
        let default = Limits::for_size(size);
        for (flag, needed, default) in [
            ("word-length", verdict.word_length, default.word_length),
            ("coefficient-bits", verdict.coefficient_bits, default.coefficient_bits),
            ("memory", verdict.memory.saturating_mul(MEMORY_MARGIN), default.memory),
            ("work", verdict.work.saturating_mul(WORK_MARGIN), default.work),
        ] {
            if needed > default {
                command += &format!(" --max-{flag} {needed}");
            }
        }
        command
    }
}

pub fn json_summary(certificate: &Certificate, verdict: Option<&Verdict>) -> io::Result<Value> {
    let mut text = Vec::new();
    match verdict {
        Some(verdict) => sigcert::export(certificate, verdict, Export::SummaryJson, &mut text)?,
        None => sigcert::export_unchecked(certificate, &mut text)?,
    }
    Ok(serde_json::from_slice(&text)?)
}
