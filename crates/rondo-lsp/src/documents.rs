//! The texts that the editor has open.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rondo_driver::Session;
use rondo_driver::editor::Lines;
use serde_json::Value;

use crate::{convert, uri};

/// Editors send an OCaml server these too, as extensions, names or languages. They are not OCaml.
const OTHER_LANGUAGES: [&str; 15] = [
    "mll",
    "mly",
    "mld",
    "re",
    "rei",
    "opam",
    "dune",
    "dune-project",
    "dune-workspace",
    "reason",
    "menhir",
    "ocamllex",
    "ocaml.menhir",
    "ocaml.ocamllex",
    "ocaml.opam",
];

#[derive(Default)]
pub(crate) struct Documents(pub(crate) BTreeMap<PathBuf, Document>);

pub(crate) struct Document {
    /// As the client spells it.
    pub(crate) uri: String,
    pub(crate) version: Option<i64>,
    pub(crate) text: String,
    pub(crate) is_ocaml: bool,
    /// Whether the session has yet to be given this text.
    is_ahead: bool,
}

impl Documents {
    pub(crate) fn uri(&self, path: &Path) -> String {
        self.0.get(path).map_or_else(|| uri::from_path(path), |open| open.uri.clone())
    }

    /// Tells the session of the edits since the last time.
    pub(crate) fn hand_over(&mut self, session: &mut Session) {
        for (path, document) in &mut self.0 {
            if std::mem::take(&mut document.is_ahead) && document.is_ocaml {
                session.set_file(path, document.text.as_str());
            }
        }
    }
}

impl Document {
    pub(crate) fn open(path: &Path, item: &Value) -> Option<Document> {
        let (uri, text) = (item["uri"].as_str()?.to_owned(), item["text"].as_str()?.to_owned());
        let suffix = path.extension().or(path.file_name()).and_then(|it| it.to_str());
        let is_other = |word: Option<&str>| word.is_some_and(|it| OTHER_LANGUAGES.contains(&it));
        let is_ocaml = matches!(suffix, Some("ml" | "mli"))
            || !is_other(suffix) && !is_other(item["languageId"].as_str());
        Some(Document { uri, version: item["version"].as_i64(), text, is_ocaml, is_ahead: true })
    }

    pub(crate) fn change(&mut self, params: &Value) {
        self.version = params["textDocument"]["version"].as_i64();
        for change in params["contentChanges"].as_array().into_iter().flatten() {
            let Some(text) = change["text"].as_str() else { continue };
            let range = convert::extent(&change["range"]).map_or(0..self.text.len(), |extent| {
                let lines = Lines::new(&self.text);
                let [start, end] = [extent.start, extent.end].map(|it| lines.offset(it) as usize);
                start.min(end)..start.max(end)
            });
            self.text.replace_range(range, text);
            self.is_ahead = true;
        }
    }
}
