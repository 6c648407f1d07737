//! Code actions, and the one command.

use std::path::Path;

use rondo_driver::editor::{self, Action, ActionKind, Extent, Lines};
use serde_json::{Value, json};

use crate::convert;
use crate::requests::{Outcome, path_at, required};
use crate::server::Server;
use crate::wire::Code;

pub(crate) const REMEDY: &str = "quickfix";
pub(crate) const REWRITE: &str = "refactor.rewrite";
pub(crate) const INTERFACE: &str = "source.interface";
/// The kind of the action that goes to the other file of a module, and the name of its command.
pub(crate) const OPEN: &str = "source.openOther";

impl Server<'_> {
    /// `only` may list the kinds that are wanted.
    pub(crate) fn actions(&mut self, path: &Path, extent: &Extent, only: &Value) -> Value {
        let is_wanted = |kind: &str| {
            let covers = |it: &str| format!("{kind}.").starts_with(&format!("{it}."));
            only.as_array().is_none_or(|kinds| kinds.iter().filter_map(Value::as_str).any(covers))
        };
        let mut found = Vec::new();
        for Action { title, kind, edits, .. } in editor::actions(&mut self.session, path, extent) {
            let edit = self.workspace_edit(&edits);
            found.extend(match kind {
                ActionKind::Remedy(problem) if is_wanted(REMEDY) => {
                    let diagnostics = [self.diagnostic(&problem)];
                    Some(json!({ "title": title, "kind": REMEDY, "edit": edit, "diagnostics": diagnostics }))
                }
                ActionKind::Annotation if is_wanted(REWRITE) => {
                    Some(json!({ "title": title, "kind": REWRITE, "edit": edit }))
                }
                ActionKind::Interface { path, is_new }
                    if is_wanted(INTERFACE) && (self.client.creates_files || !is_new) =>
                {
                    let data = json!({ "uri": self.documents.uri(&path), "isNew": is_new });
                    let action = json!({ "title": title, "kind": INTERFACE, "data": data });
                    if self.client.resolves_actions { Some(action) } else { self.resolve(action).ok() }
                }
                _ => None,
            });
        }
        found.extend(is_wanted(OPEN).then(|| self.opening(path)).flatten());
        found.into()
    }

    fn opening(&mut self, path: &Path) -> Option<Value> {
        let other = editor::other_file(&mut self.session, path);
        (self.client.shows_documents && other.is_file()).then_some(())?;
        let title = format!("Open `{}`", other.file_name()?.display());
        let command =
            json!({ "title": title, "command": OPEN, "arguments": [self.documents.uri(&other)] });
        Some(json!({ "title": title, "kind": OPEN, "command": command }))
    }

    pub(crate) fn execute(&mut self, params: &Value) -> Outcome {
        let uri = required(params["arguments"][0].as_str().filter(|_| params["command"] == OPEN))?;
        self.outbox.request("window/showDocument", json!({ "uri": uri, "takeFocus": true }));
        Ok(Value::Null)
    }

    /// Gives its edit to an action that writes an interface.
    pub(crate) fn resolve(&mut self, mut action: Value) -> Outcome {
        if action["kind"] != INTERFACE {
            return Ok(action);
        }
        let (uri, is_new) = (action["data"]["uri"].clone(), action["data"]["isNew"] == true);
        let path = path_at(&uri)?;
        let end = self.documents.0.get(&path).map(|it| Lines::new(&it.text).position(u32::MAX));
        let range = convert::range(&(<_>::default()..end.unwrap_or_default()));
        let edits = json!([{ "range": range, "newText": self.interface(&path)? }]);
        action["edit"] = if is_new {
            let edit = json!({ "textDocument": { "uri": uri, "version": null }, "edits": edits });
            json!({ "documentChanges": [{ "kind": "create", "uri": uri }, edit] })
        } else {
            json!({ "changes": { self.documents.uri(&path): edits } })
        };
        Ok(action)
    }

    pub(crate) fn interface(&mut self, path: &Path) -> Outcome<String> {
        let text = editor::inferred_interface(&mut self.session, path);
        text.ok_or_else(|| {
            Code::Failed.because("no interface can be inferred while the file has errors")
        })
    }
}
