//! The requests that the server answers.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use rondo_driver::editor::{self, Position, Refusal, Symbol};
use serde_json::{Value, json};

use crate::inbox::cancellation;
use crate::server::Server;
use crate::wire::{Code, Error};
use crate::{convert, uri};

pub(crate) type Outcome<T = Value> = Result<T, Error>;

pub(crate) fn required<T>(parameter: Option<T>) -> Outcome<T> {
    parameter.ok_or_else(|| Code::InvalidParams.because("the request lacks a parameter"))
}

pub(crate) fn path_at(uri: &Value) -> Outcome<PathBuf> {
    required(uri.as_str().map(uri::to_path))
}

impl Server<'_> {
    pub(crate) fn answer(&mut self, method: &str, params: &Value) -> Outcome {
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            self.catch_up();
            self.result(method, params)
        }));
        let bug =
            || Code::Internal.because(format!("`{method}` met a bug in Rondo; please report it"));
        if self.inbox.interruption.is_raised() {
            Err(cancellation())
        } else {
            outcome.map_err(|_| bug())?
        }
    }

    fn result(&mut self, method: &str, params: &Value) -> Outcome {
        // The requests that ocaml-lsp adds take a URI, alone or in a list.
        let lone_path = || path_at(params.get(0).unwrap_or(params));
        Ok(match method {
            "initialize" => {
                return Err(Code::InvalidRequest.because("the server is running already"));
            }
            "workspace/symbol" => {
                let roots: Vec<&Path> = self.settings.roots.iter().map(PathBuf::as_path).collect();
                let found =
                    editor::search(&mut self.session, &roots, required(params["query"].as_str())?);
                found.iter().map(|it| self.found(it)).collect()
            }
            "workspace/executeCommand" => self.execute(params)?,
            "codeAction/resolve" => self.resolve(params.clone())?,
            "ocamllsp/switchImplIntf" => {
                let other = editor::other_file(&mut self.session, &lone_path()?);
                json!([self.documents.uri(&other)])
            }
            "ocamllsp/inferIntf" => self.interface(&lone_path()?)?.into(),
            _ => match method.strip_prefix("textDocument/") {
                Some(question) => self.about_document(question, params)?,
                None => return Err(unknown(method)),
            },
        })
    }

    fn about_document(&mut self, question: &str, params: &Value) -> Outcome {
        let path = path_at(&params["textDocument"]["uri"]);
        if path.as_ref().is_ok_and(|path| self.documents.0.get(path).is_some_and(|it| !it.is_ocaml))
        {
            return Ok(Value::Null);
        }
        let position = required(convert::position(&params["position"]));
        let extent = required(convert::extent(&params["range"]));
        let session = &mut self.session;
        Ok(match question {
            "documentSymbol" => self.symbols(&path?),
            "hover" => editor::hover(session, &path?, position?).map(|it| self.hover(it)).into(),
            "definition" => {
                let found = editor::definition(session, &path?, position?);
                self.locations(found.as_slice())
            }
            "declaration" => {
                let found = editor::declaration(session, &path?, position?);
                self.locations(found.as_slice())
            }
            "typeDefinition" => {
                let found = editor::type_definitions(session, &path?, position?);
                self.locations(&found)
            }
            "references" => {
                let with_definitions = params["context"]["includeDeclaration"] == true;
                let found = editor::references(session, &path?, position?, with_definitions);
                self.locations(&found)
            }
            "prepareRename" => match editor::renamable(session, &path?, position?) {
                Err(Refusal::NoName) => Value::Null,
                outcome => convert::range(&outcome.map_err(refused)?),
            },
            "rename" => self.rename(&path?, position?, required(params["newName"].as_str())?)?,
            "completion" => {
                let found = editor::completions(session, &path?, position?);
                found.into_iter().enumerate().map(|(rank, it)| self.completion(rank, it)).collect()
            }
            "signatureHelp" => {
                editor::call_at(session, &path?, position?).map(|it| self.call(it)).into()
            }
            "inlayHint" => {
                editor::hints(session, &path?, &extent?).iter().map(convert::hint).collect()
            }
            "codeAction" => self.actions(&path?, &extent?, &params["context"]["only"]),
            "formatting" => self.format(&path?)?,
            _ => return Err(unknown(&format!("textDocument/{question}"))),
        })
    }

    fn symbols(&mut self, path: &Path) -> Value {
        let symbols = editor::symbols(&mut self.session, path);
        if self.client.nests_symbols {
            return symbols.iter().map(convert::symbol).collect();
        }
        let mut found = Vec::new();
        Symbol::flatten(&symbols, path, "", &mut found);
        found.iter().map(|it| self.found(it)).collect()
    }

    fn rename(&mut self, path: &Path, position: Position, name: &str) -> Outcome {
        // An edit to a file that has changed unnoticed would land in the wrong place.
        self.session.refresh();
        let edits = editor::rename(&mut self.session, path, position, name).map_err(refused)?;
        Ok(self.workspace_edit(&edits))
    }

    fn format(&self, path: &Path) -> Outcome {
        let text = &required(self.documents.0.get(path))?.text;
        let edit = editor::format(self.settings.formatter.as_os_str(), path, text);
        Ok(edit.map_err(|it| Code::Failed.because(it))?.iter().map(convert::text_edit).collect())
    }
}

fn unknown(method: &str) -> Error {
    Code::MethodNotFound.because(format!("`{method}` is not supported"))
}

fn refused(refusal: Refusal) -> Error {
    Code::Failed.because(format!("cannot rename: {refusal}"))
}
