//! `sigcert unpack` and `sigcert pack`.

use crate::arguments::Pack;
use crate::exit::{Code, Outcome};
use crate::{files, progress, saving};
use sigcert::format::{Limits, View};
use sigcert::front_end::{Destination, field_text, shown};
use sigcert::{Error, checker};
use std::path::Path;

pub fn unpack(path: &Path, no_limits: bool) -> Outcome {
    let (document, _) = files::read_certificate(path, no_limits)?;
    files::print(|out| sigcert::unpack(&document, out))
}

pub fn pack(Pack { data, output, no_limits }: &Pack) -> Outcome {
    let bytes = files::read(data)?;
    let limits = if *no_limits { Limits::NONE } else { Limits::for_size(bytes.len()) };
    let destination = Destination::new(output)?;
    destination.spare(data)?;
    let document = sigcert::pack(&bytes, &limits);
    let document =
        document.map_err(|error| Code::Usage.because(format!("{}: {error}", shown(data))))?;
    checker::check_document(&document, &checker::Options::new(limits)).map_err(Error::Given)?;
    let saved = saving::save(&destination, &document)?;
    let field = field_text(View::of(&document));
    progress::remark(&format!("{}: verified exactly over {field}", shown(&saved.path)));
    Ok(Code::Done)
}
