//! A session, as the editor's answers see it.

use std::path::Path;
use std::sync::Arc;

use rondo_diagnostics::{Diagnostic, FileId, Range, Span};
use rondo_editor::{File, Host, Standing};
use rondo_elaborate::{Finding, Inquiry, Request};
use rondo_names::{Name, Names, UnitId};
use rondo_syntax::{FileKind, Source};
use rustc_hash::FxHashMap;

use crate::Session;
use crate::check::{Check, Goal};
use crate::guard::on_large_stack;

impl Session {
    fn after_edit<T>(&mut self, files: &[FileId], finish: impl FnOnce(&Check<'_>) -> T) -> T {
        self.results.retire(&self.workspace);
        on_large_stack(|| finish(&Check::perform(self, files.to_vec(), Goal::Edit)))
    }
}

impl Host for Session {
    fn names(&self) -> &Names {
        &self.workspace.names
    }

    fn file_at(&mut self, path: &Path) -> Option<FileId> {
        self.workspace.file_at(path)
    }

    fn file(&self, id: FileId) -> File<'_> {
        let (workspace, file) = (&self.workspace, &self.workspace[id]);
        let parsed = match file.is_parsed() {
            true => workspace.parsed(id),
            false => on_large_stack(|| workspace.parsed(id)),
        };
        File {
            path: &file.path,
            kind: file.kind,
            unit: file.unit,
            hir: &parsed.hir,
            text: parsed.text.source.text(),
            written: &parsed.text.written().source,
            is_open: file.is_in_memory(),
        }
    }

    fn standing(&self, file: FileId) -> Standing {
        let (workspace, unit) = (&self.workspace, self.workspace[file].unit);
        match () {
            () if workspace.is_made_up(unit) => Standing::Wrapper,
            () if workspace[file].is_built_in() => Standing::Unseen,
            () if workspace.is_library(unit) => Standing::Installed,
            () if workspace.is_built(file) => Standing::Built,
            () => Standing::Own,
        }
    }

    fn file_of(&self, unit: UnitId, kind: FileKind) -> Option<FileId> {
        self.workspace.file_of(unit, kind)
    }

    fn find(&self, from: FileId, name: Name) -> Option<UnitId> {
        self.workspace.find(from, name)
    }

    fn visible_units(&self, from: FileId) -> Vec<Name> {
        self.workspace.visible_units(from).collect()
    }

    fn program_files(&mut self, folders: &[&Path]) -> Vec<FileId> {
        folders.iter().for_each(|folder| _ = self.workspace.roots(&[folder]));
        let files: Vec<FileId> = self.workspace.program_files().collect();
        self.after_edit(&[], |check| check.read(&files));
        files
    }

    fn as_written(&self, Span { file, range }: Span) -> Range {
        self.workspace.parsed(file).text.as_written(range).1
    }

    fn as_read(&self, file: FileId, offset: u32) -> Option<u32> {
        self.workspace.parsed(file).text.as_rewritten(|_| offset)
    }

    fn is_generated(&self, Span { file, range }: Span) -> bool {
        self.workspace.parsed(file).text.is_generated(range)
    }

    /// Nothing else is kept of what the checker makes of those files meanwhile.
    fn ask(&mut self, files: &[FileId], requests: Vec<Request>) -> FxHashMap<FileId, Vec<Finding>> {
        self.inquiry = Some(Inquiry::new(requests, files.iter().copied().collect()));
        let findings = self.after_edit(files, |check| {
            let mut findings = check.inquiry.map(Inquiry::take_findings).unwrap_or_default();
            for (&file, findings) in &mut findings {
                let spans = findings.iter_mut().flat_map(Finding::spans_mut);
                spans.for_each(|span| check.follow_move(file, span));
            }
            findings
        });
        self.inquiry = None;
        self.results.discard(files);
        findings
    }

    fn diagnostics(&mut self, files: &[FileId]) -> Vec<Diagnostic> {
        super::diagnostics(self, files).ok().flatten().unwrap_or_default()
    }

    fn inferred_signature(&mut self, file: FileId) -> Option<String> {
        self.after_edit(&[file], |check| check.inferred_signature(file))
    }

    fn suppose(&mut self, file: FileId, text: String) {
        let workspace = &self.workspace;
        let parsed =
            on_large_stack(|| workspace[file].parse(Source::decode(text), file, &workspace.names));
        let real = self.workspace.file_mut(file).substitute(Some(Arc::new(parsed)));
        self.set_aside.push((file, real));
    }

    fn stop_supposing(&mut self) {
        while let Some((file, real)) = self.set_aside.pop() {
            self.workspace.file_mut(file).substitute(real);
        }
    }
}
