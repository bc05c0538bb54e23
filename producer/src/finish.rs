//! From a certificate to the document around it.

use crate::assemble::series;
use crate::error::Error;
use crate::options::Options;
use sigcert_format::{Certificate, Confluence, Document};
use std::sync::atomic::AtomicBool;

/// A document whose numbers are still those of the options' field.
pub fn around(certificate: Certificate, options: &Options) -> Document {
    let mut document = Document::from(certificate);
    document.characteristic = options.field.characteristic();
    document.claimed = options.claimed;
    document.structure = options.structure;
    document
}

/// Whether [`finished`] may change a document.
pub fn is_needed(options: &Options) -> bool {
    options.series || options.field.renumbers()
}

/// Makes such a document stand by itself, with the series if that is wanted and proved.
pub fn finished(
    mut document: Document,
    options: &Options,
    abort: &AtomicBool,
) -> Result<Document, Error> {
    if options.series && document.certificate.confluence == Confluence::Complete {
        document.series = series(&document.certificate, document.structure, abort)?;
    }
    options.field.write_scalars(&mut document)?;
    Ok(document)
}
