//! Between the protocol's URIs and paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// A document that is no file, such as a new buffer, gets a path at which the disk has nothing.
pub(crate) fn to_path(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else { return Path::new("<unsaved>").join(uri) };
    let path = rest.strip_prefix("//").map_or(rest, |rest| &rest[rest.find('/').unwrap_or(0)..]);
    // On Windows the drive follows the slash.
    let path = path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(path);
    percent_decode_str(path).decode_utf8_lossy().into_owned().into()
}

pub(crate) fn from_path(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", percent_encode(path.trim_start_matches('/').as_bytes(), ESCAPED))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn spaces_and_accents_survive_the_round_trip() {
        let path = Path::new("/my code/é#1/a.ml");
        assert_eq!(from_path(path), "file:///my%20code/%C3%A9%231/a.ml");
        assert_eq!(to_path(&from_path(path)), path);
    }

    #[test]
    fn a_host_or_its_absence_makes_no_difference() {
        assert_eq!(to_path("file://localhost/src/a.ml"), to_path("file:/src/a.ml"));
    }
}
