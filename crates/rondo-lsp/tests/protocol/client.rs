//! An editor, as far as the tests need one.

use std::collections::BTreeMap;
use std::fs;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use lsp_server::{Connection, Message, Notification, Request, ResponseError};
use rondo_driver::Options;
use serde_json::{Value, json};
use tempfile::TempDir;

/// Only stops a hang from holding up the whole suite.
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Client {
    connection: Connection,
    server: JoinHandle<bool>,
    folder: TempDir,
    open: BTreeMap<String, String>,
    /// What the server has asked to be shown.
    pub(crate) messages: Vec<String>,
}

impl Client {
    /// Starts a server in a folder that has these files.
    pub(crate) fn start(files: &[(&str, &str)], options: Value) -> Client {
        let (connection, other_end) = Connection::memory();
        let server =
            thread::spawn(move || rondo_lsp::serve(&other_end, Options::default()).is_ok());
        let (folder, (open, messages)) = (tempfile::tempdir().unwrap(), Default::default());
        let mut client = Client { connection, server, folder, open, messages };
        files.iter().for_each(|(name, text)| client.write(name, text));
        let params = json!({ "rootUri": client.uri(""), "initializationOptions": options });
        assert!(client.request("initialize", params).unwrap()["capabilities"].is_object());
        client.notify("initialized", json!({}));
        client
    }

    /// Whether the server ends well.
    pub(crate) fn exit(self) -> bool {
        self.notify("exit", Value::Null);
        self.server.join().unwrap()
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        format!("file://{}/{name}", self.folder.path().display())
    }

    pub(crate) fn notify(&self, method: &str, params: Value) {
        self.connection.sender.send(Notification::new(method.into(), params).into()).unwrap();
    }

    fn receive(&mut self) -> Message {
        let message = self.connection.receiver.recv_timeout(PATIENCE).unwrap();
        if let Message::Notification(Notification { params, .. }) = &message {
            self.messages.extend(params["message"].as_str().map(String::from));
        }
        message
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.connection.sender.send(Request::new(1.into(), method.into(), params).into()).unwrap();
        loop {
            if let Message::Response(response) = self.receive() {
                return response.response_result;
            }
        }
    }

    /// Opens or changes a file, and gives the diagnostics that follow.
    pub(crate) fn edit(&mut self, name: &str, text: &str) -> Vec<String> {
        let document = json!({ "uri": self.uri(name), "version": 1, "text": text });
        let is_open = self.open.insert(name.into(), text.into()).is_some();
        self.notify(
            if is_open { "textDocument/didChange" } else { "textDocument/didOpen" },
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
        self.diagnostics()
    }

    /// Closes a file, and gives the diagnostics that follow for the others.
    pub(crate) fn close(&mut self, name: &str) -> Vec<String> {
        self.open.remove(name);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
        assert_eq!(self.published()["diagnostics"], json!([]));
        self.diagnostics()
    }

    fn published(&mut self) -> Value {
        loop {
            match self.receive() {
                Message::Notification(it) if it.method.ends_with("Diagnostics") => {
                    return it.params;
                }
                _ => {}
            }
        }
    }

    /// The place and the code of the next diagnostics of every open file.
    pub(crate) fn diagnostics(&mut self) -> Vec<String> {
        let mut found = Vec::new();
        for _ in 0..self.open.len() {
            let published = self.published();
            found.extend(published["diagnostics"].as_array().unwrap().iter().map(|diagnostic| {
                let place = self.place(&published["uri"], &diagnostic["range"]);
                format!("{place} {}", diagnostic["code"].as_str().unwrap())
            }));
        }
        found
    }

    pub(crate) fn place(&self, uri: &Value, range: &Value) -> String {
        let name = uri.as_str().unwrap().strip_prefix(&self.uri("")).unwrap();
        let (start, end) = (&range["start"], &range["end"]);
        format!("{name}:{}:{}-{}", start["line"], start["character"], end["character"])
    }

    /// Opens a file without the `$` that marks the cursor, and makes a request there.
    pub(crate) fn ask(&mut self, method: &str, name: &str, marked: &str) -> Value {
        let (before, after) = marked.split_once('$').unwrap();
        self.edit(name, &format!("{before}{after}"));
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let params = json!({
            "textDocument": { "uri": self.uri(name) },
            "position": { "line": before.matches('\n').count(), "character": character },
            "context": { "includeDeclaration": true },
        });
        self.request(&format!("textDocument/{method}"), params).unwrap()
    }
}
