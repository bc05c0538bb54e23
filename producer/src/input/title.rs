//! Tells a title above the variables from the errors that it causes further on.

use super::error::Fault;
use super::syntax::settings::{self, Place};
use sigcert_format::name_length;

/// A title, its underline, an author and a date. Each line costs another reading of the file.
const MOST_LINES: usize = 4;

/// The fault of a file that cannot be read, if it `is_problem` without its first lines.
pub fn find(text: &str, is_problem: impl Fn(&str) -> bool) -> Option<Fault> {
    let mut end = 0;
    let lines = text.split_inclusive('\n').map(|line| {
        let start = end;
        end += line.len();
        (start, line.split('#').next().unwrap_or_default().trim())
    });
    let mut lines = lines.filter(|(_, content)| !content.is_empty());
    let (title, _) = lines.next().filter(|(_, content)| may_be_title(content))?;
    // A line such as `invertible: a` may start a problem, but the line before it is then the variables.
    let mut starts = lines.take(MOST_LINES).filter(|(_, content)| !content.contains(':'));
    let (start, _) = starts.find(|&(start, _)| is_problem(&text[start..]))?;
    let line = text[..start].matches('\n').count() + 1;
    let message = format!("this looks like a title: the variables are on line {line}");
    Some(Fault::new(title, message, "start each line before the variables with #"))
}

/// A list of names, a family or a `let` is none, and for a control character the first error is the better one.
fn may_be_title(line: &str) -> bool {
    let is_name = |part: &str| name_length(part) == part.len();
    let lists_names = line.contains(',') && line.split(',').map(str::trim).all(is_name);
    let defines =
        line.starts_with("let ") && line.contains('=') || line.contains("..") && line.contains('[');
    let heading = line.split(':').next().unwrap_or_default().trim().to_lowercase();
    let declares_letters = settings::named(&heading).is_some_and(|row| row.place == Place::Letters);
    let declares = declares_letters || line.contains('|');
    !lists_names && !declares && !defines && !line.contains(|c: char| c.is_control() && c != '\t')
}
