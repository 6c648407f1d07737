//! Finds the program that dune has linked from a set of rewriters: `.ppx/KEY/ppx.exe`.
//!
//! In dune 2.9, the key is the MD5 digest of the marshalled names. Dune 3.20 has another digest,
//! and later releases digest other bytes. So if the computed key finds nothing, the key is taken
//! from the settings that dune leaves for Merlin, which spell out the driver's path.

use std::path::{Path, PathBuf};

use super::Reader;
use super::libraries::best_name;
use super::modules::stanza_names;
use super::preprocess::rewriter_lists;
use super::tree::Form;
use crate::LibraryId;
use crate::files::read_text;
use crate::sexp::Sexp;

impl Reader<'_> {
    pub(super) fn find_driver(
        &self,
        form: &Form,
        pps: &Sexp,
        rewriters: &[LibraryId],
    ) -> Option<PathBuf> {
        let built = |key: String| {
            let driver = self.tree.build_folder.join(".ppx").join(key).join("ppx.exe");
            self.files.is_file(&driver).then_some(driver)
        };
        built(self.computed_key(rewriters)).or_else(|| built(self.key_for_merlin(form, pps)?))
    }

    /// Digests the sorted names and, if one is private, the root of the project that knows it.
    fn computed_key(&self, rewriters: &[LibraryId]) -> String {
        let mut names = Vec::new();
        let mut project = None;
        for &rewriter in rewriters {
            match rewriter {
                LibraryId::Installed(id) => names.push(self.packages.get(id).name.as_str()),
                LibraryId::Workspace(id) => {
                    let form = self.form(id);
                    names.push(best_name(&form.sexp));
                    if form.sexp.field("public_name").is_none() {
                        let root = self.tree.relative(&self.tree.project_of(form).root).to_str();
                        project = root.map(|root| if root.is_empty() { "." } else { root });
                    }
                }
            }
        }
        names.sort_unstable();
        format!("{:x}", md5::compute(marshal(&names, project)))
    }

    /// The settings have one key for each `pps` of the stanza, in order.
    fn key_for_merlin(&self, form: &Form, pps: &Sexp) -> Option<String> {
        let settings =
            self.merlin_settings(form).filter(|file| self.has_run_since(&form.file, file))?;
        let text = read_text(self.files, &settings)?;
        let paths = text.split("/.ppx/").skip(1);
        let keys: Vec<&str> =
            paths.filter_map(|rest| Some(rest.split_once("/ppx.exe")?.0)).collect();
        if keys.len() != rewriter_lists(&form.sexp).count() {
            return None;
        }
        let (key, _) = keys
            .into_iter()
            .zip(rewriter_lists(&form.sexp))
            .find(|(_, own)| own.range == pps.range)?;
        key.chars().all(|c| c.is_ascii_hexdigit()).then(|| key.to_owned())
    }

    fn merlin_settings(&self, form: &Form) -> Option<PathBuf> {
        let folder = self.tree.built(&self.tree.folder_of(form).path).join(".merlin-conf");
        if form.sexp.head() == Some("library") {
            return Some(folder.join(format!("lib-{}", best_name(&form.sexp))));
        }
        let names = stanza_names(&form.sexp);
        let first = format!("exe-{}", names.first()?.text()?);
        if names.len() == 1 {
            return Some(folder.join(first));
        }
        // A digest of the other names follows.
        let listed = self.files.list(&folder).into_iter().map(|entry| entry.name);
        let own = listed
            .filter(|file| file.strip_prefix(&first).is_some_and(|rest| rest.starts_with('-')));
        own.map(|file| folder.join(file)).max_by_key(|file| self.files.modified(file))
    }

    /// Dune rewrites its log at every run, and the settings only when they change.
    fn has_run_since(&self, dune_file: &Path, settings: &Path) -> bool {
        let logs = ["log", "trace.csexp"].map(|log| self.tree.build_folder.with_file_name(log));
        let changed = self.files.modified(dune_file);
        [settings, &logs[0], &logs[1]].into_iter().any(|file| self.files.modified(file) >= changed)
    }
}

/// What OCaml's `Marshal` writes, without sharing, for a `string list * string option`.
fn marshal(names: &[&str], project: Option<&str>) -> Vec<u8> {
    let mut value = Marshalled::default();
    value.block(2);
    for name in names {
        value.block(2);
        value.string(name);
    }
    value.zero();
    match project {
        Some(root) => {
            value.block(1);
            value.string(root);
        }
        None => value.zero(),
    }
    let shared_objects = 0;
    let header = [0x8495_a6be, value.bytes.len(), shared_objects, value.words_32, value.words_64];
    header.into_iter().flat_map(|field| (field as u32).to_be_bytes()).chain(value.bytes).collect()
}

/// A value's bytes, and its size in the heap of a 32-bit and of a 64-bit machine.
#[derive(Default)]
struct Marshalled {
    bytes: Vec<u8>,
    words_32: usize,
    words_64: usize,
}

impl Marshalled {
    fn zero(&mut self) {
        self.bytes.push(0x40);
    }

    fn block(&mut self, fields: u8) {
        self.bytes.push(0x80 | (fields << 4));
        self.words_32 += 1 + usize::from(fields);
        self.words_64 += 1 + usize::from(fields);
    }

    fn string(&mut self, text: &str) {
        match u8::try_from(text.len()) {
            Ok(length @ ..0x20) => self.bytes.push(0x20 | length),
            Ok(length) => self.bytes.extend([0x09, length]),
            Err(_) => {
                self.bytes.extend([0x0a].into_iter().chain((text.len() as u32).to_be_bytes()))
            }
        }
        self.bytes.extend(text.bytes());
        self.words_32 += 2 + text.len() / 4;
        self.words_64 += 2 + text.len() / 8;
    }
}
