//! The summary that ends a command which made a certificate.

use crate::exit::{Code, Outcome};
use crate::files::{self, Destination, is_standard, shown};
use crate::{progress, show};
use sigcert::checker::Verdict;
use sigcert::format::Limits;
use sigcert::{Export, Proof};
use std::io::{self, Write};
use std::path::Path;

pub struct Report<'a> {
    pub proof: &'a Proof,
    /// Where the certificate went, and its size.
    pub saved: Option<(&'a Destination, usize)>,
    /// A file that the checker reads as this very problem.
    pub problem_file: Option<&'a Path>,
    pub json: bool,
    pub derivations: bool,
}

impl Report<'_> {
    pub fn print(&self) -> Outcome {
        let Proof { certificate, verdict, stopped, .. } = self.proof;
        let mut text = Vec::new();
        let written =
            if self.json { self.write_json(&mut text) } else { self.write_text(&mut text) };
        written.map_err(|error| Code::Failed.because(error))?;
        if self.saved.is_some_and(|saved| is_standard(&saved.0.path)) {
            progress::note(String::from_utf8_lossy(&text).trim_end());
        } else {
            files::print(|out| out.write_all(&text))?;
            if self.derivations && verdict.is_some() {
                show::print_derivations(certificate, self.json)?;
            }
        }
        if let Some(stop) = stopped {
            let reason = progress::stop_text(*stop);
            progress::note(&format!(
                "sigcert: stopped early by {reason}; what was finished is saved"
            ));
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

    fn write_text(&self, out: &mut Vec<u8>) -> io::Result<()> {
        let Proof { certificate, verdict, stopped, .. } = self.proof;
        match verdict {
            Some(verdict) => sigcert::export(certificate, verdict, Export::Summary, out)?,
            None => writeln!(out, "Order:       {}", certificate.problem.order_text())?,
        }
        writeln!(out, "Status:      {}", self.status().1)?;
        let Some((destination, size)) = self.saved.filter(|saved| !is_standard(&saved.0.path))
        else {
            return Ok(());
        };
        writeln!(out, "Certificate: {} ({size} bytes)", shown(&destination.path))?;
        writeln!(out, "Check with:  {}", self.check_command(&destination.path, size))?;
        if stopped.is_some() {
            writeln!(out, "Go on with:  sigcert prove --resume {}", quoted(&destination.path))?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut Vec<u8>) -> io::Result<()> {
        let mut summary = serde_json::json!({});
        if let Some(verdict) = &self.proof.verdict {
            let mut text = Vec::new();
            sigcert::export(&self.proof.certificate, verdict, Export::SummaryJson, &mut text)?;
            summary = serde_json::from_slice(&text)?;
        }
        summary["status"] = self.status().0.into();
        summary["stopped"] = self.proof.stopped.is_some().into();
        summary["certificate"] = self.saved.map(|saved| saved.0.path.to_string_lossy()).into();
        writeln!(out, "{summary}")
    }

    fn check_command(&self, path: &Path, size: usize) -> String {
        let mut command = format!("sigcert-check {}", quoted(path));
        if let Some(file) = self.problem_file {
            command += &format!(" --problem {}", quoted(file));
        }
        let Some(Verdict { work, memory, .. }) = self.proof.verdict else { return command };
        let default = Limits::for_size(size);
        for (flag, used, default) in
            [("memory", memory, default.memory), ("work", work, default.work)]
        {
            if used > default {
                command += &format!(" --max-{flag} {}", used.saturating_mul(2));
            }
        }
        command
    }
}

/// A path as a shell reads it.
fn quoted(path: &Path) -> String {
    let text = shown(path);
    let text = if text.starts_with('-') { format!("./{text}") } else { text };
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "._-/+".contains(c));
    if is_plain { text } else { format!("'{}'", text.replace('\'', "'\\''")) }
}
