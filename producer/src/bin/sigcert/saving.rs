//! Saves a certificate, and says what the user should know of that.

use crate::exit::{self, Code, Outcome};
use crate::progress;
use sigcert::format::Document;
use sigcert::front_end::{Destination, Saved, shown};

/// If the certificate goes to standard output, a summary in JSON has standard error to itself.
pub fn make_way_for_json(destination: &Destination, json: bool) {
    if json && matches!(destination, Destination::StandardOutput) {
        progress::withhold_remarks();
    }
}

pub fn save(destination: &Destination, document: &Document) -> Outcome<Saved> {
    let saved = destination.save(document).map_err(|error| Code::Failed.because(error))?;
    if saved.path != destination.path() {
        let [kept, new] = [&destination.path(), &saved.path].map(|name| shown(name));
        progress::remark(&format!("{kept} is from another run; this result is {new}"));
    }
    exit::remember_saved(shown(&saved.path));
    Ok(saved)
}
