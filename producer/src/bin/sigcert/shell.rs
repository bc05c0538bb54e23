//! File names in commands that are printed to be run.

use sigcert::front_end::shown;
use std::path::Path;

/// A path as one word of a shell, with nothing in it that a terminal would act on.
pub fn quoted(path: &Path) -> String {
    let bytes = path.as_os_str().as_encoded_bytes();
    if bytes.starts_with(b"-") {
        return quoted(&Path::new(".").join(path));
    }
    let is_plain = |c: char| c.is_alphanumeric() || "._-/+".contains(c);
    match path.to_str().filter(|&text| text == shown(path)) {
        Some(text) if text.chars().all(is_plain) => text.into(),
        Some(text) => format!("'{}'", text.replace('\'', "'\\''")),
        // Every shell has `printf`, but drops a newline at the end of what it prints.
        None if bytes.ends_with(b"\n") => format!("$'{}'", with_octal_escapes(bytes)),
        None => format!("\"$(printf '{}')\"", with_octal_escapes(bytes)),
    }
}

fn with_octal_escapes(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte.is_ascii_alphanumeric() || b"._-/".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    bytes.iter().map(escape).collect()
}
