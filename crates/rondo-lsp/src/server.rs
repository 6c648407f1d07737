//! The open documents, and the loop that keeps their diagnostics up to date.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};

use lsp_server::{Connection, ErrorCode, Message, Notification, Response};
use rondo_driver::{Options, Session, editor};
use serde_json::{Value, json};

use crate::{Failure, uri};

pub(crate) struct Server<'a> {
    connection: &'a Connection,
    pub(crate) session: Session,
    documents: BTreeMap<PathBuf, Document>,
    /// The open files whose diagnostics may be out of date, the most urgent first.
    stale: VecDeque<PathBuf>,
}

struct Document {
    /// As the client spells it.
    uri: String,
    version: Option<i64>,
}

impl<'a> Server<'a> {
    pub(crate) fn new(connection: &'a Connection, options: Options) -> Server<'a> {
        let (documents, stale) = Default::default();
        Server { connection, session: Session::new(options), documents, stale }
    }

    pub(crate) fn run(mut self) -> Result<(), Failure> {
        let mut is_shut_down = false;
        loop {
            while self.connection.receiver.is_empty()
                && let Some(path) = self.stale.pop_front()
            {
                self.publish(&path);
            }
            match self.connection.receiver.recv().ok() {
                Some(Message::Request(request)) if is_shut_down => {
                    let (code, reason) = (ErrorCode::InvalidRequest, "the server has shut down");
                    self.send(Response::new_err(request.id, code as i32, reason.into()));
                }
                Some(Message::Request(request)) if request.method == "shutdown" => {
                    is_shut_down = true;
                    std::mem::take(&mut self.stale).iter().for_each(|path| self.publish(path));
                    self.send(Response::new_ok(request.id, ()));
                }
                Some(Message::Request(request)) => {
                    let response = self.answer(request);
                    self.send(response);
                }
                Some(Message::Notification(it)) if it.method != "exit" => _ = self.take_note(&it),
                Some(Message::Response(_)) => {}
                _ if is_shut_down => return Ok(()),
                _ => return Err("the client left without asking the server to shut down".into()),
            }
        }
    }

    /// A notification that lacks its parameters, or that the server does not know, is ignored.
    fn take_note(&mut self, Notification { method, params }: &Notification) -> Option<()> {
        if method == "workspace/didChangeWatchedFiles" {
            self.session.refresh();
            self.stale = self.documents.keys().cloned().collect();
            return Some(());
        }
        let document = &params["textDocument"];
        let (uri, version) = (document["uri"].as_str()?.to_owned(), document["version"].as_i64());
        let path = uri::to_path(&uri);
        match method.as_str() {
            "textDocument/didOpen" => {
                self.session.set_file(&path, document["text"].as_str()?);
                self.session.refresh();
                self.documents.insert(path.clone(), Document { uri, version });
            }
            "textDocument/didChange" => {
                self.documents.get_mut(&path)?.version = version;
                let change = params["contentChanges"].as_array()?.last()?;
                self.session.set_file(&path, change["text"].as_str()?);
            }
            "textDocument/didSave" => {
                self.session.refresh();
                // This brings up to date what the quick checks after each edit left as it was.
                self.documents.keys().for_each(|path| _ = self.session.check(&[path]));
            }
            "textDocument/didClose" => {
                self.documents.remove(&path)?;
                self.session.unset_file(&path);
                self.send_diagnostics(&Document { uri, version }, Vec::new());
            }
            _ => return None,
        }
        let (edited, others): (Vec<_>, _) =
            self.documents.keys().cloned().partition(|it| *it == path);
        self.stale = [edited, others].concat().into();
        Some(())
    }

    fn publish(&mut self, path: &Path) {
        let diagnostics = match editor::problems(&mut self.session, path) {
            Ok(problems) => problems.iter().map(|problem| self.diagnostic(problem)).collect(),
            Err(error) => vec![crate::convert::unreadable(&error)],
        };
        self.send_diagnostics(&self.documents[path], diagnostics);
    }

    fn send_diagnostics(&self, Document { uri, version }: &Document, diagnostics: Vec<Value>) {
        let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
        if let Some(version) = *version {
            params["version"] = version.into();
        }
        self.send(Notification::new("textDocument/publishDiagnostics".into(), params));
    }

    pub(crate) fn show_error(&self, message: &str) {
        let params = json!({ "type": 1, "message": format!("rondo: {message}") });
        self.send(Notification::new("window/showMessage".into(), params));
    }

    pub(crate) fn uri(&self, path: &Path) -> String {
        self.documents.get(path).map_or_else(|| uri::from_path(path), |open| open.uri.clone())
    }

    /// If the client has gone, the loop finds out when it next reads.
    fn send(&self, message: impl Into<Message>) {
        _ = self.connection.sender.send(message.into());
    }
}
